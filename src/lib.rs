//! Unit types for MiniZinc. The product is the `mznu` command; see `docs/architecture.md` for the parts.

mod analysis;
mod diagnostic;
mod erase;
mod program;
mod source;
mod syntax;
