//! The named items of a file.

use gen_lsp_types::{DocumentSymbol, DocumentSymbolParams, DocumentSymbolResponse, SymbolKind};

use super::inferred::signature;
use crate::lsp::lexical::{self, Part};
use crate::lsp::view::View;
use crate::lsp::workspace::Workspace;
use crate::source::{Role, Span};
use crate::syntax::{BindingId, BindingKind, Item};

struct Entry {
    name: Span,
    kind: SymbolKind,
    detail: Option<String>,
}

pub fn outline(workspace: &Workspace, params: &DocumentSymbolParams) -> Option<DocumentSymbolResponse> {
    let view = workspace.view(&params.text_document.uri)?;
    let mut entries = if view.source().role == Role::Data { assignments(view) } else { declarations(view) };
    entries.sort_by_key(|entry| entry.name);
    let items = lexical::items(view.source().text());
    let mut symbols: Vec<DocumentSymbol> = Vec::new();
    for Entry { name, kind, detail } in entries {
        let is_member = kind == SymbolKind::EnumMember;
        let item = lexical::range_around(&items, name.start()).filter(|item| !is_member && name.end() <= item.end);
        let range = view.range(item.map_or(name, |item| Span::new(view.file, item.clone())));
        let symbol =
            DocumentSymbol::new(view.text(name).into(), detail, kind, None, None, range, view.range(name), None);
        match symbols.last_mut() {
            Some(parent) if is_member && range.end <= parent.range.end => {
                parent.children.get_or_insert_default().push(symbol)
            }
            _ => symbols.push(symbol),
        }
    }
    Some(DocumentSymbolResponse::DocumentSymbolList(symbols))
}

fn declarations(view: View<'_>) -> Vec<Entry> {
    let is_here = |name: Span| name.file == view.file && !name.range().is_empty();
    let entry = |item: &Item| match *item {
        Item::Binding(binding) if is_here(view.tree[binding].name.span) => of_binding(view, binding),
        Item::Function(function) if is_here(view.tree[function].name.span) => {
            let detail = Some(signature(view, function).split_whitespace().collect::<Vec<_>>().join(" "));
            Some(Entry { name: view.tree[function].name.span, kind: SymbolKind::Function, detail })
        }
        Item::Unit(ref unit) if is_here(unit.span) => {
            let detail = unit.dimension.map_or("dimension".into(), |it| format!("unit of {}", view.text(it.span)));
            Some(Entry { name: unit.name.span, kind: SymbolKind::TypeParameter, detail: Some(detail) })
        }
        _ => None,
    };
    view.tree.items.iter().filter_map(entry).collect()
}

fn of_binding(view: View<'_>, binding: BindingId) -> Option<Entry> {
    let ty = view.describe().binding(binding);
    let (kind, detail) = match view.tree[binding].kind {
        BindingKind::Objective(_) => return None,
        BindingKind::Enum => (SymbolKind::Enum, None),
        BindingKind::Member(_) | BindingKind::Constructor { .. } => (SymbolKind::EnumMember, None),
        BindingKind::Alias(_) => (SymbolKind::Struct, Some(ty)),
        _ if ty.contains("var ") => (SymbolKind::Variable, Some(ty)),
        _ => (SymbolKind::Constant, Some(ty)),
    };
    Some(Entry { name: view.tree[binding].name.span, kind, detail })
}

fn assignments(view: View<'_>) -> Vec<Entry> {
    let assigned = lexical::names_in_data(view.file, view.source()).into_iter().filter(|it| it.part == Part::Assigned);
    let entry = |found: lexical::DataName<'_>| {
        let detail = view.global(found.name).map(|binding| view.describe().binding(binding));
        Entry { name: Span::new(view.file, found.range), kind: SymbolKind::Constant, detail }
    };
    assigned.map(entry).collect()
}
