//! `mznu` in the place of `minizinc`: checks the units, then hands over.

use std::ffi::OsString;
use std::io::{self, Write};
use std::process::ExitCode;

use super::handover::Handover;
use super::inputs::Inputs;
use super::library::Installed;
use super::minizinc::MiniZinc;
use super::process::{self, Ending};
use super::report::{self, Report};
use super::words::{CommandLine, Query};
use super::written::Written;
use super::{Failure, Result, subcommands};
use crate::analysis::Analysis;
use crate::disk::{self, Disk};

pub fn run(words: &[OsString]) -> Result<ExitCode> {
    let command = CommandLine::read(words, &mut |path| disk::read(path).ok());
    let minizinc = MiniZinc::find();
    match command.query {
        Some(Query::Help) => add_to_answer(minizinc, words, &format!("\n{}", subcommands::HELP)),
        Some(Query::Version) => add_to_answer(minizinc, words, &subcommands::version()),
        Some(Query::Other) => minizinc?.become_it(words).map(Ending::follow),
        // Part of the model is unknown, so nothing is erased: MiniZinc refuses that file, or else any unit syntax.
        None if command.unreadable_parameters.is_some() => minizinc?.become_it(words).map(Ending::follow),
        None => solve(&minizinc?, &command, words).map(Ending::follow),
    }
}

/// MiniZinc speaks first, since its clients take the first version that they see.
fn add_to_answer(minizinc: Result<MiniZinc>, words: &[OsString], ours: &str) -> Result<ExitCode> {
    let answered = minizinc.and_then(|minizinc| {
        minizinc.command(words).run().map_err(|cause| Failure::cannot("run", &minizinc.path, &cause))
    });
    report::output(ours.as_bytes())?;
    Ok(Ending::from(answered?.status).follow())
}

fn solve(minizinc: &MiniZinc, command: &CommandLine, words: &[OsString]) -> Result<Ending> {
    let inputs = Inputs::read(command)?;
    let mut disk = Disk::with_library(command.search_folders.clone(), Installed::new(minizinc, command));
    let programs = Analysis::of_all(inputs.programs(&mut disk)?);
    let arrange = || Handover::arrange(command, inputs.stdin, &programs, &disk);

    let report = Report::of(&programs, command.warnings);
    if report.yields_to_minizinc() {
        let refusal = arrange()?.map(|handover| refusal(minizinc, handover)).transpose()?.flatten();
        return Ok(refusal.unwrap_or_else(|| {
            report.print(command.json_stream);
            Ending::Code(1)
        }));
    }
    report.print(command.json_stream);
    if report.is_refusal() {
        return Ok(Ending::Code(1));
    }
    let Some(handover) = arrange()? else { return minizinc.become_it(words) };
    drop(programs);

    let written = Written::watch(command);
    let ending = process::run(minizinc, &handover, &mut io::stdout(), &mut io::stderr())?;
    written.restore(&handover, minizinc, words)?;
    Ok(ending)
}

/// Lets MiniZinc check the model without solving it. If it objects, shows that and gives its ending.
fn refusal(minizinc: &MiniZinc, mut handover: Handover) -> Result<Option<Ending>> {
    handover.words.insert(0, "--model-check-only".into());
    let (mut stdout, mut stderr) = (Vec::new(), Vec::new());
    let ending = process::run(minizinc, &handover, &mut stdout, &mut stderr)?;
    if ending == Ending::Code(0) {
        return Ok(None);
    }
    report::output(&stdout)?;
    let _ = io::stderr().write_all(&stderr);
    Ok(Some(ending))
}
