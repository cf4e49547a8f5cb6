//! The GLR driver on a bare grammar.

use rightmost_automata::Analysis;
use rightmost_automata::grammar::{Grammar, Terminal};
use rightmost_automata::lr;
use rightmost_automata::specification::{Algorithm, Notation, Options, Settings, Specification};
use rightmost_automata::tables::Tuning;
use rightmost_tools::interpret::{GlrOptions, Input, Interpreter, Outcome, Token};

pub fn analysis(grammar: &Grammar, algorithm: Algorithm) -> Analysis {
    let options = Options { algorithm: Some(algorithm), ..Options::default() };
    let settings = Settings::new(Notation::Bnf, &options);
    let automaton = lr::build(grammar, &settings).unwrap();
    let (grammar, anchors) = (grammar.clone(), Default::default());
    let specification = Specification { grammar, settings, lexicon: None, anchors };
    Analysis { specification, automaton, lexer: None }
}

/// A parser that counts trees.
pub fn parser<'a>(analysis: &'a Analysis, tuning: &Tuning) -> Interpreter<'a> {
    Interpreter::glr(analysis, tuning, GlrOptions { counts: true, max_forest: None })
}

/// Each token covers one byte, at its index.
pub fn parse(parser: &Interpreter, input: &[Terminal], recover: bool) -> Outcome {
    let token = |(at, &each)| Token { terminal: Some(each), start: at, end: at + 1 };
    let tokens = Vec::from_iter(input.iter().enumerate().map(token));
    parser.parse(0, Input::Tokens(&tokens), recover)
}
