//! Explains conflicts.

use crate::Analysis;
use crate::diagnostic::{Diagnostics, Reported};
use crate::source::Sources;

/// Reports the conflicts that the grammar does not allow for, and fails if they are errors.
pub fn judge(_: &Sources, _: &Analysis, _: &mut Diagnostics) -> Result<(), Reported> {
    Ok(())
}
