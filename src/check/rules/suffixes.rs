//! A unit that is asked for by name: `e@U`, and the explicit conversions such as `floor(U, e)`.

use super::data::is_data;
use crate::check::conversion::{Conversion, Scale};
use crate::check::distribute::Distributor;
use crate::check::problem::{AnnotationProblem, Clash, ColumnProblem, ConversionProblem, Expected};
use crate::check::solver::Solver;
use crate::check::space::{Mixing, UnitSpace};
use crate::check::unit_type::{Measure, Operand, Origin, Scalar, UnitType};
use crate::check::unknowns::Site;
use crate::syntax::{BindingId, BindingKind, Expr, ExprId, Operator};
use crate::typing::{Base, Rounding, Type};

/// A unit as it is written, and what it means.
#[derive(Clone, Copy)]
pub struct Suffix<'m> {
    pub unit: ExprId,
    pub measure: &'m Measure,
}

/// `e@U`
pub fn with_unit(solver: &mut Solver<'_>, value: &Operand, Suffix { unit, measure }: Suffix<'_>) -> UnitType {
    let number = match (&value.ty, value.ty.leaf()) {
        _ if value.ty.has_error() => return UnitType::Error,
        (_, Some(number)) if !matches!(number.base, Base::String | Base::Ann) => number,
        (UnitType::Unknown, _) => return UnitType::Scalar(Scalar::new(Base::Bottom, measure.clone())),
        _ => return solver.report(AnnotationProblem::NotANumber(solver.tree.span(value.expr))),
    };
    let own = solver.as_number(&number.measure).settled();
    let site = Site { value: value.expr, expected: Expected::Suffix(unit) };
    solver.relations.prefer_plain(&value.ty, &measure.unit().cloned().unwrap_or_default(), site);
    // A count of the whole enum may bound the count of one item.
    let is_range = matches!(solver.tree[solver.tree.without_parentheses(value.expr)], Expr::Range(..))
        || matches!(solver.typing.expr(value.expr), Type::Set(member) if !member.is_var);
    let coarse = measure.unit().map(|unit| measure.in_unit(solver.space().coarsen_freely(unit, |_, _| true)));
    if let (Expr::Array(literal), Measure::Columns(columns)) = (&solver.tree[value.expr], measure) {
        let width = if literal.keys.len() == 2 { literal.row_length } else { literal.members.len() };
        if width != columns.measures.len() || literal.keys.iter().any(|keys| !keys.is_empty()) {
            let span = solver.tree.span(value.expr);
            return solver.report(ColumnProblem::Count { span, columns: width, units: columns.measures.len() });
        }
    } else if measure.is_columns() && !matches!(value.ty, UnitType::Set(_)) {
        return solver.report(ColumnProblem::UnknownStart(solver.tree.span(value.expr)));
    }
    let units = &solver.space().units;
    if let Measure::Amount(wanted) = measure
        && units.has_origin(wanted)
        && (own.is_plain() || own.is_position())
    {
        return solver.report(AnnotationProblem::HasOrigin(unit, wanted.clone()));
    }
    let wants_ratio = measure.unit().is_some_and(|wanted| units.is_ratio(wanted));
    let is_unlabelled = own.is_plain() && !(wants_ratio && is_ratio_of_quantities(solver, value.expr));
    if is_unlabelled || own.has_unknown_unit() || is_range && coarse.is_some_and(|coarse| coarse == own) {
        warn_of_possible_fraction(solver, value, measure);
        let base = if number.base.is_enum() && measure.has_unit() { Base::Int } else { number.base };
        return value.ty.map_values(|it| Scalar { base, ..it.with_measure(measure.clone()) });
    }
    convert_to_suffix(solver, value, &own, Suffix { unit, measure })
}

fn convert_to_suffix(solver: &mut Solver<'_>, value: &Operand, own: &Measure, suffix: Suffix<'_>) -> UnitType {
    let (mut wanted, expected) = (suffix.measure.clone(), Expected::Suffix(suffix.unit));
    let mut seen = match seen_as(solver.space(), own, &wanted) {
        Ok(seen) => seen,
        Err(clash) => return solver.report_clash(clash, value.expr, expected),
    };
    // A difference counts from the new origin, so it takes no offset.
    let has_origin = |measure: &Measure| measure.unit().is_some_and(|unit| solver.space().units.has_origin(unit));
    if own.origin() == Origin::Difference && (has_origin(own) || has_origin(&wanted)) {
        (seen, wanted) = (seen.with_origin(Origin::Difference), wanted.with_origin(Origin::Difference));
    }
    let from = Operand { expr: value.expr, ty: value.ty.map_values(|it| it.with_measure(seen.clone())) };
    let to = from.ty.map_values(|it| solver.relations.rescaled(it, &wanted));
    if !solver.convert(&from, &to, expected) {
        return UnitType::Error;
    }
    to.map_values(|it| it.with_measure(suffix.measure.clone()))
}

/// In `share@percent`, a `share` of 0.25 may well mean a quarter.
fn warn_of_possible_fraction(solver: &mut Solver<'_>, value: &Operand, measure: &Measure) {
    let units = &solver.space().units;
    if let Measure::Amount(wanted) = measure
        && units.has_proportion(wanted)
        && units.is_scale(wanted)
        && !matches!(value.ty, UnitType::Set(_))
        && !is_data(solver.tree, &solver.types, value.expr)
    {
        solver.report(ConversionProblem::PlainAsProportion(value.expr, wanted.clone()));
    }
}

/// Whether a plain value is worked out as `used / capacity` is. Dividing by `1@U` only drops a unit.
fn is_ratio_of_quantities(solver: &Solver<'_>, value: ExprId) -> bool {
    let tree = solver.tree;
    let drops_unit = |divisor: ExprId| match tree[tree.without_parentheses(divisor)] {
        Expr::WithUnit { value, .. } => solver.program.is_literal(value, 1),
        _ => false,
    };
    let mut pending = vec![value];
    while let Some(part) = pending.pop() {
        match tree[part] {
            _ if solver.type_of(part).leaf().is_some_and(|leaf| leaf.measure.has_unit()) => return true,
            Expr::Binary(Operator::Divide | Operator::Div, _, divisor) if drops_unit(divisor) => {}
            Expr::Binary(Operator::Comparison | Operator::In | Operator::Logic, ..) => {}
            Expr::Binary(..) | Expr::Prefix(..) | Expr::Parenthesised(_) => pending.extend(tree.children(part)),
            _ => {}
        }
    }
    false
}

/// What `@` changes besides the scale: a difference becomes an offset from the origin, and a fine count coarse.
fn seen_as(space: &UnitSpace, own: &Measure, wanted: &Measure) -> Result<Measure, Clash> {
    if wanted.is_columns() {
        return Err(Clash::units(wanted, own));
    }
    let (Some(unit), Some(wanted_unit)) = (own.unit(), wanted.unit()) else { return Ok(own.clone()) };
    let coarse = space.coarsen(unit, |atom, _| wanted_unit.power_of(atom) == 0)?;
    let is_reachable = space.units.conversion(&coarse, wanted_unit).is_some();
    let seen = if wanted.is_position() { wanted } else { own }.in_unit(coarse);
    if is_reachable { Ok(seen) } else { Err(Clash::units(wanted, own)) }
}

/// `floor(U, e)`, `ceil(U, e)`, `round(U, e)` and `float(U, e)`.
pub fn explicit_conversion(
    solver: &mut Solver<'_>,
    call: ExprId,
    rounding: Rounding,
    mut operand: Operand,
    Suffix { unit, measure }: Suffix<'_>,
) -> UnitType {
    if let UnitType::Array(array) = &operand.ty {
        match solver.space().whole(array, Mixing::Forbidden) {
            Ok(element) => operand.ty = array.with_element(element),
            Err(cancelled) => return solver.report_clash(cancelled, operand.expr, Expected::Suffix(unit)),
        }
    }
    let (mut element, mut nesting) = (&operand.ty, 0);
    while let UnitType::Array(array) = element {
        (element, nesting) = (&array.element, nesting + 1);
    }
    let number = match element {
        UnitType::Scalar(number) if !matches!(number.base, Base::String | Base::Ann) => number,
        UnitType::Error | UnitType::Unknown => {
            return solver.unknown(call, [element, &UnitType::Scalar(Scalar::new(Base::Int, measure.clone()))]);
        }
        _ => return solver.report(ConversionProblem::NotConvertible(operand.expr, rounding)),
    };
    let own = if number.measure == Measure::Bare { Measure::PLAIN } else { solver.as_number(&number.measure) };
    let wanted = match measure.unit() {
        Some(unit) if own.origin() != Origin::Difference => own.in_unit(unit.clone()),
        _ => measure.clone(),
    };
    let scale = match own.unit().zip(wanted.unit()) {
        _ if wanted.is_columns() => None,
        Some(_) if own.has_unknown_unit() => Some(Scale::whole(1)),
        Some(_) if own.is_position() != wanted.is_position() => None,
        Some(_) => solver.relations.scale(&own, &wanted),
        None => Some(Scale::whole(1)),
    };
    let Some(scale) = scale else {
        return solver.report_clash(Clash::units(&wanted, &own), operand.expr, Expected::Suffix(unit));
    };

    let scale = Scale { rounding: Some(rounding), operand_is_int: number.is_int(), ..scale };
    let changes_nothing = number.is_int() && rounding != Rounding::Float && scale.terms() == Some([1, 0, 1]);
    let conversion = (0..nesting).fold(Conversion::Number(scale), |element, _| Conversion::Array(Box::new(element)));
    let distributor = Distributor { tree: solver.tree, typing: solver.typing, types: &solver.types, to: &operand.ty };
    match distributor.explicit(call, operand.expr, conversion, changes_nothing) {
        Ok(explicit) => solver.rewrites.explicit_conversions.push(explicit),
        Err(problem) => return solver.report(problem),
    }

    let bound = number.bound.map(|bound| scale.bound(bound));
    let converted = Scalar { bound, ..Scalar::new(solver.base_of(call), wanted) };
    operand.ty.map_values(|_| converted.clone())
}

/// `2@m^2` would be `(2@m)^2`, which nobody means.
pub fn refuse_power_after_unit(solver: &mut Solver<'_>, power: ExprId, base: ExprId) -> Option<UnitType> {
    let Expr::WithUnit { unit, .. } = solver.tree[base] else { return None };
    Some(solver.report(AnnotationProblem::PowerAfterUnit { power, base, unit }))
}

/// In `5@km/hour`, `hour` is read as a value. `links` are the operations from that one outwards.
pub fn refuse_unit_as_operand(
    solver: &mut Solver<'_>,
    left: ExprId,
    links: impl Iterator<Item = ExprId>,
) -> Option<UnitType> {
    let (program, tree) = (solver.program, solver.tree);
    let is_stray_unit = |link: &ExprId| {
        let Expr::Binary(Operator::Times | Operator::Divide, _, mut right) = tree[*link] else { return false };
        if let Expr::Binary(Operator::Power, base, _) | Expr::Inverse(base) = tree[right] {
            right = base;
        }
        let Expr::Name(name) = tree[right] else { return false };
        let is_enum = |binding: BindingId| matches!(tree[binding].kind, BindingKind::Enum);
        program.meaning(right).is_none_or(is_enum) && program.unit_named(name, tree.span(right)).is_some()
    };

    let mut nearest = left;
    while let Expr::Binary(_, _, inner) | Expr::Prefix(_, inner) = tree[nearest] {
        nearest = inner;
    }
    let Expr::WithUnit { unit, .. } = tree[nearest] else { return None };
    let last = links.take_while(is_stray_unit).last()?;
    Some(solver.report(AnnotationProblem::MissingParentheses(tree.span(unit).to(tree.span(last)))))
}
