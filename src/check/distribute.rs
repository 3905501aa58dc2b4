//! Where in an expression its conversion is applied.

use super::conversion::{Conversion, conversion_of};
use super::problem::ConversionProblem;
use super::unit_type::{Measure, UnitType};
use crate::syntax::{Expr, ExprId, Operator, Tree};
use crate::typing::{Type, Typing};

pub struct Distributor<'a> {
    pub tree: &'a Tree,
    pub typing: &'a Typing,
    /// The type of each expression before its conversion.
    pub types: &'a [UnitType],
    /// The type that the whole is converted to.
    pub to: &'a UnitType,
}

impl Distributor<'_> {
    /// Takes a conversion down to the members of whatever is written in place: `{a, b}` becomes `{60 * a, 60 * b}`.
    /// Only so can a set be rescaled, and only a literal or comprehension may initialise an array over an enum.
    pub fn distribute(
        &self,
        expr: ExprId,
        conversion: Conversion,
    ) -> Result<Vec<(ExprId, Conversion)>, ConversionProblem> {
        let mut parts = Vec::new();
        let mut pending = vec![(expr, conversion)];
        while let Some((expr, conversion)) = pending.pop() {
            let mut each = |parts: &[ExprId], conversion: &Conversion| {
                pending.extend(parts.iter().map(|&part| (part, conversion.clone())));
            };
            match (&self.tree[expr], &conversion) {
                (_, Conversion::Number(_)) => parts.push((expr, conversion)),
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
                    self.refuse_bare_end(expr, &ends)?;
                    each(&ends, &Conversion::Number(scale));
                }
                (Expr::Fields(members), Conversion::Fields(fields)) => {
                    for &(field, member) in members {
                        conversion_of(fields, field).into_iter().for_each(|conversion| each(&[member], conversion));
                    }
                }
                _ if conversion.rescales_a_set() => {
                    return Err(ConversionProblem::NamedSet { set: expr, to: self.to.clone() });
                }
                _ if may_be_absent_record(self.typing.expr(expr)) => {
                    return Err(ConversionProblem::OptionalRecord(expr));
                }
                _ => parts.push((expr, conversion)),
            }
        }
        Ok(parts)
    }

    /// A literal end has only borrowed the other end's unit, and may be meant in the new one.
    fn refuse_bare_end(&self, range: ExprId, ends: &[ExprId]) -> Result<(), ConversionProblem> {
        let is_bare = |&&end: &&ExprId| {
            self.types[end.index()].leaf().is_some_and(|end| end.measure.is_plain() || end.measure == Measure::Bare)
        };
        match ends.iter().find(is_bare) {
            Some(&end) if self.types[range.index()].has_units() => {
                Err(ConversionProblem::AmbiguousEnd { end, range, to: self.to.clone() })
            }
            _ => Ok(()),
        }
    }
}

fn may_be_absent_record(ty: &Type) -> bool {
    ty.any_part(&mut |part| matches!(part, Type::Fields(fields) if fields.is_opt))
}
