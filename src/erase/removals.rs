//! The unit syntax to take out of a file.

use rustc_hash::FxHashSet;

use super::plan::{FileWork, IndexUses};
use super::text::{Change, Layout};
use crate::program::Program;
use crate::source::{FileId, Span};
use crate::syntax::{BindingId, BindingKind, TokenKind, Tokens, Tree};

pub fn unit_syntax(program: &Program, file: FileId, work: &FileWork, layout: Layout) -> Vec<Change> {
    let mut removed = [&work.removed_parts[..], &work.removed_items].concat();
    removed.extend(doc_comments(program, file, &work.removed_items));
    removed.extend(units_in_broken_items(program, file, &work.broken_items));
    let index_names = work.index_names.iter().filter_map(|&(name, uses)| index_name(&program.tree, name, uses, layout));
    index_names.chain(removed.into_iter().map(|span| Change::remove(span.range()))).collect()
}

/// MiniZinc gets to word a syntax error, so it must not stumble over a unit first.
fn units_in_broken_items(program: &Program, file: FileId, broken: &[Span]) -> Vec<Span> {
    let is_in_broken_item = |span: &Span| {
        let earlier = &broken[..broken.partition_point(|item| item.start() <= span.start())];
        earlier.last().is_some_and(|item| item.contains(span.before()))
    };
    let scanned = program.files.get(file).outline.unit_syntax.iter();
    scanned.map(|range| Span::new(file, range.clone())).filter(is_in_broken_item).collect()
}

/// A doc comment is a token to MiniZinc, and legal only before an item, so it goes with its item.
fn doc_comments(program: &Program, file: FileId, items: &[Span]) -> Vec<Span> {
    let text = program.sources()[file].text();
    if !text.contains("/**") {
        return Vec::new();
    }
    let starts: FxHashSet<usize> = items.iter().map(|item| item.start()).collect();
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

/// A name that only serves as a unit goes. One that a domain uses as a value needs MiniZinc 2.10's `in`.
fn index_name(tree: &Tree, name: BindingId, uses: IndexUses, layout: Layout) -> Option<Change> {
    let BindingKind::Index { set, keyword, is_of } = tree[name].kind else { return None };
    if uses.as_value {
        return is_of.then(|| Change::replace(keyword.range(), "in".to_owned()));
    }
    let end = if layout == Layout::Tidy { tree[set].span.before() } else { keyword };
    (is_of || uses.as_unit).then(|| Change::remove(tree[name].name.span.to(end).range()))
}
