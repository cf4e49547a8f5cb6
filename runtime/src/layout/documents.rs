//! Here-documents: announced within a line, and read once that line has ended.

use super::{HereDocument, LayoutTables, Role, State, Token, lines};
use crate::cactus::Cactus;
use crate::source::{Flaw, Jump, Source, Terminal};

#[derive(Clone)]
pub(super) struct Documents {
    /// The last on top while they are announced, and the first once they are due.
    pending: Cactus<HereDocument, 2>,
    /// Where the next body starts, once the line has ended.
    next_body: Option<usize>,
}

impl Documents {
    #[inline]
    pub const fn new() -> Self {
        Self { pending: Cactus::new(HereDocument::new(0..0, None, false)), next_body: None }
    }

    #[inline(always)]
    pub fn are_announced(&self) -> bool {
        self.pending.len() > 0
    }

    #[inline(always)]
    pub fn are_due(&self) -> bool {
        self.next_body.is_some()
    }

    pub fn announce(&mut self, document: Option<HereDocument>) {
        document.into_iter().for_each(|document| self.pending.push(document));
    }
}

impl State<'_> {
    /// If the line ends at or before `token`: its break, which is the end if it is no token.
    #[cold]
    pub(super) fn reach_bodies(
        &mut self,
        rules: &LayoutTables,
        token: Token,
        role: Role,
    ) -> Option<Token> {
        let (terminal, within) = match rules.skips_breaks() {
            true => (rules.separator.unwrap_or(Terminal::END), self.last_end..token.start),
            false if role.has(Role::BREAK) => (token.terminal, token.start..token.end),
            false => (Terminal::END, 0..0),
        };
        let (terminal, span) = match lines::first_break(self.input, within) {
            Some(span) => (terminal, span),
            None if role.has(Role::END) => (Terminal::END, token.start..token.end),
            None => return None,
        };
        let mut announced = core::mem::replace(&mut self.documents, Documents::new()).pending;
        while let Some(document) = announced.pop() {
            self.documents.pending.push(document);
        }
        self.documents.next_body = Some(span.end);
        Some(Token { terminal, start: span.start, end: span.end, payload: () })
    }

    /// Reads the body that is due, and gives it unless it is skipped.
    #[cold]
    pub(super) fn body<E>(
        &mut self,
        rules: &LayoutTables,
        lexer: &mut impl Source<E>,
    ) -> Option<Token> {
        let (start, document) = (self.documents.next_body.take()?, self.documents.pending.pop()?);
        let (terminal, end, resume) = match document.last_line(self.input, start) {
            Some((end, resume)) => (document.body, end, resume),
            None => (Some(rules.invalid()), self.input.len(), self.input.len()),
        };
        self.flaw = (terminal == Some(rules.invalid())).then_some(Flaw::OpenDocument);
        self.documents.next_body = self.documents.are_announced().then_some(resume);
        (self.new_line, self.last_end) = (self.new_line.map(|_| resume), resume);
        lexer.jump(Jump::To(resume));
        Some(Token { terminal: terminal?, start, end, payload: () })
    }
}

impl HereDocument {
    /// Where the first line from `line` on that ends this document starts, and where the next does.
    fn last_line(self, input: &[u8], mut line: usize) -> Option<(usize, usize)> {
        while line < input.len() {
            let ending = lines::first_break(input, line..input.len());
            let ending = ending.unwrap_or(input.len()..input.len());
            let text = &input[line..ending.start];
            if if self.indented { text.trim_ascii_start() } else { text }
                == &input[self.word.0..self.word.1]
            {
                return Some((line, ending.end));
            }
            line = ending.end;
        }
        None
    }
}
