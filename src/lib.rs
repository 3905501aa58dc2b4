//! Unit types for MiniZinc. The product is the `mznu` command; see `docs/architecture.md` for the parts.

mod analysis;
mod boundary;
mod check;
mod data;
mod diagnostic;
mod discover;
mod disk;
mod driver;
mod erase;
mod explain;
#[cfg(any(test, fuzzing))]
pub mod fuzzing;
mod infer;
mod interface;
mod lazy;
mod lint;
mod lsp;
mod program;
mod show_unit;
mod source;
mod source_map;
mod stack;
mod syntax;
mod typing;
mod units;
mod verify;

pub use driver::main;
