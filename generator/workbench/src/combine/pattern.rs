//! Regular expressions whose letters are a grammar's terminals.
//!
//! Each terminal is given a character, and the expression is rewritten in those for regex-syntax.

use super::dfa::Dfa;
use crate::spellings::Spellings;
use crate::{Budget, Error, ErrorKind};
use regex_syntax::hir::Hir;
use rightmost_automata::grammar::{Grammar, Terminal};
use rightmost_automata::support::{FastSet, Id, IdVec};
use std::ops::Range;

/// Where the characters of terminals with longer names start: a private plane.
const FIRST_PRIVATE: u32 = 0xF_0000;

/// A regular expression over the terminals of a grammar, which a whole sentence must match.
pub struct Pattern {
    pub(super) dfa: Dfa,
    unknown: Vec<String>,
}

impl Pattern {
    /// Reads terminals, by longest match, among `| * + ? {m,n} ( ) . [ ] [^ ]`, `ε` and `∅`.
    ///
    /// Spaces only separate. A terminal that looks like an operator is written `'+'` or `\+`.
    ///
    /// # Errors
    ///
    /// The expression is malformed, or its automaton is too large for the budget.
    pub fn new(grammar: &Grammar, text: &str, budget: Budget) -> Result<Self, Error> {
        let Expression { tree, letters, mut unknown } = Expression::read(grammar, text)?;
        unknown.dedup_by(|next, word| {
            let goes_on = word.end == next.start;
            word.end = if goes_on { next.end } else { word.end };
            goes_on
        });
        let unknown = unknown.into_iter().map(|word| text[word].into()).collect();
        let mut meter = budget.meter("the regular expression's automaton");
        Ok(Self { dfa: Dfa::of(&tree, &letters, &mut meter)?, unknown })
    }

    /// The words in the expression that are no terminals, and so match nothing.
    pub fn unknown(&self) -> &[String] {
        &self.unknown
    }
}

pub(super) struct Expression {
    pub tree: Hir,
    /// The character that stands for each terminal in the tree.
    pub letters: IdVec<Terminal, char>,
    /// Each character or quoted word that is no terminal. In the tree it is `char::MAX`.
    pub unknown: Vec<Range<usize>>,
}

impl Expression {
    pub fn read(grammar: &Grammar, text: &str) -> Result<Self, Error> {
        let mut rewriter = Rewriter {
            spellings: Spellings::touching(grammar),
            letters: letters(grammar),
            is_in_class: false,
            regex: String::new(),
            met_unknown: false,
        };
        let (mut rest, mut unknown) = (text, Vec::new());
        while let Some(next) = rest.chars().next() {
            let start = text.len() - rest.len();
            let end = start + rewriter.step(next, rest);
            unknown.extend(std::mem::take(&mut rewriter.met_unknown).then_some(start..end));
            rest = &text[end..];
        }
        let mut parser = regex_syntax::ParserBuilder::new().dot_matches_new_line(true).build();
        let tree = parser.parse(&rewriter.regex).map_err(|error| malformed(text, &error))?;
        if !tree.properties().look_set().is_empty() {
            let message = format!("`{text}` has an assertion, which means nothing among tokens");
            return Err(Error::placeless(ErrorKind::Malformed, message));
        }
        Ok(Self { tree, letters: rewriter.letters, unknown })
    }
}

/// A terminal of one character keeps it, so that `[a-c]` and `\d` mean what they say.
fn letters(grammar: &Grammar) -> IdVec<Terminal, char> {
    let mut taken = FastSet::default();
    let letters = grammar.terminals.entries().map(|(id, terminal)| {
        let own = terminal.literal.as_ref().unwrap_or(&terminal.name).parse::<char>().ok();
        let own = own.filter(|&own| u32::from(own) < FIRST_PRIVATE && taken.insert(own));
        own.or(char::from_u32(FIRST_PRIVATE + id.index() as u32)).unwrap_or(char::MAX)
    });
    letters.collect()
}

struct Rewriter {
    spellings: Spellings,
    letters: IdVec<Terminal, char>,
    is_in_class: bool,
    regex: String,
    /// Whether the latest step read something that is no terminal.
    met_unknown: bool,
}

impl Rewriter {
    /// Rewrites what `rest` starts with, and gives its length.
    fn step(&mut self, next: char, rest: &str) -> usize {
        let after = &rest[next.len_utf8()..];
        let verbatim = match (next, self.is_in_class) {
            _ if next.is_whitespace() => return next.len_utf8(),
            ('\\', _) if after.starts_with(|each: char| each.is_ascii_alphabetic()) => 2,
            ('\\', _) if !after.is_empty() => return 1 + self.word(after),
            ('[', false) => 1 + usize::from(after.starts_with('^')),
            ('{', false) => after.find('}').map_or(1, |inside| inside + 2),
            ('(' | ')' | '|' | '*' | '+' | '?' | '.' | '\\', false) | (']' | '-', true) => 1,
            ('ε' | 'ϵ' | 'λ' | '∅', false) if self.spellings.longest_match(rest).is_none() => {
                self.regex += if next == '∅' { r"[^\x{0}-\x{10FFFF}]" } else { "()" };
                return next.len_utf8();
            }
            _ => return self.word(rest),
        };
        self.is_in_class = next == '[' || self.is_in_class && next != ']';
        self.regex += &rest[..verbatim];
        verbatim
    }

    fn word(&mut self, rest: &str) -> usize {
        let quoted =
            ['\'', '"'].iter().find_map(|&quote| rest.strip_prefix(quote)?.split_once(quote));
        let first = rest.chars().next().unwrap_or_default();
        let (terminal, length) = match (quoted, self.spellings.longest_match(rest)) {
            (Some((inside, _)), _) => {
                let length = inside.len() + 2;
                (self.spellings.exact(&rest[..length]).or(self.spellings.exact(inside)), length)
            }
            (None, Some((terminal, length))) => (Some(terminal), length),
            (None, None) => (None, first.len_utf8()),
        };
        let letter = match terminal {
            Some(terminal) => self.letters[terminal],
            // It may be the end of a range.
            None if self.is_in_class && quoted.is_none() => first,
            None => {
                self.met_unknown = true;
                char::MAX
            }
        };
        self.regex += &format!("\\x{{{:X}}}", u32::from(letter));
        length
    }
}

fn malformed(text: &str, error: &regex_syntax::Error) -> Error {
    let fault = match error {
        regex_syntax::Error::Parse(error) => error.kind().to_string(),
        regex_syntax::Error::Translate(error) => error.kind().to_string(),
        other => other.to_string(),
    };
    let hint = "a terminal that looks like an operator is written in quotes, as in '('";
    Error::placeless(
        ErrorKind::Malformed,
        format!("in the regular expression `{text}`: {fault}; {hint}"),
    )
}
