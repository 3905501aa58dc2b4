//! Expressions made only of literals, which are read in whatever unit is wanted.

use crate::check::solver::Solver;
use crate::check::unit_type::{Operand, Place, UnitType};
use crate::syntax::{Expr, ExprId, Field, Operator, Tree};
use crate::typing::{Base, Builtin};

/// `types` are those of the expressions, of which this one has been checked.
pub fn is_data(tree: &Tree, types: &[UnitType], expr: ExprId) -> bool {
    is_data_for(tree, types, expr, &UnitType::Unknown)
}

/// A record may hold names and other values among its literals, in the fields that are `wanted` without a unit.
pub fn is_data_for(tree: &Tree, types: &[UnitType], expr: ExprId, wanted: &UnitType) -> bool {
    let has_numbers =
        |it: ExprId| types[it.index()].any_scalar(|scalar, _| matches!(scalar.base, Base::Int | Base::Float));
    let mut pending = vec![(expr, wanted)];
    while let Some((expr, wanted)) = pending.pop() {
        let mut each = |parts: &[ExprId]| pending.extend(parts.iter().map(|&part| (part, wanted)));
        match &tree[expr] {
            Expr::Int(_) | Expr::Float | Expr::Infinity | Expr::Bool | Expr::Absent | Expr::Anonymous => {}
            &(Expr::Parenthesised(inner)
            | Expr::Prefix(_, inner)
            | Expr::Inverse(inner)
            | Expr::Annotated { value: inner, .. }) => each(&[inner]),
            &Expr::Binary(operator, left, right) if operator != Operator::Comparison => each(&[left, right]),
            Expr::Range(..) | Expr::Set(_) => each(&tree.children(expr)),
            Expr::Array(array) => each(&array.members),
            Expr::Fields(fields) => {
                let fields = fields.iter().map(|&(field, value)| (value, field_of(wanted, field)));
                pending.extend(fields.filter(|&(value, wanted)| has_numbers(value) || has_values_with_units(wanted)));
            }
            Expr::Call(call) if Builtin::is_reshaping(&tree.symbols[call.name.symbol]) => {
                pending.extend(call.arguments.last().map(|argument| (argument.value, wanted)));
            }
            _ => return false,
        }
    }
    true
}

/// Of a record, or of those in an array.
fn field_of(mut ty: &UnitType, field: Field) -> &UnitType {
    while let UnitType::Array(array) = ty {
        ty = &array.element;
    }
    let UnitType::Fields(fields) = ty else { return &UnitType::Unknown };
    fields.get(field).unwrap_or(&UnitType::Unknown)
}

fn has_values_with_units(ty: &UnitType) -> bool {
    ty.any_scalar(|scalar, place| place == Place::Value && scalar.measure.has_unit())
}

/// A literal index takes the unit of the index set.
pub fn as_index(solver: &Solver<'_>, index: &Operand) -> Operand {
    let is_literal = is_data(solver.tree, &solver.types, index.expr);
    Operand { expr: index.expr, ty: if is_literal { index.ty.as_data() } else { index.ty.clone() } }
}
