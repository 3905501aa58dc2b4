//! Errors in arithmetic: on positions, in products, and in powers.

use super::Explainer;
use super::wording::{headline, labelled};
use crate::check::problem::{ArithmeticProblem, Misuse};
use crate::diagnostic::Diagnostic;
use crate::syntax::ExprId;

impl Explainer<'_> {
    pub(super) fn arithmetic(&self, problem: &ArithmeticProblem) -> Diagnostic {
        match *problem {
            ArithmeticProblem::PositionsAdded { left, right } => self.positions_added(left, right),
            ArithmeticProblem::PositionMisused(position, misuse) => self.position_misused(position, misuse),
            ArithmeticProblem::MayBeAbsent(operand) => self.may_be_absent(operand),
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

    fn may_be_absent(&self, operand: ExprId) -> Diagnostic {
        labelled(self.tree.span(operand), "an optional operand cannot be converted here", "this may be absent")
            .note("MiniZinc reads an absent operand as 0 or 1, which is another amount in each unit")
            .note("say what it stands for with `default`, or use the weak operator, such as `~div` or `~-`")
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
