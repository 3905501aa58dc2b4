//! The two sides of a unit mismatch, and what its labels, notes and fixes all ask about them.

use super::Explainer;
use crate::check::problem::{Expected, Part};
use crate::check::unit_type::{Measure, UnitType};
use crate::syntax::{BindingId, BindingKind, ExprId};
use crate::units::{Atom, Unit};

pub(super) struct Mismatch {
    pub expected: Expected,
    pub wanted: Measure,
    pub got: ExprId,
    pub given: Measure,
    pub part: Part,
}

impl<'a> Explainer<'a> {
    /// The type of what sets the unit, where that is an expression or a name.
    pub(super) fn expected_type(&self, expected: Expected) -> Option<&'a UnitType> {
        match expected {
            Expected::Operand(other) | Expected::Index(other) => Some(self.type_of(other)),
            Expected::Declaration(binding) | Expected::Parameter(binding) => Some(self.checked.binding(binding)),
            Expected::Result(_) | Expected::Suffix(_) => None,
        }
    }

    /// Whether a measure has a `$u` in it. A `$$E` does not count, since counts have no scale.
    pub(super) fn has_unit_variable(&self, measure: &Measure) -> bool {
        measure.atoms().filter_map(|atom| self.space.variable_of(atom)).any(|variable| !variable.is_enum)
    }

    /// The fine units that only one side has.
    pub(super) fn unmatched_items(&self, a: &Unit, b: &Unit) -> Vec<Atom> {
        let mut items: Vec<Atom> = Vec::new();
        for (atom, ..) in self.space.fine_parts(a).chain(self.space.fine_parts(b)) {
            if a.power_of(atom) != b.power_of(atom) && !items.contains(&atom) {
                items.push(atom);
            }
        }
        items
    }

    /// Whether a fine unit is a member of its enum, by name.
    pub(super) fn is_constant_item(&self, item: Atom) -> bool {
        let is_member = |binding: BindingId| matches!(self.tree[binding].kind, BindingKind::Member(_));
        self.space.fine(item).is_some_and(|fine| fine.subject.bindings().all(is_member))
    }
}
