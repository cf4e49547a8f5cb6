//! Runs a command again whenever a grammar or one of its imports changes.

use super::console::{Console, is_screen, is_standard_stream};
use super::failure::Failure;
use super::flags::GrammarFile;
use rightmost_automata::diagnostic::Diagnostics;
use rightmost_automata::source::Sources;
use rightmost_codegen::system::on_large_stack;
use rightmost_syntax::file;
use std::path::PathBuf;
use std::time::Duration;

/// Looking at a few small files is cheap, and works on every file system and with every editor.
const INTERVAL: Duration = Duration::from_millis(200);
const CLEAR_SCREEN: &str = "\x1b[2J\x1b[H";

/// Ends only when it is interrupted or its output is closed.
pub fn watch(
    grammar: &GrammarFile,
    console: &Console,
    command: impl Fn() -> Result<(), Failure> + Sync,
) -> Result<(), Failure> {
    if is_standard_stream(&grammar.path) {
        return Err(Failure::Call("`--watch` needs a file, not standard input".into()));
    }
    loop {
        // Taken first, so that a change during the run is not missed.
        let snapshot = Snapshot::of(grammar);
        if is_screen(&std::io::stdout()) {
            console.print(CLEAR_SCREEN)?;
        }
        // proc-macro2 keeps all text that it reads until its thread ends.
        match on_large_stack(&command) {
            Ok(()) | Err(Failure::Fault) => {}
            Err(Failure::Call(message)) => console.error(&message),
            Err(Failure::ClosedPipe) => return Err(Failure::ClosedPipe),
        }
        console.tell("watching for changes; Ctrl-C ends\n");
        while snapshot.is_current(grammar) {
            std::thread::sleep(INTERVAL);
        }
    }
}

/// The files of a grammar with their bytes.
#[derive(PartialEq)]
struct Snapshot {
    files: Vec<(PathBuf, Option<Vec<u8>>)>,
    /// If the grammar could not be read, an import that is still to be written may be the cause.
    is_complete: bool,
}

impl Snapshot {
    fn of(grammar: &GrammarFile) -> Self {
        on_large_stack(|| {
            let mut options = grammar.flags.options();
            let mut files = vec![(grammar.path.clone(), std::fs::read(&grammar.path).ok())];
            let Ok(main) = file::load_with(&grammar.path, &options) else {
                return Self { files, is_complete: true };
            };
            options.notation = Some(file::notation(&main, &options));
            let mut sources = Sources::new(main);
            let read =
                rightmost_lowering::specify(&mut sources, &options, &mut Diagnostics::default());
            let imports = sources.files.iter().skip(1);
            files.extend(imports.map(|file| (file.path.clone(), Some(file.bytes().into()))));
            Self { files, is_complete: read.is_ok() }
        })
    }

    fn is_current(&self, grammar: &GrammarFile) -> bool {
        self.files.iter().all(|(path, bytes)| std::fs::read(path).ok() == *bytes)
            && (self.is_complete || *self == Self::of(grammar))
    }
}
