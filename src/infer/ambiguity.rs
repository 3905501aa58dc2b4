//! Inference never changes a number.
//!
//! Where a program converts hours to minutes, the `30` in `work >= 30` could mean either, and the answers differ. So
//! in a family that is converted, nothing is inferred: each declaration and literal must say its unit. Nor is a
//! percentage, where a number as easily means a fraction.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::check::Checked;
use crate::check::problem::InferenceProblem;
use crate::check::space::UnitSpace;
use crate::check::unknowns::Slot;
use crate::program::Program;
use crate::source::Span;
use crate::syntax::{BindingKind, TypeKind};
use crate::units::{Atom, Unit};

pub fn is_ambiguous(space: &UnitSpace, converted: &FxHashSet<Atom>, unit: &Unit) -> bool {
    let units = &space.units;
    units.roots(unit).any(|root| converted.contains(&root)) || units.has_proportion(unit)
}

pub fn problems(program: &Program, checked: &Checked, converted: &FxHashSet<Atom>) -> Vec<InferenceProblem> {
    let (tree, space) = (&program.tree, &checked.space);
    let is_converted = |unit: &Unit| is_ambiguous(space, converted, unit);
    let mut problems = Vec::new();
    for (&slot, inferred) in &checked.solution.slots {
        if inferred.is_ambiguous || inferred.measure.unit().is_some_and(is_converted) {
            let ty = if let Slot::Type(ty) = slot { Some(ty) } else { None };
            problems.push(InferenceProblem::AmbiguousSlot {
                span: slot.span(tree),
                ty,
                suggested: inferred.measure.clone(),
            });
        }
    }
    let mut reported = FxHashSet::default();
    for (literal, measure) in &checked.adoptions {
        if measure.unit().is_some_and(is_converted) && reported.insert(*literal) {
            problems.push(InferenceProblem::AmbiguousLiteral(*literal, measure.clone()));
        }
    }
    if !converted.is_empty() {
        let with_own_numbers = variables_with_own_numbers(program, checked);
        for (call, variable, unit) in checked.solution.bindings.iter().filter(|(.., unit)| is_converted(unit)) {
            if let Some(&inner) = with_own_numbers.get(variable).filter(|_| reported.insert(*call)) {
                problems.push(InferenceProblem::AmbiguousInBody { call: *call, inner, unit: unit.clone() });
            }
        }
    }
    problems
}

/// The unit variables in which a body, or one that it calls, has a literal or a local, each with the place of one.
fn variables_with_own_numbers(program: &Program, checked: &Checked) -> FxHashMap<Atom, Span> {
    let tree = &program.tree;
    let literals = checked.adoptions.iter().map(|(literal, measure)| (tree.span(*literal), measure));
    let is_in_header = |span: Span| tree.functions.iter().any(|function| function.header.contains(span));
    let is_domain_or_local = |slot: Slot| match slot {
        Slot::Type(ty) => !is_in_header(tree[ty].span) || matches!(tree[ty].kind, TypeKind::Domain(_)),
        Slot::Binding(binding, _) => !matches!(tree[binding].kind, BindingKind::Parameter(_)),
        _ => false,
    };
    let slots = checked.solution.slots.iter().filter(|&(&slot, _)| is_domain_or_local(slot));
    let mut pending: Vec<(Atom, Span)> = Vec::new();
    for (span, measure) in literals.chain(slots.map(|(slot, inferred)| (slot.span(tree), &inferred.measure))) {
        pending
            .extend(measure.atoms().filter(|&atom| checked.space.variable_of(atom).is_some()).map(|atom| (atom, span)));
    }
    let mut passed: FxHashMap<Atom, Vec<Atom>> = FxHashMap::default();
    for (_, variable, unit) in &checked.solution.bindings {
        passed.entry(*variable).or_default().extend(unit.powers().map(|(atom, _)| atom));
    }
    pending.sort();
    let mut found = FxHashMap::default();
    while let Some((variable, span)) = pending.pop() {
        found.insert(variable, span);
        pending.extend(passed.remove(&variable).unwrap_or_default().into_iter().map(|outer| (outer, span)));
    }
    found
}
