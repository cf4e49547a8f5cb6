//! A parse on trial that has a lexer of its own, so that an edit changes how the rest is lexed.

use super::Planner;
use super::indentation::{Fit, Outline};
use super::lookahead::Peek;
use super::plan::{Edit, Plan};
use super::stacks::{Next, StackId, Stacks};
use crate::layout::lines::{Indentation, last_line};
use crate::source::{Anything, Context, Jump, Lexeme, Source, Terminal};
use alloc::vec::Vec;
use core::marker::PhantomData;

pub(super) type Token = Lexeme<()>;

/// So many bytes are lexed in the time of a step.
const BYTES_FOR_A_STEP: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct LexerId(pub usize);

/// Copies of a lexer. A trait, so that the planners are compiled once for all grammars.
pub(super) trait Lexers {
    fn read(&mut self, id: LexerId, context: &mut dyn Context) -> Token;
    fn jump(&mut self, id: LexerId, jump: Jump);
    /// Makes a new one, unless `to` is given.
    fn copy(&mut self, from: LexerId, to: Option<LexerId>) -> LexerId;
    fn is_in_first_mode(&self, id: LexerId) -> bool;
}

pub(super) struct Copies<S, E> {
    all: Vec<S>,
    fork: fn(&S) -> S,
    error: PhantomData<E>,
}

impl<S, E> Copies<S, E> {
    pub const FIRST: LexerId = LexerId(0);

    pub fn new(first: S, fork: fn(&S) -> S) -> Self {
        Self { all: Vec::from([first]), fork, error: PhantomData }
    }
}

impl<S: Source<E>, E> Lexers for Copies<S, E> {
    fn read(&mut self, id: LexerId, context: &mut dyn Context) -> Token {
        let Lexeme { terminal, start, end, .. } =
            super::lookahead::next_seldom(&mut self.all[id.0], context);
        Token { terminal, start, end, payload: () }
    }

    fn jump(&mut self, id: LexerId, jump: Jump) {
        self.all[id.0].jump(jump);
    }

    fn copy(&mut self, from: LexerId, to: Option<LexerId>) -> LexerId {
        let (copy, to) = ((self.fork)(&self.all[from.0]), to.unwrap_or(LexerId(self.all.len())));
        match self.all.get_mut(to.0) {
            Some(slot) => *slot = copy,
            None => self.all.push(copy),
        }
        to
    }

    fn is_in_first_mode(&self, id: LexerId) -> bool {
        self.all[id.0].lexer().is_none_or(|lexer| lexer.is_in_first_mode())
    }
}

/// The tokens from one at fault on, as a lexer gives them without a parser.
pub(super) struct Blind<'a> {
    pub lexers: &'a mut dyn Lexers,
    pub id: LexerId,
    pub read: Vec<Terminal>,
}

impl Peek for Blind<'_> {
    fn peek(&mut self, offset: usize) -> Terminal {
        while self.read.len() <= offset {
            self.read.push(self.lexers.read(self.id, &mut Anything).terminal);
        }
        self.read[offset]
    }
}

/// One of the stacks of a search, for a lexer to ask.
pub(super) struct Following<'s, 'a> {
    pub stacks: &'s mut Stacks<'a>,
    pub stack: StackId,
}

impl Following<'_, '_> {
    pub fn take(&mut self, terminal: Terminal) {
        if let Next::Shifted(next) = self.stacks.take(self.stack, terminal) {
            self.stack = next;
        }
    }
}

impl Context for Following<'_, '_> {
    fn can_take(&mut self, terminal: Terminal) -> bool {
        self.stacks.can_take(self.stack, terminal)
    }
}

/// What all the walks for one error share.
pub(super) struct Ground<'g, 'a> {
    pub planner: &'g Planner<'a>,
    pub stacks: &'g mut Stacks<'a>,
    pub lexers: &'g mut dyn Lexers,
    pub input: &'g [u8],
}

#[derive(Clone)]
pub(super) struct Walk {
    pub lexer: LexerId,
    pub stack: StackId,
    /// Of the last token, and of the last that can be seen.
    pub last_end: usize,
    pub text_end: usize,
    pub outline: Outline,
    /// How many lines it has begun, and how many of them are out of place.
    pub lines: u32,
    pub misfits: u32,
    /// Those of them that are so for a new reason.
    pub surprises: u32,
}

pub(super) enum Stride {
    /// With the column and the fit of its line, if it begins one.
    Took(Token, Option<(u32, Fit)>),
    Refused(Token),
    Finished,
}

impl Ground<'_, '_> {
    /// A walk that goes on from `from` with the lexer `slot`, or a new one.
    pub fn fork(&mut self, from: &Walk, slot: Option<LexerId>) -> Walk {
        Walk { lexer: self.lexers.copy(from.lexer, slot), ..from.clone() }
    }

    pub fn advance(&mut self, walk: &mut Walk) -> Stride {
        let token = self.read(walk, usize::MAX);
        self.take(walk, token, self.is_visible(token))
    }

    /// Makes the edits of `plan`, as [`Plan::apply`] will. Says whether the parser takes them.
    pub fn edit(&mut self, walk: &mut Walk, plan: &Plan) -> bool {
        let mut at = plan.start.unwrap_or(walk.last_end);
        plan.edits.iter().all(|&edit| match edit {
            Edit::Insert(terminal) => {
                if plan.relexes {
                    self.lexers.jump(walk.lexer, Jump::Pass(terminal, at));
                }
                let token = Token { terminal, start: at, end: at, payload: () };
                matches!(self.take(walk, token, plan.start.is_some()), Stride::Took(..))
            }
            Edit::Delete => {
                let token = self.read(walk, plan.limit);
                if plan.relexes {
                    self.lexers.jump(walk.lexer, Jump::Retract(token));
                }
                // A line that was out of place is no less so without its first token.
                if self.is_visible(token) {
                    let mut as_written = walk.clone();
                    self.begin_line(&mut as_written, token, walk.stack);
                    (walk.misfits, walk.surprises) = (as_written.misfits, as_written.surprises);
                }
                walk.last_end = token.end;
                token.terminal != Terminal::END
            }
            Edit::Keep => {
                let token = self.read(walk, plan.limit);
                at = token.end;
                matches!(self.take(walk, token, self.is_visible(token)), Stride::Took(..))
            }
        })
    }

    /// A token that runs past `limit` ends there.
    pub fn read(&mut self, walk: &Walk, limit: usize) -> Token {
        let token =
            self.lexers.read(walk.lexer, &mut Following { stacks: self.stacks, stack: walk.stack });
        self.stacks.steps += 1 + token.end.saturating_sub(walk.last_end) / BYTES_FOR_A_STEP;
        if (token.start + 1..token.end).contains(&limit) {
            self.lexers.jump(walk.lexer, Jump::To(limit));
            return Token { end: limit, ..token };
        }
        token
    }

    pub fn is_visible(&self, token: Token) -> bool {
        self.input[token.start..token.end].iter().any(|byte| !byte.is_ascii_whitespace())
    }

    fn take(&mut self, walk: &mut Walk, token: Token, is_visible: bool) -> Stride {
        let before = walk.stack;
        match self.stacks.take(before, token.terminal) {
            Next::Shifted(next) => {
                (walk.stack, walk.last_end) = (next, walk.last_end.max(token.end))
            }
            Next::Finished => return Stride::Finished,
            Next::Refused => return Stride::Refused(token),
        }
        Stride::Took(token, is_visible.then(|| self.begin_line(walk, token, before)).flatten())
    }

    /// If `token`, which comes on `stack`, is the first of its line.
    fn begin_line(&mut self, walk: &mut Walk, token: Token, stack: StackId) -> Option<(u32, Fit)> {
        let gap = core::mem::replace(&mut walk.text_end, token.end)..token.start;
        let line = last_line(self.input, gap.clone()).or((gap.start == 0).then_some(0))?;
        let column = Indentation::of(self.input, line).column;
        let fit = walk.outline.add(self.planner, self.stacks, (column, token.terminal), stack);
        walk.lines += 1;
        walk.misfits += u32::from(matches!(fit, Fit::OutOfPlace | Fit::StillOutOfPlace));
        walk.surprises += u32::from(fit == Fit::OutOfPlace);
        Some((column, fit))
    }
}
