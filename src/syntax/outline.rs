//! What one scan of a file tells: its includes, its unit syntax, and characters that cannot be code.

use std::ops::Range;

use super::include::{IncludeItem, include};
use super::lookalike::lookalike;
use super::token::{Token, TokenKind, Tokens};
use crate::diagnostic::Diagnostic;
use crate::source::{FileId, Role, Source, Span};

const MAX_LOOKALIKES: usize = 20;

#[derive(Debug, Default)]
pub struct Outline {
    pub includes: Vec<IncludeItem>,
    /// Each `@U`, `i of` and `unit` item, in order. It is rough where the text does not parse.
    pub unit_syntax: Vec<Range<usize>>,
    /// An error for each character that only looks like code, such as a no-break space.
    pub lookalikes: Vec<Diagnostic>,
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
        // The last token, if it could be the `i` of `array[i of E]`.
        let mut index_name: Option<Token> = None;
        let mut may_open_dimension = false;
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
                    let suffix = token.start..skip_unit(text, token, &mut tokens);
                    let end = suffix.end;
                    outline.unit_syntax.push(suffix);
                    if source.role == Role::Data
                        && let Some(last) = outline.add_repeats(text).filter(|&it| it > end)
                    {
                        tokens = Tokens::skim(text, last..text.len());
                    }
                }
                (TokenKind::Symbol(b'?' | 0x80..), _) if outline.lookalikes.len() < MAX_LOOKALIKES => {
                    outline.lookalikes.extend(lookalike(Span::new(file, token.range()), source));
                }
                _ => {}
            }
            let may_name_index =
                may_open_dimension && is_word(token) && !matches!(&text[token.range()], "set" | "list");
            index_name = may_name_index.then_some(token);
            may_open_dimension = token.is(b'[') || token.is(b',');
        }
        outline
    }

    /// Data can have the last suffix again on each of a million numbers. Gives the end of those.
    fn add_repeats(&mut self, text: &str) -> Option<usize> {
        let (bytes, Range { start, mut end }) = (text.as_bytes(), self.unit_syntax.last()?.clone());
        let suffix = &bytes[start..end];
        loop {
            let is_listed = |byte: &&u8| matches!(byte, b'0'..=b'9' | b','..=b'.' | b' ' | b'\n' | b'\r');
            let next = end + bytes[end..].iter().take_while(is_listed).count();
            if !bytes[next..].strip_prefix(suffix).is_some_and(|rest| rest.starts_with(b",")) {
                return Some(end);
            }
            end = next + suffix.len();
            self.unit_syntax.push(next..end);
        }
    }
}

fn is_word(token: Token) -> bool {
    token.kind == TokenKind::Word
}

/// After the word `unit`: `infer`, `type name` or `dimension: name` make it a keyword.
fn declares_unit(text: &str, mut rest: impl Iterator<Item = Token>) -> bool {
    let Some(word) = rest.next().filter(|&token| is_word(token)) else { return false };
    matches!(&text[word.range()], "infer" | "type") || rest.next().is_some_and(|next| next.is(b':'))
}

/// Passes over the unit after an `@`, and gives its end. That is a name such as `kg` or `$u`, or a group in brackets,
/// or `coord` and then a group.
fn skip_unit(text: &str, at: Token, tokens: &mut impl Iterator<Item = Token>) -> usize {
    let (mut end, mut depth) = (at.end, 0);
    while let Some(token) = Tokens::skim(text, end..text.len()).next() {
        let belongs = if depth > 0 {
            !token.is(b';') && token.kind != TokenKind::Text
        } else {
            match text[at.end..end].trim_start() {
                "" | "$" | "$$" => is_word(token) || token.is(b'$') || token.is(b'(') || token.is(b'['),
                "coord" => token.is(b'('),
                _ => false,
            }
        };
        if !belongs {
            break;
        }
        tokens.next();
        end = token.end;
        depth += token.nesting();
    }
    end
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::source::Sources;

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
