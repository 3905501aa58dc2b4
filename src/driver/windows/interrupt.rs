//! Ctrl-C and the IDE's Stop. Each reaches MiniZinc once, and mznu stays to relay the best solution.
//!
//! The console sends Ctrl-C to MiniZinc itself. For Stop, the IDE writes to a pipe that is named after the process
//! that it started. That is mznu, which writes to MiniZinc's pipe in turn. Until MiniZinc runs, either one ends mznu.

use std::ffi::CString;
use std::fs::File;
use std::io::{self, Read, Write};
use std::os::windows::io::{AsRawHandle, FromRawHandle};
use std::sync::OnceLock;
use std::time::Duration;
use std::{process, ptr, thread};

use windows_sys::Win32::Foundation::{CONTROL_C_EXIT, INVALID_HANDLE_VALUE, TRUE};
use windows_sys::Win32::Storage::FileSystem::PIPE_ACCESS_INBOUND;
use windows_sys::Win32::System::Console::{CTRL_C_EVENT, GenerateConsoleCtrlEvent, SetConsoleCtrlHandler};
use windows_sys::Win32::System::Pipes::{
    ConnectNamedPipe, CreateNamedPipeA, PIPE_REJECT_REMOTE_CLIENTS, PIPE_TYPE_MESSAGE,
};
use windows_sys::core::BOOL;

/// The process id of the MiniZinc that does the user's run. A console's handler takes no argument to hold it.
static MINIZINC: OnceLock<u32> = OnceLock::new();

/// A MiniZinc that has just started gets two seconds to open its pipe.
const TRIES: u32 = 100;
const PAUSE: Duration = Duration::from_millis(20);

pub fn listen() {
    extern "system" fn is_left_to_minizinc(_event: u32) -> BOOL {
        MINIZINC.get().is_some().into()
    }
    // SAFETY: the handler is a function that lives as long as the process.
    unsafe { SetConsoleCtrlHandler(Some(is_left_to_minizinc), TRUE) };
    let Some(pipe) = create_pipe() else { return };
    thread::spawn(move || {
        wait_for_stop(&pipe);
        match MINIZINC.get() {
            Some(&minizinc) => stop(minizinc),
            None => process::exit(CONTROL_C_EXIT),
        }
    });
}

pub fn leave_to(minizinc: u32) {
    let _ = MINIZINC.set(minizinc);
}

fn pipe_name(process: u32) -> String {
    format!(r"\\.\pipe\minizinc-{process}")
}

/// Like MiniZinc's, it takes one client.
fn create_pipe() -> Option<File> {
    let name = CString::new(pipe_name(process::id())).ok()?;
    let mode = PIPE_TYPE_MESSAGE | PIPE_REJECT_REMOTE_CLIENTS;
    // SAFETY: the name ends in a zero, and nothing else owns the new handle.
    unsafe {
        let pipe = CreateNamedPipeA(name.as_ptr().cast(), PIPE_ACCESS_INBOUND, mode, 1, 0, 0, 0, ptr::null());
        (pipe != INVALID_HANDLE_VALUE).then(|| File::from_raw_handle(pipe))
    }
}

/// A client writes an empty message or none, and may have left before we look. So neither result matters.
fn wait_for_stop(mut pipe: &File) {
    // SAFETY: the handle is open, and not for overlapped use.
    unsafe { ConnectNamedPipe(pipe.as_raw_handle(), ptr::null_mut()) };
    let _ = pipe.read(&mut [0]);
}

fn stop(minizinc: u32) {
    for _ in 0..TRIES {
        match File::options().write(true).open(pipe_name(minizinc)) {
            Ok(mut pipe) => return drop(pipe.write(&[])),
            Err(cause) if cause.kind() == io::ErrorKind::NotFound => thread::sleep(PAUSE),
            // It is taken, so MiniZinc has been told already.
            Err(_) => return,
        }
    }
    // A script that starts the real one has no pipe. This is what MiniZinc does when it is told to stop.
    // SAFETY: it takes no pointer.
    unsafe { GenerateConsoleCtrlEvent(CTRL_C_EVENT, 0) };
}
