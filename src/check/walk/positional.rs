//! The constraints that compare arrays position by position, so that one array may hold several units.

use super::Walker;
use super::usage::Usage;
use crate::check::space::Mixing;
use crate::check::unit_type::{Measure, Operand, UnitType};
use crate::syntax::{ArrayLiteral, Call, Expr, ExprId, Operator, Tree};
use crate::typing::Base;

/// A stretch of an array that is written with `++`.
#[derive(Clone, Copy)]
enum Position {
    Member(ExprId),
    /// All that follows the members.
    Rest(ExprId),
}

impl<'a> Walker<'_, 'a> {
    /// `None` leaves the call to its signature.
    pub(super) fn compare_by_position(&mut self, expr: ExprId, call: &Call) -> Option<UnitType> {
        let name = &self.tree.symbols[call.name.symbol];
        if self.program.has_own_function(call.name.symbol) || call.arguments.iter().any(|it| it.name.is_some()) {
            return None;
        }
        let groups = match call.arguments[..] {
            [row, table] if name == "table" => return Some(self.table(expr, call, row.value, table.value)),
            [matrix] if name.starts_with("lex_chain") => {
                let literal = array_literal(self.tree, matrix.value).filter(|literal| literal.keys.len() == 2)?;
                literal.members.chunks(literal.row_length.max(1)).map(<[ExprId]>::to_vec).collect()
            }
            [left, right] if name.starts_with("lex_") || name == "warm_start" => {
                pairs(self.tree, left.value, right.value)?
            }
            _ => return None,
        };
        self.compared.extend(groups.iter().flatten());
        self.check_all(call.arguments.iter().map(|argument| argument.value), Usage::Shown);
        for group in groups {
            let group: Vec<Operand> = group.into_iter().map(|part| self.solver.operand(part)).collect();
            self.solver.meet(&group, Mixing::Forbidden);
        }
        Some(UnitType::plain(if name == "warm_start" { Base::Ann } else { Base::Bool }))
    }

    /// A table without units is data, read in the unit of each column.
    fn table(&mut self, expr: ExprId, call: &Call, row: ExprId, table: ExprId) -> UnitType {
        let table = self.operand(table, Usage::Value);
        let is_data = table.ty.leaf().is_some_and(|cell| cell.measure.is_plain() || cell.measure == Measure::Free);
        if is_data || table.ty.has_error() {
            self.check(row, Usage::Shown);
            return UnitType::plain(Base::Bool);
        }
        let row = self.operand(row, Usage::Value);
        let overloads = self.typing.callee(expr).map(|callee| self.overloads(callee)).unwrap_or_default();
        self.apply_callee(expr, call, overloads, &[row, table])
    }
}

fn array_literal(tree: &Tree, expr: ExprId) -> Option<&ArrayLiteral> {
    if let Expr::Array(literal) = &tree[tree.without_parentheses(expr)] { Some(literal) } else { None }
}

/// The parts of two arrays that stand at the same positions, if both are written alike.
fn pairs(tree: &Tree, left: ExprId, right: ExprId) -> Option<Vec<Vec<ExprId>>> {
    let pair = |pair| match pair {
        (Position::Member(a), Position::Member(b)) | (Position::Rest(a), Position::Rest(b)) => Some(vec![a, b]),
        _ => None,
    };
    positions(tree, left)?.into_iter().zip(positions(tree, right)?).map(pair).collect()
}

/// `None` unless the array is literals, with perhaps one other array at the end.
fn positions(tree: &Tree, array: ExprId) -> Option<Vec<Position>> {
    let (mut parts, mut first) = (Vec::new(), tree.without_parentheses(array));
    while let Expr::Binary(Operator::Concatenation, left, right) = tree[first] {
        parts.push(right);
        first = tree.without_parentheses(left);
    }
    parts.push(first);
    let mut positions = Vec::new();
    while let Some(part) = parts.pop() {
        match array_literal(tree, part) {
            Some(literal) => positions.extend(literal.members.iter().copied().map(Position::Member)),
            None if parts.is_empty() && !positions.is_empty() => positions.push(Position::Rest(part)),
            None => return None,
        }
    }
    Some(positions)
}
