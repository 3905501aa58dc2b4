//! Runs `mznu` or the real `minizinc` in a temporary folder, with limits on time and memory.

// Each test crate uses its own share of this.
#![allow(dead_code)]

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitStatus;
use std::time::Duration;

use duct::{Expression, Handle};
use serde_json::Value;
use tempfile::TempDir;

pub const MZNU: &str = env!("CARGO_BIN_EXE_mznu");
const TIME_LIMIT: Duration = Duration::from_secs(120);

/// The first on the PATH. Without one, a test fails.
pub fn minizinc() -> PathBuf {
    which::which("minizinc").expect("these tests need MiniZinc on the PATH; scripts/test installs it")
}

/// Whether that MiniZinc is at least this release.
pub fn minizinc_is_at_least(release: [u32; 2]) -> bool {
    let version = Folder::new().minizinc(&["--version"]).stdout;
    let numbers = version.split("version ").nth(1).unwrap().split('.').take(2);
    numbers.map(|number| number.parse::<u32>().unwrap()).ge(release)
}

/// A working directory, with a temporary directory of its own beside it.
pub struct Folder {
    root: PathBuf,
    _guard: TempDir,
}

impl Folder {
    pub fn new() -> Self {
        let guard = TempDir::new().unwrap();
        let folder = Self { root: guard.path().canonicalize().unwrap(), _guard: guard };
        fs::create_dir(folder.path()).unwrap();
        fs::create_dir(folder.temporary()).unwrap();
        folder
    }

    /// Adds a file, and the folders above it.
    pub fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        self.write(name, content);
        self
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    /// Adds a shell script that can be run.
    #[cfg(unix)]
    pub fn with_script(self, name: &str, text: &str) -> Self {
        self.write(name, format!("#!/bin/sh\n{text}\n"));
        let executable = std::os::unix::fs::PermissionsExt::from_mode(0o755);
        fs::set_permissions(self.path().join(name), executable).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        String::from_utf8_lossy(&fs::read(self.path().join(name)).unwrap()).into_owned()
    }

    /// Its real path, as MiniZinc shows it.
    pub fn path(&self) -> PathBuf {
        self.root.join("work")
    }

    /// The `TMPDIR` of its commands.
    pub fn temporary(&self) -> PathBuf {
        self.root.join("tmp")
    }

    pub fn mznu(&self, words: &[&str]) -> Outcome {
        run(&self.command(MZNU, words))
    }

    pub fn minizinc(&self, words: &[&str]) -> Outcome {
        run(&self.command(minizinc(), words))
    }

    /// A command to adjust and then [`run`]. Settings that are made here cannot be overridden.
    pub fn command(&self, program: impl AsRef<Path>, words: &[impl AsRef<OsStr>]) -> Expression {
        let command = duct::cmd(program.as_ref(), words.iter().map(AsRef::as_ref));
        with_memory_cap(command).dir(self.path()).env("TMPDIR", self.temporary()).unchecked()
    }
}

#[cfg(target_os = "linux")]
fn with_memory_cap(command: Expression) -> Expression {
    use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};
    const BYTES: u64 = 4 << 30;
    let limit = getrlimit(Resource::As);
    let limit = Rlimit { current: Some(limit.current.unwrap_or(BYTES).min(BYTES)), ..limit };
    command.before_spawn(move |command| {
        // SAFETY: between fork and exec, this makes one system call.
        unsafe { std::os::unix::process::CommandExt::pre_exec(command, move || Ok(setrlimit(Resource::As, limit)?)) };
        Ok(())
    })
}

#[cfg(not(target_os = "linux"))]
fn with_memory_cap(command: Expression) -> Expression {
    command
}

#[derive(Debug, PartialEq, Eq)]
pub struct Outcome {
    pub status: ExitStatus,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    /// `None` after a signal.
    pub fn code(&self) -> Option<i32> {
        self.status.code()
    }

    /// The stdout of a run that must have gone well.
    #[track_caller]
    pub fn success(&self) -> &str {
        assert!(self.status.success(), "{}\n{}{}", self.status, self.stdout, self.stderr);
        &self.stdout
    }

    /// The stderr of a run that must have exited with 1.
    #[track_caller]
    pub fn refusal(&self) -> &str {
        assert_eq!(self.code(), Some(1), "{}{}", self.stdout, self.stderr);
        &self.stderr
    }

    /// The objects of `--json-stream`.
    #[track_caller]
    pub fn messages(&self) -> Vec<Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).expect(line)).collect()
    }
}

/// Stdin is empty and both outputs are captured, unless the command says otherwise.
pub fn run(command: &Expression) -> Outcome {
    finish(&command.stdin_null().stdout_capture().stderr_capture().start().unwrap())
}

/// Waits for a started command. Past the time limit it is stopped, and the test fails.
pub fn finish(child: &Handle) -> Outcome {
    let Some(output) = child.wait_timeout(TIME_LIMIT).unwrap() else {
        // SIGTERM lets MiniZinc stop its solver.
        #[cfg(unix)]
        let _ = duct::unix::HandleExt::send_signal(child, signal_hook::consts::SIGTERM)
            .and_then(|()| child.wait_timeout(Duration::from_secs(3)));
        let _ = child.kill();
        panic!("no answer in {TIME_LIMIT:?}");
    };
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Outcome { status: output.status, stdout: text(&output.stdout), stderr: text(&output.stderr) }
}
