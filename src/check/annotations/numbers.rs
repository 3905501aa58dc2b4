//! The exact value of arithmetic on literals, as a unit's factor and its origin are written.

use crate::program::Program;
use crate::stack::deeper;
use crate::syntax::{Expr, ExprId, FloatValue, Operator};
use crate::units::{Factor, Rational};

/// It may be of any sign. The error is the part that is no such arithmetic.
pub fn exact_value(program: &Program, expr: ExprId) -> Result<Factor, ExprId> {
    let value_of = |part: ExprId| deeper(|| exact_value(program, part));
    let negated = |number: Factor| Factor { value: number.value.negated(), ..number };
    let sum = |a: Factor, b: Factor| Factor { value: a.value.plus(b.value), is_float: a.is_float || b.is_float };
    Ok(match program.tree[expr] {
        Expr::Int(value) => value.map_or(Factor { value: Rational::TOO_LARGE, is_float: false }, Factor::int),
        Expr::Float => Factor { value: float_value(program.text(expr)).unwrap_or(Rational::TOO_LARGE), is_float: true },
        Expr::Parenthesised(inner) | Expr::Prefix(Operator::Plus, inner) => value_of(inner)?,
        Expr::Prefix(Operator::Minus, inner) => negated(value_of(inner)?),
        Expr::Binary(Operator::Plus, left, right) => sum(value_of(left)?, value_of(right)?),
        Expr::Binary(Operator::Minus, left, right) => sum(value_of(left)?, negated(value_of(right)?)),
        Expr::Binary(Operator::Times, left, right) => value_of(left)?.times(value_of(right)?),
        Expr::Binary(Operator::Divide, left, right) => value_of(left)?.times(reciprocal(value_of(right)?, right)?),
        Expr::Inverse(base) => reciprocal(value_of(base)?, base)?,
        Expr::Binary(Operator::Power, base, exponent) => {
            let Some((power, 1)) = value_of(exponent)?.fraction() else { return Err(exponent) };
            let base = if power < 0 { reciprocal(value_of(base)?, base)? } else { value_of(base)? };
            base.pow(power.unsigned_abs().try_into().unwrap_or(i32::MAX))
        }
        _ => return Err(expr),
    })
}

fn reciprocal(number: Factor, written: ExprId) -> Result<Factor, ExprId> {
    if number.value == Rational::ZERO { Err(written) } else { Ok(number.pow(-1)) }
}

fn float_value(literal: &str) -> Option<Rational> {
    let FloatValue { digits, base, exponent } = FloatValue::of(literal)?;
    let scale = if digits == 0 { Rational::ONE } else { Rational::int(base.into()).pow(exponent) };
    Some(Rational::int(digits.try_into().ok()?).times(scale))
}
