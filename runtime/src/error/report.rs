//! Makes errors from the state of a parser. None of this is on the path of valid input.

use super::position::Locator;
use super::wording::{alternatives, quote};
use super::{Details, Error, ErrorKind, Expected, Position, Unclosed};
use crate::driver::Halt;
use crate::source::{Source, Terminal};
use crate::stack::{Stack, View};
use crate::tables::{Symbol, Tables};
use alloc::string::String;
use alloc::{boxed::Box, format, vec::Vec};
use core::ops::Range;

/// So that each of many errors on a deep stack stays cheap.
const DEEPEST_BRACKET: usize = 4096;

/// A token that may be at fault.
pub(crate) struct Found<E> {
    pub terminal: Terminal,
    pub span: Range<usize>,
    /// Whether it is the start of a token that the end of the input cut short.
    pub cut_short: bool,
    /// The error of the user's lexer.
    pub cause: Option<E>,
}

impl<E> Found<E> {
    /// The token that `source` gave last.
    #[inline(always)]
    pub fn new(
        invalid: Terminal,
        terminal: Terminal,
        span: Range<usize>,
        source: &mut impl Source<E>,
    ) -> Self {
        match terminal == invalid {
            true => Self {
                terminal,
                span,
                cut_short: source.was_cut_short(),
                cause: source.take_error(),
            },
            false => Self::plain(terminal, span),
        }
    }

    /// A copy, to which the cause moves.
    pub fn take(&mut self) -> Self {
        Self { span: self.span.clone(), cause: self.cause.take(), ..*self }
    }

    #[inline(always)]
    pub fn plain(terminal: Terminal, span: Range<usize>) -> Self {
        Self { terminal, span, cut_short: false, cause: None }
    }
}

pub(crate) struct Reporter<'a> {
    pub tables: &'a Tables<'a>,
    locator: Locator,
}

impl<'a> Reporter<'a> {
    #[inline]
    pub fn new(tables: &'a Tables<'a>) -> Self {
        Self { tables, locator: Locator::default() }
    }

    #[cold]
    #[inline(never)]
    pub fn halted<E>(
        &mut self,
        halt: Halt<E>,
        stack: &mut Stack,
        found: Found<E>,
        input: Option<&[u8]>,
    ) -> Error<E> {
        match halt {
            Halt::Stuck(cursor) => {
                stack.rewind();
                self.unexpected(stack.view(cursor), found, input)
            }
            Halt::TooDeep => {
                let limit = stack.max_depth();
                let message =
                    format!("the input nests too deeply: the limit `max_depth` is {limit}");
                self.other(ErrorKind::TooDeep, found.span, message, None, input)
            }
            Halt::Failed(cause, span) => {
                self.other(ErrorKind::Action, span, String::new(), Some(cause), input)
            }
        }
    }

    /// The error for a token that cannot come next on `stack`.
    pub fn unexpected<E>(
        &mut self,
        stack: View,
        found: Found<E>,
        input: Option<&[u8]>,
    ) -> Error<E> {
        self.instead_of(&Expected::after(self.tables, stack), stack, found, input)
    }

    /// The error for a token that is none of those `expected`.
    pub fn instead_of<E>(
        &mut self,
        expected: &Expected,
        stack: View,
        found: Found<E>,
        input: Option<&[u8]>,
    ) -> Error<E> {
        let Found { terminal, span, cut_short, cause } = found;
        let details = self.describe(expected, stack, terminal, span, cut_short, input);
        Error { details, cause: cause.map(Box::new) }
    }

    /// The error of a lexer that runs without a parser.
    #[cold]
    pub fn not_a_token<E>(&mut self, found: Found<E>, input: Option<&[u8]>) -> Error<E> {
        let text = self.show(found.terminal, found.span.clone(), input);
        let message =
            if found.cut_short { cut_short_in(&text) } else { format!("{text} is not a token") };
        let mut error = self.other(ErrorKind::InvalidToken, found.span, message, None, input);
        error.details.incomplete = found.cut_short;
        error
    }

    /// The error for rules that go on reading the end of the input.
    pub fn endless<E>(&mut self, span: Range<usize>, input: Option<&[u8]>) -> Error<E> {
        self.other(ErrorKind::UnexpectedEnd, span, "unexpected end of input".into(), None, input)
    }

    /// An error that is not about what could have come.
    pub fn other<E>(
        &mut self,
        kind: ErrorKind,
        span: Range<usize>,
        message: String,
        cause: Option<E>,
        input: Option<&[u8]>,
    ) -> Error<E> {
        Error { details: self.details(kind, span, message, input), cause: cause.map(Box::new) }
    }

    /// A token as a message shows it: its text if there is any to see, and else its label.
    pub fn show(&self, terminal: Terminal, span: Range<usize>, input: Option<&[u8]>) -> String {
        let is_invalid = terminal == self.tables.invalid();
        match input.and_then(|input| input.get(span)) {
            Some(text) if is_invalid || !text.trim_ascii().is_empty() => quote(text),
            _ => self.tables.vocabulary.label(terminal).into(),
        }
    }

    fn describe(
        &mut self,
        expected: &Expected,
        stack: View,
        terminal: Terminal,
        span: Range<usize>,
        cut_short: bool,
        input: Option<&[u8]>,
    ) -> Box<Details> {
        let kind = match terminal {
            Terminal::END => ErrorKind::UnexpectedEnd,
            _ if terminal == self.tables.invalid() => ErrorKind::InvalidToken,
            _ => ErrorKind::UnexpectedToken,
        };
        let found = self.show(terminal, span.clone(), input);
        let message = match cut_short {
            true => cut_short_in(&found),
            false => mismatch(&expected.labels(), &found, kind, input),
        };
        let mut details = self.details(kind, span, message, input);
        details.incomplete = cut_short || terminal == Terminal::END;
        details.found = self.tables.vocabulary.name(terminal).map(String::from);
        details.expected = expected.names().into_iter().map(String::from).collect();
        details.unclosed = self.unclosed(stack, terminal, expected, input);
        details
    }

    fn details(
        &mut self,
        kind: ErrorKind,
        span: Range<usize>,
        message: String,
        input: Option<&[u8]>,
    ) -> Box<Details> {
        let position = input.map(|input| self.locator.locate(input, span.start));
        Details::new(kind, span, position, message)
    }

    /// The innermost open bracket, if its closer could have come, or the end or another closer did.
    fn unclosed(
        &mut self,
        stack: View,
        found: Terminal,
        expected: &Expected,
        input: Option<&[u8]>,
    ) -> Option<Unclosed> {
        let vocabulary = &self.tables.vocabulary;
        let mut closed = Vec::new();
        for (symbol, entry) in stack.symbols(self.tables).take(DEEPEST_BRACKET) {
            let Symbol::Terminal(terminal) = symbol else { continue };
            match vocabulary.closer(terminal) {
                None if vocabulary.is_closer(terminal) => closed.push(terminal),
                None => {}
                Some(closer) if closed.last() == Some(&closer) => _ = closed.pop(),
                Some(closer) => {
                    let ends = found == Terminal::END || vocabulary.is_closer(found);
                    let is_suspect = found != closer && (ends || expected.contains(closer));
                    let opener = self.show(terminal, entry.start..entry.end, input);
                    let note = format!("this {opener} is still open");
                    let position = input.map(|input| self.locator.locate(input, entry.start));
                    let span = entry.start..entry.end;
                    return is_suspect.then_some(Unclosed { span, position, note });
                }
            }
        }
        None
    }
}

/// The error of a parser that has no tables, worded like any other. `expected` holds labels.
pub fn refusal(kind: ErrorKind, span: Range<usize>, expected: &[&str], input: &[u8]) -> Error {
    let found = match kind {
        ErrorKind::UnexpectedEnd => "end of input".into(),
        _ => quote(&input[span.clone()]),
    };
    let position = Position::of(input, span.start);
    let message = mismatch(expected, &found, kind, Some(input));
    Error { details: Details::new(kind, span, Some(position), message), cause: None }
}

impl Details {
    fn new(
        kind: ErrorKind,
        span: Range<usize>,
        position: Option<Position>,
        message: String,
    ) -> Box<Self> {
        Box::new(Self {
            kind,
            position,
            span,
            message,
            incomplete: false,
            found: None,
            expected: Vec::new(),
            unclosed: None,
            recovery: None,
            repair: Vec::new(),
            advice: None,
            skipped: None,
        })
    }
}

fn mismatch(expected: &[&str], found: &str, kind: ErrorKind, input: Option<&[u8]>) -> String {
    match (kind, alternatives(expected)) {
        (_, wanted) if wanted.is_empty() => format!("unexpected {found}"),
        (ErrorKind::InvalidToken, wanted) if input.is_some() => {
            format!("expected {wanted}, found {found}, which is not a token")
        }
        (_, wanted) => format!("expected {wanted}, found {found}"),
    }
}

fn cut_short_in(text: &str) -> String {
    format!("the input ends in the middle of {text}")
}
