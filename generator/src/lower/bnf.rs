//! Lowers textbook grammars.

use crate::diagnostic::{Diagnostics, Reported};
use crate::source::Sources;
use crate::specification::{Options, Specification};

pub fn specify(
    _sources: &mut Sources,
    _options: &Options,
    _diagnostics: &mut Diagnostics,
) -> Result<Specification, Reported> {
    todo!()
}
