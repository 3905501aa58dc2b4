//! What an analysis finds, and where in the original that is if the program has been edited.

use crate::check::Checked;
use crate::check::unit_type::UnitType;
use crate::diagnostic::{Diagnostic, Edit};
use crate::program::Program;
use crate::source::Span;

/// All that a verifier needs of an analysis.
pub struct Findings {
    pub diagnostics: Vec<Diagnostic>,
    /// The expressions that are converted automatically.
    pub conversions: Vec<Span>,
    /// How many dimensions of declared arrays have a unit.
    pub index_units: usize,
}

impl Findings {
    pub fn new(program: &Program, checked: &Checked, diagnostics: Vec<Diagnostic>) -> Self {
        let conversions = checked.rewrites.conversions.keys().map(|&expr| program.tree.span(expr)).collect();
        let mut index_units = 0;
        for binding in program.tree.binding_ids() {
            if let UnitType::Array(array) = checked.binding(binding) {
                index_units += array.indices.iter().filter(|index| index.measure.has_unit()).count();
            }
        }
        Self { diagnostics, conversions, index_units }
    }

    /// Moves each span to where it was before the edits. Labels are never read, so they stay.
    pub(super) fn before(mut self, edits: &[Edit]) -> Self {
        for diagnostic in &mut self.diagnostics {
            diagnostic.span = before_edits(diagnostic.span, edits);
            for edit in diagnostic.fixes.iter_mut().flat_map(|fix| &mut fix.edits) {
                edit.span = before_edits(edit.span, edits);
            }
        }
        for conversion in &mut self.conversions {
            *conversion = before_edits(*conversion, edits);
        }
        self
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
