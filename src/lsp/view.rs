//! One file within one checked program, and the protocol's terms for places there.

use std::collections::HashMap;

use gen_lsp_types::{Location, Position, Range, TextEdit, Uri, WorkspaceEdit};

use super::documents::Documents;
use super::model::Analysed;
use crate::check::Checked;
use crate::diagnostic::{Diagnostic, Edit};
use crate::explain::{Describer, Explainer};
use crate::program::Program;
use crate::source::{FileId, Source, Span};
use crate::syntax::{BindingId, Tree};
use crate::verify::Verifier;

#[derive(Clone, Copy)]
pub struct View<'a> {
    pub file: FileId,
    pub program: &'a Program,
    pub tree: &'a Tree,
    pub checked: &'a Checked,
    analysed: &'a Analysed,
    documents: &'a Documents,
}

impl<'a> View<'a> {
    pub fn new(documents: &'a Documents, analysed: &'a Analysed, file: FileId) -> Self {
        let (program, checked) = (&analysed.analysis.program, &analysed.analysis.checked);
        Self { file, program, tree: &program.tree, checked, analysed, documents }
    }

    /// The same file in a program that has been changed.
    pub fn within(self, analysed: &'a Analysed) -> Self {
        Self::new(self.documents, analysed, self.file)
    }

    /// Each of the user's files in this program.
    pub fn all_files(self) -> impl Iterator<Item = Self> {
        self.program.files.iter().map(move |file| Self { file: file.id, ..self })
    }

    pub fn source(self) -> &'a Source {
        &self.program.sources()[self.file]
    }

    pub fn text(self, span: Span) -> &'a str {
        self.program.sources().text(span)
    }

    pub fn explainer(self) -> Explainer<'a> {
        self.analysed.analysis.explainer()
    }

    pub fn describe(self) -> Describer<'a> {
        self.explainer().describe()
    }

    pub fn verifier(self) -> Verifier<'a> {
        self.analysed.analysis.verifier()
    }

    /// Those of this file.
    pub fn diagnostics(self) -> &'a [Diagnostic] {
        let all = self.analysed.analysis.diagnostics();
        let start = all.partition_point(|found| found.span.file < self.file);
        let end = all.partition_point(|found| found.span.file <= self.file);
        &all[start..end]
    }

    /// Those of this file that are neither of units nor of syntax, as far as they are known yet.
    pub fn plain_faults(self) -> impl Iterator<Item = &'a Diagnostic> {
        self.analysed.plain_faults.get().into_iter().flatten().filter(move |found| found.span.file == self.file)
    }

    /// The top-level binding of a name.
    pub fn global(self, name: &str) -> Option<BindingId> {
        self.program.global(self.tree.symbols.get(name)?)
    }

    pub fn offset(self, position: Position) -> usize {
        self.analysed.lines(self.file).offset(self.source().text(), position)
    }

    pub fn range(self, span: Span) -> Range {
        let lines = self.analysed.lines(span.file);
        Range { start: lines.position(span.start()), end: lines.position(span.end()) }
    }

    pub fn uri(self, file: FileId) -> Option<Uri> {
        self.documents.uri_of(&self.program.sources()[file])
    }

    pub fn location(self, span: Span) -> Option<Location> {
        Some(Location { uri: self.uri(span.file)?, range: self.range(span) })
    }

    /// New lines end as the file's first does.
    pub fn text_edit(self, Edit { span, text }: &Edit) -> TextEdit {
        let needs_crlf = text.contains('\n') && !text.contains('\r') && has_crlf(&self.program.sources()[span.file]);
        let new_text = if needs_crlf { text.replace('\n', "\r\n") } else { text.clone() };
        TextEdit { range: self.range(*span), new_text }
    }

    /// The edits may lie in several files.
    pub fn workspace_edit(self, edits: &[Edit]) -> Option<WorkspaceEdit> {
        let mut changes: HashMap<Uri, Vec<TextEdit>> = HashMap::new();
        for edit in edits {
            changes.entry(self.uri(edit.span.file)?).or_default().push(self.text_edit(edit));
        }
        Some(WorkspaceEdit { changes: Some(changes), ..WorkspaceEdit::default() })
    }
}

fn has_crlf(source: &Source) -> bool {
    source.text().split_once('\n').is_some_and(|(first_line, _)| first_line.ends_with('\r'))
}
