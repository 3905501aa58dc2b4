//! A fast path past tree-sitter, by recursive descent, for the syntax that large models are made of.
//!
//! It takes the text of an item, and gives the very nodes that the grammar would, or nothing. It reports no errors:
//! whatever it does not know, valid or not, is left to the grammar. So new syntax needs no change here, unless it
//! gives a new meaning to text that is accepted already. `tests.rs` compares the two parsers.

mod cursor;
mod expressions;
mod items;
mod lexer;
#[cfg(test)]
mod tests;
mod units;

use std::ops::Range;

use self::cursor::Cursor;
use self::lexer::Lexeme;
use super::concrete::Concrete;
use super::vocabulary::{Kind, Slot};

/// Parses the first item in `range` into `nodes`, and tells where it lies, with its `;`.
pub fn parse_item(text: &str, range: Range<usize>, nodes: &mut Concrete) -> Option<Range<usize>> {
    let mut cursor = Cursor::new(text, range, nodes);
    let start = cursor.start();
    cursor.child(Slot::Item, Cursor::item)?;
    cursor.expect(Lexeme::Semicolon)?;
    cursor.finish(start, Kind::SourceFile)?;
    nodes.root().map(|root| root.range())
}
