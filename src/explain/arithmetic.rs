//! Errors in arithmetic: on positions, in products, and in powers.

use super::Explainer;
use super::fixes::both;
use super::wording::{headline, labelled};
use crate::check::problem::{ArithmeticProblem, Misuse};
use crate::check::unit_type::Measure;
use crate::diagnostic::{Diagnostic, Fix};
use crate::source::Span;
use crate::syntax::ExprId;
use crate::units::{Atom, Unit};

impl Explainer<'_> {
    pub(super) fn arithmetic(&self, problem: &ArithmeticProblem) -> Diagnostic {
        match *problem {
            ArithmeticProblem::PositionsAdded { left, right } => self.positions_added(left, right),
            ArithmeticProblem::PositionMisused(position, misuse) => self.position_misused(position, misuse),
            ArithmeticProblem::OneFamily(operands) => self.product_clash(operands),
            ArithmeticProblem::PowerNeedsPlain { operand, exponent } => self.power_needs_plain(operand, exponent),
            ArithmeticProblem::OddPower(radicand) => self.odd_power(radicand),
        }
    }

    fn positions_added(&self, left: ExprId, right: ExprId) -> Diagnostic {
        let error = Diagnostic::error(self.tree.span(right), "two positions cannot be added")
            .note("only a difference can be added to a position; subtracting two positions gives one");
        let error = self.label_operand(self.label_operand(error, right), left);
        Diagnostic { fixes: self.as_difference(right), ..error }
    }

    fn position_misused(&self, position: ExprId, misuse: Misuse) -> Diagnostic {
        let treatment = match misuse {
            Misuse::Negated => "negated",
            Misuse::SubtractedFromDifference => "subtracted from a difference",
            Misuse::Dividend => "divided",
            Misuse::Divisor => "a divisor",
            Misuse::Factor => "multiplied or divided",
            Misuse::Raised => "raised to a power",
            Misuse::Radicand => "put under a root",
        };
        let error = Diagnostic::error(self.tree.span(position), format!("a position cannot be {treatment}"))
            .note("the result would depend on where the origin lies, so this needs a difference");
        let fixes = match misuse {
            // The other side may as well be what is wrong.
            Misuse::SubtractedFromDifference => self.as_difference(position),
            _ => vec![self.subtract_origin(position)],
        };
        Diagnostic { fixes, ..self.label_operand(error, position) }
    }

    pub(super) fn one_family(&self, span: Span, a: Atom, b: Atom) -> Diagnostic {
        let (a, b) = (self.space.units.name(a), self.space.units.name(b));
        Diagnostic::error(span, format!("unit mismatch: \"{a}\" and \"{b}\" cannot be multiplied or divided"))
            .note("they are units of one family, so both must first be in the same one")
    }

    /// `minute/hour` is mostly the unit of a conversion factor.
    pub(super) fn one_family_in_unit(&self, span: Span, a: Atom, b: Atom) -> Diagnostic {
        let mut error = self.one_family(span, a, b).label(span, "a unit has at most one member of each family");
        error.notes = vec![
            "conversions within a family need no factor: they are automatic, or `floor`, `ceil` and `round`".to_owned(),
            "to convert by a factor from the data, declare two units that no factor links".to_owned(),
        ];
        error
    }

    /// Each operand comes with its own of the two units.
    fn product_clash(&self, operands: [(ExprId, Atom); 2]) -> Diagnostic {
        let [(left, a), (right, b)] = operands;
        let error = self.label_operand(self.label_operand(self.one_family(self.tree.span(right), a, b), right), left);
        let mut choices = self.space.units.common_ancestor(a, b).into_iter().chain([a, b]);
        if let Some(fix) = choices.find_map(|common| self.downcast_both(operands, common)) {
            return Diagnostic { fixes: vec![fix], ..error };
        }
        // Rounding a factor is never offered: 30 minutes would be 0 hours, at any rate per hour.
        if !self.is_float(left) && !self.is_float(right) {
            return error.note(
                "a rounded factor loses its remainder; convert one with `float(U, ...)`, and `floor` or `round` the product",
            );
        }
        let fixes = self.in_terms_of(right, b, a).map(|to| self.float_conversions(right, &to));
        Diagnostic { fixes: fixes.unwrap_or_default(), ..error }
    }

    fn downcast_both(&self, operands: [(ExprId, Atom); 2], common: Atom) -> Option<Fix> {
        let mut fixes = Vec::new();
        for (expr, own) in operands {
            let (from, to) = (self.measure_of(expr).unit()?.clone(), self.in_terms_of(expr, own, common)?);
            self.space.units.downcast(&from, &to)?;
            if from != to && self.without_hand_factor(expr, &to) != Some(expr) {
                return None;
            }
            fixes.extend((from != to).then(|| self.with_suffix("convert first", expr, &Measure::Amount(to))));
        }
        fixes.into_iter().reduce(|first, second| both([first, second]))
    }

    /// An operand's unit, with `common` in the place of `own`.
    fn in_terms_of(&self, expr: ExprId, own: Atom, common: Atom) -> Option<Unit> {
        let (units, measure) = (&self.space.units, self.measure_of(expr));
        let parts = units.expanded(measure.unit()?, |_, _| measure.unit().is_some_and(|unit| unit.power_of(own) == 0));
        units.substitute(&parts, |atom| (atom == own).then(|| common.into())).ok()
    }

    fn power_needs_plain(&self, operand: ExprId, exponent: ExprId) -> Diagnostic {
        let message = headline("1", &self.describe().measure(&self.measure_of(operand)));
        let error = self.label_operand(Diagnostic::error(self.tree.span(operand), message), operand);
        if operand == exponent {
            return error.note("an exponent is a plain number");
        }
        error
            .label(self.tree.span(exponent), "this is not an integer literal")
            .note("the unit of the power would depend on the exponent's value")
    }

    fn odd_power(&self, radicand: ExprId) -> Diagnostic {
        let message =
            format!("unit mismatch: \"{}\" has no square root", self.describe().measure(&self.measure_of(radicand)));
        self.label_origins(
            labelled(self.tree.span(radicand), message, "every power in its unit must be even"),
            radicand,
        )
    }
}
