//! Dispatches on expressions, and has the rules of the simple ones.

use super::messages::Expected;
use super::relate::Blend;
use super::ty::{Base, Measure, Scalar, Ty};
use super::{Checker, Operand};
use crate::source::Role;
use crate::stack::deeper;
use crate::syntax::{BindingId, BindingKind, Expr, ExprId, Field, FloatValue, If, LetItem};
use crate::units::Unit;

/// What the surroundings will do with a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Value,
    /// It is multiplied, so a decision's "per item" may still cancel.
    Factor,
    /// It holds counts that may be fine or coarse, so a literal may list those of different items.
    Counts,
    /// It is only shown, so an array built in place may mix units.
    Shown,
    /// It goes into such an array, or into an annotation, so branches and lookups may mix units too.
    Mixed,
}

impl Mode {
    /// For the members of an array built in this mode.
    pub fn of_members(self) -> Self {
        if self.blend() == Blend::Mix { Self::Mixed } else { Self::Value }
    }

    /// For a part that is passed on whole.
    pub fn passed_on(self) -> Self {
        if self == Self::Factor { Self::Value } else { self }
    }

    pub fn blend(self) -> Blend {
        if matches!(self, Self::Shown | Self::Mixed) { Blend::Mix } else { Blend::Meet }
    }
}

impl<'a> Checker<'a> {
    pub(super) fn infer(&mut self, expr: ExprId) -> Ty {
        self.infer_in(expr, Mode::Value)
    }

    /// Tells whether any of them is a decision.
    pub(super) fn infer_all(&mut self, exprs: impl IntoIterator<Item = ExprId>) -> bool {
        exprs.into_iter().fold(false, |is_var, expr| self.infer(expr).is_var() | is_var)
    }

    pub(super) fn infer_operand(&mut self, expr: ExprId, mode: Mode) -> Operand {
        Operand { expr, ty: self.infer_in(expr, mode) }
    }

    pub(super) fn infer_operands(&mut self, exprs: &[ExprId], mode: Mode) -> Vec<Operand> {
        exprs.iter().map(|&expr| self.infer_operand(expr, mode)).collect()
    }

    pub(super) fn infer_in(&mut self, expr: ExprId, mode: Mode) -> Ty {
        let mode = if mode.blend() == Blend::Mix && self.compared.contains(&expr) { Mode::Value } else { mode };
        let ty = deeper(|| self.dispatch(expr, mode));
        self.conclude(expr, ty, mode)
    }

    /// Records the type that a rule has found.
    pub(super) fn conclude(&mut self, expr: ExprId, ty: Ty, mode: Mode) -> Ty {
        let ty = self.within_size_limit(ty, self.tree.span(expr));
        let ty = if mode == Mode::Factor { ty } else { self.without_per_item(ty, &Unit::ONE) };
        self.found.types[expr.index()] = ty.clone();
        ty
    }

    fn dispatch(&mut self, expr: ExprId, mode: Mode) -> Ty {
        let tree = self.tree;
        match &tree[expr] {
            &Expr::Int(value) => self.number(expr, Base::Int, value == Some(0), value),
            Expr::Float => {
                let is_zero = FloatValue::of(self.program.text(expr)).is_some_and(|value| value.digits == 0);
                self.number(expr, Base::Float, is_zero, None)
            }
            Expr::Infinity => Ty::Scalar(Scalar::new(Base::Int, Measure::Free)),
            Expr::Bool => Ty::boolean(false),
            Expr::Absent => Ty::Scalar(Scalar { is_opt: true, ..Scalar::BOTTOM }),
            Expr::Anonymous => Ty::Scalar(Scalar { is_var: true, bound: None, ..Scalar::BOTTOM }),
            Expr::Text(parts) => {
                self.infer_operands(parts, Mode::Shown);
                Ty::plain(Base::String)
            }
            Expr::Name(_) => self.program.meaning(expr).map_or(Ty::Unknown, |binding| self.name(binding)),
            Expr::Variable(_) => Ty::Unknown,
            &Expr::Parenthesised(inner) => self.infer_in(inner, mode),
            &Expr::Annotated { value, annotation } => {
                self.check_annotations(&[annotation]);
                self.infer_in(value, mode)
            }
            &Expr::WithUnit { value, unit } => self.with_unit(value, unit),
            &Expr::Prefix(operator, operand) => {
                let operand = self.infer_operand(operand, if mode == Mode::Factor { mode } else { Mode::Value });
                self.prefix(expr, operator, &operand)
            }
            Expr::Binary(..) => self.chain(expr, mode),
            &Expr::Range(low, high) => {
                let ends = self.infer_operands(&low.into_iter().chain(high).collect::<Vec<_>>(), Mode::Value);
                self.range(expr, ends)
            }
            &Expr::Inverse(base) => {
                let base = self.infer_operand(base, Mode::Value);
                self.refuse_power_after_unit(expr, base.expr).unwrap_or_else(|| self.raise(expr, &base, -1))
            }
            Expr::Call(call) => self.call(expr, call, mode.passed_on()),
            Expr::Lookup { array, indices } => {
                let array = self.infer_operand(*array, if mode == Mode::Mixed { mode } else { Mode::Value });
                let indices = self.infer_operands(indices, Mode::Value);
                self.lookup(expr, &array, &indices.into_iter().map(Some).collect::<Vec<_>>())
            }
            &Expr::Access(whole, field) => self.access(expr, whole, field),
            Expr::Array(literal) => self.array_literal(literal, mode),
            Expr::Set(members) => {
                let members = self.infer_operands(members, Mode::Value);
                let member = self.meet(&members, Blend::Meet);
                self.set_of(expr, member)
            }
            Expr::Fields(fields) => Ty::fields(
                fields.iter().map(|&(field, it)| (field, self.infer_in(it, mode.passed_on()))).collect(),
                false,
            ),
            Expr::Comprehension(comprehension) => self.comprehension(expr, comprehension, mode),
            Expr::If(choice) => self.choice(choice, mode.passed_on()),
            Expr::Let { items, body } => self.let_in(items, *body, mode.passed_on()),
        }
    }

    fn number(&self, expr: ExprId, base: Base, is_zero: bool, magnitude: Option<u64>) -> Ty {
        let is_free = is_zero || self.program.role(self.tree.span(expr)) == Role::Data;
        let bound = magnitude.map(|magnitude| u32::try_from(magnitude).unwrap_or(u32::MAX));
        Ty::Scalar(Scalar { bound, ..Scalar::new(base, if is_free { Measure::Free } else { Measure::PLAIN }) })
    }

    fn name(&mut self, binding: BindingId) -> Ty {
        match (&self.tree[binding].kind, self.binding_type(binding)) {
            (BindingKind::Alias(_), Ty::Scalar(member)) => Ty::Set(member),
            (_, ty) => ty,
        }
    }

    fn access(&mut self, expr: ExprId, whole: ExprId, field: Field) -> Ty {
        let whole = self.infer(whole);
        field_of(&whole, field).unwrap_or_else(|| self.unknown(expr, [&whole]))
    }

    fn choice(&mut self, choice: &If, mode: Mode) -> Ty {
        let is_var = self.infer_all(choice.conditions.iter().copied());
        let branches = self.infer_operands(&choice.branches, mode);
        let is_named = !choice.branches.iter().any(|&branch| self.tree.is_array_in_place(branch));
        let blend = if mode == Mode::Shown && is_named { Blend::Meet } else { mode.blend() };
        self.meet(&branches, blend).qualified(is_var, false)
    }

    fn let_in(&mut self, items: &'a [LetItem], body: ExprId, mode: Mode) -> Ty {
        let mut is_var = false;
        for &item in items {
            match item {
                LetItem::Declaration(binding) => self.check_binding(binding),
                LetItem::Constraint(constraint) => is_var |= self.infer(constraint).is_var(),
            }
        }
        let ty = self.infer_in(body, mode).qualified(is_var, false);
        let locals: Vec<BindingId> = items.iter().filter_map(|item| item.declaration()).collect();
        self.leave_scope(&ty, &locals).unwrap_or_else(|it| self.report_clash(it.into(), body, Expected::Operand(body)))
    }
}

/// The field of an array of records is the array of their fields.
fn field_of(whole: &Ty, field: Field) -> Option<Ty> {
    match whole {
        Ty::Fields(fields) => fields.get(field).map(|ty| ty.clone().qualified(false, fields.is_opt)),
        Ty::Array(array) => deeper(|| field_of(&array.element, field)).map(|element| array.with_element(element)),
        _ => None,
    }
}
