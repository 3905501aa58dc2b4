//! The wording that several topics share.

use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::units::{MAX_FACTORS, MAX_POWER};

pub(super) fn headline(expected: &str, got: &str) -> String {
    format!("unit mismatch: expected \"{expected}\", but got \"{got}\"")
}

/// An error whose headline is followed by one label on the same span.
pub(super) fn labelled(span: Span, message: impl Into<String>, label: impl Into<String>) -> Diagnostic {
    Diagnostic::error(span, message).label(span, label)
}

pub(super) fn cannot_tell(span: Span) -> Diagnostic {
    labelled(span, "cannot work out the unit of this expression", "it is combined with a value that has a unit")
        .note("give its unknown part a declaration with a type, or a unit with `@`")
        .yielding_to_minizinc()
}

pub(super) fn power_too_large(span: Span) -> Diagnostic {
    labelled(span, "the power of a unit is too large", format!("powers run from -{MAX_POWER} to {MAX_POWER}"))
        .note(format!("the same goes for a unit of more than {MAX_FACTORS} different factors"))
}
