//! Each conversion, once successive downcasts have been multiplied out.

use rustc_hash::FxHashMap;

use crate::check::Checked;
use crate::check::conversion::{Conversion, Scale, conversion_of};
use crate::check::problem::ConversionProblem;
use crate::check::unit_type::UnitType;
use crate::program::Program;
use crate::syntax::{Expr, ExprId, Operator};
use crate::typing::{Type, Typing};
use crate::units::Unit;

/// Scaling a decision without literal bounds by this much draws a warning.
const LARGE_FACTOR: i64 = 1_000_000;

pub fn lint(program: &Program, typing: &Typing, checked: &Checked) -> Vec<ConversionProblem> {
    let simplified: FxHashMap<ExprId, &Unit> =
        checked.rewrites.simplified.iter().map(|(it, unit)| (*it, unit)).collect();
    let too_large = |site: ExprId, operand: ExprId, conversion: &Conversion| {
        if conversion.leaves_64_bits() {
            return Some(ConversionProblem::FactorTooLarge(site));
        }
        let mut decisions = scaled_decisions(typing.expr(operand), checked.expr(operand), conversion).into_iter();
        // The bound of a simplified product has that part of the conversion in it already.
        let applied = simplified.get(&site).filter(|_| site == operand && !is_quotient(program, site));
        let applied = applied.and_then(|unit| checked.space.units.conversion(unit, unit.simplest())?.fraction());
        let unscaled = |bound: u32| match applied.map(|(up, _)| u32::try_from(up)) {
            Some(Ok(up)) if bound < u32::MAX => bound / up,
            _ => bound,
        };
        decisions.find_map(|(bound, scale)| beyond_32_bits(site, bound.map(unscaled), scale))
    };
    let mut problems = Vec::new();
    for (&expr, conversion) in &checked.rewrites.conversions {
        problems.extend(fields_in_type(program, expr, conversion).or_else(|| too_large(expr, expr, conversion)));
    }
    for explicit in &checked.rewrites.explicit_conversions {
        problems.extend(explicit.conversion.as_ref().and_then(|it| too_large(explicit.call, explicit.operand, it)));
    }
    problems
}

/// It is simplified by scaling its operands.
fn is_quotient(program: &Program, expr: ExprId) -> bool {
    matches!(program.tree[expr], Expr::Binary(Operator::Div, ..))
}

/// Converting field by field takes a `let { any: ... }`, which MiniZinc cannot type in a domain.
fn fields_in_type(program: &Program, expr: ExprId, conversion: &Conversion) -> Option<ConversionProblem> {
    let is_refused = !conversion.is_one_call() && program.tree.is_in_type(program.tree.span(expr));
    is_refused.then_some(ConversionProblem::FieldsInType(expr))
}

fn beyond_32_bits(site: ExprId, bound: Option<u32>, scale: Scale) -> Option<ConversionProblem> {
    let (factor, _) = scale.factor.fraction()?;
    let overflows = |bound: u32| i128::from(bound) * i128::from(factor) > i32::MAX.into();
    let stays_int = scale.operand_is_int && !scale.gives_float();
    let is_at_risk = stays_int && factor > 1 && bound.map_or(factor >= LARGE_FACTOR, overflows);
    is_at_risk.then_some(ConversionProblem::Beyond32Bits { site, factor, has_literal_bounds: bound.is_some() })
}

/// The bound and the scale of each decision that a conversion scales.
fn scaled_decisions(ty: &Type, units: &UnitType, conversion: &Conversion) -> Vec<(Option<u32>, Scale)> {
    let (mut pending, mut decisions) = (vec![(ty, units, conversion)], Vec::new());
    while let Some(part) = pending.pop() {
        match part {
            (Type::Scalar(ty), UnitType::Scalar(number), &Conversion::Number(scale)) if ty.is_var => {
                decisions.push((number.bound, scale));
            }
            (Type::Array(ty), UnitType::Array(units), Conversion::Array(element)) => {
                pending.push((&ty.element, &units.element, element));
            }
            (Type::Fields(types), UnitType::Fields(units), Conversion::Fields(fields)) => {
                let field = |(field, ty)| Some((ty, units.get(field)?, conversion_of(fields, field)?));
                pending.extend(types.members.iter().map(|(field, ty)| (*field, ty)).filter_map(field));
            }
            _ => {}
        }
    }
    decisions
}
