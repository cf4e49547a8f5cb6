//! Parses chunk by chunk, and goes back to mend an error.
//!
//! Valid text is parsed with no thought of errors. At one, the chunks since a place where the lexer
//! can go on are dropped, and recovery runs from there until it has made one repair.

use super::engine::{Engine, Limit, Parser, Stop};
use super::recorder::Draft;
use super::reuse::{Old, Prefix};
use super::sources::Tracked;
use super::{Job, Resumable, Setting, Sight};
use crate::error::{ErrorKind, Repair, Reporter, SyntaxError};
use crate::kinds::Kinds;
use crate::recovery::{Course, Input, Interruption, Recoverer};
use crate::stack::{Cursor, Entry, Stack};
use crate::syntax::SyntaxTree;
use crate::syntax::log::{Rope, Trouble, count_breaks};
use crate::tables::{State, Tables};
use alloc::{boxed::Box, format, vec::Vec};
use core::cell::Cell;
use core::convert::Infallible;

/// Recovery looks at the text itself for less than this past the tokens that it reads.
const RECOVERY_SIGHT: usize = 2304;

type Mender<'a, S> = Recoverer<'a, Tracked<'a, S>, Infallible>;

pub(super) struct Builder<'a, S, E> {
    job: Job<'a>,
    tables: &'a Tables<'a>,
    setting: Setting<'a>,
    engine: E,
    parser: Parser<'a>,
    /// A lexer at the start of the text, and the one in use.
    first_source: S,
    source: S,
    done: Prefix,
    /// The stack's states as they were before the draft, with the top last.
    states: Vec<State>,
    /// The lexer's state before the draft, as its chunk has it.
    paused: Option<Box<[u32]>>,
    /// Where this parse can go back to though no chunk says how, in order.
    marks: Vec<Mark<S>>,
    /// What the last repair has left for the draft.
    left_over: LeftOver,
}

#[derive(Clone, Default)]
struct LeftOver {
    trouble: Option<Box<Trouble>>,
    reach: usize,
}

struct Mark<S> {
    chunks: u32,
    source: S,
    left_over: LeftOver,
}

impl<'a, S: Resumable, E: Engine> Builder<'a, S, E> {
    pub fn new(
        job: Job<'a>,
        tables: &'a Tables,
        setting: Setting<'a>,
        source: S,
        engine: E,
    ) -> Self {
        let (mut stack, top) = (Stack::default(), setting.starts[job.start]);
        stack.reset(i32::MAX as usize);
        stack.rewordings = setting.rewordings;
        let (cursor, draft) = (Cursor { top, depth: 0 }, Draft::default());
        let parser = Parser {
            shapes: setting.shapes,
            text: job.text,
            stack,
            cursor,
            draft,
            has_pried: false,
        };
        Self {
            job,
            tables,
            setting,
            engine,
            parser,
            first_source: source.clone(),
            source,
            done: Prefix::default(),
            states: Vec::from([top]),
            paused: None,
            marks: Vec::new(),
            left_over: LeftOver::default(),
        }
    }

    pub fn run(mut self) -> Rope {
        if self.job.text.len() > SyntaxTree::MAX_LENGTH {
            let message = format!(
                "the text is too long for a tree: the limit is {} bytes",
                SyntaxTree::MAX_LENGTH
            );
            let error = Reporter::new(self.tables).other(
                ErrorKind::TooLong,
                0..0,
                message,
                None,
                Some(&[]),
            );
            self.note(Vec::from([error]), Course::default(), true);
            return self.finish();
        }
        let is_sound = !matches!(self.setting.sight, Sight::Unknown);
        let old = self.job.old.filter(|_| is_sound).map(|(log, edit)| Old { log, edit });
        if let Some(old) = old {
            self.done.extend(old.log, 0..old.first_affected(0));
            self.go_back(u32::MAX, 0);
        }
        let (reach, mut mender) = (Cell::new(0), None);
        loop {
            if old.is_some_and(|old| self.reuse(old)) {
                return self.done.into_rope();
            }
            let is_finished = match self.read_chunk(old) {
                Stop::Paused => false,
                Stop::Accepted => true,
                Stop::Stuck => self.mend(&mut mender, &reach),
            };
            if is_finished {
                return self.finish();
            }
        }
    }

    /// Parses a chunk, which ends where one of `old` does if it can.
    fn read_chunk(&mut self, old: Option<Old>) -> Stop {
        let (grain, start) = (self.job.grain, self.parser.draft.start);
        let records = if old.is_some() { grain + grain / 2 } else { grain };
        let edge_after = |at| old.map_or(usize::MAX, |old| old.edge_after(at));
        let mut limit = Limit { records, offset: edge_after(start) };
        loop {
            match self.engine.read(&mut self.parser, &mut self.source, limit) {
                Stop::Paused => {}
                stop => return stop,
            }
            let (length, end) = (self.parser.draft.records.len(), self.parser.draft.end());
            limit.offset = edge_after(end);
            // A chunk that edits have worn down takes in the next.
            if length < grain / 8 {
                continue;
            }
            let mut words = Vec::new();
            let can_pause = self.source.pause(end, &mut words);
            if can_pause || length >= records + grain / 8 {
                self.seal(can_pause.then(|| words.into()), end);
                return Stop::Paused;
            }
        }
    }

    /// Makes a chunk of the draft and of the text up to `end`, and begins the next.
    fn seal(&mut self, lexer: Option<Box<[u32]>>, end: usize) {
        let Parser { stack, cursor, draft, has_pried, text, .. } = &mut self.parser;
        let (mut chunk, mut sum) = draft.seal(&stack.entries, cursor.top, lexer.clone());
        let LeftOver { trouble, reach } = core::mem::take(&mut self.left_over);
        let reach = reach.max(end).max(self.source.take_reach()) + self.setting.margin();
        (sum.bytes, sum.reach) = (end - draft.start, reach - draft.start);
        sum.breaks = count_breaks(text.as_bytes(), draft.start..end);
        (sum.troubles, chunk.trouble) = (trouble.is_some().into(), trouble);
        let kept = draft.kept();
        chunk.needs = (!*has_pried).then(|| self.states[kept.saturating_sub(1)..].into());
        self.states.truncate(kept);
        self.states.extend(chunk.exit.standing.iter().map(|it| it.under).chain([cursor.top]));
        self.done.push(Rope::of(chunk, sum));
        if lexer.is_none() {
            self.mark();
        }
        self.paused = lexer;
        self.begin_draft(end);
    }

    fn begin_draft(&mut self, start: usize) {
        self.parser.draft.begin(start, self.parser.cursor.depth);
        self.parser.has_pried = false;
    }

    fn mark(&mut self) {
        let (chunks, source) = (self.done.len(), self.source.clone());
        self.marks.pop_if(|last| last.chunks == chunks);
        self.marks.push(Mark { chunks, source, left_over: self.left_over.clone() });
    }

    fn finish(mut self) -> Rope {
        self.parser.draft.finish(self.setting.shapes.root_rule(self.job.start));
        self.parser.has_pried = true;
        self.seal(None, self.job.text.len());
        self.done.into_rope()
    }

    /// Keeps at most `chunks`, and makes the parser and the lexer what they were after those. The
    /// first `sound` symbols of the stack are as they were after the last chunk that is done.
    fn go_back(&mut self, chunks: u32, mut sound: usize) {
        let mut chunks = chunks.min(self.done.len());
        let (log, marks) = (self.done.rope().cloned(), &mut self.marks);
        let leaf_before = |chunks: u32| log.as_ref()?.leaf(chunks.checked_sub(1)?);
        let (leaf, mark) = loop {
            while marks.pop_if(|last| last.chunks > chunks).is_some() {}
            let (leaf, mark) = (leaf_before(chunks), marks.last().filter(|it| it.chunks == chunks));
            if mark.is_some() || leaf.is_none_or(|leaf| leaf.chunk.exit.lexer.is_some()) {
                break (leaf, mark);
            }
            chunks -= 1;
        };
        self.paused = leaf.and_then(|leaf| leaf.chunk.exit.lexer.clone());
        self.source = mark.map_or(&self.first_source, |mark| &mark.source).clone();
        self.left_over = mark.map(|mark| mark.left_over.clone()).unwrap_or_default();
        let (start, depth) = leaf.map_or((0, 0), |leaf| (leaf.end(), leaf.last_depth() as usize));
        if let (None, Some(words)) = (mark, &self.paused) {
            self.source.resume(start, &mut &words[..]);
        }

        sound = sound.min(depth).min(self.done.truncate(chunks));
        let Parser { stack, cursor, .. } = &mut self.parser;
        let top = leaf.map_or(self.setting.starts[self.job.start], |leaf| leaf.chunk.exit.top);
        (*cursor, stack.last_end) = (Cursor { top, depth }, start);
        stack.entries.resize(stack.entries.len().max(depth), Entry::default());
        stack.memo.doubt_above(sound);
        let symbols = log.iter().zip(leaf).flat_map(|(log, leaf)| log.stack_after(leaf));
        for (entry, (base, it)) in stack.entries[sound..depth].iter_mut().rev().zip(symbols) {
            let [start, end] = [it.start, it.end].map(|it| base.wrapping_add_signed(it as isize));
            *entry = Entry::new(it.under, start, end);
        }
        self.states.truncate(sound);
        self.states.extend(stack.entries[sound..depth].iter().map(Entry::under).chain([top]));
        self.begin_draft(start);
    }

    /// Takes over what it can of `old`. Says whether that was all the rest.
    fn reuse(&mut self, old: Old) -> bool {
        let (before, mut sound) = (self.done.len(), self.parser.cursor.depth);
        let Some(lexer) = self.paused.as_deref().filter(|_| self.left_over.trouble.is_none())
        else {
            return false;
        };
        let Some(first) = old.chunk_at(self.parser.draft.start, lexer) else { return false };
        let chunks = old.take_from(first, &mut self.states, &mut sound);
        self.done.extend(old.log, first.index..chunks);
        if chunks == old.log.sum().chunks {
            return true;
        }
        if self.done.len() > before {
            self.go_back(u32::MAX, sound);
        }
        false
    }

    /// Repairs the error that the draft has run into. Says whether the text is finished.
    #[cold]
    fn mend<'m>(&mut self, mender: &mut Option<Mender<'m, S>>, reach: &'m Cell<usize>) -> bool
    where
        'a: 'm,
    {
        let mut chunks = self.done.len();
        let (result, interruption, mender, course) = loop {
            let (sound, last) = (self.parser.draft.kept(), self.last_repair());
            let floor = last.as_ref().map(|last| last.0);
            self.go_back(chunks.max(floor.unwrap_or(0)), sound);
            if self.last_repair().map(|last| last.0) != floor {
                // That repair is an old log's. It is made again first, as if nothing later were known.
                (*mender, self.parser.stack.memo.without_error_rule) = (None, 0);
                return false;
            }
            let (floor, course) = last.unwrap_or_default();
            let input = || match (Tracked { source: self.source.clone(), reach }) {
                source if S::IS_BUILT_IN => Input::text(source),
                source => Input::contextual(source),
            };
            let repairs = Some(self.setting.repairs);
            let new = || Recoverer::new(self.tables, input(), Kinds::NONE, repairs, usize::MAX);
            let mender = mender.get_or_insert_with(new);
            let start = self.parser.draft.start;
            mender.take_over(input(), start, self.done.len() > floor, course.clone());
            reach.set(0);
            let result = self.engine.recover(&mut self.parser, mender);
            match mender.interruption() {
                Some(Interruption::TooLate(window)) => chunks = self.done.before(window.min(start)),
                interruption => break (result, interruption, mender, course),
            }
        };
        let (Tracked { source, .. }, mut errors, course) = mender.hand_back(&course);
        let is_given_up = result.map_err(|last| errors.push(last)).is_err();
        self.note(errors, course, is_given_up);
        self.left_over.reach = self.left_over.reach.max(reach.get() + RECOVERY_SIGHT);
        let Some(Interruption::Repaired(cursor)) = interruption else { return true };
        (self.source, self.parser.cursor, self.paused) = (source, cursor, None);
        if !self.parser.draft.records.is_empty() {
            self.parser.draft.fill_top();
            let end = self.parser.draft.end();
            let trouble = self.left_over.trouble.as_ref().map(|trouble| trouble.after(end).into());
            let reach = self.left_over.reach;
            self.seal(None, end);
            self.left_over = LeftOver { trouble, reach };
        }
        self.mark();
        false
    }

    /// How many chunks precede the end of the last repair, and recovery's state after it.
    fn last_repair(&mut self) -> Option<(u32, Course)> {
        if let Some(trouble) = &self.left_over.trouble {
            return Some((self.done.len(), trouble.course.clone()));
        }
        // The last chunk with trouble is the one that begins where a repair has ended.
        let leaf = self.done.rope()?.last(u32::MAX, &|_, run| run.troubles > 0)?;
        Some((leaf.index, leaf.chunk.trouble.as_ref()?.course.clone()))
    }

    /// Adds errors to the draft's. If the parser `is_given_up`, the rest of the text is an error.
    fn note(&mut self, errors: Vec<SyntaxError>, course: Course, is_given_up: bool) {
        let trouble = self.left_over.trouble.get_or_insert_default();
        for step in errors.iter().flat_map(SyntaxError::repair) {
            if let Repair::Delete(span) = step
                && !span.is_empty()
            {
                // What is popped may hold what an earlier repair has deleted, and is a node.
                let is_later = trouble.deleted.last().is_none_or(|last| last.end <= span.start);
                trouble.deleted.extend(is_later.then(|| span.clone()));
            }
        }
        if is_given_up {
            let end = self.parser.draft.end();
            trouble.deleted.retain(|span| span.end <= end);
            trouble.deleted.push(end..self.job.text.len());
        }
        trouble.errors.extend(errors);
        trouble.course = course;
    }
}
