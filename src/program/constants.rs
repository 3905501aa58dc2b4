//! The ints that a model fixes without any data, as far as picking a column of a table needs them.

use super::Program;
use crate::syntax::{BindingId, BindingKind, Expr, ExprId, Operator, TypeId, TypeKind};

/// Definitions can lead in a circle, or double in size with each name.
const MAX_STEPS: usize = 100;

/// The first index of a dimension, and how many it has, if that is known too.
#[derive(Clone, Copy, Debug)]
pub struct Extent {
    pub first: i64,
    pub length: Option<usize>,
}

impl Program {
    /// The value of a literal, of an enum's member, or of a name that is defined as one of those.
    pub fn constant(&self, expr: ExprId) -> Option<i64> {
        self.evaluate(expr, &mut { MAX_STEPS })
    }

    fn evaluate(&self, expr: ExprId, steps: &mut usize) -> Option<i64> {
        *steps = steps.checked_sub(1)?;
        if let Some(literal) = self.tree.int_literal(expr) {
            return literal.try_into().ok();
        }
        match self.tree[self.tree.without_parentheses(expr)] {
            Expr::Binary(Operator::Plus, a, b) => self.evaluate(a, steps)?.checked_add(self.evaluate(b, steps)?),
            Expr::Binary(Operator::Minus, a, b) => self.evaluate(a, steps)?.checked_sub(self.evaluate(b, steps)?),
            _ => {
                let name = self.meaning(self.tree.without_parentheses(expr))?;
                match self.tree[name].kind {
                    BindingKind::Member(of) => Some(self.members(of)?.iter().position(|&it| it == name)? as i64 + 1),
                    BindingKind::Declaration(_) => self.evaluate(self.initialiser(name)?, steps),
                    _ => None,
                }
            }
        }
    }

    /// `None` unless the enum is a plain list.
    fn members(&self, enumeration: BindingId) -> Option<Vec<BindingId>> {
        let mut members = Vec::new();
        for binding in self.tree.binding_ids() {
            match self.tree[binding].kind {
                BindingKind::Member(of) if of == enumeration => members.push(binding),
                BindingKind::Constructor { of, .. } if of == enumeration => return None,
                _ => {}
            }
        }
        Some(members).filter(|members| !members.is_empty())
    }

    pub fn extent(&self, dimension: TypeId) -> Option<Extent> {
        let TypeKind::Domain(mut set) = self.tree[dimension].kind else { return None };
        for _ in 0..MAX_STEPS {
            set = self.tree.without_parentheses(set);
            if let Expr::Range(Some(low), Some(high)) = self.tree[set] {
                let is_closed = self.code(self.tree.span(low).after().to(self.tree.span(high).before())) == "..";
                let first = self.constant(low).filter(|_| is_closed)?;
                let length = self.constant(high).and_then(|last| usize::try_from(last.checked_sub(first)?).ok());
                return Some(Extent { first, length: length.map(|length| length + 1) });
            }
            let name = self.meaning(set)?;
            if let BindingKind::Enum = self.tree[name].kind {
                return Some(Extent { first: 1, length: Some(self.members(name)?.len()) });
            }
            set = self.initialiser(name)?;
        }
        None
    }
}
