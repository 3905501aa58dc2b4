//! Unit types for MiniZinc. The product is the `mznu` command; see `docs/architecture.md` for the parts.

mod analysis;
mod check;
mod diagnostic;
mod disk;
mod driver;
mod erase;
#[cfg(any(test, fuzzing))]
pub mod fuzzing;
mod lsp;
mod program;
mod source;
mod stack;
mod syntax;
mod units;

pub use driver::main;
