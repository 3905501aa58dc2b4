//! Signals for the child. Each reaches it exactly once: a second SIGINT can cost MiniZinc its best solution.
//!
//! A terminal signals a whole process group, and other programs signal mznu alone; nothing tells the two apart. So the
//! child has a session of its own, where only we reach it. Unlike a mere group, that still lets it read the terminal.

use std::fs::File;
use std::os::fd::{AsFd, BorrowedFd};
use std::os::unix::fs::MetadataExt;
use std::os::unix::process::CommandExt;
use std::{io, thread};

use duct::{Expression, Handle};
use rustix::process::{Pid, Signal, kill_process_group, setsid};
use signal_hook::consts::{SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM, SIGTSTP};
use signal_hook::iterator::Signals;

use crate::driver::ending::Ending;

pub const BROKEN_PIPE: Ending = Ending::Signal(SIGPIPE);

pub fn as_our_child(command: Expression) -> Expression {
    command.before_spawn(|command| {
        // SAFETY: between fork and exec, this only makes system calls. It neither allocates nor takes a lock.
        unsafe { command.pre_exec(detach) };
        Ok(())
    })
}

fn detach() -> io::Result<()> {
    setsid()?;
    // SIGKILL cannot be passed on, but Linux can tell the child that we are gone.
    #[cfg(target_os = "linux")]
    let _ = rustix::process::set_parent_process_death_signal(Some(Signal::TERM));
    Ok(())
}

/// The handlers come after the child has started, so that it inherits what we were told to ignore, as by `nohup`.
pub fn passing_signals_to<T>(child: &Handle, work: impl FnOnce() -> T) -> T {
    let Ok(mut signals) = Signals::new([SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGTSTP]) else { return work() };
    let listener = signals.handle();
    thread::scope(|scope| {
        scope.spawn(|| signals.forever().for_each(|signal| pass_on(signal, child)));
        let result = work();
        listener.close();
        result
    })
}

fn pass_on(signal: i32, child: &Handle) {
    if signal == SIGTSTP {
        // Ctrl-Z. The second line returns when the shell lets us go on.
        let _ = send(Signal::STOP, child);
        let _ = signal_hook::low_level::emulate_default_handler(SIGTSTP);
        let _ = send(Signal::CONT, child);
    } else if let Some(signal) = Signal::from_named_raw(signal) {
        let _ = send(signal, child);
    }
}

/// To the child's whole group, since `minizinc` may be a script that starts the real one.
fn send(signal: Signal, child: &Handle) -> io::Result<()> {
    let group = child.pids().first().and_then(|&pid| Pid::from_raw(pid.try_into().ok()?));
    Ok(kill_process_group(group.ok_or(io::ErrorKind::NotFound)?, signal)?)
}

pub fn ask_to_stop(child: &Handle) -> io::Result<()> {
    send(Signal::TERM, child)
}

pub fn streams_are_joined() -> bool {
    let stdout = identity(io::stdout().as_fd());
    stdout.is_some() && stdout == identity(io::stderr().as_fd())
}

fn identity(stream: BorrowedFd) -> Option<(u64, u64)> {
    let metadata = File::from(stream.try_clone_to_owned().ok()?).metadata().ok()?;
    Some((metadata.dev(), metadata.ino()))
}
