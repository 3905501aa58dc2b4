//! Calls: of the model's functions, of the library's, and of the few built-ins that no signature can describe.

mod builtins;
mod explicit;
mod functions;
mod instance;
mod overloads;
mod substitution;
mod variables;

pub use builtins::is_reshaping;
pub use functions::Signature;
pub use instance::Failure;
pub use overloads::Candidate;

use super::expressions::Mode;
use super::messages::{self, Expected};
use super::relate::Clash;
use super::ty::{Base, Scalar, Ty};
use super::{Checker, Operand};
use crate::program::Program;
use crate::syntax::{BindingId, BindingKind, Call, ExprId, FunctionId, Operator, Symbol};

use self::instance::Instance;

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
        let overloads = self.program.overloads(call.name.symbol);
        let has_own = overloads.first().is_some_and(|&first| !self.program.is_library(first));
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
        if overloads.first().is_some_and(|&first| !self.program.is_library(first)) {
            return self.unknown(expr, operands.iter().map(|operand| &operand.ty));
        }
        self.call_unknown(call, &operands)
    }

    /// A solver's own predicate, or a slip that MiniZinc will report.
    fn call_unknown(&mut self, call: &Call, operands: &[Operand]) -> Ty {
        if operands.iter().any(|operand| operand.ty.has_error()) {
            return Ty::Error;
        }
        let with_units = operands
            .iter()
            .filter(|it| self.facts.has_units_as_number(&it.ty) && it.ty.leaf().is_none_or(|it| it.measure.has_unit()));
        if let Some(operand) = with_units.collect::<Vec<_>>().first() {
            self.report(messages::no_signature(call.name.span, self.tree.span(operand.expr), self.program));
        }
        Ty::Unknown
    }

    /// Of the model's overloads only the one that MiniZinc picks counts. The library's that fit equally well are
    /// tried in their order.
    fn call_best(&mut self, expr: ExprId, candidates: &[Candidate], arguments: &[Given]) -> Ty {
        let is_guess = candidates.len() > 1 && arguments.iter().any(|(_, operand)| operand.ty.is_vague());
        if is_guess && !candidates[0].cost.is_library {
            let signatures: Vec<_> =
                candidates.iter().filter_map(|candidate| self.signature(candidate.function)).collect();
            let parts = signatures.iter().flat_map(|signature| signature.types());
            return self.unknown(expr, parts.chain(arguments.iter().map(|(_, operand)| &operand.ty)));
        }
        match self.first_instance(candidates) {
            Ok((candidate, instance)) => self.commit(expr, candidate, instance),
            Err(_) if is_guess => self.unknown(expr, arguments.iter().map(|(_, operand)| &operand.ty)),
            Err((candidate, failure)) => {
                let swap = self.swap_that_fits(candidates, arguments);
                self.report(self.explain_call(expr, candidate, &failure, swap))
            }
        }
    }

    /// The first candidate whose units fit, or else the one that takes the most arguments.
    fn first_instance<'c>(
        &mut self,
        candidates: &'c [Candidate],
    ) -> Result<(&'c Candidate, Instance), (&'c Candidate, Box<Failure>)> {
        let best = &candidates[0];
        let mut nearest = match self.instantiate(best) {
            Ok(instance) => return Ok((best, instance)),
            Err(failure) => (best, failure),
        };
        for candidate in &candidates[1..] {
            let needs_floats = matches!(nearest.1.clash, Clash::FloatForInt);
            if !(best.cost.is_library && candidate.cost.is_library && (candidate.cost == best.cost || needs_floats)) {
                continue;
            }
            match self.instantiate(candidate) {
                Ok(instance) => return Ok((candidate, instance)),
                Err(failure) if failure.fitting > nearest.1.fitting && !needs_floats => nearest = (candidate, failure),
                Err(_) => {}
            }
        }
        Err((nearest.0, Box::new(nearest.1)))
    }

    fn commit(&mut self, expr: ExprId, candidate: &Candidate, instance: Instance) -> Ty {
        self.found.callees.insert(expr, candidate.function);
        let converted = instance.downcasts.into_iter().all(|it| self.apply(it.argument.expr, &it.to, it.conversion));
        if !converted {
            return Ty::Error;
        }
        self.needs_generated_body(expr, candidate).unwrap_or(instance.result)
    }

    /// Two arguments that would make the call right if they changed places.
    fn swap_that_fits(&mut self, candidates: &[Candidate], arguments: &[Given]) -> Option<(ExprId, ExprId)> {
        const MOST_ARGUMENTS: usize = 12;
        let overloads: Vec<FunctionId> = candidates.iter().map(|candidate| candidate.function).collect();
        let count = Some(arguments.len()).filter(|&count| count <= MOST_ARGUMENTS)?;
        let (first, second) = (0..count).flat_map(|first| (first + 1..count).map(move |second| (first, second))).find(
            |&(first, second)| {
                let mut swapped = arguments.to_vec();
                (swapped[first].1, swapped[second].1) = (arguments[second].1.clone(), arguments[first].1.clone());
                let fitting = self.candidates(&overloads, &swapped);
                fitting.first().is_some_and(|best| best.cost <= candidates[0].cost)
                    && self.first_instance(&fitting).is_ok()
            },
        )?;
        Some((arguments[first].1.expr, arguments[second].1.expr))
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

    /// Whether an argument may be an array that mixes units. That must be known before it is inferred,
    /// so every overload has to agree.
    fn argument_mode(&mut self, call: &Call, position: usize, mode: Mode) -> Mode {
        let name = &self.tree.symbols[call.name.symbol];
        let overloads = self.program.overloads(call.name.symbol);
        if is_reshaping(name) && overloads.iter().all(|&it| self.program.is_library(it)) {
            return if position + 1 == call.arguments.len() { mode } else { Mode::Value };
        }
        let mut modes = Vec::new();
        for &function in overloads {
            let names = call.arguments.iter().map(|argument| argument.name);
            let parameter =
                self.arrange(function, names).and_then(|slots| slots.iter().position(|&slot| slot == Some(position)));
            modes.extend(parameter.map(|parameter| self.parameter_mode(function, parameter, mode)));
        }
        match modes.first() {
            None if overloads.is_empty() && Operator::spelt(name).is_none() && !builtins::is_arithmetic(name) => {
                mode.of_members()
            }
            Some(&first) if !modes.contains(&Mode::Value) => first,
            _ => Mode::Value,
        }
    }

    fn parameter_mode(&mut self, function: FunctionId, position: usize, mode: Mode) -> Mode {
        let Some(signature) = self.signature(function) else { return Mode::Value };
        let parameter = &signature.parameters[position];
        let leaf = |ty: &Ty| ty.leaf().map(|leaf| leaf.base);
        if leaf(&signature.result) == Some(Base::Ann) {
            return match parameter {
                _ if self.has_fixed_unit(parameter) => Mode::Value,
                Ty::Array(_) => Mode::Mixed,
                _ => Mode::Shown,
            };
        }
        let is_passed_on = matches!(signature.result, Ty::Array(_))
            && leaf(parameter).is_some_and(Base::is_any_type)
            && leaf(parameter) == leaf(&signature.result);
        if self.is_marked(function, position, "mixed") {
            Mode::Shown
        } else if self.program.is_library(function) && is_passed_on {
            mode
        } else {
            Mode::Value
        }
    }
}
