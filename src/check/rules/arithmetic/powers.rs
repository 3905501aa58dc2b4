//! Powers and roots.

use super::number::{Number, Outcome, convert, difference, numbers, result, unless_bare};
use crate::check::annotations::exact_value;
use crate::check::problem::{ArithmeticProblem as Fault, Expected, Misuse, Problem};
use crate::check::solver::Solver;
use crate::check::unit_type::{Measure, Operand, Scalar, UnitType};
use crate::syntax::ExprId;
use crate::typing::Base;
use crate::units::{PowerTooLarge, Unit};

/// `^` and `pow`
pub fn power(solver: &mut Solver<'_>, expr: ExprId, operands: &[Operand; 2]) -> Outcome {
    if let Some(exponent) = whole_literal(solver, operands[1].expr) {
        return raise(solver, expr, &operands[0], i32::try_from(exponent).unwrap_or(i32::MAX));
    }
    let [mut base, mut exponent] = numbers(solver, expr, operands)?;
    for number in [&mut base, &mut exponent] {
        if !number.is_position() && solver.space().units.is_scale(&number.unit()) {
            number.value = to_float(solver, number, Unit::ONE)?;
        }
    }
    for number in [&base, &exponent] {
        if number.value.measure.has_unknown_unit() {
            solver.convert(&number.as_difference(), &UnitType::plain(Base::Float), Expected::Operand(expr));
        } else if number.value.measure.has_unit() {
            return Err(solver.report(Fault::PowerNeedsPlain { operand: number.expr, exponent: exponent.expr }));
        }
    }
    Ok(result(solver, expr, &[&base.value, &exponent.value], unless_bare(&[&base, &exponent], Unit::ONE), None))
}

/// `2` or `2.0`
fn whole_literal(solver: &Solver<'_>, expr: ExprId) -> Option<i128> {
    solver.tree.int_literal(expr).or_else(|| {
        solver.tree.literal(expr)?;
        let (whole, 1) = exact_value(solver.program, expr).ok()?.value.parts()? else { return None };
        Some(whole)
    })
}

pub fn raise(solver: &mut Solver<'_>, expr: ExprId, base: &Operand, exponent: i32) -> Outcome {
    let base = difference(solver, expr, base, Misuse::Raised)?;
    let unit = solver.space().units.multiplied(&Unit::ONE, &base.unit(), exponent);
    let unit = unit.map_err(|PowerTooLarge| solver.report(Problem::PowerTooLarge(solver.tree.span(expr))))?;
    Ok(result(solver, expr, &[&base.value], unless_bare(&[&base], unit), None))
}

pub fn halve_powers(solver: &mut Solver<'_>, expr: ExprId, radicand: &Operand) -> Outcome {
    let radicand = difference(solver, expr, radicand, Misuse::Radicand)?;
    let units = &solver.space().units;
    let unit = units.expanded(radicand.unit().simplest(), |_, power| power % 2 != 0);
    let unit = if unit.root(2).is_some() { unit } else { units.elementary(&unit).unwrap_or(unit) };
    if let Some(equations) = solver.relations.inference.gathering().filter(|_| unit.has_unknowns()) {
        let root = Unit::from(equations.fresh());
        to_float(solver, &radicand, root.pow(2).unwrap_or_default())?;
        return Ok(Scalar::new(Base::Float, Measure::Amount(root)));
    }
    let root = unit.root(2).ok_or_else(|| solver.report(Fault::OddPower(radicand.expr)))?;
    if unit != radicand.unit() {
        to_float(solver, &radicand, unit)?;
    }
    Ok(Scalar::new(Base::Float, unless_bare(&[&radicand], root)))
}

fn to_float(solver: &mut Solver<'_>, number: &Number, unit: Unit) -> Outcome {
    let float =
        Scalar { is_floated: number.value.base.is_int(), ..Scalar::new(number.value.base, Measure::Amount(unit)) };
    convert(solver, number, float)
}
