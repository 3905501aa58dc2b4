//! What is found in an edited program, told in the places of the original.

use crate::diagnostic::{Diagnostic, Edit};
use crate::source::Span;

/// All that a verifier needs of an analysis.
pub struct Findings {
    pub diagnostics: Vec<Diagnostic>,
    /// The expressions that are converted automatically.
    pub conversions: Vec<Span>,
}

pub struct Trial {
    /// Only their own spans and those of their fixes are the original's. Their labels are never read.
    pub diagnostics: Vec<Diagnostic>,
    pub conversions: Vec<Span>,
}

impl Trial {
    pub fn new(Findings { mut diagnostics, mut conversions }: Findings, edits: &[Edit]) -> Self {
        for diagnostic in &mut diagnostics {
            diagnostic.span = before_edits(diagnostic.span, edits);
            for edit in diagnostic.fixes.iter_mut().flat_map(|fix| &mut fix.edits) {
                edit.span = before_edits(edit.span, edits);
            }
        }
        for conversion in &mut conversions {
            *conversion = before_edits(*conversion, edits);
        }
        Self { diagnostics, conversions }
    }
}

/// Where a span was. New text stands for what it replaced, so `480@minute` was at `480`.
fn before_edits(span: Span, edits: &[Edit]) -> Span {
    if edits.first().is_none_or(|edit| edit.span.file != span.file) {
        return span;
    }
    let start = offset_before_edits(span.start(), edits, Span::start);
    let end = offset_before_edits(span.end(), edits, Span::end);
    Span::new(span.file, start..end)
}

/// An offset inside an edit's new text goes to this `edge` of the old.
fn offset_before_edits(offset: usize, edits: &[Edit], edge: fn(Span) -> usize) -> usize {
    // The end of the last edit so far, in the old text and in the new.
    let (mut old_end, mut new_end) = (0, 0);
    for edit in edits {
        let new_start = new_end + (edit.span.start() - old_end);
        if offset <= new_start {
            break;
        }
        (old_end, new_end) = (edit.span.end(), new_start + edit.text.len());
        if offset < new_end {
            return edge(edit.span);
        }
    }
    old_end + (offset - new_end)
}
