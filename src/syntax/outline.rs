//! What one scan of a file tells: its includes, its unit syntax, and characters that cannot be code.

use std::ops::Range;
use std::path::PathBuf;

use super::token::{Token, TokenKind, Tokens};
use crate::diagnostic::{Diagnostic, Edit, Kind};
use crate::source::{FileId, Source, Span, os_string};

/// The characters beyond ASCII that MiniZinc takes in code.
const UNICODE_OPERATORS: &str = "∀∃∈⊆⊇∪∩¬∧∨→←↔≠≤≥∞⁻¹";
const MAX_LOOKALIKES: usize = 20;

#[derive(Debug, Default)]
pub struct Outline {
    pub includes: Vec<IncludeItem>,
    /// Each `@U`, `i of` and `unit` item, in order. It is rough where the text does not parse.
    pub unit_syntax: Vec<Range<usize>>,
    /// An error for each character that only looks like code, such as a no-break space.
    pub lookalikes: Vec<Diagnostic>,
}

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

impl Outline {
    pub fn of(file: FileId, source: &Source) -> Self {
        let mut outline = Self::default();
        let text = source.text();
        // A file that starts with `@` is a compiled solution checker.
        if text.starts_with('@') {
            return outline;
        }
        let mut tokens = Tokens::skim(text, 0..text.len());
        // A word that opens a dimension of an array type, or might.
        let (mut index_name, mut is_first): (Option<Token>, bool) = (None, false);
        while let Some(token) = tokens.next() {
            let after = || Tokens::code(text, token.end..text.len());
            match (token.kind, &text.as_bytes()[token.range()]) {
                (TokenKind::Word, b"include") => outline.includes.extend(include(file, source, token, after())),
                (TokenKind::Word, b"unit") if declares_unit(text, after()) => {
                    let end = tokens.find(|token| token.is(b';')).map_or(text.len(), |token| token.end);
                    outline.unit_syntax.push(token.start..end);
                }
                (TokenKind::Word, b"of") => {
                    outline.unit_syntax.extend(index_name.map(|name| name.start..token.end));
                }
                (TokenKind::Symbol(b'@'), _) => {
                    outline.unit_syntax.push(token.start..skip_unit(text, token, &mut tokens))
                }
                (TokenKind::Symbol(b'?' | 0x80..), _) if outline.lookalikes.len() < MAX_LOOKALIKES => {
                    outline.lookalikes.extend(lookalike(Span::new(file, token.range()), source));
                }
                _ => {}
            }
            index_name =
                Some(token).filter(|&it| is_first && is_word(it) && !matches!(&text[it.range()], "set" | "list"));
            is_first = token.is(b'[') || token.is(b',');
        }
        outline
    }
}

fn is_word(token: Token) -> bool {
    token.kind == TokenKind::Word
}

fn include(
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

/// After the word `unit`: `infer`, `type name` or `dimension: name` make it a keyword.
fn declares_unit(text: &str, mut rest: impl Iterator<Item = Token>) -> bool {
    let Some(word) = rest.next().filter(|&token| is_word(token)) else { return false };
    matches!(&text[word.range()], "infer" | "type") || rest.next().is_some_and(|next| next.is(b':'))
}

/// Passes over the unit after an `@`, and gives its end.
fn skip_unit(text: &str, at: Token, tokens: &mut impl Iterator<Item = Token>) -> usize {
    let (mut end, mut depth) = (at.end, 0);
    while let Some(token) = Tokens::skim(text, end..text.len()).next() {
        let starts = is_word(token) || token.is(b'$') || token.is(b'(') || token.is(b'[');
        let is_inside = depth > 0 && !token.is(b';') && token.kind != TokenKind::Text;
        let so_far = if depth == 0 { text[at.end..end].trim_start() } else { "" };
        let is_finished = !(matches!(so_far, "" | "$" | "$$") || so_far == "coord" && token.is(b'('));
        if !(is_inside || depth == 0 && starts && !is_finished) {
            break;
        }
        tokens.next();
        (end, depth) = (token.end, depth + token.nesting());
    }
    end
}

fn lookalike(span: Span, source: &Source) -> Option<Diagnostic> {
    let character = match source.bytes()[span.range()] {
        // Windows-1252
        [0xA0] => '\u{A0}',
        [0x91 | 0x92] => '’',
        [0x93 | 0x94] => '”',
        [0x96 | 0x97] => '–',
        _ => source.text()[span.range()].chars().next().filter(|&found| !UNICODE_OPERATORS.contains(found))?,
    };
    let (cause, meant, plain) = match character {
        '\u{A0}' | '\u{202F}' | '\u{2007}' => ("a no-break space", "an ordinary space", " "),
        '\u{200B}' | '\u{FEFF}' => ("a zero-width space", "an ordinary space", " "),
        '“' | '”' | '„' => ("a curly quote", "a straight quote", "\""),
        '‘' | '’' => ("a curly quote", "a straight quote", "'"),
        '–' | '—' | '−' => ("a typographic dash", "a minus sign", "-"),
        '×' | '·' => ("a typographic multiplication sign", "a star", "*"),
        _ if character.is_whitespace() => ("a typographic space", "an ordinary space", " "),
        _ => return None,
    };
    let error = Diagnostic::new(Kind::SyntaxError, span, format!("{cause} is not MiniZinc code"));
    Some(error.label(span, format!("this is {cause}")).fix(format!("write {meant}"), [Edit::new(span, plain)]))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::source::{Role, Sources};

    fn outline(text: &str) -> Outline {
        let mut sources = Sources::default();
        let file = sources.add(Source::new("m.mzn".into(), Role::Model, text.into()));
        Outline::of(file, &sources[file])
    }

    fn unit_syntax(text: &str) -> Vec<&str> {
        outline(text).unit_syntax.into_iter().map(|range| &text[range]).collect()
    }

    #[test]
    fn finds_each_form_of_unit_syntax() {
        let text = r#"unit type t; unit t: a = 2@b; array[i of E] of int@(a/(i)): x = "\(f(1)@coord($u) div 2@$$E)";"#;
        assert_eq!(unit_syntax(text), ["unit type t;", "unit t: a = 2@b;", "i of", "@(a/(i))", "@coord($u)", "@$$E"]);
    }

    #[test]
    fn finds_inference_columns_and_origins() {
        let text = "unit infer; unit t: c = 1@k from -1@k; int@[kg, best[i], 1]: x = y@kg[1];";
        assert_eq!(unit_syntax(text), ["unit infer;", "unit t: c = 1@k from -1@k;", "@[kg, best[i], 1]", "@kg"]);
    }

    #[test]
    fn plain_minizinc_has_none() {
        let text = r#"unit: x; unit div 2: 'a@b'; list of set of int: y; "\("@")@\"@" % @
                      /**/ @ */ var set(2) of unit: z; /* @"#;
        assert_eq!(unit_syntax(text), [""; 0]);
    }

    #[test]
    fn include_names_are_unescaped() {
        let includes = outline(r#"include /* c */ "a\\b\x41\101\".mzn"; % include "no.mzn";"#).includes;
        assert_eq!(includes.iter().map(|include| &include.name).collect::<Vec<_>>(), [r#"a\bAA".mzn"#]);
    }
}
