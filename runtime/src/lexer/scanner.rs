//! Longest match from tables: the whole definition of how tokens are chosen.

use super::modes::{Modes, NOWHERE};
use super::tables::{DEAD, DfaCandidate, DfaTables, LexerTables, ModeChange};
use super::trails::Trails;
use super::unmatched::error_end;
use crate::source::{Context, Jump, Lexeme, Terminal};
use core::ops::Range;

/// A position past the end of any input, where direct code finds nothing to read.
const PARKED: usize = usize::MAX;

/// Runs the hook with this number after a match, and gives the end of the token.
type Finish<'a> = &'a dyn Fn(u32, Range<usize>) -> Option<usize>;

/// The state of a lexer between tokens.
#[derive(Clone)]
pub struct Scanner {
    at: usize,
    pub(super) modes: Modes,
    pub(super) trails: Trails,
    cut_short: bool,
    /// The start and the last state of a scan that went past its match to the end of the input.
    overrun: Option<(usize, usize)>,
    /// The start of the first token or skip that more input could make a longer one of.
    pub(super) unfinished: Option<usize>,
    /// How far any scan has gone, if that is past the token that it gave.
    pub(super) reach: usize,
}

/// A lexer whose whole state is its place and its [`Scanner`].
pub trait Scanning {
    fn scanner(&mut self) -> &mut Scanner;
}

/// A candidate that matches up to `end`, where the DFA is in `state`.
#[derive(Clone, Copy)]
struct Match {
    candidate: DfaCandidate,
    state: usize,
    end: usize,
}

impl Scanner {
    #[inline]
    pub const fn new() -> Self {
        let modes = Modes::new();
        let trails = Trails::new();
        Self { at: 0, modes, trails, cut_short: false, overrun: None, unfinished: None, reach: 0 }
    }

    /// The next token from `at`, which is [`Self::resume`] or where direct code has got to since.
    #[inline(never)]
    pub fn next(
        &mut self,
        tables: &DfaTables,
        input: &[u8],
        at: usize,
        finish: Finish,
        context: &mut dyn Context,
    ) -> Lexeme<()> {
        let at = if at == PARKED { self.at } else { at };
        let (terminal, Range { start, end }) = self.token(tables, input, at, finish, context);
        self.at = end;
        Lexeme { terminal, start, end, payload: () }
    }

    /// As [`Self::next`], and it notes where the input ends in what could be a longer match.
    #[inline(never)]
    pub fn scan(
        &mut self,
        tables: &LexerTables,
        input: &[u8],
        at: usize,
        finish: Finish,
        context: &mut dyn Context,
    ) -> Lexeme<()> {
        let lexeme = self.next(&tables.dfa, input, at, finish, context);
        if let (Some((start, state)), None) = (self.overrun.take(), self.unfinished) {
            let may_compete = tables.prospects(state).any(|(terminal, conditional)| {
                !conditional || terminal.is_some_and(|terminal| context.can_take(terminal))
            });
            self.unfinished = may_compete.then_some(start);
        }
        lexeme
    }

    /// `at` is as for [`Self::next`], and direct code goes on from [`Self::resume`].
    pub fn jump(&mut self, tables: &LexerTables, at: usize, jump: Jump) {
        self.at = if at == PARKED { self.at } else { at };
        match jump {
            Jump::To(at) => self.go_to(at),
            Jump::Unread(start) => {
                self.modes.undo(start);
                self.go_to(start);
            }
            Jump::Retract(token) => self.modes.undo(token.start),
            Jump::Pass(terminal, at) => {
                let own = tables.tokens_of(self.mode()).find(|&(each, _)| each == terminal);
                if let Some((_, Some(change))) = own {
                    self.modes.change(NOWHERE, change);
                }
                self.at = self.at.max(at);
            }
        }
    }

    fn go_to(&mut self, at: usize) {
        self.reach = self.reach.max(self.at);
        self.trails.go_back(at);
        (self.at, self.unfinished) = (at, self.unfinished.filter(|&start| start < at));
    }

    /// Where to go on after [`Self::next`]. While failed scans lie ahead, which direct code would
    /// repeat, this is a position that sends it straight back here.
    #[inline(always)]
    pub fn resume(&self) -> usize {
        if self.trails.is_empty() { self.at } else { PARKED }
    }

    /// Whether the last lexical error is a token that the end of the input cut short.
    pub fn was_cut_short(&self) -> bool {
        self.cut_short
    }

    #[inline(always)]
    pub fn mode(&self) -> u32 {
        self.modes.current
    }

    #[inline]
    pub fn change_mode(&mut self, change: ModeChange) {
        self.modes.change(NOWHERE, change);
    }

    /// For the match that starts at `start`.
    #[inline]
    pub fn change_mode_at(&mut self, start: usize, change: ModeChange) {
        self.modes.change(start, change);
    }

    fn token(
        &mut self,
        tables: &DfaTables,
        input: &[u8],
        mut start: usize,
        finish: Finish,
        context: &mut dyn Context,
    ) -> (Terminal, Range<usize>) {
        let error = Terminal(tables.error);
        // The outermost mode that a skip has entered and not left: its depth, and the skip's start.
        let mut open: Option<(usize, usize)> = None;
        while start < input.len() {
            let first = tables.starts.get(self.mode() as usize) as usize;
            let found = match self.longest(tables, input, (first, start), finish, context) {
                Ok(found) => found,
                Err(out_of_context) => {
                    let (end, cut_short) = error_end(tables, input, first, start);
                    self.reach = self.reach.max(end);
                    self.cut_short = cut_short && out_of_context.is_none();
                    return (error, start..out_of_context.unwrap_or(end));
                }
            };
            let DfaCandidate { terminal, change, hook, .. } = found.candidate;
            let finished = hook.map_or(Some(found.end), |hook| finish(hook, start..found.end));
            let Some(end) = finished else {
                self.cut_short = true;
                return (error, start..input.len());
            };
            if let Some(change) = change {
                self.modes.change(start, change);
                open = open.filter(|&(depth, _)| depth <= self.modes.depth());
                if let ModeChange::Push(_) = change {
                    open.get_or_insert((self.modes.depth(), start));
                }
            }
            if let Some(terminal) = terminal {
                return (terminal, start..end);
            }
            start = end;
        }
        // The parser has seen nothing of a comment that is still open, so it cannot object.
        self.cut_short = open.is_some();
        open.map_or((Terminal::END, start..start), |(_, opened)| (error, opened..start))
    }

    /// The longest match that may compete; failing that the longest of all, for the parser to report.
    /// If there is none: the end of the longest that lacks only its trailing context.
    fn longest(
        &mut self,
        tables: &DfaTables,
        input: &[u8],
        (mut state, start): (usize, usize),
        finish: Finish,
        context: &mut dyn Context,
    ) -> Result<Match, Option<usize>> {
        let (mut at, on_trails) = (start, !self.trails.is_empty());
        let ends_at = |candidate: &DfaCandidate, end| {
            candidate.guard.is_none_or(|guard| finish(guard, start..end).is_some())
        };
        if on_trails {
            self.trails.catch_up(tables, input, at);
        }
        let (mut competing, mut longest, mut out_of_context) = (None, None, None);
        // A run stays in one state, whose candidates are then weighed only once if none has a guard.
        let (mut weighed, mut choice, mut fallback) = (0, None, None);
        while let Some((class, end)) = tables.read(input, at) {
            state = tables.step(state, class);
            if state == DEAD {
                break;
            }
            at = end;
            let best = tables.accepts.get(state);
            if best != 0 {
                if best != weighed {
                    (weighed, choice, fallback) = (best, None, None);
                    for candidate in tables.candidates(best) {
                        weighed = if candidate.guard.is_some() { 0 } else { weighed };
                        if !ends_at(&candidate, end) {
                            continue;
                        }
                        fallback.get_or_insert(candidate);
                        if competes(&candidate, context) {
                            choice = Some(candidate);
                            break;
                        }
                    }
                }
                match (choice, fallback) {
                    (Some(candidate), _) => competing = Some(Match { candidate, state, end }),
                    (None, Some(candidate)) => longest = Some(Match { candidate, state, end }),
                    (None, None) => out_of_context = Some(end),
                }
            }
            if on_trails {
                self.trails.step(tables, class);
                if let Some(matches) = self.trails.joined(state) {
                    let mut better = |terminal| competing.is_none() || context.can_take(terminal);
                    let hopeful = matches.iter().any(|&(each, last)| last > at && better(each));
                    if !hopeful && (competing.is_some() || longest.is_some()) {
                        break;
                    }
                }
            }
        }
        self.reach = self.reach.max(at);
        let found = competing.or(longest).ok_or(out_of_context)?;
        if at == input.len() && found.end < at {
            self.overrun.get_or_insert((start, state));
        }
        self.trails.remember(tables, input, (found.state, found.end), at, &ends_at);
        Ok(found)
    }
}

impl Default for Scanner {
    fn default() -> Self {
        Self::new()
    }
}

fn competes(candidate: &DfaCandidate, context: &mut dyn Context) -> bool {
    !candidate.conditional || candidate.terminal.is_some_and(|terminal| context.can_take(terminal))
}
