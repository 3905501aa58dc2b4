//! What a file needs before items can be appended. Its last item may lack the `;`, and a comment may be open.

use super::plan::FileWork;
use super::text::Change;
use crate::syntax::{TokenKind, Tokens};

pub struct Ending {
    /// Where the last item ends, if it lacks its `;`.
    unfinished_item: Option<usize>,
    /// What goes between the file and the first new item.
    pub separator: &'static str,
}

impl Ending {
    /// `None` if the last item breaks off. Text after it would change what MiniZinc says about it.
    pub fn of(text: &str, work: &FileWork) -> Option<Self> {
        let (mut last_code, mut last_comment) = (None, "");
        for token in Tokens::new(text, 0..text.len()) {
            match token.kind {
                TokenKind::Comment => last_comment = &text[token.range()],
                _ => (last_code, last_comment) = (Some(token), ""),
            }
        }
        let end_of_code = last_code.map_or(0, |token| token.end);
        if work.broken_items.last().is_some_and(|item| item.end() >= end_of_code) {
            return None;
        }
        let is_removed = work.removed_items.iter().any(|item| item.end() == end_of_code);
        let is_finished = is_removed || last_code.is_none_or(|token| token.is(b';'));
        let separator = match last_comment.strip_prefix("/**").or(last_comment.strip_prefix("/*")) {
            Some(inside) if !inside.ends_with("*/") => " */\n",
            _ if text.ends_with('\n') => "",
            _ => "\n",
        };
        Some(Self { unfinished_item: (!is_finished).then_some(end_of_code), separator })
    }

    pub fn missing_semicolon(&self) -> Option<Change> {
        self.unfinished_item.map(|end| Change::insert(end, ";".to_owned(), end..end))
    }
}
