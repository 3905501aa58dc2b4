//! What MiniZinc read in the place of a user's file, and the way back from a place in it.

use std::ops::Range;
use std::path::Path;
use std::sync::OnceLock;

use memchr::memmem;

use super::location::Location;
use super::names;
use super::text::{chomp, escaped};
use crate::erase::{Erased, Origin};
use crate::source::{Position, Role, STDIN, Source, columns};

pub struct StandIn {
    /// MiniZinc's name for it, plain and then as it stands in a string if that differs.
    spellings: Vec<Vec<u8>>,
    /// What MiniZinc would call the user's file.
    pub(super) shown: Vec<u8>,
    /// `None` if lines and columns are the same.
    erasure: Option<Erasure>,
}

struct Erasure {
    original: Source,
    /// A copy of the erased text, which only a message needs.
    plain: OnceLock<Source>,
    map: Erased,
    generated_prefix: String,
}

impl StandIn {
    /// `name` is not empty.
    pub fn new(name: &Path, shown: &Path) -> Self {
        let name = name.as_os_str().as_encoded_bytes();
        let mut spellings = vec![name.to_vec(), escaped(name)];
        spellings.dedup();
        Self { spellings, shown: shown.as_os_str().as_encoded_bytes().to_vec(), erasure: None }
    }

    /// Says that it holds `map`, made from `original`. The names of generated functions start with the prefix.
    pub fn erased(self, original: &[u8], map: Erased, generated_prefix: &str) -> Self {
        let (original, plain, generated_prefix) = (source(original), OnceLock::new(), generated_prefix.into());
        Self { erasure: Some(Erasure { original, plain, map, generated_prefix }), ..self }
    }

    /// Unlike the path of a copy, this name could be meant as a word.
    pub(super) fn is_stdin(&self) -> bool {
        self.spellings[0] == STDIN.as_bytes()
    }

    /// The user's text that a location stands for. In a generated function, that is a conversion that needs it.
    pub(super) fn original(&self, location: Location) -> Location {
        let Some(erasure) = &self.erasure else { return location };
        Location {
            first: erasure.original(location.first, Edge::First),
            last: erasure.original(location.last, Edge::Last),
        }
    }

    pub(super) fn is_generated(&self, location: Location) -> bool {
        let origin = |erasure: &Erasure| erasure.map.origin(offset_of(erasure.plain(), location.first).0);
        matches!(self.erasure.as_ref().map(origin), Some(Origin::Generated(_)))
    }

    fn generated_prefix(&self) -> Option<&[u8]> {
        self.erasure.as_ref().map(|erasure| erasure.generated_prefix.as_bytes())
    }

    /// Whether this is a function that erasure added, and not one of the user's that it renamed.
    pub(super) fn is_conversion(&self, name: &[u8]) -> bool {
        self.generated_prefix().is_some_and(|prefix| name.starts_with(prefix)) && self.overloaded(name).is_none()
    }

    /// The user's own name, if `name` is that of a renamed overload.
    pub(super) fn overloaded<'a>(&self, name: &'a [u8]) -> Option<&'a [u8]> {
        names::overloaded(name, self.generated_prefix()?)
    }

    /// Where `name` is called, on one line from `start` on, if that is just once.
    pub(super) fn only_call(&self, name: &[u8], start: Position) -> Option<Location> {
        let plain = self.erasure.as_ref()?.plain();
        let searched = offset_of(plain, start).0..plain.line_range(start.line).end;
        let call = [name, b"("].concat();
        let mut calls = memmem::find_iter(&plain.bytes()[searched.clone()], &call);
        let position = plain.position(searched.start + calls.next()?);
        calls.next().is_none().then_some(Location { first: position, last: position })
    }

    /// The user's text of a line, if MiniZinc read `echo` there. Neither has a line end.
    pub(super) fn original_line(&self, line: usize, echo: &[u8]) -> Option<&[u8]> {
        let erasure = self.erasure.as_ref()?;
        let [read, users] =
            [erasure.plain(), &erasure.original].map(|source| chomp(&source.bytes()[source.line_range(line)]));
        (read == echo).then_some(users)
    }
}

#[derive(Clone, Copy)]
enum Edge {
    First,
    Last,
}

fn source(bytes: &[u8]) -> Source {
    Source::new(Default::default(), Role::Model, bytes.to_vec())
}

impl Erasure {
    fn plain(&self) -> &Source {
        self.plain.get_or_init(|| source(&self.map.bytes))
    }

    fn original(&self, position: Position, edge: Edge) -> Position {
        if position.line == 0 || position.column == 0 {
            return position;
        }
        let within = |offset: usize| offset.min(self.original.bytes().len());
        let (offset, past_line) = offset_of(self.plain(), position);
        match self.map.origin(offset) {
            Origin::Written(offset) => {
                let original = self.original.position(within(offset));
                Position { column: original.column.saturating_add(past_line), ..original }
            }
            Origin::Inserted(range) | Origin::Generated(range) => {
                let (first, last) = self.original.positions(within(range.start)..within(range.end));
                if matches!(edge, Edge::First) { first } else { last }
            }
        }
    }
}

/// The offset of a position, and by how many columns it lies past the end of its line.
fn offset_of(source: &Source, position: Position) -> (usize, usize) {
    let line = source.line_range(position.line);
    let before = position.column.saturating_sub(1);
    let mut starts = line.clone().filter(|&offset| columns(&source.bytes()[offset..=offset]) == 1);
    match starts.nth(before) {
        Some(offset) => (offset, 0),
        None => (line.end, before - columns(&source.bytes()[line])),
    }
}

/// All the stand-ins of a run.
#[derive(Default)]
pub struct StandIns(Vec<StandIn>);

impl StandIns {
    pub fn push(&mut self, stand_in: StandIn) {
        self.0.push(stand_in);
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn spellings(&self) -> impl Iterator<Item = (&[u8], &StandIn)> {
        self.0.iter().flat_map(|stand_in| stand_in.spellings.iter().map(move |spelling| (&spelling[..], stand_in)))
    }

    /// The first name in `text`, by exponential search: in 256 bytes, then in 2,048, and so on. One line can hold
    /// millions of names, and a look through all of it for a name that is absent would be quadratic.
    pub(super) fn find(&self, text: &[u8]) -> Option<(Range<usize>, &StandIn)> {
        let mut width = 256;
        loop {
            let window = &text[..text.len().min(width)];
            let place = |name: &[u8]| memmem::find(window, name).map(|start| start..start + name.len());
            let found = self.spellings().filter_map(|(name, stand_in)| Some((place(name)?, stand_in)));
            match found.min_by_key(|(range, _)| range.start) {
                None if window.len() < text.len() => width = width.saturating_mul(8),
                first => return first,
            }
        }
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &[u8]> {
        self.spellings().map(|(name, _)| name)
    }

    /// A model and its checkers may have different ones.
    pub(super) fn generated_prefixes(&self) -> Vec<&[u8]> {
        let mut prefixes: Vec<&[u8]> = self.0.iter().filter_map(StandIn::generated_prefix).collect();
        prefixes.retain(|prefix| !prefix.is_empty());
        prefixes.dedup();
        prefixes
    }

    pub(super) fn is_conversion(&self, name: &[u8]) -> bool {
        self.0.iter().any(|stand_in| stand_in.is_conversion(name))
    }
}
