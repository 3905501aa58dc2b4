//! An operator as it is written, and as the name of a function.

use crate::program::Program;
use crate::source::Span;
use crate::syntax::{Expr, ExprId, Symbol, Tokens};

/// Where the operator of a prefix or infix operation is written.
pub fn operator_span(program: &Program, expr: ExprId) -> Option<Span> {
    let tree = &program.tree;
    let around = match tree[expr] {
        Expr::Prefix(_, operand) => tree.span(expr).to(tree.span(operand).before()),
        Expr::Binary(_, left, right) | Expr::Range(Some(left), Some(right)) => {
            tree.span(left).after().to(tree.span(right).before())
        }
        _ => return None,
    };
    let tokens = Tokens::code(program.sources()[around.file].text(), around.range());
    Some(Span::new(around.file, tokens.clone().next()?.start..tokens.last()?.end))
}

/// The name under which a model overloads the operator of an operation, if that name occurs at all.
pub fn operator_name(program: &Program, expr: ExprId) -> Option<Symbol> {
    let symbols = &program.tree.symbols;
    let name = match program.sources().text(operator_span(program, expr)?) {
        "=" | "==" => return symbols.get("=").or(symbols.get("==")),
        "↔" => "<->",
        "→" => "->",
        "←" => "<-",
        "∨" => "\\/",
        "∧" => "/\\",
        "¬" => "not",
        "≠" => "!=",
        "≤" => "<=",
        "≥" => ">=",
        "⊆" => "subset",
        "⊇" => "superset",
        "∈" => "in",
        "∪" => "union",
        "∩" => "intersect",
        spelling => spelling,
    };
    symbols.get(name)
}
