//! Which arguments may be arrays that mix units.

use super::builtins::{self, is_reshaping};
use crate::check::Checker;
use crate::check::expressions::Mode;
use crate::check::ty::{Base, Ty};
use crate::syntax::{Call, FunctionId, Operator};

impl Checker<'_> {
    /// This must be known before the argument is inferred, so every overload has to agree.
    pub(super) fn argument_mode(&mut self, call: &Call, position: usize, mode: Mode) -> Mode {
        let name = &self.tree.symbols[call.name.symbol];
        let overloads = self.program.overloads(call.name.symbol);
        if is_reshaping(name) && !self.program.has_own_function(call.name.symbol) {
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
        } else if self.is_marked(function, position, "any_count") {
            Mode::Counts
        } else if self.program.is_library(function) && is_passed_on {
            mode
        } else {
            Mode::Value
        }
    }
}
