//! Signatures, and the bodies of the model's functions.

use std::rc::Rc;

use super::Walker;
use super::usage::Usage;
use crate::check::overlap;
use crate::check::problem::{Expected, FunctionProblem};
use crate::check::rules::declarations::is_open;
use crate::check::rules::inferred;
use crate::check::unit_type::Signature;
use crate::check::unknowns::Slot;
use crate::lazy::Lazy;
use crate::stack::deeper;
use crate::syntax::{FunctionId, Variable};
use crate::typing::Base;

impl Walker<'_, '_> {
    /// `None` while it is being worked out: a parameter's domain may call the function itself.
    pub(super) fn signature(&mut self, id: FunctionId) -> Option<Rc<Signature>> {
        match &self.signatures[id.index()] {
            Lazy::Done(signature) => return Some(Rc::clone(signature)),
            Lazy::Working => return None,
            Lazy::Pending => self.signatures[id.index()] = Lazy::Working,
        }
        let function = &self.tree[id];
        let written = |&parameter| {
            let in_body = self.binding_type(parameter);
            self.open_types.get(&parameter).cloned().unwrap_or(in_body)
        };
        let parameters = deeper(|| function.parameters.iter().map(written).collect());
        let mut result = self.written_type(function.result);
        if !self.program.is_library(id) && is_open(&result) {
            result = inferred::fill_slots(self.solver, result, false, |nth| Slot::Result(id, nth));
        }
        let signature = Rc::new(Signature { parameters, result });
        self.signatures[id.index()] = Lazy::Done(Rc::clone(&signature));
        Some(signature)
    }

    pub(super) fn check_functions(&mut self) {
        for id in self.tree.function_ids().filter(|&id| !self.program.is_library(id)) {
            self.check_function(id);
        }
    }

    /// Checks a function of the model, once. False while that is under way.
    pub(super) fn check_function(&mut self, id: FunctionId) -> bool {
        if let Lazy::Pending = self.bodies[id.index()]
            && let Some(signature) = self.signature(id)
        {
            self.bodies[id.index()] = Lazy::Working;
            self.check_header(id, &signature);
            deeper(|| self.check_body(id, &signature));
            self.bodies[id.index()] = Lazy::Done(());
        }
        matches!(self.bodies[id.index()], Lazy::Done(()))
    }

    /// For the end, when every call has been checked.
    pub(super) fn separate_overloads(&mut self) {
        let (program, tree) = (self.program, self.tree);
        let shares_own_name = |&id: &FunctionId| overlap::is_concerned(program, tree[id].name.symbol);
        let functions = tree.function_ids().filter(shares_own_name);
        let signatures: Vec<_> = functions.filter_map(|id| Some((id, self.signature(id)?))).collect();
        overlap::separate(self.solver, &signatures);
    }

    fn check_header(&mut self, id: FunctionId, signature: &Signature) {
        let function = &self.tree[id];
        function.parameters.iter().for_each(|&parameter| self.check_binding(parameter));
        self.check_all(function.annotations.iter().copied(), Usage::Shown);

        let space = self.solver.space();
        let bound: Vec<Variable> = signature.parameters.iter().flat_map(|ty| space.variables_in(ty)).collect();
        let unbound = space.variables_in(&signature.result).into_iter().find(|variable| !bound.contains(variable));
        if let Some(unbound) = unbound.filter(|_| signature.result.has_units()) {
            self.solver.report(FunctionProblem::UnboundVariable(id, unbound));
        }
        for (&parameter, ty) in function.parameters.iter().zip(&signature.parameters) {
            if self.program.is_marked(parameter, "annotated_expression") && self.solver.space().has_fixed_unit(ty) {
                self.solver.report(FunctionProblem::ImplicitArgument(parameter));
            }
        }
    }

    fn check_body(&mut self, id: FunctionId, signature: &Signature) {
        let Some(body) = self.tree[id].body else { return };
        let is_annotation = signature.result.leaf().is_some_and(|result| result.base == Base::Ann);
        let body = self.operand(body, if is_annotation { Usage::Shown } else { Usage::Table });
        self.solver.convert(&body, &signature.result, Expected::Result(id));
    }
}
