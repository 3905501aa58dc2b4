//! Visits a call, and applies the rule of its callee.

use super::Walker;
use super::usage::Usage;
use crate::check::calls::{self, Overload};
use crate::check::problem::AnnotationProblem;
use crate::check::rules::{inferred, scales, suffixes};
use crate::check::unit_type::{Operand, Scalar, UnitType};
use crate::source::Role;
use crate::syntax::{BindingId, BindingKind, Call, ExprId};
use crate::typing::{Base, Builtin, Callee, Candidate, Rounding};

impl<'a> Walker<'_, 'a> {
    pub(super) fn call(&mut self, expr: ExprId, call: &'a Call, usage: Usage) -> UnitType {
        let callee = self.typing.callee(expr).unwrap_or(&Callee::Undeclared);
        if let &Callee::Conversion(rounding) = callee {
            return self.explicit_conversion(expr, call, rounding);
        }
        if let Some(ty) = self.compare_by_position(call) {
            return ty;
        }
        let overloads = self.overloads(callee);
        let mut arguments = match callee {
            Callee::Overloads(_) => self.arguments(call, &overloads, usage),
            _ => self.arguments_without_signature(call, callee, usage),
        };
        if overloads.first().is_some_and(Overload::is_library) {
            scales::angle_as_radians(self.solver, &self.tree.symbols[call.name.symbol], &mut arguments);
        }
        self.apply_callee(expr, call, overloads, &arguments)
    }

    fn arguments_without_signature(&mut self, call: &Call, callee: &Callee, usage: Usage) -> Vec<Operand> {
        let usage_at = |position: usize| match callee {
            Callee::Builtin(Builtin::Reshape | Builtin::ReshapeLike) if position + 1 == call.arguments.len() => usage,
            Callee::Builtin(Builtin::Row | Builtin::Col) if position == 0 => Usage::Table,
            Callee::Undeclared => usage.of_members(),
            _ => Usage::Value,
        };
        call.arguments.iter().enumerate().map(|(position, it)| self.operand(it.value, usage_at(position))).collect()
    }

    fn apply_callee(
        &mut self,
        expr: ExprId,
        call: &Call,
        mut overloads: Vec<Overload<'a>>,
        arguments: &[Operand],
    ) -> UnitType {
        overloads.retain(|overload| !overload.lacks_enum_index(arguments));
        calls::open_signatures(self.solver, expr, &mut overloads);
        match self.typing.callee(expr) {
            _ if overloads.first().is_some_and(Overload::is_library) => {
                let result = calls::call_best(self.solver, expr, &overloads, arguments);
                inferred::library_result(self.solver, &self.tree.symbols[call.name.symbol], arguments, result)
            }
            _ if !overloads.is_empty() => calls::call_best(self.solver, expr, &overloads, arguments),
            Some(&Callee::Builtin(builtin)) => calls::builtin(self.solver, expr, builtin, arguments),
            Some(&Callee::Constructor { binding, is_inverse }) => {
                self.construct(expr, binding, is_inverse, &arguments[0])
            }
            _ if self.program.has_own_function(call.name.symbol) => {
                self.solver.unknown(expr, arguments.iter().map(|argument| &argument.ty))
            }
            _ => calls::undeclared(self.solver, call.name, arguments),
        }
    }

    /// An operator that the model has overloaded for these operands.
    pub(super) fn own_operator(&mut self, expr: ExprId, operands: &[Operand]) -> Option<UnitType> {
        let mut overloads = self.overloads(self.typing.callee(expr)?);
        calls::open_signatures(self.solver, expr, &mut overloads);
        (!overloads.is_empty()).then(|| calls::call_best(self.solver, expr, &overloads, operands))
    }

    fn overloads(&mut self, callee: &'a Callee) -> Vec<Overload<'a>> {
        let Callee::Overloads(candidates) = callee else { return Vec::new() };
        let with_units =
            |candidate: &'a Candidate| Some(Overload { candidate, signature: self.signature(candidate.function)? });
        candidates.iter().filter_map(with_units).collect()
    }

    fn explicit_conversion(&mut self, expr: ExprId, call: &Call, rounding: Rounding) -> UnitType {
        let operand = self.operand(call.arguments[1].value, Usage::Value);
        if self.program.role(call.name.span) == Role::Data {
            return self.solver.report(AnnotationProblem::InData(self.tree.span(expr)));
        }
        let Some(suffix) = self.suffix(call.arguments[0].value) else { return UnitType::Error };
        suffixes::explicit_conversion(self.solver, expr, rounding, operand, suffix)
    }

    fn construct(&mut self, expr: ExprId, constructor: BindingId, is_inverse: bool, operand: &Operand) -> UnitType {
        let (&BindingKind::Constructor { of, argument }, UnitType::Set(inner), Some(_)) =
            (&self.tree[constructor].kind, self.binding_type(constructor), operand.ty.leaf())
        else {
            return self.solver.unknown(expr, [&operand.ty]);
        };
        let inner =
            if self.solver.relations.inference.is_on() { inner } else { inner.with_measure(inner.measure.settled()) };
        let outer = self.binding_type(of).leaf().cloned().unwrap_or(Scalar::plain(Base::Enum(of)));
        calls::constructor(self.solver, operand, if is_inverse { [outer, inner] } else { [inner, outer] }, argument)
    }
}
