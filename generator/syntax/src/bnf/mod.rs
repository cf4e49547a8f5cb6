//! Reads textbook grammars.
//!
//! Text in; out come its productions in the order of the file. A left side may have several
//! symbols, so that a grammar of any Chomsky type can be read and classified.

mod scan;
mod warnings;

use rightmost_automata::diagnostic::{Diagnostic, Diagnostics, Reported};
use rightmost_automata::source::{Place, SourceFile};
pub use scan::{ARROWS, EMPTY, compact_symbol, quoted};
use scan::{Line, Token};

/// One alternative with its left side, which is never empty.
#[derive(Clone, Debug)]
pub struct Production {
    pub left: Vec<Word>,
    pub right: Vec<Word>,
    /// The right side; for an empty one its `ε`, or else the arrow or bar before it.
    pub place: Place,
}

/// A symbol where it is written.
#[derive(Clone, Debug)]
pub struct Word {
    /// With its quotes, angle brackets or primes.
    pub spelling: String,
    /// What is between its quotes. A quoted word is always a terminal.
    pub quoted: Option<String>,
    pub place: Place,
}

/// Gives at least one production. With `compact` each character is a symbol.
pub fn read(
    file: &SourceFile,
    compact: bool,
    diagnostics: &mut Diagnostics,
) -> Result<Vec<Production>, Reported> {
    let lines = scan::lines(file, compact).map_err(|error| diagnostics.fail(error))?;
    let mut productions = Vec::new();
    let mut left = None;
    for line in &lines {
        match split(line, &mut left) {
            Ok(right) => add_alternatives(left.as_deref().unwrap_or(&[]), right, &mut productions),
            Err(error) => {
                diagnostics.push(error);
                // The lines that continue a faulty one are not mistakes of their own.
                left = Some(Vec::new());
            }
        }
    }
    diagnostics.check()?;
    if productions.is_empty() {
        let error = Diagnostic::error(Place::START, "the grammar has no rules");
        return Err(diagnostics.fail(error.help("a rule looks like `S -> a S b | ε`")));
    }
    warnings::warn(file.text(), &lines, &productions, compact, diagnostics);
    Ok(productions)
}

/// Whether a `.bnf` file would read `spelling` as exactly one symbol, on either side of an arrow.
pub fn is_one_word(spelling: &str) -> bool {
    let file = SourceFile::new("", format!("{spelling} -> {spelling}"));
    let is_it = |token: &Token| matches!(token, Token::Word(word) if word.spelling == spelling);
    let lines = scan::lines(&file, false).unwrap_or_default();
    matches!(&lines[..], [line] if matches!(&line[..], [left, _, right] if is_it(left) && is_it(right)))
}

impl Production {
    /// As `A B → B A`.
    pub fn spell(&self) -> String {
        let side = |words: &[Word]| match words {
            [] => "ε".into(),
            _ => Vec::from_iter(words.iter().map(|word| &*word.spelling)).join(" "),
        };
        format!("{} → {}", side(&self.left), side(&self.right))
    }
}

impl Word {
    /// The text that it stands for, if it is a terminal: `a` and `'a'` are the same.
    pub fn text(&self) -> &str {
        self.quoted.as_deref().unwrap_or(&self.spelling)
    }
}

/// Takes the line's left side, if it has one, and gives the rest from its arrow or bar on.
fn split<'a>(line: &'a Line, left: &mut Option<Vec<Word>>) -> Result<&'a [Token], Diagnostic> {
    let first = line[0].place();
    if let Token::Bar(_) = line[0] {
        let orphan = || Diagnostic::error(first, "this alternative has no rule to continue");
        return left.as_ref().map(|_| &line[..]).ok_or_else(orphan);
    }
    let Some(arrow) = line.iter().position(|token| matches!(token, Token::Arrow(_))) else {
        let whole = first.to(line[line.len() - 1].place());
        return Err(Diagnostic::error(whole, "expected `->`, `→` or `::=` in this line")
            .help("a line that continues a rule starts with `|`, and a comment with `#` or `//`"));
    };
    let words = Vec::from_iter(line[..arrow].iter().filter_map(Token::word).cloned());
    if words.iter().all(|word| word.quoted.is_some()) {
        return Err(Diagnostic::error(first, "expected a nonterminal before the arrow"));
    }
    *left = Some(words);
    Ok(&line[arrow..])
}

fn add_alternatives(left: &[Word], tokens: &[Token], productions: &mut Vec<Production>) {
    for alternative in tokens.chunk_by(|_, next| !matches!(next, Token::Bar(_))) {
        let place = match alternative {
            [_, first, .., last] => first.place().to(last.place()),
            _ => alternative[alternative.len() - 1].place(),
        };
        let right = alternative.iter().filter_map(Token::word).cloned().collect();
        productions.push(Production { left: left.to_vec(), right, place });
    }
}
