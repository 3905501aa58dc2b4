//! Parses a file item by item into the program's tree, and goes on after an item that has an error.

use std::ops::Range;

use super::concrete::Concrete;
use super::errors::{missing_semicolon, syntax_error, too_deep, too_large};
use super::grammar::Grammar;
use super::lower::{Lowerer, Refusal};
use super::split::{Piece, likely_end, next_item};
use super::{MAX_DEPTH, MAX_ITEM_BYTES, Tree, fast};
use crate::diagnostic::Diagnostic;
use crate::source::{FileId, Span};

/// After this many in one file, the rest of it is not read.
const MAX_SYNTAX_ERRORS: usize = 50;

/// Chooses what to parse of an item: all of it, nothing, or some stretches.
pub type Selection<'a> = &'a dyn Fn(&Tree, Range<usize>) -> Vec<Range<usize>>;

/// An item that was read, and whether it is now in the tree.
type Attempt = (Piece, Result<(), Diagnostic>);

pub struct Parser {
    grammar: Grammar,
    /// The item that was parsed last.
    nodes: Concrete,
    pub tree: Tree,
    errors: Vec<Diagnostic>,
}

impl Parser {
    pub fn new() -> Self {
        Self { grammar: Grammar::new(), nodes: Concrete::default(), tree: Tree::default(), errors: Vec::new() }
    }

    /// The tree, and the syntax errors.
    pub fn finish(self) -> (Tree, Vec<Diagnostic>) {
        (self.tree, self.errors)
    }

    pub fn parse(&mut self, file: FileId, text: &str, range: Range<usize>) {
        // The fast path finds the end of an item by itself, which saves a scan.
        self.parse_items(file, text, range, |parser, rest| {
            parser
                .next_by_fast_path(file, text, rest.clone())
                .or_else(|| parser.next_by_splitting(file, text, rest, &|_, item| vec![item]))
        });
    }

    pub fn parse_selected(&mut self, file: FileId, text: &str, range: Range<usize>, select: Selection<'_>) {
        self.parse_items(file, text, range, |parser, rest| parser.next_by_splitting(file, text, rest, select));
    }

    /// `next` reads the first item of a range.
    fn parse_items(
        &mut self,
        file: FileId,
        text: &str,
        mut rest: Range<usize>,
        next: impl Fn(&mut Self, Range<usize>) -> Option<Attempt>,
    ) {
        let most_errors = self.errors.len() + MAX_SYNTAX_ERRORS;
        while self.errors.len() < most_errors {
            rest.start = match next(self, rest.clone()) {
                Some((piece, Ok(()))) => piece.range.end,
                Some((piece, Err(error))) => self.recover(file, text, piece, error),
                None => return,
            };
        }
        self.tree.broken.push(Span::new(file, rest));
    }

    fn next_by_fast_path(&mut self, file: FileId, text: &str, rest: Range<usize>) -> Option<Attempt> {
        let range = fast::parse_item(text, rest, &mut self.nodes)?;
        let outcome = self.lower(text, Span::new(file, range.clone()));
        Some((Piece { range, ..Piece::default() }, outcome))
    }

    fn next_by_splitting(
        &mut self,
        file: FileId,
        text: &str,
        rest: Range<usize>,
        select: Selection<'_>,
    ) -> Option<Attempt> {
        let mut piece = next_item(text, rest)?;
        // An unclosed brace takes in the rest of the file, which need not be parsed to know that it fails.
        if piece.has_unclosed_brace
            && let Some(end) = likely_end(text, &piece)
        {
            piece.range.end = end;
            piece.has_unclosed_brace = false;
        }
        let stretches = select(&self.tree, piece.range.clone());
        let outcome = self.parse_piece(file, text, &piece, &stretches);
        Some((piece, outcome))
    }

    /// Reports a piece that did not parse, and tells where to go on. It may be an item that ran into the next.
    fn recover(&mut self, file: FileId, text: &str, mut piece: Piece, error: Diagnostic) -> usize {
        let outcome = match likely_end(text, &piece).filter(|_| error.yields_to_minizinc) {
            Some(end) => {
                piece.range.end = end;
                self.parse_piece(file, text, &piece, std::slice::from_ref(&piece.range))
            }
            None => Err(error),
        };
        let span = Span::new(file, piece.range);
        match outcome {
            Ok(()) => self.errors.push(missing_semicolon(span.after())),
            Err(error) => {
                self.tree.broken.push(span);
                self.errors.push(error);
            }
        }
        span.end()
    }

    fn parse_piece(
        &mut self,
        file: FileId,
        text: &str,
        piece: &Piece,
        stretches: &[Range<usize>],
    ) -> Result<(), Diagnostic> {
        let item = Span::new(file, piece.range.clone());
        match stretches.iter().map(Range::len).sum() {
            0 => return Ok(()),
            size if size > MAX_ITEM_BYTES => return Err(too_large(item.before())),
            _ if piece.depth > MAX_DEPTH => return Err(too_deep(item.before())),
            _ => {}
        }
        let is_whole = stretches == [item.range()];
        if !is_whole || fast::parse_item(text, item.range(), &mut self.nodes) != Some(item.range()) {
            self.grammar.parse(text, item, stretches, &mut self.nodes)?;
        }
        self.lower(text, item)
    }

    fn lower(&mut self, text: &str, item: Span) -> Result<(), Diagnostic> {
        let Some(root) = self.nodes.root() else { return Ok(()) };
        Lowerer::lower(&mut self.tree, item.file, text, root).map_err(|refusal| match refusal {
            Refusal::TooDeep(place) => too_deep(place),
            Refusal::Malformed(place) => syntax_error(place, "syntax error", text, item),
        })
    }
}
