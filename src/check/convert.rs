//! The one place that converts: every meet and downcast is recorded here.

use super::conversion::{Conversion, conversion_of};
use super::messages::{self, Expected};
use super::relate::{Blend, Clash};
use super::ty::{Measure, Scalar, Ty};
use super::{Checker, Operand};
use crate::diagnostic::Diagnostic;
use crate::source::Role;
use crate::syntax::{Expr, ExprId, Operator};

impl Checker<'_> {
    /// Brings the operands into one unit, and gives their common type.
    pub(super) fn meet(&mut self, operands: &[Operand], blend: Blend) -> Ty {
        let common = self.common_type(operands, blend);
        if blend == Blend::Mix || operands.iter().all(|it| self.convert(it, &common, Expected::Operand(it.expr))) {
            common
        } else {
            Ty::Error
        }
    }

    /// The type in which the operands meet, with nothing converted yet.
    pub(super) fn common_type(&mut self, operands: &[Operand], blend: Blend) -> Ty {
        let mut common = Ty::Scalar(Scalar::BOTTOM);
        // The operand that the unit so far came from.
        let mut leader: Option<ExprId> = None;
        for operand in operands {
            common = match self.join(&common, &operand.ty, blend) {
                Ok(joined) => joined,
                Err(clash) => {
                    return self.report_clash(
                        clash,
                        operand.expr,
                        Expected::Operand(leader.unwrap_or(operands[0].expr)),
                    );
                }
            };
            leader =
                leader.or_else(|| operand.ty.any_scalar(|it, _| it.measure != Measure::Free).then_some(operand.expr));
        }
        common
    }

    /// Downcasts a value, or reports why not.
    pub(super) fn convert(&mut self, value: &Operand, to: &Ty, expected: Expected) -> bool {
        match self.downcast(&value.ty, to) {
            Ok(None) => true,
            Ok(Some(conversion)) => self.apply(value.expr, to, conversion),
            Err(clash) => {
                self.report_clash(clash, value.expr, expected);
                false
            }
        }
    }

    pub(super) fn report_clash(&mut self, clash: Clash, got: ExprId, expected: Expected) -> Ty {
        let diagnostic = self.explain(clash, got, expected);
        self.report(diagnostic)
    }

    /// Records the downcast of a value, or reports why it cannot be made.
    pub(super) fn apply(&mut self, value: ExprId, to: &Ty, conversion: Conversion) -> bool {
        let span = self.tree.span(value);
        let outcome = if self.program.role(span) == Role::Data {
            Err(self.converted_data(value, to))
        } else if conversion.leaves_64_bits() {
            Err(messages::factor_too_large(span))
        } else {
            self.distribute(value, conversion, to)
        };
        outcome.map_err(|diagnostic| self.report(diagnostic)).is_ok()
    }

    /// Takes a conversion down to the members of whatever is written in place. Only so can a set be rescaled,
    /// and only a literal or comprehension may initialise an array over an enum.
    fn distribute(&mut self, expr: ExprId, conversion: Conversion, to: &Ty) -> Result<(), Diagnostic> {
        let mut pending = vec![(expr, conversion)];
        while let Some((expr, conversion)) = pending.pop() {
            let mut each = |parts: &[ExprId], conversion: &Conversion| {
                pending.extend(parts.iter().map(|&part| (part, conversion.clone())));
            };
            match (&self.tree[expr], &conversion) {
                (_, Conversion::Number(_)) => self.record(expr, conversion),
                (
                    &(Expr::Parenthesised(inner)
                    | Expr::Annotated { value: inner, .. }
                    | Expr::WithUnit { value: inner, .. }
                    | Expr::Let { body: inner, .. }),
                    _,
                ) => each(&[inner], &conversion),
                (Expr::If(choice), _) => each(&choice.branches, &conversion),
                (&Expr::Binary(Operator::Concatenation, left, right), Conversion::Array(_)) => {
                    each(&[left, right], &conversion)
                }
                (Expr::Array(array), Conversion::Array(member)) => each(&array.members, member),
                (Expr::Set(members), Conversion::Array(member)) => each(members, member),
                (Expr::Comprehension(it), Conversion::Array(member)) => each(&[it.template], member),
                (Expr::Set(members), &Conversion::Set(scale)) => each(members, &Conversion::Number(scale)),
                (Expr::Comprehension(it), &Conversion::Set(scale)) => each(&[it.template], &Conversion::Number(scale)),
                (&Expr::Range(low, high), &Conversion::Set(scale)) => {
                    let ends: Vec<ExprId> = low.into_iter().chain(high).collect();
                    self.refuse_bare_end(expr, &ends, to)?;
                    each(&ends, &Conversion::Number(scale));
                }
                (Expr::Fields(members), Conversion::Fields(fields)) => {
                    for &(field, member) in members {
                        conversion_of(fields, field).into_iter().for_each(|conversion| each(&[member], conversion));
                    }
                }
                _ if conversion.rescales_a_set() => {
                    return Err(self.set_not_rescaled(expr, to));
                }
                _ if may_be_absent_record(self.type_of(expr)) => {
                    return Err(messages::optional_record(self.tree.span(expr)));
                }
                _ => self.record(expr, conversion),
            }
        }
        Ok(())
    }

    /// A literal end has only borrowed the other end's unit, and may be meant in the new one.
    fn refuse_bare_end(&self, range: ExprId, ends: &[ExprId], to: &Ty) -> Result<(), Diagnostic> {
        let is_bare = |&&end: &&ExprId| self.type_of(end).leaf().is_some_and(|end| end.measure.is_plain());
        match ends.iter().find(is_bare) {
            Some(&end) if self.type_of(range).has_units() => Err(self.ambiguous_end(end, range, to)),
            _ => Ok(()),
        }
    }

    fn record(&mut self, expr: ExprId, conversion: Conversion) {
        if self.type_of(expr).any_scalar(|scalar, _| scalar.measure != Measure::Free) {
            let conversion = match self.found.conversions.remove(&expr) {
                Some(earlier) => earlier.then(conversion),
                None => conversion,
            };
            self.found.conversions.insert(expr, conversion);
        }
    }
}

fn may_be_absent_record(ty: &Ty) -> bool {
    ty.any_part(&mut |part| matches!(part, Ty::Fields(fields) if fields.is_opt))
}
