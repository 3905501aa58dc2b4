//! An overload that fits a call as plain MiniZinc, with its units.

use std::rc::Rc;

use super::marks::Mark;
use crate::check::unit_type::{Operand, Signature, UnitType};
use crate::program::Program;
use crate::syntax::FunctionId;
use crate::typing::Candidate;

pub struct Overload<'t> {
    pub candidate: &'t Candidate,
    pub signature: Rc<Signature>,
}

/// A parameter and its argument.
pub struct Pair<'s> {
    pub position: usize,
    pub parameter: &'s UnitType,
    pub argument: Operand,
}

impl Overload<'_> {
    pub fn function(&self) -> FunctionId {
        self.candidate.function
    }

    pub fn is_library(&self) -> bool {
        self.candidate.cost.is_library
    }

    pub fn is_marked(&self, program: &Program, position: usize, mark: Mark) -> bool {
        mark.is_on(program, program.tree[self.function()].parameters[position])
    }

    /// The positions of the parameters that have a mark.
    pub fn marked(&self, program: &Program, mark: Mark) -> impl Iterator<Item = usize> {
        (0..self.signature.parameters.len()).filter(move |&position| self.is_marked(program, position, mark))
    }

    /// `arguments` are in the order of the call.
    pub fn pairs(&self, arguments: &[Operand]) -> impl Iterator<Item = Pair<'_>> {
        self.candidate.given().map(|(position, argument)| Pair {
            position,
            parameter: &self.signature.parameters[position],
            argument: arguments[argument].clone(),
        })
    }

    /// A fine signature of the library is for arrays that run over an enum. Others fall to its coarse version.
    pub fn lacks_enum_index(&self, arguments: &[Operand]) -> bool {
        let lacks = |pair: Pair<'_>| match (pair.parameter, &pair.argument.ty) {
            (UnitType::Array(wanted), UnitType::Array(given)) => {
                let runs_over_enum = given.indices[0].base.is_enum() || given.binder(0).is_some();
                wanted.binder(0).is_some_and(|binder| binder.of.is_enum()) && !runs_over_enum
            }
            _ => false,
        };
        self.is_library() && self.pairs(arguments).any(lacks)
    }
}
