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
mod walk;

use rustc_hash::FxHashMap;

pub use rewrites::Rewrites;
pub use rules::data::is_data;

use self::annotations::Annotations;
use self::problem::Problem;
use self::relate::Relations;
use self::solver::Solver;
use self::space::UnitSpace;
use self::unit_type::UnitType;
use crate::program::Program;
use crate::source::Span;
use crate::syntax::{BindingId, ExprId};
use crate::typing::Typing;

#[derive(Debug, Default)]
pub struct Checked {
    pub problems: Vec<Problem>,
    pub space: UnitSpace,
    pub rewrites: Rewrites,
    /// For each name that stands for a declared unit, dimension or enum, the name in that declaration.
    pub unit_references: FxHashMap<Span, Span>,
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

pub fn check(program: &Program, typing: &Typing) -> Checked {
    let (mut relations, mut problems) = (Relations::default(), Vec::new());
    let annotations = Annotations::of(program, typing, &mut relations.space, &mut problems);
    let mut solver = Solver::new(program, typing, relations, problems);
    let bindings = walk::walk(&mut solver, &annotations);
    solver.report_numeric_variables();
    let Solver { relations, types, rewrites, problems, .. } = solver;
    Checked { problems, space: relations.space, rewrites, unit_references: annotations.references, types, bindings }
}
