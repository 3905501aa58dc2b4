//! One entry of the list.

use gen_lsp_types::{CompletionItem, CompletionItemKind};

use crate::diagnostic::Edit;
use crate::lsp::view::View;
use crate::program::File;
use crate::source::Span;

pub fn offer(label: &str, kind: CompletionItemKind, detail: &str) -> CompletionItem {
    let detail = (!detail.is_empty()).then(|| detail.into());
    CompletionItem { label: label.into(), kind: Some(kind), detail, ..CompletionItem::default() }
}

pub fn includes(view: View<'_>, file: &str) -> bool {
    view.program.files.iter().flat_map(File::includes).any(|(include, _)| include.name == file)
}

/// Taking it also includes a file, beside the other includes or else at the top.
pub fn with_include(view: View<'_>, offer: CompletionItem, file: &str) -> CompletionItem {
    let first = view.program.files.get(view.file).outline.includes.first();
    let place = first.map_or(Span::new(view.file, 0..0), |include| include.item.before());
    let item = format!("include \"{file}\";");
    let detail = offer.detail.map_or_else(|| format!("adds {item}"), |detail| format!("{detail} (adds {item})"));
    let edits = vec![view.text_edit(&Edit::new(place, item + "\n"))];
    CompletionItem { detail: Some(detail), additional_text_edits: Some(edits), ..offer }
}
