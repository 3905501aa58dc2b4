//! Quick fixes, which are those that the terminal prints. Trying one takes a whole analysis, so it waits until now.

use gen_lsp_types::{CodeAction, CodeActionKind, CodeActionParams, CodeActionResponse, Range, WorkspaceEdit};

use super::diagnostics::{shown, to_protocol};
use crate::diagnostic::{Diagnostic, Fix, FixKind};
use crate::lsp::view::View;
use crate::lsp::workspace::Workspace;

pub fn fixes(workspace: &Workspace, params: &CodeActionParams) -> Option<Vec<CodeActionResponse>> {
    let takes_fixes = |kind: &CodeActionKind| matches!(kind, CodeActionKind::QuickFix | CodeActionKind::Empty);
    if params.context.only.as_ref().is_some_and(|kinds| !kinds.iter().any(takes_fixes)) {
        return None;
    }
    let path = workspace.documents().path_of(&params.text_document.uri);
    let wanted: Vec<_> = shown(workspace, &path).filter(|&(view, found)| is_wanted(view, found, params)).collect();
    let mut actions = Vec::new();
    for of_one_program in wanted.chunk_by(|(a, _), (b, _)| std::ptr::eq(a.program, b.program)) {
        let mut verifier = of_one_program[0].0.verifier();
        for &(view, found) in of_one_program {
            let fixes = verifier.working_fixes(found);
            actions.extend(fixes.iter().filter_map(|fix| action(view, found, fix, is_preferred(fix, &fixes))));
        }
    }
    Some(actions.into_iter().map(CodeActionResponse::CodeAction).collect())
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

fn action(view: View<'_>, found: &Diagnostic, fix: &Fix, is_preferred: bool) -> Option<CodeAction> {
    let uri = view.uri(fix.edits.first()?.span.file)?;
    let edits = fix.edits.iter().map(|edit| view.text_edit(edit)).collect();
    Some(CodeAction {
        title: fix.title.clone(),
        kind: Some(CodeActionKind::QuickFix),
        diagnostics: Some(vec![to_protocol(view, found)]),
        is_preferred: Some(is_preferred),
        edit: Some(WorkspaceEdit { changes: Some([(uri, edits)].into()), ..WorkspaceEdit::default() }),
        ..CodeAction::default()
    })
}
