//! The fixes that the terminal prints, and writing an inferred unit down. Trying an edit takes a whole analysis, so it
//! waits until now.

use gen_lsp_types::{CodeAction, CodeActionKind, CodeActionParams, CodeActionResponse, Range};

use super::diagnostics::{shown, to_protocol};
use super::inferred::{Unwritten, unwritten_units};
use crate::diagnostic::{Diagnostic, Fix, FixKind};
use crate::lsp::view::View;
use crate::lsp::workspace::Workspace;

/// Editors ask at every move of the cursor, and a selection can cover the whole model.
const MAX_WRITTEN_DOWN: usize = 5;

pub fn code_actions(workspace: &Workspace, params: &CodeActionParams) -> Option<Vec<CodeActionResponse>> {
    use CodeActionKind::{Empty, QuickFix, Refactor, RefactorRewrite};
    let takes = |kinds: &[CodeActionKind]| match &params.context.only {
        Some(only) => only.iter().any(|kind| kinds.contains(kind)),
        None => true,
    };
    let mut actions = Vec::new();
    if takes(&[Empty, QuickFix]) {
        actions.extend(quick_fixes(workspace, params));
    }
    if takes(&[Empty, Refactor, RefactorRewrite]) {
        actions.extend(write_down(workspace.view(&params.text_document.uri)?, params.range));
    }
    Some(actions.into_iter().map(CodeActionResponse::CodeAction).collect())
}

fn quick_fixes(workspace: &Workspace, params: &CodeActionParams) -> Vec<CodeAction> {
    let path = workspace.documents().path_of(&params.text_document.uri);
    let wanted: Vec<_> = shown(workspace, &path).filter(|&(view, found)| is_wanted(view, found, params)).collect();
    let mut actions = Vec::new();
    for of_one_program in wanted.chunk_by(|(a, _), (b, _)| std::ptr::eq(a.program, b.program)) {
        let mut verifier = of_one_program[0].0.verifier();
        for &(view, found) in of_one_program {
            let fixes = verifier.working_fixes(found);
            actions.extend(fixes.iter().filter_map(|fix| quick_fix(view, found, fix, is_preferred(fix, &fixes))));
        }
    }
    actions
}

/// An action for each declaration in the range, if the program checks as before with its units written.
fn write_down(view: View<'_>, range: Range) -> Vec<CodeAction> {
    let mut wanted = unwritten_units(view);
    wanted.retain(|unwritten| touch(view.range(unwritten.span), range));
    wanted.truncate(MAX_WRITTEN_DOWN);
    if wanted.is_empty() {
        return Vec::new();
    }
    let mut verifier = view.verifier();
    let verified = |Unwritten { name, span, insertions }| {
        let units = if insertions.iter().filter(|edit| edit.text.contains('@')).count() > 1 { "units" } else { "unit" };
        let title = format!("write down the inferred {units} of `{}`", view.text(name.span));
        let fixes = vec![Fix::new(title, insertions).of_kind(FixKind::Declaration)];
        let fix = verifier.working_fixes(&Diagnostic { fixes, ..Diagnostic::warning(span.before(), "") }).pop()?;
        let (kind, edit) = (Some(CodeActionKind::RefactorRewrite), Some(view.workspace_edit(&fix.edits)?));
        Some(CodeAction { title: fix.title, kind, edit, ..CodeAction::default() })
    };
    wanted.into_iter().filter_map(verified).collect()
}

/// Editors apply a preferred fix unseen, so it must be the only real one. Which way to round is the modeller's choice.
fn is_preferred(fix: &Fix, all: &[Fix]) -> bool {
    let is_real = |fix: &Fix| fix.kind != FixKind::Silencing;
    is_real(fix) && !fix.needs_a_look && all.iter().filter(|other| is_real(other)).count() == 1
}

/// Some editors name the diagnostics of the cursor's whole line. And a fix may be wanted where it edits.
fn is_wanted(view: View<'_>, found: &Diagnostic, params: &CodeActionParams) -> bool {
    let edited = found.fixes.iter().flat_map(|fix| &fix.edits).map(|edit| edit.span);
    let labelled =
        found.labels.iter().map(|label| label.span).filter(|&label| edited.clone().any(|it| label.contains(it)));
    let mut places = labelled.chain([found.span]).filter(|span| span.file == view.file);
    places.any(|span| touch(view.range(span), params.range))
        || params.context.diagnostics.iter().any(|named| named.range == view.range(found.span))
}

fn touch(a: Range, b: Range) -> bool {
    a.start <= b.end && b.start <= a.end
}

fn quick_fix(view: View<'_>, found: &Diagnostic, fix: &Fix, is_preferred: bool) -> Option<CodeAction> {
    Some(CodeAction {
        title: fix.title.clone(),
        kind: Some(CodeActionKind::QuickFix),
        diagnostics: Some(vec![to_protocol(view, found)]),
        is_preferred: Some(is_preferred),
        edit: Some(view.workspace_edit(&fix.edits)?),
        ..CodeAction::default()
    })
}
