//! What can be known of the MiniZinc at hand without starting it, which takes longer than all our own work.

use std::path::{Path, PathBuf};
use std::{env, fs};

use super::args::CommandLine;
use super::minizinc::MiniZinc;
use crate::disk;

/// The solvers that come with MiniZinc and are ordinary, by the last part of their ids and by their usual tags.
const STOCK_SOLVERS: [&str; 11] =
    ["gecode", "chuffed", "cp-sat", "coin-bc", "coinbc", "cbc", "highs", "scip", "gurobi", "cplex", "xpress"];

pub struct Installation {
    /// `std`, if it is in one of the usual places.
    standard_library: Option<PathBuf>,
}

impl Installation {
    pub fn beside(minizinc: &MiniZinc) -> Self {
        let program = minizinc.path.canonicalize().unwrap_or_default();
        let mut candidates = program.ancestors().skip(1).take(3).map(|folder| folder.join("share/minizinc/std"));
        Self { standard_library: candidates.find(|folder| folder.is_dir()) }
    }

    pub fn was_found(&self) -> bool {
        self.standard_library.is_some()
    }

    pub fn std_has(&self, name: &Path) -> bool {
        match &self.standard_library {
            Some(folder) => folder.join(name).is_file(),
            None => disk::is_standard_file(name),
        }
    }

    /// Whether `std` or the library of any bundled solver has a file or folder of this name.
    pub fn any_library_has(&self, name: &Path) -> bool {
        self.libraries().any(|library| library.join(name).exists())
    }

    /// Whether a file in this `-I` folder could take the place of one that the library includes.
    pub fn may_be_overridden_by(&self, folder: &Path) -> bool {
        let libraries: Vec<PathBuf> = self.libraries().collect();
        let Ok(entries) = fs::read_dir(folder) else { return true };
        let mut names = entries.flatten().map(|entry| entry.file_name());
        !self.was_found() || names.any(|name| libraries.iter().any(|library| library.join(&name).exists()))
    }

    fn libraries(&self) -> impl Iterator<Item = PathBuf> {
        let share = self.standard_library.as_deref().and_then(Path::parent);
        let entries = share.and_then(|share| fs::read_dir(share).ok()).into_iter().flatten();
        entries.flatten().map(|entry| entry.path())
    }
}

/// Whether MiniZinc will run as it was installed: no flag, variable or file of the user's brings in a solver, a
/// library or further flags.
pub fn is_stock_setup(command: &CommandLine) -> bool {
    let has_variable = env::vars_os().any(|(name, _)| name.as_encoded_bytes().starts_with(b"MZN_"));
    let has_configuration = configuration_paths().iter().any(|path| path.exists());
    is_stock_solver(command) && !command.names_library && !has_variable && !has_configuration
}

fn is_stock_solver(command: &CommandLine) -> bool {
    let Some(solver) = &command.solver else { return true };
    // As in `org.gecode.gecode@6.3.0`.
    let solver = solver.to_string_lossy().to_lowercase();
    let id = solver.split('@').next().unwrap_or_default();
    let tag = id.rsplit('.').next().unwrap_or_default();
    STOCK_SOLVERS.contains(&tag) && !solver.ends_with(".msc") && !solver.contains(',')
}

fn configuration_paths() -> Vec<PathBuf> {
    let (variable, name) = if cfg!(windows) { ("APPDATA", "MiniZinc") } else { ("HOME", ".minizinc") };
    let users = PathBuf::from(env::var_os(variable).unwrap_or_default()).join(name);
    // Debian keeps the global preferences apart from the library.
    vec![users.join("Preferences.json"), users.join("solvers"), "/var/lib/minizinc/Preferences.json".into()]
}
