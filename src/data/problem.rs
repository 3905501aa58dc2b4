//! What can be wrong with a value of data.

use super::{scale, unit_text};
use crate::check::unit_type::Measure;
use crate::source::Span;
use crate::syntax::BindingId;

#[derive(Debug)]
pub struct Problem {
    pub span: Span,
    /// The one whose data this is.
    pub parameter: BindingId,
    pub fault: Fault,
}

#[derive(Clone, Debug)]
pub enum Fault {
    Unit(unit_text::Fault),
    /// Another dimension, or another family.
    Mismatch(Mismatch),
    PositionForDifference(Mismatch),
    FactorTooLarge(Mismatch),
    Number(scale::Fault, Mismatch),
    /// An int that MiniZinc would not read from JSON as it is written.
    BeyondJson(i64, Mismatch),
    IndexRescaled(Mismatch),
    RangeAsArray(Mismatch),
    /// One end of a range has a unit, and the other would be read in another.
    BareEnd(Mismatch),
    Text(Measure),
    /// A unit on a value whose type has no numbers.
    NotNumeric,
    /// A unit on something whose value is not known here.
    NotLiteral,
    Misplaced,
    /// An object of JSON that is nearly a quantity.
    Object,
    /// The column of a number cannot be told.
    ColumnUnknown,
    ColumnCount {
        expected: usize,
        got: usize,
    },
}

#[derive(Clone, Debug)]
pub struct Mismatch {
    pub expected: Measure,
    pub got: Measure,
}
