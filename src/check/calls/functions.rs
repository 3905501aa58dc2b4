//! Signatures, and the bodies of the model's functions.

use std::rc::Rc;

use super::twins::Twins;

use crate::check::expressions::Mode;
use crate::check::messages::{self, Expected};
use crate::check::ty::{Base, Measure, Scalar, Ty};
use crate::check::{Checker, Lazy};
use crate::stack::deeper;
use crate::syntax::{FunctionId, Variable};

/// The types as written. In a body their variables are opaque, and at a call they are solved for.
#[derive(Debug)]
pub struct Signature {
    pub parameters: Vec<Ty>,
    pub result: Ty,
}

impl Signature {
    pub fn types(&self) -> impl Iterator<Item = &Ty> {
        self.parameters.iter().chain([&self.result])
    }
}

impl Checker<'_> {
    /// `None` while it is being worked out: a parameter's domain may call the function itself.
    pub(in crate::check) fn signature(&mut self, id: FunctionId) -> Option<Rc<Signature>> {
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
        let signature = Rc::new(Signature { parameters, result: self.written_type(function.result) });
        self.signatures[id.index()] = Lazy::Done(Rc::clone(&signature));
        Some(signature)
    }

    pub(in crate::check) fn check_functions(&mut self) {
        let mut twins = Twins::default();
        for id in self.tree.function_ids().filter(|&id| !self.program.is_library(id)) {
            let Some(signature) = self.signature(id) else { continue };
            self.check_function(id, &signature);
            self.compare_with_twins(id, &signature, &mut twins);
        }
    }

    fn check_function(&mut self, id: FunctionId, signature: &Signature) {
        let function = &self.tree[id];
        function.parameters.iter().for_each(|&parameter| self.check_binding(parameter));
        self.check_annotations(&function.annotations);

        let bound: Vec<Variable> =
            signature.parameters.iter().flat_map(|parameter| self.variables_in(parameter)).collect();
        if let Some(unbound) = self.variables_in(&signature.result).into_iter().find(|it| !bound.contains(it))
            && signature.result.has_units()
        {
            self.report(messages::unbound_variable(self.tree[function.result].span, &self.tree.symbols[unbound.name]));
        }
        for (position, parameter) in signature.parameters.iter().enumerate() {
            if self.is_marked(id, position, "annotated_expression") && self.has_fixed_unit(parameter) {
                self.report(messages::implicit_argument(self.tree[function.parameters[position]].name.span));
            }
        }
        if let Some(body) = function.body {
            let is_annotation = signature.result.leaf().is_some_and(|result| result.base == Base::Ann);
            let body = self.infer_operand(body, if is_annotation { Mode::Shown } else { Mode::Value });
            self.convert(&body, &signature.result, Expected::Result(id));
        }
    }

    /// The variables of a type, whether they stand as types or as units.
    pub(in crate::check) fn variables_in(&self, ty: &Ty) -> Vec<Variable> {
        let mut variables = Vec::new();
        ty.for_each_scalar(|Scalar { base, measure, .. }| {
            variables.extend(if let Measure::Carried(variable) = measure { Some(*variable) } else { None });
            variables.extend(if let Base::Variable(variable) = base { Some(*variable) } else { None });
            let atoms = measure.unit().into_iter().flat_map(|unit| unit.powers());
            variables.extend(atoms.filter_map(|(atom, _)| self.catalogue.variable_of(atom)));
        });
        variables
    }

    /// Whether a parameter names a unit that is no variable.
    pub(super) fn has_fixed_unit(&self, parameter: &Ty) -> bool {
        let is_fixed = |(atom, _)| self.catalogue.variable_of(atom).is_none();
        parameter.any_scalar(|scalar, _| scalar.measure.unit().is_some_and(|unit| unit.powers().any(is_fixed)))
    }

    /// Whether a parameter has this annotation. Only the library may use ours, `mixed` and `any_count`.
    pub(super) fn is_marked(&self, function: FunctionId, position: usize, mark: &str) -> bool {
        let declaration = self.tree[self.tree[function].parameters[position]].declaration();
        (mark == "annotated_expression" || self.program.is_library(function))
            && declaration
                .is_some_and(|it| it.annotations.iter().any(|&annotation| self.program.text(annotation) == mark))
    }
}
