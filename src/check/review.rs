//! A last look at each conversion, once successive downcasts have been multiplied out.

use super::conversion::{Conversion, Scale, conversion_of};
use super::ty::{Scalar, Ty};
use super::{Checker, messages};
use crate::diagnostic::Diagnostic;
use crate::syntax::{Expr, ExprId, Operator};

/// Scaling a decision without literal bounds by this much draws a warning.
const LARGE_FACTOR: i64 = 1_000_000;

impl Checker<'_> {
    pub(super) fn review_conversions(&mut self) {
        let mut found: Vec<Diagnostic> = Vec::new();
        for (&expr, conversion) in &self.found.conversions {
            let error = self.fields_in_type(expr, conversion);
            found.extend(
                error
                    .or_else(|| self.too_large(expr, expr, conversion))
                    .or_else(|| self.repeated_by_hand(expr, conversion)),
            );
        }
        for explicit in &self.found.explicit_conversions {
            found.extend(
                explicit.conversion.as_ref().and_then(|it| self.too_large(explicit.call, explicit.operand, it)),
            );
        }
        self.found.diagnostics.extend(found);
    }

    /// Converting field by field takes a `let { any: ... }`, which MiniZinc cannot type in a domain.
    fn fields_in_type(&self, expr: ExprId, conversion: &Conversion) -> Option<Diagnostic> {
        let span = self.tree.span(expr);
        (!conversion.is_one_call() && self.tree.is_in_type(span)).then(|| messages::fields_in_type(span))
    }

    fn too_large(&self, site: ExprId, operand: ExprId, conversion: &Conversion) -> Option<Diagnostic> {
        let span = self.tree.span(site);
        if conversion.leaves_64_bits() {
            return Some(messages::factor_too_large(span));
        }
        scaled_numbers(self.type_of(operand), conversion).into_iter().find_map(|(number, scale)| {
            let (factor, _) = scale.factor.fraction()?;
            let overflows = |bound: u32| i128::from(bound) * i128::from(factor) > i32::MAX.into();
            let stays_int = scale.operand_is_int && !scale.gives_float();
            (number.is_var && stays_int && factor > 1 && number.bound.map_or(factor >= LARGE_FACTOR, overflows))
                .then(|| messages::beyond_32_bits(span, factor, number.bound.is_some()))
        })
    }

    /// A model that said `60 * hours` before it had units would now be multiplied by 60 twice.
    fn repeated_by_hand(&self, expr: ExprId, conversion: &Conversion) -> Option<Diagnostic> {
        let (Conversion::Number(scale), span) = (conversion, self.tree.span(expr)) else { return None };
        let (factor, _) = scale.factor.fraction().filter(|&(_, denominator)| denominator == 1)?;
        let is_written_out = self.program.sources()[span.file].text()[span.end()..].starts_with('@');
        let mut terms = if is_written_out { Vec::new() } else { vec![expr] };
        while let Some(term) = terms.pop() {
            match self.tree[term] {
                Expr::Binary(Operator::Times, left, right) if self.is_literal(left, factor) => {
                    return Some(self.converted_twice(term, left, right));
                }
                Expr::Binary(Operator::Times, left, right) if self.is_literal(right, factor) => {
                    return Some(self.converted_twice(term, right, left));
                }
                Expr::Binary(Operator::Plus | Operator::Minus | Operator::Times, left, right) => {
                    terms.extend([left, right])
                }
                Expr::Parenthesised(inner) => terms.push(inner),
                _ => {}
            }
        }
        None
    }
}

/// Each number of a type that a conversion scales.
fn scaled_numbers<'t>(ty: &'t Ty, conversion: &Conversion) -> Vec<(&'t Scalar, Scale)> {
    let (mut pending, mut numbers) = (vec![(ty, conversion)], Vec::new());
    while let Some(pair) = pending.pop() {
        match pair {
            (Ty::Scalar(number), &Conversion::Number(scale)) => numbers.push((number, scale)),
            (Ty::Array(array), Conversion::Array(element)) => pending.push((&array.element, element)),
            (Ty::Fields(types), Conversion::Fields(fields)) => {
                pending
                    .extend(types.members.iter().filter_map(|(field, ty)| Some((ty, conversion_of(fields, *field)?))));
            }
            _ => {}
        }
    }
    numbers
}
