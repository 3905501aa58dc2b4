//! `show_unit(e)`, which is written out as `concat([show(e), " kg"])`.
//!
//! Takes a checked program. Adds those changes, and an error where the unit has no one name.

use crate::boundary::Boundary;
use crate::check::Checked;
use crate::check::unit_type::{Measure, Place, UnitType};
use crate::diagnostic::Diagnostic;
use crate::erase::Change;
use crate::program::{Program, SHOW_UNIT};
use crate::source::Span;
use crate::syntax::{Expr, ExprId};

pub fn expand(program: &Program, checked: &Checked, boundary: &mut Boundary) {
    let tree = &program.tree;
    let Some(name) = tree.symbols.get(SHOW_UNIT).filter(|&name| !program.has_own_function(name)) else { return };
    for expr in tree.expr_ids() {
        let Expr::Call(call) = &tree[expr] else { continue };
        let (true, [argument]) = (call.name.symbol == name, &call.arguments[..]) else { continue };
        let unit = unit_of(program, checked, argument.value).unwrap_or_else(|error| {
            boundary.diagnostics.push(*error);
            None
        });
        let changes = changes(call.name.span, tree.span(expr), unit.as_deref());
        boundary.changes.entry(call.name.span.file).or_default().extend(changes);
    }
}

/// `None` for a value without a unit.
fn unit_of(program: &Program, checked: &Checked, value: ExprId) -> Result<Option<String>, Box<Diagnostic>> {
    let (ty, span) = (checked.expr(value), program.tree.span(value));
    let refusal = |why: &str| Diagnostic::error(span, format!("`show_unit` cannot name a unit, since {why}"));
    let is_generic = |measure: &Measure| {
        matches!(measure, Measure::Carried(_)) || measure.atoms().any(|atom| checked.space.variable_of(atom).is_some())
    };
    if ty.any_scalar(|scalar, place| place == Place::Value && is_generic(&scalar.measure)) {
        let error = refusal("it depends on the caller of this function");
        return Err(error.note("call `show_unit` where the unit is known, or use `show` here").into());
    }
    match ty.leaf().map(|leaf| &leaf.measure) {
        _ if ty.has_error() => Ok(None),
        _ if matches!(ty, UnitType::Unknown) => Err(refusal("this has no known type").yielding_to_minizinc().into()),
        Some(measure) if let Some(unit) = measure.unit() => {
            Ok(measure.has_unit().then(|| checked.space.units.written(unit)))
        }
        _ if ty.holds_only_data() => Ok(None),
        _ => Err(refusal("this has one for each of its parts").note("show each field or column by itself").into()),
    }
}

fn changes(name: Span, call: Span, unit: Option<&str>) -> Vec<Change> {
    let Some(unit) = unit else { return vec![Change::replace(name.range(), "show".to_owned())] };
    let unit = unit.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', " ");
    let closing = call.end() - 1..call.end();
    vec![
        Change::replace(name.range(), "concat([show".to_owned()),
        Change::replace(closing, format!("), \" {unit}\"])")),
    ]
}
