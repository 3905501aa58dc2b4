//! What Windows needs in the place of signals and `exec`, and for its console.

pub mod console;
pub mod interrupt;
pub mod job;
