//! The three ways in which MiniZinc writes the lines and columns that follow a file's name.

use crate::source::Position;

/// Both ends are included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Location {
    pub first: Position,
    pub last: Position,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// `:3.5`, `:3.5-9` or `:3.5-4.9`.
    Text,
    /// The rest of a `location` object.
    Json,
    /// `|3|5|4|9`, in a step of an `mzn_path`.
    Path,
}

const JSON_KEYS: [&str; 4] =
    [r#"", "firstLine": "#, r#", "firstColumn": "#, r#", "lastLine": "#, r#", "lastColumn": "#];

impl Location {
    fn new([line, column, last_line, last_column]: [usize; 4]) -> Self {
        Self { first: Position { line, column }, last: Position { line: last_line, column: last_column } }
    }

    /// The location that `text` starts with, and the rest.
    pub fn read(text: &[u8]) -> Option<(Self, Notation, &[u8])> {
        let (notation, (numbers, rest)) = match text.first()? {
            b':' => (Notation::Text, text_numbers(text)?),
            b'"' => (Notation::Json, numbers(text, JSON_KEYS)?),
            _ => (Notation::Path, numbers(text, ["|"; 4])?),
        };
        Some((Self::new(numbers), notation, rest))
    }

    pub fn format(self, notation: Notation) -> String {
        let Self { first, last } = self;
        let with = |keys: [&str; 4]| {
            let numbers = [first.line, first.column, last.line, last.column];
            keys.iter().zip(numbers).map(|(key, number)| format!("{key}{number}")).collect()
        };
        match notation {
            Notation::Text if first == last => format!(":{}.{}", first.line, first.column),
            Notation::Text if first.line == last.line => format!(":{}.{}-{}", first.line, first.column, last.column),
            Notation::Text => with([":", ".", "-", "."]),
            Notation::Json => with(JSON_KEYS),
            Notation::Path => with(["|"; 4]),
        }
    }
}

fn text_numbers(text: &[u8]) -> Option<([usize; 4], &[u8])> {
    if let Some(across_lines) = numbers(text, [":", ".", "-", "."]) {
        return Some(across_lines);
    }
    if let Some(([line, first, last], rest)) = numbers(text, [":", ".", "-"]) {
        return Some(([line, first, line, last], rest));
    }
    let ([line, column], rest) = numbers(text, [":", "."])?;
    Some(([line, column, line, column], rest))
}

/// A number after each key, and the rest.
fn numbers<'a, const N: usize>(mut text: &'a [u8], keys: [&str; N]) -> Option<([usize; N], &'a [u8])> {
    let mut numbers = [0; N];
    for (number, key) in numbers.iter_mut().zip(keys) {
        let after_key = text.strip_prefix(key.as_bytes())?;
        let (digits, rest) = after_key.split_at(after_key.iter().take_while(|byte| byte.is_ascii_digit()).count());
        *number = str::from_utf8(digits).ok()?.parse::<u32>().ok()? as usize;
        text = rest;
    }
    Some((numbers, text))
}
