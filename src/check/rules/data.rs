//! Expressions made only of literals, which are read in whatever unit is wanted.

use crate::check::solver::Solver;
use crate::check::unit_type::{Operand, UnitType};
use crate::syntax::{Expr, ExprId, Operator, Tree};
use crate::typing::{Base, Builtin};

/// `types` are those of the expressions, of which this one has been checked.
pub fn is_data(tree: &Tree, types: &[UnitType], expr: ExprId) -> bool {
    let has_numbers =
        |it: &ExprId| types[it.index()].any_scalar(|scalar, _| matches!(scalar.base, Base::Int | Base::Float));
    let mut pending = vec![expr];
    while let Some(expr) = pending.pop() {
        match &tree[expr] {
            Expr::Int(_) | Expr::Float | Expr::Infinity | Expr::Bool | Expr::Absent | Expr::Anonymous => {}
            &(Expr::Parenthesised(inner)
            | Expr::Prefix(_, inner)
            | Expr::Inverse(inner)
            | Expr::Annotated { value: inner, .. }) => pending.push(inner),
            &Expr::Binary(operator, left, right) if operator != Operator::Comparison => pending.extend([left, right]),
            Expr::Range(low, high) => pending.extend(low.iter().chain(high)),
            Expr::Array(array) => pending.extend(&array.members),
            Expr::Set(members) => pending.extend(members),
            Expr::Fields(fields) => pending.extend(fields.iter().map(|&(_, value)| value).filter(has_numbers)),
            Expr::Call(call) if Builtin::is_reshaping(&tree.symbols[call.name.symbol]) => {
                pending.extend(call.arguments.last().map(|argument| argument.value));
            }
            _ => return false,
        }
    }
    true
}

/// A literal index takes the unit of the index set.
pub fn as_index(solver: &Solver<'_>, index: &Operand) -> Operand {
    let is_literal = is_data(solver.tree, &solver.types, index.expr);
    Operand { expr: index.expr, ty: if is_literal { index.ty.as_data() } else { index.ty.clone() } }
}
