//! Picks among the overloads that fit as plain MiniZinc, and records the call or reports it.

use super::instance::{Instance, instantiate};
use super::overload::Overload;
use super::swaps::reordering_that_fits;
use crate::check::problem::{Clash, ConversionProblem, Failure, FunctionProblem, PlainBecause, Problem, Reordered};
use crate::check::rewrites::ExactQuotient;
use crate::check::solver::Solver;
use crate::check::unit_type::{Measure, Operand, Scalar, UnitType};
use crate::syntax::ExprId;
use crate::typing::Base;

/// Of the model's overloads only the one that MiniZinc picks counts. The library's that fit equally well are tried
/// in their order.
pub fn call_best(solver: &mut Solver<'_>, call: ExprId, overloads: &[Overload<'_>], arguments: &[Operand]) -> UnitType {
    let given = || arguments.iter().map(|argument| &argument.ty);
    let is_guess = overloads.len() > 1 && arguments.iter().any(|it| solver.typing.expr(it.expr).has_unknown());
    if is_guess && !overloads[0].is_library() {
        return solver.unknown(call, overloads.iter().flat_map(|overload| overload.signature.types()).chain(given()));
    }
    match first_instance(solver, overloads, arguments) {
        Ok((overload, instance)) => commit(solver, call, overload, arguments, instance),
        Err(_) if is_guess => solver.unknown(call, given()),
        Err((nearest, failure)) => {
            let reordering = reordering_that_fits(solver, call, overloads, arguments);
            solver.report(refusal(call, nearest, arguments, failure, reordering))
        }
    }
}

fn refusal(
    call: ExprId,
    nearest: &Overload<'_>,
    arguments: &[Operand],
    failure: Box<Failure>,
    reordering: Option<Reordered>,
) -> Problem {
    let arguments = arguments.iter().map(|argument| argument.expr).collect();
    Problem::Call { call, nearest: nearest.candidate.clone(), arguments, failure, reordering }
}

/// The first overload whose units fit, or else the one that takes the most arguments.
fn first_instance<'o, 't>(
    solver: &mut Solver<'_>,
    overloads: &'o [Overload<'t>],
    arguments: &[Operand],
) -> Result<(&'o Overload<'t>, Instance), (&'o Overload<'t>, Box<Failure>)> {
    let best = &overloads[0];
    let (mut nearest, mut failure) = match instantiate(solver, best, arguments) {
        Ok(instance) => return Ok((best, instance)),
        Err(failure) => (best, failure),
    };
    let has_floated = arguments.iter().any(|argument| argument.ty.any_scalar(|scalar, _| scalar.is_floated));
    for overload in &overloads[1..] {
        // Where a float factor has made floats of ints, MiniZinc goes on to the version for floats.
        let needs_floats = matches!(failure.clash, Clash::FloatForInt);
        let are_library = best.is_library() && overload.is_library();
        let is_tied = are_library && overload.candidate.cost == best.candidate.cost;
        if !(is_tied || needs_floats && (are_library || has_floated)) {
            continue;
        }
        match instantiate(solver, overload, arguments) {
            Ok(instance) => return Ok((overload, instance)),
            Err(other) if other.fitting > failure.fitting && !needs_floats => (nearest, failure) = (overload, other),
            Err(_) => {}
        }
    }
    Err((nearest, failure))
}

fn commit(
    solver: &mut Solver<'_>,
    call: ExprId,
    overload: &Overload<'_>,
    arguments: &[Operand],
    instance: Instance,
) -> UnitType {
    solver.rewrites.callees.insert(call, overload.function());
    if !instance.downcasts.into_iter().all(|it| solver.apply(it.argument, &it.to, it.conversion)) {
        return UnitType::Error;
    }
    if let Some((argument, divisor)) = instance.quotient {
        let Some((divisor, _)) = divisor.fraction() else {
            return solver.report(ConversionProblem::FactorTooLarge(argument));
        };
        solver.rewrites.exact_quotients.push(ExactQuotient { call, argument, divisor });
    }
    if overload.is_library() {
        if let Some(failed) = request_generated_body(solver, call, overload, arguments) {
            return failed;
        }
    } else {
        await_numeric_variables(solver, call, overload, arguments);
    }
    let base = solver.base_of(call);
    if base.is_int() && instance.result.leaf().is_some_and(|result| result.base == Base::Float) {
        return instance.result.map_values(|result| Scalar { base, is_floated: true, ..result.clone() });
    }
    instance.result
}

/// A body that has not been checked yet may still turn out to use a `$T` as a number, which a unit must not reach.
fn await_numeric_variables(solver: &mut Solver<'_>, call: ExprId, overload: &Overload<'_>, arguments: &[Operand]) {
    for pair in overload.pairs(arguments) {
        for (variable, given) in pair.parameter.carried_units(&pair.argument.ty) {
            let mut failure = Failure::new(Clash::units(&Measure::PLAIN, &given), Some(pair.position), 0);
            failure.plain_because = Some(PlainBecause::UsedAsNumber(variable));
            solver.report_if_numeric(call, variable, refusal(call, overload, arguments, Box::new(failure), None));
        }
    }
}

/// The one-argument `global_cardinality` is ours, so erasure must supply it. Gives the error, if there is one.
fn request_generated_body(
    solver: &mut Solver<'_>,
    call: ExprId,
    overload: &Overload<'_>,
    arguments: &[Operand],
) -> Option<UnitType> {
    let name = &solver.tree.symbols[solver.tree[overload.function()].name.symbol];
    let ("global_cardinality", [values]) = (name, arguments) else { return None };
    let member = solver.typing.expr(values.expr).as_array().and_then(|array| array.element.leaf());
    if member.is_some_and(|member| !member.base.is_enum() || member.is_opt) {
        return Some(solver.report(FunctionProblem::CardinalityNeedsEnum(values.expr)));
    }
    solver.rewrites.cardinality_calls.push(call);
    None
}
