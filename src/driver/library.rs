//! The library of the MiniZinc at hand. Starting MiniZinc takes longer than all our own work,
//! so it is asked only where a look at its folders leaves doubt.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};
use std::{env, fs};

use super::minizinc::MiniZinc;
use super::words::CommandLine;
use crate::disk::{Library, Listed};

pub struct Installed<'a> {
    minizinc: &'a MiniZinc,
    command: &'a CommandLine,
    likely_stdlib: OnceCell<Option<PathBuf>>,
    solver_folder: OnceCell<Option<PathBuf>>,
}

impl<'a> Installed<'a> {
    pub fn new(minizinc: &'a MiniZinc, command: &'a CommandLine) -> Self {
        Self { minizinc, command, likely_stdlib: OnceCell::new(), solver_folder: OnceCell::new() }
    }

    /// The folder that holds `std`, if it is in one of the usual places.
    fn likely_stdlib(&self) -> Option<&Path> {
        let beside_program = || {
            let program = self.minizinc.path.canonicalize().ok()?;
            let folders = program.ancestors().skip(1).take(3).map(|folder| folder.join("share/minizinc"));
            folders.into_iter().find(|folder| folder.join("std").is_dir())
        };
        let named = || self.command.stdlib_folder.clone().or_else(|| env::var_os("MZN_STDLIB_DIR").map(PathBuf::from));
        self.likely_stdlib.get_or_init(|| named().or_else(beside_program)).as_deref()
    }

    fn stdlib(&self) -> Option<PathBuf> {
        let asked = || Some(self.minizinc.ask(&["--config-dirs".into()])?["mznStdlibDir"].as_str()?.into());
        self.likely_stdlib().map(PathBuf::from).or_else(asked)
    }

    fn solver_folder(&self) -> Option<PathBuf> {
        let folder = match &self.command.solver_library {
            Some(folder) if folder.starts_with(".") => return Some(folder.clone()),
            Some(folder) => folder.clone(),
            None => self.configured_solver_folder()?,
        };
        if folder.is_absolute() { Some(folder) } else { Some(self.stdlib()?.join(folder)) }
    }

    fn configured_solver_folder(&self) -> Option<PathBuf> {
        let configuration = match self.command.solver.clone().filter(|solver| solver != "default") {
            Some(solver) => self.minizinc.ask(&["--solver-json".into(), solver])?,
            None => {
                let solvers = self.minizinc.ask(&["--solvers-json".into()])?;
                solvers.as_array()?.iter().find(|solver| solver["extraInfo"]["isDefault"] == true)?.clone()
            }
        };
        let folder = configuration["extraInfo"]["mznlib"].as_str().or(configuration["mznlib"].as_str())?;
        Some(folder.strip_prefix("-G").unwrap_or(folder)).filter(|folder| !folder.is_empty()).map(PathBuf::from)
    }

    fn solver_may_have(&self, name: &str) -> bool {
        let solver = self.command.solver.as_deref().unwrap_or_default().to_string_lossy();
        let is_typical = name.starts_with("fzn_") || name.starts_with("redefinitions");
        let is_named_after_solver = name.strip_suffix(".mzn").is_some_and(|stem| solver.contains(stem));
        let is_custom = self.command.solver_library.is_some() || solver.ends_with(".msc");
        is_typical || is_named_after_solver || is_custom || self.bundled_solver_has(name)
    }

    fn bundled_solver_has(&self, name: &str) -> bool {
        let folders = self.likely_stdlib().and_then(|stdlib| fs::read_dir(stdlib).ok()).into_iter().flatten();
        folders.flatten().any(|folder| folder.file_name() != "std" && folder.path().join(name).is_file())
    }
}

impl Library for Installed<'_> {
    fn solver_has(&self, name: &str) -> bool {
        let folder = || self.solver_folder.get_or_init(|| self.solver_folder());
        self.solver_may_have(name) && folder().as_ref().is_some_and(|folder| folder.join(name).is_file())
    }

    fn std_has(&self, name: &str) -> bool {
        (self.likely_stdlib().is_some() || Listed.std_has(name))
            && self.stdlib().is_none_or(|stdlib| stdlib.join("std").join(name).is_file())
    }
}
