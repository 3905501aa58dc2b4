//! The values of constant expressions, as far as the model itself gives them.

use rustc_hash::FxHashMap;

use crate::program::Program;
use crate::source::Role;
use crate::stack::deeper;
use crate::syntax::{BindingKind, Expr, ExprId, FloatValue, Operator};
use crate::typing::Typing;

pub struct Constants<'a> {
    program: &'a Program,
    typing: &'a Typing,
    values: FxHashMap<ExprId, Option<f64>>,
}

impl<'a> Constants<'a> {
    pub fn new(program: &'a Program, typing: &'a Typing) -> Self {
        Self { program, typing, values: FxHashMap::default() }
    }

    /// The number, whatever its unit, and before any conversion.
    pub fn value(&mut self, expr: ExprId) -> Option<f64> {
        if let Some(&known) = self.values.get(&expr) {
            return known;
        }
        // A definition may go in a circle.
        self.values.insert(expr, None);
        let value = deeper(|| self.evaluate(expr)).filter(|value| value.is_finite());
        self.values.insert(expr, value);
        value
    }

    fn evaluate(&mut self, expr: ExprId) -> Option<f64> {
        let (program, tree) = (self.program, &self.program.tree);
        match tree[expr] {
            Expr::Call(ref call) if &tree.symbols[call.name.symbol] == "int2float" => {
                self.value(call.arguments.first()?.value)
            }
            Expr::Call(ref call) if &tree.symbols[call.name.symbol] == "pow" && call.arguments.len() == 2 => {
                Some(self.value(call.arguments[0].value)?.powf(self.value(call.arguments[1].value)?))
            }
            _ if self.typing.is_own_operator(expr) => None,
            Expr::Int(value) => Some(value? as f64),
            Expr::Float => {
                let FloatValue { digits, base, exponent } = FloatValue::of(program.text(expr))?;
                Some(digits as f64 * (base as f64).powi(exponent))
            }
            Expr::Name(_) => {
                let binding =
                    program.meaning(expr).filter(|&it| matches!(tree[it].kind, BindingKind::Declaration(_)))?;
                // What is data now may be another number in the next run.
                self.value(program.initialiser(binding).filter(|&it| program.role(tree.span(it)) != Role::Data)?)
            }
            Expr::Parenthesised(inner) | Expr::WithUnit { value: inner, .. } | Expr::Prefix(Operator::Plus, inner) => {
                self.value(inner)
            }
            Expr::Prefix(Operator::Minus, inner) => Some(-self.value(inner)?),
            Expr::Inverse(inner) => Some(self.value(inner)?.recip()),
            Expr::Binary(operator, left, right) => apply(operator, self.value(left)?, self.value(right)?),
            _ => None,
        }
    }
}

fn apply(operator: Operator, left: f64, right: f64) -> Option<f64> {
    Some(match operator {
        Operator::Plus => left + right,
        Operator::Minus => left - right,
        Operator::Times => left * right,
        Operator::Divide => left / right,
        Operator::Div => (left / right).trunc(),
        Operator::Power => left.powf(right),
        _ => return None,
    })
}
