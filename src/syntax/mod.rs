//! From text to a tree. This is the only module that sees tree-sitter.

mod outline;
mod token;

pub use outline::{IncludeItem, Outline};
pub use token::is_word_byte;
