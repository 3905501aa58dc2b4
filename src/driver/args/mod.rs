//! MiniZinc's command line: which arguments name inputs and outputs, and how to swap some and keep the rest.
//! Nothing here touches the disk.

mod command_line;
mod expand;
mod flags;
mod parameter_file;
mod parse;

pub use crate::source::STDIN;
pub use command_line::{CommandLine, Content, Input, Place, Query, Warnings};
pub use expand::ParameterFile;

#[cfg(test)]
mod tests;
