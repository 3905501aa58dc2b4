//! Finds the constants by which a model converts by hand. A fix that kept one would apply the factor twice.

use crate::explain::Explainer;
use crate::explain::flow::SEARCHED;
use crate::syntax::{Expr, ExprId, Operator};
use crate::units::Unit;

/// How deep a constant is followed through operators and names.
const DEEPEST: usize = 6;
/// `0.01667` is taken for 1/60.
const TOLERANCE: f64 = 0.01;

impl Explainer<'_> {
    /// What is left to convert to `to`: the `s` of `s div 60 div 60` for hours, and an expression without such a factor
    /// as it is. `None` if the factor lies too deep to be taken out, as in `a div 60 + b div 60`.
    pub(in crate::explain) fn without_hand_factor(&self, expr: ExprId, to: &Unit) -> Option<ExprId> {
        let factor = self.measure_of(expr).unit().and_then(|from| self.space.units.conversion(from, to));
        let Some((up, down)) = factor.and_then(|factor| factor.fraction()) else { return Some(expr) };
        let factor = up as f64 / down as f64;

        let (mut rest, mut scale) = (expr, 1.0);
        while let Some((operand, by)) = self.scaling(rest) {
            (rest, scale) = (operand, scale * by);
            if is_close(scale, factor) {
                return Some(rest);
            }
        }
        let is_hand_factor = |scale: f64| is_close(scale, factor) || is_close(scale, factor.recip());
        (!self.scales_within(expr).into_iter().any(is_hand_factor)).then_some(expr)
    }

    pub(super) fn has_constant_factor(&self, expr: ExprId) -> bool {
        !self.scales_within(expr).is_empty()
    }

    /// Each constant factor in a value, alone and times those around it.
    fn scales_within(&self, expr: ExprId) -> Vec<f64> {
        let (mut pending, mut scales) = (vec![(expr, 1.0)], Vec::new());
        for _ in 0..SEARCHED {
            let Some((part, outer)) = pending.pop() else { break };
            if let Some((operand, by)) = self.scaling(part) {
                scales.extend([by, outer * by]);
                pending.push((operand, outer * by));
            } else {
                let initialiser = self.program.meaning(part).and_then(|binding| self.program.initialiser(binding));
                pending.extend(self.value_parts(part).into_iter().chain(initialiser).map(|inner| (inner, outer)));
            }
        }
        scales
    }

    /// The operand that an expression multiplies by a constant, and that constant.
    fn scaling(&self, expr: ExprId) -> Option<(ExprId, f64)> {
        let constant = |operand: ExprId| self.constant(operand, DEEPEST);
        match self.tree[self.tree.without_parentheses(expr)] {
            Expr::Binary(Operator::Div | Operator::Divide, left, right) => Some((left, constant(right)?.recip())),
            Expr::Binary(Operator::Times, left, right) if let Some(by) = constant(right) => Some((left, by)),
            Expr::Binary(Operator::Times, left, right) => Some((right, constant(left)?)),
            _ => None,
        }
    }

    /// The value of a plain number that is written in the model.
    fn constant(&self, expr: ExprId, depth: usize) -> Option<f64> {
        let inner = |part: ExprId| self.constant(part, depth.checked_sub(1)?);
        match self.tree[expr] {
            _ if self.type_of(expr).has_units() => None,
            Expr::Int(value) => Some(value? as f64),
            Expr::Float => self.program.text(expr).parse().ok(),
            Expr::Parenthesised(part) => inner(part),
            Expr::Name(_) => inner(self.program.initialiser(self.program.meaning(expr)?)?),
            Expr::Binary(Operator::Times, left, right) => Some(inner(left)? * inner(right)?),
            Expr::Binary(Operator::Div | Operator::Divide, left, right) => Some(inner(left)? / inner(right)?),
            Expr::Binary(Operator::Power, left, right) => Some(inner(left)?.powf(inner(right)?)),
            _ => None,
        }
    }
}

fn is_close(a: f64, b: f64) -> bool {
    (a / b - 1.0).abs() < TOLERANCE
}
