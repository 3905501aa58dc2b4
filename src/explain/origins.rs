//! Labels that say where an expression got its unit.

use super::Explainer;
use super::flow::SEARCHED;
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::{BindingId, ExprId};

/// How many of the declarations behind a unit are shown.
const SHOWN: usize = 2;

impl Explainer<'_> {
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
            if let Some(binding) = self.program.meaning(part).filter(|_| has_unit) {
                let steps = self.derivation_of(binding);
                if !steps.is_empty() {
                    error = steps.into_iter().fold(error, |error, (span, text)| error.label(span, text));
                    continue;
                }
            }
            if has_unit == self.type_of(expr).has_units() && error.labels.iter().all(|label| label.span != span) {
                error = error
                    .label(span, format!("`{name}` {}", if has_unit { "gets its unit here" } else { "has no unit" }));
            }
        }
        error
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
        let &callee = self.checked.rewrites.callees.get(&expr)?;
        if self.program.is_library(callee) {
            return None;
        }
        let callee = &self.tree[callee];
        Some((self.tree[callee.result].span, &self.tree.symbols[callee.name.symbol]))
    }
}
