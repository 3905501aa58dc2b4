//! How a process ended, so that this one can end in the same way.

use std::process::{ExitCode, ExitStatus};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Code(u8),
    #[cfg(unix)]
    Signal(i32),
    /// A code of more than a byte, as after Ctrl-C or a crash.
    #[cfg(windows)]
    Status(i32),
}

impl From<ExitStatus> for Ending {
    fn from(status: ExitStatus) -> Self {
        #[cfg(unix)]
        if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&status) {
            return Self::Signal(signal);
        }
        #[cfg(windows)]
        if let Some(code) = status.code().filter(|&code| u8::try_from(code).is_err()) {
            return Self::Status(code);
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
            #[cfg(windows)]
            Self::Status(code) => std::process::exit(code),
        }
    }
}
