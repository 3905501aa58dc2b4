//! Quick fixes, which are those that the terminal prints.

use gen_lsp_types::{CodeAction, CodeActionKind, CodeActionParams, CodeActionResponse, Range, WorkspaceEdit};

use super::diagnostics::{shown, to_protocol};
use crate::diagnostic::{Diagnostic, Fix};
use crate::lsp::view::View;
use crate::lsp::workspace::Workspace;

pub fn fixes(workspace: &Workspace, params: &CodeActionParams) -> Option<Vec<CodeActionResponse>> {
    let takes_fixes = |kind: &CodeActionKind| matches!(kind, CodeActionKind::QuickFix | CodeActionKind::Empty);
    if params.context.only.as_ref().is_some_and(|kinds| !kinds.iter().any(takes_fixes)) {
        return None;
    }
    let path = workspace.documents().path_of(&params.text_document.uri);
    let wanted = shown(workspace, &path).filter(|&(view, found)| is_wanted(view, found, params));
    let actions = wanted.flat_map(|(view, found)| found.fixes.iter().filter_map(move |fix| action(view, found, fix)));
    Some(actions.map(CodeActionResponse::CodeAction).collect())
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

fn action(view: View<'_>, found: &Diagnostic, fix: &Fix) -> Option<CodeAction> {
    let uri = view.uri(fix.edits.first()?.span.file)?;
    let edits = fix.edits.iter().map(|edit| view.text_edit(edit)).collect();
    Some(CodeAction {
        title: fix.title.clone(),
        kind: Some(CodeActionKind::QuickFix),
        diagnostics: Some(vec![to_protocol(view, found)]),
        // Editors apply a preferred fix unseen, and which way to round is the modeller's choice.
        is_preferred: Some(found.fixes.len() == 1),
        edit: Some(WorkspaceEdit { changes: Some([(uri, edits)].into()), ..WorkspaceEdit::default() }),
        ..CodeAction::default()
    })
}
