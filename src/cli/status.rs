//! The exit status, which means the same for every command.

use std::process::ExitCode;

/// How a run ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Success,
    /// A goal or a test failed.
    No,
    /// An error was reported.
    Error,
    /// The program called `halt/1`, or another rule has fixed the number.
    Halted(i32),
}

impl Status {
    pub fn code(self) -> i32 {
        match self {
            Self::Success => 0,
            Self::No => 1,
            Self::Error => 2,
            Self::Halted(status) => status,
        }
    }
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status.code() as u8)
    }
}
