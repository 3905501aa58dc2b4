//! Sends each operator to its rule, and has those of comparisons.

use super::{arithmetic, containers};
use crate::check::problem::Expected;
use crate::check::solver::Solver;
use crate::check::space::Mixing;
use crate::check::unit_type::{Operand, UnitType};
use crate::syntax::{ExprId, Operator};
use crate::typing::Base;

pub fn prefix(solver: &mut Solver<'_>, expr: ExprId, operator: Operator, operand: &Operand) -> UnitType {
    if operator == Operator::Not {
        UnitType::plain(Base::Bool)
    } else {
        arithmetic::sign(solver, expr, operator, operand)
    }
}

/// `mixing` is for the members of a `++`.
pub fn binary(
    solver: &mut Solver<'_>,
    expr: ExprId,
    operator: Operator,
    operands: [Operand; 2],
    mixing: Mixing,
) -> UnitType {
    match operator {
        Operator::Logic | Operator::Not => {}
        Operator::Comparison => drop(solver.meet(&operands, Mixing::Forbidden)),
        Operator::In => membership(solver, expr, operands),
        Operator::SetAlgebra | Operator::Default => return solver.meet(&operands, Mixing::Forbidden),
        Operator::Range => return containers::range(solver, expr, operands.into()),
        Operator::Concatenation => return containers::concatenation(solver, expr, operands, mixing),
        Operator::Plus
        | Operator::Minus
        | Operator::Mod
        | Operator::Times
        | Operator::Divide
        | Operator::Div
        | Operator::Power => return arithmetic::binary(solver, expr, operator, operands),
    }
    UnitType::plain(Base::Bool)
}

fn membership(solver: &mut Solver<'_>, expr: ExprId, [value, collection]: [Operand; 2]) {
    let Some(array) = collection.ty.as_array() else {
        return drop(solver.unknown(expr, [&value.ty, &collection.ty]));
    };
    let member = match solver.space().whole(&array, Mixing::Forbidden) {
        Ok(ty) => Operand { expr: collection.expr, ty },
        Err(cancelled) => return drop(solver.report_clash(cancelled, collection.expr, Expected::Operand(value.expr))),
    };
    let common = solver.common_type(&[value.clone(), member], Mixing::Forbidden);
    let wanted = match (&collection.ty, &common) {
        (UnitType::Set(_), UnitType::Scalar(member)) => UnitType::Set(member.clone()),
        _ => UnitType::array(array.indices.clone(), common.clone()),
    };
    if solver.convert(&value, &common, Expected::Operand(collection.expr)) {
        solver.convert(&collection, &wanted, Expected::Operand(value.expr));
    }
}
