//! From patterns to a minimal DFA.
//!
//! In: a [`Lexicon`]. Out: a [`Lexer`], in which no pattern matches the empty string, every token
//! can win, and no choice between two patterns is left to their order in the file.

mod alphabet;
mod check;
mod determinise;
mod dfa;
mod layout;
mod minimise;
mod nfa;
mod pack;
mod probes;
mod prospects;
mod source;
mod swallowed;
mod syntax;

use crate::diagnostic::{Diagnostics, Reported};
use crate::grammar::{Grammar, Terminal};
use crate::limits::{Limit, Limits};
use crate::lr::Automaton;
use crate::specification::lexicon::{
    InputKind, Lexicon, Matcher, ModeId, Pattern, PatternId, Repeat,
};
use crate::support::Id;
pub use alphabet::{Alphabet, Class};
pub use dfa::{Dfa, DfaState};
pub use probes::{HereDocument, Hook, Probes};
use rightmost_runtime::__private::v1 as rt;
pub use source::TableSource;
use std::cmp::Reverse;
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
    pub probes: Probes,
    pub prospects: prospects::Prospects,
    packed: pack::Packed,
    /// Each token that has kinds, with each of the others.
    kinds: Vec<(rt::Terminal, rt::Terminal)>,
    roles: Vec<u8>,
    used_roles: rt::Role,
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
    let mut probes = Probes::new(names, &expressions, &mut |error| diagnostics.push(error));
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
    let (nfa, alphabet, mut dfa) = compile(lexicon, &expressions, limit).map_err(&mut too_big)?;
    probes.compile(lexicon, limit).map_err(too_big)?;
    check::choices(names, &nfa, &dfa, &alphabet, automaton, diagnostics);
    if let Some(Err(reported)) = expressions.iter().find(|expression| expression.is_err()) {
        return Err(*reported);
    }
    diagnostics.check()?;
    swallowed::check(names, &dfa, &alphabet, diagnostics);

    for matches in dfa.matches.iter_mut() {
        let ends =
            |&id: &PatternId| !lexicon.may_give_way(id) && !lexicon.patterns[id].is_literal();
        matches.truncate(matches.iter().position(ends).map_or(usize::MAX, |last| last + 1));
    }
    let (dfa, _) = dfa.minimised();
    let error = Terminal::new(grammar.terminals.len());
    let kinds =
        grammar.terminals.entries().filter_map(|(id, it)| Some((it.kind_of?.into(), id.into())));
    let mut lexer = Lexer {
        input: lexicon.input,
        lexicon: lexicon.clone(),
        packed: pack::Packed::new(lexicon, &alphabet, &dfa, &probes.numbers, error),
        prospects: prospects::Prospects::new(lexicon, &dfa),
        kinds: kinds.collect(),
        roles: Vec::new(),
        used_roles: rt::Role::default(),
        alphabet,
        dfa,
        error,
        probes,
    };
    lexer.assign_roles();
    Ok(lexer)
}

fn compile(
    lexicon: &Lexicon,
    expressions: &syntax::Expressions,
    most_states: usize,
) -> Result<(nfa::Nfa, Alphabet, Dfa), TooBig> {
    let nfa = nfa::Nfa::new(lexicon, expressions, most_states)?;
    let (alphabet, members) = Alphabet::new(lexicon.input, &nfa.sets);
    let dfa = determinise::run(lexicon, &nfa, &alphabet, &members, most_states)?;
    Ok((nfa, alphabet, dfa))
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

    /// Whether some pattern has a trailing context.
    pub fn has_contexts(&self) -> bool {
        self.patterns.iter().any(|pattern| pattern.context.is_some())
    }

    /// Whether a pattern competes only where the parser can take its token.
    pub fn is_conditional(&self, pattern: PatternId) -> bool {
        let pattern = &self.patterns[pattern];
        pattern.terminal.is_some() && (self.contextual || pattern.soft) && !pattern.reserved
    }

    /// Whether a weaker pattern may win where this one matches.
    pub fn may_give_way(&self, pattern: PatternId) -> bool {
        self.is_conditional(pattern) || self.patterns[pattern].context.is_some()
    }
}

impl Pattern {
    pub fn is_literal(&self) -> bool {
        matches!(self.matcher, Matcher::Literal(_))
    }

    /// Whether it neither calls a hook nor changes the mode.
    pub fn only_matches(&self) -> bool {
        let runs_on = matches!(self.repeat, Some(Repeat::Until { .. }));
        self.hook.is_none() && self.transition.is_none() && self.context.is_none() && !runs_on
    }

    /// Of matches of one length, that with the greatest strength wins.
    fn strength(&self) -> (Reverse<u32>, i32, bool, i32, bool, bool) {
        let (is_exact, has_context) =
            (self.is_literal() && !self.ignore_case, self.context.is_some());
        (
            Reverse(self.inherited),
            self.tier,
            self.is_literal(),
            self.priority,
            is_exact,
            has_context,
        )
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
        if let Some(name) = &pattern.name {
            return format!("the skip `{name}`");
        }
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
