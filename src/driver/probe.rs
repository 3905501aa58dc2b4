//! Asks MiniZinc which files it reads. It checks a model of nothing but includes, under the user's flags, and lists
//! each file that it opens. So its search order, its solvers' libraries and its preferences need no imitation.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fs::{self, File};
use std::path::{Component, Path, PathBuf};

use rustc_hash::FxHashMap;

use super::args::CommandLine;
use super::failure::{Failure, Result};
use super::minizinc::{MiniZinc, string_literal};
use super::scratch::Scratch;
use super::solver::Solver;
use crate::disk;
use crate::source::os_string;

/// How far a name may lead upwards, as `../../a.mzn` does by 2, and still have a decoy in the scratch folder.
const MAX_CLIMB: usize = 6;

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

pub enum Verdict {
    Confirmed,
    Doubted {
        /// A file that one of the names means, against the guess.
        read_instead: Option<PathBuf>,
    },
}

/// A file, and the names that are thought to mean it.
type Claim<'a> = (PathBuf, Vec<&'a Path>);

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
        let found = self.run(self.scratch.path(), &[name], &["--ignore-stdlib"])?.first_included;
        let beside_model = disk::real_file(&self.scratch.path().join(name));
        Ok(found.filter(|found| Some(found) != beside_model.as_ref()))
    }

    pub fn can_confirm(name: &Path) -> bool {
        let climb = name.components().filter(|&step| step == Component::ParentDir).count();
        let has_root = name.components().any(|step| matches!(step, Component::Prefix(_) | Component::RootDir));
        climb <= MAX_CLIMB && !has_root
    }

    /// Whether [`Self::locate`] would give these answers. It starts MiniZinc once for all names that are not on the
    /// search path, and 2 log n times for the n files that are.
    pub fn confirm(&self, guesses: &FxHashMap<PathBuf, Option<PathBuf>>) -> Result<Verdict> {
        if guesses.is_empty() {
            return Ok(Verdict::Confirmed);
        }
        // Beside this model, an empty decoy catches each name that the search path lets through.
        let decoys = Scratch::new()?;
        let folder = decoys.path().join(PathBuf::from_iter(["mznu-probe"; MAX_CLIMB]));
        fs::create_dir_all(&folder).map_err(|cause| Failure::cannot("write", &folder, &cause))?;
        let mut absent: Vec<Claim> = Vec::new();
        let mut present: BTreeMap<PathBuf, Vec<&Path>> = BTreeMap::new();
        for (name, guess) in guesses {
            if let Some(file) = guess {
                present.entry(file.clone()).or_default().push(name);
            } else if let Some(decoy) = create_decoy(&folder.join(name)) {
                absent.push((decoy, vec![name]));
            } else {
                return Ok(Verdict::Doubted { read_instead: None });
            }
        }

        let present: Vec<Claim> = present.into_iter().collect();
        let mut groups = separating_groups(&present);
        groups.push(absent.iter().collect());
        for claims in groups.iter().filter(|claims| !claims.is_empty()) {
            if let doubted @ Verdict::Doubted { .. } = self.try_claims(&folder, claims)? {
                return Ok(doubted);
            }
        }
        Ok(Verdict::Confirmed)
    }

    /// Whether each name means one of the claimed files. None of those is parsed, since it may have units.
    ///
    /// The model includes the files by their paths, then a sentinel, and then the names. MiniZinc reads includes from
    /// last to first, and drops one that repeats an earlier. So it comes to the sentinel first only if no name is new.
    fn try_claims(&self, folder: &Path, claims: &[&Claim]) -> Result<Verdict> {
        let sentinel = self.scratch.path().join("mznu-sentinel.mzn");
        fs::write(&sentinel, "= a syntax error, which ends the run")
            .map_err(|cause| Failure::cannot("write", &sentinel, &cause))?;
        let mut includes: Vec<&Path> = claims.iter().map(|(file, _)| file.as_path()).collect();
        includes.push(&sentinel);
        includes.extend(claims.iter().flat_map(|(_, names)| names));
        let first = self.run(folder, &includes, &["--ignore-stdlib"])?.first_included;
        Ok(if first.as_ref() == Some(&sentinel) {
            Verdict::Confirmed
        } else {
            Verdict::Doubted { read_instead: first }
        })
    }

    /// Checks the library together with these files, and with nothing of the user's model.
    pub fn check_alone(&self, names: &[&Path]) -> Result<Answer> {
        self.run(self.scratch.path(), names, &[])
    }

    fn run(&self, folder: &Path, names: &[&Path], flags: &[&str]) -> Result<Answer> {
        let model = folder.join("mznu-probe.mzn");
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

/// Gives its real path.
fn create_decoy(path: &Path) -> Option<PathBuf> {
    fs::create_dir_all(path.parent()?).ok()?;
    // Two names can share one.
    let _ = File::create_new(path);
    disk::real_file(path)
}

/// Groups such that, for any two items, one has the first without the second. So a name that means the file of another
/// claim comes to light. Each bit of an item's index gives two: `abcd` is split into `ac`, `bd`, `ab` and `cd`.
fn separating_groups<T>(items: &[T]) -> Vec<Vec<&T>> {
    let bits = items.len().next_power_of_two().ilog2().max(1);
    let mut groups = Vec::new();
    for bit in 0..bits {
        for value in [0, 1] {
            let members = items.iter().enumerate().filter(|(index, _)| (index >> bit) & 1 == value);
            groups.push(members.map(|(_, item)| item).collect());
        }
    }
    groups
}

fn listed_file(line: &[u8]) -> Option<PathBuf> {
    let name = line.strip_prefix(b"processing file '")?.strip_suffix(b"'")?;
    let path = PathBuf::from(os_string(name.to_vec()));
    Some(disk::real_path(&path).unwrap_or(path))
}

/// What follows the lines of progress.
fn objection(lines: &[&[u8]]) -> String {
    let is_progress = |line: &&[u8]| line.starts_with(b"processing ") || line.starts_with(b" done parsing");
    let start = lines.iter().rposition(is_progress).map_or(0, |last| last + 1);
    let lines: Vec<_> = lines[start..].iter().map(|line| String::from_utf8_lossy(line)).collect();
    lines.join("\n").trim().to_owned()
}
