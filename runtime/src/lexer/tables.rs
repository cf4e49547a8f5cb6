//! A lexer's DFA as tables, and their encoding.
//!
//! The DFA reads units: characters of text, or bytes. Units that no pattern tells apart form a
//! class, so that a Unicode property costs a list of ranges and no states.

use crate::cells::{Cells, Lists};
use crate::source::Terminal;

/// The state from which nothing can match.
pub(super) const DEAD: usize = 0;

/// The DFAs of all modes.
#[derive(Clone, Copy)]
pub struct DfaTables<'t> {
    /// Whether units are characters in UTF-8, and not bytes.
    pub text: bool,
    /// The terminal that stands for a lexical error.
    pub error: u32,
    /// By mode: its first state.
    pub starts: Cells<'t>,
    /// The first unit of each range beyond ASCII, in order and from 128. These and `pages` are
    /// little-endian numbers of four bytes.
    pub ranges: &'t [u8],
    /// The range that holds the first unit of each page, and then the last range. The last page has
    /// no end.
    pub pages: &'t [u8],
    /// The class of each ASCII unit, then of each of `ranges`.
    pub classes: Cells<'t>,
    pub class_count: usize,
    /// By state, then class: the next state.
    pub next: Cells<'t>,
    /// By state: the number of its best candidate, from 1, or 0 if nothing matches there.
    pub accepts: Cells<'t>,
    /// Each as [`DfaCandidate::encode`] gives it.
    pub candidates: Cells<'t>,
}

/// A DFA, with what errors and repairs need to know of it.
#[derive(Clone, Copy)]
pub struct LexerTables<'t> {
    pub dfa: DfaTables<'t>,
    /// By state: what could match after more input. Each is twice its terminal, which is 0 for a
    /// skip, plus 1 if it is conditional.
    prospects: Lists<'t>,
    /// One to a line, or none if there is only one mode.
    pub(super) mode_names: &'t str,
    /// By mode: for each of its tokens the terminal, and then [`ModeChange::encode`].
    mode_tokens: Lists<'t>,
}

impl<'t> LexerTables<'t> {
    pub const fn new(
        dfa: DfaTables<'t>,
        prospects: Lists<'t>,
        mode_names: &'t str,
        mode_tokens: Lists<'t>,
    ) -> Self {
        Self { dfa, prospects, mode_names, mode_tokens }
    }

    /// Each with whether it is conditional.
    pub(super) fn prospects(&self, state: usize) -> impl Iterator<Item = (Option<Terminal>, bool)> {
        let decode = |code: u32| ((code > 1).then_some(Terminal(code / 2)), code % 2 == 1);
        self.prospects.get_seldom(state).map(decode)
    }

    pub(super) fn tokens_of(
        &self,
        mode: u32,
    ) -> impl Iterator<Item = (Terminal, Option<ModeChange>)> {
        let mut cells = self.mode_tokens.get_seldom(mode as usize);
        core::iter::from_fn(move || {
            Some((Terminal(cells.next()?), ModeChange::decode(cells.next()?)))
        })
    }
}

/// A pattern that matches in some state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DfaCandidate {
    /// None for a skip.
    pub terminal: Option<Terminal>,
    /// Whether it competes only where the parser can take it.
    pub conditional: bool,
    pub change: Option<ModeChange>,
    /// It gives the end of the token.
    pub hook: Option<u32>,
    /// A hook that must give anything, or else the pattern does not match: its trailing context.
    pub guard: Option<u32>,
    /// The number of the next best candidate of the state, or 0.
    pub otherwise: u32,
}

/// What a match does to the stack of modes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    Push(u32),
    Pop,
    /// Takes the place of the current mode.
    Switch(u32),
}

impl ModeChange {
    const FIRST_SWITCH: u32 = 1 << 30;

    pub fn encode(change: Option<Self>) -> u32 {
        match change {
            None => 0,
            Some(Self::Pop) => 1,
            Some(Self::Push(mode)) => mode + 2,
            Some(Self::Switch(mode)) => mode + Self::FIRST_SWITCH,
        }
    }

    fn decode(code: u32) -> Option<Self> {
        match code {
            0 => None,
            1 => Some(Self::Pop),
            Self::FIRST_SWITCH.. => Some(Self::Switch(code - Self::FIRST_SWITCH)),
            mode => Some(Self::Push(mode - 2)),
        }
    }
}

impl DfaCandidate {
    const FIELDS: usize = 5;

    /// The fields in order, with 0 for each that is absent. The guard shares that of `conditional`.
    pub fn encode(self) -> [u32; Self::FIELDS] {
        let change = ModeChange::encode(self.change);
        let terminal = self.terminal.map_or(0, |terminal| terminal.0);
        let hook = self.hook.map_or(0, |hook| hook + 1);
        let conditions = u32::from(self.conditional) + self.guard.map_or(0, |guard| 2 * guard + 2);
        [terminal, conditions, change, hook, self.otherwise]
    }

    fn decode(field: impl Fn(usize) -> u32) -> Self {
        Self {
            terminal: Some(Terminal(field(0))).filter(|terminal| terminal.0 != 0),
            conditional: field(1) % 2 == 1,
            guard: (field(1) / 2).checked_sub(1),
            change: ModeChange::decode(field(2)),
            hook: field(3).checked_sub(1),
            otherwise: field(4),
        }
    }
}

impl DfaTables<'_> {
    /// How many units a page has.
    pub const PAGE: usize = 256;

    /// The class and the end of the unit at `at`. There is none at the end, or in broken UTF-8.
    #[inline]
    pub(super) fn read(&self, input: &[u8], at: usize) -> Option<(usize, usize)> {
        match *input.get(at)? {
            byte @ 0..128 => Some((self.class(byte.into()), at + 1)),
            _ => self.read_beyond_ascii(input, at),
        }
    }

    /// The class and the end of a unit that is not ASCII.
    #[inline(never)]
    pub fn read_beyond_ascii(&self, input: &[u8], at: usize) -> Option<(usize, usize)> {
        let (unit, length) = match self.text {
            true => character_at(input, at).map(|each| (each as usize, each.len_utf8()))?,
            false => (input[at].into(), 1),
        };
        let (ranges, pages) = (self.ranges.as_chunks().0, self.pages.as_chunks().0);
        let number = |bytes: &[u8; 4]| u32::from_le_bytes(*bytes) as usize;
        let page = (unit / Self::PAGE).min(pages.len() - 2);
        let (first, last) = (number(&pages[page]), number(&pages[page + 1]));
        let range =
            first + ranges[first + 1..last + 1].partition_point(|each| number(each) <= unit);
        Some((self.class(128 + range), at + length))
    }

    #[inline]
    pub(super) fn step(&self, state: usize, class: usize) -> usize {
        self.next.get(state * self.class_count + class) as usize
    }

    /// As [`Self::step`], in less code.
    pub(super) fn step_seldom(&self, state: usize, class: usize) -> usize {
        self.next.get_seldom(state * self.class_count + class) as usize
    }

    /// The class of an ASCII unit, or from 128 on of a range.
    #[inline]
    pub(super) fn class(&self, index: usize) -> usize {
        self.classes.get(index) as usize
    }

    #[inline(never)]
    fn candidate(&self, index: usize) -> DfaCandidate {
        let first = index * DfaCandidate::FIELDS;
        DfaCandidate::decode(|field| self.candidates.get(first + field))
    }

    /// The candidate with this number, and then each next best.
    pub(super) fn candidates(&self, mut number: u32) -> impl Iterator<Item = DfaCandidate> {
        core::iter::from_fn(move || {
            let candidate = self.candidate(number.checked_sub(1)? as usize);
            number = candidate.otherwise;
            Some(candidate)
        })
    }
}

/// The character of two or more bytes at `at`, if the UTF-8 there is sound.
#[inline(always)]
pub(super) fn character_at(input: &[u8], at: usize) -> Option<char> {
    let append =
        |code: u32, byte: u8| (byte & 0xC0 == 0x80).then(|| code << 6 | u32::from(byte & 0x3F));
    let (code, length) = match input[at..] {
        [a @ 0xC0..0xE0, b, ..] => (append(u32::from(a & 0x1F), b)?, 2),
        [a @ 0xE0..0xF0, b, c, ..] => (append(append(u32::from(a & 0xF), b)?, c)?, 3),
        [a @ 0xF0..0xF8, b, c, d, ..] => (append(append(append(u32::from(a & 7), b)?, c)?, d)?, 4),
        _ => return None,
    };
    char::from_u32(code).filter(|character| character.len_utf8() == length)
}
