//! Chooses the few stretches of a data file that are worth parsing. The rest is only scanned.

use std::ops::Range;

use crate::syntax::{Token, TokenKind, Tokens, unquoted};

/// The stretches of an item to parse: nothing of an assignment that mentions no `relevant` name,
/// and else all but the insides of arrays and sets that mention none.
pub fn worth_parsing(text: &str, item: Range<usize>, relevant: impl Fn(&str, &str) -> bool) -> Vec<Range<usize>> {
    let mut tokens = Tokens::skim(text, item.clone());
    let (Some(assigned), true) = (tokens.next(), tokens.next().is_some_and(|token| token.is(b'='))) else {
        return vec![item];
    };
    let assigned = unquoted(&text[assigned.range()]);

    let mut skipped: Vec<Range<usize>> = Vec::new();
    let mut open: Vec<Token> = Vec::new();
    let mut last_mention: Option<usize> = None;
    for token in tokens {
        match token.kind {
            TokenKind::Word if relevant(assigned, unquoted(&text[token.range()])) => last_mention = Some(token.start),
            TokenKind::Symbol(b'[' | b'{') => open.push(token),
            TokenKind::Symbol(b']' | b'}') => {
                let Some(opening) = open.pop() else { continue };
                if last_mention < Some(opening.start) && is_literal(text, opening) {
                    skipped.truncate(skipped.partition_point(|inner| inner.start < opening.end));
                    skipped.push(opening.end..token.start);
                }
            }
            _ => {}
        }
    }
    if last_mention.is_none() {
        return Vec::new();
    }
    let starts = std::iter::once(item.start).chain(skipped.iter().map(|gap| gap.end));
    starts.zip(skipped.iter().map(|gap| gap.start).chain([item.end])).map(|(start, end)| start..end).collect()
}

/// A bracket after a name or another bracket is a lookup or a `let`, whose inside cannot be left out.
fn is_literal(text: &str, opening: Token) -> bool {
    text[..opening.start].trim_end().ends_with(['=', ',', '(', '[', '+', ':', '|'])
}
