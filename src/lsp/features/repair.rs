//! Finishes the item that is being typed, so that it has scopes and types like any other.
//!
//! `constraint forall(i in S where x[i] <` becomes `constraint forall(i in S where x[i] < 0)(true);`.

use crate::analysis::Analysis;
use crate::diagnostic::Edit;
use crate::lsp::lexical::{self, KEYWORDS};
use crate::lsp::model::Analysed;
use crate::lsp::view::View;
use crate::source::Span;
use crate::syntax::{Parser, TokenKind, Tokens};

/// Each ending that is tried is a parse of the item.
const MAX_ITEM_BYTES: usize = 20_000;
/// The parser is slow to give up on deep brackets.
const MAX_DEPTH: isize = 100;
/// What may still be missing when all brackets are closed.
const TAILS: [&str; 3] = ["", ": mznu_name", " of int: mznu_name"];

/// The program with an edit made, and the item around it finished. All up to the end of the edit stays where it is.
/// If the rest of the item cannot be kept, it is dropped.
pub fn repaired(view: View<'_>, edit: &Edit) -> Option<Analysed> {
    let text = view.source().text();
    let item = lexical::item_around(text, edit.span.start());
    let item = item.start..item.end.max(edit.span.end());
    let mut depths = Tokens::code(text, item.clone()).scan(0, |depth, token| {
        *depth += token.nesting();
        Some(*depth)
    });
    if item.len() > MAX_ITEM_BYTES || depths.any(|depth| depth > MAX_DEPTH) {
        return None;
    }
    let start = format!("{}{}", &text[item.start..edit.span.start()], edit.text);
    let whole = format!("{start}{}", text[edit.span.end()..item.end].trim_end_matches(';'));
    let parses = |candidate: &String| {
        let mut parser = Parser::new();
        parser.parse(view.file, candidate, 0..candidate.len());
        parser.finish().1.is_empty()
    };
    let finished = [whole, start].iter().flat_map(|kept| endings(kept)).find(parses)?;
    let files = view.program.files.edited(&[Edit::new(Span::new(view.file, item), finished)])?;
    Some(Analysed::new(Analysis::parsing(files)))
}

fn endings(start: &str) -> Vec<String> {
    let last = Tokens::code(start, 0..start.len()).last();
    let operand_is_due = last.is_some_and(|last| match last.kind {
        TokenKind::Symbol(_) => last.nesting() >= 0,
        _ => KEYWORDS.contains(&&start[last.range()]),
    });
    let operands = if operand_is_due { &[" 0", ""][..] } else { &[""] };
    let closers = closers(start);
    operands.iter().flat_map(|operand| TAILS.map(|tail| format!("{start}{operand}{closers}{tail};"))).collect()
}

/// The text that closes all that is open, by a stack of what each opening still needs.
fn closers(code: &str) -> String {
    const ARGUMENTS: &str = " )";
    const CONDITION: &str = " then true endif";
    let (mut needed, mut previous): (Vec<&str>, _) = (Vec::new(), "");
    for token in Tokens::code(code, 0..code.len()) {
        let word = &code[token.range()];
        match (word, needed.last_mut()) {
            ("(", _) if lexical::is_identifier(previous) => needed.push(ARGUMENTS),
            ("(", _) => needed.push(")"),
            ("[", _) => needed.push("]"),
            ("{", _) => needed.push(if previous == "let" { "} in true" } else { "}" }),
            ("if", _) => needed.push(CONDITION),
            ("in", Some(last)) if *last == ARGUMENTS && previous != "}" => *last = ")(true)",
            ("then", Some(last)) => *last = " endif",
            ("elseif", Some(last)) => *last = CONDITION,
            (")" | "]" | "}" | "endif", _) => drop(needed.pop()),
            _ if token.kind == TokenKind::Text => {
                needed.pop_if(|_| word.starts_with(')'));
                needed.extend(word.ends_with("\\(").then_some(")\""));
            }
            _ => {}
        }
        previous = word;
    }
    needed.into_iter().rev().collect()
}
