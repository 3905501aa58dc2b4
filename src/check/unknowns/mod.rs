//! The door through which inference enters the rules.
//!
//! With `unit infer;` the rules run twice. The first time each declaration without a unit has an unknown one, and the
//! solver only gathers equations. `infer` solves them. The second time the declarations have the units found, and the
//! program is checked as ever. This module does not solve.

mod equations;
mod slot;

pub use equations::{Equations, Force, Instance, Mark, OriginEquation, Site, UnitEquation};
pub use slot::{Inferred, Reason, Slot, Solution};

use super::unit_type::{Measure, Origin};
use crate::syntax::ExprId;

#[derive(Debug, Default)]
pub enum Inference {
    #[default]
    Off,
    Gathering(Equations),
    Solved(Solution),
}

impl Inference {
    pub fn is_on(&self) -> bool {
        !matches!(self, Self::Off)
    }

    pub fn gathering(&mut self) -> Option<&mut Equations> {
        if let Self::Gathering(equations) = self { Some(equations) } else { None }
    }

    pub fn solution(&self) -> Option<&Solution> {
        if let Self::Solved(solution) = self { Some(solution) } else { None }
    }

    /// The measure of a number that is written without a unit.
    pub fn literal(&self) -> Measure {
        if self.is_on() { Measure::Bare } else { Measure::PLAIN }
    }

    /// An ambiguous slot has been reported, so it fits everything.
    pub fn measure_of(&mut self, slot: Slot) -> Measure {
        match self {
            Self::Off => Measure::PLAIN,
            Self::Gathering(equations) => {
                let unknown = equations.of_slot(slot);
                Measure::new(unknown.into(), Origin::Unknown(unknown))
            }
            Self::Solved(solution) => match solution.slots.get(&slot) {
                Some(inferred) if inferred.is_ambiguous => Measure::Free,
                Some(inferred) => inferred.measure.clone(),
                None => Measure::PLAIN,
            },
        }
    }

    /// Of a [`Slot::Origin`].
    pub fn origin_of(&mut self, expr: ExprId) -> Origin {
        match self {
            Self::Gathering(equations) => Origin::Unknown(equations.of_slot(Slot::Origin(expr))),
            Self::Solved(solution) if solution.positions.contains(&expr) => Origin::Position,
            _ => Origin::Difference,
        }
    }

    pub fn mark(&self) -> Mark {
        if let Self::Gathering(equations) = self { equations.mark() } else { Mark::default() }
    }

    pub fn take_back(&mut self, mark: Mark) {
        if let Self::Gathering(equations) = self {
            equations.take_back(mark);
        }
    }
}
