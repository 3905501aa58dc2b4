//! How each slot got its unit: a breadth-first search from the annotations, through the equations that were believed.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use crate::check::problem::Expected;
use crate::check::unknowns::{Equations, Force, Reason, Site};
use crate::units::{Atom, Unit};

/// An equation explains the last of its unknowns to be reached.
struct Step {
    unknowns: Vec<usize>,
    site: Site,
    /// What has the written unit, if the equation has one.
    start: Expected,
}

/// For each unknown that an annotation forces, the reason.
pub fn reasons(equations: &Equations, rejected: &[(usize, Unit)]) -> Vec<Option<Reason>> {
    let steps = steps(equations, &rejected.iter().map(|&(number, _)| number).collect());
    let mut occurrences: Vec<Vec<usize>> = vec![Vec::new(); equations.unknowns.len()];
    for (number, step) in steps.iter().enumerate() {
        step.unknowns.iter().for_each(|&unknown| occurrences[unknown].push(number));
    }
    let mut reasons: Vec<Option<Reason>> = vec![None; equations.unknowns.len()];
    let mut queue: VecDeque<usize> = (0..steps.len()).filter(|&number| steps[number].unknowns.len() == 1).collect();
    while let Some(step) = queue.pop_front().map(|number| &steps[number]) {
        let mut open = step.unknowns.iter().filter(|&&unknown| reasons[unknown].is_none());
        let (Some(&unknown), None) = (open.next(), open.next()) else { continue };
        let earlier = step.unknowns.iter().find_map(|&other| Some((other, reasons[other]?)));
        reasons[unknown] = Some(match earlier {
            Some((other, reason)) => {
                Reason { through: step.site.value, from: equations.unknowns[other].or(reason.from), ..reason }
            }
            None => Reason { through: step.site.value, from: None, start: step.start },
        });
        queue.extend(&occurrences[unknown]);
    }
    reasons
}

fn steps(equations: &Equations, rejected: &FxHashSet<usize>) -> Vec<Step> {
    let mut steps = Vec::new();
    for (number, equation) in equations.units.iter().enumerate() {
        if rejected.contains(&number) || equation.force == Force::PreferablyPlain {
            continue;
        }
        let atoms = equation.got.powers().chain(equation.wanted.powers()).map(|(atom, _)| atom);
        let is_written = equation.got.powers().any(|(atom, _)| !atom.is_unknown()) || equation.got.is_one();
        let start = if is_written { Expected::Operand(equation.site.value) } else { equation.site.expected };
        steps.push(Step { unknowns: atoms.filter_map(Atom::unknown_number).collect(), site: equation.site, start });
    }
    // A generic function ties its arguments to each other, and one that is not ties them to its parameters.
    for instance in &equations.instances {
        let (site, start) = (
            Site { value: instance.call, expected: Expected::Operand(instance.call) },
            Expected::Operand(instance.call),
        );
        let copies: Vec<usize> = instance.copies.iter().filter_map(|(_, copy)| copy.unknown_number()).collect();
        for (&(original, _), &copy) in instance.copies.iter().zip(&copies) {
            steps.extend(original.unknown_number().map(|original| Step {
                unknowns: vec![original, copy],
                site,
                start,
            }));
        }
    }
    steps
}
