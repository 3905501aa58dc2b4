//! The changes that make a data file plain.
//!
//! A file can have millions of numbers, so neighbours in a list become one change. MiniZinc has nothing to say about a
//! place between two of them.

use std::ops::Range;

use crate::erase::Change;

pub struct Edits<'a> {
    text: &'a str,
    changes: Vec<Change>,
}

impl<'a> Edits<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, changes: Vec::new() }
    }

    pub fn replace(&mut self, range: Range<usize>, with: &str) {
        if let Some(Change { range: joined, text: Some(text), stands_for }) = self.changes.last_mut()
            && let Some(gap) = self.text.get(joined.end..range.start)
            && matches!(gap.as_bytes().trim_ascii(), b"" | b",")
        {
            text.push_str(gap);
            text.push_str(with);
            (joined.end, stands_for.end) = (range.end, range.end);
        } else {
            self.changes.push(Change::replace(range, with.to_owned()));
        }
    }

    pub fn replace_apart(&mut self, range: Range<usize>, with: String) {
        self.changes.push(Change::replace(range, with));
    }

    pub fn remove(&mut self, range: Range<usize>) {
        self.replace(range.clone(), &line_ends(&self.text[range]));
    }

    /// For text that need not stand between two tokens.
    pub fn remove_apart(&mut self, range: Range<usize>) {
        self.changes.push(Change::remove(range));
    }

    /// In order.
    pub fn finish(mut self) -> Vec<Change> {
        self.changes.sort_by_key(|change| change.range.start);
        self.changes
    }
}

/// What stays of removed text, so that lines keep their numbers.
pub fn line_ends(removed: &str) -> String {
    removed.matches(['\r', '\n']).collect()
}
