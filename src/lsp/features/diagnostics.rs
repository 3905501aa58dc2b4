//! Errors and warnings.

use std::path::{Path, PathBuf};

use gen_lsp_types::{self as lsp, DiagnosticRelatedInformation, DiagnosticSeverity, PublishDiagnosticsParams};
use rustc_hash::FxHashSet;

use crate::diagnostic::{Diagnostic, Kind, Label};
use crate::lsp::view::View;
use crate::lsp::workspace::Workspace;

/// More would only slow the editor down.
const MAX_PER_FILE: usize = 500;

/// Those of every open file, and of every file that they include and that has some.
pub fn diagnostics(workspace: &Workspace) -> Vec<PublishDiagnosticsParams> {
    let of_file = |path: &PathBuf| PublishDiagnosticsParams {
        uri: workspace.documents().uri_of_path(path),
        version: workspace.documents().get(path).map(|document| document.version),
        diagnostics: shown(workspace, path)
            .map(|(view, found)| to_protocol(view, found))
            .chain(plain_faults(workspace, path))
            .take(MAX_PER_FILE)
            .collect(),
    };
    let files = workspace.files_of_interest().into_iter().map(of_file);
    files.filter(|file| file.version.is_some() || !file.diagnostics.is_empty()).collect()
}

/// What any program finds in a file, once.
pub fn shown<'a>(workspace: &'a Workspace, path: &Path) -> impl Iterator<Item = (View<'a>, &'a Diagnostic)> {
    let mut known = FxHashSet::default();
    let found = workspace.views(path).flat_map(|view| {
        // The other faults of plain MiniZinc are best told by MiniZinc.
        let has_units = view.program.files.have_unit_syntax();
        let is_ours = move |it: &&Diagnostic| it.kind == Kind::SyntaxError || has_units && !it.yields_to_minizinc;
        view.diagnostics().iter().filter(is_ours).map(move |found| (view, found))
    });
    found.filter(move |(_, found)| known.insert((found.span.range(), &found.message))).take(MAX_PER_FILE)
}

fn plain_faults(workspace: &Workspace, path: &Path) -> impl Iterator<Item = lsp::Diagnostic> {
    let mut known = FxHashSet::default();
    let found = workspace.views(path).flat_map(|view| view.plain_faults().map(move |found| (view, found)));
    found.filter(move |(_, found)| known.insert((found.span.range(), &found.message))).map(|(view, found)| {
        // One that would yield to MiniZinc is in our own words.
        let source = if found.yields_to_minizinc { "mznu" } else { "minizinc" };
        lsp::Diagnostic { source: Some(source.into()), ..to_protocol(view, found) }
    })
}

pub fn to_protocol(view: View<'_>, found: &Diagnostic) -> lsp::Diagnostic {
    let related = |label: &Label| {
        Some(DiagnosticRelatedInformation { location: view.location(label.span)?, message: label.text.clone() })
    };
    let related: Vec<_> = found.labels.iter().filter(|label| label.span != found.span).filter_map(related).collect();
    lsp::Diagnostic {
        range: view.range(found.span),
        severity: Some(if found.is_error() { DiagnosticSeverity::Error } else { DiagnosticSeverity::Warning }),
        source: Some("mznu".into()),
        message: message(found).into(),
        related_information: (!related.is_empty()).then_some(related),
        ..lsp::Diagnostic::default()
    }
}

/// The primary label has no other place, so it follows the headline. The fixes are left to code actions.
fn message(found: &Diagnostic) -> String {
    let mut message = found.message_with_notes();
    if let Some(primary) = found.labels.iter().find(|label| label.span == found.span && !label.text.is_empty()) {
        message.insert_str(found.message.len(), &format!("\n{}", primary.text));
    }
    message
}
