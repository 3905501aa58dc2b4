//! Applies changes to a file's bytes, and remembers where each piece of the result came from.

use std::cmp::Reverse;
use std::ops::Range;

use crate::source::columns;
use crate::syntax::would_merge;

/// What takes the place of removed text. Line ends always stay.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// Spaces, so that columns stay too.
    Blank,
    /// Nothing, for people to read.
    Tidy,
}

#[derive(Clone, Debug)]
pub struct Change {
    pub range: Range<usize>,
    /// `None` removes the range.
    pub text: Option<String>,
    /// The user's text that the new text stands for.
    pub stands_for: Range<usize>,
}

impl Change {
    pub fn remove(range: Range<usize>) -> Self {
        Self { range: range.clone(), text: None, stands_for: range }
    }

    pub fn replace(range: Range<usize>, text: String) -> Self {
        Self { range: range.clone(), text: Some(text), stands_for: range }
    }

    pub fn insert(offset: usize, text: String, stands_for: Range<usize>) -> Self {
        Self { range: offset..offset, text: Some(text), stands_for }
    }
}

/// Where a byte of the erased text came from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The user's byte at this offset.
    Written(usize),
    /// Text put in for this range: a conversion around it, or its replacement.
    Inserted(Range<usize>),
    /// A generated function, which was first needed for the conversion of this range.
    Generated(Range<usize>),
}

#[derive(Debug, Default)]
pub struct Erased {
    pub bytes: Vec<u8>,
    /// Each piece's offset in `bytes`, and the origin of its first byte.
    pieces: Vec<(usize, Origin)>,
}

impl Erased {
    /// Insertions at one offset keep their order. A change that starts inside another is dropped.
    pub fn new(original: &[u8], changes: impl IntoIterator<Item = Change>, layout: Layout) -> Self {
        let mut changes: Vec<Change> = changes.into_iter().collect();
        // An insertion goes before what it touches, and the wider of two removals first.
        changes.sort_by_key(|change| (change.range.start, !change.range.is_empty(), Reverse(change.range.end)));
        let mut erased = Self::default();
        let mut copied = 0;
        for change in changes {
            if change.range.start < copied {
                continue;
            }
            erased.push(&original[copied..change.range.start], Origin::Written(copied));
            copied = change.range.end;
            match change.text {
                Some(text) => {
                    let gap = if would_merge(erased.bytes.last(), text.as_bytes().first()) { " " } else { "" };
                    erased.push(gap.as_bytes(), Origin::Inserted(change.stands_for));
                    erased.bytes.extend(text.as_bytes());
                }
                None => erased.leave_gap(original, change.range, layout),
            }
        }
        erased.push(&original[copied..], Origin::Written(copied));
        erased
    }

    pub(super) fn push(&mut self, bytes: &[u8], origin: Origin) {
        self.pieces.push((self.bytes.len(), origin));
        self.bytes.extend(bytes);
    }

    fn leave_gap(&mut self, original: &[u8], removed: Range<usize>, layout: Layout) {
        let mut gap = Vec::new();
        for &byte in &original[removed.clone()] {
            match byte {
                b'\n' | b'\r' => gap.push(byte),
                _ if layout == Layout::Blank && columns(&[byte]) == 1 => gap.push(b' '),
                _ => {}
            }
        }
        if gap.is_empty() && would_merge(self.bytes.last(), original.get(removed.end)) {
            gap.push(b' ');
        }
        let origin =
            if gap.len() == removed.len() { Origin::Written(removed.start) } else { Origin::Inserted(removed) };
        self.push(&gap, origin);
    }

    pub fn origin(&self, offset: usize) -> Origin {
        let (start, origin) = &self.pieces[self.pieces.partition_point(|&(start, _)| start <= offset) - 1];
        match origin {
            Origin::Written(written) => Origin::Written(written + offset.min(self.bytes.len()) - start),
            other => other.clone(),
        }
    }
}
