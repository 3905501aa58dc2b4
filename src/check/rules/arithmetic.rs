//! Sums, products, powers and roots.

use super::data::is_data;
use super::identities;
use crate::check::annotations::exact_value;
use crate::check::conversion::{Conversion, Scale};
use crate::check::problem::{ArithmeticProblem as Fault, Clash, ConversionProblem, Expected, Misuse, Problem};
use crate::check::solver::Solver;
use crate::check::space::Mixing;
use crate::check::unit_type::{Measure, Operand, Origin, Scalar, UnitType};
use crate::check::unknowns::OriginEquation;
use crate::syntax::{Expr, ExprId, Operator};
use crate::typing::Base;
use crate::units::{PowerTooLarge, Unit};

/// A rule that cannot go on gives the type of its expression as the error.
type Outcome<T = Scalar> = Result<T, UnitType>;

/// An operand of arithmetic.
#[derive(Clone, Debug)]
struct Number {
    expr: ExprId,
    value: Scalar,
}

impl Number {
    fn unit(&self) -> Unit {
        self.value.measure.unit().cloned().unwrap_or_default()
    }

    fn is_position(&self) -> bool {
        self.value.measure.is_position()
    }

    fn in_measure(&self, measure: Measure) -> Operand {
        Operand { expr: self.expr, ty: UnitType::Scalar(self.value.with_measure(measure)) }
    }

    /// A position as its offset from the origin.
    fn as_difference(&self) -> Operand {
        self.in_measure(self.value.measure.with_origin(Origin::Difference))
    }
}

pub fn binary(solver: &mut Solver<'_>, expr: ExprId, operator: Operator, operands: [Operand; 2]) -> UnitType {
    let outcome = match operator {
        Operator::Power => power(solver, expr, &operands),
        Operator::Times | Operator::Divide | Operator::Div => product(solver, expr, operator, operands),
        _ => sum(solver, expr, operator, operands),
    };
    outcome.map_or_else(|failed| failed, UnitType::Scalar)
}

/// `+e` and `-e`
pub fn sign(solver: &mut Solver<'_>, expr: ExprId, operator: Operator, operand: &Operand) -> UnitType {
    // The sign of `-1@coord(cm)` belongs to the number.
    let tree = solver.tree;
    let is_literal = matches!(tree[operand.expr], Expr::WithUnit { value, .. } if tree.literal(value).is_some());
    let number = match operator {
        Operator::Minus if !is_literal => difference(solver, expr, operand, Misuse::Negated),
        _ => numbers(solver, expr, std::array::from_ref(operand)).map(|[number]| number),
    };
    number.map_or_else(|failed| failed, |it| UnitType::Scalar(Scalar { base: solver.base_of(expr), ..it.value }))
}

/// `e^-1`
pub fn inverse(solver: &mut Solver<'_>, expr: ExprId, base: &Operand) -> UnitType {
    raise(solver, expr, base, -1).map_or_else(|failed| failed, UnitType::Scalar)
}

pub fn square_root(solver: &mut Solver<'_>, expr: ExprId, radicand: &Operand) -> UnitType {
    halve_powers(solver, expr, radicand).map_or_else(|failed| failed, UnitType::Scalar)
}

fn numbers<const N: usize>(solver: &mut Solver<'_>, expr: ExprId, operands: &[Operand; N]) -> Outcome<[Number; N]> {
    if !operands.iter().all(|operand| matches!(operand.ty, UnitType::Scalar(_))) {
        return Err(solver.unknown(expr, operands.iter().map(|operand| &operand.ty)));
    }
    Ok(operands.each_ref().map(|operand| {
        let value = operand.ty.leaf().unwrap_or(&Scalar::BOTTOM);
        Number { expr: operand.expr, value: value.with_measure(solver.as_number(&value.measure)) }
    }))
}

fn require_difference(solver: &mut Solver<'_>, number: &Number, misuse: Misuse) -> Outcome<()> {
    if let Some(equations) = solver.relations.inference.gathering() {
        equations.same_origin(number.value.measure.origin(), Origin::Difference, number.expr);
    } else if number.is_position() {
        return Err(solver.report(Fault::PositionMisused(number.expr, misuse)));
    }
    Ok(())
}

fn difference(solver: &mut Solver<'_>, expr: ExprId, operand: &Operand, misuse: Misuse) -> Outcome<Number> {
    let [number] = numbers(solver, expr, std::array::from_ref(operand))?;
    require_difference(solver, &number, misuse)?;
    Ok(number)
}

/// A number of the type that MiniZinc gives an operation on these operands.
fn result(solver: &Solver<'_>, expr: ExprId, operands: &[&Scalar], measure: Measure, bound: Option<u32>) -> Scalar {
    let base = solver.base_of(expr);
    Scalar { base, is_floated: base.is_int() && operands.iter().any(|operand| operand.is_floated), measure, bound }
}

/// `+`, `-` and `mod`
fn sum(solver: &mut Solver<'_>, expr: ExprId, operator: Operator, mut operands: [Operand; 2]) -> Outcome {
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
    let [left_bound, right_bound] = [left, right].map(|it| solver.relations.rescaled(&it.value, &common.measure).bound);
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

/// Whether an operation reads an absent operand as a number, which no conversion of that operand would reach.
fn counts_when_absent(solver: &Solver<'_>, operation: ExprId, operand: &Number) -> bool {
    let operator = match &solver.tree[operation] {
        &Expr::Binary(_, left, right) => solver.tree.span(left).after().to(solver.tree.span(right).before()),
        Expr::Call(call) => call.name.span,
        _ => return false,
    };
    solver.typing.expr(operand.expr).is_opt() && !solver.program.code(operator).contains('~')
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

/// Arithmetic on literals alone is a literal.
fn unless_bare(operands: &[&Number], unit: Unit) -> Measure {
    let measures = || operands.iter().map(|operand| &operand.value.measure);
    let is_bare = measures().all(Measure::adapts) && measures().any(|measure| *measure == Measure::Bare);
    if is_bare { Measure::Bare } else { Measure::Amount(unit) }
}

/// `*`, `/` and `div`
fn product(solver: &mut Solver<'_>, expr: ExprId, operator: Operator, [left, mut right]: [Operand; 2]) -> Outcome {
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

fn to_float(solver: &mut Solver<'_>, number: &Number, unit: Unit) -> Outcome {
    let float =
        Scalar { is_floated: number.value.base.is_int(), ..Scalar::new(number.value.base, Measure::Amount(unit)) };
    convert(solver, number, float)
}

fn convert(solver: &mut Solver<'_>, number: &Number, scaled: Scalar) -> Outcome {
    let (from, to) = (number.in_measure(number.value.measure.clone()), UnitType::Scalar(scaled.clone()));
    if solver.convert(&from, &to, Expected::Operand(number.expr)) { Ok(scaled) } else { Err(UnitType::Error) }
}

/// `^` and `pow`
fn power(solver: &mut Solver<'_>, expr: ExprId, operands: &[Operand; 2]) -> Outcome {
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

fn raise(solver: &mut Solver<'_>, expr: ExprId, base: &Operand, exponent: i32) -> Outcome {
    let base = difference(solver, expr, base, Misuse::Raised)?;
    let unit = solver.space().units.multiplied(&Unit::ONE, &base.unit(), exponent);
    let unit = unit.map_err(|PowerTooLarge| solver.report(Problem::PowerTooLarge(solver.tree.span(expr))))?;
    Ok(result(solver, expr, &[&base.value], unless_bare(&[&base], unit), None))
}

fn halve_powers(solver: &mut Solver<'_>, expr: ExprId, radicand: &Operand) -> Outcome {
    let radicand = difference(solver, expr, radicand, Misuse::Radicand)?;
    let units = &solver.space().units;
    let unit = units.expanded(radicand.unit().simplest(), |_, power| power % 2 != 0);
    let unit = if unit.root(2).is_some() { unit } else { units.elementary(&unit).unwrap_or(unit) };
    if let Some(equations) = solver.relations.inference.gathering().filter(|_| unit.has_unknowns()) {
        let root = Unit::from(equations.fresh());
        downcast(solver, &radicand, root.pow(2).unwrap_or_default())?;
        return Ok(Scalar::new(Base::Float, Measure::Amount(root)));
    }
    let root = unit.root(2).ok_or_else(|| solver.report(Fault::OddPower(radicand.expr)))?;
    if unit != radicand.unit() {
        to_float(solver, &radicand, unit)?;
    }
    Ok(Scalar::new(Base::Float, unless_bare(&[&radicand], root)))
}
