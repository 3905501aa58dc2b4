//! The `mznu` command: its own subcommands, and otherwise a stand-in for `minizinc`.

#[cfg(any(test, fuzzing))]
pub mod fuzzing;
mod handover;
mod inputs;
mod library;
mod minizinc;
mod process;
mod report;
mod restore;
mod scratch;
mod subcommands;
mod words;
mod wrapper;
mod written;

use std::ffi::OsString;
use std::io;
use std::path::Path;
use std::process::ExitCode;

/// Runs the command line of this process.
pub fn main() -> ExitCode {
    let words: Vec<OsString> = std::env::args_os().skip(1).collect();
    // MiniZinc refuses a bare word without a file ending, so these names are free.
    let outcome = match words.first().and_then(|word| word.to_str()) {
        Some("check") => subcommands::check(&words[1..]),
        Some("erase") => subcommands::erase(&words[1..]),
        Some("lsp") => subcommands::lsp(&words[1..]),
        _ => wrapper::run(&words),
    };
    outcome.unwrap_or_else(|failure| {
        report::failure(&failure, words.iter().any(|word| word == "--json-stream"));
        ExitCode::FAILURE
    })
}

/// Why the command could not do its work. Faults in a model are diagnostics instead.
#[derive(Debug)]
struct Failure(String);

impl Failure {
    fn cannot(action: &str, path: &Path, cause: &io::Error) -> Self {
        Self(format!("cannot {action} '{}': {cause}", path.display()))
    }
}

type Result<T> = std::result::Result<T, Failure>;
