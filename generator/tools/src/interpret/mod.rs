//! Parses with a grammar as it stands: the runtime's own drivers, on tables held in memory.
//!
//! No action runs. What is recorded is the shifts and reductions, the tokens and the errors.

mod glr;
mod record;

use glr::Glr;
pub use glr::{Findings, GlrOptions};
use record::{Listed, Logged, Recorder};
use rightmost_automata::Analysis;
use rightmost_automata::grammar::{Grammar, RuleId, Terminal};
use rightmost_automata::lexer::Lexer;
pub use rightmost_automata::lexer::Token;
use rightmost_automata::lr::Automaton;
use rightmost_automata::specification::lexicon::Lexicon;
use rightmost_automata::support::FastMap;
use rightmost_automata::tables::{Tables, Tuning};
use rightmost_runtime::__private::v1 as rt;
use rightmost_runtime::{BoxedError, Error};
use std::cell::RefCell;
use std::ops::Range;

#[derive(Clone, Copy)]
pub enum Input<'a> {
    /// For the grammar's own lexer.
    Text(&'a [u8]),
    Tokens(&'a [Token]),
    /// Tokens, and the text from which they were cut.
    Words(&'a [Token], &'a [u8]),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// With the token's position in the input.
    Shift(usize),
    Reduce(RuleId),
}

pub struct Outcome {
    /// Only if the input is a sentence as it stands.
    pub reductions: Option<Vec<RuleId>>,
    /// Up to the first error.
    pub steps: Vec<Step>,
    /// All of the input, without its end.
    pub tokens: Vec<Token>,
    pub errors: Vec<Fault>,
    /// Whether the parser accepted, be it after repairs.
    pub finished: bool,
    pub findings: Findings,
}

/// An error, in the grammar's ids.
pub struct Fault {
    pub found: Option<Terminal>,
    pub expected: Vec<Terminal>,
    pub repair: Vec<Repair>,
    pub error: Error,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repair {
    Insert(Terminal),
    Delete(Token),
    Shift(Token),
}

pub struct Interpreter<'a> {
    tables: Tables,
    lexer: Option<&'a Lexer>,
    lexer_asks_parser: bool,
    terminals: FastMap<String, Terminal>,
    error: Option<Terminal>,
    glr: Option<Glr<'a>>,
}

impl<'a> Interpreter<'a> {
    pub fn new(analysis: &'a Analysis) -> Self {
        Self::with_lexer(analysis, &Tuning::plain(&analysis.specification.grammar))
    }

    fn with_lexer(analysis: &'a Analysis, tuning: &Tuning) -> Self {
        let specification = &analysis.specification;
        let (grammar, lexer) = (&specification.grammar, analysis.lexer.as_ref());
        let lexer_asks_parser = specification.lexicon.as_ref().is_some_and(Lexicon::asks_parser);
        Self { lexer, lexer_asks_parser, ..Self::tuned(grammar, &analysis.automaton, tuning) }
    }

    /// For tokens only.
    pub fn tuned(grammar: &Grammar, automaton: &Automaton, tuning: &Tuning) -> Self {
        let tables = Tables::new(grammar, automaton, tuning);
        let names = tables.vocabulary.view().names.split('\n').map(String::from);
        let terminals = names.zip(grammar.terminals.ids()).collect();
        Self {
            tables,
            lexer: None,
            lexer_asks_parser: false,
            terminals,
            error: grammar.error,
            glr: None,
        }
    }

    /// Parses from the grammar's start at position `start`. Without a lexer, text holds no token.
    pub fn parse(&self, start: usize, input: Input, recover: bool) -> Outcome {
        let invalid = rt::Terminal(self.tables.terminals);
        let listed = |tokens, text| Listed::new(tokens, text, invalid);
        match (input, self.lexer) {
            (Input::Text(text), Some(lexer)) => self.run(start, lexer.source(text), recover),
            (Input::Text(text), None) => {
                let whole = [Token { terminal: None, start: 0, end: text.len() }];
                self.run(start, Listed::new(&whole, Some(text), invalid), recover)
            }
            (Input::Tokens(tokens), _) => self.run(start, listed(tokens, None), recover),
            (Input::Words(tokens, text), _) => self.run(start, listed(tokens, Some(text)), recover),
        }
    }

    fn run<S>(&self, start: usize, source: S, recover: bool) -> Outcome
    where
        S: rt::Source<BoxedError, Payload = ()> + Clone,
    {
        if let Some(glr) = &self.glr {
            return self.run_glr(glr, start, source, recover);
        }
        let (tables, start) = (self.tables.view(), self.tables.starts[start]);
        let log = RefCell::new(Vec::new());
        let logged = || Logged::new(source.clone(), tables.invalid(), &log);
        let input = || self.input(logged());
        let (mut machine, mut recorder) = (rt::Machine::default(), Recorder::new(&tables));
        let result = if tables.may_loop {
            // A sentence has no need of `error` rules.
            let strict = rt::Tables { error: None, ..tables };
            machine.parse_carefully(&strict, start, input(), &mut recorder)
        } else {
            machine.parse(&tables, start, logged(), &mut recorder)
        };
        let mut errors = Vec::from_iter(result.err());
        let (steps, mut finished) = (recorder.steps, errors.is_empty());
        let reductions = finished.then(|| reductions(&steps));
        if recover && !finished {
            let repairs = self.tables.repairs.view();
            let recovered =
                machine.recover(&tables, &repairs, start, input(), &mut Recorder::new(&tables));
            (finished, errors) = (recovered.value.is_some(), recovered.errors);
        }
        if !finished {
            logged().finish();
        }
        let tokens = log.into_inner();
        let errors = errors.into_iter().map(|error| self.fault(error, &tokens)).collect();
        Outcome { reductions, steps, tokens, errors, finished, findings: Findings::default() }
    }

    fn input<S: Clone>(&self, source: S) -> rt::Input<S> {
        if self.lexer_asks_parser { rt::Input::contextual(source) } else { rt::Input::new(source) }
    }

    fn fault(&self, error: Error, tokens: &[Token]) -> Fault {
        let terminal = |name: &str| self.terminals.get(name).copied();
        let within = |span: &Range<usize>| {
            let rest = &tokens[tokens.partition_point(|token| token.start < span.start)..];
            Vec::from_iter(rest.iter().copied().take_while(|token| token.end <= span.end))
        };
        let mut repair = Vec::new();
        for step in error.repair() {
            use rightmost_runtime::Repair::{Delete, Insert, Keep};
            match step {
                Insert { token, .. } => repair.extend(terminal(token).map(Repair::Insert)),
                Delete(span) => repair.extend(within(span).into_iter().map(Repair::Delete)),
                Keep(span) => repair.extend(within(span).into_iter().map(Repair::Shift)),
                _ => {}
            }
        }
        let expected = error.expected().iter().filter_map(|name| terminal(name));
        let expected = expected.filter(|&each| Some(each) != self.error).collect();
        Fault { found: error.found().and_then(terminal), expected, repair, error }
    }
}

fn reductions(steps: &[Step]) -> Vec<RuleId> {
    let rules = steps.iter().filter_map(|step| match step {
        Step::Reduce(rule) => Some(*rule),
        Step::Shift(_) => None,
    });
    rules.collect()
}
