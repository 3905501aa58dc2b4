//! A [tree-sitter](https://tree-sitter.github.io/) grammar for MiniZinc with unit types.
//!
//! ```
//! let mut parser = tree_sitter::Parser::new();
//! parser.set_language(&tree_sitter_mznu::LANGUAGE.into()).unwrap();
//! let tree = parser.parse("var (0..9)@kg: load;", None).unwrap();
//! assert!(!tree.root_node().has_error());
//! ```

use tree_sitter_language::LanguageFn;

unsafe extern "C" {
    fn tree_sitter_mznu() -> *const ();
}

/// The grammar, for `tree_sitter::Parser::set_language`.
// SAFETY: the tree-sitter CLI generated this function, as `from_raw` requires.
pub const LANGUAGE: LanguageFn = unsafe { LanguageFn::from_raw(tree_sitter_mznu) };

/// The content of `node-types.json`.
pub const NODE_TYPES: &str = include_str!("../../src/node-types.json");
