//! What may be written at the cursor. The item does not parse yet, so this reads its tokens.

use crate::lsp::lexical;
use crate::lsp::view::View;
use crate::source::Span;
use crate::syntax::{Token, TokenKind, Tokens, is_word_byte};

/// Their first argument can be a unit.
const CONVERSIONS: [&str; 4] = ["ceil", "floor", "round", "float"];

pub struct Context<'a> {
    pub wanted: Wanted,
    /// What a completion replaces: the whole word, on both sides of the cursor.
    pub word: Span,
    /// The item's tokens before the word.
    pub before: Vec<&'a str>,
}

#[derive(Clone, Copy)]
pub enum Wanted {
    Include,
    Field,
    /// With the offset of its `@`.
    Unit {
        at: usize,
    },
    /// After the `=` of a `unit` item.
    UnitDefinition,
    /// After `unit`.
    Dimension,
    Name,
    NameOrUnit,
}

impl<'a> Context<'a> {
    /// `None` in a comment, a string or a number, and where a new name is due.
    pub fn at(view: View<'a>, offset: usize) -> Option<Self> {
        let text = view.source().text();
        let is_in_word = |character: char| u8::try_from(character).is_ok_and(is_word_byte);
        let start = text[..offset].trim_end_matches(is_in_word).trim_end_matches('$').len();
        let end = text.len() - text[offset..].trim_start_matches(is_in_word).len();
        if Tokens::new(text, 0..offset).last().is_some_and(|last| is_open_comment(text, last, offset)) {
            return None;
        }
        let item_start = lexical::item_around(text, offset).start.min(start);
        let tokens: Vec<Token> = Tokens::code(text, item_start..start).collect();
        let before: Vec<&str> = tokens.iter().map(|token| &text[token.range()]).collect();

        if let Some(&string) = tokens.last().filter(|&&last| is_open_string(text, last)) {
            let rest = &text[offset..];
            let end =
                rest.find(['"', '\n', '\r']).filter(|&end| rest[end..].starts_with('"')).map_or(end, |it| offset + it);
            let word = Span::new(view.file, string.start + 1..end);
            return matches!(before[..], ["include", _]).then_some(Self { wanted: Wanted::Include, word, before });
        }
        if text[start..].starts_with(|first: char| first.is_ascii_digit()) && start < offset {
            return None;
        }
        Some(Self { wanted: wanted(&tokens, &before)?, word: Span::new(view.file, start..end), before })
    }
}

fn is_open_comment(text: &str, token: Token, offset: usize) -> bool {
    let comment = &text[token.range()];
    let is_closed = comment.strip_prefix("/*").map_or(token.end < offset, |rest| rest.ends_with("*/"));
    token.kind == TokenKind::Comment && !is_closed
}

fn is_open_string(text: &str, token: Token) -> bool {
    let is_closed = |rest: &str| rest.ends_with('"') && !rest.ends_with("\\\"") || rest.ends_with("\\(");
    token.kind == TokenKind::Text && !is_closed(&text[token.start + 1..token.end])
}

fn wanted(tokens: &[Token], before: &[&str]) -> Option<Wanted> {
    if let Some(at) = before.iter().rposition(|&token| token == "@").filter(|&at| name_is_due(&before[at + 1..])) {
        return Some(Wanted::Unit { at: tokens[at].start });
    }
    let is_top_level = tokens.iter().map(|token| token.nesting()).sum::<isize>() == 0;
    match *before {
        ["unit"] => Some(Wanted::Dimension),
        ["unit", .., "=" | "*" | "/" | "("] => Some(Wanted::UnitDefinition),
        ["unit", "type", ..] | ["unit", _, ":", ..] => None,
        [.., ".", "."] | [.., ":", ":"] => Some(Wanted::Name),
        [.., "."] => Some(Wanted::Field),
        [.., ":"] if is_top_level => None,
        [.., "enum" | "predicate" | "test" | "type" | "annotation"] => None,
        [.., function, "("] if CONVERSIONS.contains(&function) => Some(Wanted::NameOrUnit),
        _ => Some(Wanted::Name),
    }
}

/// Whether a unit's name comes next, after these tokens of a unit: none, or an open `(`, `coord(` or `[`.
fn name_is_due(unit: &[&str]) -> bool {
    let mut depth = 0;
    for &token in unit.strip_prefix(&["coord"]).unwrap_or(unit) {
        depth += i32::from(matches!(token, "(" | "[")) - i32::from(matches!(token, ")" | "]"));
        if depth <= 0 {
            return false;
        }
    }
    matches!(unit.last(), None | Some(&("(" | "[" | "," | "*" | "/")))
}
