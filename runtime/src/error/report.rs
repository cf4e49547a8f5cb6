//! Makes errors from the state of a parser. None of this is on the path of valid input.

use super::position::Locator;
use super::rewording::Scene;
use super::wanted::Wanted;
use super::wording::{LONGEST_LIST, alternatives, quote};
use super::{Details, Error, ErrorKind, Expected, Label, Position, brackets};
use crate::driver::Halt;
use crate::lexer::{BYTE_ORDER_MARK, LexerView};
use crate::source::{Flaw, Source, Terminal};
use crate::stack::{Stack, View};
use crate::tables::Tables;
use alloc::string::String;
use alloc::{boxed::Box, format, vec::Vec};
use core::ops::Range;

/// What a source can tell of its input.
#[derive(Clone, Copy)]
pub(crate) struct Text<'a> {
    pub input: Option<&'a [u8]>,
    pub lexer: Option<LexerView<'a>>,
}

impl<'a> Text<'a> {
    #[inline]
    pub fn of<E>(source: &'a impl Source<E>) -> Self {
        Self { input: source.input(), lexer: source.lexer() }
    }
}

/// A token that may be at fault.
pub(crate) struct Found<E> {
    pub terminal: Terminal,
    pub span: Range<usize>,
    pub flaw: Option<Flaw>,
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
            true => Self { terminal, span, flaw: source.flaw(), cause: source.take_error() },
            false => Self::plain(terminal, span),
        }
    }

    /// A copy, to which the cause moves.
    pub fn take(&mut self) -> Self {
        Self { span: self.span.clone(), cause: self.cause.take(), ..*self }
    }

    #[inline(always)]
    pub fn plain(terminal: Terminal, span: Range<usize>) -> Self {
        Self { terminal, span, flaw: None, cause: None }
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
        text: Text,
    ) -> Error<E> {
        let input = text.input;
        match halt {
            Halt::Stuck(cursor) => {
                stack.rewind();
                self.unexpected(stack.view(cursor), found, text)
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
    pub fn unexpected<E>(&mut self, stack: View, found: Found<E>, text: Text) -> Error<E> {
        self.instead_of(&Expected::after(self.tables, stack), stack, found, text)
    }

    /// The error for a token that is none of those `expected`.
    pub fn instead_of<E>(
        &mut self,
        expected: &Expected,
        stack: View,
        found: Found<E>,
        text: Text,
    ) -> Error<E> {
        let Found { terminal, span, flaw, cause } = found;
        let details = self.describe(expected, stack, terminal, span, flaw, text);
        Error { details, cause: cause.map(Box::new) }
    }

    /// The error of a lexer that runs without a parser.
    #[cold]
    pub fn not_a_token<E>(&mut self, found: Found<E>, text: Text) -> Error<E> {
        let Found { terminal, span, flaw, .. } = found;
        let shown = self.show(terminal, span.clone(), text.input);
        let mode = in_mode(text.lexer.and_then(|lexer| lexer.mode_name(span.start)));
        let message = match flaw {
            Some(flaw) => flawed(flaw, &shown),
            None => format!("{shown} is not a token{mode}"),
        };
        let may_go_on = text.lexer.is_some_and(|lexer| lexer.may_go_on(span.clone(), &|_| true));
        let mut error = self.other(ErrorKind::InvalidToken, span, message, None, text.input);
        error.details.incomplete = may_go_on || is_cut_short(flaw);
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
            Some(BYTE_ORDER_MARK) => "a byte-order mark".into(),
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
        flaw: Option<Flaw>,
        Text { input, lexer }: Text,
    ) -> Box<Details> {
        let kind = match terminal {
            Terminal::END => ErrorKind::UnexpectedEnd,
            _ if terminal == self.tables.invalid() => ErrorKind::InvalidToken,
            _ => ErrorKind::UnexpectedToken,
        };
        // A layout supplies tokens that have no text.
        let is_supplied = lexer.is_some() && span.is_empty();
        let at_end = terminal == Terminal::END
            || is_supplied && input.is_some_and(|it| it.len() == span.end);
        let found = match self.show(terminal, span.clone(), input) {
            _ if at_end => self.show(Terminal::END, 0..0, None),
            literal if is_supplied && literal.starts_with('`') => "the end of the line".into(),
            shown => shown,
        };
        let blamed_mode = lexer.and_then(|lexer| {
            let is_foreign = |each| !lexer.mode_has(span.start, each);
            let is_to_blame = match kind {
                ErrorKind::UnexpectedToken => expected.terminals().all(is_foreign),
                _ => kind == ErrorKind::InvalidToken,
            };
            lexer.mode_name(span.start).filter(|_| is_to_blame)
        });
        let wanted = &Wanted::new(expected);
        let message = match flaw {
            Some(flaw) => flawed(flaw, &found),
            None => mismatch(&wanted.words(), &found, kind, input) + &in_mode(blamed_mode),
        };
        let is_wanted = |terminal| expected.contains(terminal);
        let may_go_on = lexer.is_some_and(|lexer| lexer.may_go_on(span.clone(), &is_wanted));
        let mut details = self.details(kind, span, message, input);
        details.incomplete = may_go_on || is_cut_short(flaw) || at_end;
        details.found = self.tables.vocabulary.name(terminal).map(String::from);
        details.expected = expected.names().into_iter().map(String::from).collect();
        details.unclosed = self.unclosed(stack, (terminal, details.span.start), expected, input);
        let (found, locator) = (&found, &mut self.locator);
        let mut scene = Scene { wanted, stack, terminal, flaw, found, input, locator };
        stack.rewordings.iter().for_each(|reword| reword.0(&mut scene, &mut details));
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

    /// The innermost open bracket, if the end or another closer has come; or if its own could have
    /// come, and is not in sight.
    fn unclosed(
        &mut self,
        stack: View,
        (found, at): (Terminal, usize),
        expected: &Expected,
        input: Option<&[u8]>,
    ) -> Option<Label> {
        let (depth, opener, closer) = brackets::innermost(self.tables, stack)?;
        let (vocabulary, entry) = (&self.tables.vocabulary, stack.entries[depth]);
        let text = |terminal| vocabulary.label(terminal).trim_matches('`').as_bytes();
        let rest = input.and_then(|input| input.get(at..)).unwrap_or_default();
        let is_suspect = found == Terminal::END
            || vocabulary.is_closer(found)
            || expected.contains(closer) && !brackets::closes(rest, text(opener), text(closer));
        (found != closer && is_suspect)
            .then(|| self.still_open(opener, entry.start..entry.end, input))
    }

    pub fn still_open(
        &mut self,
        opener: Terminal,
        span: Range<usize>,
        input: Option<&[u8]>,
    ) -> Label {
        let note = format!("this {} is still open", self.show(opener, span.clone(), input));
        self.label(span, note, input)
    }

    pub(super) fn label(
        &mut self,
        span: Range<usize>,
        note: String,
        input: Option<&[u8]>,
    ) -> Label {
        Label { position: input.map(|input| self.locator.locate(input, span.start)), span, note }
    }
}

/// The error of a parser that has no tables, worded like any other. `expected` holds labels.
pub fn refusal(kind: ErrorKind, span: Range<usize>, expected: &[&str], input: &[u8]) -> Error {
    let found = match kind {
        ErrorKind::UnexpectedEnd => "end of input".into(),
        _ => quote(&input[span.clone()]),
    };
    let position = Position::of(input, span.start);
    let message = mismatch(&alternatives(expected, LONGEST_LIST), &found, kind, Some(input));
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
            help: None,
            code: None,
            incomplete: false,
            found: None,
            expected: Vec::new(),
            unclosed: None,
            slip: None,
            recovery: None,
            repair: Vec::new(),
            advice: None,
            skipped: None,
            lexer_errors: Vec::new(),
        })
    }
}

fn mismatch(wanted: &str, found: &str, kind: ErrorKind, input: Option<&[u8]>) -> String {
    match kind {
        _ if wanted.is_empty() => format!("unexpected {found}"),
        ErrorKind::InvalidToken if input.is_some() => {
            format!("expected {wanted}, found {found}, which is not a token")
        }
        _ => format!("expected {wanted}, found {found}"),
    }
}

fn flawed(flaw: Flaw, found: &str) -> String {
    match flaw {
        Flaw::CutShort => format!("the input ends in the middle of {found}"),
        Flaw::OpenDocument => "the input ends in a here-document".into(),
        Flaw::Dedent => "this line's indentation matches no block that is open".into(),
        Flaw::Tabs => "this line's indentation mixes tabs and spaces unlike its block's".into(),
    }
}

fn is_cut_short(flaw: Option<Flaw>) -> bool {
    matches!(flaw, Some(Flaw::CutShort | Flaw::OpenDocument))
}

fn in_mode(name: Option<&str>) -> String {
    name.map(|name| format!(" in the lexer's mode `{name}`")).unwrap_or_default()
}
