//! The enum-valued expression that a fine unit stands for, such as the `best[i]` in `int@(best[i])`.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::program::Program;
use crate::syntax::{BindingId, Expr, ExprId, Tokens, unquoted, would_merge};
use crate::typing::{Callee, Typing};

/// A longer expression gets no unit of its own, and counts in its enum.
const MAX_BYTES: usize = 2000;

/// An expression as tokens, so that layout does not count. It has none if it is too long.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Subject {
    tokens: Vec<Token>,
    pub is_decision: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Token {
    text: Rc<str>,
    /// What it names, unless that is bound inside the expression.
    binding: Option<BindingId>,
}

/// Binders and the expressions that take their place.
pub type Substitution = [(BindingId, Subject)];

impl Subject {
    pub fn of(program: &Program, typing: &Typing, expr: ExprId) -> Self {
        let tree = &program.tree;
        let expr = without_reflection(program, typing, expr);
        let (span, is_decision) = (tree.span(expr), typing.expr(expr).is_var());
        if span.range().len() > MAX_BYTES {
            return Self { tokens: Vec::new(), is_decision };
        }
        let outer_name = |inner: ExprId| {
            let binding = program.meaning(inner).filter(|&binding| !span.contains(tree[binding].name.span))?;
            Some((tree.span(inner).start(), binding))
        };
        let names: FxHashMap<usize, BindingId> = tree.descendants(expr).filter_map(outer_name).collect();
        let text = program.sources()[span.file].text();
        let tokens = Tokens::code(text, span.range()).map(|token| match names.get(&token.start) {
            Some(&binding) => Token { text: program.name(binding).into(), binding: Some(binding) },
            None => Token { text: unquoted(&text[token.range()]).into(), binding: None },
        });
        Self { tokens: tokens.collect(), is_decision }
    }

    pub(super) fn of_name(text: Rc<str>, binding: BindingId) -> Self {
        Self { tokens: vec![Token { text, binding: Some(binding) }], is_decision: false }
    }

    pub(super) fn is_too_long(&self) -> bool {
        self.tokens.is_empty()
    }

    /// The name by which it mentions a binding.
    pub(super) fn name_of(&self, binding: BindingId) -> Option<Rc<str>> {
        self.tokens.iter().find(|token| token.binding == Some(binding)).map(|token| Rc::clone(&token.text))
    }

    pub fn bindings(&self) -> impl Iterator<Item = BindingId> {
        self.tokens.iter().filter_map(|token| token.binding)
    }

    pub(super) fn text(&self) -> String {
        let mut text = String::new();
        for token in &self.tokens {
            if would_merge(text.as_bytes().last(), token.text.as_bytes().first()) || text.ends_with(',') {
                text.push(' ');
            }
            text.push_str(&token.text);
        }
        text
    }

    /// With `i` replaced by `j + 1`, `best[i]` becomes `best[j + 1]`.
    pub fn substituted(&self, substitution: &Substitution) -> Self {
        let mut result = Self { tokens: Vec::new(), is_decision: self.is_decision };
        for token in &self.tokens {
            let Some((_, replacement)) = substitution.iter().find(|(binding, _)| token.binding == Some(*binding))
            else {
                result.tokens.push(token.clone());
                continue;
            };
            if self.tokens.len() == 1 {
                return replacement.clone();
            }
            result.is_decision |= replacement.is_decision;
            result.tokens.extend_from_slice(&replacement.tokens);
            if replacement.is_too_long() || result.tokens.len() > MAX_BYTES {
                return Self { tokens: Vec::new(), ..result };
            }
        }
        result
    }
}

/// `fix(t)` and `deopt(t)` pick the same item as `t`.
fn without_reflection(program: &Program, typing: &Typing, mut expr: ExprId) -> ExprId {
    let tree = &program.tree;
    loop {
        expr = tree.without_parentheses(expr);
        let is_library = matches!(typing.callee(expr), Some(Callee::Overloads(fitting)) if fitting[0].cost.is_library);
        match &tree[expr] {
            Expr::Call(call) if is_library && matches!(&tree.symbols[call.name.symbol], "fix" | "deopt") => {
                expr = call.arguments[0].value;
            }
            _ => return expr,
        }
    }
}
