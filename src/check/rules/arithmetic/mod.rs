//! Sums, products, powers and roots.

mod number;
mod powers;
mod products;
mod sums;

use self::number::{difference, numbers};
use self::powers::{halve_powers, power, raise};
use self::products::product;
use self::sums::sum;
use crate::check::problem::Misuse;
use crate::check::solver::Solver;
use crate::check::unit_type::{Operand, Scalar, UnitType};
use crate::syntax::{Expr, ExprId, Operator};

pub fn binary(solver: &mut Solver<'_>, expr: ExprId, operator: Operator, operands: [Operand; 2]) -> UnitType {
    let outcome = match operator {
        Operator::Power => power(solver, expr, &operands),
        Operator::Times | Operator::Divide | Operator::Div => product(solver, expr, operator, operands),
        _ => sum(solver, expr, operator, operands),
    };
    outcome.map_or_else(|failed| failed, UnitType::Scalar)
}

/// `+e` and `-e`
pub fn sign(solver: &mut Solver<'_>, expr: ExprId, operator: Operator, operand: &Operand) -> UnitType {
    // The sign of `-1@coord(cm)` belongs to the number.
    let tree = solver.tree;
    let is_literal = matches!(tree[operand.expr], Expr::WithUnit { value, .. } if tree.literal(value).is_some());
    let number = match operator {
        Operator::Minus if !is_literal => difference(solver, expr, operand, Misuse::Negated),
        _ => numbers(solver, expr, std::array::from_ref(operand)).map(|[number]| number),
    };
    number.map_or_else(|failed| failed, |it| UnitType::Scalar(Scalar { base: solver.base_of(expr), ..it.value }))
}

/// `e^-1`
pub fn inverse(solver: &mut Solver<'_>, expr: ExprId, base: &Operand) -> UnitType {
    raise(solver, expr, base, -1).map_or_else(|failed| failed, UnitType::Scalar)
}

pub fn square_root(solver: &mut Solver<'_>, expr: ExprId, radicand: &Operand) -> UnitType {
    halve_powers(solver, expr, radicand).map_or_else(|failed| failed, UnitType::Scalar)
}
