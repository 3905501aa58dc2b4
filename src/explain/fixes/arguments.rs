//! Puts the arguments of a call in their order.

use crate::check::problem::Reordering;
use crate::diagnostic::{Edit, Fix, FixKind};
use crate::explain::Explainer;
use crate::syntax::ExprId;

impl Explainer<'_> {
    pub(in crate::explain) fn reordered(&self, arguments: &[ExprId], reordering: Reordering) -> Fix {
        let quoted = |position: usize| self.quoted(arguments[position]);
        let title = match reordering {
            Reordering::Swap(first, second) => {
                format!("swap the arguments `{}` and `{}`", quoted(first), quoted(second))
            }
            Reordering::Move { from, to } if from < to => format!("move `{}` after `{}`", quoted(from), quoted(to)),
            Reordering::Move { from, to } => format!("move `{}` before `{}`", quoted(from), quoted(to)),
        };
        let places = arguments.iter().zip(reordering.applied_to(arguments));
        let changed = places.filter(|&(&old, new)| old != new);
        let edits = changed.map(|(&old, new)| Edit::new(self.tree.span(old), self.program.text(new)));
        Fix::new(title, edits).of_kind(FixKind::Reordering)
    }
}
