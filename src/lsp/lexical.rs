//! What tokens alone tell of text that is not parsed: an unfinished item, or data.

use std::ops::Range;

use crate::source::{FileId, Role, Source};
use crate::syntax::{Outline, Token, TokenKind, Tokens, is_word_byte, likely_end, next_item, unquoted};

/// MiniZinc's reserved words.
#[rustfmt::skip]
pub const KEYWORDS: [&str; 51] = [
    "ann", "annotation", "any", "array", "bool", "case", "constraint", "default", "diff", "div", "else", "elseif",
    "endif", "enum", "false", "float", "function", "if", "in", "include", "infinity", "int", "intersect", "let", "list",
    "maximize", "minimize", "mod", "not", "of", "opt", "output", "par", "predicate", "record", "satisfy", "set", "solve",
    "string", "subset", "superset", "symdiff", "test", "then", "true", "tuple", "type", "union", "var", "where", "xor",
];

/// Whether a name can be written without quotes.
pub fn is_identifier(name: &str) -> bool {
    let starts_well = name.strip_prefix('_').unwrap_or(name).starts_with(|first: char| first.is_ascii_alphabetic());
    starts_well && name.bytes().all(is_word_byte) && !KEYWORDS.contains(&name)
}

/// A name as it is written in code.
pub fn quoted_if_needed(name: &str) -> String {
    if is_identifier(name) { name.into() } else { format!("'{name}'") }
}

/// The words of a stretch of code.
pub fn words(text: &str, range: Range<usize>) -> impl Iterator<Item = Token> {
    Tokens::skim(text, range).filter(|token| token.kind == TokenKind::Word)
}

/// The items of a text that parses.
pub fn items(text: &str) -> Vec<Range<usize>> {
    let item_from = |start: usize| Some(next_item(text, start..text.len())?.range);
    std::iter::successors(item_from(0), |item| item_from(item.end)).collect()
}

/// The item that is being typed at `offset`. It may lack its `;`, so it ends where another seems to start.
pub fn item_around(text: &str, offset: usize) -> Range<usize> {
    let (mut around, mut start) = (offset..offset, 0);
    while let Some(piece) = next_item(text, start..text.len()).filter(|piece| piece.range.start <= offset) {
        start = likely_end(text, &piece).unwrap_or(piece.range.end);
        let is_over = start <= offset && text[..start].ends_with(';');
        around = if is_over { offset..offset } else { piece.range.start..start.max(offset) };
    }
    around
}

/// The part that a name plays in data.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    Assigned,
    Value,
    Unit,
    Field,
}

pub struct DataName<'a> {
    pub range: Range<usize>,
    pub name: &'a str,
    pub part: Part,
}

/// The names in a `.dzn` or JSON file, in order.
pub fn names_in_data(file: FileId, source: &Source) -> Vec<DataName<'_>> {
    match source.role {
        Role::Json => names_in_json(source.text()),
        _ => names_in_dzn(source.text(), &Outline::of(file, source).unit_syntax),
    }
}

fn names_in_dzn<'a>(text: &'a str, units: &[Range<usize>]) -> Vec<DataName<'a>> {
    let (mut names, mut open, mut starts_item) = (Vec::new(), Vec::new(), true);
    let mut tokens = Tokens::skim(text, 0..text.len()).peekable();
    while let Some(token) = tokens.next() {
        match token.nesting() {
            1 => open.push(token),
            -1 => drop(open.pop()),
            _ => {}
        }
        if token.kind == TokenKind::Word {
            let (before, after) = (&text[..token.start], tokens.peek().map_or("", |next| &text[next.start..]));
            let is_label = after.starts_with(':') && !after.starts_with("::");
            let part = match open.last() {
                _ if lies_in(units, token.start) => Part::Unit,
                _ if starts_item && after.starts_with('=') => Part::Assigned,
                _ if before.ends_with('.') && !before.ends_with("..") => Part::Field,
                Some(bracket) if bracket.is(b'(') && is_label => Part::Field,
                _ => Part::Value,
            };
            names.push(DataName { range: token.range(), name: unquoted(&text[token.range()]), part });
        }
        starts_item = token.is(b';');
    }
    names
}

/// JSON's strings are tokens of MiniZinc too. Any string that is a value may name the member of an enum.
fn names_in_json(text: &str) -> Vec<DataName<'_>> {
    let (mut names, mut depth, mut key) = (Vec::new(), 0, "");
    let mut tokens = Tokens::skim(text, 0..text.len()).peekable();
    while let Some(token) = tokens.next() {
        depth += token.nesting();
        let Some(name) = text[token.range()].strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) else {
            continue;
        };
        let range = token.start + 1..token.end - 1;
        if tokens.peek().is_some_and(|next| next.is(b':')) {
            key = name;
            names.push(DataName { range, name, part: if depth == 1 { Part::Assigned } else { Part::Field } });
        } else if key == "unit" && depth > 1 {
            let unit = |word: Token| DataName { range: word.range(), name: &text[word.range()], part: Part::Unit };
            names.extend(words(text, range).map(unit));
        } else {
            names.push(DataName { range, name, part: Part::Value });
        }
    }
    names
}

/// The one of some ranges, which are in order and apart, that holds an offset.
pub fn range_around(ranges: &[Range<usize>], offset: usize) -> Option<&Range<usize>> {
    ranges.get(ranges.partition_point(|range| range.end <= offset)).filter(|range| range.contains(&offset))
}

pub fn lies_in(ranges: &[Range<usize>], offset: usize) -> bool {
    range_around(ranges, offset).is_some()
}
