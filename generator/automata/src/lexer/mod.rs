//! From patterns to a minimal DFA.
//!
//! In: a [`Lexicon`]. Out: a [`Lexer`], in which no pattern matches the empty string, every token
//! can win, and no choice between two patterns is left to their order in the file.

mod alphabet;
mod check;
mod determinise;
mod dfa;
mod minimise;
mod nfa;
mod pack;
mod source;
mod swallowed;
mod syntax;

use crate::diagnostic::{Diagnostics, Reported};
use crate::grammar::{Grammar, Terminal};
use crate::limits::{Limit, Limits};
use crate::lr::Automaton;
use crate::specification::lexicon::{InputKind, Lexicon, Matcher, ModeId, Pattern, PatternId};
use crate::support::Id;
pub use alphabet::{Alphabet, Class};
pub use dfa::{Dfa, DfaState};
pub use source::TableSource;
pub use syntax::parse_regex;

/// A lexicon with its automaton.
pub struct Lexer {
    pub input: InputKind,
    pub lexicon: Lexicon,
    pub alphabet: Alphabet,
    /// Minimal. A state lists its matches down to the first regex that always competes.
    pub dfa: Dfa,
    /// What a lexical error is given as: one past the grammar's last terminal.
    pub error: Terminal,
    packed: pack::Packed,
}

pub fn build(
    lexicon: &Lexicon,
    grammar: &Grammar,
    automaton: &Automaton,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> Result<Lexer, Reported> {
    let names = Names { lexicon, grammar };
    let expressions = syntax::parse_all(names, diagnostics);
    // The limit is against patterns that grow far beyond their text, which keywords cannot.
    let spelled_out = expressions.iter().flatten().filter_map(syntax::plain_size).sum();
    let limit = limits.get_or_default_plus(Limit::DfaStates, spelled_out);
    let mut too_big = |TooBig { pattern, is_alone }| {
        let what = match is_alone {
            true => format!("{} makes the lexer's automaton too big", names.of(pattern)),
            false => "the patterns together make the lexer's automaton too big".into(),
        };
        let place = lexicon.patterns[pattern].place;
        diagnostics.fail(limits.exceeded(Limit::DfaStates, place, &what).note(TOO_BIG))
    };
    let nfa = nfa::Nfa::new(lexicon, &expressions, limit).map_err(&mut too_big)?;
    let (alphabet, members) = Alphabet::new(lexicon.input, &nfa.sets);
    let mut dfa = determinise::run(lexicon, &nfa, &alphabet, &members, limit).map_err(too_big)?;
    check::choices(names, &nfa, &dfa, &alphabet, automaton, diagnostics);
    if let Some(Err(reported)) = expressions.iter().find(|expression| expression.is_err()) {
        return Err(*reported);
    }
    diagnostics.check()?;
    swallowed::check(names, &dfa, &alphabet, diagnostics);

    for matches in dfa.matches.iter_mut() {
        let ends =
            |&id: &PatternId| !lexicon.is_conditional(id) && !lexicon.patterns[id].is_literal();
        matches.truncate(matches.iter().position(ends).map_or(usize::MAX, |last| last + 1));
    }
    let (dfa, _) = dfa.minimised();
    let packed = pack::Packed::new(lexicon, &alphabet, &dfa);
    let error = Terminal::new(grammar.terminals.len());
    Ok(Lexer { input: lexicon.input, lexicon: lexicon.clone(), alphabet, dfa, error, packed })
}

/// Reports the faults that each pattern has by itself, in a grammar that has other mistakes.
pub fn check_patterns(lexicon: &Lexicon, grammar: &Grammar, diagnostics: &mut Diagnostics) {
    syntax::parse_all(Names { lexicon, grammar }, diagnostics);
}

const TOO_BIG: &str = "the automaton needs a state for each thing that it must remember, as in \
                       `.*a.{20}` or `a{100000}`; match more loosely, and check in an action";

/// The pattern that is most to blame for reaching [`Limit::DfaStates`].
struct TooBig {
    pattern: PatternId,
    /// Whether its share is more than that of one among many.
    is_alone: bool,
}

impl Lexer {
    /// The pattern that wins at the start of `text` where any token may come, and its length.
    pub fn longest_match(&self, mode: ModeId, text: &str) -> Option<(PatternId, usize)> {
        let units: Vec<(u32, usize)> = match self.input {
            InputKind::Text => text.chars().map(|each| (each.into(), each.len_utf8())).collect(),
            InputKind::Bytes => text.bytes().map(|each| (each.into(), 1)).collect(),
        };
        let (mut state, mut end, mut found) = (self.dfa.starts[mode], 0, None);
        for (unit, length) in units {
            state = self.dfa.step(state, self.alphabet.class(unit));
            end += length;
            found = self.dfa.matches[state].first().map(|&best| (best, end)).or(found);
        }
        found
    }
}

impl Lexicon {
    /// Whether some token is finished by Rust code, which [`Lexer::source`] cannot run.
    pub fn has_hooks(&self) -> bool {
        self.patterns.iter().any(|pattern| pattern.hook.is_some())
    }

    /// Whether a pattern competes only where the parser can take its token.
    pub fn is_conditional(&self, pattern: PatternId) -> bool {
        let pattern = &self.patterns[pattern];
        pattern.terminal.is_some() && (self.contextual || pattern.soft)
    }
}

impl Pattern {
    pub fn is_literal(&self) -> bool {
        matches!(self.matcher, Matcher::Literal(_))
    }

    /// Whether it neither calls a hook nor changes the mode.
    pub fn only_matches(&self) -> bool {
        self.hook.is_none() && self.transition.is_none()
    }

    /// Of matches of one length, that with the greatest strength wins.
    fn strength(&self) -> (bool, i32, bool) {
        (self.is_literal(), self.priority, self.is_literal() && !self.ignore_case)
    }
}

/// What diagnostics call patterns.
#[derive(Clone, Copy)]
struct Names<'a> {
    lexicon: &'a Lexicon,
    grammar: &'a Grammar,
}

impl Names<'_> {
    fn of(self, pattern: PatternId) -> String {
        let pattern = &self.lexicon.patterns[pattern];
        match (pattern.terminal, &pattern.matcher) {
            (Some(terminal), _) => format!("the token `{}`", self.grammar.name(terminal)),
            (None, Matcher::Literal(text)) => format!("the skip `{text:?}`"),
            (None, Matcher::Regex(text)) => format!("the skip `r\"{text}\"`"),
        }
    }
}

/// A piece of an input, in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    /// None for what is not a token.
    pub terminal: Option<Terminal>,
    pub start: usize,
    pub end: usize,
}
