//! Which parts of an expression its numbers come from.

use super::Explainer;
use crate::syntax::{BindingId, Expr, ExprId, Operator};

/// How many parts of an expression are searched, and how many arguments or branches of each.
pub(super) const SEARCHED: usize = 20;
const WIDTH: usize = 2;
/// How many expressions may lie between one and its parent.
const FARTHEST_PARENT: usize = 200;

impl Explainer<'_> {
    /// An expression, and then the parts whose numbers flow into its value, from left to right.
    pub(super) fn sources(&self, expr: ExprId) -> Vec<ExprId> {
        let (mut pending, mut sources) = (vec![expr], Vec::new());
        while let Some(part) = pending.pop()
            && sources.len() < SEARCHED
        {
            sources.push(part);
            pending.extend(self.value_parts(part).into_iter().rev());
        }
        sources
    }

    /// Whether the numbers of a name flow into an expression's value.
    pub(super) fn is_made_from(&self, expr: ExprId, binding: BindingId) -> bool {
        self.sources(expr).into_iter().any(|part| self.program.meaning(part) == Some(binding))
    }

    /// The declaration that a name or a lookup reads from.
    pub(super) fn declared_name(&self, mut expr: ExprId) -> Option<BindingId> {
        while let Expr::Lookup { array: inner, .. } | Expr::Parenthesised(inner) = self.tree[expr] {
            expr = inner;
        }
        self.program.meaning(expr)
    }

    /// The first declaration whose unit would be that of the whole expression: `a` in `1 + max(a[i], b)`, but neither
    /// name in `a * b`.
    pub(super) fn first_term(&self, expr: ExprId) -> Option<BindingId> {
        let mut pending = vec![expr];
        for _ in 0..SEARCHED {
            let part = pending.pop()?;
            if let Some(binding) = self.program.meaning(part).filter(|&it| self.tree[it].declaration().is_some()) {
                return Some(binding);
            }
            let keeps_unit = match &self.tree[part] {
                Expr::Binary(operator, ..) => matches!(operator, Operator::Plus | Operator::Minus),
                Expr::Call(call) => matches!(&self.tree.symbols[call.name.symbol], "sum" | "min" | "max" | "abs"),
                Expr::Inverse(_) | Expr::Access(..) => false,
                _ => true,
            };
            if keeps_unit {
                pending.extend(self.value_parts(part).into_iter().rev());
            }
        }
        None
    }

    /// The expression around another, if it is near. Children are stored just before their parent.
    pub(super) fn parent(&self, expr: ExprId) -> Option<ExprId> {
        let later = (expr.index() + 1..self.tree.exprs.len()).map(ExprId::new);
        later.take(FARTHEST_PARENT).find(|&other| self.tree.span(other).contains(self.tree.span(expr)))
    }

    /// A generator call has no brackets of its own, so a fix goes on the template.
    pub(super) fn template_of(&self, mut expr: ExprId) -> ExprId {
        while let Expr::Comprehension(comprehension) = &self.tree[expr] {
            expr = comprehension.template;
        }
        expr
    }

    /// The parts whose numbers flow into an expression's value.
    pub(super) fn value_parts(&self, expr: ExprId) -> Vec<ExprId> {
        match &self.tree[expr] {
            &(Expr::Parenthesised(inner)
            | Expr::Annotated { value: inner, .. }
            | Expr::WithUnit { value: inner, .. }
            | Expr::Prefix(_, inner)
            | Expr::Inverse(inner)
            | Expr::Access(inner, _)
            | Expr::Lookup { array: inner, .. }
            | Expr::Let { body: inner, .. }) => vec![inner],
            Expr::Binary(Operator::Logic | Operator::Comparison | Operator::In, ..) => Vec::new(),
            &Expr::Binary(_, left, right) => vec![left, right],
            &Expr::Range(low, high) => low.into_iter().chain(high).collect(),
            Expr::Call(call) => call.arguments.iter().take(WIDTH).map(|argument| argument.value).collect(),
            Expr::Array(array) => array.members.first().copied().into_iter().collect(),
            Expr::Set(members) => members.first().copied().into_iter().collect(),
            Expr::Comprehension(comprehension) => vec![comprehension.template],
            Expr::If(choice) => choice.branches.iter().take(WIDTH).copied().collect(),
            _ => Vec::new(),
        }
    }
}
