//! What the checker hands to erasure.

use rustc_hash::FxHashMap;

use super::conversion::{Conversion, ExplicitConversion};
use crate::source::Span;
use crate::syntax::{ExprId, FunctionId};
use crate::units::Unit;

/// What erasure must do besides taking the unit syntax out.
#[derive(Debug, Default)]
pub struct Rewrites {
    /// The automatic conversions.
    pub conversions: FxHashMap<ExprId, Conversion>,
    /// Each value that is taken out of a leftover unit, with that unit.
    pub simplified: Vec<(ExprId, Unit)>,
    /// Each plain number that is converted to a unit such as `percent`.
    pub plain_to_scale: Vec<(ExprId, Unit)>,
    pub explicit_conversions: Vec<ExplicitConversion>,
    /// Each ` div 1@kg`, ` * 1@kg` and ` - 0@coord(m)`, which only changes a unit.
    pub identities: Vec<Span>,
    /// The overload that each call was checked against.
    pub callees: FxHashMap<ExprId, FunctionId>,
    /// Overloads that MiniZinc could take for another with other units. Those of one name and one number stay together.
    pub renamed_overloads: FxHashMap<FunctionId, usize>,
    /// The calls of our own one-argument `global_cardinality`.
    pub cardinality_calls: Vec<ExprId>,
    pub exact_quotients: Vec<ExactQuotient>,
}

/// The `z` of `int_div(x, y, z)`, in a finer unit than `x div y`. The call fails unless `divisor` divides it.
#[derive(Debug)]
pub struct ExactQuotient {
    pub call: ExprId,
    pub argument: ExprId,
    pub divisor: i64,
}
