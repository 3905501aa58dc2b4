//! The wording of syntax errors.

use tree_sitter::Node;

use super::token::{Token, Tokens};
use super::{MAX_DEPTH, MAX_ITEM_BYTES};
use crate::diagnostic::{Diagnostic, Edit, Kind};
use crate::source::Span;

pub fn first_error(root: Node<'_>, text: &str, item: Span) -> Diagnostic {
    let mut node = root;
    while let Some(child) = node.children(&mut node.walk()).find(Node::has_error) {
        node = child;
    }
    let place = Span::new(item.file, item.start() + node.start_byte()..item.start() + node.end_byte());
    if !node.is_missing() {
        return syntax_error(place, "syntax error", text, item).label(place, "this does not fit here");
    }
    let after_at = text[..place.start()].trim_end().ends_with('@');
    let wanted = match node.kind() {
        _ if after_at => "a unit".to_owned(),
        _ if node.is_named() => "a name or a value".to_owned(),
        symbol => format!("`{symbol}`"),
    };
    syntax_error(place, &format!("syntax error: expected {wanted}"), text, item)
}

/// MiniZinc words a syntax error better, unless it lies in unit syntax, which MiniZinc does not know.
pub fn syntax_error(place: Span, message: &str, text: &str, item: Span) -> Diagnostic {
    let error = Diagnostic::new(Kind::SyntaxError, place, message);
    let tokens: Vec<Token> = Tokens::code(text, item.range()).collect();
    let starts_no_unit =
        |next: &Token| !text[next.range()].starts_with(|it: char| it.is_alphabetic() || "([$'_".contains(it));
    if tokens.windows(2).any(|pair| pair[0].is(b'@') && starts_no_unit(&pair[1])) {
        error.note("`@` is followed by a unit, as in `@kg`, `@coord(minute)` or `@(km/hour)`")
    } else if text[item.range()].strip_prefix("unit").is_some_and(|rest| rest.starts_with(' ')) {
        error.note("units are declared as in `unit type mass;`, `unit mass: gram;` and `unit mass: kg = 1000@gram;`")
    } else {
        error.yielding_to_minizinc()
    }
}

pub fn missing_semicolon(place: Span) -> Diagnostic {
    let error = Diagnostic::new(Kind::SyntaxError, place, "syntax error: expected `;`");
    error.respelling("end the item with `;`", [Edit::new(place, ";")]).yielding_to_minizinc()
}

pub fn too_deep(place: Span) -> Diagnostic {
    Diagnostic::new(Kind::SyntaxError, place, format!("this item is nested more than {MAX_DEPTH} levels deep"))
        .note("give some of its parts a name, in declarations of their own")
}

pub fn too_large(place: Span) -> Diagnostic {
    Diagnostic::new(Kind::SyntaxError, place, format!("this item is larger than {} MB", MAX_ITEM_BYTES >> 20))
        .note("put large arrays in a data file, which has no such limit")
}
