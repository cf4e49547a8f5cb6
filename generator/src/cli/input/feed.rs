//! Inputs for the workbench's parsers, which know terminals and nothing of text.

use super::{Input, Tokenizer};
use crate::Analysis;
use crate::cli::workbench::{end_last, from_start};
use crate::grammar::{Grammar, Terminal, TerminalInfo};
use crate::interpret::{Fault, Interpreter, Token};
use crate::source::Place;
use crate::tables::label;
use crate::workbench::Rejection;
use crate::workbench::print::NO_TOKEN;
use rightmost_runtime::__private::refusal;
use rightmost_runtime::ErrorKind;

pub struct Feed<'a> {
    /// With the one start that was asked for, and a terminal for text that is no token.
    pub grammar: Grammar,
    no_token: Terminal,
    start: usize,
    tokenizer: &'a Tokenizer,
    /// A grammar's lexer may depend on the state of the LR parser, so that runs to get the tokens.
    interpreter: Option<Interpreter<'a>>,
}

impl<'a> Feed<'a> {
    /// `analysis` is what [`Tokenizer::analysis`] gave.
    pub fn new(
        grammar: &Grammar,
        start: usize,
        tokenizer: &'a Tokenizer,
        analysis: Option<&'a Analysis>,
    ) -> Self {
        let mut grammar = from_start(grammar, start);
        let no_token = grammar.terminals.push(TerminalInfo::new(NO_TOKEN, Place::START));
        Self { grammar, no_token, start, tokenizer, interpreter: analysis.map(Interpreter::new) }
    }

    /// The tokens, and the terminal of each.
    pub fn tokens(&self, input: &Input) -> (Vec<Token>, Vec<Terminal>) {
        let tokens = match &self.interpreter {
            Some(interpreter) => self.tokenizer.parse(interpreter, self.start, input, false).tokens,
            None => {
                self.tokenizer.spellings.iter().flat_map(|all| all.split(input.text())).collect()
            }
        };
        let terminals =
            tokens.iter().map(|token| token.terminal.unwrap_or(self.no_token)).collect();
        (tokens, terminals)
    }

    /// The error that the LR parser would give at that place.
    pub fn fault(&self, input: &Input, tokens: &[Token], rejection: Rejection) -> Fault {
        let Rejection { position, mut expected, .. } = rejection;
        expected.retain(|&terminal| Some(terminal) != self.grammar.error);
        expected.sort_by_key(|&terminal| end_last(terminal));
        let length = input.text().len();
        let the_end = Token { terminal: Some(Terminal::END), start: length, end: length };
        let Token { terminal: found, start, end } = *tokens.get(position).unwrap_or(&the_end);
        let kind = match found {
            Some(Terminal::END) => ErrorKind::UnexpectedEnd,
            Some(_) => ErrorKind::UnexpectedToken,
            None => ErrorKind::InvalidToken,
        };
        let labels =
            Vec::from_iter(expected.iter().map(|&id| label(id, &self.grammar.terminals[id])));
        let labels = Vec::from_iter(labels.iter().map(String::as_str));
        Fault {
            found,
            expected,
            repair: Vec::new(),
            error: refusal(kind, start..end, &labels, input.text()),
        }
    }
}
