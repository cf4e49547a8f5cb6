//! Inputs for the workbench's parsers, which know terminals and nothing of text.

use super::{Input, Tokenizer};
use crate::cli::failure::Failure;
use crate::cli::session::Session;
use crate::cli::symbols::{end_last, from_start};
use rightmost_automata::Analysis;
use rightmost_automata::grammar::{Grammar, Terminal, TerminalInfo};
use rightmost_automata::source::Place;
use rightmost_automata::specification::Specification;
use rightmost_automata::tables::label;
use rightmost_lowering::code::Code;
use rightmost_runtime::__private::refusal;
use rightmost_runtime::ErrorKind;
use rightmost_tools::interpret::{Fault, GlrOptions, Interpreter, Outcome, Token};
use rightmost_workbench::Rejection;
use rightmost_workbench::print::NO_TOKEN;

pub struct Feed<'a> {
    /// With the one start that was asked for, and a terminal for text that is no token.
    pub grammar: Grammar,
    no_token: Terminal,
    start: usize,
    tokenizer: &'a Tokenizer,
    /// It gets the tokens, as a grammar's lexer may depend on the parser's state, and the repairs.
    interpreter: Option<Interpreter<'a>>,
}

impl<'a> Feed<'a> {
    /// The tables, if the grammar's own lexer or the repair of errors needs them.
    pub fn analysis(
        specification: &Specification,
        tokenizer: &Tokenizer,
        repairs: bool,
        session: &mut Session,
    ) -> Result<Option<Analysis>, Failure> {
        let is_needed = repairs || tokenizer.spellings.is_none();
        is_needed.then(|| session.build(specification.clone())).transpose()
    }

    /// `analysis` is what [`Self::analysis`] gave.
    pub fn new(
        grammar: &Grammar,
        start: usize,
        tokenizer: &'a Tokenizer,
        analysis: Option<&'a Analysis>,
        code: Option<&Code>,
    ) -> Self {
        let mut grammar = from_start(grammar, start);
        let no_token = grammar.terminals.push(TerminalInfo::new(NO_TOKEN, Place::START));
        let interpreter = analysis.map(|analysis| interpreter(analysis).with_code(analysis, code));
        Self { grammar, no_token, start, tokenizer, interpreter }
    }

    /// The tokens, and the terminal of each.
    pub fn tokens(&self, input: &Input) -> (Vec<Token>, Vec<Terminal>) {
        let tokens = match (&self.tokenizer.spellings, &self.interpreter) {
            (Some(spellings), _) => spellings.split(input.text()),
            (None, Some(parser)) => self.tokenizer.parse(parser, self.start, input, false).tokens,
            (None, None) => Vec::new(),
        };
        let terminals =
            tokens.iter().map(|token| token.terminal.unwrap_or(self.no_token)).collect();
        (tokens, terminals)
    }

    /// The parse that repairs every error, if the tables refuse the input.
    pub fn repairs(&self, input: &Input) -> Option<Outcome> {
        let outcome = self.tokenizer.parse(self.interpreter.as_ref()?, self.start, input, true);
        Some(outcome).filter(|outcome| !outcome.errors.is_empty())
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

/// One that loses no sentence to a conflict.
fn interpreter(analysis: &Analysis) -> Interpreter<'_> {
    match analysis.automaton.conflicts.is_empty() {
        true => Interpreter::new(analysis),
        false => Interpreter::plain_glr(analysis, GlrOptions::default()),
    }
}
