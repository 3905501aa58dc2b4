//! Rewrites MiniZinc's output so that it speaks of the user's files, lines, columns and names. Nothing here does I/O.

mod line;
mod location;
mod names;
mod remapper;
mod stack;
mod stand_in;
mod text;

pub use remapper::{Kind, Remapper};
pub use stand_in::{StandIn, StandIns};

#[cfg(test)]
mod tests;
