//! One cause gives one error.
//!
//! `function int: leg(int: i) = legs[i]` lacks its unit, and that is reported at the body. Each `x >= leg(1)` then
//! lacks the same unit, and is left out. So is a mismatch at a name that inference has asked to say its unit.

use rustc_hash::FxHashMap;

use super::Explainer;
use crate::check::problem::{Clash, Expected, Part, Problem};
use crate::check::unknowns::Slot;
use crate::syntax::{BindingId, ExprId, FunctionId};
use crate::units::Unit;

/// What is declared as a plain number, though its value has a unit.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Cause {
    Result(FunctionId),
    Declaration(BindingId),
}

impl<'a> Explainer<'a> {
    /// The problems that do not merely follow from another. If there are any problems, there are some of these.
    pub(super) fn root_problems(&self) -> Vec<&'a Problem> {
        let problems = &self.checked.problems;
        let missing_units: FxHashMap<Cause, &Unit> = problems.iter().filter_map(missing_unit).collect();
        let is_root = |problem: &&Problem| {
            missing_units.is_empty() || missing_unit(problem).is_some() || !self.follows_from(problem, &missing_units)
        };
        let has_ambiguity = self.checked.solution.slots.values().any(|inferred| inferred.is_ambiguous);
        problems.iter().filter(is_root).filter(|it| !(has_ambiguity && self.rests_on_ambiguity(it))).collect()
    }

    fn rests_on_ambiguity(&self, problem: &Problem) -> bool {
        let is_ambiguous = |name: BindingId| {
            let slot = self.tree[name].declaration().map(|it| Slot::Type(self.tree.number_type(it.ty)));
            slot.and_then(|slot| self.checked.solution.slots.get(&slot)).is_some_and(|inferred| inferred.is_ambiguous)
        };
        let sides = clash_of(problem).map(|(_, sides)| sides).unwrap_or_default();
        let parts = sides.into_iter().flat_map(|side| self.tree.descendants(side));
        parts.filter_map(|part| self.program.meaning(part)).any(is_ambiguous)
    }

    /// Whether the two sides of a mismatch differ by just the unit that one of their sources lacks.
    fn follows_from(&self, problem: &Problem, missing_units: &FxHashMap<Cause, &Unit>) -> bool {
        let Some((clash, sides)) = clash_of(problem) else { return false };
        let Clash::Units { expected, got, part: Part::Value } = clash else { return false };
        let (Some(expected), Some(got)) = (expected.unit(), got.unit()) else { return false };
        let units = &self.space.units;
        let makes_up_for = |missing: &Unit, side: &Unit, other: &Unit| {
            units.times(side, missing, 1).is_ok_and(|whole| units.conversion(&whole, other).is_some())
        };
        let sources = sides.into_iter().flat_map(|side| self.sources(side));
        let mut missing = sources.filter_map(|source| missing_units.get(&self.cause_at(source)?));
        missing.any(|missing| makes_up_for(missing, got, expected) || makes_up_for(missing, expected, got))
    }

    fn cause_at(&self, expr: ExprId) -> Option<Cause> {
        match self.checked.rewrites.callees.get(&expr) {
            Some(&function) => Some(Cause::Result(function)),
            None => self.program.meaning(expr).map(Cause::Declaration),
        }
    }
}

/// A mismatch, and the expressions on its sides.
fn clash_of(problem: &Problem) -> Option<(&Clash, Vec<ExprId>)> {
    Some(match *problem {
        Problem::Clash { ref clash, got, expected: Expected::Operand(other) } => (clash, vec![got, other]),
        Problem::Clash { ref clash, got, .. } => (clash, vec![got]),
        Problem::Call { ref failure, ref nearest, ref arguments, .. } => {
            let slot = failure.position.and_then(|position| nearest.slots[position]);
            (&failure.clash, slot.map(|slot| arguments[slot]).into_iter().collect())
        }
        _ => return None,
    })
}

fn missing_unit(problem: &Problem) -> Option<(Cause, &Unit)> {
    let Problem::Clash { clash: Clash::Units { expected: declared, got, part: Part::Value }, expected, .. } = problem
    else {
        return None;
    };
    let cause = match *expected {
        Expected::Result(function) => Cause::Result(function),
        Expected::Declaration(binding) => Cause::Declaration(binding),
        _ => return None,
    };
    got.unit().filter(|_| declared.is_plain()).map(|unit| (cause, unit))
}
