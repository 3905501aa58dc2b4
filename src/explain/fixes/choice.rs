//! Which fixes suit a unit mismatch.

use super::text::both;
use crate::check::is_data;
use crate::check::problem::{Expected, Part};
use crate::check::unit_type::{Measure, UnitType};
use crate::diagnostic::{Edit, Fix, FixKind};
use crate::explain::Explainer;
use crate::explain::sides::Mismatch;
use crate::syntax::{Expr, ExprId};
use crate::typing::Base;
use crate::units::Unit;

impl Explainer<'_> {
    pub(in crate::explain) fn fixes(&self, mismatch: &Mismatch) -> Vec<Fix> {
        let Mismatch { expected, ref wanted, got, ref given, part } = *mismatch;
        match (part, expected) {
            (Part::Field(_), _) => Vec::new(),
            (Part::Index, _) if given.is_plain() => self.index_units(self.declared_name(got), wanted),
            (Part::Index, Expected::Declaration(array) | Expected::Parameter(array)) if wanted.is_plain() => {
                self.index_units(Some(array), given)
            }
            (Part::Index, _) => Vec::new(),
            (Part::Value, Expected::Operand(other)) => self.fixes_for_operands([(other, wanted), (got, given)]),
            (Part::Value, _) if wanted.is_plain() => {
                let mut fixes = self.units_for_destination(expected, got, given);
                fixes.extend(self.drop_unit(got, given));
                fixes
            }
            (Part::Value, _) => {
                let mut fixes = self.rewritings(got, given, wanted);
                fixes.extend(self.redeclare_destination(mismatch));
                fixes
            }
        }
    }

    /// Of two operands, either may be the one to change.
    fn fixes_for_operands(&self, sides: [(ExprId, &Measure); 2]) -> Vec<Fix> {
        let [(left, left_measure), (right, right_measure)] = sides;
        let mut fixes = self.rewritings(right, right_measure, left_measure);
        let one_is_a_position = left_measure.is_position() != right_measure.is_position();
        if fixes.is_empty() || one_is_a_position {
            fixes.extend(self.rewritings(left, left_measure, right_measure));
        }
        fixes.extend(self.count_both_in_enum(sides));
        fixes
    }

    /// Ways to turn a value of measure `own` into one of measure `wanted`.
    fn rewritings(&self, expr: ExprId, own: &Measure, wanted: &Measure) -> Vec<Fix> {
        let (Some(from), Some(to)) = (own.unit(), wanted.unit().filter(|to| !to.is_one())) else { return Vec::new() };
        let expr = self.template_of(expr);
        if from.is_one() {
            return self.give_unit(expr, wanted);
        }
        let coarse = self.space.coarsen(from, |atom, _| to.power_of(atom) == 0);
        let is_finer = from != to && coarse.is_ok_and(|coarse| coarse == *to);
        match (own.is_position(), wanted.is_position()) {
            (false, false) if is_finer => vec![self.with_suffix("count it in the whole enum", expr, wanted)],
            _ if !self.are_convertible(own, wanted) => Vec::new(),
            (false, true) => self.as_position(expr, from),
            (true, false) => self.as_difference(expr),
            _ if matches!(self.type_of(expr), UnitType::Set(_)) => Vec::new(),
            _ => self.roundings(expr, to),
        }
    }

    fn give_unit(&self, plain: ExprId, wanted: &Measure) -> Vec<Fix> {
        let mut fixes = Vec::from_iter(self.first_term(plain).and_then(|binding| self.declare_in(binding, wanted)));
        // `1@$u` would be a metre in one call and a mile in the next.
        if self.has_unit_variable(wanted) {
            return fixes;
        }
        let (title, kind) = match is_data(self.tree, &self.checked.types, plain) {
            true => ("give the number its unit", FixKind::Literal),
            false => ("give the value its unit", FixKind::Silencing),
        };
        fixes.push(self.with_suffix(title, plain, wanted).of_kind(kind));
        fixes
    }

    /// `n[Rook] + n[Queen]` is meant as written. With an index variable it is likelier to be a slip.
    fn count_both_in_enum(&self, sides: [(ExprId, &Measure); 2]) -> Option<Fix> {
        let [a, b] = [sides[0].1.unit()?, sides[1].1.unit()?];
        let items = self.unmatched_items(a, b);
        let coarse = |unit: &Unit| self.space.coarsen(unit, |atom, _| items.contains(&atom)).ok();
        let common = coarse(a)?;
        let both_change = coarse(b)? == common && common != *a && common != *b;
        if !both_change || !items.iter().all(|&item| self.is_constant_item(item)) {
            return None;
        }
        let count = |(expr, own): (ExprId, &Measure)| {
            self.with_suffix("count it in the whole enum", expr, &own.in_unit(common.clone()))
        };
        Some(both(sides.map(count)))
    }

    fn drop_unit(&self, expr: ExprId, own: &Measure) -> Option<Fix> {
        let expr = self.template_of(expr);
        let fix = match self.tree[expr] {
            Expr::WithUnit { value, .. } if !self.type_of(value).has_units() => {
                let suffix = self.tree.span(value).after().to(self.tree.span(expr));
                Fix::new(format!("leave the unit out: `{}`", self.quoted(value)), [Edit::new(suffix, "")])
            }
            _ if self.has_unit_variable(own) => return None,
            _ => self.divide_by_unit(expr, own)?,
        };
        Some(fix.of_kind(FixKind::Silencing))
    }

    fn divide_by_unit(&self, expr: ExprId, own: &Measure) -> Option<Fix> {
        let UnitType::Scalar(number) = self.type_of(expr) else { return None };
        let unit = self.describe().after_at(&Measure::Amount(own.unit()?.clone()));
        let divide = if number.base == Base::Float { format!(" / 1.0@{unit}") } else { format!(" div 1@{unit}") };
        Some(match own.is_position() {
            true => self.around_operand("drop the unit", expr, "((", &format!(" - 0@coord({unit})){divide})")),
            false => self.around_operand("drop the unit", expr, "(", &format!("{divide})")),
        })
    }

    /// `int@hour: end = start + length` should have been declared as a position, or the other way round.
    fn redeclare_destination(&self, mismatch: &Mismatch) -> Option<Fix> {
        let (Expected::Declaration(binding) | Expected::Parameter(binding)) = mismatch.expected else { return None };
        match (mismatch.given.is_position(), mismatch.wanted.is_position()) {
            _ if !self.are_convertible(&mismatch.given, &mismatch.wanted) => None,
            (true, false) => self.declare_as_position(binding),
            (false, true) => self.declare_as_difference(binding),
            _ => None,
        }
    }
}
