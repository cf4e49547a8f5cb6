//! The tokens that have been read, or made up, but not yet parsed.

use super::forks::ANY_KIND;
use crate::driver::{Actions, Carried};
use crate::error::{Found, SyntaxError, Text};
use crate::kinds::Kinds;
use crate::source::{Anything, Context, Jump, Lexeme, Source, Terminal};
use crate::tables::Tables;
use alloc::collections::VecDeque;
use core::ops::Range;

/// A source that recovery can read ahead in.
pub struct Input<S> {
    source: S,
    fork: Option<fn(&S) -> S>,
    pub(super) is_text: bool,
}

impl<S> Input<S> {
    /// For a source whose tokens do not depend on the parser.
    #[inline]
    pub fn new(source: S) -> Self {
        Self { source, fork: None, is_text: false }
    }

    /// For a lexer that asks the parser. A copy reads ahead, and the text is lexed again afterwards.
    #[inline]
    pub fn contextual(source: S) -> Self
    where
        S: Clone,
    {
        Self { source, fork: Some(S::clone), is_text: false }
    }

    /// For the built-in lexer, which takes every [`Jump`]. A repair may then begin before its error.
    #[inline]
    pub fn text(source: S) -> Self
    where
        S: Clone,
    {
        Self { is_text: true, ..Self::contextual(source) }
    }
}

pub(crate) enum Value<P> {
    Read(P),
    Inserted,
    Error(SyntaxError),
}

impl<P> Carried<P> for Value<P> {
    #[inline(always)]
    fn push<E>(lexeme: Lexeme<Self>, actions: &mut impl Actions<P, E>) -> Result<(), E> {
        let Lexeme { terminal, start, end, payload } = lexeme;
        match payload {
            Self::Read(payload) => actions.shift(Lexeme { terminal, start, end, payload }),
            Self::Inserted => actions.insert(terminal, start),
            Self::Error(error) => {
                actions.shift_error(&error);
                Ok(())
            }
        }
    }
}

pub(super) struct Pending<P, E> {
    pub found: Found<E>,
    pub value: Value<P>,
    /// If it has kinds: how many more times the user's code may be asked which it is. It is asked
    /// again after a repair, but not for ever.
    pub questions: u8,
}

impl<P, E> Pending<P, E> {
    pub fn made_up(terminal: Terminal, span: Range<usize>, value: Value<P>) -> Self {
        Self { found: Found::plain(terminal, span), value, questions: 0 }
    }
}

/// What a planner sees of the input.
pub(super) trait Peek {
    /// The token at `offset` from the one at fault.
    fn peek(&mut self, offset: usize) -> Terminal;
}

pub(super) struct Lookahead<S: Source<E>, E> {
    input: Input<S>,
    invalid: Terminal,
    kinds: Kinds,
    queue: VecDeque<Pending<S::Payload, E>>,
    /// The copy of a contextual lexer, and how long the queue was when it set out.
    copy: Option<(S, usize)>,
    /// The end of the last token that has been handed out.
    pub read_to: usize,
}

impl<S: Source<E>, E> Lookahead<S, E> {
    pub fn new(tables: &Tables, input: Input<S>, kinds: Kinds) -> Self {
        Self {
            input,
            kinds,
            invalid: tables.invalid(),
            queue: VecDeque::new(),
            copy: None,
            read_to: 0,
        }
    }

    pub fn input(&self) -> Option<&[u8]> {
        self.input.source.input()
    }

    pub fn text(&self) -> Text<'_> {
        Text::of(&self.input.source)
    }

    #[inline(always)]
    pub fn next(&mut self, context: &mut impl Context) -> Pending<S::Payload, E> {
        let token = match self.queue.pop_front() {
            Some(token) => token,
            None => pending(self.input.source.next(context), &mut self.input.source, self.invalid),
        };
        self.read_to = token.found.span.end;
        token
    }

    /// As [`Self::next`], in less code. It ends the reading ahead.
    pub fn take(&mut self, context: &mut dyn Context) -> Pending<S::Payload, E> {
        self.stop_peeking();
        let source = &mut self.input.source;
        self.queue
            .pop_front()
            .unwrap_or_else(|| pending(next_seldom(source, context), source, self.invalid))
    }

    /// Forgets the tokens that only a copy of the lexer has read.
    pub fn stop_peeking(&mut self) {
        if let Some((_, read_for_real)) = self.copy.take() {
            self.queue.truncate(read_for_real);
        }
    }

    pub fn put_back(&mut self, token: Pending<S::Payload, E>) {
        self.queue.push_front(token);
    }

    #[inline(always)]
    pub fn none_wait(&self) -> bool {
        self.queue.is_empty()
    }

    #[cfg(feature = "tree")]
    pub fn source(&self) -> &S {
        &self.input.source
    }

    pub fn jump(&mut self, jump: Jump) {
        self.input.source.jump(jump);
    }

    #[inline(always)]
    pub fn forker(&self) -> Option<fn(&S) -> S> {
        self.input.fork
    }

    #[inline(always)]
    pub fn fork(&self) -> Option<S> {
        self.forker().map(|fork| fork(&self.input.source))
    }
}

impl<S: Source<E>, E> Peek for Lookahead<S, E> {
    fn peek(&mut self, offset: usize) -> Terminal {
        while self.queue.len() <= offset {
            let Input { source, fork, .. } = &mut self.input;
            let source = match fork {
                Some(fork) => {
                    &mut self.copy.get_or_insert_with(|| (fork(source), self.queue.len())).0
                }
                None => source,
            };
            self.queue.push_back(pending(next_seldom(source, &mut Anything), source, self.invalid));
        }
        let Pending { found: Found { terminal, .. }, questions, .. } = self.queue[offset];
        let is_open = questions > 0 && self.kinds.of(terminal).is_some();
        if is_open { Terminal(terminal.0 | ANY_KIND) } else { terminal }
    }
}

/// The token that `source` has just given.
#[inline(always)]
fn pending<S: Source<E>, E>(
    lexeme: Lexeme<S::Payload>,
    source: &mut S,
    invalid: Terminal,
) -> Pending<S::Payload, E> {
    let found = Found::new(invalid, lexeme.terminal, lexeme.start..lexeme.end, source);
    Pending { found, value: Value::Read(lexeme.payload), questions: 2 }
}

/// The one copy of a lexer's code that all planning shares.
#[inline(never)]
pub(crate) fn next_seldom<S: Source<E>, E>(
    source: &mut S,
    mut context: &mut dyn Context,
) -> Lexeme<S::Payload> {
    source.next(&mut context)
}
