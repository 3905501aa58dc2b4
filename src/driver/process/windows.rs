//! The console sends Ctrl-C to MiniZinc itself. We only have to outlive it, to relay what it prints then.

use std::io;

use duct::{Expression, Handle};

use crate::driver::ending::Ending;

pub const BROKEN_PIPE: Ending = Ending::Code(1);

#[link(name = "kernel32")]
unsafe extern "system" {
    safe fn SetConsoleCtrlHandler(handler: Option<extern "system" fn(u32) -> i32>, add: i32) -> i32;
}

pub fn as_our_child(command: Expression) -> Expression {
    command
}

pub fn passing_signals_to<T>(_child: &Handle, work: impl FnOnce() -> T) -> T {
    extern "system" fn handled(_event: u32) -> i32 {
        1
    }
    SetConsoleCtrlHandler(Some(handled), 1);
    work()
}

pub fn ask_to_stop(child: &Handle) -> io::Result<()> {
    child.kill()
}

pub fn streams_are_joined() -> bool {
    false
}
