//! One file within one checked program, and the protocol's terms for places there.

use gen_lsp_types::{Location, Position, Range, TextDocumentPositionParams, TextEdit, Uri};

use super::model::Analysed;
use super::workspace::Workspace;
use crate::check::Checked;
use crate::diagnostic::{Diagnostic, Edit};
use crate::explain::Describer;
use crate::program::Program;
use crate::source::{FileId, Source, Span};
use crate::syntax::Tree;
use crate::verify::Verifier;

#[derive(Clone, Copy)]
pub struct View<'a> {
    pub file: FileId,
    pub program: &'a Program,
    pub tree: &'a Tree,
    pub checked: &'a Checked,
    analysed: &'a Analysed,
    workspace: &'a Workspace,
}

impl<'a> View<'a> {
    pub fn new(workspace: &'a Workspace, analysed: &'a Analysed, file: FileId) -> Self {
        let (program, checked) = (&analysed.analysis.program, &analysed.analysis.checked);
        Self { file, program, tree: &program.tree, checked, analysed, workspace }
    }

    /// The file of a request, and the offset of its cursor.
    pub fn at(workspace: &'a Workspace, cursor: &TextDocumentPositionParams) -> Option<(Self, usize)> {
        let view = workspace.view(&cursor.text_document.uri)?;
        Some((view, view.offset(cursor.position)))
    }

    pub fn source(self) -> &'a Source {
        &self.program.sources()[self.file]
    }

    pub fn describe(self) -> Describer<'a> {
        self.analysed.analysis.explainer().describe()
    }

    pub fn verifier(self) -> Verifier<'a> {
        self.analysed.analysis.verifier()
    }

    /// Those of this file.
    pub fn diagnostics(self) -> &'a [Diagnostic] {
        let all = self.analysed.analysis.diagnostics();
        &all[all.partition_point(|it| it.span.file < self.file)..all.partition_point(|it| it.span.file <= self.file)]
    }

    pub fn offset(self, position: Position) -> usize {
        self.analysed.lines(self.file).offset(self.source().text(), position)
    }

    pub fn range(self, span: Span) -> Range {
        let lines = self.analysed.lines(span.file);
        Range { start: lines.position(span.start()), end: lines.position(span.end()) }
    }

    pub fn uri(self, file: FileId) -> Option<Uri> {
        self.workspace.uri_of(&self.program.sources()[file])
    }

    pub fn location(self, span: Span) -> Option<Location> {
        Some(Location { uri: self.uri(span.file)?, range: self.range(span) })
    }

    /// New lines end as the file's first does.
    pub fn text_edit(self, Edit { span, text }: &Edit) -> TextEdit {
        let has_crlf =
            || self.program.sources()[span.file].text().split_once('\n').is_some_and(|it| it.0.ends_with('\r'));
        let needs_crlf = text.contains('\n') && !text.contains('\r') && has_crlf();
        TextEdit {
            range: self.range(*span),
            new_text: if needs_crlf { text.replace('\n', "\r\n") } else { text.clone() },
        }
    }
}
