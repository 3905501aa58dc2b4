//! Turns a checked file into plain MiniZinc by editing its text.

mod text;

pub use text::{Change, Erased, Layout, Origin};
