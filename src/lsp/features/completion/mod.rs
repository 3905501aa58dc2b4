//! Completion. `context` tells from the tokens what is wanted, and one of the other files offers it, the best first.

mod context;
mod includes;
mod names;
mod offer;
mod scope;
mod units;

use gen_lsp_types::{CompletionItem, CompletionItemTextEdit, CompletionParams, CompletionResponse};
use rustc_hash::FxHashSet;

use self::context::{Context, Wanted};
use crate::diagnostic::Edit;
use crate::lsp::workspace::Workspace;
use crate::source::Role;

pub fn completion(workspace: &Workspace, params: &CompletionParams) -> Option<CompletionResponse> {
    let (view, offset) = workspace.view_at(&params.text_document_position_params)?;
    let context = Context::at(view, offset)?;
    let has_model = view.program.sources().iter().any(|(_, source)| source.role == Role::Model);
    // The `/` of a division and the `.` of a range are no call for help.
    let trigger = params.context.as_ref().and_then(|it| it.trigger_character.as_deref());
    let offers = match context.wanted {
        _ if !has_model => return None,
        Wanted::Include => includes::offers(view, workspace.documents(), &context),
        Wanted::Field => names::fields(view, &context)?,
        Wanted::Unit { at } => units::after_at(view, &context, at),
        Wanted::UnitDefinition => units::in_definition(view, &context),
        _ if trigger.is_some() => return None,
        Wanted::Dimension => units::dimensions(view),
        Wanted::Name => names::offers(view, &context),
        Wanted::NameOrUnit => [names::offers(view, &context), units::in_definition(view, &context)].concat(),
    };

    // The order is also that in which names shadow each other.
    let mut known = FxHashSet::default();
    let visible = offers.into_iter().filter(|offer| known.insert(offer.label.clone()));
    let placed = visible.enumerate().map(|(rank, offer)| CompletionItem {
        text_edit: Some(CompletionItemTextEdit::TextEdit(view.text_edit(&Edit::new(context.word, &offer.label)))),
        sort_text: Some(format!("{rank:06}")),
        ..offer
    });
    Some(CompletionResponse::CompletionItemList(placed.collect()))
}
