//! How a process ended, so that this one can end in the same way.

use std::process::{ExitCode, ExitStatus};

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
