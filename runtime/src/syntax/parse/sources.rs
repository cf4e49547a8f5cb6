//! Lexers that can stop between two tokens, and go on from there in another text.

use crate::adapter::{Adapted, Adapter};
use crate::kinds::{AnyKind, Kinds};
use crate::layout::{Layout, WithLayout};
use crate::lexer::{LexerView, Scanning};
use crate::source::{Context, Flaw, Jump, Lexeme, Source, Terminal};
use alloc::vec::Vec;
use core::cell::Cell;
use core::convert::Infallible;

/// By default it cannot, and the text is parsed again from its start.
pub trait Resumable: Source<Infallible, Payload = ()> + Clone {
    /// Whether it is the built-in lexer, which takes every [`Jump`].
    const IS_BUILT_IN: bool = false;

    /// Adds its state to `words` after a token that ends at `at`, unless that is large or has offsets.
    fn pause(&mut self, _at: usize, _words: &mut Vec<u32>) -> bool {
        false
    }

    /// Makes a new lexer go on from `at`, and takes its words off the end of `words`.
    fn resume(&mut self, _at: usize, _words: &mut &[u32]) {}

    /// How far its scans have gone past their tokens, since it was last asked.
    fn take_reach(&mut self) -> usize {
        0
    }
}

impl<L: Scanning + Source<Infallible, Payload = ()> + Clone> Resumable for L {
    const IS_BUILT_IN: bool = true;

    fn pause(&mut self, _: usize, words: &mut Vec<u32>) -> bool {
        self.scanner().pause(words)
    }

    fn resume(&mut self, at: usize, words: &mut &[u32]) {
        self.jump(Jump::To(at));
        self.scanner().go_on(words);
    }

    #[inline]
    fn take_reach(&mut self) -> usize {
        self.scanner().take_reach()
    }
}

impl<'a, L: Resumable + WithLayout<'a>> Resumable for Layout<'a, L> {
    const IS_BUILT_IN: bool = true;

    fn pause(&mut self, at: usize, words: &mut Vec<u32>) -> bool {
        self.write_state(at, words) && self.inner().pause(at, words)
    }

    fn resume(&mut self, at: usize, words: &mut &[u32]) {
        self.inner().resume(at, words);
        self.read_state(at, words);
    }

    #[inline]
    fn take_reach(&mut self) -> usize {
        self.inner().take_reach()
    }
}

impl<S: Resumable, A: Adapter<T, I>, T, I: ?Sized + AsRef<[u8]>> Resumable
    for Adapted<'_, S, A, T, I>
{
}

/// Tells a token's kind from its text, as the functions of `#[classify]` do.
type Classify = fn(&str, Lexeme<()>) -> Terminal;

/// A lexer whose tokens have kinds.
#[derive(Clone)]
pub struct Classified<'a, S> {
    source: S,
    text: &'a str,
    kinds: Kinds,
    classify: Option<Classify>,
}

impl<'a, S> Classified<'a, S> {
    /// Without `classify`, a token is the first of its kinds that can come.
    pub fn new(source: S, text: &'a str, kinds: Kinds, classify: Option<Classify>) -> Self {
        Self { source, text, kinds, classify }
    }
}

/// What a source that wraps its field `source` leaves to that.
macro_rules! delegate_source {
    () => {
        type Payload = ();

        fn input(&self) -> Option<&[u8]> {
            self.source.input()
        }

        fn flaw(&self) -> Option<Flaw> {
            self.source.flaw()
        }

        fn lexer(&self) -> Option<LexerView<'_>> {
            self.source.lexer()
        }

        fn jump(&mut self, jump: Jump) {
            self.source.jump(jump);
        }
    };
}

impl<S: Resumable> Source<Infallible> for Classified<'_, S> {
    delegate_source!();

    #[inline]
    fn next(&mut self, context: &mut impl Context) -> Lexeme<()> {
        let lexeme = self.source.next(&mut AnyKind(context, self.kinds));
        let terminal = self.kinds.of(lexeme.terminal).and_then(|kinds| match self.classify {
            Some(classify) => Some(classify(self.text, lexeme)),
            None => kinds.iter().copied().find(|&kind| context.can_take(kind)),
        });
        Lexeme { terminal: terminal.unwrap_or(lexeme.terminal), ..lexeme }
    }
}

impl<S: Resumable> Resumable for Classified<'_, S> {
    const IS_BUILT_IN: bool = S::IS_BUILT_IN;

    fn pause(&mut self, at: usize, words: &mut Vec<u32>) -> bool {
        self.source.pause(at, words)
    }

    fn resume(&mut self, at: usize, words: &mut &[u32]) {
        self.source.resume(at, words);
    }

    fn take_reach(&mut self) -> usize {
        self.source.take_reach()
    }
}

/// A lexer whose copies all note how far any of them has looked.
#[derive(Clone)]
pub(super) struct Tracked<'a, S> {
    pub source: S,
    pub reach: &'a Cell<usize>,
}

impl<S: Resumable> Source<Infallible> for Tracked<'_, S> {
    delegate_source!();

    /// One copy of the lexer's code serves all of recovery.
    #[inline]
    fn next(&mut self, context: &mut impl Context) -> Lexeme<()> {
        let lexeme = crate::recovery::next_seldom(&mut self.source, context);
        self.reach.set(self.reach.get().max(lexeme.end).max(self.source.take_reach()));
        lexeme
    }
}
