//! The types of expressions, other than operators and calls.

use super::Typer;
use super::operators;
use super::types::{Base, Scalar, Type};
use crate::lazy::Lazy;
use crate::stack::deeper;
use crate::syntax::{BindingId, BindingKind, Comprehension, Expr, ExprId, Field, Generator, If, LetItem};

impl Typer<'_> {
    pub(super) fn type_expr(&mut self, expr: ExprId) -> Type {
        let ty = deeper(|| self.dispatch(expr));
        self.record(expr, ty)
    }

    pub(super) fn type_all(&mut self, exprs: impl IntoIterator<Item = ExprId>) {
        for expr in exprs {
            self.type_expr(expr);
        }
    }

    fn record(&mut self, expr: ExprId, ty: Type) -> Type {
        let ty = ty.within_size_limit();
        self.exprs[expr.index()] = ty.clone();
        ty
    }

    fn dispatch(&mut self, expr: ExprId) -> Type {
        let tree = self.tree;
        match &tree[expr] {
            Expr::Int(_) | Expr::Infinity => Type::of(Base::Int),
            Expr::Float => Type::of(Base::Float),
            Expr::Bool => Type::boolean(false),
            Expr::Absent => Type::BOTTOM.qualified(false, true),
            Expr::Anonymous => Type::BOTTOM.qualified(true, false),
            Expr::Text(parts) => {
                self.type_all(parts.iter().copied());
                Type::of(Base::String)
            }
            Expr::Name(_) => self.program.meaning(expr).map_or(Type::Unknown, |binding| self.name(binding)),
            Expr::Variable(_) => Type::Unknown,
            &Expr::Parenthesised(inner) => self.type_expr(inner),
            &Expr::Annotated { value, annotation } => {
                self.type_expr(annotation);
                self.type_expr(value)
            }
            &Expr::WithUnit { value, unit } => {
                self.suffixes.push(unit);
                self.type_expr(value)
            }
            &Expr::Prefix(operator, operand) => {
                let ty = self.type_expr(operand);
                self.own_operator(expr, &[operand]).unwrap_or_else(|| operators::prefix(operator, &ty))
            }
            Expr::Binary(..) => self.chain(expr),
            &Expr::Range(low, high) => {
                let end = self.join(low.into_iter().chain(high));
                let own = low.zip(high).and_then(|(low, high)| self.own_operator(expr, &[low, high]));
                own.unwrap_or_else(|| operators::set_of(&end))
            }
            &Expr::Inverse(base) => operators::arithmetic(&self.type_expr(base), &Type::of(Base::Int)),
            Expr::Call(call) => self.call(expr, call),
            Expr::Lookup { array, indices } => {
                let array = self.type_expr(*array);
                let indices: Vec<Option<Type>> = indices.iter().map(|&index| Some(self.type_expr(index))).collect();
                operators::lookup(&array, &indices)
            }
            &Expr::Access(whole, field) => field_of(&self.type_expr(whole), field),
            Expr::Array(literal) => {
                let indices = literal.keys.iter().flat_map(|keys| self.key_types(keys)).collect();
                Type::array(indices, self.join(literal.members.iter().copied()))
            }
            Expr::Set(members) => operators::set_of(&self.join(members.iter().copied())),
            Expr::Fields(fields) => {
                Type::fields(fields.iter().map(|&(field, value)| (field, self.type_expr(value))).collect(), false)
            }
            Expr::Comprehension(comprehension) => self.comprehension(comprehension),
            Expr::If(choice) => self.choice(choice),
            Expr::Let { items, body } => self.let_in(items, *body),
        }
    }

    fn join(&mut self, exprs: impl IntoIterator<Item = ExprId>) -> Type {
        let mut common = Type::BOTTOM;
        for expr in exprs {
            common = common.join(&self.type_expr(expr));
        }
        common
    }

    fn name(&mut self, binding: BindingId) -> Type {
        match (&self.tree[binding].kind, self.binding_type(binding)) {
            (BindingKind::Alias(_), Type::Scalar(member)) => Type::Set(member),
            (_, ty) => ty,
        }
    }

    /// Operators nest to the left as deep as a chain is long, so that side is walked by a loop.
    fn chain(&mut self, outermost: ExprId) -> Type {
        let (mut links, mut first) = (Vec::new(), outermost);
        while let Expr::Binary(operator, left, right) = self.tree[first] {
            links.push((first, operator, left, right));
            first = left;
        }
        let mut so_far = self.type_expr(first);
        for (expr, operator, left, right) in links.into_iter().rev() {
            let right_type = self.type_expr(right);
            let overloaded = self.own_operator(expr, &[left, right]);
            let ty = overloaded.unwrap_or_else(|| operators::binary(operator, &so_far, &right_type));
            so_far = self.record(expr, ty);
        }
        so_far
    }

    /// The dimensions that the indices written in a literal or a comprehension give it.
    fn key_types(&mut self, keys: &[ExprId]) -> Vec<Base> {
        let index = |key: &Type| match key {
            Type::Scalar(key) if key.base != Base::Bottom => key.base,
            _ => Base::Int,
        };
        match self.join(keys.iter().copied()) {
            Type::Fields(key) => key.members.iter().map(|(_, part)| index(part)).collect(),
            key => vec![index(&key)],
        }
    }

    fn comprehension(&mut self, comprehension: &Comprehension) -> Type {
        let mut is_var = false;
        for generator in &comprehension.generators {
            is_var |= self.generator(generator);
        }
        let indices = comprehension.key.map_or(vec![Base::Int], |key| self.key_types(&[key]));
        let member = self.type_expr(comprehension.template).qualified(is_var, is_var);
        if comprehension.is_set { operators::set_of(&member) } else { Type::array(indices, member) }
    }

    /// Binds the generator's names, and tells whether a decision selects among their values.
    fn generator(&mut self, generator: &Generator) -> bool {
        let source = self.type_expr(generator.source);
        let (value, is_var_set) = match &source {
            _ if generator.is_assignment => (source.clone(), false),
            &Type::Set(member) => (Type::Scalar(Scalar { is_var: false, ..member }), member.is_var),
            Type::Array(array) => (array.element.clone(), false),
            _ => (Type::Unknown, false),
        };
        for &name in &generator.names {
            self.bindings[name.index()] = Lazy::Done(value.clone());
        }
        let has_var_condition = self.join(generator.condition).is_var();
        is_var_set || has_var_condition
    }

    fn choice(&mut self, choice: &If) -> Type {
        let is_var = self.join(choice.conditions.iter().copied()).is_var();
        self.join(choice.branches.iter().copied()).qualified(is_var, false)
    }

    fn let_in(&mut self, items: &[LetItem], body: ExprId) -> Type {
        let mut is_var = false;
        for &item in items {
            match item {
                LetItem::Declaration(binding) => self.type_binding(binding),
                LetItem::Constraint(constraint) => is_var |= self.type_expr(constraint).is_var(),
            }
        }
        self.type_expr(body).qualified(is_var, false)
    }
}

/// The field of an array of records is the array of their fields.
fn field_of(whole: &Type, field: Field) -> Type {
    match whole {
        Type::Fields(fields) => {
            fields.get(field).map_or(Type::Unknown, |ty| ty.clone().qualified(false, fields.is_opt))
        }
        Type::Array(array) => match deeper(|| field_of(&array.element, field)) {
            Type::Unknown => Type::Unknown,
            element => array.with_element(element),
        },
        _ => Type::Unknown,
    }
}
