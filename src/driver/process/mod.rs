//! Runs MiniZinc as a child: relays its output as it comes, passes signals on, and gives how it ended.

#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(not(unix), path = "windows.rs")]
mod system;

use std::ffi::OsString;
use std::io::{self, PipeReader, Read, Write};
use std::thread;
use std::time::Duration;

use duct::{Expression, Handle};

use super::ending::Ending;
use super::failure::{Failure, Result};
use super::handover::Handover;
use super::minizinc::MiniZinc;
use crate::source_map::{Kind, Remapper};

type Sink<'a> = &'a mut (dyn Write + Send);

pub fn run(
    minizinc: &MiniZinc,
    args: &[OsString],
    handover: &Handover,
    stdout_kind: Kind,
    stdout: Sink,
    stderr: Sink,
) -> Result<Ending> {
    let cannot_run = |cause| Failure::cannot("run", &minizinc.path, &cause);
    let mut command = system::as_our_child(minizinc.command(args));
    if let Some(bytes) = &handover.stdin {
        command = command.stdin_bytes(bytes.clone());
    }
    let (child, from_stdout, from_stderr) = start(command).map_err(cannot_run)?;
    let relay = |from, to, kind| relay(from, to, Remapper::new(&handover.stand_ins, kind), &child);
    let (status, readers_stayed) = system::passing_signals_to(&child, || {
        thread::scope(|scope| {
            let stderr_relay = from_stderr.map(|from| scope.spawn(move || relay(from, stderr, Kind::Messages)));
            let stdout_was_read = relay(from_stdout, stdout, stdout_kind);
            let stderr_was_read = stderr_relay.is_none_or(|relay| relay.join().unwrap_or(false));
            (child.wait().map(|output| output.status), stdout_was_read && stderr_was_read)
        })
    });
    Ok(if readers_stayed { status.map_err(cannot_run)?.into() } else { system::BROKEN_PIPE })
}

/// Where our two streams lead to one place, MiniZinc's share one pipe, which keeps their order.
fn start(command: Expression) -> io::Result<(Handle, PipeReader, Option<PipeReader>)> {
    let (from_stdout, stdout) = io::pipe()?;
    let (from_stderr, stderr) = if system::streams_are_joined() {
        (None, stdout.try_clone()?)
    } else {
        io::pipe().map(|(from, to)| (Some(from), to))?
    };
    Ok((command.stdout_file(stdout).stderr_file(stderr).start()?, from_stdout, from_stderr))
}

/// Gives whether our reader stayed to the end.
fn relay(mut from: PipeReader, to: Sink, mut remapper: Remapper, child: &Handle) -> bool {
    let mut chunk = vec![0; 1 << 16];
    loop {
        let size = match from.read(&mut chunk) {
            Err(cause) if cause.kind() == io::ErrorKind::Interrupted => continue,
            Ok(0) | Err(_) => return deliver(&remapper.finish(), to),
            Ok(size) => size,
        };
        if !deliver(&remapper.feed(&chunk[..size]), to) {
            stop(child, from);
            return false;
        }
    }
}

/// Gives whether the reader is still there. Like MiniZinc, we go on after any other failure to write.
fn deliver(bytes: &[u8], to: Sink) -> bool {
    let written = to.write_all(bytes).and_then(|()| to.flush());
    !written.is_err_and(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
}

/// Closing its pipe would kill MiniZinc before it could stop its solver and remove its files.
fn stop(child: &Handle, mut output: PipeReader) {
    thread::spawn(move || io::copy(&mut output, &mut io::sink()));
    // MiniZinc can miss a signal that comes while it prints.
    while system::ask_to_stop(child).is_ok() {
        let is_running = matches!(child.wait_timeout(Duration::from_millis(500)), Ok(None));
        if !is_running {
            break;
        }
    }
}
