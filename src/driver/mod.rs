//! The `mznu` command: its own subcommands, and otherwise a stand-in for `minizinc`.
//!
//! A run in the place of `minizinc` is told in `wrapper`: `args` reads the command line, `discovery` finds the files,
//! `handover` gives MiniZinc plain text, `process` runs it, and `source_map` leads its output back to the user's text.

mod args;
mod discovery;
mod ending;
mod failure;
#[cfg(any(test, fuzzing))]
pub mod fuzzing;
mod handover;
mod infer;
mod inputs;
mod installation;
mod minizinc;
mod output_files;
mod overwrite;
mod piping;
mod probe;
mod process;
mod report;
mod rewrite;
mod scratch;
mod search_path;
mod solver;
#[cfg(unix)]
mod solver_shim;
mod subcommands;
#[cfg(windows)]
mod windows;
mod wrapper;

use std::ffi::OsString;
use std::process::ExitCode;

/// Runs the command line of this process.
pub fn main() -> ExitCode {
    let args: Vec<OsString> = std::env::args_os().skip(1).collect();
    run(&args).unwrap_or_else(|failure| {
        report::failure(&failure, args.iter().any(|arg| arg == "--json-stream"));
        ExitCode::FAILURE
    })
}

fn run(args: &[OsString]) -> failure::Result<ExitCode> {
    #[cfg(unix)]
    if let Some(socket) = solver_shim::socket_if_started_as_shim() {
        return Err(solver_shim::become_solver(&socket, args));
    }
    #[cfg(windows)]
    windows::job::end_children_with_us();
    // MiniZinc refuses a bare word without a file ending, so these names are free.
    match args.first().and_then(|arg| arg.to_str()) {
        Some("check") => subcommands::check(&args[1..]),
        Some("erase") => subcommands::erase(&args[1..]),
        Some("interface") => subcommands::interface(&args[1..]),
        Some("infer") => infer::infer(&args[1..]),
        Some("lsp") => subcommands::lsp(&args[1..]),
        _ => wrapper::run(args),
    }
}
