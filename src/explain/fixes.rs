//! The ways out of a unit mismatch, as edits that can be pasted.

use super::Explainer;
use crate::check::is_data;
use crate::check::problem::Expected;
use crate::check::unit_type::{Measure, UnitType};
use crate::diagnostic::{Edit, Fix};
use crate::source::Role;
use crate::syntax::{BindingId, BindingKind, Expr, ExprId, Operator, TypeId, TypeKind};
use crate::typing::Base;
use crate::typing::Rounding;
use crate::units::{Atom, Unit};

/// A fix quotes the code that it gives, unless that is longer than this.
const MAX_QUOTED_BYTES: usize = 60;

pub(super) struct Mismatch {
    pub expected: Expected,
    pub wanted: Measure,
    pub got: ExprId,
    pub given: Measure,
}

impl Explainer<'_> {
    pub(super) fn fixes(&self, mismatch: &Mismatch) -> Vec<Fix> {
        let Mismatch { expected, ref wanted, got, ref given } = *mismatch;
        let Expected::Operand(other) = expected else {
            let (declared, dropped) = match wanted.is_plain() {
                true => (self.unit_for_declaration(expected, given), self.drop_unit(got, given)),
                false => (None, None),
            };
            return declared.into_iter().chain(dropped).chain(self.rewritings(got, given, wanted)).collect();
        };
        // Of two operands, either may be the one to change.
        let mut fixes = self.rewritings(got, given, wanted);
        if fixes.is_empty() || wanted.has_unit() && given.has_unit() && wanted.is_position() != given.is_position() {
            fixes.extend(self.rewritings(other, wanted, given));
        }
        fixes.extend(self.count_both_in_enum([(other, wanted), (got, given)]));
        fixes
    }

    /// Ways to turn a value of measure `own` into one of measure `wanted`.
    fn rewritings(&self, expr: ExprId, own: &Measure, wanted: &Measure) -> Vec<Fix> {
        let (Some(from), Some(to)) = (own.unit(), wanted.unit().filter(|to| !to.is_one())) else { return Vec::new() };
        let expr = self.template_of(expr);
        if from.is_one() {
            let title = if is_data(self.tree, &self.checked.types, expr) {
                "give the number its unit"
            } else {
                "give the value its unit"
            };
            let declared = self.declared_name(expr).and_then(|binding| self.declare_in(binding, wanted));
            return declared.into_iter().chain([self.with_suffix(title, expr, wanted)]).collect();
        }
        let is_convertible = self.space.units.conversion(from, to).is_some();
        let is_finer =
            from != to && self.space.coarsen(from, |atom, _| to.power_of(atom) == 0).is_ok_and(|it| it == *to);
        match (own.is_position(), wanted.is_position(), self.type_of(expr)) {
            (false, false, _) if is_finer => vec![self.with_suffix("count it in the whole enum", expr, wanted)],
            _ if !is_convertible => Vec::new(),
            (false, true, _) => self.as_position(expr, from),
            (true, false, UnitType::Scalar(_)) => vec![self.subtract_origin(expr)],
            (true, false, _) | (_, _, UnitType::Set(_)) => Vec::new(),
            _ => self.roundings(expr, to),
        }
    }

    /// `n[Rook] + n[Queen]` is meant as written. With an index variable it is likelier to be a slip.
    fn count_both_in_enum(&self, sides: [(ExprId, &Measure); 2]) -> Option<Fix> {
        let [a, b] = [sides[0].1.unit()?, sides[1].1.unit()?];
        let items = self.unmatched_items(a, b);
        let coarse = |unit: &Unit| self.space.coarsen(unit, |atom, _| items.contains(&atom)).ok();
        let common = coarse(a).filter(|common| Some(common) == coarse(b).as_ref() && common != a && common != b)?;
        let fixes =
            sides.map(|(expr, own)| self.with_suffix("count it in the whole enum", expr, &own.in_unit(common.clone())));
        items.iter().all(|&item| self.is_constant_item(item)).then(|| both(fixes))
    }

    /// Whether a fine unit is a member of its enum, by name.
    pub(super) fn is_constant_item(&self, item: Atom) -> bool {
        let is_member = |binding: BindingId| matches!(self.tree[binding].kind, BindingKind::Member(_));
        self.space.fine(item).is_some_and(|fine| fine.subject.bindings().all(is_member))
    }

    fn drop_unit(&self, expr: ExprId, own: &Measure) -> Option<Fix> {
        let expr = self.template_of(expr);
        if let Expr::WithUnit { value, .. } = self.tree[expr]
            && !self.type_of(value).has_units()
        {
            let edit = Edit::new(self.tree.span(value).after().to(self.tree.span(expr)), "");
            return Some(Fix { title: format!("leave the unit out: `{}`", self.quoted(value)), edits: vec![edit] });
        }
        let UnitType::Scalar(number) = self.type_of(expr) else { return None };
        let unit = self.describe().after_at(&Measure::Amount(own.unit()?.clone()));
        let divide = if number.base == Base::Float { format!(" / 1.0@{unit}") } else { format!(" div 1@{unit}") };
        Some(match own.is_position() {
            true => self.around_operand("drop the unit", expr, "((", &format!(" - 0@coord({unit})){divide})")),
            false => self.around_operand("drop the unit", expr, "(", &format!("{divide})")),
        })
    }

    pub(super) fn subtract_origin(&self, position: ExprId) -> Fix {
        let origin = format!(" - 0@{})", self.describe().after_at(&self.measure_of(position)));
        self.around_operand("take its difference from the origin", position, "(", &origin)
    }

    pub(super) fn roundings(&self, expr: ExprId, to: &Unit) -> Vec<Fix> {
        let is_float = self.type_of(expr).leaf().is_some_and(|number| number.base == Base::Float);
        let ways: &[(Rounding, &str)] = match is_float {
            true => &[(Rounding::Float, "convert it")],
            false => &[
                (Rounding::Floor, "round down"),
                (Rounding::Ceil, "round up"),
                (Rounding::Round, "round to the nearest"),
            ],
        };
        let fix = |&(rounding, title): &(Rounding, &str)| {
            let call = format!("{}({}, ", rounding.name(), self.space.units.written(to));
            let Some(dividend) = self.divided_by_hand(expr, to) else { return self.around(title, expr, &call, ")") };
            let mut fix = self.around(title, dividend, &call, ")");
            fix.edits[1].span = fix.edits[1].span.to(self.tree.span(expr));
            fix
        };
        ways.iter().map(fix).collect()
    }

    /// The `m` of `m div 60`, where hours are wanted. A conversion must take the division's place.
    fn divided_by_hand(&self, expr: ExprId, to: &Unit) -> Option<ExprId> {
        let Expr::Binary(Operator::Div | Operator::Divide, dividend, divisor) = self.tree[expr] else { return None };
        let (factor, 1) = self.space.units.conversion(to, self.measure_of(expr).unit()?)?.fraction()? else {
            return None;
        };
        self.program.is_literal(divisor, factor).then_some(dividend)
    }

    /// The declaration that a name or a lookup reads from.
    fn declared_name(&self, mut expr: ExprId) -> Option<BindingId> {
        while let Expr::Lookup { array: inner, .. } | Expr::Parenthesised(inner) = self.tree[expr] {
            expr = inner;
        }
        self.program.meaning(expr)
    }

    fn unit_for_declaration(&self, expected: Expected, given: &Measure) -> Option<Fix> {
        match expected {
            Expected::Declaration(binding) => self.declare_in(binding, given),
            Expected::Parameter(binding) => {
                let variable = if given.is_position() { "coord($u)" } else { "$u" };
                let mut fix =
                    self.retype("let the parameter take any unit", self.tree[binding].declaration()?.ty, variable)?;
                let function = self.tree.functions.iter().find(|function| function.parameters.contains(&binding))?;
                let returns_it = function.body.is_some_and(|body| self.is_made_from(body, binding));
                let result = self.retype("", function.result, variable).filter(|_| returns_it);
                fix.edits.splice(0..0, result.into_iter().flat_map(|result| result.edits));
                Some(fix)
            }
            Expected::Result(function) => {
                self.retype("give the result its unit", self.tree[function].result, &self.describe().after_at(given))
            }
            _ => None,
        }
    }

    fn declare_in(&self, binding: BindingId, measure: &Measure) -> Option<Fix> {
        // A fine unit would be out of scope there.
        let unit =
            self.space.coarsen(measure.unit()?, |_, _| true).ok().filter(|coarse| Some(coarse) == measure.unit())?;
        let title = format!("declare `{}` with the unit", self.program.name(binding));
        self.retype(&title, self.tree[binding].declaration()?.ty, &self.describe().after_at(&measure.in_unit(unit)))
    }

    fn as_position(&self, difference: ExprId, own: &Unit) -> Vec<Fix> {
        if let Expr::WithUnit { unit, .. } = self.tree[difference] {
            return vec![self.around("make it a position", unit, "coord(", ")")];
        }
        let offset =
            self.with_suffix("take the position that far from the origin", difference, &Measure::Position(own.clone()));
        self.declared_name(difference)
            .and_then(|binding| self.declare_as_position(binding))
            .into_iter()
            .chain([offset])
            .collect()
    }

    fn declare_as_position(&self, binding: BindingId) -> Option<Fix> {
        let unit = match self.tree[self.number_type(self.tree[binding].declaration()?.ty)].kind {
            TypeKind::Primitive(_, unit) => unit?,
            TypeKind::Domain(set) if let Expr::WithUnit { unit, .. } = self.tree[set] => unit,
            _ => return None,
        };
        // An initialiser would have to become a position too.
        let is_free = self.tree[binding].declaration()?.value.is_none() && matches!(self.tree[unit], Expr::Name(_));
        is_free.then(|| {
            self.around(&format!("declare `{}` as a position", self.program.name(binding)), unit, "coord(", ")")
        })
    }

    /// The type of the members of an array or a set.
    fn number_type(&self, mut ty: TypeId) -> TypeId {
        while let TypeKind::Array { element, .. } | TypeKind::Set { element, .. } = self.tree[ty].kind {
            ty = element;
        }
        ty
    }

    /// Adds a unit to the plain number in a written type.
    fn retype(&self, title: &str, ty: TypeId, unit: &str) -> Option<Fix> {
        let ty = self.number_type(ty);
        let (span, suffix) = (self.tree[ty].span, format!("@{unit}"));
        let text = self.program.sources().text(span);
        let is_plain_set =
            |ty: &UnitType| matches!(ty, UnitType::Set(member) if !member.base.is_enum() && !member.measure.has_unit());
        match self.tree[ty].kind {
            _ if self.program.role(span) != Role::Model => None,
            TypeKind::Primitive(_, None) if text.ends_with("int") || text.ends_with("float") => {
                Some(Fix { title: format!("{title}: `{text}{suffix}`"), edits: vec![Edit::new(span.after(), suffix)] })
            }
            TypeKind::Domain(set) if is_plain_set(self.type_of(set)) => {
                Some(self.around_operand(title, set, "", &suffix))
            }
            _ => None,
        }
    }

    /// A generator call has no brackets of its own, so a fix goes on the template.
    pub(super) fn template_of(&self, mut expr: ExprId) -> ExprId {
        while let Expr::Comprehension(comprehension) = &self.tree[expr] {
            expr = comprehension.template;
        }
        expr
    }

    pub(super) fn with_suffix(&self, title: &str, expr: ExprId, measure: &Measure) -> Fix {
        self.around_operand(title, expr, "", &format!("@{}", self.describe().after_at(measure)))
    }

    /// Like [`Self::around`], with parentheses if the expression would not hold together beside an operator.
    fn around_operand(&self, title: &str, expr: ExprId, before: &str, after: &str) -> Fix {
        let holds_together = match &self.tree[expr] {
            Expr::Binary(..) | Expr::Range(..) | Expr::Let { .. } | Expr::Annotated { .. } => false,
            Expr::Prefix(..) => self.tree.literal(expr).is_some(),
            Expr::Call(call) => call.name.span.start() == self.tree.span(expr).start(),
            _ => true,
        };
        let (open, close) = if holds_together { ("", "") } else { ("(", ")") };
        self.around(title, expr, &format!("{before}{open}"), &format!("{close}{after}"))
    }

    pub(super) fn around(&self, title: &str, expr: ExprId, before: &str, after: &str) -> Fix {
        let title = format!("{title}: `{before}{}{after}`", self.quoted(expr));
        Fix { title, edits: Edit::around(self.tree.span(expr), before, after) }
    }

    pub(super) fn quoted(&self, expr: ExprId) -> &str {
        Some(self.program.text(expr))
            .filter(|text| text.len() <= MAX_QUOTED_BYTES && !text.contains('\n'))
            .unwrap_or("...")
    }
}

/// Two fixes that must be made together. The first lies earlier in the file.
pub(super) fn both([first, second]: [Fix; 2]) -> Fix {
    let code = second.title.split_once(": ").map_or("", |(_, code)| code);
    Fix { title: format!("{} and {code}", first.title), edits: [first.edits, second.edits].concat() }
}
