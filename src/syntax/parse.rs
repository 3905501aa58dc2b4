//! Parses a file item by item into the program's tree.

use std::ops::{ControlFlow, Range};

use tree_sitter::{Node, ParseOptions, ParseState, Point};

use super::lower::{Lowerer, Refusal};
use super::split::{Piece, likely_end, next_item};
use super::token::{Token, Tokens};
use super::{MAX_DEPTH, MAX_ITEM_BYTES, Tree};
use crate::diagnostic::{Diagnostic, Edit, Kind};
use crate::source::{FileId, Span};

/// After this many in one file, the rest of it is not read.
const MAX_SYNTAX_ERRORS: usize = 50;
/// How far past an error the parser may go on recovering, which is slow on garbage.
const RECOVERY_BYTES: usize = 2000;

/// Chooses what to parse of an item: all of it, nothing, or some stretches.
pub type Selection<'a> = &'a dyn Fn(&Tree, Range<usize>) -> Vec<Range<usize>>;

pub struct Parser {
    parser: tree_sitter::Parser,
    pub tree: Tree,
    pub errors: Vec<Diagnostic>,
}

impl Parser {
    pub fn new() -> Self {
        let mut parser = tree_sitter::Parser::new();
        parser.set_language(&tree_sitter_mznu::LANGUAGE.into()).expect("the grammar is built for this tree-sitter");
        Self { parser, tree: Tree::default(), errors: Vec::new() }
    }

    pub fn parse(&mut self, file: FileId, text: &str, range: Range<usize>) {
        self.parse_selected(file, text, range, &|_, item| vec![item]);
    }

    pub fn parse_selected(&mut self, file: FileId, text: &str, mut rest: Range<usize>, select: Selection<'_>) {
        let errors_before = self.errors.len();
        while let Some(piece) = next_item(text, rest.clone()) {
            if self.errors.len() - errors_before >= MAX_SYNTAX_ERRORS {
                return self.tree.broken.push(Span::new(file, rest));
            }
            rest.start = piece.range.end;
            let stretches = select(&self.tree, piece.range.clone());
            let Err(error) = self.item(file, text, &piece, &stretches) else { continue };
            let end = likely_end(text, &piece).filter(|_| error.yields_to_minizinc || piece.has_unclosed_brace);
            rest.start = end.unwrap_or(piece.range.end);
            let head = Piece { range: piece.range.start..rest.start, ..piece };
            let retried = end.map_or(Err(error), |_| self.item(file, text, &head, std::slice::from_ref(&head.range)));
            let head = Span::new(file, head.range);
            self.tree.broken.extend(retried.is_err().then_some(head));
            self.errors.push(retried.err().unwrap_or_else(|| missing_semicolon(head.after())));
        }
    }

    fn item(&mut self, file: FileId, text: &str, piece: &Piece, stretches: &[Range<usize>]) -> Result<(), Diagnostic> {
        let span = Span::new(file, piece.range.clone());
        match stretches.iter().map(Range::len).sum() {
            0 => return Ok(()),
            size if size > MAX_ITEM_BYTES => return Err(too_large(span.before())),
            _ if piece.depth > MAX_DEPTH => return Err(too_deep(span.before())),
            _ => {}
        }
        let parsed = self.run(&text[span.range()], span.start(), stretches).map_err(|offset| {
            let place = text.floor_char_boundary(span.start() + offset);
            syntax_error(Span::new(file, place..place), "syntax error", text, span)
        })?;
        let root = parsed.root_node();
        if root.has_error() {
            return Err(first_error(root, text, span));
        }
        Lowerer::lower(&mut self.tree, file, text, span.start(), root).map_err(|refusal| match refusal {
            Refusal::TooDeep(place) => too_deep(place),
            Refusal::Malformed(place) => syntax_error(place, "syntax error", text, span),
        })
    }

    /// Parses the `stretches` of an item that starts at `start`. On giving up, it tells where the trouble began.
    fn run(&mut self, item: &str, start: usize, stretches: &[Range<usize>]) -> Result<tree_sitter::Tree, usize> {
        let included = stretches.iter().map(|stretch| tree_sitter::Range {
            start_byte: stretch.start - start,
            end_byte: stretch.end - start,
            start_point: Point::default(),
            end_point: Point::default(),
        });
        self.parser.set_included_ranges(&included.collect::<Vec<_>>()).map_err(|_| 0usize)?;
        let mut trouble: Option<usize> = None;
        let mut watch = |state: &ParseState| {
            let offset = state.current_byte_offset();
            let is_hopeless = state.has_error() && offset > *trouble.get_or_insert(offset) + RECOVERY_BYTES;
            if is_hopeless { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        let mut read = |offset: usize, _| item.as_bytes().get(offset..).unwrap_or_default();
        let parsed =
            self.parser.parse_with_options(&mut read, None, Some(ParseOptions::new().progress_callback(&mut watch)));
        parsed.ok_or_else(|| {
            self.parser.reset();
            trouble.unwrap_or(0)
        })
    }
}

fn first_error(root: Node<'_>, text: &str, item: Span) -> Diagnostic {
    let mut node = root;
    while let Some(child) = node.children(&mut node.walk()).find(Node::has_error) {
        node = child;
    }
    let place = Span::new(item.file, item.start() + node.start_byte()..item.start() + node.end_byte());
    if !node.is_missing() {
        return syntax_error(place, "syntax error", text, item).label(place, "this does not fit here");
    }
    let after_at = text[..place.start()].trim_end().ends_with('@');
    let wanted = match node.kind() {
        _ if after_at => "a unit".to_owned(),
        _ if node.is_named() => "a name or a value".to_owned(),
        symbol => format!("`{symbol}`"),
    };
    syntax_error(place, &format!("syntax error: expected {wanted}"), text, item)
}

/// MiniZinc words a syntax error better, unless it lies in unit syntax, which MiniZinc does not know.
fn syntax_error(place: Span, message: &str, text: &str, item: Span) -> Diagnostic {
    let error = Diagnostic::new(Kind::SyntaxError, place, message);
    let tokens: Vec<Token> = Tokens::code(text, item.range()).collect();
    let starts_no_unit =
        |next: &Token| !text[next.range()].starts_with(|it: char| it.is_alphabetic() || "($'_".contains(it));
    if tokens.windows(2).any(|pair| pair[0].is(b'@') && starts_no_unit(&pair[1])) {
        error.note("`@` is followed by a unit, as in `@kg`, `@coord(minute)` or `@(km/hour)`")
    } else if text[item.range()].strip_prefix("unit").is_some_and(|rest| rest.starts_with(' ')) {
        error.note("units are declared as in `unit type mass;`, `unit mass: gram;` and `unit mass: kg = 1000@gram;`")
    } else {
        error.yielding_to_minizinc()
    }
}

fn missing_semicolon(place: Span) -> Diagnostic {
    let error = Diagnostic::new(Kind::SyntaxError, place, "syntax error: expected `;`");
    error.fix("end the item with `;`", [Edit::new(place, ";")]).yielding_to_minizinc()
}

fn too_deep(place: Span) -> Diagnostic {
    Diagnostic::new(Kind::SyntaxError, place, format!("this item is nested more than {MAX_DEPTH} levels deep"))
        .note("give some of its parts a name, in declarations of their own")
}

fn too_large(place: Span) -> Diagnostic {
    Diagnostic::new(Kind::SyntaxError, place, format!("this item is larger than {} MB", MAX_ITEM_BYTES >> 20))
        .note("put large arrays in a data file, which has no such limit")
}
