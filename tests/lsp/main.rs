//! `mznu lsp` from the outside, as an editor sees it.

#[path = "../support/mod.rs"]
mod support;

mod editor;
mod text;

mod completion;
mod definition;
mod diagnostics;
mod fixes;
mod half_typed;
mod hints;
mod hover;
mod includes;
mod inference;
mod minizinc;
mod names;
mod positions;
mod protocol;

const UNITS: &str = "include \"units.mzn\";\n";
const NONE: [&str; 0] = [];
const KG_FOR_SEC: &str = r#"unit mismatch: expected "kg", but got "sec""#;
