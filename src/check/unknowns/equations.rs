//! What the rules say about units that are not known yet.

use rustc_hash::{FxHashMap, FxHashSet};

use super::slot::Slot;
use crate::check::problem::Expected;
use crate::check::unit_type::{Measure, Origin};
use crate::syntax::{ExprId, FunctionId};
use crate::units::{Atom, Unit};

/// Each unknown stands for two things at once: a unit, and whether the number is a position.
#[derive(Debug, Default)]
pub struct Equations {
    /// For each unknown the slot that it fills, unless it is only the unit in which two operands meet.
    pub unknowns: Vec<Option<Slot>>,
    pub slots: FxHashMap<Slot, Atom>,
    pub units: Vec<UnitEquation>,
    /// How often an unknown has met itself, as `i` does in `forall(i in JOB)(due[i] > 0)`. That needs no equation, but
    /// shows how much the model uses it.
    pub agreements: FxHashMap<Atom, u64>,
    pub origins: Vec<OriginEquation>,
    pub instances: Vec<Instance>,
    /// The `++` of arrays whose indices are in one unit, whatever that turns out to be.
    pub alike_indices: FxHashSet<ExprId>,
}

/// A value, and what it is measured against.
#[derive(Clone, Copy, Debug)]
pub struct Site {
    pub value: ExprId,
    pub expected: Expected,
}

#[derive(Clone, Debug)]
pub struct UnitEquation {
    pub got: Unit,
    pub wanted: Unit,
    pub site: Site,
    pub force: Force,
}

impl UnitEquation {
    /// What `got` is to be made equal to.
    pub fn target(&self) -> &Unit {
        if self.force == Force::PreferablyPlain { const { &Unit::ONE } } else { &self.wanted }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Force {
    /// A named set is what it is defined as, whatever its uses say.
    Definition,
    /// Of the value itself.
    Value,
    /// Of the index of an array.
    Index,
    /// The value is best left plain: it has a suffix, or goes where units are not followed.
    PreferablyPlain,
}

/// With 1 for a position and 0 for a difference, the terms add up to 0.
#[derive(Clone, Debug)]
pub struct OriginEquation {
    pub terms: Vec<(Origin, i32)>,
    pub site: ExprId,
}

/// A call of one of the model's functions, which has its own copy of each unknown and `$u` of the signature.
#[derive(Debug)]
pub struct Instance {
    pub call: ExprId,
    pub function: FunctionId,
    pub copies: Vec<(Atom, Atom)>,
    /// Of each number in the signature, as this call sees it.
    pub origins: Vec<Origin>,
}

/// How much had been gathered before an attempt that may be taken back.
#[derive(Clone, Copy, Default)]
pub struct Mark {
    units: usize,
    origins: usize,
}

impl Equations {
    pub fn fresh(&mut self) -> Atom {
        self.unknowns.push(None);
        Atom::unknown(self.unknowns.len() - 1)
    }

    pub fn of_slot(&mut self, slot: Slot) -> Atom {
        *self.slots.entry(slot).or_insert_with(|| {
            self.unknowns.push(Some(slot));
            Atom::unknown(self.unknowns.len() - 1)
        })
    }

    /// The measure in which two meet, if one of them is not known. It is an unknown of its own, so that in
    /// `a + b <= c` each of the three has one equation, and none counts for more than the others.
    pub fn meeting_point(&mut self, a: &Measure, b: &Measure) -> Option<Measure> {
        let (unit, other) = a.unit().zip(b.unit())?;
        if !unit.has_unknowns() && !other.has_unknowns() && a.origin().is_known() && b.origin().is_known() {
            return None;
        }
        let unknown = self.fresh();
        let unit = if unit == other { unit.clone() } else { unknown.into() };
        Some(Measure::new(unit, if a.origin() == b.origin() { a.origin() } else { Origin::Unknown(unknown) }))
    }

    pub fn same_origin(&mut self, a: Origin, b: Origin, site: ExprId) {
        if a != b {
            self.origins.push(OriginEquation { terms: vec![(a, 1), (b, -1)], site });
        }
    }

    pub fn mark(&self) -> Mark {
        Mark { units: self.units.len(), origins: self.origins.len() }
    }

    pub fn make_definitions(&mut self, since: Mark) {
        self.units[since.units..].iter_mut().for_each(|equation| equation.force = Force::Definition);
    }

    pub fn take_back(&mut self, mark: Mark) {
        self.units.truncate(mark.units);
        self.origins.truncate(mark.origins);
    }
}
