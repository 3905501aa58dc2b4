//! Where in an expression its conversion is applied.
//!
//! A conversion is taken down to the members of whatever is written in place: `{a, b}` becomes `{60 * a, 60 * b}`.
//! Only so can a set be rescaled, only a literal or comprehension may initialise an array over an enum, and a `_`
//! must stay outside, or it could be only a multiple of the factor.

use super::conversion::{Conversion, ExplicitConversion, Site, conversion_of};
use super::problem::ConversionProblem;
use super::unit_type::{Measure, UnitType};
use crate::syntax::{Expr, ExprId, Field, Operator, Tree};
use crate::typing::{Base, Builtin, Callee, Scalar, Type, Typing};

/// An expression, and what is to be done to it.
type Part = (ExprId, Conversion);

pub struct Distributor<'a> {
    pub tree: &'a Tree,
    pub typing: &'a Typing,
    /// The type of each expression before its conversion.
    pub types: &'a [UnitType],
    /// The type that the whole is converted to.
    pub to: &'a UnitType,
}

impl Distributor<'_> {
    /// The parts of an expression that take a downcast in its place.
    pub fn distribute(&self, expr: ExprId, conversion: Conversion) -> Result<Vec<Part>, ConversionProblem> {
        let (mut pending, mut parts) = (vec![(expr, conversion)], Vec::new());
        while let Some((expr, conversion)) = pending.pop() {
            match self.split(expr, &conversion)? {
                Some(inner) => pending.extend(inner),
                None => {
                    self.require_convertible(expr, &conversion)?;
                    parts.push((expr, conversion));
                }
            }
        }
        Ok(parts)
    }

    /// The same for an explicit conversion.
    pub fn explicit(
        &self,
        call: ExprId,
        operand: ExprId,
        conversion: Conversion,
        changes_nothing: bool,
    ) -> Result<ExplicitConversion, ConversionProblem> {
        let sites = self.sites(operand, &conversion)?;
        let is_split = matches!(conversion, Conversion::Array(_)) && sites.iter().all(|site| site.expr != operand);
        let has_site_for_each_member = is_split && self.anonymous_in(operand).is_none();
        let conversion = (!changes_nothing).then_some(conversion);
        Ok(ExplicitConversion { call, operand, conversion, sites, has_site_for_each_member })
    }

    /// It stays outside a set, where rounding could merge members.
    fn sites(&self, operand: ExprId, conversion: &Conversion) -> Result<Vec<Site>, ConversionProblem> {
        let skips_values = conversion.scales().any(|scale| scale.factor.fraction().is_none_or(|(up, down)| up > down));
        let (mut pending, mut sites) = (vec![Site { expr: operand, depth: 0 }], Vec::new());
        while let Some(site @ Site { expr, depth }) = pending.pop() {
            let conversion = conversion.of_members(depth);
            let inner =
                if matches!(self.typing.expr(expr), Type::Set(_)) { None } else { self.split(expr, conversion)? };
            match inner {
                Some(inner) => pending.extend(
                    inner.into_iter().map(|(expr, own)| Site { expr, depth: depth + usize::from(own != *conversion) }),
                ),
                // `_`, `<>` and `[]` fit every unit.
                None if self.typing.expr(expr).leaf_base() == Some(Base::Bottom) => {}
                None => {
                    if skips_values {
                        self.refuse_anonymous(expr)?;
                    }
                    sites.push(site);
                }
            }
        }
        Ok(sites)
    }

    /// One step down. `None` if the expression is converted as a whole.
    fn split(&self, expr: ExprId, conversion: &Conversion) -> Result<Option<Vec<Part>>, ConversionProblem> {
        let each = |parts: &[ExprId], it: &Conversion| parts.iter().map(|&part| (part, it.clone())).collect();
        let has_anonymous = || self.anonymous_in(expr).is_some();
        Ok(Some(match (&self.tree[expr], conversion) {
            (Expr::Prefix(..) | Expr::Binary(..) | Expr::Range(..), _) if self.typing.is_own_operator(expr) => {
                return Ok(None);
            }
            (_, Conversion::Number(_)) if !has_anonymous() => return Ok(None),
            (
                &(Expr::Parenthesised(inner)
                | Expr::Annotated { value: inner, .. }
                | Expr::WithUnit { value: inner, .. }
                | Expr::Let { body: inner, .. }),
                _,
            ) => each(&[inner], conversion),
            (Expr::If(choice), _) => each(&choice.branches, conversion),
            (&Expr::Binary(Operator::Default, left, right), Conversion::Number(_))
            | (&Expr::Binary(Operator::Concatenation, left, right), Conversion::Array(_)) => {
                each(&[left, right], conversion)
            }
            (Expr::Array(array), Conversion::Array(member)) => each(&array.members, member),
            (Expr::Set(members), Conversion::Array(member)) => each(members, member),
            (Expr::Comprehension(it), Conversion::Array(member)) => each(&[it.template], member),
            (Expr::Set(members), &Conversion::Set(scale)) => each(members, &Conversion::Number(scale)),
            (Expr::Comprehension(it), &Conversion::Set(scale)) => each(&[it.template], &Conversion::Number(scale)),
            (&Expr::Range(low, high), &Conversion::Set(scale)) => {
                let ends: Vec<ExprId> = low.into_iter().chain(high).collect();
                self.refuse_bare_end(expr, &ends)?;
                each(&ends, &Conversion::Number(scale))
            }
            (Expr::Fields(members), Conversion::Fields(fields)) => {
                let part = |&(field, member)| Some((member, conversion_of(fields, field)?.clone()));
                members.iter().filter_map(part).collect()
            }
            (Expr::Call(call), Conversion::Array(_)) if self.is_reshaping(expr) && has_anonymous() => {
                call.arguments.last().map(|members| (members.value, conversion.clone())).into_iter().collect()
            }
            // MiniZinc forgets that a lookup can be out of range once its record is bound by a `let`.
            (&Expr::Lookup { array, .. }, Conversion::Fields(_)) if self.is_chosen_by_decision(expr) => {
                vec![(array, Conversion::Array(Box::new(conversion.clone())))]
            }
            (&Expr::Access(whole, field), Conversion::Fields(_)) if self.is_chosen_by_decision(whole) => {
                vec![(whole, self.of_one_field(whole, field, conversion))]
            }
            _ => return Ok(None),
        }))
    }

    fn require_convertible(&self, expr: ExprId, conversion: &Conversion) -> Result<(), ConversionProblem> {
        if conversion.rescales_a_set() {
            Err(ConversionProblem::NamedSet { set: expr, to: self.to.clone() })
        } else if may_be_absent_record(self.typing.expr(expr)) {
            Err(ConversionProblem::OptionalRecord(expr))
        } else if self.types[expr.index()].has_measures() {
            self.refuse_anonymous(expr)
        } else {
            Ok(())
        }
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

    fn refuse_anonymous(&self, value: ExprId) -> Result<(), ConversionProblem> {
        self.anonymous_in(value)
            .map_or(Ok(()), |anonymous| Err(ConversionProblem::AroundAnonymous { value, anonymous }))
    }

    /// A `_` that goes into the value of an expression, and that nothing has given a unit.
    fn anonymous_in(&self, expr: ExprId) -> Option<ExprId> {
        let mut pending = vec![expr];
        while let Some(expr) = pending.pop() {
            let ty = self.typing.expr(expr);
            if !ty.is_var() || ty.leaf_base() == Some(Base::Bool) {
                continue;
            }
            match &self.tree[expr] {
                Expr::Anonymous => return Some(expr),
                Expr::WithUnit { .. } => {}
                &(Expr::Annotated { value: inner, .. } | Expr::Let { body: inner, .. }) => pending.push(inner),
                &Expr::Lookup { array, .. } => pending.push(array),
                Expr::Comprehension(comprehension) => pending.push(comprehension.template),
                _ if self.declares_result_unit(expr) => {}
                _ => pending.extend(self.tree.children(expr)),
            }
        }
        None
    }

    /// Whether a call gives a unit of its own, rather than that of its arguments.
    fn declares_result_unit(&self, call: ExprId) -> bool {
        let is_variable = |scalar: Scalar| matches!(scalar.base, Base::Variable(_));
        match self.typing.callee(call) {
            Some(Callee::Conversion(_)) => true,
            Some(Callee::Overloads(overloads)) if !overloads[0].cost.is_library => {
                self.typing.signature(overloads[0].function).is_some_and(|it| !it.result.any_scalar(is_variable))
            }
            _ => false,
        }
    }

    fn is_reshaping(&self, call: ExprId) -> bool {
        matches!(self.typing.callee(call), Some(Callee::Builtin(Builtin::Reshape | Builtin::ReshapeLike)))
    }

    /// Whether an expression is `a[i]` or a field of it, where `i` is a decision.
    fn is_chosen_by_decision(&self, mut expr: ExprId) -> bool {
        if may_be_absent_record(self.typing.expr(expr)) {
            return false;
        }
        while let Expr::Access(whole, _) | Expr::Parenthesised(whole) = self.tree[expr] {
            expr = whole;
        }
        let Expr::Lookup { indices, .. } = &self.tree[expr] else { return false };
        indices.iter().any(|&index| self.typing.expr(index).is_var())
    }

    /// The conversion of a record that changes only one field.
    fn of_one_field(&self, record: ExprId, changed: Field, conversion: &Conversion) -> Conversion {
        let Type::Fields(fields) = self.typing.expr(record) else { return conversion.clone() };
        let fields = fields.members.iter().map(|&(field, _)| (field, (field == changed).then(|| conversion.clone())));
        Conversion::Fields(fields.collect())
    }
}

fn may_be_absent_record(ty: &Type) -> bool {
    ty.any_part(&mut |part| matches!(part, Type::Fields(fields) if fields.is_opt))
}
