//! Turns solved equations into the measure of each slot.

use rustc_hash::{FxHashMap, FxHashSet};

use super::ambiguity::is_ambiguous;
use super::linear::System;
use super::origins::Origins;
use crate::check::space::UnitSpace;
use crate::check::unit_type::{Measure, Origin};
use crate::check::unknowns::{Equations, Inferred, Reason, Slot, Solution};
use crate::program::{Program, UNIT_VARIABLES};
use crate::source::Span;
use crate::syntax::{BindingId, FunctionId, Variable};
use crate::units::{Atom, Unit};

pub struct Solved<'e> {
    pub program: &'e Program,
    pub equations: &'e Equations,
    pub system: System,
    pub owners: Vec<Option<FunctionId>>,
    pub origins: Origins,
    pub reasons: Vec<Option<Reason>>,
    pub converted: &'e FxHashSet<Atom>,
}

impl Solved<'_> {
    pub fn into_solution(mut self, space: &mut UnitSpace) -> Solution {
        let generic = self.name_unit_variables(space);
        let mut solution = Solution { alike_indices: self.equations.alike_indices.clone(), ..Solution::default() };
        for (&slot, &unknown) in &self.equations.slots {
            match slot {
                Slot::Origin(expr) => {
                    solution.positions.extend(self.origins.is_position(Origin::Unknown(unknown)).then_some(expr))
                }
                _ => solution.slots.extend(self.inferred(space, slot, unknown).map(|inferred| (slot, inferred))),
            }
        }
        for instance in &self.equations.instances {
            let known =
                |&origin: &Origin| if self.origins.is_position(origin) { Origin::Position } else { Origin::Difference };
            solution.call_origins.insert(instance.call, instance.origins.iter().map(known).collect());
            for &(original, copy) in &instance.copies {
                let bound = self.determined(copy);
                let variables = self.determined(original);
                let variables = variables
                    .powers()
                    .filter(|&(atom, _)| generic.contains(&atom) || space.variable_of(atom).is_some());
                solution.bindings.extend(variables.map(|(variable, _)| (instance.call, variable, bound.clone())));
            }
        }
        solution
    }

    /// What the parameters of a function leave free becomes `$u`, `$v` and so on.
    fn name_unit_variables(&mut self, space: &mut UnitSpace) -> FxHashSet<Atom> {
        let tree = &self.program.tree;
        let mut used: FxHashMap<FunctionId, usize> = FxHashMap::default();
        let mut named = FxHashSet::default();
        for (number, slot) in self.equations.unknowns.iter().enumerate() {
            let (Some(slot), Some(function)) = (*slot, self.owners[number]) else { continue };
            let (span, header) = (slot.span(tree), tree[function].header);
            let is_in_parameter = header.contains(span) && span.start() >= tree[function].name.span.end();
            if !is_in_parameter || matches!(slot, Slot::Origin(_)) {
                continue;
            }
            for (free, _) in self.system.resolve(&Atom::unknown(number).into()).powers() {
                if free.unknown_number().is_none_or(|free| self.owners[free].is_none()) {
                    continue;
                }
                let count = used.entry(function).or_default();
                let mut unused =
                    UNIT_VARIABLES.iter().filter(|name| !self.program.sources().text(header).contains(**name));
                let Some((text, Some(name))) = unused.nth(*count).map(|text| (text, tree.symbols.get(text))) else {
                    continue;
                };
                *count += 1;
                let atom = space.declare_variable(Variable { name, is_enum: false, function: Some(function) }, text);
                self.system.bind(free, atom.into());
                named.insert(atom);
            }
        }
        named
    }

    /// What nothing determines is plain.
    fn determined(&mut self, unknown: Atom) -> Unit {
        self.system.resolve(&unknown.into()).filter(|atom, _| !atom.is_unknown())
    }

    fn inferred(&mut self, space: &UnitSpace, slot: Slot, unknown: Atom) -> Option<Inferred> {
        let (tree, number) = (&self.program.tree, unknown.unknown_number()?);
        let general = self.system.resolve(&unknown.into());
        // `function int: five() = 5` gives a literal.
        if general.as_atom().and_then(Atom::unknown_number).is_some_and(|free| self.owners[free].is_some()) {
            return Some(Inferred { measure: Measure::Bare, is_ambiguous: false, reason: None });
        }
        let unit = self.determined(unknown);
        let span = slot.span(tree);
        let unit =
            space.coarsen_freely(&unit, |_, fine| !fine.subject.bindings().all(|name| self.is_visible(name, span)));
        // The variables of one function mean nothing in another, or outside.
        let is_foreign = |atom: Atom| space.variable_of(atom).is_some_and(|it| it.function != self.owners[number]);
        let unit = unit.filter(|atom, _| !is_foreign(atom));
        let is_ambiguous = is_ambiguous(space, self.converted, &unit) || space.units.has_inner_ratio(&unit);
        if unit.is_one() {
            return None;
        }
        let is_position = self.origins.is_position(Origin::Unknown(unknown)) && space.may_be_position(&unit);
        let measure = Measure::new(unit, if is_position { Origin::Position } else { Origin::Difference });
        Some(Inferred { measure, is_ambiguous, reason: self.reasons[number] })
    }

    /// Whether a name that a fine unit mentions can be meant at a slot: a global one, or a local before a local.
    fn is_visible(&self, name: BindingId, slot: Span) -> bool {
        let declared = self.program.tree[name].name;
        let is_before = declared.span.file == slot.file && declared.span.end() <= slot.start();
        self.program.global(declared.symbol) == Some(name) || is_before && self.is_in_one_item(declared.span.to(slot))
    }

    fn is_in_one_item(&self, span: Span) -> bool {
        let tree = &self.program.tree;
        tree.expr_ids().any(|expr| tree.span(expr).contains(span))
            || tree.functions.iter().any(|it| it.body.is_some_and(|body| it.header.to(tree.span(body)).contains(span)))
    }
}
