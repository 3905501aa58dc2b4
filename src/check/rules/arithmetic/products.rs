//! `*`, `/` and `div`. The result may be in a leftover unit, which `scales` then simplifies.

use super::number::{Number, Outcome, convert, counts_when_absent, numbers, require_difference, result, unless_bare};
use crate::check::conversion::{Conversion, Scale};
use crate::check::problem::{ArithmeticProblem as Fault, Clash, ConversionProblem, Expected, Misuse, Problem};
use crate::check::rules::identities;
use crate::check::solver::Solver;
use crate::check::unit_type::{Measure, Operand, Scalar, UnitType};
use crate::syntax::{ExprId, Operator};
use crate::units::{PowerTooLarge, Unit};

pub fn product(solver: &mut Solver<'_>, expr: ExprId, operator: Operator, [left, mut right]: [Operand; 2]) -> Outcome {
    if operator != Operator::Times {
        let dividend = left.ty.leaf().and_then(|dividend| dividend.measure.unit()).cloned().unwrap_or_default();
        right.ty = solver.space().without_per_item(right.ty, &dividend);
    }
    let [left, right] = numbers(solver, expr, &[left, right])?;
    require_difference(solver, &left, Misuse::Factor)?;
    require_difference(solver, &right, Misuse::Factor)?;
    let exponent = if operator == Operator::Times { 1 } else { -1 };
    let product = solver.space().units.product(&left.unit(), &right.unit(), exponent);
    let product = product.map_err(|PowerTooLarge| solver.report(Problem::PowerTooLarge(solver.tree.span(expr))))?;
    let (a, b) = (downcast(solver, &left, product.left)?, downcast(solver, &right, product.right)?);
    let bound = match operator {
        Operator::Times => a.bound.zip(b.bound).map(|(a, b)| a.saturating_mul(b)),
        _ => a.bound,
    };
    let mut value = result(solver, expr, &[&a, &b], unless_bare(&[&left, &right], product.unit), bound);
    if operator == Operator::Div {
        value = simplify_before_dividing(solver, expr, [&left, &right], &value)?;
    }
    identities::note(solver, expr, operator, [&left.value, &right.value], &value);
    Ok(value)
}

/// `div` rounds, so a leftover scale must go into its operands: `1@km div 500@m` is `1000 div 500`.
fn simplify_before_dividing(
    solver: &mut Solver<'_>,
    expr: ExprId,
    operands: [&Number; 2],
    quotient: &Scalar,
) -> Outcome {
    let unit = quotient.measure.unit().filter(|unit| unit.is_left_over());
    let simplest = unit.map_or(quotient.measure.clone(), |unit| Measure::Amount(unit.simplest().clone()));
    let simplified = solver.relations.rescaled(quotient, &simplest);
    if simplified.is_floated {
        return Err(solver.report_clash(Clash::FloatForInt, expr, Expected::Operand(expr)));
    }
    let Some((unit, scale)) = unit.zip(solver.relations.scale(&quotient.measure, &simplest)) else {
        return Ok(quotient.clone());
    };
    let (up, down) = scale.factor.fraction().ok_or_else(|| solver.report(ConversionProblem::FactorTooLarge(expr)))?;
    for (operand, factor) in operands.into_iter().zip([up, down]).filter(|&(_, factor)| factor != 1) {
        if counts_when_absent(solver, expr, operand) {
            return Err(solver.report(Fault::MayBeAbsent(operand.expr)));
        }
        if !solver.apply(operand.expr, &UnitType::Unknown, Conversion::Number(Scale::whole(factor.unsigned_abs()))) {
            return Err(UnitType::Error);
        }
    }
    solver.relations.note_conversion(unit, unit.simplest());
    solver.rewrites.simplified.push((expr, unit.clone()));
    Ok(simplified)
}

fn downcast(solver: &mut Solver<'_>, number: &Number, unit: Unit) -> Outcome {
    let scaled = solver.relations.rescaled(&number.value, &Measure::Amount(unit.clone()));
    if unit == number.unit() { Ok(number.value.clone()) } else { convert(solver, number, scaled) }
}
