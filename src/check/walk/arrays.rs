//! Visits an array literal.

use super::Walker;
use super::usage::Usage;
use crate::check::rules::containers;
use crate::check::unit_type::{Measure, Operand, Scalar, UnitType};
use crate::syntax::{ArrayLiteral, Expr, ExprId, Operator};

impl Walker<'_, '_> {
    pub(super) fn array_literal(&mut self, literal: &ArrayLiteral, usage: Usage) -> UnitType {
        let indices = literal.keys.iter().flat_map(|keys| self.written_indices(keys)).collect();
        let mut members = if literal.members.iter().all(|&member| self.is_number(member)) {
            self.widest_numbers(&literal.members)
        } else {
            self.operands(&literal.members, usage.of_members())
        };
        if usage == Usage::Counts {
            members.iter_mut().for_each(|member| member.ty = self.solver.space().as_coarse_counts(&member.ty));
        }
        UnitType::array(indices, self.meet_as(&members, usage))
    }

    fn is_number(&self, expr: ExprId) -> bool {
        let magnitude = match self.tree[expr] {
            Expr::Prefix(Operator::Minus, operand) if !self.typing.is_own_operator(expr) => operand,
            _ => expr,
        };
        matches!(self.tree[magnitude], Expr::Int(_) | Expr::Float)
    }

    /// Checks numbers, and keeps those that widen their common type: the 3, 7 and 2.5 of `[3, 1, 7, 0, 2.5]`.
    /// The others need not meet, since numbers never convert among themselves. A table has millions.
    fn widest_numbers(&mut self, numbers: &[ExprId]) -> Vec<Operand> {
        let mut widest: Vec<Operand> = Vec::new();
        for &expr in numbers {
            let number = self.operand(expr, Usage::Value);
            if !widest.last().is_some_and(|kept| covers(&kept.ty, &number.ty)) {
                widest.push(number);
            }
        }
        widest
    }

    pub(super) fn written_indices(&mut self, keys: &[ExprId]) -> Vec<Scalar> {
        let keys = self.operands(keys, Usage::Value);
        containers::written_indices(self.solver, &keys)
    }
}

fn covers(wide: &UnitType, narrow: &UnitType) -> bool {
    let (UnitType::Scalar(wide), UnitType::Scalar(narrow)) = (wide, narrow) else { return false };
    let is_within_bound = wide.bound.is_none_or(|limit| narrow.bound.is_some_and(|bound| bound <= limit));
    wide.base == narrow.base && is_within_bound && (narrow.measure == wide.measure || narrow.measure == Measure::Free)
}
