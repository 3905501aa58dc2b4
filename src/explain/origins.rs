//! Labels that say where an expression got its unit.

use super::Explainer;
use crate::check::unit_type::Measure;
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::{BindingId, Expr, ExprId, Operator};

/// How many expressions are searched for the declarations behind a unit, and how many of those are shown.
const SEARCHED: usize = 20;
const SHOWN: usize = 2;

impl Explainer<'_> {
    pub(super) fn measure_of(&self, expr: ExprId) -> Measure {
        self.type_of(expr).leaf().map_or(Measure::PLAIN, |leaf| leaf.measure.clone())
    }

    /// Labels an operand with its unit, and with where that comes from.
    pub(super) fn label_operand(&self, error: Diagnostic, expr: ExprId) -> Diagnostic {
        let measure = self.measure_of(expr);
        self.label_origins(
            error.label(self.tree.span(expr), format!("this is {}", self.phrase(&measure, &measure))),
            expr,
        )
    }

    /// Points at the declarations that the numbers of an expression come from.
    pub(super) fn label_origins(&self, mut error: Diagnostic, expr: ExprId) -> Diagnostic {
        let (mut pending, most_labels) = (vec![expr], error.labels.len() + SHOWN);
        for _ in 0..SEARCHED {
            let Some(part) = pending.pop().filter(|_| error.labels.len() < most_labels) else { break };
            let Some((span, name)) = self.declared_at(part) else {
                pending.extend(self.value_parts(part).into_iter().rev());
                continue;
            };
            let has_unit = self.type_of(part).has_units();
            if has_unit == self.type_of(expr).has_units() && error.labels.iter().all(|label| label.span != span) {
                error = error
                    .label(span, format!("`{name}` {}", if has_unit { "gets its unit here" } else { "has no unit" }));
            }
        }
        error
    }

    /// Whether the numbers of a name flow into an expression's value.
    pub(super) fn is_made_from(&self, expr: ExprId, binding: BindingId) -> bool {
        let mut pending = vec![expr];
        let parts = std::iter::from_fn(|| pending.pop().inspect(|&part| pending.extend(self.value_parts(part))));
        parts.take(SEARCHED).any(|part| self.program.meaning(part) == Some(binding))
    }

    /// The type and the name.
    pub(super) fn declaration_span(&self, binding: BindingId) -> Span {
        let name = self.tree[binding].name.span;
        self.tree[binding].declaration().map_or(name, |declaration| self.tree[declaration.ty].span.to(name))
    }

    /// Where the model declares the type of a name, or of a call's result.
    fn declared_at(&self, expr: ExprId) -> Option<(Span, &str)> {
        if let Some(binding) = self.program.meaning(expr) {
            return Some((self.declaration_span(binding), self.program.name(binding)));
        }
        let callee = &self.tree
            [*self.checked.rewrites.callees.get(&expr).filter(|&&callee| !self.program.is_library(callee))?];
        Some((self.tree[callee.result].span, &self.tree.symbols[callee.name.symbol]))
    }

    /// The parts whose numbers flow into an expression's value.
    fn value_parts(&self, expr: ExprId) -> Vec<ExprId> {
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
            Expr::Call(call) => call.arguments.iter().take(SHOWN).map(|argument| argument.value).collect(),
            Expr::Array(array) => array.members.first().copied().into_iter().collect(),
            Expr::Set(members) => members.first().copied().into_iter().collect(),
            Expr::Comprehension(comprehension) => vec![comprehension.template],
            Expr::If(choice) => choice.branches.iter().take(SHOWN).copied().collect(),
            _ => Vec::new(),
        }
    }
}
