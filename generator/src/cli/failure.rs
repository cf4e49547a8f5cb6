//! The ways in which a command ends early, and their exit statuses.

use super::console::Console;
use std::io;
use std::path::Path;
use std::process::ExitCode;

#[derive(Debug)]
pub enum Failure {
    /// The grammar or the input is at fault, and the user has been told how.
    Fault,
    /// A wrong call, or a file that cannot be read or written. The message is yet to be shown.
    Call(String),
    /// Whoever was reading the output has seen enough.
    ClosedPipe,
}

impl Failure {
    pub fn unreadable(path: &Path, error: &io::Error) -> Self {
        Self::Call(format!("cannot read {}: {error}", path.display()))
    }

    /// Says what is left to say, and gives the exit status.
    pub fn conclude(self, console: &Console) -> ExitCode {
        match self {
            Self::Fault => ExitCode::from(1),
            Self::Call(message) => {
                console.error(&message);
                ExitCode::from(2)
            }
            Self::ClosedPipe => ExitCode::SUCCESS,
        }
    }
}

/// For errors in writing to standard output.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Call(format!("cannot write the output: {error}")),
        }
    }
}
