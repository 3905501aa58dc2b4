//! The constraints that compare arrays position by position, so that one array may hold several units.

use crate::check::expressions::Mode;
use crate::check::relate::Blend;
use crate::check::ty::{Base, Measure, Ty};
use crate::check::{Checker, Operand};
use crate::syntax::{ArrayLiteral, Call, Expr, ExprId, Operator};

/// A stretch of an array that is written with `++`.
#[derive(Clone, Copy)]
enum Position {
    Member(ExprId),
    /// All that follows the members.
    Rest(ExprId),
}

impl<'a> Checker<'a> {
    /// `None` leaves the call to its signature.
    pub(super) fn compares_by_position(&mut self, expr: ExprId, call: &'a Call) -> Option<Ty> {
        let name = &self.tree.symbols[call.name.symbol];
        let arguments: Vec<ExprId> = call.arguments.iter().filter(|it| it.name.is_none()).map(|it| it.value).collect();
        match arguments[..] {
            _ if arguments.len() != call.arguments.len() => None,
            [row, table] if name == "table" => Some(self.table(expr, call, row, table)),
            [matrix] if name.starts_with("lex_chain") => {
                let literal = self.array_in_place(matrix).filter(|literal| literal.keys.len() == 2)?;
                let rows: Vec<Vec<ExprId>> =
                    literal.members.chunks(literal.row_length.max(1)).map(<[ExprId]>::to_vec).collect();
                Some(self.meet_each(&arguments, rows))
            }
            [left, right] if name.starts_with("lex_") || name == "warm_start" => {
                let pairs = self.positions(left)?.into_iter().zip(self.positions(right)?).map(|pair| match pair {
                    (Position::Member(a), Position::Member(b)) | (Position::Rest(a), Position::Rest(b)) => {
                        Some(vec![a, b])
                    }
                    _ => None,
                });
                let pairs = pairs.collect::<Option<_>>()?;
                let constraint = self.meet_each(&arguments, pairs);
                Some(if name == "warm_start" { Ty::plain(Base::Ann) } else { constraint })
            }
            _ => None,
        }
    }

    fn array_in_place(&self, expr: ExprId) -> Option<&'a ArrayLiteral> {
        let tree = self.tree;
        if let Expr::Array(literal) = &tree[tree.without_parentheses(expr)] { Some(literal) } else { None }
    }

    /// `None` unless the array is literals, with perhaps one other array at the end.
    fn positions(&self, array: ExprId) -> Option<Vec<Position>> {
        let (mut parts, mut first) = (Vec::new(), self.tree.without_parentheses(array));
        while let Expr::Binary(Operator::Concatenation, left, right) = self.tree[first] {
            parts.push(right);
            first = self.tree.without_parentheses(left);
        }
        parts.push(first);
        let mut positions = Vec::new();
        while let Some(part) = parts.pop() {
            match self.array_in_place(part) {
                Some(literal) => positions.extend(literal.members.iter().copied().map(Position::Member)),
                None if parts.is_empty() && !positions.is_empty() => positions.push(Position::Rest(part)),
                None => return None,
            }
        }
        Some(positions)
    }

    /// Infers arrays that mix units, and then lets each group of their parts meet.
    fn meet_each(&mut self, arrays: &[ExprId], groups: Vec<Vec<ExprId>>) -> Ty {
        self.compared.extend(groups.iter().flatten());
        let arrays = self.infer_operands(arrays, Mode::Shown);
        for group in groups {
            let group: Vec<Operand> = group.into_iter().map(|part| self.operand(part)).collect();
            self.meet(&group, Blend::Meet);
        }
        Ty::boolean(arrays.iter().any(|array| array.ty.is_var()))
    }

    /// A table without units is data, read in the unit of each column.
    fn table(&mut self, expr: ExprId, call: &Call, row: ExprId, table: ExprId) -> Ty {
        let table = self.infer_operand(table, Mode::Value);
        if !table.ty.leaf().is_some_and(|cell| cell.measure.is_plain() || cell.measure == Measure::Free)
            && !table.ty.has_error()
        {
            let row = self.infer_operand(row, Mode::Value);
            return self.call_with(expr, call, vec![(None, row), (None, table)]);
        }
        Ty::boolean(self.infer_in(row, Mode::Shown).is_var())
    }
}
