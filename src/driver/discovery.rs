//! Finds the files that MiniZinc will read.
//!
//! A file that escaped us would go unconverted, and give a wrong number in silence. So in a program with units, each
//! file is either read by mznu or is library: MiniZinc accepts it without the model, so it names none of its values.
//! With MiniZinc as it was installed, a look at its folders settles that. In any doubt, MiniZinc is asked.

use std::io;
use std::path::{Component, Path, PathBuf};

use rustc_hash::FxHashSet;

use super::args::{CommandLine, Content, Input};
use super::failure::{Failure, Result};
use super::inputs::Inputs;
use super::installation::{Installation, is_stock_setup};
use super::minizinc::MiniZinc;
use super::probe::Probe;
use super::search_path::SearchPath;
use super::solver::Solver;
use crate::disk;
use crate::program::{Files, Loader, Target, UNITS_FILE};
use crate::source::Source;

/// All that decides how a run is handed over, besides its programs.
pub struct Setup {
    pub command: CommandLine,
    pub solver: Solver,
    /// What came on stdin, if the command asks for it.
    pub stdin: Option<Vec<u8>>,
    /// The includes that are found on the search path, and not beside the file that has them.
    pub on_search_path: FxHashSet<PathBuf>,
    /// Files that MiniZinc said it would read as library.
    pub library_files: Vec<PathBuf>,
    /// Why the model must not be solved, if MiniZinc would read a file that is neither checked nor library.
    pub unchecked: Option<Failure>,
}

/// The model with its data and then each solution checker, and how MiniZinc will come by them.
pub fn discover(minizinc: &MiniZinc, command: CommandLine) -> Result<(Vec<Files>, Setup)> {
    let inputs = Inputs::read(&command)?;
    let mut guess = Guess::new(minizinc, &command);
    let programs = inputs.programs(&command, &mut guess)?;
    // A plain program is run as it is, so a wrong guess does no harm. But a file not found could have units.
    let is_in_doubt = programs.iter().any(needs_copies) && !guess.is_sure(&programs);
    if guess.must_ask || is_in_doubt {
        return ask(minizinc, command, inputs);
    }
    let on_search_path = guess.on_search_path;
    let (solver, library_files) = Default::default();
    Ok((programs, Setup { command, solver, stdin: inputs.stdin, on_search_path, library_files, unchecked: None }))
}

fn needs_copies(files: &Files) -> bool {
    files.have_unit_syntax() || files.iter().any(|file| files.sources[file.id].reencoded)
}

/// Finds includes as MiniZinc does when it runs as installed: `-I`, then `std`, then beside the including file.
struct Guess<'a> {
    command: &'a CommandLine,
    installation: Installation,
    on_search_path: FxHashSet<PathBuf>,
    /// Some include was found nowhere, or only by leaving the library.
    must_ask: bool,
    /// The solver's library might have one of the files that were taken for the user's.
    may_be_shadowed: bool,
}

impl<'a> Guess<'a> {
    fn new(minizinc: &MiniZinc, command: &'a CommandLine) -> Self {
        let (installation, on_search_path) = (Installation::beside(minizinc), FxHashSet::default());
        Self { command, installation, on_search_path, must_ask: false, may_be_shadowed: false }
    }

    fn is_sure(&self, programs: &[Files]) -> bool {
        let overrides_library = |folder: &PathBuf| self.installation.may_be_overridden_by(folder);
        let is_library = |name: &PathBuf| name.is_relative() && self.installation.any_library_has(name);
        is_stock_setup(self.command)
            && !self.may_be_shadowed
            && !self.command.has_doubtful_value
            && !self.command.search_folders.iter().any(overrides_library)
            && unread_files(self.command, programs).iter().all(is_library)
            && irregular_input(self.command).is_none()
    }
}

impl Loader for Guess<'_> {
    fn find(&mut self, name: &Path, from: &Source) -> Option<PathBuf> {
        if name.is_absolute() {
            return disk::real_file(name);
        }
        self.must_ask |= climbs(name) && self.installation.any_library_has(name);
        let mut found = disk::search(&self.command.search_folders, name);
        if found.is_some() {
            self.on_search_path.insert(name.into());
        } else if self.installation.std_has(name) {
            return None;
        } else {
            found = disk::sibling(from, name);
        }
        if found.is_some() {
            self.may_be_shadowed |= !self.installation.was_found() || self.installation.any_library_has(name);
        } else {
            self.must_ask |= name != UNITS_FILE && !self.installation.any_library_has(name);
        }
        found
    }

    fn read(&mut self, path: &Path) -> io::Result<Vec<u8>> {
        disk::read(path)
    }
}

fn ask(minizinc: &MiniZinc, command: CommandLine, inputs: Inputs) -> Result<(Vec<Files>, Setup)> {
    let solver = Solver::ask(minizinc, &command);
    let command = command.with_solver_flags(&solver.value_flags);
    let probe = Probe::new(minizinc, &command, &solver)?;
    let mut asking = Asking::new(minizinc, &command, &probe);
    let programs = asking.programs(&inputs)?;
    let on_search_path = asking.search_path.into_names().collect();

    let (mut library_files, mut unchecked) = (Vec::new(), None);
    if programs.iter().any(Files::have_unit_syntax) {
        let unread = unread_files(&command, &programs);
        let answer = probe.check_alone(&unread.iter().map(PathBuf::as_path).collect::<Vec<_>>())?;
        library_files = answer.files;
        unchecked = irregular_input(&command).map(not_regular).or(answer.objection.map(not_library));
    }
    Ok((programs, Setup { command, solver, stdin: inputs.stdin, on_search_path, library_files, unchecked }))
}

/// Finds includes where MiniZinc says they are.
struct Asking<'a> {
    command: &'a CommandLine,
    search_path: SearchPath<'a>,
    /// The folder of `std` and of the bundled solvers' libraries.
    share: Option<PathBuf>,
    failure: Option<Failure>,
}

impl<'a> Asking<'a> {
    fn new(minizinc: &MiniZinc, command: &'a CommandLine, probe: &'a Probe<'a>) -> Self {
        let configured = || Some(minizinc.ask(&["--config-dirs".into()])?["mznStdlibDir"].as_str()?.into());
        let share = command.stdlib_folder.clone().or_else(configured).and_then(|folder| disk::real_path(&folder).ok());
        Self { command, search_path: SearchPath::new(probe, command.search_folders.clone()), share, failure: None }
    }

    fn locate(&mut self, name: &Path) -> Option<PathBuf> {
        self.search_path.find(name).unwrap_or_else(|failure| {
            self.failure = Some(failure);
            None
        })
    }

    /// Gathers the programs until MiniZinc agrees with where each include was found.
    fn programs(&mut self, inputs: &Inputs) -> Result<Vec<Files>> {
        loop {
            let programs = inputs.programs(self.command, self)?;
            if let Some(failure) = self.failure.take() {
                return Err(failure);
            }
            if self.search_path.confirm()? {
                return Ok(programs);
            }
        }
    }

    /// It came with MiniZinc, or is a solver's version of a standard file. Our signatures speak for those.
    fn is_library(&self, name: &Path, found: &Path) -> bool {
        let Some(share) = &self.share else { return disk::is_standard_file(name) };
        let standard = disk::real_file(&share.join("std").join(name)).filter(|_| !climbs(name));
        let is_users = disk::search(&self.command.search_folders, name).is_some_and(|users| users == found);
        found.starts_with(share) || standard.is_some_and(|standard| standard == found || !is_users)
    }
}

impl Loader for Asking<'_> {
    fn find(&mut self, name: &Path, from: &Source) -> Option<PathBuf> {
        if name.is_absolute() {
            return disk::real_file(name);
        }
        match self.locate(name) {
            Some(found) => (!self.is_library(name, &found)).then_some(found),
            None => disk::sibling(from, name),
        }
    }

    fn read(&mut self, path: &Path) -> io::Result<Vec<u8>> {
        disk::read(path)
    }
}

/// Such a name can lead from a folder of the library to any file.
fn climbs(name: &Path) -> bool {
    name.components().any(|component| component == Component::ParentDir)
}

/// What MiniZinc will read as part of a model, and mznu has not: each as a name to include.
fn unread_files(command: &CommandLine, programs: &[Files]) -> Vec<PathBuf> {
    let flatzinc = command.inputs.iter().filter(|input| input.is_flatzinc());
    let mut names: Vec<PathBuf> = flatzinc.map(|input| input.place.source_name()).collect();
    for files in programs {
        for file in files.iter() {
            let elsewhere = file.includes().filter(|&(_, target)| target == Target::Elsewhere);
            names.extend(elsewhere.map(|(include, _)| include.path.clone()));
            // MiniZinc inflates such a file, as it does a compiled checker.
            let source = &files.sources[file.id];
            if source.text().starts_with('@') {
                names.push(source.path.clone());
            }
        }
    }
    names.sort();
    names.dedup();
    names
}

/// A model or data that is there, but that mznu could not read without taking it from MiniZinc, as a pipe.
fn irregular_input(command: &CommandLine) -> Option<&Path> {
    let is_code = |input: &&Input| matches!(input.content, Content::Model | Content::Checker | Content::Data);
    let mut paths = command.inputs.iter().filter(is_code).filter_map(|input| input.place.path());
    paths.find(|path| path.exists() && !path.is_file())
}

fn not_regular(path: &Path) -> Failure {
    Failure(format!("cannot check the units of '{}', which is not a regular file. Save it as one.", path.display()))
}

fn not_library(objection: String) -> Failure {
    Failure(format!(
        "MiniZinc would read a file whose units mznu cannot check. It comes from a library, the preferences or a \
         compiled file, but it does not stand without the model. Move the part that uses the model's names into a \
         file that the model includes, under a name that the library does not have.\n\
         Without the model, MiniZinc says:\n{objection}"
    ))
}
