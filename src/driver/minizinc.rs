//! Finds the real `minizinc`, and starts it.

use std::env;
use std::ffi::{OsStr, OsString};
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

use super::ending::Ending;
use super::failure::{Failure, Result};

const OVERRIDE: &str = "MZNU_MINIZINC";
const OVERRIDE_FLAG: &str = "--mznu-minizinc";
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
    /// Takes the flag that names one, and its value, out of `args`.
    pub fn find(args: &mut Vec<OsString>) -> Result<Self> {
        let mut called: Vec<PathBuf> = env::var_os(CALLED).iter().flat_map(env::split_paths).collect();
        let (setting, chosen) = match args.windows(2).position(|pair| pair[0] == OVERRIDE_FLAG) {
            Some(flag) => (OVERRIDE_FLAG, args.drain(flag..flag + 2).next_back()),
            None => (OVERRIDE, env::var_os(OVERRIDE).filter(|name| !name.is_empty())),
        };
        let path = choose(chosen.as_deref().unwrap_or("minizinc".as_ref()), &called).ok_or_else(|| {
            Failure(match chosen {
                Some(name) => format!("{setting} is '{}', which is no MiniZinc. {HOW_TO_INSTALL}", name.display()),
                None => format!("MiniZinc was not found. {HOW_TO_INSTALL}"),
            })
        })?;
        called.push(path.clone());
        Ok(Self { path, called: env::join_paths(called).unwrap_or_default() })
    }

    pub fn command(&self, args: &[OsString]) -> duct::Expression {
        duct::cmd(&self.path, args).env(CALLED, &self.called).unchecked()
    }

    /// Becomes MiniZinc, where the system can do that.
    pub fn become_it(&self, args: &[OsString]) -> Result<Ending> {
        let mut command = Command::new(&self.path);
        command.args(args).env(CALLED, &self.called);
        #[cfg(unix)]
        let status: std::io::Result<std::process::ExitStatus> =
            Err(std::os::unix::process::CommandExt::exec(&mut command));
        #[cfg(windows)]
        let status = command.spawn().and_then(|mut child| {
            super::windows::interrupt::leave_to(child.id());
            child.wait()
        });
        status.map(Ending::from).map_err(|cause| Failure::cannot("run", &self.path, &cause))
    }

    /// The answer to a query such as `--config-dirs`.
    pub fn ask(&self, args: &[OsString]) -> Option<Value> {
        let output = self.command(args).stdin_null().stderr_null().stdout_capture().run().ok()?;
        serde_json::from_str(&String::from_utf8_lossy(&output.stdout)).ok()
    }
}

/// A path as a string of MiniZinc.
pub fn string_literal(path: &Path) -> String {
    let mut literal = String::from('"');
    for &byte in path.as_os_str().as_encoded_bytes() {
        match byte {
            b'"' | b'\\' | ..b' ' | 0x7F.. => _ = write!(literal, "\\{byte:03o}"),
            _ => literal.push(byte.into()),
        }
    }
    literal + "\""
}

/// The first program of that name that is not mznu and was not tried yet. Failing that, the last that was tried.
fn choose(name: &OsStr, called: &[PathBuf]) -> Option<PathBuf> {
    if called.len() >= MAX_CALLED {
        return None;
    }
    let us = env::current_exe().and_then(|path| path.canonicalize()).ok();
    let is_other = |path: &Path| path.canonicalize().ok() != us;
    let installed = if cfg!(windows) && name == "minizinc" { installed_on_windows() } else { Vec::new() };
    let mut candidates = which::which_all(name).into_iter().flatten().chain(installed);
    let fresh = candidates.find(|path| is_other(path) && !called.contains(path));
    fresh.or_else(|| called.last().filter(|last| is_other(last)).cloned())
}

/// The IDE's installer, for all users or for one, need not put MiniZinc on the PATH.
fn installed_on_windows() -> Vec<PathBuf> {
    let folder = |variable| env::var_os(variable).map(PathBuf::from);
    let for_one_user = folder("LOCALAPPDATA").map(|folder| folder.join("Programs"));
    let mut programs = Vec::new();
    for parent in [folder("ProgramFiles"), for_one_user, folder("ProgramFiles(x86)")].into_iter().flatten() {
        programs.extend(["MiniZinc", "MiniZinc IDE (bundled)"].map(|name| parent.join(name).join("minizinc.exe")));
    }
    programs.retain(|program| program.is_absolute() && program.is_file());
    programs
}
