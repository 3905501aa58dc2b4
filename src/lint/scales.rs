//! Numbers that are easily read at the wrong scale: one in a leftover unit, a bare one beside a percentage, and a
//! share of a plain number.

use std::cell::LazyCell;

use rustc_hash::FxHashSet;

use super::constants::Constants;
use crate::check::Checked;
use crate::check::problem::{ConversionProblem, Exposure};
use crate::check::unit_type::{Measure, UnitType};
use crate::program::Program;
use crate::syntax::{BindingKind, Expr, ExprId, Operator};
use crate::typing::{Base, Callee, Typing};
use crate::units::Unit;

const ROUNDINGS: [&str; 3] = ["floor", "ceil", "round"];

pub fn lint(program: &Program, typing: &Typing, checked: &Checked) -> Vec<ConversionProblem> {
    let mut problems = bare_numbers(program, typing, checked);
    problems.extend(exposed_shares(program, typing, checked));
    if checked.types.iter().any(|ty| left_over_unit(ty).is_some()) {
        problems.extend(exposed_values(program, typing, checked));
        problems.extend(exposed_declarations(program, checked));
    }
    problems
}

/// The `90` of `load <= 90` is 9000 percent.
fn bare_numbers(program: &Program, typing: &Typing, checked: &Checked) -> Vec<ConversionProblem> {
    let mut constants = Constants::new(program, typing);
    let mut is_above_one = |number: ExprId| {
        let is_unit =
            |part: ExprId| checked.expr(part).has_units() || matches!(program.tree[part], Expr::WithUnit { .. });
        !program.tree.descendants(number).any(is_unit) && constants.value(number).is_some_and(|value| value.abs() > 1.0)
    };
    let suspects = checked.rewrites.plain_to_scale.iter().filter(|&&(number, _)| is_above_one(number));
    suspects.map(|(number, unit)| ConversionProblem::BareBesideScale(*number, unit.clone())).collect()
}

/// `floor(share * n)` rounds to a whole percent, where a whole number of the `n` is likely meant.
fn exposed_shares(program: &Program, typing: &Typing, checked: &Checked) -> Vec<ConversionProblem> {
    let (tree, units) = (&program.tree, &checked.space.units);
    let is_count = |factor: ExprId| tree.literal(factor).is_none() && !checked.expr(factor).has_units();
    let is_share = |expr: ExprId| match tree[expr] {
        Expr::Binary(Operator::Times, left, right) => is_count(left) || is_count(right),
        _ => false,
    };
    let percentage = |expr: ExprId| {
        checked.expr(expr).leaf()?.measure.unit().filter(|&unit| units.has_proportion(unit) && units.is_scale(unit))
    };
    let shares = tree.expr_ids().filter(|&expr| is_share(expr) && percentage(expr).is_some());
    let parents = LazyCell::new(|| tree.parents());
    let mut problems = Vec::new();
    let mut visited = FxHashSet::default();
    for mut value in shares {
        // Follows the share outwards, for as long as it stays a percentage.
        while let Some((outer, unit)) = parents[value.index()].zip(percentage(value)) {
            if !visited.insert(value) || checked.rewrites.conversions.contains_key(&value) {
                break;
            }
            if let Some(exposure) = exposure(program, typing, outer) {
                problems.push(ConversionProblem::ExposedShare { value, unit: unit.clone(), exposure });
                break;
            }
            if matches!(tree[outer], Expr::WithUnit { .. })
                || matches!(typing.callee(outer), Some(Callee::Conversion(_)))
            {
                break;
            }
            value = outer;
        }
    }
    problems
}

fn left_over_unit(ty: &UnitType) -> Option<Unit> {
    let mut found = None;
    ty.any_scalar(|scalar, _| {
        found = scalar.measure.unit().filter(|unit| unit.is_left_over()).cloned();
        found.is_some()
    });
    found
}

fn exposed_values(program: &Program, typing: &Typing, checked: &Checked) -> Vec<ConversionProblem> {
    let (tree, mut problems) = (&program.tree, Vec::new());
    for expr in tree.expr_ids() {
        let Some(exposure) = exposure(program, typing, expr) else { continue };
        let mut pending = tree.children(expr);
        while let Some(value) = pending.pop() {
            let ty = checked.expr(value);
            if ty.any_scalar(|scalar, _| scalar.measure == Measure::Mixed) {
                pending.extend(tree.children(value));
            } else if let Some(unit) = left_over_unit(ty).filter(|_| !checked.rewrites.conversions.contains_key(&value))
            {
                problems.push(ConversionProblem::LeftOver { span: tree.span(value), unit, exposure });
            }
        }
    }
    problems
}

/// What an expression does to its operands, if that depends on their unit.
fn exposure(program: &Program, typing: &Typing, expr: ExprId) -> Option<Exposure> {
    match &program.tree[expr] {
        Expr::Text(_) => Some(Exposure::Shown),
        Expr::Call(_) if matches!(typing.callee(expr), Some(Callee::Conversion(_))) => None,
        Expr::Call(call) => match &program.tree.symbols[call.name.symbol] {
            name if ROUNDINGS.contains(&name) => Some(Exposure::Rounded),
            "show_unit" => None,
            _ => (typing.expr(expr).leaf_base() == Some(Base::String)).then_some(Exposure::Shown),
        },
        _ => None,
    }
}

/// Without a definition, a parameter is read from data and a decision is in the default output.
fn exposed_declarations(program: &Program, checked: &Checked) -> impl Iterator<Item = ConversionProblem> {
    program.tree.binding_ids().filter_map(|binding| {
        let (name, BindingKind::Declaration(declaration)) = (program.tree[binding].name, &program.tree[binding].kind)
        else {
            return None;
        };
        let is_output =
            declaration.annotations.iter().any(|&it| matches!(program.text(it), "output" | "add_to_output"));
        let is_exposed = program.global(name.symbol) == Some(binding) && (declaration.value.is_none() || is_output);
        let unit = left_over_unit(checked.binding(binding)).filter(|_| is_exposed)?;
        Some(ConversionProblem::LeftOver { span: name.span, unit, exposure: Exposure::Declared })
    })
}
