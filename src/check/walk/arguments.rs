//! Visits the arguments of a call, each as its parameter will use it.
//!
//! An argument may mix units only if its numbers are never combined, compared or handed on. That must be known before
//! it is checked, and so before an overload is picked: every overload that fits has to agree.

use super::Walker;
use super::usage::Usage;
use crate::check::calls::{Mark, Overload};
use crate::check::problem::FunctionProblem;
use crate::check::unit_type::{Measure, Operand, UnitType};
use crate::syntax::{Call, ExprId, Variable};
use crate::typing::Base;

/// One argument of a call, as one overload takes it.
#[derive(Clone, Copy)]
struct Slot<'o> {
    overload: &'o Overload<'o>,
    position: usize,
}

impl<'o> Slot<'o> {
    fn all(overloads: &'o [Overload<'o>], argument: usize) -> impl Iterator<Item = Self> {
        overloads.iter().filter_map(move |overload| {
            let (position, _) = overload.candidate.given().find(|&(_, given)| given == argument)?;
            Some(Self { overload, position })
        })
    }

    fn parameter(self) -> &'o UnitType {
        &self.overload.signature.parameters[self.position]
    }
}

impl Walker<'_, '_> {
    /// `usage` is that of the call's result.
    pub(super) fn arguments(&mut self, call: &Call, overloads: &[Overload<'_>], usage: Usage) -> Vec<Operand> {
        // Whether these may mix depends on the units of the others.
        let waits = |&argument: &usize| {
            Slot::all(overloads, argument).any(|slot| self.has(slot, Mark::Row) || self.has(slot, Mark::Mixed))
        };
        let (waiting, first): (Vec<usize>, Vec<usize>) = (0..call.arguments.len()).partition(waits);
        for argument in first.into_iter().chain(waiting) {
            let mut usages = Slot::all(overloads, argument).map(|slot| self.usage_in(slot, call, usage));
            let best = usages.next().unwrap_or(Usage::Value);
            let agreed = if usages.any(|other| other == Usage::Value) { Usage::Value } else { best };
            self.check(call.arguments[argument].value, agreed);
        }
        let operand = |(argument, value): (usize, ExprId)| {
            let is_unscaled = Slot::all(overloads, argument).take(1).any(|slot| self.has(slot, Mark::Unscaled));
            let mut operand = self.solver.operand(value);
            if is_unscaled && operand.ty.leaf().is_some_and(|member| member.measure == Measure::Mixed) {
                operand.ty = self.solver.report(FunctionProblem::NeedsOneUnit { name: call.name, argument: value });
            }
            operand
        };
        call.arguments.iter().map(|argument| argument.value).enumerate().map(operand).collect()
    }

    fn has(&self, slot: Slot<'_>, mark: Mark) -> bool {
        slot.overload.is_marked(self.program, slot.position, mark)
    }

    fn usage_in(&mut self, slot: Slot<'_>, call: &Call, usage: Usage) -> Usage {
        let (parameter, result) = (slot.parameter(), &slot.overload.signature.result);
        let leaf = |ty: &UnitType| ty.leaf().map(|leaf| leaf.base);
        let argument = slot.overload.candidate.slots[slot.position].map(|argument| call.arguments[argument].value);
        let is_annotation = leaf(result) == Some(Base::Ann);
        let mixed = if is_annotation && matches!(parameter, UnitType::Array(_)) { Usage::Mixed } else { Usage::Shown };
        if parameter.any_scalar(|scalar, _| scalar.measure.is_columns()) {
            return Usage::Table;
        }
        if !slot.overload.is_library() {
            return if is_annotation && self.own_annotation_may_mix(slot, argument) { mixed } else { Usage::Value };
        }
        let takes_any_type = leaf(parameter).is_some_and(Base::is_any_type);
        let name = &self.tree.symbols[call.name.symbol];
        // `arg_max(x)` compares the numbers of `x` with each other, which columns do not allow.
        let asks_for_shape = name.starts_with("index_set") || name == "length";
        let is_name =
            argument.is_some_and(|it| self.program.meaning(it).is_some() && (asks_for_shape || !self.has_columns(it)));
        let has_partners = || self.partners(slot).next().is_some();
        match () {
            () if self.has(slot, Mark::Row) && self.partners_are_plain(slot, call) => Usage::Row,
            // What is handed on may mix only where the result may.
            () if self.has(slot, Mark::Mixed) && self.is_returned(slot) => usage,
            () if self.has(slot, Mark::Mixed) && self.partners_are_plain(slot, call) => mixed,
            () if self.has(slot, Mark::Unscaled) => Usage::Row,
            () if self.has(slot, Mark::AnyCount) => Usage::Counts,
            () if is_annotation && !has_partners() => mixed,
            // The members are passed on as they are.
            () if takes_any_type && matches!(result, UnitType::Array(_)) && leaf(parameter) == leaf(result) => usage,
            // `length(x)` and the like never look at the numbers of `x`.
            () if takes_any_type && is_name && !self.is_returned(slot) && !has_partners() => Usage::Shown,
            () => Usage::Value,
        }
    }

    /// With a body, the parameter must only be shown or searched there. Without, it must meet no other.
    fn own_annotation_may_mix(&mut self, slot: Slot<'_>, argument: Option<ExprId>) -> bool {
        let function = slot.overload.function();
        if self.solver.space().has_fixed_unit(slot.parameter()) {
            return false;
        }
        if self.tree[function].body.is_none() {
            return self.partners(slot).next().is_none();
        }
        let parameter = self.tree[function].parameters[slot.position];
        if self.check_function(function) {
            !self.names_in_use.contains(&parameter)
        } else {
            // A recursive call that passes the parameter to itself is no new use of it.
            argument.and_then(|argument| self.program.meaning(argument)) == Some(parameter)
        }
    }

    /// The positions of the other parameters whose numbers meet those of this one.
    fn partners(&self, slot: Slot<'_>) -> impl Iterator<Item = usize> {
        let own = self.value_variables(slot.parameter());
        let parameters = &slot.overload.signature.parameters;
        let shares = move |other: &UnitType| self.value_variables(other).iter().any(|variable| own.contains(variable));
        (0..parameters.len()).filter(move |&other| other != slot.position && shares(&parameters[other]))
    }

    fn partners_are_plain(&self, slot: Slot<'_>, call: &Call) -> bool {
        let mut arguments = self.partners(slot).filter_map(|position| slot.overload.candidate.slots[position]);
        arguments.all(|argument| self.solver.type_of(call.arguments[argument].value).holds_only_data())
    }

    fn is_returned(&self, slot: Slot<'_>) -> bool {
        let in_result = self.solver.space().variables_in(&slot.overload.signature.result);
        self.value_variables(slot.parameter()).iter().any(|variable| in_result.contains(variable))
    }

    /// The variables of a type, less those of its index sets.
    fn value_variables(&self, ty: &UnitType) -> Vec<Variable> {
        let members = if let UnitType::Array(array) = ty { &array.element } else { ty };
        self.solver.space().variables_in(members)
    }
}
