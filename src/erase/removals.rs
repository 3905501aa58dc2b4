//! The unit syntax to take out of a file.

use rustc_hash::FxHashMap;

use super::text::{Change, Layout};
use crate::program::{Program, Target};
use crate::source::{FileId, Span};
use crate::syntax::{BindingId, BindingKind, Item, TokenKind, Tokens};

pub fn unit_syntax(program: &Program, file: FileId, layout: Layout) -> Vec<Change> {
    let tree = &program.tree;
    let mut suffixes: Vec<Span> = tree.unit_suffixes.iter().copied().filter(|span| span.file == file).collect();
    suffixes.sort();
    let mut changes = index_names(program, file, &suffixes, layout);
    changes.extend(suffixes.iter().map(|span| Change::remove(span.range())));

    let items: Vec<Span> = items(program, file).collect();
    changes
        .extend(doc_comments(program, file, &items).into_iter().chain(items).map(|span| Change::remove(span.range())));

    // MiniZinc gets to word a syntax error, so it must not stumble over a unit first.
    let is_broken = |span: Span| tree.broken.iter().any(|item| item.contains(span.before()));
    let rough =
        program.files.get(file).outline.unit_syntax.iter().filter(|&range| is_broken(Span::new(file, range.clone())));
    changes.extend(rough.cloned().map(Change::remove));
    changes
}

/// The items that go whole: `unit` items, and the include of the standard units.
pub fn items(program: &Program, file: FileId) -> impl Iterator<Item = Span> {
    let includes = program.files.get(file).includes().filter(|&(_, target)| target == Target::StandardUnits);
    let units =
        program.tree.items.iter().filter_map(|item| if let Item::Unit(unit) = item { Some(unit.span) } else { None });
    let units = units.chain(program.tree.infer_items.iter().copied());
    includes.map(|(include, _)| include.item).chain(units.filter(move |span| span.file == file))
}

/// A doc comment is a token to MiniZinc, and legal only before an item, so it goes with its item.
fn doc_comments(program: &Program, file: FileId, items: &[Span]) -> Vec<Span> {
    let text = program.sources()[file].text();
    if !text.contains("/**") {
        return Vec::new();
    }
    let starts: rustc_hash::FxHashSet<usize> = items.iter().map(|item| item.start()).collect();
    let (mut orphans, mut pending) = (Vec::new(), Vec::new());
    for token in Tokens::new(text, 0..text.len()) {
        match token.kind {
            TokenKind::Comment => {
                pending.extend(text[token.range()].starts_with("/**").then(|| Span::new(file, token.range())))
            }
            _ if starts.contains(&token.start) => orphans.append(&mut pending),
            _ => pending.clear(),
        }
    }
    orphans
}

/// How the name of an array's index is used.
#[derive(Clone, Copy, Default)]
struct Uses {
    as_value: bool,
    as_unit: bool,
}

/// A name that only serves as a unit goes. One that a domain uses as a value needs MiniZinc 2.10's `in`.
fn index_names(program: &Program, file: FileId, suffixes: &[Span], layout: Layout) -> Vec<Change> {
    let tree = &program.tree;
    let is_index = |&binding: &BindingId| {
        tree[binding].name.span.file == file && matches!(tree[binding].kind, BindingKind::Index { .. })
    };
    let mut uses: FxHashMap<BindingId, Uses> =
        tree.binding_ids().filter(is_index).map(|it| (it, Uses::default())).collect();
    for expr in tree.expr_ids().take(if uses.is_empty() { 0 } else { usize::MAX }) {
        let Some(uses) = program.meaning(expr).and_then(|binding| uses.get_mut(&binding)) else { continue };
        let span = tree.span(expr);
        let before = &suffixes[..suffixes.partition_point(|suffix| suffix.start() <= span.start())];
        // A suffix can hold others, as in `@(best[1@hour, p])`.
        let is_unit = before.iter().rev().take(8).any(|suffix| suffix.contains(span));
        (uses.as_unit, uses.as_value) = (uses.as_unit || is_unit, uses.as_value || !is_unit);
    }
    let change = |(binding, uses): (BindingId, Uses)| {
        let BindingKind::Index { set, keyword, is_of } = tree[binding].kind else { return None };
        let end = if layout == Layout::Tidy { tree[set].span.before() } else { keyword };
        match (uses.as_value, is_of) {
            (true, true) => Some(Change::replace(keyword.range(), "in".to_owned())),
            (false, _) if is_of || uses.as_unit => Some(Change::remove(tree[binding].name.span.to(end).range())),
            _ => None,
        }
    };
    uses.into_iter().filter_map(change).collect()
}
