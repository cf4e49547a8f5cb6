//! The DFA as direct code sees it: without the keywords, and reading bytes.

use super::keywords::{self, Keyword};
use crate::grammar::Terminal;
use crate::lexer::{Class, Dfa, DfaState, Lexer};
use crate::specification::lexicon::{InputKind, ModeId, PatternId};
use crate::support::{Arrange, IdSet, IdVec};

pub struct Plan<'a> {
    pub lexer: &'a Lexer,
    pub dfa: Dfa,
    pub keywords: IdVec<ModeId, Vec<Keyword>>,
    /// The states in which the text that was read may be a keyword.
    pub keyword_states: IdSet<DfaState>,
    /// The classes that have characters beyond ASCII.
    wide_classes: Vec<Class>,
}

/// Where a byte leads.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    State(DfaState),
    /// The token ends before it.
    Stop,
    /// It takes the scanner to tell.
    Scanner,
}

/// The bytes that lead to one target, in order.
pub struct Edge {
    pub target: Target,
    pub bytes: Vec<u8>,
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
        let mut wide_classes =
            Vec::from_iter(lexer.alphabet.ranges.iter().map(|&(_, class)| class));
        wide_classes.arrange();
        wide_classes.dedup();
        Self { lexer, dfa, keywords, keyword_states, wide_classes }
    }

    /// The edges that leave `state`, but for those to [`Target::Stop`].
    pub fn edges(&self, state: DfaState) -> Vec<Edge> {
        let wide = match self.lexer.input {
            InputKind::Text => self.beyond_ascii(state),
            InputKind::Bytes => Target::Stop,
        };
        let mut edges: Vec<Edge> = Vec::new();
        for byte in 0..=u8::MAX {
            let class = self.lexer.alphabet.bytes.get(usize::from(byte));
            let target = class.map_or(wide, |&class| Target::of(self.dfa.step(state, class)));
            if target != Target::Stop {
                match edges.iter_mut().rfind(|edge| edge.target == target) {
                    Some(edge) => edge.bytes.push(byte),
                    None => edges.push(Edge { target, bytes: vec![byte] }),
                }
            }
        }
        edges
    }

    /// Text is valid UTF-8. So characters need no decoding where all of them lead to a state that
    /// all of them stay in, as inside a string: there it does no harm to read them byte by byte.
    fn beyond_ascii(&self, state: DfaState) -> Target {
        let next = self.dfa.step(state, self.wide_classes[0]);
        let alike =
            |&class| self.dfa.step(state, class) == next && self.dfa.step(next, class) == next;
        if self.wide_classes.iter().all(alike) { Target::of(next) } else { Target::Scanner }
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
            .collect()
    }
}

impl Target {
    fn of(state: DfaState) -> Self {
        if state == DfaState::DEAD { Self::Stop } else { Self::State(state) }
    }
}
