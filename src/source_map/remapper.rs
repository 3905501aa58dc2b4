//! Remaps a stream line by line. A small state machine follows the messages that take several lines: a stack, and a
//! syntax error with its echo of the source and the marks under it.

use std::mem;

use super::location::{Location, Notation};
use super::stack::{self, TextStack};
use super::stand_in::{StandIn, StandIns};
use super::text::chomp;
use super::{line, names};

/// What a stream or a file holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Text for people and clients, where no generated name should show.
    Messages,
    /// FlatZinc or an output model, which needs its generated names to work.
    Code,
}

/// Remaps one stream, which may come in pieces of any size. It holds back only what could still change.
pub struct Remapper<'a> {
    stand_ins: &'a StandIns,
    /// The prefixes of the generated names to hide.
    hidden_prefixes: Vec<&'a [u8]>,
    expected: Expected<'a>,
    /// The part of the current line that has not been given out.
    unfinished: Vec<u8>,
    /// The current line must be seen whole.
    is_holding: bool,
}

/// What the lines so far let us expect of the next.
#[derive(Default)]
enum Expected<'a> {
    #[default]
    Anything,
    Frames(TextStack),
    /// The line of a syntax error, as MiniZinc read it.
    Echo(&'a StandIn, Location),
    /// The marks under that line, which belong under this location of the user's.
    Carets(Location),
}

impl<'a> Remapper<'a> {
    pub fn new(stand_ins: &'a StandIns, kind: Kind) -> Self {
        let hidden_prefixes = if kind == Kind::Messages { stand_ins.generated_prefixes() } else { Vec::new() };
        Self { stand_ins, hidden_prefixes, expected: Expected::Anything, unfinished: Vec::new(), is_holding: false }
    }

    /// Takes more of the stream, and gives what is ready.
    pub fn feed(&mut self, piece: &[u8]) -> Vec<u8> {
        let mut out = Vec::with_capacity(piece.len());
        let (lines, unfinished) = piece.split_at(memchr::memrchr(b'\n', piece).map_or(0, |end| end + 1));
        if !lines.is_empty() {
            let mut whole = mem::take(&mut self.unfinished);
            whole.extend(lines);
            self.remap_lines(&whole, &mut out);
            self.is_holding = false;
        }
        self.unfinished.extend(unfinished);
        self.release_unfinished(&mut out);
        self.hide_generated_names(out)
    }

    /// Gives the rest, at the end of the stream.
    pub fn finish(mut self) -> Vec<u8> {
        let mut out = Vec::new();
        let unfinished = mem::take(&mut self.unfinished);
        self.remap_lines(&unfinished, &mut out);
        if let Expected::Frames(stack) = mem::take(&mut self.expected) {
            self.remap_stack(stack, &mut out);
        }
        self.hide_generated_names(out)
    }

    /// This comes last, since the names tell which frames of a stack are ours.
    fn hide_generated_names(&self, text: Vec<u8>) -> Vec<u8> {
        self.hidden_prefixes.iter().fold(text, |text, prefix| names::hide(&text, prefix))
    }

    /// A `trace` or a solver's progress need not end its line, and should show all the same.
    fn release_unfinished(&mut self, out: &mut Vec<u8>) {
        let text = &self.unfinished;
        let generated = || self.hidden_prefixes.iter().flat_map(|&prefix| [prefix, names::INSTANCE_OPENING]);
        self.is_holding = self.is_holding
            || !matches!(self.expected, Expected::Anything)
            || text.starts_with(b"{")
            || text.contains(&b'"')
            || self.stand_ins.find(text).is_some()
            || generated().any(|start| memchr::memmem::find(text, start).is_some());
        if !self.is_holding {
            let names = self.stand_ins.names().chain(generated());
            let held = names.map(|name| overlap(text, name)).max().unwrap_or(0);
            out.extend(self.unfinished.drain(..text.len() - held));
        }
    }

    fn remap_lines(&mut self, lines: &[u8], out: &mut Vec<u8>) {
        if matches!(self.expected, Expected::Anything) && self.stand_ins.find(lines).is_none() {
            return out.extend(lines);
        }
        for line in lines.split_inclusive(|&byte| byte == b'\n') {
            if !self.remap_expected(line, out) {
                self.remap_unexpected(line, out);
            }
        }
    }

    /// Gives whether the line was the expected one.
    fn remap_expected(&mut self, line: &[u8], out: &mut Vec<u8>) -> bool {
        let (text, line_end) = line.split_at(chomp(line).len());
        match mem::take(&mut self.expected) {
            Expected::Frames(mut stack) => {
                if !stack.take(line) {
                    self.remap_stack(stack, out);
                    return false;
                }
                self.expected = Expected::Frames(stack);
            }
            Expected::Echo(stand_in, location) => {
                let Some(users_line) = stand_in.original_line(location.first.line, text) else { return false };
                let original = stand_in.original(location);
                out.extend([users_line, line_end].concat());
                self.expected = if original == location { Expected::Anything } else { Expected::Carets(original) };
            }
            Expected::Carets(location) if text.ends_with(b"^") => out.extend([&carets(location), line_end].concat()),
            Expected::Anything | Expected::Carets(_) => return false,
        }
        true
    }

    fn remap_unexpected(&mut self, line: &[u8], out: &mut Vec<u8>) {
        let text = chomp(line);
        let located = self.stand_ins.find(text).map(|(name, stand_in)| (stand_in, Location::read(&text[name.end..])));
        match located {
            None => return out.extend(line),
            Some((stand_in, Some((location, Notation::Text, b":")))) => {
                self.expected = Expected::Echo(stand_in, location)
            }
            Some((_, Some((_, Notation::Text, b"")))) => {
                let mut stack = TextStack::default();
                if stack.take(line) {
                    self.expected = Expected::Frames(stack);
                    return;
                }
            }
            Some(_) => {}
        }
        let pruned = line.starts_with(b"{").then(|| stack::json_without_conversions(line, self.stand_ins)).flatten();
        line::remap(pruned.as_deref().unwrap_or(line), self.stand_ins, out);
    }

    fn remap_stack(&self, stack: TextStack, out: &mut Vec<u8>) {
        stack.into_lines(self.stand_ins).iter().for_each(|line| line::remap(line, self.stand_ins, out));
    }
}

/// No real line is wider, and a stray number must not fill the memory.
const MAX_CARET_COLUMN: usize = 1 << 24;

fn carets(Location { first, last }: Location) -> Vec<u8> {
    let start = first.column.min(MAX_CARET_COLUMN);
    let end = if first.line == last.line { last.column.clamp(start, MAX_CARET_COLUMN) } else { start };
    [b" ".repeat(start.saturating_sub(1)), b"^".repeat(end - start + 1)].concat()
}

/// The length of the longest end of `text` that `name` starts with: 3 for `at std` and `stdin`.
fn overlap(text: &[u8], name: &[u8]) -> usize {
    (1..name.len()).rev().find(|&length| text.ends_with(&name[..length])).unwrap_or(0)
}
