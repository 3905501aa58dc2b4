//! Unit types for MiniZinc. The product is the `mznu` command; see `docs/architecture.md` for the parts.

mod analysis;
mod diagnostic;
mod disk;
mod driver;
mod erase;
mod program;
mod source;
mod syntax;

pub use driver::main;
