//! Decides whose rules a yacc file is read by, and in which language its code is.

use super::language::Language;
use super::scan::{self, Kind};
use super::syntax::{Dialect, File, Skipped};
use super::{Parsed, Parser};
use rightmost_automata::diagnostic::{Diagnostic, Diagnostics, Reported};
use rightmost_automata::source::{Place, SourceFile};

/// What a file shows of the tool that it was written for.
#[derive(Clone, Copy, Default)]
pub struct Signs {
    /// A directive or a rule's type that only grmtools knows.
    pub grmtools: bool,
    /// A directive or code that grmtools refuses.
    pub bison: bool,
    /// The first token that only grmtools takes, such as `'INT'`. It may be a slip.
    pub token: Option<Place>,
}

struct Attempt<'a> {
    file: Parsed<File<'a>>,
    signs: Signs,
    warnings: Vec<Diagnostic>,
}

pub fn read<'a>(
    source: &'a SourceFile,
    diagnostics: &mut Diagnostics,
) -> Result<File<'a>, Reported> {
    let Attempt { file, signs, warnings } = choose(source);
    warnings.into_iter().for_each(|warning| diagnostics.push(warning));
    let file = file.map_err(|error| diagnostics.fail(error))?;
    if let Some(place) = signs.token.filter(|_| !signs.grmtools) {
        diagnostics.push(odd_token(&source.text()[place.range()], place, file.dialect));
    }
    Ok(File { ignores_quotes: signs.grmtools || signs.token.is_some(), ..file })
}

fn choose(source: &SourceFile) -> Attempt<'_> {
    let bison = best(source, Dialect::Bison, &Language::candidates(source.text()));
    if bison.file.is_ok() && !bison.signs.suggest_grmtools() {
        return bison;
    }
    let grmtools = best(source, Dialect::Grmtools, &[Language::Rust, Language::Braces]);
    let is_better = match grmtools.file {
        Ok(_) => grmtools.signs.suggest_grmtools(),
        Err(_) => bison.file.is_err() && grmtools.signs.grmtools,
    };
    if is_better { grmtools } else { bison }
}

/// With the first of `languages` in which the file can be read, or else with the first of all.
fn best<'a>(source: &'a SourceFile, dialect: Dialect, languages: &[Language]) -> Attempt<'a> {
    let first = attempt(source, dialect, languages[0]);
    if first.file.is_ok() {
        return first;
    }
    let mut others = languages[1..].iter().map(|&language| attempt(source, dialect, language));
    others.find(|other| other.file.is_ok()).unwrap_or(first)
}

fn attempt(source: &SourceFile, dialect: Dialect, language: Language) -> Attempt<'_> {
    let tokens = match scan::tokens(source.text(), dialect, language) {
        Ok(tokens) => tokens,
        Err(error) => {
            return Attempt { file: Err(error), signs: Signs::default(), warnings: Vec::new() };
        }
    };
    let bison = tokens
        .iter()
        .any(|token| matches!(token.kind, Kind::Prologue | Kind::Tag | Kind::Reference));
    let file = File {
        declarations: Vec::new(),
        alternatives: Vec::new(),
        separator: Place::START,
        epilogue: Place::START,
        dialect,
        ignores_quotes: false,
        skipped: Skipped::default(),
    };
    let (signs, warnings) = (Signs { bison, ..Signs::default() }, Vec::new());
    let mut parser = Parser { source, tokens, next: 0, in_rules: false, file, signs, warnings };
    let file = parser.sections().map(|()| parser.file);
    Attempt { file, signs: parser.signs, warnings: parser.warnings }
}

impl Signs {
    fn suggest_grmtools(self) -> bool {
        self.grmtools || self.token.is_some() && !self.bison
    }
}

fn odd_token(spelling: &str, place: Place, dialect: Dialect) -> Diagnostic {
    let for_bison = format!("for Bison, write `{:?}`", &spelling[1..spelling.len() - 1]);
    match dialect {
        Dialect::Grmtools => Diagnostic::warning(
            place,
            format!("because of `{spelling}`, the file is read by grmtools' rules"),
        )
        .note("its tables are LR(1), and its tokens have no aliases and no escapes")
        .help(format!("{for_bison}; for grmtools, start the file with a `%grmtools{{…}}` section")),
        Dialect::Bison => Diagnostic::warning(
            place,
            format!("Bison refuses `{spelling}`, so quotes are read by grmtools' rules"),
        )
        .note("`'x'`, `\"x\"` and `x` are one token in this file")
        .help(for_bison),
    }
}
