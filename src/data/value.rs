//! A value of data as it is written, in a `.dzn` file or in JSON. It holds places, and no meaning.

use super::run::Run;
use crate::source::Span;

/// A deeper value is not looked into, which bounds all recursion over values.
pub const MAX_DEPTH: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Notation {
    Dzn,
    Json,
}

/// `name = value;`, or a member of the JSON object.
pub struct Assignment {
    pub name: Span,
    pub value: Value,
}

/// What a reader needs to know of a parameter's type.
#[derive(Clone, Copy, Default)]
pub struct Declared {
    pub has_units: bool,
    /// No list in it is a tuple, so its lists may have runs.
    pub has_only_numbers: bool,
}

pub struct Value {
    pub span: Span,
    pub shape: Shape,
}

pub enum Shape {
    /// With its sign.
    Number,
    /// The same in every unit: `<>`, `_`, `infinity` and `null`.
    Neutral,
    Text,
    /// A name, or any other expression.
    Other,
    Parenthesised(Box<Value>),
    Array(Box<Array>),
    /// Values that each have the type of the whole, or of a member: the operands of `++` and `union`, the members of
    /// a set, and the template of a comprehension.
    Parts(Box<Array>),
    Range(Box<[Value; 2]>),
    Tuple(Box<[Value]>),
    /// A record, or any object of JSON.
    Record(Box<[(Span, Value)]>),
    Quantity(Box<Quantity>),
    /// Many members of a list.
    Run(Box<Run>),
}

#[derive(Default)]
pub struct Array {
    /// Row by row. In JSON, each is a row.
    pub members: Vec<Value>,
    /// The indices and index sets that are written, each with its dimension, and a comprehension's generators.
    pub indices: Vec<(usize, Value)>,
    /// The length of a row of `[| ... |]`.
    pub row_length: Option<usize>,
}

/// `value@unit`
pub struct Quantity {
    pub value: Value,
    pub unit: Span,
}

/// The number of members, with each of those in a run.
pub fn count(members: &[Value]) -> usize {
    members.iter().map(|member| if let Shape::Run(run) = &member.shape { run.count } else { 1 }).sum()
}

impl Array {
    pub fn of(members: Vec<Value>) -> Box<Self> {
        Box::new(Self { members, ..Self::default() })
    }
}
