//! The units of a program.
//!
//! Takes a program and its MiniZinc types. Gives the unit type of each expression, the conversions to insert, and
//! the problems as data. It knows no wording, and no erased text.
//!
//! `annotations` reads the written units. Then `walk` visits each expression once and applies one of the `rules` or
//! `calls`, which tell the `solver` what must hold. A failed expression is [`UnitType::Error`], so that no other
//! problem follows from it.

mod annotations;
mod calls;
pub mod conversion;
mod distribute;
mod numeric;
mod overlap;
pub mod problem;
mod relate;
mod rewrites;
mod rules;
mod solver;
pub mod space;
pub mod unit_type;
pub mod unknowns;
mod walk;

use rustc_hash::{FxHashMap, FxHashSet};

pub use rewrites::Rewrites;
pub use rules::data::is_data;

use self::annotations::Annotations;
use self::problem::Problem;
use self::relate::Relations;
use self::solver::Solver;
use self::space::UnitSpace;
use self::unit_type::{Measure, UnitType};
use self::unknowns::{Equations, Inference, Solution};
use crate::program::{Program, UnitItemId};
use crate::source::{Role, Span};
use crate::syntax::{BindingId, ExprId};
use crate::typing::Typing;
use crate::units::{Atom, Unit};

#[derive(Debug, Default)]
pub struct Checked {
    pub problems: Vec<Problem>,
    pub space: UnitSpace,
    pub rewrites: Rewrites,
    /// For each name that stands for a declared unit, dimension or enum, the name in that declaration.
    pub unit_references: FxHashMap<Span, Span>,
    /// What was inferred, under `unit infer;`.
    pub solution: Solution,
    /// The root of each family within which something is converted.
    pub converted: FxHashSet<Atom>,
    /// Each value with a bare literal in it, and the measure that the literal took.
    pub adoptions: Vec<(ExprId, Measure)>,
    /// The units that are named outside the models, as in data.
    pub outside_units: FxHashMap<UnitItemId, Unit>,
    pub types: Vec<UnitType>,
    bindings: Vec<UnitType>,
}

impl Checked {
    /// The type of an expression before its conversion.
    pub fn expr(&self, expr: ExprId) -> &UnitType {
        &self.types[expr.index()]
    }

    pub fn binding(&self, binding: BindingId) -> &UnitType {
        &self.bindings[binding.index()]
    }
}

/// A program whose written units have been read.
pub struct Checker<'a> {
    program: &'a Program,
    typing: &'a Typing,
    annotations: Annotations,
    problems: Vec<Problem>,
    pub space: UnitSpace,
}

/// What the rules say when the declarations without units have unknown ones.
pub struct Gathered {
    pub equations: Equations,
    /// As in [`Checked`], so far as the written units show it.
    pub converted: FxHashSet<Atom>,
    /// The type of each binding, with the unknowns in it.
    pub bindings: Vec<UnitType>,
}

impl<'a> Checker<'a> {
    pub fn new(program: &'a Program, typing: &'a Typing) -> Self {
        let (mut space, mut problems) = (UnitSpace::default(), Vec::new());
        let annotations = Annotations::of(program, typing, &mut space, &mut problems);
        Self { program, typing, annotations, problems, space }
    }

    fn run(&mut self, inference: Inference) -> (Solver<'a>, Vec<UnitType>) {
        let relations = Relations { space: std::mem::take(&mut self.space), inference, ..Relations::default() };
        let mut solver = Solver::new(self.program, self.typing, relations, self.problems.clone());
        let bindings = walk::walk(&mut solver, &self.annotations);
        solver.report_numeric_variables();
        (solver, bindings)
    }

    pub fn gather(&mut self) -> Gathered {
        let (solver, bindings) = self.run(Inference::Gathering(Equations::default()));
        let Relations { space, mut inference, converted, .. } = solver.relations;
        self.space = space;
        let mut equations = inference.gathering().map(std::mem::take).unwrap_or_default();
        // A model's units never depend on its data.
        let is_in_model = |expr: ExprId| self.program.role(self.program.tree.span(expr)) != Role::Data;
        equations.units.retain(|equation| is_in_model(equation.site.value));
        equations.origins.retain(|equation| is_in_model(equation.site));
        Gathered { equations, converted, bindings }
    }

    pub fn check(mut self, solution: Option<Solution>) -> Checked {
        let (solver, bindings) = self.run(solution.map_or(Inference::Off, Inference::Solved));
        let Solver { relations, types, rewrites, problems, .. } = solver;
        let Relations { space, inference, converted, adoptions, .. } = relations;
        let solution = if let Inference::Solved(solution) = inference { solution } else { Solution::default() };
        let Annotations { references: unit_references, outside_units, .. } = self.annotations;
        Checked {
            problems,
            space,
            rewrites,
            unit_references,
            solution,
            converted,
            adoptions,
            outside_units,
            types,
            bindings,
        }
    }
}
