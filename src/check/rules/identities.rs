//! Operations that change a unit and leave the number as it is. MiniZinc would keep them, so erasure takes them out.

use crate::check::solver::Solver;
use crate::check::unit_type::Scalar;
use crate::syntax::{Expr, ExprId, Operator};

/// Notes an operation with `1@U`, or the subtraction of `0@U`. Its operands have been converted by now.
pub fn note(solver: &mut Solver<'_>, expr: ExprId, operator: Operator, operands: [&Scalar; 2], result: &Scalar) {
    let (program, tree) = (solver.program, solver.tree);
    let Expr::Binary(_, left, right) = tree[expr] else { return };
    let identity = i64::from(operator != Operator::Minus);
    let is_identity = |operand: ExprId, number: &Scalar| {
        let Expr::WithUnit { value, .. } = tree[tree.without_parentheses(operand)] else { return false };
        let is_scaled = solver.rewrites.conversions.get(&operand).is_some_and(|it| identity == 1 || it.has_offset());
        program.is_literal(value, identity) && number.measure.has_unit() && !is_scaled
    };
    // `<> * 1` is 1, and a Boolean would not become a number.
    let divides = matches!(operator, Operator::Div | Operator::Divide);
    let stays = |operand: ExprId, number: &Scalar| {
        let keeps_type = number.base == result.base && number.is_floated == result.is_floated;
        keeps_type && (divides || !solver.typing.expr(operand).is_opt())
    };
    let (whole, first, second) = (tree.span(expr), tree.span(left), tree.span(right));
    let (removed, text) = match operator {
        _ if is_identity(right, operands[1]) && stays(left, operands[0]) => (right, first.after().to(whole)),
        Operator::Times if is_identity(left, operands[0]) && stays(right, operands[1]) => {
            (left, whole.to(second.before()))
        }
        _ => return,
    };
    // A weak operator makes its result optional.
    if !program.code(first.after().to(second.before())).starts_with('~') {
        solver.rewrites.identities.push(text);
        // An origin in a coarser unit has been downcast.
        solver.rewrites.conversions.remove(&removed);
    }
}
