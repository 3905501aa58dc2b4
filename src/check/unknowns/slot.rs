//! The places whose units are inferred, and what was inferred for them.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::check::problem::Expected;
use crate::check::unit_type::{Measure, Origin};
use crate::source::Span;
use crate::syntax::{BindingId, ExprId, FunctionId, Tree, TypeId};
use crate::units::{Atom, Unit};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Slot {
    /// `int`, `float` or a domain of literals, without a unit.
    Type(TypeId),
    /// One column of a table of such a type.
    Column(TypeId, usize),
    /// The values of a generator, or the n-th part that `any` or `array[int]` leaves open.
    Binding(BindingId, usize),
    /// The n-th `array[int]` in a function's result.
    Result(FunctionId, usize),
    /// Only whether it is a position: a range, a domain, or the literal in `480 - t`.
    Origin(ExprId),
}

impl Slot {
    pub fn span(self, tree: &Tree) -> Span {
        match self {
            Self::Type(ty) | Self::Column(ty, _) => tree[ty].span,
            Self::Binding(binding, _) => tree[binding].name.span,
            Self::Result(function, _) => tree[tree[function].result].span,
            Self::Origin(expr) => tree.span(expr),
        }
    }
}

#[derive(Debug, Default)]
pub struct Solution {
    /// A slot that is missing is plain.
    pub slots: FxHashMap<Slot, Inferred>,
    /// The [`Slot::Origin`]s that are positions.
    pub positions: FxHashSet<ExprId>,
    pub alike_indices: FxHashSet<ExprId>,
    /// For each call of one of the model's functions, the origin of each number in the signature.
    pub call_origins: FxHashMap<ExprId, Vec<Origin>>,
    /// What each call of a generic function binds each of its unit variables to.
    pub bindings: Vec<(ExprId, Atom, Unit)>,
}

#[derive(Clone, Debug)]
pub struct Inferred {
    pub measure: Measure,
    /// It would decide a conversion, so the declaration must say its unit.
    pub is_ambiguous: bool,
    /// `None` if no annotation forces it.
    pub reason: Option<Reason>,
}

/// One step on the way from an annotation to a slot.
#[derive(Clone, Copy, Debug)]
pub struct Reason {
    /// The value at which the slot took its unit.
    pub through: ExprId,
    /// The slot that it took it from, if that was inferred too.
    pub from: Option<Slot>,
    /// Where the way starts: a value with a written unit, or something that asks for one.
    pub start: Expected,
}
