//! The changes that make a data file plain.
//!
//! A file can have millions of numbers, so neighbours in a list become one change. MiniZinc has nothing to say about a
//! place between two of them.

use std::fmt::{Display, Write};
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

    /// The range is on one line.
    pub fn replace(&mut self, range: Range<usize>, with: impl Display) {
        if let Some(Change { range: run, text: Some(text), stands_for }) = self.changes.last_mut()
            && let Some(gap @ ("" | "," | ", " | " ")) = self.text.get(run.end..range.start)
        {
            text.push_str(gap);
            let _ = write!(text, "{with}");
            (run.end, stands_for.end) = (range.end, range.end);
        } else {
            self.changes.push(Change::replace(range, with.to_string()));
        }
    }

    pub fn remove(&mut self, range: Range<usize>) {
        if self.text.as_bytes()[range.clone()].contains(&b'\n') {
            self.remove_apart(range);
        } else {
            self.replace(range, "");
        }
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
