//! Runs a reader on a text, with its mistakes as one error.

use crate::{Error, ErrorKind};
use rightmost_automata::diagnostic::{Diagnostics, Reported, Style};
use rightmost_automata::source::Sources;
use rightmost_automata::specification::Options;
use rightmost_syntax::file;
use std::path::Path;

pub(crate) fn read_with<T>(
    name: &Path,
    text: &str,
    reader: impl FnOnce(&mut Sources, &Options, &mut Diagnostics) -> Result<T, Reported>,
) -> Result<T, Error> {
    let malformed = |message| Error::placeless(ErrorKind::Malformed, message);
    let mut options = Options::default();
    let main =
        file::decode(name, text.into(), &options).map_err(|error| malformed(error.to_string()))?;
    options.notation = Some(file::notation(&main, &options));
    let (mut sources, mut diagnostics) = (Sources::new(main), Diagnostics::default());
    reader(&mut sources, &options, &mut diagnostics)
        .map_err(|_| malformed(diagnostics.render(&sources, Style::Plain)))
}
