//! The user's own code between the built-in lexer and the parser.

use crate::lexer::LexerView;
use crate::source::{Context, Flaw, Lexeme, Source, Terminal};
use core::ops::Range;

/// A token, or `Err(())` for a lexical error, with its bytes.
pub type Lexed<T> = (Result<T, ()>, Range<usize>);

/// What `#[adapter(…)]` names: it stands between the built-in lexer and the parser.
///
/// `T` is the grammar's `Token`, and `I` its input. Each parse starts with the default value, and
/// recovery reads ahead with a clone.
pub trait Adapter<T, I: ?Sized = str>: Default + Clone {
    /// The next token for the parser, or none at the end. Spans must lie in the input, in order.
    fn next(&mut self, lexer: &mut Lexer<'_, T, I>) -> Option<Lexed<T>>;
}

/// The built-in lexer as an [`Adapter`] sees it: an iterator of tokens.
pub struct Lexer<'a, T, I: ?Sized = str> {
    input: &'a I,
    read: &'a mut dyn FnMut(&mut dyn Context) -> Option<Lexed<T>>,
    context: &'a mut dyn Context,
    terminal: fn(&T) -> Terminal,
}

impl<'a, T, I: ?Sized> Lexer<'a, T, I> {
    /// The whole input.
    pub fn input(&self) -> &'a I {
        self.input
    }

    /// Whether `token` can follow those that the parser has been given. While recovery reads
    /// ahead, any can.
    pub fn can_take(&mut self, token: T) -> bool {
        self.context.can_take((self.terminal)(&token))
    }

    /// Whether the input can end after the tokens that the parser has been given.
    pub fn can_finish(&mut self) -> bool {
        self.context.can_take(Terminal::END)
    }
}

impl<T, I: ?Sized> Iterator for Lexer<'_, T, I> {
    type Item = Lexed<T>;

    fn next(&mut self) -> Option<Lexed<T>> {
        (self.read)(self.context)
    }
}

/// A source with an adapter after it.
pub struct Adapted<'a, S, A, T, I: ?Sized> {
    source: S,
    adapter: A,
    input: &'a I,
    invalid: Terminal,
    terminal: fn(&T) -> Terminal,
    token: fn(Terminal) -> Option<T>,
    /// The last lexical error of the source, which the adapter may have passed on.
    flawed: Option<(Range<usize>, Flaw)>,
    flaw: Option<Flaw>,
}

impl<'a, S, A: Adapter<T, I>, T, I: ?Sized> Adapted<'a, S, A, T, I> {
    #[inline]
    pub fn new(
        source: S,
        input: &'a I,
        invalid: Terminal,
        terminal: fn(&T) -> Terminal,
        token: fn(Terminal) -> Option<T>,
    ) -> Self {
        Self {
            source,
            adapter: A::default(),
            input,
            invalid,
            terminal,
            token,
            flawed: None,
            flaw: None,
        }
    }
}

impl<S: Clone, A: Clone, T, I: ?Sized> Clone for Adapted<'_, S, A, T, I> {
    fn clone(&self) -> Self {
        let (source, adapter) = (self.source.clone(), self.adapter.clone());
        Self { source, adapter, flawed: self.flawed.clone(), ..*self }
    }
}

impl<E, S: Source<E>, A: Adapter<T, I>, T, I: ?Sized + AsRef<[u8]>> Source<E>
    for Adapted<'_, S, A, T, I>
{
    type Payload = ();

    #[inline]
    fn next(&mut self, context: &mut impl Context) -> Lexeme<()> {
        let Self { source, flawed, input, terminal, .. } = self;
        let read = &mut |mut context: &mut dyn Context| {
            let Lexeme { terminal, start, end, .. } = source.next(&mut context);
            if terminal == self.invalid {
                *flawed = source.flaw().map(|flaw| (start..end, flaw));
            }
            (terminal != Terminal::END).then(|| ((self.token)(terminal).ok_or(()), start..end))
        };
        let length = input.as_ref().len();
        let (terminal, span) = match self.adapter.next(&mut Lexer {
            input: *input,
            read,
            context,
            terminal: *terminal,
        }) {
            Some((Ok(token), span)) => (terminal(&token), span),
            Some((Err(()), span)) => (self.invalid, span),
            None => (Terminal::END, length..length),
        };
        self.flaw = flawed.as_ref().filter(|(own, _)| *own == span).map(|&(_, flaw)| flaw);
        let end = span.end.min(length);
        Lexeme { terminal, start: span.start.min(end), end, payload: () }
    }

    fn input(&self) -> Option<&[u8]> {
        Some(self.input.as_ref())
    }

    fn flaw(&self) -> Option<Flaw> {
        self.flaw
    }

    fn lexer(&self) -> Option<LexerView<'_>> {
        self.source.lexer()
    }
}
