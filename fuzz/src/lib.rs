//! What the targets for the three notations share.

use rightmost_generator::diagnostic::{Diagnostics, Style};
use rightmost_generator::emit::{self, Target};
use rightmost_generator::limits::Limit;
use rightmost_generator::read::file;
use rightmost_generator::source::Sources;
use rightmost_generator::specification::Options;
use rightmost_generator::{analyse, generate, specify};
use std::path::Path;

/// Takes the bytes of a file through the whole pipeline, which must give a parser or an error.
pub fn compile(name: &str, bytes: &[u8], mut options: Options) {
    // Low limits keep each run short, and are reached.
    for limit in [Limit::Expansion, Limit::States, Limit::DfaStates] {
        options.limits.set(limit, 500);
    }
    let Ok(main) = file::decode(Path::new(name), bytes.to_vec(), &options) else { return };
    let (mut sources, mut diagnostics) = (Sources::new(main), Diagnostics::default());
    let module = specify(&mut sources, &options, &mut diagnostics)
        .and_then(|specification| analyse(specification, &mut diagnostics))
        .and_then(|analysis| generate(&sources, &analysis, Target::File, &mut diagnostics));
    let report = diagnostics.render(&sources, Style::Plain);
    match module {
        Ok(module) => assert!(emit::print(&sources, module).contains("fn parse_")),
        Err(_) => assert!(report.contains("error")),
    }
}
