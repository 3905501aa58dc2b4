//! Binary operators. Those that compute are in `arithmetic`.

use super::expressions::Mode;
use super::messages::Expected;
use super::relate::Blend;
use super::ty::Ty;
use super::{Checker, Operand};
use crate::syntax::{Expr, ExprId, Operator};

/// The mode of an operator's operands, given its own.
fn operand_mode(operator: Operator, mode: Mode) -> Mode {
    match operator {
        Operator::Times | Operator::Divide | Operator::Div => Mode::Factor,
        Operator::Plus | Operator::Minus if mode == Mode::Factor => mode,
        Operator::Concatenation => mode.passed_on(),
        _ => Mode::Value,
    }
}

impl Checker<'_> {
    /// Operators nest to the left as deep as a chain is long, so that side is walked by a loop.
    pub(super) fn chain(&mut self, outermost: ExprId, mut mode: Mode) -> Ty {
        let (mut links, mut first) = (Vec::new(), outermost);
        while let Expr::Binary(operator, left, right) = self.tree[first] {
            links.push((first, mode, operator, right));
            (first, mode) = (left, operand_mode(operator, mode));
        }
        let mut left = self.infer_operand(first, mode);
        while let Some((expr, mode, operator, right)) = links.pop() {
            let right = self.infer_operand(right, operand_mode(operator, mode));
            let outwards = std::iter::once(expr).chain(links.iter().rev().map(|link| link.0));
            let refused = match operator {
                _ if matches!(left.ty, Ty::Error) => None,
                Operator::Power => self.refuse_power_after_unit(expr, left.expr),
                _ => self.refuse_unit_as_operand(left.expr, outwards),
            };
            let operands = [left, right];
            let ty = refused.or_else(|| self.own_operator(expr, &operands));
            let ty = ty.unwrap_or_else(|| self.binary(expr, operator, operands, mode));
            left = Operand { expr, ty: self.conclude(expr, ty, mode) };
        }
        left.ty
    }

    pub(super) fn binary(&mut self, expr: ExprId, operator: Operator, operands: [Operand; 2], mode: Mode) -> Ty {
        let is_var = operands.iter().any(|operand| operand.ty.is_var());
        match operator {
            Operator::Logic | Operator::Not => {}
            Operator::Comparison => drop(self.meet(&operands, Blend::Meet)),
            Operator::In => self.membership(expr, operands),
            Operator::SetAlgebra => return self.meet(&operands, Blend::Meet),
            Operator::Default => return self.meet(&operands, Blend::Meet).with_opt(operands[1].ty.is_opt()),
            Operator::Range => return self.range(expr, operands.into()),
            Operator::Concatenation => return self.concatenation(expr, operands, mode.blend()),
            Operator::Power => return self.power(expr, &operands),
            Operator::Plus | Operator::Minus | Operator::Mod => return self.sum(expr, operator, operands),
            Operator::Times | Operator::Divide | Operator::Div => return self.product(expr, operator, operands),
        }
        Ty::boolean(is_var)
    }

    fn membership(&mut self, expr: ExprId, [value, collection]: [Operand; 2]) {
        let Some(array) = collection.ty.as_array() else {
            return drop(self.unknown(expr, [&value.ty, &collection.ty]));
        };
        let member = match self.whole(&array, Blend::Meet) {
            Ok(ty) => Operand { expr: collection.expr, ty },
            Err(it) => return drop(self.report_clash(it.into(), collection.expr, Expected::Operand(value.expr))),
        };
        let common = self.common_type(&[value.clone(), member], Blend::Meet);
        let wanted = match (&collection.ty, &common) {
            (Ty::Set(_), Ty::Scalar(member)) => Ty::Set(member.clone()),
            _ => Ty::array(array.indices.clone(), common.clone()),
        };
        if self.convert(&value, &common, Expected::Operand(collection.expr)) {
            self.convert(&collection, &wanted, Expected::Operand(value.expr));
        }
    }
}
