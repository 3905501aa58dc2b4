//! Prints diagnostics and failures: as text on stderr, or as JSON on stdout.
//! A failed write is ignored, since nobody is left to tell.

use std::io::{self, BufWriter, IsTerminal, Write};

use rustc_hash::FxHashSet;
use serde_json::json;

use super::args::Warnings;
use super::failure::{Failure, Result};
use crate::analysis::Analysis;
use crate::diagnostic::{Diagnostic, Kind, render, to_json};
use crate::source::Sources;

/// More would scroll the first ones, which matter most, out of sight.
const MAX_ON_TERMINAL: usize = 20;

/// The diagnostics to show for one command.
pub struct Report<'a> {
    entries: Vec<(&'a Diagnostic, &'a Sources)>,
    warnings: Warnings,
}

impl<'a> Report<'a> {
    pub fn of(programs: &'a [Analysis], warnings: Warnings) -> Self {
        let mut entries = Vec::new();
        // A model and its checker can share files, and with them faults.
        let mut known = FxHashSet::default();
        for program in programs {
            let sources = &program.files().sources;
            let key = |found: &'a Diagnostic| (&sources[found.span.file].path, found.span.range(), &found.message);
            let fresh = program.diagnostics().iter().filter(|found| !known.contains(&key(found)));
            entries.extend(fresh.map(|found| (found, sources)));
            known.extend(program.diagnostics().iter().map(key));
        }
        Self { entries, warnings }.keeping(|found| found.is_error() || warnings != Warnings::Hidden)
    }

    /// With these warnings put first.
    pub fn after(mut self, warnings: &'a [Diagnostic], sources: &'a Sources) -> Self {
        let shown = warnings.iter().filter(|_| self.warnings != Warnings::Hidden);
        self.entries.splice(0..0, shown.map(|warning| (warning, sources)));
        self
    }

    /// Without a MiniZinc to follow, the other faults that it would find are none of our business.
    pub fn of_our_own(self) -> Self {
        self.keeping(|found| !found.yields_to_minizinc || found.kind == Kind::SyntaxError)
    }

    pub fn has_own_errors(self) -> bool {
        self.of_our_own().errors().next().is_some()
    }

    pub fn keeping(mut self, keep: impl Fn(&Diagnostic) -> bool) -> Self {
        self.entries.retain(|(found, _)| keep(found));
        self
    }

    /// Whether MiniZinc should have its own words for some of the errors. Beside a unit error, a syntax error is told
    /// by us, since MiniZinc would stop at the first.
    pub fn has_errors_for_minizinc(&self) -> bool {
        let all_yield = self.errors().all(|error| error.yields_to_minizinc);
        let some_yield = self.errors().any(|error| error.yields_to_minizinc);
        let has_syntax_error = self.errors().any(|error| error.kind == Kind::SyntaxError);
        some_yield && (all_yield || !has_syntax_error)
    }

    /// What is left to say when MiniZinc has objected.
    pub fn beside_minizinc(self) -> Self {
        self.keeping(|found| found.is_error() && !found.yields_to_minizinc)
    }

    fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.entries.iter().map(|&(found, _)| found).filter(|found| found.is_error())
    }

    pub fn is_refusal(&self) -> bool {
        self.errors().next().is_some() || self.has_fatal_warnings()
    }

    fn has_fatal_warnings(&self) -> bool {
        self.warnings == Warnings::Fatal && self.entries.iter().any(|(found, _)| !found.is_error())
    }

    pub fn print(&self, as_json: bool) {
        if self.entries.is_empty() {
            return;
        }
        let _ = if as_json { self.print_json() } else { self.print_text() };
        if self.has_fatal_warnings() {
            failure(&Failure("warnings treated as errors.".into()), as_json);
        }
    }

    fn print_json(&self) -> io::Result<()> {
        let mut stdout = BufWriter::new(io::stdout().lock());
        for &(found, sources) in &self.entries {
            let mut message = to_json(found, sources);
            if self.warnings == Warnings::Fatal && !found.is_error() {
                (message["type"], message["what"]) = ("error".into(), "warning".into());
            }
            writeln!(stdout, "{message}")?;
        }
        stdout.flush()
    }

    fn print_text(&self) -> io::Result<()> {
        let mut entries = self.entries.clone();
        let mut left_out = 0;
        if io::stderr().is_terminal() && entries.len() > MAX_ON_TERMINAL {
            entries.sort_by_key(|(found, _)| !found.is_error());
            left_out = entries.drain(MAX_ON_TERMINAL..).count();
        }
        let base = std::env::current_dir().unwrap_or_default();
        let mut stderr = anstream::stderr().lock();
        for (found, sources) in entries {
            stderr.write_all((render(found, sources, &base) + "\n\n").as_bytes())?;
        }
        if left_out > 0 {
            writeln!(stderr, "... and {left_out} more. Send stderr to a file or a pager to see them all.")?;
        }
        Ok(())
    }
}

pub fn failure(Failure(message): &Failure, as_json: bool) {
    let _ = if as_json {
        writeln!(io::stdout(), "{}", json!({"type": "error", "what": "error", "message": message}))
    } else {
        writeln!(io::stderr(), "error: {message}")
    };
}

/// One of our streams, for text that need not be UTF-8.
pub fn for_any_bytes(stream: impl Write + IsTerminal) -> impl Write {
    #[cfg(windows)]
    let stream = super::windows::console::Lossy::new(stream);
    stream
}

/// Writes the command's result. A reader that has seen enough is no failure.
pub fn output(bytes: &[u8]) -> Result<()> {
    let mut stdout = for_any_bytes(io::stdout().lock());
    match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => Err(Failure(format!("cannot write: {cause}"))),
        _ => Ok(()),
    }
}
