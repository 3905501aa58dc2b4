//! Reads an `include` item from its tokens, so that files are found without parsing.

use std::path::PathBuf;

use super::token::{Token, TokenKind};
use crate::source::{FileId, Source, Span, os_string};

#[derive(Debug)]
pub struct IncludeItem {
    /// From `include` to the `;`.
    pub item: Span,
    /// The string with its quotes.
    pub literal: Span,
    pub name: String,
    /// The name with all its bytes, which need not be UTF-8.
    pub path: PathBuf,
}

/// `rest` is the code after the `keyword`.
pub fn include(
    file: FileId,
    source: &Source,
    keyword: Token,
    mut rest: impl Iterator<Item = Token>,
) -> Option<IncludeItem> {
    let literal = rest.next().filter(|token| token.kind == TokenKind::Text)?;
    let name = unescape(source.bytes()[literal.range()].strip_prefix(b"\"")?.strip_suffix(b"\"")?);
    let last = rest.next().filter(|token| token.is(b';')).unwrap_or(literal);
    Some(IncludeItem {
        item: Span::new(file, keyword.start..last.end),
        literal: Span::new(file, literal.range()),
        name: String::from_utf8_lossy(&name).into_owned(),
        path: os_string(name).into(),
    })
}

fn unescape(mut rest: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    while let Some(backslash) = memchr::memchr(b'\\', rest) {
        bytes.extend(&rest[..backslash]);
        let escape = &rest[backslash + 1..];
        let (radix, digits, most) = escape.strip_prefix(b"x").map_or((8, escape, 3), |digits| (16, digits, 2));
        let values: Vec<u32> = digits.iter().take(most).map_while(|&digit| char::from(digit).to_digit(radix)).collect();
        let (byte, after) = match escape {
            _ if !values.is_empty() => {
                (values.iter().fold(0, |code, value| code * radix + value) as u8, &digits[values.len()..])
            }
            [b'n', after @ ..] => (b'\n', after),
            [b't', after @ ..] => (b'\t', after),
            [byte, after @ ..] => (*byte, after),
            [] => return bytes,
        };
        bytes.push(byte);
        rest = after;
    }
    bytes.extend(rest);
    bytes
}
