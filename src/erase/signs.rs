//! The signs in a domain that need parentheses once a call is put around them.
//!
//! In a domain a sign binds tighter than any operator, so `-r^2..q` starts at `(-r)^2`. Inside a call it would start
//! at `-(r^2)`.

use crate::source::Span;
use crate::syntax::{Expr, ExprId, Operator, Tree, TypeKind};

/// Each such sign, with what it applies to.
pub fn to_parenthesise(tree: &Tree, is_wrapped: impl Fn(ExprId) -> bool) -> Vec<Span> {
    let domains = tree.types.iter().filter_map(|ty| if let TypeKind::Domain(it) = ty.kind { Some(it) } else { None });
    let mut pending: Vec<(ExprId, bool)> = domains.map(|domain| (domain, false)).collect();
    let mut signs = Vec::new();
    while let Some((expr, is_in_call)) = pending.pop() {
        let is_in_call = is_in_call || is_wrapped(expr);
        if is_in_call && let Some(operand) = operand_in_domain(tree, expr) {
            signs.push(tree.span(expr).to(tree.span(operand)));
        }
        // Any bracket leaves the grammar of domains.
        if matches!(tree[expr], Expr::Prefix(..) | Expr::Binary(..) | Expr::Range(..)) {
            pending.extend(tree.children(expr).into_iter().map(|part| (part, is_in_call)));
        }
    }
    signs
}

/// The `r` of `-r^2`. `None` unless that is less than the operand in the tree.
fn operand_in_domain(tree: &Tree, sign: ExprId) -> Option<ExprId> {
    let Expr::Prefix(Operator::Minus, mut operand) = tree[sign] else { return None };
    let mut first = None;
    loop {
        match tree[operand] {
            Expr::Prefix(_, inner) => operand = inner,
            Expr::Binary(_, left, _) => (operand, first) = (left, Some(left)),
            _ => return first,
        }
    }
}
