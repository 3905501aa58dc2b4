//! Turns a rewrites file into plain MiniZinc by editing its text, so comments, layout and line numbers survive.

mod conversions;
mod generated;
mod removals;
mod text;

use std::hash::{BuildHasher, Hash};

use rustc_hash::{FxBuildHasher, FxHashSet};

pub use text::{Change, Erased, Layout, Origin};

use self::conversions::Writer;
use crate::check::Rewrites;
use crate::program::Program;
use crate::source::{FileId, Role, Span};
use crate::syntax::{Expr, FunctionId, Name, TokenKind, Tokens};

/// A start for names that nothing in the user's files has.
pub fn generated_prefix(program: &Program) -> String {
    let mut taken: FxHashSet<&[u8]> = FxHashSet::default();
    for (_, source) in program.sources().iter().filter(|(_, source)| source.role != Role::Library) {
        let names = memchr::memmem::find_iter(source.bytes(), b"mznu").map(|start| &source.bytes()[start..]);
        taken.extend(names.filter_map(|name| name[..name.len().min(16)].split_inclusive(|&byte| byte == b'_').next()));
    }
    let mut prefixes = std::iter::once("mznu_".to_owned()).chain((2u32..).map(|number| format!("mznu{number}_")));
    prefixes.find(|prefix| !taken.contains(prefix.as_bytes())).unwrap_or_default()
}

#[derive(Clone, Copy)]
pub struct Eraser<'a> {
    pub program: &'a Program,
    pub rewrites: &'a Rewrites,
    pub prefix: &'a str,
}

impl Eraser<'_> {
    /// Whether there is anything to do in a file. One without unit syntax can still need a conversion.
    pub fn changes(self, file: FileId) -> bool {
        let converted = self.rewrites.conversions.keys().chain(&self.rewrites.cardinality_calls).copied();
        let converted = converted.chain(self.rewrites.exact_quotients.iter().map(|it| it.call));
        let mut converted = converted.chain(self.rewrites.explicit_conversions.iter().map(|it| it.call));
        self.program.files.get(file).has_unit_syntax()
            || converted.any(|expr| self.program.tree.span(expr).file == file)
            || !self.renamings(file).is_empty()
    }

    /// The plain text of a file, with the `extra` changes made too.
    pub fn erase(self, file: FileId, layout: Layout, extra: Vec<Change>) -> Erased {
        let prefix = self.prefix_in(file);
        let mut writer = Writer::new(self.program, &prefix);
        writer.write(self.rewrites, file);
        let mut needed = std::mem::take(&mut writer.needed);
        let source = &self.program.sources()[file];
        // Text after an item that breaks off would change what MiniZinc says about it.
        let is_last = |item: &Span| Tokens::code(source.text(), item.end()..source.text().len()).next().is_none();
        if self.program.tree.broken.iter().rfind(|item| item.file == file).is_some_and(is_last) {
            needed.clear();
        }

        let mut changes = writer.into_changes();
        changes.extend(removals::unit_syntax(self.program, file, layout));
        changes
            .extend(self.rewrites.identities.iter().filter(|it| it.file == file).map(|it| Change::remove(it.range())));
        changes.extend(self.renamings(file).into_iter().chain(extra));
        let ending = (!needed.is_empty()).then(|| Ending::of(source.text()));
        let is_kept = |&end: &usize| !removals::items(self.program, file).any(|item| item.end() == end);
        let unfinished = ending.as_ref().and_then(|ending| ending.unfinished_item).filter(is_kept);
        changes.extend(unfinished.map(|end| Change::insert(end, ";".to_owned(), end..end)));
        // The sort is stable, and puts an insertion before what it touches and the wider of two removals first.
        changes
            .sort_by_key(|change| (change.range.start, !change.range.is_empty(), std::cmp::Reverse(change.range.end)));

        let mut erased = Erased::new(source.bytes(), changes, layout);
        for (position, (function, site)) in needed.into_iter().enumerate() {
            let opening = ending.as_ref().filter(|_| position == 0).map_or("", |ending| ending.closing);
            erased.push((opening.to_owned() + &function.definition(&prefix)).as_bytes(), Origin::Generated(site));
        }
        erased
    }

    /// Each file defines what it calls, under names of its own, so that files can be erased one at a time.
    fn prefix_in(self, file: FileId) -> String {
        let tag = |file: FileId| {
            let source = &self.program.sources()[file];
            hash((source.path.file_name(), source.bytes())) >> 48
        };
        let own = tag(file);
        let twins =
            self.program.files.iter().take_while(|other| other.id != file).filter(|other| tag(other.id) == own).count();
        format!("{}{own:04x}{}_", self.prefix, "x".repeat(twins))
    }

    /// The declarations and calls of overloads that need names of their own.
    fn renamings(self, file: FileId) -> Vec<Change> {
        let (tree, confusable) = (&self.program.tree, &self.rewrites.confusable_overloads);
        let declarations = confusable.iter().map(|(&function, &first)| (tree[function].name, first));
        let calls = self.rewrites.callees.iter().filter_map(|(&expr, callee)| match &tree[expr] {
            Expr::Call(call) => Some((call.name, *confusable.get(callee)?)),
            _ => None,
        });
        let rename = |(name, first): (Name, FunctionId)| {
            let position = self.program.overloads(name.symbol).iter().position(|&it| it == first).unwrap_or(0);
            let text = &tree.symbols[name.symbol];
            let letters: String = text.chars().filter(char::is_ascii_alphabetic).collect();
            Change::replace(name.span.range(), format!("{letters}_{}{:04x}_{position}", self.prefix, hash(text) >> 48))
        };
        declarations.chain(calls).filter(|(name, _)| name.span.file == file).map(rename).collect()
    }
}

fn hash(value: impl Hash) -> u64 {
    FxBuildHasher.hash_one(value).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

/// What a file needs before items can be appended. Its last item may lack the `;`, and a comment may be open.
struct Ending {
    unfinished_item: Option<usize>,
    closing: &'static str,
}

impl Ending {
    fn of(text: &str) -> Self {
        let (mut last_code, mut last) = (None, None);
        for token in Tokens::new(text, 0..text.len()) {
            last_code = if token.kind == TokenKind::Comment { last_code } else { Some(token) };
            last = Some(token);
        }
        let comment = last.filter(|token| token.kind == TokenKind::Comment).map_or("", |token| &text[token.range()]);
        let inside = comment.strip_prefix("/**").or(comment.strip_prefix("/*"));
        let closing = match inside {
            Some(inside) if !inside.ends_with("*/") => " */\n",
            _ if text.ends_with('\n') => "",
            _ => "\n",
        };
        Self { unfinished_item: last_code.filter(|token| !token.is(b';')).map(|token| token.end), closing }
    }
}
