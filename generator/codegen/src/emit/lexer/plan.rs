//! The DFA as direct code sees it: without the keywords, and reading bytes.

use super::keywords::{self, Keyword};
use rightmost_automata::grammar::Terminal;
use rightmost_automata::lexer::{Class, Dfa, DfaState, Lexer};
use rightmost_automata::specification::lexicon::{InputKind, ModeId, PatternId};
use rightmost_automata::support::{Arrange, Gather, IdSet, IdVec, vec_of};

pub struct Plan<'a> {
    pub lexer: &'a Lexer,
    pub dfa: Dfa,
    pub keywords: IdVec<ModeId, Vec<Keyword>>,
    /// The states in which the text that was read may be a keyword.
    pub keyword_states: IdSet<DfaState>,
    /// The classes that have characters beyond ASCII.
    wide_classes: Vec<Class>,
}

/// All of one kind that leads to a state.
pub struct Edge {
    pub target: DfaState,
    pub units: Units,
}

/// Each list is in order.
pub enum Units {
    Bytes(Vec<u8>),
    /// The characters of these classes that are beyond ASCII.
    Wide(Vec<Class>),
}

impl<'a> Plan<'a> {
    pub fn new(lexer: &'a Lexer) -> Self {
        let keywords = keywords::choose(lexer);
        let mut looked_up = IdSet::<PatternId>::new(lexer.lexicon.patterns.len());
        for keyword in keywords.iter().flatten() {
            looked_up.insert(keyword.pattern);
        }
        let (mut dfa, mut changed) = (lexer.dfa.clone(), Vec::new());
        for state in dfa.matches.ids() {
            if dfa.matches[state].first().is_some_and(|&best| looked_up.contains(best)) {
                dfa.matches[state].remove(0);
                changed.push(state);
            }
        }
        let (dfa, renamed) = dfa.minimised();
        let mut keyword_states = IdSet::new(dfa.matches.len());
        for state in changed {
            keyword_states.insert(renamed[state]);
        }
        let mut wide_classes = vec_of(lexer.alphabet.ranges.iter().map(|&(_, class)| class));
        wide_classes.arrange();
        wide_classes.dedup();
        Self { lexer, dfa, keywords, keyword_states, wide_classes }
    }

    /// The edges that leave `state`, but for those to the dead state.
    pub fn edges(&self, state: DfaState) -> Vec<Edge> {
        let target = |class| self.dfa.step(state, class);
        let mut bytes = vec_of(self.lexer.alphabet.bytes.iter().map(|&class| target(class)));
        let mut wide = &self.wide_classes[..];
        if self.lexer.input == InputKind::Bytes || self.needs_no_decoding(state) {
            bytes.resize(256, target(wide[0]));
            wide = &[];
        }
        let bytes = by_target((0..=u8::MAX).zip(bytes), Units::Bytes);
        bytes
            .chain(by_target(wide.iter().map(|&class| (class, target(class))), Units::Wide))
            .gather()
    }

    /// Text is valid UTF-8. So characters need no decoding where all of them lead to a state that
    /// all of them stay in, as inside a string: there it does no harm to read them byte by byte.
    fn needs_no_decoding(&self, state: DfaState) -> bool {
        let next = self.dfa.step(state, self.wide_classes[0]);
        let alike =
            |&class| self.dfa.step(state, class) == next && self.dfa.step(next, class) == next;
        self.wide_classes.iter().all(alike)
    }

    pub fn leads_nowhere(&self, state: DfaState) -> bool {
        self.dfa.row(state).iter().all(|&next| next == DfaState::DEAD)
    }

    /// The terminal of the best match of `state`, if that always competes and does nothing else.
    pub fn plain_terminal(&self, state: DfaState) -> Option<Terminal> {
        let (lexicon, best) = (&self.lexer.lexicon, *self.dfa.matches[state].first()?);
        let pattern = &lexicon.patterns[best];
        pattern.terminal.filter(|_| pattern.only_matches() && !lexicon.is_conditional(best))
    }

    /// The bytes that can be passed over one by one before a token of `mode`: its white space.
    pub fn blanks(&self, mode: ModeId) -> Vec<u8> {
        let start = self.dfa.starts[mode];
        let is_blank = |state| {
            let Some(&best) = self.dfa.matches[state].first() else { return false };
            let best = &self.lexer.lexicon.patterns[best];
            // Whatever would prolong the skip must be such a skip when it stands alone.
            let mut rows = self.dfa.row(state).iter().zip(self.dfa.row(start));
            best.terminal.is_none()
                && best.only_matches()
                && !self.keyword_states.contains(state)
                && rows.all(|(&next, &alone)| {
                    next == DfaState::DEAD || (next, alone) == (state, state)
                })
        };
        let bytes = (0..=u8::MAX).zip(&self.lexer.alphabet.bytes);
        bytes
            .filter(|&(_, &class)| is_blank(self.dfa.step(start, class)))
            .map(|(byte, _)| byte)
            .gather()
    }
}

fn by_target<T>(
    steps: impl Iterator<Item = (T, DfaState)>,
    kind: fn(Vec<T>) -> Units,
) -> impl Iterator<Item = Edge> {
    let mut groups: Vec<(DfaState, Vec<T>)> = Vec::new();
    for (unit, target) in steps.filter(|&(_, target)| target != DfaState::DEAD) {
        match groups.iter_mut().rfind(|(known, _)| *known == target) {
            Some((_, units)) => units.push(unit),
            None => groups.push((target, vec![unit])),
        }
    }
    groups.into_iter().map(move |(target, units)| Edge { target, units: kind(units) })
}
