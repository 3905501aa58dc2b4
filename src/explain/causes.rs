//! The note of a unit mismatch: why the two sides do not go together.

use super::Explainer;
use super::sides::Mismatch;
use crate::check::problem::{Expected, Part};
use crate::check::unit_type::{Measure, Scalar, UnitType};
use crate::syntax::{Expr, ExprId, Operator};
use crate::units::{Atom, Unit};

impl Explainer<'_> {
    /// What the headline does not say.
    pub(super) fn cause(&self, mismatch: &Mismatch) -> Option<String> {
        if self.is_transposed(mismatch) {
            return Some(
                "the two dimensions are in the other order; transpose the array with a comprehension".to_owned(),
            );
        }
        if mismatch.part == Part::Index {
            return Some("index sets are never rescaled; build the array anew with a comprehension".to_owned());
        }
        let (to, from) = (mismatch.wanted.unit()?, mismatch.given.unit()?);
        let units = &self.space.units;
        let both_have_units = !to.is_one() && !from.is_one();
        let one_is_a_position = mismatch.wanted.is_position() != mismatch.given.is_position();
        if one_is_a_position && self.are_convertible(&mismatch.wanted, &mismatch.given) {
            return Some(self.position_cause(mismatch));
        }
        if let Some(cause) = self.fine_cause(to, from) {
            return Some(cause);
        }
        if units.conversion(from, to).is_some() {
            let (from, to) = (units.written(from), units.written(to));
            return Some(match mismatch.expected {
                Expected::Operand(_) => format!("there is no unit to which both {to} and {from} convert automatically"),
                _ => format!("an int in {from} need not be whole in {to}, and is never rounded in silence"),
            });
        }
        if let Some(cause) = self.missing_rate(to, from) {
            return Some(cause);
        }
        if matches!(mismatch.expected, Expected::Suffix(_)) && !from.is_one() {
            let unit = self.describe().after_at(&Measure::Amount(from.clone()));
            return Some(format!(
                "the two do not convert, and a value is never relabelled; to drop a unit, divide by `1@{unit}`"
            ));
        }
        if let Some(cause) = self.variable_cause(mismatch) {
            return Some(cause);
        }
        if !both_have_units || one_is_a_position {
            return None;
        }
        let is_weighed = matches!(mismatch.expected, Expected::Operand(left) if self.is_added_to(left, mismatch.got));
        self.missing_factor(to, from, is_weighed)
    }

    /// An `array[C, R]` where an `array[R, C]` is wanted.
    fn is_transposed(&self, mismatch: &Mismatch) -> bool {
        let (Some(UnitType::Array(wanted)), UnitType::Array(given)) =
            (self.expected_type(mismatch.expected), self.type_of(mismatch.got))
        else {
            return false;
        };
        let is_same = |a: &Scalar, b: &Scalar| a.base == b.base && a.measure == b.measure;
        match (&wanted.indices[..], &given.indices[..]) {
            ([rows, columns], [first, second]) => {
                is_same(rows, second) && is_same(columns, first) && !is_same(rows, columns)
            }
            _ => false,
        }
    }

    /// A plain number beside a `$u`.
    fn variable_cause(&self, mismatch: &Mismatch) -> Option<String> {
        let generic = match (&mismatch.wanted, &mismatch.given) {
            (plain, other) | (other, plain) if plain.is_plain() && self.has_unit_variable(other) => other,
            _ => return None,
        };
        let unit = self.describe().after_at(generic);
        matches!(mismatch.expected, Expected::Operand(_)).then(|| {
            format!("each call chooses `{unit}`, so no number but 0 means the same in all; pass it as a parameter")
        })
    }

    fn is_added_to(&self, left: ExprId, right: ExprId) -> bool {
        let parent = self.parent(right).map(|parent| &self.tree[parent]);
        matches!(parent, Some(&Expr::Binary(Operator::Plus | Operator::Minus, first, _)) if first == left)
    }

    fn position_cause(&self, mismatch: &Mismatch) -> String {
        let position = if mismatch.given.is_position() { &mismatch.given } else { &mismatch.wanted };
        let position = self.describe().after_at(position);
        if mismatch.given.is_position() && matches!(self.type_of(mismatch.got), UnitType::Set(_)) {
            return format!(
                "to use a set for both, declare it with differences, and add `@{position}` where it holds positions"
            );
        }
        format!(
            "a position says where or when, a difference how far or how long; a position minus `0@{position}` is a difference"
        )
    }

    fn fine_cause(&self, to: &Unit, from: &Unit) -> Option<String> {
        // Where the units differ in more than their items, the items are not the cause.
        let coarse = |unit: &Unit| self.space.coarsen_freely(unit, |_, _| true);
        self.space.units.conversion(&coarse(from), &coarse(to))?;
        let items = self.unmatched_items(to, from);
        let name = |position: usize| self.space.units.name(items[position]);
        let is_constant = |&item: &Atom| self.is_constant_item(item);
        let mut powers = to.powers().chain(from.powers());
        Some(match items.len() {
            0 => return None,
            1 if powers.any(|(atom, _)| self.space.counted_by(atom).is_some()) => {
                format!("`{}` is only one member of its enum, so a count of it is not a count of them all", name(0))
            }
            1 => return None,
            _ if name(0) == name(1) => format!("these are two different variables, both called `{}`", name(0)),
            _ if items.iter().all(is_constant) => format!("counts of `{}` and of `{}` do not mix", name(0), name(1)),
            _ => format!("`{}` and `{}` may be different items; is one index meant to be the other?", name(0), name(1)),
        })
    }

    /// Between two currencies, or a month and a day.
    fn missing_rate(&self, to: &Unit, from: &Unit) -> Option<String> {
        let quotient = self.space.units.multiplied(to, from, -1).ok()?;
        let rate = quotient.simplest();
        let is_concrete = rate.powers().all(|(atom, _)| self.space.dimensions.contains_key(&atom));
        (is_concrete && self.space.dimension_of(rate).is_one()).then(|| {
            let rate = self.space.units.written(rate);
            format!("no fixed factor links the two; multiply by a rate, declared as `float@({rate})`")
        })
    }

    fn missing_factor(&self, to: &Unit, from: &Unit, is_weighed: bool) -> Option<String> {
        let units = &self.space.units;
        if to.pow(-1).as_ref() == Some(from) {
            return Some("one is the inverse of the other; is a division upside down?".to_owned());
        }
        let quotient = units.times(to, from, -1).ok()?;
        let single = |unit: Unit| unit.as_atom().map(|atom| units.name(atom));
        Some(match (single(quotient.clone()), quotient.pow(-1).and_then(single)) {
            (Some(factor), _) => format!("it would fit if multiplied by a value in {factor}"),
            (_, Some(divisor)) => format!("it would fit if divided by a value in {divisor}"),
            _ if is_weighed => {
                format!("to weigh one against the other, multiply by a rate such as `1@({})`", units.written(&quotient))
            }
            _ => return None,
        })
    }
}
