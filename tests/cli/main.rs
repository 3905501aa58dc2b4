//! The `mznu` command from the outside, beside the real `minizinc`.

#[path = "../support/mod.rs"]
mod support;

mod conversions;
mod data;
mod ide;
mod infer;
mod input;
mod interface;
mod messages;
mod same_behaviour;
mod subcommands;
mod twins;

#[cfg(unix)]
mod discovery;
#[cfg(unix)]
mod outputs;
#[cfg(unix)]
mod processes;
#[cfg(unix)]
mod solvers;

const UNITS: &str = "include \"units.mzn\";\n";

/// The words of a command line without quotes.
fn words(line: &str) -> Vec<&str> {
    line.split_whitespace().collect()
}

/// The same, to solve with Gecode.
fn gecode(line: &str) -> Vec<&str> {
    [vec!["--solver", "gecode"], words(line)].concat()
}
