//! The calls that have no signature: a few built-ins, an enum's constructors, and what only MiniZinc knows.

use crate::check::problem::{Expected, FunctionProblem};
use crate::check::rules::{arithmetic, containers, data, inferred, operators};
use crate::check::solver::Solver;
use crate::check::space::Mixing;
use crate::check::unit_type::{Measure, Operand, Scalar, UnitType};
use crate::syntax::{ExprId, Name, Operator};
use crate::typing::Builtin;

pub fn builtin(solver: &mut Solver<'_>, expr: ExprId, builtin: Builtin, operands: &[Operand]) -> UnitType {
    match (builtin, operands) {
        (Builtin::Operator(Operator::Range), ends) => containers::range(solver, expr, ends.to_vec()),
        (Builtin::Operator(operator), [operand]) => operators::prefix(solver, expr, operator, operand),
        (Builtin::Operator(operator), [left, right]) => {
            operators::binary(solver, expr, operator, [left.clone(), right.clone()], Mixing::Forbidden)
        }
        (Builtin::Pow { is_swapped: false }, [base, exponent]) | (Builtin::Pow { .. }, [exponent, base]) => {
            arithmetic::binary(solver, expr, Operator::Power, [base.clone(), exponent.clone()])
        }
        (Builtin::Sqrt, [radicand]) => arithmetic::square_root(solver, expr, radicand),
        (Builtin::Row, [array, index]) => containers::lookup(solver, expr, array, &[Some(index.clone()), None]),
        (Builtin::Col, [array, index]) => containers::lookup(solver, expr, array, &[None, Some(index.clone())]),
        (Builtin::ReshapeLike, [shape, members]) if let Some(shape) = shape.ty.as_array() => {
            containers::reshape(solver, expr, shape.indices.clone(), members)
        }
        (Builtin::Reshape, [sets @ .., members]) => {
            inferred::match_generators(solver, sets, members.expr);
            let indices = sets.iter().map(|set| containers::index_set(solver, set)).collect();
            containers::reshape(solver, expr, indices, members)
        }
        _ => solver.unknown(expr, operands.iter().map(|operand| &operand.ty)),
    }
}

/// `C(x)` or `C^-1(e)`, for an enum defined as `C(S)`. It takes members of one set, and gives those of the other.
pub fn constructor(solver: &mut Solver<'_>, operand: &Operand, [takes, gives]: [Scalar; 2], set: ExprId) -> UnitType {
    let wanted = operand.ty.map_values(|_| takes.clone());
    solver.convert(&data::as_index(solver, operand), &wanted, Expected::Operand(set));
    operand.ty.map_values(|_| gives.clone())
}

/// A solver's own predicate, or a slip that MiniZinc will report.
pub fn undeclared(solver: &mut Solver<'_>, name: Name, operands: &[Operand]) -> UnitType {
    if operands.iter().any(|operand| operand.ty.has_error()) {
        return UnitType::Error;
    }
    operands.iter().for_each(|operand| solver.prefer_plain(operand.expr, &operand.ty));
    let mut with_units: Vec<&Operand> = operands.iter().collect();
    with_units.retain(|operand| solver.relations.numeric.has_units_as_number(&operand.ty));
    // The unit of an index set does not matter to it.
    with_units.retain(|operand| operand.ty.leaf().is_none_or(|leaf| leaf.measure.has_unit()));
    let is_mixed = |operand: &&Operand| operand.ty.leaf().is_some_and(|leaf| leaf.measure == Measure::Mixed);
    if let Some(operand) = with_units.first().copied().or_else(|| operands.iter().find(is_mixed)) {
        solver.report(FunctionProblem::NoSignature { name, argument: operand.expr });
    }
    UnitType::Unknown
}
