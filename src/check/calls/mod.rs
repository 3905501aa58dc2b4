//! Calls: of the model's functions, of the library's, and of the few built-ins that no signature can describe.

mod builtins;
mod by_position;
mod explicit;
mod functions;
mod instance;
mod mixing;
mod overloads;
mod selection;
mod substitution;
mod twins;
mod variables;

pub use builtins::is_reshaping;
pub use functions::Signature;
pub use instance::Failure;
pub use overloads::Candidate;

use super::expressions::Mode;
use super::messages::{self, Expected};

use super::ty::{Base, Scalar, Ty};
use super::{Checker, Operand};
use crate::program::Program;
use crate::syntax::{BindingId, BindingKind, Call, ExprId, FunctionId, Operator, Symbol};

/// An inferred argument, with the name of its parameter if it is given by name.
type Given = (Option<Symbol>, Operand);

pub fn own_operators(program: &Program) -> Vec<FunctionId> {
    let tree = &program.tree;
    tree.function_ids()
        .filter(|&function| Operator::spelt(&tree.symbols[tree[function].name.symbol]).is_some())
        .collect()
}

impl<'a> Checker<'a> {
    pub(super) fn call(&mut self, expr: ExprId, call: &'a Call, mode: Mode) -> Ty {
        let has_own = self.program.has_own_function(call.name.symbol);
        let special = match self.explicit_conversion(expr, call, has_own) {
            None if !has_own => self.compares_by_position(expr, call),
            special => special,
        };
        if let Some(ty) = special {
            return ty;
        }
        let mut arguments: Vec<Given> = Vec::new();
        for (position, argument) in call.arguments.iter().enumerate() {
            let mode = self.argument_mode(call, position, mode);
            arguments.push((argument.name, self.infer_operand(argument.value, mode)));
        }
        self.call_with(expr, call, arguments)
    }

    fn call_with(&mut self, expr: ExprId, call: &Call, arguments: Vec<Given>) -> Ty {
        let overloads = self.program.overloads(call.name.symbol);
        let candidates = self.candidates(overloads, &arguments);
        let operands: Vec<Operand> = arguments.iter().map(|(_, operand)| operand.clone()).collect();
        let is_own_and_exact = candidates.first().is_some_and(|best| !best.cost.is_library && best.cost.coercions == 0);
        if !is_own_and_exact
            && let Some(ty) = self.constructor(expr, call, &operands).or_else(|| self.builtin(expr, call, &operands))
        {
            return ty;
        }
        if !candidates.is_empty() {
            return self.call_best(expr, &candidates, &arguments);
        }
        if self.program.has_own_function(call.name.symbol) {
            return self.unknown(expr, operands.iter().map(|operand| &operand.ty));
        }
        self.call_unknown(call, &operands)
    }

    /// A solver's own predicate, or a slip that MiniZinc will report.
    fn call_unknown(&mut self, call: &Call, operands: &[Operand]) -> Ty {
        if operands.iter().any(|operand| operand.ty.has_error()) {
            return Ty::Error;
        }
        let mut with_units: Vec<&Operand> =
            operands.iter().filter(|it| self.facts.has_units_as_number(&it.ty)).collect();
        // The unit of an index set does not matter to it.
        with_units.retain(|operand| operand.ty.leaf().is_none_or(|leaf| leaf.measure.has_unit()));
        if let Some(operand) = with_units.first() {
            self.report(messages::no_signature(call.name.span, self.tree.span(operand.expr), self.program));
        }
        Ty::Unknown
    }

    /// An infix operator that the model has overloaded for these operands.
    pub(super) fn own_operator(&mut self, expr: ExprId, operands: &[Operand; 2]) -> Option<Ty> {
        if self.own_operators.is_empty() {
            return None;
        }
        let between = self.tree.span(operands[0].expr).after().to(self.tree.span(operands[1].expr).before());
        let spelling = self.program.code(between).replace("==", "=");
        let name = |function: &FunctionId| self.tree.symbols[self.tree[*function].name.symbol].replace("==", "=");
        let overloads: Vec<FunctionId> = self.own_operators.iter().copied().filter(|it| name(it) == spelling).collect();
        let arguments = operands.clone().map(|operand| (None, operand));
        let mut candidates = self.candidates(&overloads, &arguments);
        let is_number = |operand: &Operand| matches!(operand.ty, Ty::Scalar(_) | Ty::Error | Ty::Unknown);
        candidates.retain(|it| !operands.iter().all(is_number) || it.cost.is_exact());
        (!candidates.is_empty()).then(|| self.call_best(expr, &candidates[..1], &arguments))
    }

    /// `C(x)` and `C^-1(e)`, for an enum defined as `C(S)`.
    fn constructor(&mut self, expr: ExprId, call: &Call, operands: &[Operand]) -> Option<Ty> {
        let name = &self.tree.symbols[call.name.symbol];
        let inverted = name.strip_suffix("^-1");
        let binding: BindingId = self.program.global(self.tree.symbols.get(inverted.unwrap_or(name))?)?;
        let (&BindingKind::Constructor { of, argument }, [operand]) = (&self.tree[binding].kind, operands) else {
            return None;
        };
        let (Ty::Set(inner), Some(given)) = (self.binding_type(binding), operand.ty.leaf()) else {
            return Some(self.unknown(expr, [&operand.ty]));
        };
        let like_operand = |it: &Scalar| {
            operand.ty.map_values(|_| Scalar { is_var: given.is_var, is_opt: given.is_opt, ..it.clone() })
        };
        let (inner, outer) =
            (like_operand(&inner.with_measure(inner.measure.settled())), like_operand(&Scalar::plain(Base::Enum(of))));
        let (wanted, result) = if inverted.is_some() { (outer, inner) } else { (inner, outer) };
        self.convert(&self.as_index(operand.clone()), &wanted, Expected::Operand(argument));
        Some(result)
    }
}
