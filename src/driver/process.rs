//! Runs MiniZinc as a child: relays its output as it comes, passes signals on, and ends as it ended.

use std::io::{self, PipeReader, Read, Write};
use std::process::{ExitCode, ExitStatus};
use std::thread;
use std::time::Duration;

use duct::Handle;

use super::handover::Handover;
use super::minizinc::MiniZinc;
use super::restore::{Restorer, StandIns};
use super::{Failure, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Code(u8),
    #[cfg(unix)]
    Signal(i32),
}

impl From<ExitStatus> for Ending {
    fn from(status: ExitStatus) -> Self {
        #[cfg(unix)]
        if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&status) {
            return Self::Signal(signal);
        }
        Self::Code(status.code().and_then(|code| code.try_into().ok()).unwrap_or(1))
    }
}

impl Ending {
    /// Ends this process in the same way. Destructors may not run after this.
    pub fn follow(self) -> ExitCode {
        match self {
            Self::Code(code) => code.into(),
            #[cfg(unix)]
            Self::Signal(signal) => {
                let _ = signal_hook::low_level::emulate_default_handler(signal);
                ExitCode::from(128 | signal as u8)
            }
        }
    }
}

type Sink<'a> = &'a mut (dyn Write + Send);

pub fn run(minizinc: &MiniZinc, handover: &Handover, stdout: Sink, stderr: Sink) -> Result<Ending> {
    let cannot_run = |cause| Failure::cannot("run", &minizinc.path, &cause);
    let (child, from_stdout, from_stderr) = start(minizinc, handover).map_err(cannot_run)?;
    let relay = |from, to| relay(from, to, &handover.stand_ins, &child);
    let (status, is_read) = system::passing_signals_to(&child, || {
        thread::scope(|scope| {
            let errors = from_stderr.map(|from| scope.spawn(move || relay(from, stderr)));
            let is_read = relay(from_stdout, stdout) & errors.is_none_or(|errors| errors.join().unwrap_or(false));
            (child.wait().map(|output| output.status), is_read)
        })
    });
    Ok(if is_read { status.map_err(cannot_run)?.into() } else { system::BROKEN_PIPE })
}

/// Where our two streams lead to one place, MiniZinc's share one pipe, which keeps their order.
fn start(minizinc: &MiniZinc, handover: &Handover) -> io::Result<(Handle, PipeReader, Option<PipeReader>)> {
    let mut command = system::ending_with_us(minizinc.command(&handover.words));
    if let Some(bytes) = &handover.stdin {
        command = command.stdin_bytes(bytes.clone());
    }
    let (from_stdout, stdout) = io::pipe()?;
    let (from_stderr, stderr) = if system::streams_are_joined() {
        (None, stdout.try_clone()?)
    } else {
        io::pipe().map(|(from, to)| (Some(from), to))?
    };
    Ok((command.stdout_file(stdout).stderr_file(stderr).start()?, from_stdout, from_stderr))
}

/// Gives whether our reader stayed to the end.
fn relay(mut from: PipeReader, to: Sink, stand_ins: &StandIns, child: &Handle) -> bool {
    // Like MiniZinc, we go on after any other failure to write.
    let mut deliver = |bytes: Vec<u8>| {
        !to.write_all(&bytes).and_then(|()| to.flush()).is_err_and(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
    };
    let mut restorer = Restorer::new(stand_ins);
    let mut chunk = vec![0; 1 << 16];
    loop {
        match from.read(&mut chunk) {
            Ok(size @ 1..) if deliver(restorer.feed(&chunk[..size])) => {}
            Ok(1..) => break,
            Err(cause) if cause.kind() == io::ErrorKind::Interrupted => {}
            Ok(0) | Err(_) => return deliver(restorer.finish()),
        }
    }
    stop(child, from);
    false
}

/// Closing its pipe would kill MiniZinc before it could stop its solver and remove its files.
fn stop(child: &Handle, mut output: PipeReader) {
    thread::spawn(move || io::copy(&mut output, &mut io::sink()));
    // MiniZinc can miss a signal that comes while it prints.
    while system::ask_to_stop(child).is_ok() && matches!(child.wait_timeout(Duration::from_millis(500)), Ok(None)) {}
}

#[cfg(unix)]
mod system {
    use std::fs::File;
    use std::os::fd::{AsFd, BorrowedFd};
    use std::os::unix::fs::MetadataExt;
    use std::{io, thread};

    use duct::unix::HandleExt;
    use duct::{Expression, Handle};
    use signal_hook::consts::{SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM};
    use signal_hook::iterator::Signals;

    pub const BROKEN_PIPE: super::Ending = super::Ending::Signal(SIGPIPE);

    /// The handlers come after the child has started, so that it inherits what we were told to ignore, as by `nohup`.
    pub fn passing_signals_to<T>(child: &Handle, work: impl FnOnce() -> T) -> T {
        let Ok(mut signals) = Signals::new([SIGINT, SIGTERM, SIGHUP, SIGQUIT]) else { return work() };
        let listener = signals.handle();
        thread::scope(|scope| {
            scope.spawn(|| signals.forever().for_each(|signal| _ = child.send_signal(signal)));
            let result = work();
            listener.close();
            result
        })
    }

    pub fn ask_to_stop(child: &Handle) -> io::Result<()> {
        child.send_signal(SIGTERM)
    }

    /// SIGKILL cannot be passed on, but Linux can tell the child that we are gone.
    pub fn ending_with_us(command: Expression) -> Expression {
        #[cfg(target_os = "linux")]
        let command = command.before_spawn(|command| {
            use rustix::process::{Signal, set_parent_process_death_signal};
            let ask = || set_parent_process_death_signal(Some(Signal::TERM)).or(Ok(()));
            // SAFETY: between fork and exec, this makes one system call. It neither allocates nor takes a lock.
            unsafe { std::os::unix::process::CommandExt::pre_exec(command, ask) };
            Ok(())
        });
        command
    }

    pub fn streams_are_joined() -> bool {
        let identity = |stream: BorrowedFd| {
            let metadata = File::from(stream.try_clone_to_owned().ok()?).metadata().ok()?;
            Some((metadata.dev(), metadata.ino()))
        };
        identity(io::stdout().as_fd()).is_some_and(|stdout| Some(stdout) == identity(io::stderr().as_fd()))
    }
}

/// The console sends Ctrl-C to MiniZinc itself.
#[cfg(not(unix))]
mod system {
    use duct::{Expression, Handle};

    pub const BROKEN_PIPE: super::Ending = super::Ending::Code(1);

    pub fn passing_signals_to<T>(_child: &Handle, work: impl FnOnce() -> T) -> T {
        work()
    }

    pub fn ask_to_stop(child: &Handle) -> std::io::Result<()> {
        child.kill()
    }

    pub fn ending_with_us(command: Expression) -> Expression {
        command
    }

    pub fn streams_are_joined() -> bool {
        false
    }
}
