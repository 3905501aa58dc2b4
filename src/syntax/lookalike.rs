//! Characters that only look like code, as a word processor or a web page puts them in.

use crate::diagnostic::{Diagnostic, Edit, Kind};
use crate::source::{Source, Span};

/// The characters beyond ASCII that MiniZinc takes in code.
const UNICODE_OPERATORS: &str = "∀∃∈⊆⊇∪∩¬∧∨→←↔≠≤≥∞⁻¹";

/// The error for the character at `span`, if it is one of them.
pub fn lookalike(span: Span, source: &Source) -> Option<Diagnostic> {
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
    Some(error.label(span, format!("this is {cause}")).respelling(format!("write {meant}"), [Edit::new(span, plain)]))
}
