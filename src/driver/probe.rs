//! Asks MiniZinc which files it reads. It checks a model of nothing but includes, under the user's flags, and lists
//! each file that it opens. So its search order, its solvers' libraries and its preferences need no imitation.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

use super::args::CommandLine;
use super::failure::{Failure, Result};
use super::minizinc::{MiniZinc, string_literal};
use super::scratch::Scratch;
use super::solver::Solver;
use crate::source::os_string;

pub struct Probe<'a> {
    minizinc: &'a MiniZinc,
    args: Vec<OsString>,
    /// Holds the model, so that no include is found beside it.
    scratch: Scratch,
}

pub struct Answer {
    /// The real path of each file that MiniZinc read, in order.
    pub files: Vec<PathBuf>,
    /// The one that it read right after the model.
    first_included: Option<PathBuf>,
    /// What MiniZinc said, if it did not accept the model.
    pub objection: Option<String>,
}

impl<'a> Probe<'a> {
    pub fn new(minizinc: &'a MiniZinc, command: &CommandLine, solver: &Solver) -> Result<Self> {
        let mut args: Vec<OsString> = solver.check_only_flags().iter().map(OsString::from).collect();
        args.push("--verbose-compilation".into());
        if command.compiles_checker && command.solver.is_none() {
            // That is the one run which needs no solver.
            args.extend(["--solver".into(), "org.minizinc.mzn-fzn".into()]);
        }
        // An input that we took for something else stays among the settings, and so comes to light.
        args.extend(if solver.takes_minizinc { command.search_args() } else { command.setting_args() });
        Ok(Self { minizinc, args, scratch: Scratch::new()? })
    }

    /// The file that `include "name";` means, if any folder of MiniZinc's search path has one.
    pub fn locate(&self, name: &Path) -> Result<Option<PathBuf>> {
        let found = self.run(&[name], &["--ignore-stdlib"])?.first_included;
        let beside_model = self.scratch.path().join(name).canonicalize().ok();
        Ok(found.filter(|found| Some(found) != beside_model.as_ref()))
    }

    /// Checks the library together with these files, and with nothing of the user's model.
    pub fn check_alone(&self, names: &[&Path]) -> Result<Answer> {
        self.run(names, &[])
    }

    fn run(&self, names: &[&Path], flags: &[&str]) -> Result<Answer> {
        let model = self.scratch.path().join("mznu-probe.mzn");
        let text: String = names.iter().map(|name| format!("include {};\n", string_literal(name))).collect();
        fs::write(&model, text).map_err(|cause| Failure::cannot("write", &model, &cause))?;

        let mut args: Vec<OsString> = vec![model.clone().into()];
        args.extend(flags.iter().map(OsString::from));
        args.extend_from_slice(&self.args);
        let output = self.minizinc.command(&args).stdin_null().stdout_null().stderr_capture().run();
        let output = output.map_err(|cause| Failure::cannot("run", &self.minizinc.path, &cause))?;

        let lines: Vec<&[u8]> = output.stderr.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii_end).collect();
        let files: Vec<PathBuf> = lines.iter().filter_map(|line| listed_file(line)).collect();
        // Without the model in it, this is no list that we understand.
        let model_position = files.iter().position(|file| *file == model);
        let is_accepted = output.status.success() && model_position.is_some();
        let first_included = model_position.and_then(|position| files.get(position + 1)).cloned();
        Ok(Answer { files, first_included, objection: (!is_accepted).then(|| objection(&lines)) })
    }
}

fn listed_file(line: &[u8]) -> Option<PathBuf> {
    let name = line.strip_prefix(b"processing file '")?.strip_suffix(b"'")?;
    let path = PathBuf::from(os_string(name.to_vec()));
    Some(path.canonicalize().unwrap_or(path))
}

/// What follows the lines of progress.
fn objection(lines: &[&[u8]]) -> String {
    let is_progress = |line: &&[u8]| line.starts_with(b"processing ") || line.starts_with(b" done parsing");
    let start = lines.iter().rposition(is_progress).map_or(0, |last| last + 1);
    let lines: Vec<_> = lines[start..].iter().map(|line| String::from_utf8_lossy(line)).collect();
    lines.join("\n").trim().to_owned()
}
