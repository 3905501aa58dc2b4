//! The unit mismatch: its headline, with the labels, note and fixes put together.

use super::Explainer;
use super::sides::Mismatch;
use super::wording::{cannot_tell, headline, labelled, power_too_large};
use crate::check::problem::{Clash, Expected, Part};
use crate::check::space::Cancellation;
use crate::diagnostic::Diagnostic;
use crate::source::Role;
use crate::syntax::ExprId;

impl Explainer<'_> {
    pub(super) fn clash(&self, clash: Clash, got: ExprId, expected: Expected) -> Diagnostic {
        let span = self.tree.span(got);
        match clash {
            Clash::Units { expected: wanted, got: given, part } => {
                self.mismatch(&Mismatch { expected, wanted, got, given, part })
            }
            Clash::Enums { expected: wanted, got: given } => self.other_enum(got, given, wanted),
            Clash::FloatForInt => self.float_for_int(got, expected),
            Clash::Cancels(cancellation) => self.cancellation(got, cancellation),
            Clash::PowerTooLarge => power_too_large(span),
            Clash::Shape => cannot_tell(span),
        }
    }

    fn mismatch(&self, mismatch: &Mismatch) -> Diagnostic {
        let Mismatch { expected, ref wanted, got, ref given, part } = *mismatch;
        let headline = headline(&self.describe().measure(wanted), &self.describe().measure(given));
        let subject = self.part_of("this", part, Some(self.type_of(got)), given);
        let (shown_given, shown_wanted) = match expected {
            Expected::Operand(other) if part == Part::Value => {
                (self.as_declared(got, given), self.as_declared(other, wanted))
            }
            _ => (given.clone(), wanted.clone()),
        };
        let error =
            labelled(self.tree.span(got), headline, format!("{subject} is {}", self.phrase(&shown_given, wanted)));
        let error = self.label_expected(error, expected, (part, wanted), &self.phrase(&shown_wanted, given));
        let mut error = self.label_origins(error, got);
        error.notes.extend(self.cause(mismatch));
        if self.program.role(error.span) != Role::Data {
            error.fixes = self.fixes(mismatch);
        }
        error
    }

    fn cancellation(&self, expr: ExprId, Cancellation { fine, other, of }: Cancellation) -> Diagnostic {
        let (fine, other) = (self.space.units.name(fine), self.space.units.name(other));
        let expr = self.template_of(expr);
        let message = format!("unit mismatch: a count of `{fine}` does not cancel a count of `{other}`");
        self.label_operand(Diagnostic::error(self.tree.span(expr), message), expr)
            .note(format!(
                "outside its scope `{fine}` counts as {}, which would hide the difference",
                of.name(self.program)
            ))
            .note("is one index meant to be the other?")
    }
}
