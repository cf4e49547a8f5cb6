//! Finds the grammar in its first file, and follows its imports.
//!
//! Names are shared by all files, so each is read once, where it is first imported: files may
//! import each other. A file that the sources already hold is not loaded again, which lets a
//! caller try an edited copy.

use super::cursor::file_name;
use super::declarations;
use super::rust_file::{self, macro_body};
use super::scan::{Scanned, scan};
use super::syntax::{Attributes, Document, Name, Rust};
use super::token::Token;
use super::tree::{Declaration, Part, Setting, Tree};
use crate::file::{self, FileError};
use rightmost_automata::diagnostic::{Diagnostic, Diagnostics, Reported};
use rightmost_automata::limits::Limit;
use rightmost_automata::source::{Entry, FileId, FileSystem, Place, SourceFile, Sources};
use rightmost_automata::specification::{Notation, Options};
use std::path::{Path, PathBuf};

/// The tree of a `.lr` file, or that of each `grammar!` which holds a grammar in a Rust file.
///
/// This reports only mistakes of syntax, and opens no import.
pub fn trees(
    (id, file): (FileId, &SourceFile),
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Vec<Tree> {
    let (text, limits) = (file.text(), &options.limits);
    let Scanned { lexemes, tokens, balance } = scan(text, id, limits, diagnostics);
    // What is wrong with guessed tokens need not be wrong with the text.
    let diagnostics = if balance.is_ok() { diagnostics } else { &mut Diagnostics::default() };
    let mut tree = |tokens| {
        let tree = declarations::read(tokens, (id, text), Part::Root, limits, diagnostics);
        Tree { lexemes: lexemes.clone(), ..tree }
    };
    if file::notation(file, options) != Notation::Rust {
        return vec![tree(&tokens)];
    }
    let mut trees = Vec::new();
    for call in rust_file::calls(&tokens) {
        if file_name(call.body, text, limits).is_none() {
            trees.push(tree(call.body));
        }
    }
    trees
}

/// Reads the main file of `sources`, to which the files that it imports are added.
pub fn read(
    sources: &mut Sources,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Result<Document, Reported> {
    let Scanned { tokens, balance, .. } =
        scan(sources.main().text(), FileId::MAIN, &options.limits, diagnostics);
    balance?;
    if file::notation(sources.main(), options) != Notation::Rust {
        return Ok(read_tokens(&tokens, sources, options, diagnostics));
    }
    let body = macro_body(&tokens, sources.main().text(), options, diagnostics)?;
    let Some(name) = file_name(body, sources.main().text(), &options.limits) else {
        return Ok(read_tokens(body, sources, options, diagnostics));
    };
    let rust_file = std::path::absolute(&sources.main().path).unwrap_or_default();
    let system = file::system(sources);
    let is_package = |folder: &&Path| system.entry(&folder.join("Cargo.toml")) != Entry::Nothing;
    let package = rust_file.ancestors().find(is_package);
    let path = locate(&name.value, package, &sources.main().path, system);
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

/// The file of `grammar!("name")`: in the package's folder, or else beside the Rust file.
pub fn locate(
    name: &str,
    package: Option<&Path>,
    rust_file: &Path,
    system: &dyn FileSystem,
) -> PathBuf {
    let beside = rust_file.with_file_name("").join(name);
    let in_package = package.map(|package| package.join(name));
    let exists = |path: &Path| system.entry(path) != Entry::Nothing;
    in_package.filter(|path| exists(path) || !exists(&beside)).unwrap_or(beside)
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
        let system = file::system(sources);
        let identities = sources.files.iter().map(|file| system.identity(&file.path)).collect();
        let (document, visited) = (Document::default(), vec![FileId::MAIN]);
        Self { sources, options, diagnostics, document, identities, visited }
    }

    fn read(&mut self, tokens: &[Token], file: FileId, depth: usize) {
        let (text, limits) = (self.sources.files[file].text(), &self.options.limits);
        let part = if depth == 0 { Part::Root } else { Part::Import };
        let tree = declarations::read(tokens, (file, text), part, limits, self.diagnostics);
        if part == Part::Root {
            self.document.attributes = tree.attributes;
        }
        self.document.unreadable.extend(tree.unreadable);
        self.document.incomplete |= tree.incomplete;
        for declaration in tree.declarations {
            self.add(declaration, file, depth);
        }
    }

    /// The declarations of an imported file come in the place of the `import`.
    fn add(&mut self, declaration: Declaration, file: FileId, depth: usize) {
        let (document, options) = (&mut self.document, self.options);
        let mut stays = |attributes: &Attributes| {
            let mut is_on = |name: &str| {
                document.features.push(name.into());
                options.has_feature(name)
            };
            attributes.features.iter().filter(|each| !each.hold(&mut is_on)).count() == 0
        };
        match declaration {
            Declaration::Token(token) if !stays(&token.attributes) => {}
            Declaration::Rule(rule) if !stays(&rule.attributes) => {}
            Declaration::Message(_, attributes) if !stays(&attributes) => {}
            Declaration::Header(header) => document.header = Some(*header),
            Declaration::Item(item) => document.items.push(item),
            Declaration::Setting(setting, name, value) => self.set(setting, &name, value),
            Declaration::Mode(mode) => document.modes.push(mode),
            Declaration::Token(token) => document.tokens.push(*token),
            Declaration::Precedence(line) => document.precedence_lines.push(line),
            Declaration::Rule(mut rule) => {
                rule.alternatives.retain(|alternative| stays(&alternative.attributes));
                document.rules.push(*rule);
            }
            Declaration::Label(label) => document.labels.push(label),
            Declaration::Message(message, _) => document.messages.push(*message),
            Declaration::Import(name) => {
                let path = self.sources.files[file].path.with_file_name("").join(&name.value);
                self.document.incomplete |= self.load(&path, name.place, depth + 1).is_err();
            }
        }
    }

    fn set(&mut self, setting: Setting, name: &Name, value: Rust) {
        let slot = match setting {
            Setting::Error => &mut self.document.error_type,
            Setting::Token => &mut self.document.token_type,
            Setting::Input => &mut self.document.input_type,
        };
        let Some(first) = slot else { return *slot = Some(value) };
        let error = Diagnostic::error(name.place, format!("`type {}` is given twice", name.text));
        self.diagnostics.push(error.also(first.place, "first here"));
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
        let Scanned { tokens, balance, .. } =
            scan(self.sources.files[file].text(), file, limits, self.diagnostics);
        balance?;
        self.read(&tokens, file, depth);
        Ok(())
    }

    fn open(&mut self, path: &Path, place: Place) -> Result<FileId, Diagnostic> {
        let system = file::system(self.sources);
        let identity = system.identity(path);
        if let Some((file, _)) =
            self.sources.files.ids().zip(&self.identities).find(|it| *it.1 == identity)
        {
            return Ok(file);
        }
        if Notation::of(path).is_some_and(|notation| notation != Notation::Native) {
            return Err(Diagnostic::error(place, "only a `.lr` file can be imported")
                .help("`rightmost convert` makes one from a `.y` or `.bnf` file"));
        }
        // A pipe or a device could keep the build waiting for ever.
        if system.entry(path) == Entry::Other {
            return Err(Diagnostic::error(place, format!("{} is not a file", path.display())));
        }
        let options = Options { notation: Some(Notation::Native), ..self.options.clone() };
        let file =
            file::load_in(system, path, &options).map_err(|error: FileError| error.at(place))?;
        self.identities.push(identity);
        Ok(self.sources.files.push(file))
    }
}
