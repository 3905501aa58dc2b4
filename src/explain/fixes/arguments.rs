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
        let mut fix = Fix::new(title, edits).of_kind(FixKind::Reordering);
        if let Reordering::Move { from, to } = reordering {
            let passed = if from < to { &arguments[from + 1..=to] } else { &arguments[to..from] };
            if let Some((a, b)) = self.two_alike(passed) {
                let (a, b) = (self.quoted(a), self.quoted(b));
                fix.title.push_str(&format!(", and check that `{a}` comes before `{b}`, which units cannot tell"));
                fix.needs_a_look = true;
            }
        }
        fix
    }

    fn two_alike(&self, arguments: &[ExprId]) -> Option<(ExprId, ExprId)> {
        for (position, &first) in arguments.iter().enumerate() {
            let is_alike = |&&other: &&ExprId| self.measure_of(other) == self.measure_of(first);
            if let Some(&second) = arguments[position + 1..].iter().find(is_alike) {
                return Some((first, second));
            }
        }
        None
    }
}
