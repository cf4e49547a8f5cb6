//! Takes grammars through the pipeline, unless their parsers are up to date.

use crate::configuration::cargo_out_dir;
use crate::{Configuration, files};
use rightmost_automata::diagnostic::{Diagnostics, Style};
use rightmost_automata::source::{SourceFile, Sources};
use rightmost_automata::specification::{Notation, Options};
use rightmost_automata::support::{printable, printable_lines};
use rightmost_codegen::lalrpop::Util;
use rightmost_codegen::manifest;
use rightmost_codegen::system::{is_same_file, on_large_stack, write_whole};
use rightmost_syntax::file::{self, FileError};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::{env, fmt, fs, io};

impl Configuration {
    /// Generates the parser of each `.lalrpop` file in or below the input folder.
    ///
    /// # Errors
    ///
    /// If a grammar has mistakes or conflicts, or a file cannot be read or written.
    pub fn process(&self) -> Result<(), Box<dyn std::error::Error>> {
        self.process_dir(self.in_dir.as_deref().unwrap_or(Path::new(".")))
    }

    /// As [`process`](Self::process), for the current folder.
    ///
    /// # Errors
    ///
    /// As for [`process`](Self::process).
    pub fn process_current_dir(&self) -> Result<(), Box<dyn std::error::Error>> {
        self.process_dir(std::env::current_dir()?)
    }

    /// As [`process`](Self::process), for the folder at `path`.
    ///
    /// # Errors
    ///
    /// As for [`process`](Self::process).
    pub fn process_dir<P: AsRef<Path>>(&self, path: P) -> Result<(), Box<dyn std::error::Error>> {
        Ok(Run::new(self).folder(path.as_ref())?)
    }

    /// Generates the parser of one grammar.
    ///
    /// # Errors
    ///
    /// As for [`process`](Self::process).
    pub fn process_file<P: AsRef<Path>>(&self, path: P) -> Result<(), Box<dyn std::error::Error>> {
        Ok(Run::new(self).file(path.as_ref())?)
    }
}

pub struct Run<'a> {
    configuration: &'a Configuration,
    package: Option<PathBuf>,
    util: Util,
    options: Options,
}

/// `Debug` gives the same readable report as `Display`, so that `unwrap` shows it.
pub struct Error(String);

impl<'a> Run<'a> {
    pub fn new(configuration: &'a Configuration) -> Self {
        let package = manifest::package();
        let features = configuration.features.clone().unwrap_or_else(manifest::features);
        let options = Options { notation: Some(Notation::Lalrpop), features, ..Options::default() };
        Self { configuration, util: Util::of(package.as_deref()), package, options }
    }

    pub fn folder(&self, folder: &Path) -> Result<(), Error> {
        let Some(out_dir) = self.configuration.out_dir.clone().or_else(cargo_out_dir) else {
            return Err(Error(
                "OUT_DIR is not set: call this from build.rs, or use `set_out_dir`".into(),
            ));
        };
        let grammars =
            files::grammars(folder).map_err(|error| Error::io("search", folder, &error))?;
        grammars.iter().try_for_each(|grammar| self.grammar(Some(&out_dir), Some(folder), grammar))
    }

    pub fn file(&self, grammar: &Path) -> Result<(), Error> {
        self.grammar(self.configuration.out_dir.as_deref(), None, grammar)
    }

    fn grammar(
        &self,
        out_dir: Option<&Path>,
        searched: Option<&Path>,
        grammar: &Path,
    ) -> Result<(), Error> {
        let (configuration, name) = (self.configuration, grammar.to_string_lossy());
        let parser =
            files::destination(configuration, self.util.release, out_dir, searched, grammar);
        if is_same_file(grammar, &parser) {
            return Err(Error(format!("the output would overwrite the grammar {name}")));
        }
        if configuration.tells_cargo {
            println!("cargo:rerun-if-changed={}", name.replace('\n', " "));
        }
        let source = file::load_with(grammar, &self.options).map_err(|error| match error {
            FileError::Faulty { sources, diagnostic } => {
                Error(diagnostic.render(&sources, Style::Plain))
            }
            FileError::Unreadable { .. } => Error(error.to_string()),
        })?;
        let stamp = self.stamp(&source, &parser);
        if let Some((path, text)) =
            stamp.as_ref().filter(|_| !configuration.force && parser.exists())
            && fs::read_to_string(path).is_ok_and(|earlier| earlier == *text)
        {
            return Ok(());
        }
        if !configuration.is_quiet {
            println!("processing file `{}`", printable(&name));
        }
        let code = on_large_stack(|| self.translate(source.clone()))?;
        write(&parser, &code).map_err(|error| Error::io("write", &parser, &error))?;
        stamp.map_or(Ok(()), |(path, text)| {
            fs::write(&path, text).map_err(|it| Error::io("write", &path, &it))
        })
    }

    /// The warnings go where Cargo shows them only with `-vv`: LALRPOP has none.
    fn translate(&self, source: SourceFile) -> Result<String, Error> {
        let (mut sources, mut diagnostics) = (Sources::new(source), Diagnostics::default());
        let code = rightmost_codegen::translate(
            &mut sources,
            &self.options,
            self.package.as_deref(),
            &mut diagnostics,
        );
        let is_colored = self.configuration.colors.unwrap_or_else(|| io::stderr().is_terminal());
        if code.is_err() || !self.configuration.is_quiet {
            eprint!(
                "{}",
                diagnostics
                    .render(&sources, if is_colored { Style::Colored } else { Style::Plain })
            );
        }
        let name = sources.main().path.display();
        code.map_err(|_| {
            Error(format!("cannot generate a parser from {name}: the report is above"))
        })
    }

    /// A file beside a parser in `OUT_DIR`, with a hash of all that the parser depends on. Without
    /// a word to Cargo, the script runs again at each change to the package.
    fn stamp(&self, source: &SourceFile, parser: &Path) -> Option<(PathBuf, String)> {
        cargo_out_dir().filter(|folder| parser.starts_with(folder))?;
        let script = env::current_exe().and_then(fs::metadata).and_then(|it| it.modified()).ok()?;
        let mut hasher = DefaultHasher::new();
        let Util { release, has_lexer } = self.util;
        (&source.path, source.text(), script, &self.options.features, release.0, has_lexer)
            .hash(&mut hasher);
        Some((parser.with_extension("stamp"), hasher.finish().to_string()))
    }
}

fn write(parser: &Path, code: &str) -> io::Result<()> {
    // LALRPOP 0.19 made its output read-only.
    if fs::read(parser).is_ok_and(|bytes| bytes.starts_with(b"// auto-generated: \"lalrpop")) {
        fs::remove_file(parser)?;
    }
    parser.parent().map_or(Ok(()), fs::create_dir_all)?;
    write_whole(parser, code)
}

impl Error {
    fn io(verb: &str, path: &Path, cause: &io::Error) -> Self {
        Self(format!("cannot {verb} {}: {cause}", path.display()))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&printable_lines(&self.0))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl std::error::Error for Error {}
