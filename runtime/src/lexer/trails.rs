//! What keeps longest match linear where scans run far past the tokens that they find.
//!
//! Reps ("Maximal-munch" tokenization in linear time, 1998) remembers each pair of state and
//! position from which a scan has failed. The DFA is deterministic, so one such pair implies all
//! that follow it: only the first is kept here, and it is stepped along beside later scans. That
//! needs no memory for each position. A trail also lists the matches along it that the parser could
//! not take, since it may be able to take them later.

use super::tables::{DEAD, DfaCandidate, DfaTables};
use crate::source::Terminal;
use alloc::vec::Vec;

#[derive(Clone)]
pub(super) struct Trails(Vec<Trail>);

/// The path of the DFA from `state` at `at`.
#[derive(Clone)]
struct Trail {
    state: usize,
    at: usize,
    /// Where it dies or joins another.
    until: usize,
    /// Its state at the position of the scan that is under way.
    beside: usize,
    /// Every terminal that matches along it, and the last position at which it does.
    matches: Vec<(Terminal, usize)>,
}

/// A scan that overruns its token by no more than this is not worth remembering.
const SHORT_OVERRUN: usize = 32;

impl Trails {
    #[inline]
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Gets ready for a scan from `start`.
    pub fn catch_up(&mut self, tables: &DfaTables, input: &[u8], start: usize) {
        self.0.retain(|trail| trail.until > start);
        for trail in &mut self.0 {
            while trail.at < start && trail.advance(tables, input) {}
            trail.beside = trail.state;
        }
    }

    /// Forgets those that start past `at`, which a scan from there cannot be beside.
    pub fn go_back(&mut self, at: usize) {
        self.0.retain(|trail| trail.at <= at);
    }

    /// Follows a scan over a unit of `class`.
    pub fn step(&mut self, tables: &DfaTables, class: usize) {
        for trail in &mut self.0 {
            trail.beside = tables.step_seldom(trail.beside, class);
        }
    }

    /// If a scan in `state` is on a trail: the matches along that.
    pub fn joined(&self, state: usize) -> Option<&[(Terminal, usize)]> {
        self.0.iter().find(|trail| trail.beside == state).map(|trail| &trail.matches[..])
    }

    /// Notes that a scan whose token ended in `state` at `at` went on in vain `until` here.
    pub fn remember(
        &mut self,
        tables: &DfaTables,
        input: &[u8],
        (state, at): (usize, usize),
        until: usize,
        ends_at: &dyn Fn(&DfaCandidate, usize) -> bool,
    ) {
        if until - at <= SHORT_OVERRUN {
            return;
        }
        let mut walk = Trail { state, at, until, beside: DEAD, matches: Vec::new() };
        while walk.at < until && walk.advance(tables, input) {
            for candidate in tables.candidates(tables.accepts.get_seldom(walk.state)) {
                if let Some(terminal) = candidate.terminal.filter(|_| ends_at(&candidate, walk.at))
                {
                    walk.note(terminal, walk.at);
                }
            }
        }
        for &(terminal, last) in self.joined(walk.state).unwrap_or_default() {
            if last > until {
                walk.note(terminal, last);
            }
        }
        self.0.push(Trail { state, at, ..walk });
    }
}

impl Trail {
    fn advance(&mut self, tables: &DfaTables, input: &[u8]) -> bool {
        let Some((class, end)) = tables.read(input, self.at) else { return false };
        (self.state, self.at) = (tables.step_seldom(self.state, class), end);
        true
    }

    fn note(&mut self, terminal: Terminal, at: usize) {
        match self.matches.iter_mut().find(|(each, _)| *each == terminal) {
            Some((_, last)) => *last = at,
            None => self.matches.push((terminal, at)),
        }
    }
}
