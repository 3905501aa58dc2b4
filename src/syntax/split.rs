//! Cuts a file into items, which are parsed one at a time. That bounds memory, keeps a syntax error to its own
//! item, and lets data go unparsed.

use std::ops::Range;

use super::token::{TokenKind, Tokens};

/// Words that can open an item and can never continue an expression.
const OPENERS: [&str; 22] = [
    "ann",
    "annotation",
    "any",
    "array",
    "bool",
    "constraint",
    "enum",
    "float",
    "function",
    "include",
    "int",
    "opt",
    "output",
    "predicate",
    "record",
    "set",
    "solve",
    "string",
    "test",
    "type",
    "unit",
    "var",
];

#[derive(Debug, Default)]
pub struct Piece {
    /// From the first token to the `;` or the last token.
    pub range: Range<usize>,
    /// The most brackets open at once.
    pub depth: usize,
    pub has_unclosed_brace: bool,
}

/// The first item in `range`. Only a `let` has a `;` inside, so only braces need to match.
pub fn next_item(text: &str, range: Range<usize>) -> Option<Piece> {
    let mut tokens = Tokens::skim(text, range).peekable();
    let start = tokens.peek()?.start;
    let (mut end, mut braces, mut open, mut depth) = (start, 0usize, 0usize, 0);
    for token in tokens {
        end = token.end;
        open = open.saturating_add_signed(token.nesting());
        depth = depth.max(open);
        match token.kind {
            TokenKind::Symbol(b'{') => braces += 1,
            TokenKind::Symbol(b'}') => braces = braces.saturating_sub(1),
            TokenKind::Symbol(b';') if braces == 0 => break,
            _ => {}
        }
    }
    Some(Piece { range: start..end, depth, has_unclosed_brace: braces > 0 })
}

/// Where a piece that does not parse has probably run into the next item: the end of the token before it.
pub fn likely_end(text: &str, piece: &Piece) -> Option<usize> {
    let (mut braces, mut end) = (0usize, None);
    for token in Tokens::code(text, piece.range.clone()) {
        let opens_line = text[..token.start].ends_with('\n');
        let is_outside_let = braces == 0 || piece.has_unclosed_brace;
        if end.is_some() && opens_line && is_outside_let && OPENERS.contains(&&text[token.range()]) {
            return end;
        }
        braces = (braces + usize::from(token.is(b'{'))).saturating_sub(usize::from(token.is(b'}')));
        end = Some(token.end);
    }
    None
}
