//! The wording of errors and warnings, and their fixes.

mod arithmetic;
mod calls;
mod declarations;
mod describe;
mod mismatch;

pub use calls::{
    cardinality_needs_enum, implicit_argument, no_signature, not_convertible, overloads_differ_in_units,
    unbound_variable,
};
pub use declarations::*;
pub use describe::Describer;
pub use mismatch::Expected;

use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::units::MAX_POWER;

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
}

pub fn factor_too_large(span: Span) -> Diagnostic {
    labelled(span, "the conversion factor does not fit 64 bits", "this would have to be converted")
        .note("work in units that lie closer together")
}

pub fn beyond_32_bits(span: Span, factor: i64, bound: Option<u32>) -> Diagnostic {
    let reach = match bound {
        Some(_) => format!("its bounds times {factor} pass 2^31"),
        None => format!("it is multiplied by {factor}, and its bounds are not literal"),
    };
    Diagnostic::warning(span, "this decision may pass 32 bits when it is converted")
        .label(span, reach)
        .note("common solvers cut off what lies beyond 2^31; give it tighter literal bounds, or work in a larger unit")
}

pub fn optional_record(span: Span) -> Diagnostic {
    labelled(span, "an optional tuple or record is not converted", "a field of this would need a downcast")
        .note("declare both in the same units, or build the record from the fields of its `deopt`")
}

pub fn type_too_large(span: Span, limit: usize) -> Diagnostic {
    labelled(span, "this type is too large or too deeply nested", format!("it has more than {limit} parts"))
}
