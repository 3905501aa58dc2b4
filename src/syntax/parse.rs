//! Parses a file item by item into the program's tree.

use std::cell::RefCell;
use std::ops::{ControlFlow, Range};

use rustc_hash::{FxHashMap, FxHashSet};
use tree_sitter::{ParseOptions, ParseState, Point};

use super::concrete::{Concrete, Vocabulary};
use super::errors::{first_error, missing_semicolon, syntax_error, too_deep, too_large};
use super::lower::{Lowerer, Placement, Refusal};
use super::shape::Shape;
use super::split::{Piece, likely_end, next_item};
use super::{MAX_DEPTH, MAX_ITEM_BYTES, Tree};
use crate::diagnostic::Diagnostic;
use crate::source::{FileId, Span};

/// After this many in one file, the rest of it is not read.
const MAX_SYNTAX_ERRORS: usize = 50;
/// How far past an error the parser may go on recovering, which is slow on garbage.
const RECOVERY_BYTES: usize = 2000;

/// Longer items seldom repeat, and the shapes that are kept must not outgrow the model.
const MAX_SHAPE_BYTES: usize = 2000;
const MAX_SHAPES: usize = 5000;

thread_local! {
    /// The shapes of the last parse. After an edit, the language server has to parse only what is new.
    static KNOWN_SHAPES: RefCell<FxHashMap<String, Concrete>> = RefCell::default();
}

/// Chooses what to parse of an item: all of it, nothing, or some stretches.
pub type Selection<'a> = &'a dyn Fn(&Tree, Range<usize>) -> Vec<Range<usize>>;

pub struct Parser {
    parser: tree_sitter::Parser,
    vocabulary: Vocabulary,
    keywords: FxHashSet<String>,
    shape: Shape,
    shapes: FxHashMap<String, Concrete>,
    pub tree: Tree,
    errors: Vec<Diagnostic>,
}

impl Parser {
    pub fn new() -> Self {
        let (mut parser, language) = (tree_sitter::Parser::new(), tree_sitter_mznu::LANGUAGE.into());
        parser.set_language(&language).expect("the grammar is built for this tree-sitter");
        let vocabulary = Vocabulary::of(&language);
        let keywords = vocabulary.words().map(str::to_owned).collect();
        let (shape, tree, errors) = Default::default();
        Self { parser, vocabulary, keywords, shape, shapes: KNOWN_SHAPES.take(), tree, errors }
    }

    /// The tree, and the syntax errors.
    pub fn finish(self) -> (Tree, Vec<Diagnostic>) {
        if self.shapes.len() < MAX_SHAPES {
            KNOWN_SHAPES.set(self.shapes);
        }
        (self.tree, self.errors)
    }

    pub fn parse(&mut self, file: FileId, text: &str, range: Range<usize>) {
        self.parse_selected(file, text, range, &|_, item| vec![item]);
    }

    pub fn parse_selected(&mut self, file: FileId, text: &str, mut rest: Range<usize>, select: Selection<'_>) {
        let errors_before = self.errors.len();
        while let Some(mut piece) = next_item(text, rest.clone()) {
            if self.errors.len() - errors_before >= MAX_SYNTAX_ERRORS {
                return self.tree.broken.push(Span::new(file, rest));
            }
            rest.start = piece.range.end;
            // An unclosed brace takes in the rest of the file, which need not be parsed to know that it fails.
            if let Some(end) = piece.has_unclosed_brace.then(|| likely_end(text, &piece)).flatten() {
                (piece.range.end, piece.has_unclosed_brace, rest.start) = (end, false, end);
            }
            let stretches = select(&self.tree, piece.range.clone());
            if let Err(error) = self.item(file, text, &piece, &stretches) {
                rest.start = self.recover(file, text, piece, error);
            }
        }
    }

    /// Reports a piece that did not parse, and tells where to go on. It may be an item that ran into the next.
    fn recover(&mut self, file: FileId, text: &str, mut piece: Piece, error: Diagnostic) -> usize {
        let outcome = match likely_end(text, &piece).filter(|_| error.yields_to_minizinc) {
            Some(end) => {
                piece.range.end = end;
                self.item(file, text, &piece, std::slice::from_ref(&piece.range))
            }
            None => Err(error),
        };
        let span = Span::new(file, piece.range);
        self.tree.broken.extend(outcome.is_err().then_some(span));
        self.errors.push(outcome.err().unwrap_or_else(|| missing_semicolon(span.after())));
        span.end()
    }

    fn item(&mut self, file: FileId, text: &str, piece: &Piece, stretches: &[Range<usize>]) -> Result<(), Diagnostic> {
        let span = Span::new(file, piece.range.clone());
        match stretches.iter().map(Range::len).sum() {
            0 => return Ok(()),
            size if size > MAX_ITEM_BYTES => return Err(too_large(span.before())),
            _ if piece.depth > MAX_DEPTH => return Err(too_deep(span.before())),
            _ => {}
        }
        let is_whole = stretches == std::slice::from_ref(&piece.range);
        let mut placement = Placement { file, text, item_start: span.start(), offsets: None };
        let own;
        let concrete = if is_whole && self.learn_shape(&text[span.range()]) {
            placement.offsets = Some(&self.shape.offsets);
            &self.shapes[&self.shape.text]
        } else {
            own = self.concrete(text, span, stretches)?;
            &own
        };
        Lowerer::lower(&mut self.tree, placement, concrete.root(&self.vocabulary)).map_err(|refusal| match refusal {
            Refusal::TooDeep(place) => too_deep(place),
            Refusal::Malformed(place) => syntax_error(place, "syntax error", text, span),
        })
    }

    /// Takes the item's shape, and tells whether that now has a tree.
    fn learn_shape(&mut self, item: &str) -> bool {
        if item.len() > MAX_SHAPE_BYTES {
            return false;
        }
        self.shape.take(item, &self.keywords);
        let shape = &self.shape.text;
        if !self.shapes.contains_key(shape) && self.shapes.len() < MAX_SHAPES {
            let parsed = run(&mut self.parser, shape, 0, &[]).ok().filter(|parsed| !parsed.root_node().has_error());
            self.shapes.extend(parsed.map(|parsed| (shape.clone(), Concrete::of(&parsed))));
        }
        self.shapes.contains_key(shape)
    }

    fn concrete(&mut self, text: &str, item: Span, stretches: &[Range<usize>]) -> Result<Concrete, Diagnostic> {
        let parsed = run(&mut self.parser, &text[item.range()], item.start(), stretches).map_err(|offset| {
            let place = text.floor_char_boundary(item.start() + offset);
            syntax_error(Span::new(item.file, place..place), "syntax error", text, item)
        })?;
        if parsed.root_node().has_error() {
            Err(first_error(parsed.root_node(), text, item))
        } else {
            Ok(Concrete::of(&parsed))
        }
    }
}

/// Parses the `stretches` of an item that starts at `start`, or with none the whole.
/// On giving up, it tells where the trouble began.
fn run(
    parser: &mut tree_sitter::Parser,
    item: &str,
    start: usize,
    stretches: &[Range<usize>],
) -> Result<tree_sitter::Tree, usize> {
    let included = stretches.iter().map(|stretch| tree_sitter::Range {
        start_byte: stretch.start - start,
        end_byte: stretch.end - start,
        start_point: Point::default(),
        end_point: Point::default(),
    });
    parser.set_included_ranges(&included.collect::<Vec<_>>()).map_err(|_| 0usize)?;
    let mut trouble: Option<usize> = None;
    let mut watch = |state: &ParseState| {
        let offset = state.current_byte_offset();
        let is_hopeless = state.has_error() && offset > *trouble.get_or_insert(offset) + RECOVERY_BYTES;
        if is_hopeless { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let mut read = |offset: usize, _| item.as_bytes().get(offset..).unwrap_or_default();
    let parsed = parser.parse_with_options(&mut read, None, Some(ParseOptions::new().progress_callback(&mut watch)));
    parsed.ok_or_else(|| {
        parser.reset();
        trouble.unwrap_or(0)
    })
}
