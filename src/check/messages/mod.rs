//! The wording of errors and warnings, and their fixes.

mod arithmetic;
mod calls;
mod declarations;
mod describe;
mod fixes;
mod mismatch;
mod origins;
mod rescaling;
mod unknown;

pub use calls::{
    cardinality_needs_enum, implicit_argument, no_signature, not_convertible, overloads_differ_in_units,
    unbound_variable,
};
pub use declarations::*;
pub use describe::Describer;
pub use mismatch::Expected;
pub use rescaling::{beyond_32_bits, factor_too_large, fields_in_type, optional_record};

use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::units::{MAX_FACTORS, MAX_POWER};

/// An error whose headline is followed by one label on the same span.
fn labelled(span: Span, message: impl Into<String>, label: impl Into<String>) -> Diagnostic {
    Diagnostic::error(span, message).label(span, label)
}

pub fn cannot_tell(span: Span) -> Diagnostic {
    labelled(span, "cannot work out the unit of this expression", "it is combined with a value that has a unit")
        .note("give its unknown part a declaration with a type, or a unit with `@`")
        .yielding_to_minizinc()
}

pub fn power_too_large(span: Span) -> Diagnostic {
    labelled(span, "the power of a unit is too large", format!("powers run from -{MAX_POWER} to {MAX_POWER}"))
        .note(format!("the same goes for a unit of more than {MAX_FACTORS} different factors"))
}

pub fn type_too_large(span: Span, limit: usize) -> Diagnostic {
    labelled(span, "this type is too large or too deeply nested", format!("it has more than {limit} parts"))
}
