//! Signatures as a call sees them under inference.

use std::rc::Rc;

use super::overload::Overload;
use crate::check::solver::Solver;
use crate::check::space::UnitSpace;
use crate::check::unit_type::{Measure, Origin, Scalar, Signature, UnitType};
use crate::check::unknowns::{Equations, Inference, Instance};
use crate::syntax::ExprId;
use crate::units::Atom;

pub fn open_signatures(solver: &mut Solver<'_>, call: ExprId, overloads: &mut [Overload<'_>]) {
    let space = &solver.relations.space;
    match (&mut solver.relations.inference, overloads) {
        (Inference::Gathering(equations), [own, ..]) if !own.is_library() => copy_unknowns(equations, space, call, own),
        (Inference::Gathering(equations), overloads) => merge_versions_for_positions(equations, overloads),
        (Inference::Solved(solution), [own, ..]) if let Some(origins) = solution.call_origins.get(&call) => {
            let mut origins = origins.iter().copied();
            let placed = |scalar: &Scalar| {
                origins.next().map_or(scalar.clone(), |it| scalar.with_measure(scalar.measure.with_origin(it)))
            };
            own.signature = Rc::new(own.signature.map(placed));
        }
        _ => {}
    }
}

/// Each call gets its own copy of the function's unknowns, so that one function can serve lengths and times.
fn copy_unknowns(equations: &mut Equations, space: &UnitSpace, call: ExprId, overload: &mut Overload<'_>) {
    let mut copies: Vec<(Atom, Atom)> = Vec::new();
    let mut copy = |atom: Atom| {
        if !atom.is_unknown() && space.variable_of(atom).is_none_or(|variable| variable.is_enum) {
            return atom;
        }
        if copies.iter().all(|&(original, _)| original != atom) {
            copies.push((atom, equations.fresh()));
        }
        copies.iter().find(|&&(original, _)| original == atom).map_or(atom, |&(_, copy)| copy)
    };
    let signature = overload.signature.map(|scalar| {
        let Some(unit) = scalar.measure.unit() else { return scalar.clone() };
        let origin = match scalar.measure.origin() {
            Origin::Unknown(atom) => Origin::Unknown(copy(atom)),
            known => known,
        };
        scalar.with_measure(Measure::new(unit.renamed(&mut copy), origin))
    });
    let mut origins = Vec::new();
    signature.types().for_each(|ty| ty.for_each_scalar(|scalar| origins.push(scalar.measure.origin())));
    overload.signature = Rc::new(signature);
    equations.instances.push(Instance { call, function: overload.function(), copies, origins });
}

/// The library lists `max(float@$u, ...)` and `max(float@coord($u), ...)` apart. Which is meant is not known yet, so the
/// first stands for both, with one unknown origin wherever they differ.
fn merge_versions_for_positions(equations: &mut Equations, overloads: &mut [Overload<'_>]) {
    let scalars = |overload: &Overload<'_>| {
        let mut scalars: Vec<Scalar> = Vec::new();
        overload.signature.types().for_each(|ty| ty.for_each_scalar(|scalar| scalars.push(scalar.clone())));
        scalars
    };
    let has_position = |ty: &UnitType| ty.any_scalar(|scalar, _| scalar.measure.is_position());
    for second in 1..overloads.len() {
        if !overloads[second].signature.types().any(has_position) {
            continue;
        }
        let (with_differences, with_positions) = (scalars(&overloads[second - 1]), scalars(&overloads[second]));
        let is_alike = |(a, b): (&Scalar, &Scalar)| a.measure.has_unit() == b.measure.has_unit();
        if overloads[second - 1].candidate.cost != overloads[second].candidate.cost
            || with_differences.len() != with_positions.len()
            || !with_differences.iter().zip(&with_positions).all(is_alike)
        {
            continue;
        }
        let (origin, mut others) = (Origin::Unknown(equations.fresh()), with_positions.iter());
        let merged: Signature = overloads[second - 1].signature.map(|scalar| match others.next() {
            Some(other) if other.measure.origin() != scalar.measure.origin() => {
                scalar.with_measure(scalar.measure.with_origin(origin))
            }
            _ => scalar.clone(),
        });
        overloads[second - 1].signature = Rc::new(merged);
    }
}
