//! The ways in which a command ends early.

use std::io;
use std::path::Path;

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
