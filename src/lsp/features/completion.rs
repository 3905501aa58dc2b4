//! Completion of units after `@`. The item being typed does not parse, so it is read from the text.

use gen_lsp_types::{
    CompletionItem, CompletionItemKind as Kind, CompletionItemTextEdit, CompletionParams, CompletionResponse,
};
use rustc_hash::FxHashSet;

use crate::diagnostic::Edit;
use crate::lsp::view::View;
use crate::lsp::workspace::Workspace;
use crate::program::{File, UNITS_FILE, standard_units};
use crate::source::{Role, Span};
use crate::syntax::{BindingKind, Item, TokenKind, Tokens, UnitItem, is_word_byte};

pub fn completion(workspace: &Workspace, params: &CompletionParams) -> Option<CompletionResponse> {
    let (view, offset) = workspace.view_at(&params.text_document_position_params)?;
    let text = view.source().text();
    let is_in_word = |character: char| u8::try_from(character).is_ok_and(is_word_byte);
    let start = text[..offset].trim_end_matches(is_in_word).trim_end_matches('$').len();
    let item = item_so_far(text, start)?;
    if view.source().role == Role::Data || !wants_unit(&item) {
        return None;
    }

    let offers = local_units(&item).chain(declared_units(view)).chain(missing_standard_units(view));
    // The order is that in which names shadow each other.
    let mut known = FxHashSet::default();
    let offers =
        offers.chain([offer("coord", Kind::Keyword, "a position")]).filter(|it| known.insert(it.label.clone()));
    let typed = Span::new(view.file, start..offset);
    let placed = offers.enumerate().map(|(rank, offer)| CompletionItem {
        text_edit: Some(CompletionItemTextEdit::TextEdit(view.text_edit(&Edit::new(typed, &offer.label)))),
        sort_text: Some(format!("{rank:06}")),
        ..offer
    });
    Some(CompletionResponse::CompletionItemList(placed.collect()))
}

/// The tokens of the item that `end` lies in, up to there. `None` in a comment or a string.
fn item_so_far(text: &str, end: usize) -> Option<Vec<&str>> {
    let (mut item, mut braces, mut is_code) = (Vec::new(), 0usize, true);
    for token in Tokens::new(text, 0..end) {
        let word = &text[token.range()];
        is_code = match token.kind {
            TokenKind::Comment => {
                token.end < end && word.starts_with('%') || word.starts_with('/') && word.ends_with("*/")
            }
            kind => kind != TokenKind::Text,
        };
        braces = (braces + usize::from(token.is(b'{'))).saturating_sub(usize::from(token.is(b'}')));
        match token.kind {
            TokenKind::Symbol(b';') if braces == 0 => item.clear(),
            TokenKind::Comment => {}
            _ => item.push(word),
        }
    }
    is_code.then_some(item)
}

/// Whether a unit's name comes next: after `@`, or where an operand is due in `@(` or `@coord(`.
fn wants_unit(item: &[&str]) -> bool {
    let Some(at) = item.iter().rposition(|&token| token == "@") else { return false };
    let unit = &item[at + 1..];
    let mut depths = unit.strip_prefix(&["coord"]).unwrap_or(unit).iter().scan(0, |depth, &token| {
        *depth += i32::from(token == "(") - i32::from(token == ")");
        Some(*depth)
    });
    matches!(unit.last(), None | Some(&("(" | "*" | "/"))) && depths.all(|depth| depth > 0)
}

/// The item's own `p of E`, `$u` and `$$E`.
fn local_units(item: &[&str]) -> impl Iterator<Item = CompletionItem> {
    let is_name = |token: &str| token.starts_with(char::is_alphabetic) && !matches!(token, "set" | "list");
    item.windows(3).filter_map(move |tokens| match *tokens {
        ["[" | ",", name, "of"] if is_name(name) => Some(offer(name, Kind::Variable, "an index")),
        ["$", "$", name] if is_name(name) => Some(offer(&format!("$${name}"), Kind::TypeParameter, "an enum")),
        ["@" | "(" | "*" | "/", "$", name] if is_name(name) => {
            Some(offer(&format!("${name}"), Kind::TypeParameter, "any unit"))
        }
        _ => None,
    })
}

/// The model's units, dimensions and enums, and then the library's, which are parsed last.
fn declared_units(view: View<'_>) -> impl Iterator<Item = CompletionItem> {
    let text = move |span| view.program.sources().text(span);
    view.tree.items.iter().filter_map(move |item| match *item {
        Item::Unit(UnitItem { name, span, .. }) => Some(offer(text(name.span), Kind::Unit, text(span))),
        Item::Binding(binding) if matches!(view.tree[binding].kind, BindingKind::Enum) => {
            Some(offer(text(view.tree[binding].name.span), Kind::Enum, "a count of this enum"))
        }
        _ => None,
    })
}

/// The units of `units.mzn` where it is not included. Taking one adds the include.
fn missing_standard_units(view: View<'_>) -> impl Iterator<Item = CompletionItem> {
    let is_included = view.program.files.iter().flat_map(File::includes).any(|(it, _)| it.name == UNITS_FILE);
    let include = view.text_edit(&Edit::new(Span::new(view.file, 0..0), format!("include \"{UNITS_FILE}\";\n")));
    standard_units().filter(move |_| !is_included).map(move |name| CompletionItem {
        additional_text_edits: Some(vec![include.clone()]),
        ..offer(name, Kind::Unit, &format!("adds {}", include.new_text.trim_end()))
    })
}

fn offer(label: &str, kind: Kind, detail: &str) -> CompletionItem {
    CompletionItem { label: label.into(), kind: Some(kind), detail: Some(detail.into()), ..CompletionItem::default() }
}
