//! What the targets for the three notations share.

use rightmost_automata::diagnostic::{Diagnostics, Style};
use rightmost_automata::limits::Limit;
use rightmost_automata::source::Sources;
use rightmost_automata::specification::Options;
use rightmost_codegen::translate;
use rightmost_syntax::file;
use std::path::Path;

/// Takes the bytes of a file through the whole pipeline, which must give a parser or an error.
pub fn compile(name: &str, bytes: &[u8], mut options: Options) {
    // Low limits keep each run short, and are reached.
    for limit in [Limit::Expansion, Limit::States, Limit::DfaStates] {
        options.limits.set(limit, 500);
    }
    let Ok(main) = file::decode(Path::new(name), bytes.to_vec(), &options) else { return };
    let (mut sources, mut diagnostics) = (Sources::new(main), Diagnostics::default());
    let code = translate(&mut sources, &options, None, &mut diagnostics);
    let report = diagnostics.render(&sources, Style::Plain);
    match code {
        Ok(code) => assert!(code.contains("fn parse_")),
        Err(_) => assert!(report.contains("error")),
    }
}
