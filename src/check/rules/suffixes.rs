//! A unit that is asked for by name: `e@U`, and the explicit conversions such as `floor(U, e)`.

use crate::check::conversion::{Conversion, Scale};
use crate::check::distribute::Distributor;
use crate::check::problem::{AnnotationProblem, Clash, ColumnProblem, ConversionProblem, Expected};
use crate::check::solver::Solver;
use crate::check::space::{Mixing, UnitSpace};
use crate::check::unit_type::{Measure, Operand, Origin, Scalar, UnitType};
use crate::check::unknowns::Site;
use crate::syntax::{BindingId, BindingKind, Expr, ExprId, Operator};
use crate::typing::{Base, Rounding, Type};
use crate::units::Factor;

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
    if own.is_plain() || own.has_unknown_unit() || is_range && coarse.is_some_and(|coarse| coarse == own) {
        let base = if number.base.is_enum() && measure.has_unit() { Base::Int } else { number.base };
        return value.ty.map_values(|it| Scalar { base, ..it.with_measure(measure.clone()) });
    }
    let seen = match seen_as(solver.space(), &own, measure) {
        Ok(seen) => seen,
        Err(clash) => return solver.report_clash(clash, value.expr, Expected::Suffix(unit)),
    };
    let from = Operand { expr: value.expr, ty: value.ty.map_values(|it| it.with_measure(seen.clone())) };
    let to = from.ty.map_values(|it| solver.relations.rescaled(it, measure));
    if solver.convert(&from, &to, Expected::Suffix(unit)) { to } else { UnitType::Error }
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
    let factor = match own.unit().zip(wanted.unit()) {
        _ if wanted.is_columns() => None,
        Some(_) if own.has_unknown_unit() => Some(Factor::ONE),
        Some(_) if own.is_position() != wanted.is_position() => None,
        Some((from, to)) => solver.space().units.conversion(from, to),
        None => Some(Factor::ONE),
    };
    let Some(factor) = factor else {
        return solver.report_clash(Clash::units(&wanted, &own), operand.expr, Expected::Suffix(unit));
    };

    let scale = Scale { factor, rounding: Some(rounding), operand_is_int: number.is_int() };
    let changes_nothing = number.is_int() && rounding != Rounding::Float && factor.fraction() == Some((1, 1));
    let conversion = (0..nesting).fold(Conversion::Number(scale), |element, _| Conversion::Array(Box::new(element)));
    let distributor = Distributor { tree: solver.tree, typing: solver.typing, types: &solver.types, to: &operand.ty };
    match distributor.explicit(call, operand.expr, conversion, changes_nothing) {
        Ok(explicit) => solver.rewrites.explicit_conversions.push(explicit),
        Err(problem) => return solver.report(problem),
    }

    let scaled = |(bound, (up, down)): (u32, (i64, i64))| i128::from(bound) * i128::from(up) / i128::from(down) + 1;
    let bound = number.bound.zip(factor.fraction()).and_then(|it| u32::try_from(scaled(it)).ok());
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
