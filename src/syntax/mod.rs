//! From text to a tree. This is the only module that sees tree-sitter.
//!
//! `outline` scans a file without parsing it. `parse` takes it one item at a time: `fast` or else `grammar` turns the
//! item into `concrete` nodes, and `lower` adds those to the program's `tree`.

mod children;
mod concrete;
mod errors;
mod fast;
mod grammar;
mod include;
mod lookalike;
mod lower;
mod number;
mod operator;
mod outline;
mod parse;
mod split;
mod symbol;
#[cfg(test)]
mod tests;
mod token;
mod tree;
mod vocabulary;

pub use include::IncludeItem;
pub use number::FloatValue;
pub use operator::Operator;
pub use outline::Outline;
pub use parse::Parser;
pub use split::{likely_end, next_item};
pub use symbol::Symbol;
pub use token::{Token, TokenKind, Tokens, is_word_byte, unquoted, would_merge};
pub use tree::*;

/// MiniZinc's own parser gives up at 10,000 open brackets, each of which is up to two of our levels.
/// The length of a chain of operators does not count.
const MAX_DEPTH: usize = 25_000;
/// Parsing takes about a hundred times an item's size in memory.
const MAX_ITEM_BYTES: usize = 16 << 20;
