//! Fixes that put text around an expression, and quote the result.

use crate::check::unit_type::Measure;
use crate::diagnostic::{Edit, Fix};
use crate::explain::Explainer;
use crate::syntax::{Expr, ExprId};

/// A fix quotes the code that it gives, unless that is longer than this.
const MAX_QUOTED_BYTES: usize = 60;

impl Explainer<'_> {
    pub(in crate::explain) fn with_suffix(&self, title: &str, expr: ExprId, measure: &Measure) -> Fix {
        self.around_operand(title, expr, "", &format!("@{}", self.describe().after_at(measure)))
    }

    /// Like [`Self::around`], with parentheses if the expression would not hold together beside an operator.
    pub(super) fn around_operand(&self, title: &str, expr: ExprId, before: &str, after: &str) -> Fix {
        let holds_together = match &self.tree[expr] {
            Expr::Binary(..) | Expr::Range(..) | Expr::Let { .. } | Expr::Annotated { .. } => false,
            Expr::Prefix(..) => self.tree.literal(expr).is_some(),
            Expr::Call(call) => call.name.span.start() == self.tree.span(expr).start(),
            _ => true,
        };
        let (open, close) = if holds_together { ("", "") } else { ("(", ")") };
        self.around(title, expr, &format!("{before}{open}"), &format!("{close}{after}"))
    }

    pub(in crate::explain) fn around(&self, title: &str, expr: ExprId, before: &str, after: &str) -> Fix {
        let title = format!("{title}: `{before}{}{after}`", self.quoted(expr));
        Fix::new(title, Edit::around(self.tree.span(expr), before, after))
    }

    pub(in crate::explain) fn quoted(&self, expr: ExprId) -> &str {
        let text = self.program.text(expr);
        if text.len() <= MAX_QUOTED_BYTES && !text.contains('\n') { text } else { "..." }
    }
}

/// Two fixes that must be made together. The first lies earlier in the file.
pub(super) fn both([first, second]: [Fix; 2]) -> Fix {
    let code = second.title.split_once(": ").map_or("", |(_, code)| code);
    Fix::new(format!("{} and {code}", first.title), [first.edits, second.edits].concat())
}
