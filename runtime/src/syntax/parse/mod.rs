//! From a text, and perhaps the log of that text before an edit, to its log.
//!
//! The result never depends on the old log, nor on where chunks end.

mod builder;
mod engine;
mod recorder;
mod reuse;
mod sources;

use super::log::Rope;
use super::shapes::Shapes;
use crate::error::Rewording;
use crate::glr::{Chooser, GetTables, GlrMachine};
use crate::lexer::LONGEST_CONTEXT;
use crate::recovery::Repairs;
use crate::tables::{State, Tables};
use alloc::vec::Vec;
use builder::Builder;
use core::marker::PhantomData;
use core::ops::Range;
use engine::{General, Plain};
pub use sources::{Classified, Resumable};

/// A grammar's parser and lexer, be they generated or tables in memory.
pub trait Language: Send + Sync {
    fn shapes(&self) -> &'static Shapes;

    /// Hands its tables and a lexer of [`Job::text`] to `job`.
    fn parse(&self, job: Job) -> Parsed;

    /// As [`Skips::first`](super::gaps::Skips::first).
    fn skip(&self, text: &str, gap: Range<usize>) -> (u32, usize);
}

/// The `#[choose]` functions of a grammar.
pub trait Choosing {
    /// `A` gives the text.
    fn choosers<A: AsRef<str>>() -> Vec<Chooser<A>> {
        Vec::new()
    }
}

impl Choosing for () {}

pub struct Parsed(pub(super) Rope);

/// The bytes `start..old_end` have become `start..new_end`.
#[derive(Clone, Copy)]
pub(super) struct Edit {
    pub start: usize,
    pub old_end: usize,
    pub new_end: usize,
}

/// How far a lexer may look past what it reads, without its scanner's knowing.
#[derive(Clone, Copy)]
pub enum Sight {
    Character,
    TrailingContext,
    /// The user's code has a say, so nothing is reused.
    Unknown,
}

/// What a parser needs beside its tables.
#[derive(Clone, Copy)]
pub struct Setting<'a> {
    shapes: &'a Shapes,
    repairs: &'a Repairs<'a>,
    starts: &'a [State],
    rewordings: &'static [Rewording],
    sight: Sight,
}

impl<'a> Setting<'a> {
    pub const fn new(
        shapes: &'a Shapes,
        repairs: &'a Repairs<'a>,
        starts: &'a [State],
        rewordings: &'static [Rewording],
        sight: Sight,
    ) -> Self {
        Self { shapes, repairs, starts, rewordings, sight }
    }

    fn margin(self) -> usize {
        char::MAX.len_utf8()
            + if let Sight::TrailingContext = self.sight { LONGEST_CONTEXT } else { 0 }
    }
}

/// A text that is to be parsed.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    text: &'a str,
    start: usize,
    old: Option<(&'a Rope, Edit)>,
    /// How many records make a chunk.
    grain: usize,
}

impl<'a> Job<'a> {
    pub(super) fn new(text: &'a str, start: usize, old: Option<(&'a Rope, Edit)>) -> Self {
        Self { text, start, old, grain: 512 }
    }

    /// For tests, in which short texts are to have many chunks.
    pub fn with_grain(self, grain: usize) -> Self {
        Self { grain, ..self }
    }

    pub fn text(&self) -> &'a str {
        self.text
    }

    /// `tables` is a function for the reason that [`GetTables`] is.
    pub fn run<'t>(
        self,
        tables: impl Copy + Fn() -> &'t Tables<'t>,
        setting: Setting,
        source: impl Resumable,
    ) -> Parsed {
        Parsed(Builder::new(self, tables(), setting, source, Plain(tables)).run())
    }

    /// Where neither ranks nor `C` choose, any reading will do.
    pub fn run_generally<'t, C: Choosing>(
        self,
        tables: impl GetTables<'t>,
        setting: Setting,
        source: impl Resumable,
    ) -> Parsed {
        let mut machine = GlrMachine::default();
        machine.guesses = true;
        let engine = General { tables, machine, choosing: PhantomData::<C> };
        Parsed(Builder::new(self, &tables.get().lr, setting, source, engine).run())
    }
}
