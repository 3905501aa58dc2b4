//! `mznu` in the place of `minizinc`: checks the units, then hands over.

use std::ffi::OsString;
use std::io::{self, Write};
use std::process::ExitCode;

use super::args::{CommandLine, Query};
use super::discovery::{Setup, discover};
use super::ending::Ending;
use super::failure::{Failure, Result};
use super::handover::Handover;
use super::minizinc::MiniZinc;
use super::output_files::OutputFiles;
use super::report::{self, Report};
use super::{inputs, overwrite, process, subcommands};
use crate::analysis::Analysis;
use crate::source_map::Kind;

pub fn run(args: &[OsString]) -> Result<ExitCode> {
    #[cfg(windows)]
    super::windows::interrupt::listen();
    let mut args = args.to_vec();
    let minizinc = MiniZinc::find(&mut args);
    let command = CommandLine::parse(&args, &mut inputs::parameter_file_or_pipe);
    match command.query {
        Some(Query::Help) => add_to_answer(minizinc, &command, &format!("\n{}", subcommands::HELP)),
        Some(Query::Version) => add_to_answer(minizinc, &command, &subcommands::version()),
        Some(Query::Other) => minizinc?.become_it(&command.args()).map(Ending::follow),
        // Part of the model is unknown, so nothing is erased: MiniZinc refuses that file, or else any unit syntax.
        None if command.expansion.unreadable.is_some() => minizinc?.become_it(&command.args()).map(Ending::follow),
        None => check_and_solve(&minizinc?, command, &args).map(Ending::follow),
    }
}

/// MiniZinc speaks first, since its clients take the first version that they see.
fn add_to_answer(minizinc: Result<MiniZinc>, command: &CommandLine, ours: &str) -> Result<ExitCode> {
    let answered = minizinc.and_then(|minizinc| {
        minizinc.command(&command.args()).run().map_err(|cause| Failure::cannot("run", &minizinc.path, &cause))
    });
    report::output(ours.as_bytes())?;
    Ok(Ending::from(answered?.status).follow())
}

fn check_and_solve(minizinc: &MiniZinc, command: CommandLine, typed_args: &[OsString]) -> Result<Ending> {
    let (programs, mut setup) = discover(minizinc, command)?;
    let programs = Analysis::of_all(programs);
    let report = Report::of(&programs, setup.command.warnings);
    let unchecked = setup.unchecked.take();
    if report.is_refusal() || unchecked.is_some() {
        return refuse(minizinc, &setup, &programs, report, unchecked);
    }
    report.print(setup.command.json_stream);

    let Some(handover) = arrange(&setup, &programs)? else { return minizinc.become_it(&setup.command.args()) };
    drop(programs);
    let output_files = OutputFiles::watch(&setup.command);
    let ending = solve(minizinc, &setup, &handover)?;
    output_files.remap(&handover, minizinc, typed_args)?;
    Ok(ending)
}

fn arrange(setup: &Setup, programs: &[Analysis]) -> Result<Option<Handover>> {
    let handover = Handover::arrange(setup, programs)?;
    if handover.as_ref().is_some_and(|handover| !handover.stand_ins.is_empty()) {
        overwrite::refuse_outputs_that_are_inputs(setup, programs)?;
    }
    Ok(handover)
}

fn solve(minizinc: &MiniZinc, setup: &Setup, handover: &Handover) -> Result<Ending> {
    let stdout_kind = if setup.command.prints_code { Kind::Code } else { Kind::Messages };
    let run = |args: &[OsString]| {
        let (mut stdout, mut stderr) = (report::for_any_bytes(io::stdout()), report::for_any_bytes(io::stderr()));
        process::run(minizinc, args, handover, stdout_kind, &mut stdout, &mut stderr)
    };
    #[cfg(unix)]
    if let Some(shim) = shim_for(setup, handover) {
        let remap = |file: &std::path::Path| _ = super::output_files::remap_file(file, &handover.stand_ins);
        return shim.serving(remap, || run(&[&handover.args[..], &shim.args()].concat()));
    }
    run(&handover.args)
}

/// Without one, the solver sees the names of copies. What it prints of them is remapped all the same.
#[cfg(unix)]
fn shim_for(setup: &Setup, handover: &Handover) -> Option<super::solver_shim::Shim> {
    let Setup { command, solver, .. } = setup;
    let starts_solver = !command.compiles && !solver.takes_minizinc;
    let can_be_replaced = command.solver.is_some() && !command.names_solver_executable;
    if !(solver.needs_paths && starts_solver && can_be_replaced) {
        return None;
    }
    super::solver_shim::Shim::install(handover.scratch.as_ref()?.path(), solver.executable.as_ref()?).ok()
}

/// Says why the model is not solved. A fault of plain MiniZinc, such as a misspelt name, is best told by MiniZinc.
fn refuse(
    minizinc: &MiniZinc,
    setup: &Setup,
    programs: &[Analysis],
    report: Report,
    unchecked: Option<Failure>,
) -> Result<Ending> {
    let as_json = setup.command.json_stream;
    let minizinc_may_object = report.has_errors_for_minizinc() || unchecked.is_some() && !report.is_refusal();
    let objection = if minizinc_may_object { objection(minizinc, setup, programs)? } else { None };
    if let Some(Objection { ending, stdout, stderr }) = objection {
        report.beside_minizinc().print(as_json);
        report::output(&stdout)?;
        let _ = report::for_any_bytes(io::stderr()).write_all(&stderr);
        return Ok(ending);
    }
    report.print(as_json);
    unchecked.map_or(Ok(Ending::Code(1)), Err)
}

struct Objection {
    ending: Ending,
    stdout: Vec<u8>,
    stderr: Vec<u8>,
}

/// Lets MiniZinc check the model without solving it.
fn objection(minizinc: &MiniZinc, setup: &Setup, programs: &[Analysis]) -> Result<Option<Objection>> {
    let Some(handover) = arrange(setup, programs)? else { return Ok(None) };
    let mut args: Vec<OsString> = setup.solver.check_only_flags().iter().map(OsString::from).collect();
    args.extend_from_slice(&handover.args);
    let (mut stdout, mut stderr) = (Vec::new(), Vec::new());
    let ending = process::run(minizinc, &args, &handover, Kind::Messages, &mut stdout, &mut stderr)?;
    Ok((ending != Ending::Code(0)).then_some(Objection { ending, stdout, stderr }))
}
