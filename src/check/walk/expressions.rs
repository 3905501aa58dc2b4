//! Visits the operands of each expression, and then applies its rule.

use super::Walker;
use super::usage::Usage;
use crate::check::problem::{Expected, Problem};
use crate::check::rules::suffixes::{self, Suffix};
use crate::check::rules::{arithmetic, columns, containers, operators, scales};
use crate::check::space::Mixing;
use crate::check::unit_type::{Measure, Operand, Scalar, UnitType};
use crate::source::{Role, Span};
use crate::stack::deeper;
use crate::syntax::{BindingId, BindingKind, Expr, ExprId, FloatValue, If, LetItem, Operator};
use crate::typing::{Base, MAX_TYPE_SIZE};
use crate::units::Unit;

impl<'s, 'a> Walker<'s, 'a> {
    pub(super) fn check(&mut self, expr: ExprId, usage: Usage) -> UnitType {
        let is_compared = usage.mixing() == Mixing::Allowed && self.compared.contains(&expr);
        let usage = if is_compared { Usage::Value } else { usage };
        let ty = deeper(|| self.dispatch(expr, usage));
        self.conclude(expr, ty, usage)
    }

    pub(super) fn check_all(&mut self, exprs: impl IntoIterator<Item = ExprId>, usage: Usage) {
        for expr in exprs {
            self.check(expr, usage);
        }
    }

    pub(super) fn operand(&mut self, expr: ExprId, usage: Usage) -> Operand {
        Operand { expr, ty: self.check(expr, usage) }
    }

    pub(super) fn operands(&mut self, exprs: &[ExprId], usage: Usage) -> Vec<Operand> {
        exprs.iter().map(|&expr| self.operand(expr, usage)).collect()
    }

    /// Records the type that a rule has found.
    fn conclude(&mut self, expr: ExprId, ty: UnitType, usage: Usage) -> UnitType {
        let ty = if is_simple(&ty) { ty } else { self.refine(expr, ty, usage) };
        self.solver.types[expr.index()] = ty.clone();
        ty
    }

    fn refine(&mut self, expr: ExprId, ty: UnitType, usage: Usage) -> UnitType {
        let ty = self.within_size_limit(ty, self.tree.span(expr));
        let ty = if usage == Usage::Factor { ty } else { self.solver.space().without_per_item(ty, &Unit::ONE) };
        let ty = scales::simplify(self.solver, expr, ty);
        let is_cell = matches!(ty, UnitType::Scalar(_));
        let has_stray_columns = (usage != Usage::Table || is_cell) && ty.any_scalar(|it, _| it.measure.is_columns());
        if has_stray_columns { columns::refuse(self.solver, expr, &ty, usage.mixing()) } else { ty }
    }

    pub(super) fn within_size_limit(&mut self, ty: UnitType, span: Span) -> UnitType {
        if ty.size() > MAX_TYPE_SIZE { self.solver.report(Problem::TypeTooLarge(span)) } else { ty }
    }

    fn dispatch(&mut self, expr: ExprId, usage: Usage) -> UnitType {
        let tree = self.tree;
        match &tree[expr] {
            &Expr::Int(value) => self.number(expr, Base::Int, value == Some(0), value),
            Expr::Float => {
                let is_zero = FloatValue::of(self.program.text(expr)).is_some_and(|value| value.digits == 0);
                self.number(expr, Base::Float, is_zero, None)
            }
            Expr::Infinity => UnitType::Scalar(Scalar::new(Base::Int, Measure::Free)),
            Expr::Bool => UnitType::plain(Base::Bool),
            Expr::Absent => UnitType::Scalar(Scalar::BOTTOM),
            Expr::Anonymous => UnitType::Scalar(Scalar { bound: None, ..Scalar::BOTTOM }),
            Expr::Text(parts) => {
                self.check_all(parts.iter().copied(), Usage::Shown);
                UnitType::plain(Base::String)
            }
            Expr::Name(_) => self.program.meaning(expr).map_or(UnitType::Unknown, |it| self.name(it, usage)),
            Expr::Variable(_) => UnitType::Unknown,
            &Expr::Parenthesised(inner) => self.check(inner, usage),
            &Expr::Annotated { value, annotation } => {
                self.check(annotation, Usage::Shown);
                self.check(value, usage)
            }
            &Expr::WithUnit { value, unit } => {
                let value = self.operand(value, Usage::Value);
                self.suffix(unit).map_or(UnitType::Error, |suffix| suffixes::with_unit(self.solver, &value, suffix))
            }
            Expr::Prefix(..) | Expr::Range(..) if self.typing.is_own_operator(expr) => {
                let operands = self.operands(&tree.children(expr), Usage::Value);
                self.own_operator(expr, &operands).unwrap_or(UnitType::Unknown)
            }
            &Expr::Prefix(operator, operand) => {
                let operand = self.operand(operand, usage.of_operands(operator));
                operators::prefix(self.solver, expr, operator, &operand)
            }
            Expr::Binary(..) => self.chain(expr, usage),
            &Expr::Range(low, high) => {
                let ends = low.into_iter().chain(high).map(|end| self.operand(end, Usage::Value)).collect();
                containers::range(self.solver, expr, ends)
            }
            &Expr::Inverse(base) => {
                let base = self.operand(base, Usage::Value);
                let refused = suffixes::refuse_power_after_unit(self.solver, expr, base.expr);
                refused.unwrap_or_else(|| arithmetic::inverse(self.solver, expr, &base))
            }
            Expr::Call(call) => {
                self.call(expr, call, if usage == Usage::Table { Usage::Value } else { usage.passed_on() })
            }
            Expr::Lookup { array, indices } => {
                let may_mix = usage == Usage::Mixed || usage == Usage::Cell && self.are_fixed(indices);
                let may_mix = may_mix && !self.has_columns(*array);
                let array = self.operand(*array, if may_mix { usage } else { Usage::Table });
                let indices: Vec<_> = indices.iter().map(|&index| Some(self.operand(index, Usage::Value))).collect();
                containers::lookup(self.solver, expr, &array, &indices)
            }
            &Expr::Access(whole, field) => {
                let whole = self.check(whole, Usage::Table);
                containers::access(self.solver, expr, &whole, field)
            }
            Expr::Array(literal) => self.array_literal(literal, usage),
            Expr::Set(members) => {
                let members = self.operands(members, Usage::Value);
                let member = self.solver.meet(&members, Mixing::Forbidden);
                containers::set_of(self.solver, expr, member)
            }
            Expr::Fields(fields) => {
                UnitType::fields(fields.iter().map(|&(field, it)| (field, self.check(it, usage.passed_on()))).collect())
            }
            Expr::Comprehension(comprehension) => self.comprehension(expr, comprehension, usage),
            Expr::If(choice) => self.choice(choice, usage),
            Expr::Let { items, body } => self.let_in(items, *body, usage.passed_on()),
        }
    }

    /// A written unit, with the values inside it checked. `None` if it has a fault, which has been reported.
    pub(super) fn suffix(&mut self, unit: ExprId) -> Option<Suffix<'s>> {
        let annotation = self.annotations.get(unit)?;
        self.check_all(annotation.values.iter().copied(), Usage::Value);
        Some(Suffix { unit, measure: &annotation.measure })
    }

    fn number(&self, expr: ExprId, base: Base, is_zero: bool, magnitude: Option<u64>) -> UnitType {
        let is_free = is_zero || self.program.role(self.tree.span(expr)) == Role::Data;
        let bound = magnitude.map(|magnitude| u32::try_from(magnitude).unwrap_or(u32::MAX));
        UnitType::Scalar(Scalar {
            bound,
            ..Scalar::new(base, if is_free { Measure::Free } else { self.solver.relations.inference.literal() })
        })
    }

    fn name(&mut self, binding: BindingId, usage: Usage) -> UnitType {
        if matches!(self.tree[binding].kind, BindingKind::Parameter(_) | BindingKind::Generator)
            && !matches!(usage, Usage::Shown | Usage::Mixed)
        {
            self.names_in_use.insert(binding);
        }
        match (&self.tree[binding].kind, self.binding_type(binding)) {
            (BindingKind::Alias(_), UnitType::Scalar(member)) => UnitType::Set(member),
            (_, ty) => ty,
        }
    }

    /// Whether an expression names something with a unit for each column.
    pub(super) fn has_columns(&mut self, expr: ExprId) -> bool {
        let named = self.program.meaning(expr).map(|binding| self.binding_type(binding));
        named.is_some_and(|ty| ty.any_scalar(|scalar, _| scalar.measure.is_columns()))
    }

    /// Operators nest to the left as deep as a chain is long, so that side is walked by a loop.
    fn chain(&mut self, outermost: ExprId, mut usage: Usage) -> UnitType {
        let (mut links, mut first) = (Vec::new(), outermost);
        while let Expr::Binary(operator, left, right) = self.tree[first] {
            let of_operands =
                if self.typing.is_own_operator(first) { Usage::Value } else { usage.of_operands(operator) };
            links.push((first, [usage, of_operands], operator, right));
            (first, usage) = (left, of_operands);
        }
        let mut left = self.operand(first, usage);
        while let Some((expr, [usage, of_operands], operator, right)) = links.pop() {
            let right = self.operand(right, of_operands);
            let outwards = std::iter::once(expr).chain(links.iter().rev().map(|&(outer, ..)| outer));
            let refused = match operator {
                _ if matches!(left.ty, UnitType::Error) => None,
                Operator::Power => suffixes::refuse_power_after_unit(self.solver, expr, left.expr),
                _ => suffixes::refuse_unit_as_operand(self.solver, left.expr, outwards),
            };
            let operands = [left, right];
            let ty = refused.or_else(|| self.own_operator(expr, &operands));
            let ty = ty.unwrap_or_else(|| operators::binary(self.solver, expr, operator, operands, usage.mixing()));
            left = Operand { expr, ty: self.conclude(expr, ty, usage) };
        }
        left.ty
    }

    fn choice(&mut self, choice: &If, usage: Usage) -> UnitType {
        self.check_all(choice.conditions.iter().copied(), Usage::Value);
        if usage == Usage::Row
            && let Some(row) = self.alternative_rows(&choice.branches)
        {
            return row;
        }
        let usage = match usage {
            Usage::Cell if self.are_fixed(&choice.conditions) => usage,
            Usage::Row => Usage::Value,
            _ => usage.passed_on(),
        };
        let branches = self.operands(&choice.branches, usage);
        let is_named = !choice.branches.iter().any(|&branch| self.tree.is_array_in_place(branch));
        self.meet_as(&branches, if usage == Usage::Shown && is_named { Usage::Value } else { usage })
    }

    /// The alternatives for a cell meet if they can. If not, they are for different columns.
    pub(super) fn meet_as(&mut self, operands: &[Operand], usage: Usage) -> UnitType {
        let relations = &mut self.solver.relations;
        let is_gathering = relations.inference.gathering().is_some();
        let join = |common: UnitType, operand: &Operand| relations.join(&common, &operand.ty, Mixing::Forbidden);
        let are_columns = usage == Usage::Cell
            && (is_gathering || operands.iter().try_fold(UnitType::Scalar(Scalar::BOTTOM), join).is_err());
        self.solver.meet(operands, if are_columns { Mixing::Allowed } else { usage.mixing() })
    }

    fn are_fixed(&self, exprs: &[ExprId]) -> bool {
        exprs.iter().all(|&expr| !self.typing.expr(expr).is_var())
    }

    fn let_in(&mut self, items: &[LetItem], body: ExprId, usage: Usage) -> UnitType {
        for &item in items {
            match item {
                LetItem::Declaration(binding) => self.check_binding(binding),
                LetItem::Constraint(constraint) => drop(self.check(constraint, Usage::Value)),
            }
        }
        let ty = self.check(body, usage);
        let locals: Vec<BindingId> = items.iter().filter_map(|item| item.declaration()).collect();
        let outside = self.solver.space().leave_scope(&ty, &locals);
        outside.unwrap_or_else(|cancelled| self.solver.report_clash(cancelled, body, Expected::Operand(body)))
    }
}

/// Most numbers are plain or in one unit, and then nothing in their type can be cancelled or refused.
fn is_simple(ty: &UnitType) -> bool {
    let UnitType::Scalar(Scalar { measure, .. }) = ty else { return false };
    measure.adapts() || measure.unit().is_some_and(|it| it.is_one() || it.as_atom().is_some() && !it.is_left_over())
}
