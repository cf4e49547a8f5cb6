//! Asks for a token's kind at the moment that it is parsed, however early it was read.

use super::Recoverer;
use super::lookahead::{Pending, Value};
use crate::driver::{Actions, Driver};
use crate::error::Error;
use crate::kinds::{Kinds, Viable};
use crate::source::{Lexeme, Source, Terminal};

#[derive(Clone, Copy)]
pub(super) struct Asked {
    /// What the lexer gave.
    terminal: Terminal,
    /// Whether any of its kinds could have come.
    had_place: bool,
}

impl<P, E> Pending<P, E> {
    /// Its kinds, if it is yet to be asked which it is.
    #[inline(always)]
    pub(super) fn open_kinds(&self, kinds: Kinds) -> Option<&'static [Terminal]> {
        kinds.of(self.found.terminal).filter(|_| self.questions > 0)
    }

    /// As it waits for a repair. That may finish a declaration, and so change its kind; but where
    /// only the kind was wrong, the repair must reckon with that.
    pub(super) fn refused(mut self, asked: Option<Asked>) -> Self {
        if let Some(Asked { terminal, had_place }) = asked {
            self.questions = if had_place { 0 } else { self.questions - 1 };
            self.found.terminal = if self.questions > 0 { terminal } else { self.found.terminal };
        }
        self
    }
}

impl<S: Source<E>, E> Recoverer<'_, S, E> {
    /// Gives `token` its kind. There is no `driver` while a GLR parser has several stacks.
    #[inline]
    pub(super) fn ask(
        &mut self,
        token: &mut Pending<S::Payload, E>,
        viable: Viable,
        driver: Option<&mut Driver>,
        actions: &mut impl Actions<S::Payload, E>,
    ) -> Result<Asked, Error<E>> {
        let (terminal, start, end) =
            (token.found.terminal, token.found.span.start, token.found.span.end);
        if let Some(driver) = driver {
            driver.reduce_before(viable, start, actions).map_err(|halt| {
                self.reporter.halted(halt, driver.stack, token.found.take(), self.tokens.text())
            })?;
        }
        if let Value::Read(payload) = &token.value {
            token.found.terminal = actions.kind(Lexeme { terminal, start, end, payload });
        }
        Ok(Asked { terminal, had_place: viable.iter().next().is_some() })
    }
}
