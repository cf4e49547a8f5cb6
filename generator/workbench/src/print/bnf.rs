//! A grammar as a `.bnf` file that reads back with the same rules, whatever its symbols are called.

use super::printable;
use crate::draft::Draft;
use rightmost_automata::diagnostic::Diagnostics;
use rightmost_automata::grammar::{Grammar, Nonterminal, Symbol, Terminal};
use rightmost_automata::source::SourceFile;
use rightmost_automata::support::{FastSet, IdVec};
use rightmost_syntax::bnf::{self, Word};
use unicode_width::UnicodeWidthStr;

/// A longer rule gets a line for each alternative.
const LINE_WIDTH: usize = 100;

/// The rules in `.bnf` notation, those of the first start first.
///
/// A name that the notation cannot hold is quoted or bracketed, and numbered if it would then be
/// taken for another. Precedence, patterns and actions have no place in that notation.
pub fn to_bnf(grammar: &Grammar) -> String {
    let grammar = Draft::of(grammar).finish();
    let spellings = Spellings::of(&grammar);
    if grammar.nonterminals[grammar.starts[0]].rules.is_empty() {
        let start = &spellings.nonterminals[grammar.starts[0]];
        return comment("The language is empty.") + &format!("{start} -> {start} {start}\n");
    }
    let mut text = String::new();
    for (nonterminal, left) in grammar.nonterminals.iter().zip(&spellings.nonterminals) {
        let rights =
            nonterminal.rules.iter().map(|&rule| spellings.spell(&grammar.rules[rule].right));
        let rights = Vec::from_iter(rights);
        let mut line = format!("{left} -> {}\n", rights.join(" | "));
        if line.width() > LINE_WIDTH {
            line = format!(
                "{left} -> {}\n",
                rights.join(&format!("\n{}  | ", " ".repeat(left.width())))
            );
        }
        text += &line;
    }
    text
}

/// One line of comment.
pub fn comment(text: &str) -> String {
    format!("# {}\n", printable(text).replace(char::REPLACEMENT_CHARACTER, "?"))
}

struct Spellings {
    terminals: IdVec<Terminal, String>,
    nonterminals: IdVec<Nonterminal, String>,
}

impl Spellings {
    fn of(grammar: &Grammar) -> Self {
        // What terminals stand for, as `a` and `'a'` are one, and how nonterminals are spelled.
        let mut texts = FastSet::default();
        let mut bare = FastSet::default();
        let terminals = IdVec::from_iter(grammar.terminals.iter().map(|terminal| {
            let word =
                words(&terminal.name, quote).find(|word| texts.insert(String::from(word.text())));
            let spelling = word.expect("some number is free").spelling;
            bare.insert(spelling.clone());
            spelling
        }));
        let nonterminals = IdVec::from_iter(grammar.nonterminals.iter().map(|nonterminal| {
            let mut words = words(&nonterminal.name, bracket);
            let word =
                words.find(|word| word.quoted.is_none() && bare.insert(word.spelling.clone()));
            word.expect("some number is free").spelling
        }));
        Self { terminals, nonterminals }
    }

    fn spell(&self, right: &[Symbol]) -> String {
        let spell = |&symbol: &Symbol| match symbol {
            Symbol::Terminal(terminal) => &*self.terminals[terminal],
            Symbol::Nonterminal(nonterminal) => &*self.nonterminals[nonterminal],
        };
        if right.is_empty() {
            "ε".into()
        } else {
            Vec::from_iter(right.iter().map(spell)).join(" ")
        }
    }
}

/// Ways to write a name, from the most faithful on, without end.
fn words(name: &str, enclose: fn(&str) -> String) -> impl Iterator<Item = Word> {
    let plain = String::from_iter(name.chars().filter(|each| each.is_alphanumeric()).take(64));
    let numbered = (2..).map(move |number| format!("{plain}_{number}"));
    [name.into(), enclose(name)].into_iter().chain(numbered).filter_map(|each| read_back(&each))
}

/// The symbol that `spelling` is read as, if it is one symbol whatever stands around it.
fn read_back(spelling: &str) -> Option<Word> {
    // The end of the line closes any quote, bracket or comment that the spelling leaves open.
    let closers = "x> '.' \".\" ‘.’ “.” */";
    let file = SourceFile::new("", format!("S -> {spelling} {closers}"));
    let productions = bnf::read(&file, false, &mut Diagnostics::default()).ok()?;
    let word = productions.into_iter().next()?.right.into_iter().next()?;
    let is_safe = word.quoted.is_some() || bnf::is_one_word(spelling);
    (is_safe && word.spelling == spelling && !spelling.contains(char::is_control)).then_some(word)
}

pub(crate) fn quote(name: &str) -> String {
    format!("'{}'", printable(&name.replace('\\', "\\\\").replace('\'', "\\'")))
}

fn bracket(name: &str) -> String {
    format!("<{}>", printable(name.trim()).replace('<', "‹").replace('>', "›").replace('|', "¦"))
}
