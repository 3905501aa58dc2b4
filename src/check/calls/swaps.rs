//! Finds an argument that is out of place, or two that have changed places.
//!
//! Units cannot tell the order of arguments that are alike, such as a lower and an upper bound, so that order is kept.

use super::instance::{Instance, instantiate};
use super::overload::Overload;
use crate::check::problem::{Reordered, Reordering};
use crate::check::solver::Solver;
use crate::check::unit_type::{Measure, Operand};
use crate::syntax::{Expr, ExprId};
use crate::typing::Type;

/// A call with more is not searched.
const MOST_ARGUMENTS: usize = 12;

/// The one order in which the arguments fit. `None` if there are several.
pub fn reordering_that_fits(
    solver: &mut Solver<'_>,
    call: ExprId,
    overloads: &[Overload<'_>],
    arguments: &[Operand],
) -> Option<Reordered> {
    if arguments.len() > MOST_ARGUMENTS {
        return None;
    }
    for candidates in [moves(arguments), distant_swaps(arguments)] {
        let mut fitting = Vec::new();
        for by in candidates {
            let Some(instance) = fit(solver, call, overloads, &by.applied_to(arguments)) else { continue };
            let converts = !instance.downcasts.is_empty();
            if !converts || moves_only_units(by, arguments) {
                fitting.push(Reordered { by, converts });
            }
        }
        match fitting[..] {
            [] => {}
            [only] => return Some(only),
            _ => return None,
        }
    }
    None
}

/// A plain argument is likelier to lack its unit than to be out of place.
fn moves_only_units(reordering: Reordering, arguments: &[Operand]) -> bool {
    let mut places = arguments.iter().zip(reordering.applied_to(arguments));
    places.all(|(old, new)| old.expr == new.expr || old.ty.has_units())
}

/// Each way to take one argument past others that are unlike it. Past a single one, that is a swap.
fn moves(arguments: &[Operand]) -> Vec<Reordering> {
    let mut moves = Vec::new();
    for (from, moved) in arguments.iter().enumerate() {
        let can_pass = |&other: &usize| !are_alike(moved, &arguments[other]);
        for to in (from + 1..arguments.len()).take_while(can_pass) {
            moves.push(if to == from + 1 { Reordering::Swap(from, to) } else { Reordering::Move { from, to } });
        }
        moves.extend((0..from).rev().take_while(can_pass).skip(1).map(|to| Reordering::Move { from, to }));
    }
    moves
}

/// Each swap of two arguments with others between them, none of which is like either.
fn distant_swaps(arguments: &[Operand]) -> Vec<Reordering> {
    let mut swaps = Vec::new();
    for first in 0..arguments.len() {
        for second in first + 2..arguments.len() {
            let is_disordered = |it: &Operand| are_alike(it, &arguments[first]) || are_alike(it, &arguments[second]);
            if !arguments[first + 1..second].iter().any(is_disordered) {
                swaps.push(Reordering::Swap(first, second));
            }
        }
    }
    swaps
}

/// Whether two arguments have the same shape and the same units.
fn are_alike(a: &Operand, b: &Operand) -> bool {
    let measure = |it: &Operand| -> Option<Measure> { Some(it.ty.leaf()?.measure.clone()) };
    std::mem::discriminant(&a.ty) == std::mem::discriminant(&b.ty) && measure(a) == measure(b)
}

fn fit(solver: &mut Solver<'_>, call: ExprId, overloads: &[Overload<'_>], arguments: &[Operand]) -> Option<Instance> {
    let Expr::Call(call) = &solver.tree[call] else { return None };
    let names = call.arguments.iter().map(|argument| argument.name);
    let types = arguments.iter().map(|argument| solver.typing.expr(argument.expr).clone());
    let types: Vec<(_, Type)> = names.zip(types).collect();
    for overload in overloads {
        let fit = solver.typing.fit(solver.program, overload.function(), &types);
        if fit.is_some_and(|fit| fit.cost <= overloads[0].candidate.cost)
            && let Ok(instance) = instantiate(solver, overload, arguments)
        {
            return Some(instance);
        }
    }
    None
}
