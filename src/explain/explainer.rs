//! What every message can look at.

use super::describe::Describer;
use crate::check::Checked;
use crate::check::space::UnitSpace;
use crate::check::unit_type::{Measure, UnitType};
use crate::program::Program;
use crate::syntax::{ExprId, Tree};
use crate::typing::Typing;

/// A read-only view of all that is known about a program.
#[derive(Clone, Copy)]
pub struct Explainer<'a> {
    pub(super) program: &'a Program,
    pub(super) tree: &'a Tree,
    pub(super) typing: &'a Typing,
    pub(super) checked: &'a Checked,
    pub(super) space: &'a UnitSpace,
}

impl<'a> Explainer<'a> {
    pub fn new(program: &'a Program, typing: &'a Typing, checked: &'a Checked) -> Self {
        Self { program, tree: &program.tree, typing, checked, space: &checked.space }
    }

    pub fn describe(&self) -> Describer<'a> {
        Describer { program: self.program, typing: self.typing, checked: self.checked }
    }

    pub(super) fn type_of(&self, expr: ExprId) -> &'a UnitType {
        self.checked.expr(expr)
    }

    pub(super) fn measure_of(&self, expr: ExprId) -> Measure {
        self.type_of(expr).leaf().map_or(Measure::PLAIN, |leaf| leaf.measure.clone())
    }

    /// Whether the two measure the same thing, be it as positions or as differences.
    pub(super) fn are_convertible(&self, a: &Measure, b: &Measure) -> bool {
        a.unit().zip(b.unit()).is_some_and(|(a, b)| self.space.units.conversion(a, b).is_some())
    }
}
