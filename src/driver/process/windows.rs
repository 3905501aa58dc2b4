//! The child shares our console, and so gets its Ctrl-C. We only have to outlive it, to relay what it prints then.

use std::io::{self, IsTerminal};

use duct::{Expression, Handle};

use crate::driver::ending::Ending;
use crate::driver::windows::interrupt;

pub const BROKEN_PIPE: Ending = Ending::Code(1);

pub fn as_our_child(command: Expression) -> Expression {
    command
}

pub fn passing_signals_to<T>(child: &Handle, work: impl FnOnce() -> T) -> T {
    child.pids().into_iter().for_each(interrupt::leave_to);
    work()
}

pub fn ask_to_stop(child: &Handle) -> io::Result<()> {
    child.kill()
}

/// A process has one console at most.
pub fn streams_are_joined() -> bool {
    io::stdout().is_terminal() && io::stderr().is_terminal()
}
