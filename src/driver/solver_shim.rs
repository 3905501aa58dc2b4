//! Stands between MiniZinc and a solver that needs paths, so that the solver is told of the user's files.
//!
//! MiniZinc writes the FlatZinc and the table of paths, and starts the solver on them at once. So it is given a link to
//! mznu as the solver. That process sends its arguments to the run's own mznu, which remaps the files among them and
//! answers with the real solver. Then it becomes that solver.

use std::ffi::OsString;
use std::io::{self, Read, Write};
use std::net::Shutdown;
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::os::unix::net::{UnixListener, UnixStream};
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, thread};

use super::failure::Failure;

const LINK: &str = "mznu-solver";
const SOCKET: &str = "socket";

pub struct Shim {
    folder: PathBuf,
    listener: UnixListener,
    solver: PathBuf,
}

impl Shim {
    /// `folder` is private to this run.
    pub fn install(folder: &Path, solver: &Path) -> io::Result<Self> {
        std::os::unix::fs::symlink(env::current_exe()?, folder.join(LINK))?;
        Ok(Self { listener: UnixListener::bind(folder.join(SOCKET))?, folder: folder.into(), solver: solver.into() })
    }

    /// They go after the user's, since before `--solver` they would choose another.
    pub fn args(&self) -> [OsString; 2] {
        ["--fzn-cmd".into(), self.folder.join(LINK).into()]
    }

    /// Does `work`, and meanwhile has `remap` rewrite each file that MiniZinc made for the solver.
    pub fn serving<T>(&self, remap: impl Fn(&Path) + Sync, work: impl FnOnce() -> T) -> T {
        thread::scope(|scope| {
            scope.spawn(|| self.answer(&remap));
            let result = work();
            // Wakes the listener if the solver never started.
            let _ = UnixStream::connect(self.folder.join(SOCKET));
            result
        })
    }

    fn answer(&self, remap: &impl Fn(&Path)) -> io::Result<()> {
        let (mut stream, _) = self.listener.accept()?;
        let mut request = Vec::new();
        stream.read_to_end(&mut request)?;
        let args = request.split(|&byte| byte == 0).map(|arg| PathBuf::from(OsString::from_vec(arg.to_vec())));
        args.filter(|arg| is_temporary_file(arg)).for_each(|file| remap(&file));
        stream.write_all(self.solver.as_os_str().as_bytes())
    }
}

/// One of MiniZinc's own, and not a file that the user passes to the solver.
fn is_temporary_file(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_bytes().starts_with(b"mznfile")) && path.is_file()
}

pub fn socket_if_started_as_shim() -> Option<PathBuf> {
    let program = PathBuf::from(env::args_os().next()?);
    program.ends_with(LINK).then(|| program.with_file_name(SOCKET))
}

/// Returns only if that fails.
pub fn become_solver(socket: &Path, args: &[OsString]) -> Failure {
    match ask_for_solver(socket, args) {
        Ok(solver) => Failure::cannot("run", &solver, &Command::new(&solver).args(args).exec()),
        Err(cause) => Failure::cannot("reach mznu at", socket, &cause),
    }
}

fn ask_for_solver(socket: &Path, args: &[OsString]) -> io::Result<PathBuf> {
    let mut stream = UnixStream::connect(socket)?;
    stream.write_all(args.join("\0".as_ref()).as_bytes())?;
    stream.shutdown(Shutdown::Write)?;
    let mut solver = Vec::new();
    stream.read_to_end(&mut solver)?;
    Ok(OsString::from_vec(solver).into())
}
