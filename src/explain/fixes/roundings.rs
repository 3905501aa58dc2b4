//! Fixes that convert to a larger unit.

use crate::diagnostic::{Edit, Fix};
use crate::explain::Explainer;
use crate::syntax::{Expr, ExprId, Operator};
use crate::typing::{Base, Rounding};
use crate::units::Unit;

const FOR_FLOATS: &[(Rounding, &str)] = &[(Rounding::Float, "convert it")];
const FOR_INTS: &[(Rounding, &str)] =
    &[(Rounding::Floor, "round down"), (Rounding::Ceil, "round up"), (Rounding::Round, "round to the nearest")];

impl Explainer<'_> {
    pub(in crate::explain) fn roundings(&self, expr: ExprId, to: &Unit) -> Vec<Fix> {
        if self.is_float(expr) {
            return self.conversions(expr, to, FOR_FLOATS);
        }
        // In `rate * job@hour`, 30 minutes would become 0 hours, at any rate.
        if self.is_factor(expr) { Vec::new() } else { self.conversions(expr, to, FOR_INTS) }
    }

    /// Whether a value, perhaps with an `@`, is multiplied by something, or is a divisor.
    fn is_factor(&self, mut expr: ExprId) -> bool {
        while let Some(parent) = self.parent(expr) {
            match self.tree[parent] {
                Expr::Parenthesised(_) | Expr::WithUnit { .. } => expr = parent,
                Expr::Binary(Operator::Div | Operator::Divide, _, divisor) => return divisor == expr,
                Expr::Binary(operator, ..) => return operator == Operator::Times,
                _ => break,
            }
        }
        false
    }

    pub(in crate::explain) fn is_float(&self, expr: ExprId) -> bool {
        self.type_of(expr).leaf().is_some_and(|number| number.base == Base::Float)
    }

    /// A conversion takes the place of one by hand: `m div 60` becomes `floor(hour, m)`.
    fn conversions(&self, expr: ExprId, to: &Unit, ways: &[(Rounding, &str)]) -> Vec<Fix> {
        let Some(operand) = self.without_hand_factor(expr, to) else { return Vec::new() };
        let (whole, kept) = (self.tree.span(expr), self.tree.span(operand));
        let fix = |&(rounding, title): &(Rounding, &str)| {
            let call = format!("{}({}, ", rounding.name(), self.space.units.written(to));
            let title = format!("{title}: `{call}{})`", self.quoted(operand));
            Fix::new(title, [Edit::new(whole.before().to(kept.before()), call), Edit::new(kept.after().to(whole), ")")])
        };
        ways.iter().map(fix).collect()
    }
}
