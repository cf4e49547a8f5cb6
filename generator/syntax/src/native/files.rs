//! Finds the grammar in its first file, and follows its imports.
//!
//! Names are shared by all files, so each is read once, where it is first imported: files may
//! import each other. A file that the sources already hold is not loaded again, which lets a
//! caller try an edited copy.

use super::cursor::Cursor;
use super::declarations::Reader;
use super::rust_file::macro_body;
use super::scan::scan;
use super::syntax::{Document, Text};
use super::token::Token;
use crate::file::{self, FileError};
use rightmost_automata::diagnostic::{Diagnostic, Diagnostics, Reported};
use rightmost_automata::limits::{Limit, Limits};
use rightmost_automata::source::{FileId, Place, Sources};
use rightmost_automata::specification::{Notation, Options};
use std::path::{Path, PathBuf};

/// Reads the main file of `sources`, to which the files that it imports are added.
pub fn read(
    sources: &mut Sources,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Result<Document, Reported> {
    let tokens = scan(sources.main().text(), FileId::MAIN, &options.limits, diagnostics)?;
    if file::notation(sources.main(), options) != Notation::Rust {
        return Ok(read_tokens(&tokens, sources, options, diagnostics));
    }
    let body = macro_body(&tokens, sources.main().text(), options, diagnostics)?;
    let Some(name) = file_name(body, sources.main().text(), &options.limits) else {
        return Ok(read_tokens(body, sources, options, diagnostics));
    };
    let rust_file = std::path::absolute(&sources.main().path).unwrap_or_default();
    let package = rust_file.ancestors().find(|folder| folder.join("Cargo.toml").exists());
    let path = locate(&name.value, package, &sources.main().path);
    let mut files = Files::new(sources, options, diagnostics);
    files.load(&path, name.place, 0)?;
    Ok(files.document)
}

/// Reads tokens whose text is the main file of `sources`.
pub fn read_tokens(
    tokens: &[Token],
    sources: &mut Sources,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Document {
    let mut files = Files::new(sources, options, diagnostics);
    files.read(tokens, FileId::MAIN, 0);
    files.document
}

/// The name in `grammar!("name")`, if that is all that `tokens` are.
pub fn file_name(tokens: &[Token], text: &str, limits: &Limits) -> Option<Text> {
    let mut input = Cursor::new(tokens, text, Place::START, limits);
    let name = input.text("a file's name").ok()?;
    input.eat(",");
    input.is_empty().then_some(name)
}

/// The file of `grammar!("name")`: in the package's folder, or else beside the Rust file.
pub fn locate(name: &str, package: Option<&Path>, rust_file: &Path) -> PathBuf {
    let beside = rust_file.with_file_name("").join(name);
    let in_package = package.map(|package| package.join(name));
    in_package.filter(|path| path.exists() || !beside.exists()).unwrap_or(beside)
}

struct Files<'a> {
    sources: &'a mut Sources,
    options: &'a Options,
    diagnostics: &'a mut Diagnostics,
    document: Document,
    /// What identifies each of the sources.
    identities: Vec<PathBuf>,
    visited: Vec<FileId>,
}

impl<'a> Files<'a> {
    fn new(
        sources: &'a mut Sources,
        options: &'a Options,
        diagnostics: &'a mut Diagnostics,
    ) -> Self {
        let identities = sources.files.iter().map(|file| identity(&file.path)).collect();
        let (document, visited) = (Document::default(), vec![FileId::MAIN]);
        Self { sources, options, diagnostics, document, identities, visited }
    }

    fn read(&mut self, tokens: &[Token], file: FileId, depth: usize) {
        // Loading an import changes the sources, so the text cannot stay borrowed from them.
        let text = self.sources.files[file].text().to_string();
        let mut input = Cursor::new(tokens, &text, Place::new(file, 0..0), &self.options.limits);
        loop {
            let (document, diagnostics) = (&mut self.document, &mut *self.diagnostics);
            let mut reader = Reader { document, diagnostics, is_root: depth == 0 };
            let Some(import) = reader.until_import(&mut input) else { return };
            let path = self.sources.files[file].path.with_file_name("").join(&import.value);
            if self.load(&path, import.place, depth + 1).is_err() {
                self.document.incomplete = true;
            }
        }
    }

    /// Reads the file that the literal at `place` names.
    fn load(&mut self, path: &Path, place: Place, depth: usize) -> Result<(), Reported> {
        let limits = &self.options.limits;
        if depth > limits.get(Limit::Nesting) {
            let error = limits.exceeded(Limit::Nesting, place, "imports nest too deeply");
            return Err(self.diagnostics.fail(error));
        }
        let file = self.open(path, place).map_err(|error| self.diagnostics.fail(error))?;
        if self.visited.contains(&file) {
            return Ok(());
        }
        self.visited.push(file);
        self.document.imports.push((file, place));
        if depth == 0 {
            self.document.root = Some(file);
        }
        let tokens = scan(self.sources.files[file].text(), file, limits, self.diagnostics)?;
        self.read(&tokens, file, depth);
        Ok(())
    }

    fn open(&mut self, path: &Path, place: Place) -> Result<FileId, Diagnostic> {
        let identity = identity(path);
        if let Some((file, _)) =
            self.sources.files.ids().zip(&self.identities).find(|it| *it.1 == identity)
        {
            return Ok(file);
        }
        if Notation::of(path).is_some_and(|notation| notation != Notation::Lr) {
            return Err(Diagnostic::error(place, "only a `.lr` file can be imported")
                .help("`rightmost convert` makes one from a `.y` or `.bnf` file"));
        }
        // A pipe or a device could keep the build waiting for ever.
        if path.metadata().is_ok_and(|found| !found.is_file()) {
            return Err(Diagnostic::error(place, format!("{} is not a file", path.display())));
        }
        let options = Options { notation: Some(Notation::Lr), ..self.options.clone() };
        let file = file::load_with(path, &options).map_err(|error: FileError| error.at(place))?;
        self.identities.push(identity);
        Ok(self.sources.files.push(file))
    }
}

fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.into())
}
