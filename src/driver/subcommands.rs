//! `mznu check`, `mznu erase`, `mznu interface` and `mznu lsp`, which work without MiniZinc.

use std::ffi::OsString;
use std::process::ExitCode;

use super::args::{CommandLine, Content, Place, Query};
use super::failure::{Failure, Result};
use super::inputs::{self, Inputs};
use super::minizinc::MiniZinc;
use super::report::{self, Report};
use crate::analysis::Analysis;
use crate::disk::{self, Disk};
use crate::erase::Layout;
use crate::interface;
use crate::program::Files;

pub const HELP: &str = "\
mznu: unit types for MiniZinc.
Usage:
  mznu <options and files as for minizinc>
    Check the model's units, then run minizinc on it with its conversions in place.
  mznu check [--json-stream] [-Werror] [-w] [-I <dir>] <files>
    Report the unit errors of one program: its models, data and solution checker.
  mznu erase [-I <dir>] <file> [<more files>]
    Print <file> as plain MiniZinc. The other files are the rest of its program.
  mznu interface [--json-stream] [-I <dir>] <files>
    Print the model's inputs, outputs and objective as JSON, with their types and units.
  mznu infer [--write] [--json-stream] [-Werror] [-w] [-I <dir>] <files>
    Find the kinds of number in a model, and warn where it mixes them. --write inserts them as units.
  mznu lsp [--stdio] [-I <dir>]
    Serve an editor, by the Language Server Protocol on standard input and output.
Options and environment:
  --mznu-minizinc <path>, MZNU_MINIZINC
    The minizinc to run. The default is the first on the PATH.
";

pub fn version() -> String {
    format!("mznu {}\n", env!("CARGO_PKG_VERSION"))
}

pub fn check(args: &[OsString]) -> Result<ExitCode> {
    with_programs(args, |command, programs| {
        let report = Report::of(programs, command.warnings).of_our_own();
        report.print(command.json_stream);
        Ok(if report.is_refusal() { ExitCode::FAILURE } else { ExitCode::SUCCESS })
    })
}

pub fn interface(args: &[OsString]) -> Result<ExitCode> {
    with_programs_and_units(args, interface::BASE_UNITS, |command, programs| {
        let report = Report::of(programs, command.warnings).of_our_own();
        report.print(command.json_stream);
        if report.is_refusal() {
            return Ok(ExitCode::FAILURE);
        }
        let Analysis { program, typing, checked, .. } = &programs[0];
        let described = interface::describe(program, typing, checked);
        let text = if command.json_stream { format!("{described}\n") } else { format!("{described:#}\n") };
        report::output(text.as_bytes()).map(|()| ExitCode::SUCCESS)
    })
}

pub fn erase(args: &[OsString]) -> Result<ExitCode> {
    with_programs(args, |command, programs| {
        let report = Report::of(programs, command.warnings);
        report.print(command.json_stream && report.is_refusal());
        if report.is_refusal() {
            return Ok(ExitCode::FAILURE);
        }
        report::output(&plain_text(&command.inputs[0].place, programs)?)?;
        Ok(ExitCode::SUCCESS)
    })
}

pub fn lsp(args: &[OsString]) -> Result<ExitCode> {
    // Many editors pass this, and there is no other transport.
    let args: Vec<OsString> = args.iter().filter(|&arg| arg != "--stdio").cloned().collect();
    let command = CommandLine::parse(&args, &mut inputs::parameter_file);
    if let Some(answer) = answer_query(&command) {
        return answer;
    }
    if !command.unknown.is_empty() || !command.inputs.is_empty() {
        return Err(Failure("`mznu lsp` takes only `--stdio` and `-I <dir>`; the editor names the files".into()));
    }
    require_search_folders(&command)?;
    let minizinc = MiniZinc::find(&mut Vec::new()).ok().map(|minizinc| minizinc.path);
    crate::lsp::serve(command.search_folders, minizinc)
        .map_err(|cause| Failure(format!("cannot serve the editor: {cause}")))
}

fn plain_text(place: &Place, programs: &[Analysis]) -> Result<Vec<u8>> {
    let name = place.source_name();
    let erased = programs.iter().find_map(|program| {
        let file = inputs::root_named(program.files(), &name)?;
        Some(program.erase(file, Layout::Tidy, Vec::new()).bytes)
    });
    // What is no part of a program, such as the JSON of a plain model, has no units.
    erased.map_or_else(|| disk::read(&name).map_err(|cause| Failure::cannot("read", &name, &cause)), Ok)
}

fn with_programs(
    args: &[OsString],
    act: impl FnOnce(&CommandLine, &[Analysis]) -> Result<ExitCode>,
) -> Result<ExitCode> {
    with_programs_and_units(args, &[], act)
}

fn with_programs_and_units(
    args: &[OsString],
    asked_units: &'static [&'static str],
    act: impl FnOnce(&CommandLine, &[Analysis]) -> Result<ExitCode>,
) -> Result<ExitCode> {
    with_files(args, |command, mut programs| {
        programs[0].asked_units = asked_units;
        let programs = Analysis::of_all(programs);
        let outcome = act(command, &programs);
        // The process is about to end, and freeing a large tree would take a while.
        std::mem::forget(programs);
        outcome
    })
}

pub fn with_files(
    args: &[OsString],
    act: impl FnOnce(&CommandLine, Vec<Files>) -> Result<ExitCode>,
) -> Result<ExitCode> {
    let command = CommandLine::parse(args, &mut inputs::parameter_file);
    if let Some(answer) = answer_query(&command) {
        return answer;
    }
    validate(&command)?;
    let inputs = Inputs::read(&command)?;
    let programs = inputs.programs(&command, &mut Disk::new(command.search_folders.clone()))?;
    act(&command, programs)
}

fn answer_query(command: &CommandLine) -> Option<Result<ExitCode>> {
    let text = match command.query {
        Some(Query::Help) => HELP.to_owned(),
        Some(Query::Version) => version(),
        _ => return None,
    };
    Some(report::output(text.as_bytes()).map(|()| ExitCode::SUCCESS))
}

fn require_search_folders(command: &CommandLine) -> Result<()> {
    if let Some(folder) = command.search_folders.iter().find(|folder| !folder.is_dir()) {
        return Err(Failure(format!("the include folder '{}' does not exist", folder.display())));
    }
    Ok(())
}

/// No MiniZinc follows to object to these.
fn validate(command: &CommandLine) -> Result<()> {
    if let Some(path) = &command.expansion.unreadable {
        return Err(Failure(format!("cannot read the parameter file '{}'", path.display())));
    }
    if let Some(arg) = command.unknown.first() {
        let what = "neither a complete option nor a .mzn, .dzn, .json or .mpc file";
        return Err(Failure(format!("'{}' is {what}; see `mznu check --help`", arg.display())));
    }
    require_search_folders(command)?;
    for path in command.inputs.iter().filter_map(|input| input.place.path()) {
        disk::open(path).map_err(|cause| Failure::cannot("read", path, &cause))?;
    }
    if command.inputs.iter().all(|input| input.content == Content::Compiled) {
        return Err(Failure("no model given; see `mznu check --help`".into()));
    }
    Ok(())
}
