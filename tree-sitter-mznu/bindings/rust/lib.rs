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

/// The query for syntax highlighting. No two of its patterns capture the same node.
pub const HIGHLIGHTS_QUERY: &str = include_str!("../../queries/highlights.scm");

/// The query for scopes, and the names defined and used in them.
pub const LOCALS_QUERY: &str = include_str!("../../queries/locals.scm");

/// The query for regions that an editor can fold.
pub const FOLDS_QUERY: &str = include_str!("../../queries/folds.scm");

/// The query for indentation.
pub const INDENTS_QUERY: &str = include_str!("../../queries/indents.scm");
