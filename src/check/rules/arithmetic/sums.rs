//! `+`, `-` and `mod`, on differences and on positions.

use super::number::{Number, Outcome, counts_when_absent, numbers, require_difference, result};
use crate::check::conversion::Scale;
use crate::check::problem::{ArithmeticProblem as Fault, Clash, Expected, Misuse};
use crate::check::rules::data::is_data;
use crate::check::rules::identities;
use crate::check::solver::Solver;
use crate::check::space::Mixing;
use crate::check::unit_type::{Measure, Operand, Origin, Scalar, UnitType};
use crate::check::unknowns::OriginEquation;
use crate::syntax::{ExprId, Operator};
use crate::units::Unit;

pub fn sum(solver: &mut Solver<'_>, expr: ExprId, operator: Operator, mut operands: [Operand; 2]) -> Outcome {
    if let [Some(left), Some(right)] = operands.each_ref().map(|operand| operand.ty.leaf())
        && left.measure != right.measure
    {
        operands = operands.map(|it| Operand { expr: it.expr, ty: solver.space().without_per_item(it.ty, &Unit::ONE) });
    }
    let [left, right] = numbers(solver, expr, &operands)?;
    let origin = origin_of_sum(solver, expr, operator, &left, &right)?;
    let common = if involves_origin(solver, [&left, &right]) {
        meet_with_origins(solver, expr, [&left, &right])
    } else {
        // What is left of an area after dividing it by a length is an area.
        let divides = operator == Operator::Mod && is_proper_part(solver, &right.unit(), &left.unit());
        let other = if divides { right.in_measure(left.value.measure.clone()) } else { right.as_difference() };
        solver.meet(&[left.as_difference(), other], Mixing::Forbidden)
    };
    let UnitType::Scalar(common) = common else {
        return despite_bare_number(solver, expr, [&left, &right]).ok_or(UnitType::Error);
    };
    if operator == Operator::Mod && common.is_floated {
        return Err(solver.report_clash(Clash::FloatForInt, expr, Expected::Operand(expr)));
    }
    if operator == Operator::Minus && right.is_position() {
        identities::note(solver, expr, operator, [&left.value, &right.value], &common);
    }
    let [left_bound, right_bound] =
        [left, right].map(|it| solver.relations.magnitude_in(&it.value, &common.measure).bound);
    let bound = left_bound.zip(right_bound).map(|(left, right)| left.saturating_add(right));
    let measure = match common.measure.with_origin(origin) {
        Measure::Amount(unit) => Measure::Amount(step_of(solver, unit)),
        other => other,
    };
    Ok(result(solver, expr, &[&common], measure, bound))
}

fn is_proper_part(solver: &Solver<'_>, part: &Unit, whole: &Unit) -> bool {
    part.divides(whole) && !whole.is_left_over() && solver.space().units.conversion(part, whole).is_none()
}

/// Two positions in `celsius` differ by so many `kelvin`.
fn step_of(solver: &Solver<'_>, unit: Unit) -> Unit {
    let units = &solver.space().units;
    if !units.has_origin(&unit) {
        return unit;
    }
    let step = units.without_origin(&unit);
    if units.conversion(&unit, &step).is_some_and(|factor| factor.fraction() == Some((1, 1))) { step } else { unit }
}

fn involves_origin(solver: &Solver<'_>, operands: [&Number; 2]) -> bool {
    let (units, [left, right]) = (&solver.space().units, operands);
    operands.iter().any(|it| it.is_position() && (units.has_origin(&left.unit()) || units.has_origin(&right.unit())))
        && units.conversion(&left.unit(), &right.unit()).is_some()
}

/// Positions take their offsets. One that a difference moves stays in its unit, unless an int would not be whole.
fn meet_with_origins(solver: &mut Solver<'_>, sum: ExprId, operands: [&Number; 2]) -> UnitType {
    let [position, other] = if operands[0].is_position() { operands } else { [operands[1], operands[0]] };
    let (own, others) = (position.unit(), other.unit());
    let in_floats = operands.iter().any(|it| it.value.is_float());
    let is_whole = solver.space().units.conversion(&others, &own).is_some_and(|factor| !factor.needs_rounding());
    let stays = !other.is_position() && (in_floats || is_whole);
    let unit = if stays { None } else { solver.relations.meet(&own, &others, Origin::Position, in_floats) };
    let unit = unit.unwrap_or(own);

    let [first, second] =
        operands.map(|it| solver.relations.rescaled(&it.value, &it.value.measure.in_unit(unit.clone())));
    let base = first.base.join(second.base);
    let is_floated = base.is_int() && (first.is_floated || second.is_floated);
    let common = Scalar { is_floated, ..Scalar::new(base, Measure::Amount(unit.clone())) };
    for operand in operands {
        let (from, to) = (&operand.value.measure, operand.value.measure.in_unit(unit.clone()));
        if solver.relations.scale(from, &to).is_some_and(Scale::has_offset) && counts_when_absent(solver, sum, operand)
        {
            return solver.report(Fault::MayBeAbsent(operand.expr));
        }
        let to = UnitType::Scalar(common.with_measure(to));
        if !solver.convert(&operand.in_measure(from.clone()), &to, Expected::Operand(position.expr)) {
            return UnitType::Error;
        }
    }
    UnitType::Scalar(common)
}

/// A sum whose one fault is a bare number keeps its unit, so that the next bare number is reported in the same run.
fn despite_bare_number(solver: &Solver<'_>, expr: ExprId, [left, right]: [&Number; 2]) -> Option<Scalar> {
    let is_bare = |it: &Number| it.value.measure.is_plain() && is_data(solver.tree, &solver.types, it.expr);
    let with_unit = match (left.value.measure.has_unit(), right.value.measure.has_unit()) {
        (true, false) if is_bare(right) => left,
        (false, true) if is_bare(left) => right,
        _ => return None,
    };
    Some(result(solver, expr, &[&with_unit.value], with_unit.value.measure.clone(), None))
}

/// With 1 for a position and 0 for a difference, origins add and subtract as the numbers do.
fn origin_of_sum(
    solver: &mut Solver<'_>,
    expr: ExprId,
    operator: Operator,
    left: &Number,
    right: &Number,
) -> Outcome<Origin> {
    if operator == Operator::Mod {
        require_difference(solver, left, Misuse::Dividend)?;
        require_difference(solver, right, Misuse::Divisor)?;
        return Ok(Origin::Difference);
    }
    let (mut first, second) = (left.value.measure.origin(), right.value.measure.origin());
    if operator == Operator::Minus && left.value.measure == Measure::Bare && right.value.measure.has_unit() {
        let open = solver.relations.inference.origin_of(left.expr);
        first = if second == Origin::Position { second } else { open };
    }
    match (first, operator, second, solver.relations.inference.gathering()) {
        (_, _, Origin::Difference, _) => Ok(first),
        (Origin::Difference, Operator::Plus, ..) => Ok(second),
        (Origin::Position, Operator::Minus, Origin::Position, _) => Ok(Origin::Difference),
        (.., Some(equations)) => {
            let (sum, sign) = (Origin::Unknown(equations.fresh()), if operator == Operator::Plus { 1 } else { -1 });
            equations.origins.push(OriginEquation { terms: vec![(first, 1), (second, sign), (sum, -1)], site: expr });
            Ok(sum)
        }
        (_, Operator::Plus, ..) => Err(solver.report(Fault::PositionsAdded { left: left.expr, right: right.expr })),
        _ => Err(solver.report(Fault::PositionMisused(right.expr, Misuse::SubtractedFromDifference))),
    }
}
