//! What the hand-over must know of the chosen solver.

use std::path::PathBuf;

use serde_json::Value;

use super::args::CommandLine;
use super::minizinc::MiniZinc;

/// The default is an ordinary solver, which takes FlatZinc and nothing else.
#[derive(Debug, Default)]
pub struct Solver {
    /// It gets the model's files and all flags, and MiniZinc compiles nothing.
    pub takes_minizinc: bool,
    /// It reads stdin.
    pub is_interactive: bool,
    /// It gets a table of where each variable and constraint comes from.
    pub needs_paths: bool,
    #[cfg_attr(not(unix), expect(dead_code, reason = "only the solver shim starts it"))]
    pub executable: Option<PathBuf>,
    /// Those of its own flags that take a value.
    pub value_flags: Vec<String>,
}

impl Solver {
    /// A solver that MiniZinc does not know counts as ordinary, since MiniZinc will refuse the run.
    pub fn ask(minizinc: &MiniZinc, command: &CommandLine) -> Self {
        // The empty name means the default solver.
        let name = command.solver.clone().unwrap_or_default();
        let configuration = minizinc.ask(&["--solver-json".into(), name]).unwrap_or_default();
        let executable = configuration["extraInfo"]["executable"].as_str().or(configuration["executable"].as_str());
        let takes_minizinc = configuration["inputType"] == "MZN"
            || configuration["supportsMzn"] == true
            || configuration["id"] == "org.minizinc.mzn-mzn";
        Self {
            takes_minizinc: takes_minizinc && !command.compiles,
            is_interactive: configuration["isInteractive"] == true,
            needs_paths: configuration["needsPathsFile"] == true,
            executable: executable.map(PathBuf::from),
            value_flags: configuration["extraFlags"].as_array().into_iter().flatten().filter_map(value_flag).collect(),
        }
    }

    /// The flags that make MiniZinc check a model and start no solver.
    pub fn check_only_flags(&self) -> &'static [&'static str] {
        if self.takes_minizinc { &["--compile", "--model-check-only"] } else { &["--model-check-only"] }
    }
}

/// A flag is `[name, description, type, default]`.
fn value_flag(flag: &Value) -> Option<String> {
    flag[0].as_str().filter(|_| flag[2] != "bool").map(str::to_owned)
}
