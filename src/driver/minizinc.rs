//! Finds the real `minizinc`, and starts it.

use std::env;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

use super::process::Ending;
use super::{Failure, Result};

const OVERRIDE: &str = "MZNU_MINIZINC";
/// The programs that the runs of mznu above this one took for MiniZinc. One that led back here is a script or a copy
/// of mznu under that name, unless a solver started us.
const CALLED: &str = "MZNU_CALLED";
const MAX_CALLED: usize = 8;

const HOW_TO_INSTALL: &str = "Install MiniZinc from https://www.minizinc.org/downloads/ or with your package manager, \
    and put `minizinc` on the PATH or set MZNU_MINIZINC to it. `mznu check` and `mznu erase` work without it.";

pub struct MiniZinc {
    pub path: PathBuf,
    called: OsString,
}

impl MiniZinc {
    pub fn find() -> Result<Self> {
        let mut called: Vec<PathBuf> = env::var_os(CALLED).iter().flat_map(env::split_paths).collect();
        let chosen = env::var_os(OVERRIDE).filter(|name| !name.is_empty());
        let path = choose(chosen.as_deref().unwrap_or("minizinc".as_ref()), &called).ok_or_else(|| {
            Failure(match chosen {
                Some(name) => format!("{OVERRIDE} is '{}', which is no MiniZinc. {HOW_TO_INSTALL}", name.display()),
                None => format!("MiniZinc was not found. {HOW_TO_INSTALL}"),
            })
        })?;
        called.push(path.clone());
        Ok(Self { path, called: env::join_paths(called).unwrap_or_default() })
    }

    pub fn command(&self, words: &[OsString]) -> duct::Expression {
        duct::cmd(&self.path, words).env(CALLED, &self.called).unchecked()
    }

    /// Becomes MiniZinc, where the system can do that.
    pub fn become_it(&self, words: &[OsString]) -> Result<Ending> {
        let mut command = Command::new(&self.path);
        command.args(words).env(CALLED, &self.called);
        #[cfg(unix)]
        let status: std::io::Result<std::process::ExitStatus> =
            Err(std::os::unix::process::CommandExt::exec(&mut command));
        #[cfg(not(unix))]
        let status = command.status();
        status.map(Ending::from).map_err(|cause| Failure::cannot("run", &self.path, &cause))
    }

    /// The answer to a query such as `--config-dirs`.
    pub fn ask(&self, words: &[OsString]) -> Option<Value> {
        serde_json::from_str(&self.command(words).stdin_null().stderr_null().read().ok()?).ok()
    }
}

fn choose(name: &OsStr, called: &[PathBuf]) -> Option<PathBuf> {
    let us = env::current_exe().and_then(|path| path.canonicalize()).ok();
    let is_other = |path: &Path| path.canonicalize().ok() != us;
    let fresh = which::which_all(name).ok()?.find(|path| is_other(path) && !called.contains(path));
    fresh.or_else(|| called.last().filter(|last| is_other(last)).cloned()).filter(|_| called.len() < MAX_CALLED)
}
