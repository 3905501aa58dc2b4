//! Finds two arguments that have changed places.

use super::instance::instantiate;
use super::overload::Overload;
use crate::check::solver::Solver;
use crate::check::unit_type::Operand;
use crate::syntax::{Expr, ExprId};
use crate::typing::Type;

/// A call with more is not searched for two that changed places.
const MOST_ARGUMENTS: usize = 12;

/// Two arguments that would make the call right if they changed places.
pub fn swap_that_fits(
    solver: &mut Solver<'_>,
    call: ExprId,
    overloads: &[Overload<'_>],
    arguments: &[Operand],
) -> Option<(ExprId, ExprId)> {
    let count = if arguments.len() <= MOST_ARGUMENTS { arguments.len() } else { 0 };
    let name =
        |position: usize| if let Expr::Call(call) = &solver.tree[call] { call.arguments[position].name } else { None };
    let names: Vec<_> = (0..count).map(name).collect();
    for (first, second) in (0..count).flat_map(|first| (first + 1..count).map(move |second| (first, second))) {
        let mut swapped = arguments.to_vec();
        swapped.swap(first, second);
        let types = swapped.iter().map(|argument| solver.typing.expr(argument.expr).clone());
        let types: Vec<(_, Type)> = names.iter().copied().zip(types).collect();
        for overload in overloads {
            let fit = solver.typing.fit(solver.program, overload.function(), &types);
            if fit.is_some_and(|fit| fit.cost <= overloads[0].candidate.cost)
                && instantiate(solver, overload, &swapped).is_ok()
            {
                return Some((arguments[first].expr, arguments[second].expr));
            }
        }
    }
    None
}
