//! Parses with a grammar as it stands: the runtime's own drivers, on tables held in memory.
//!
//! No action runs. What is recorded is the shifts and reductions, the tokens and the errors.
//!
//! An input is parsed with plain tables, which make every step. If that meets an error, it is parsed
//! again with the very tables that would be generated, since recovery depends on their shape.

mod bypassed;
mod defaults;
mod glr;
mod record;
mod trees;

use glr::Glr;
pub use glr::{Findings, GlrOptions};
use record::{Listed, Logged, Recorder};
use rightmost_automata::Analysis;
use rightmost_automata::grammar::{Grammar, ParseTree, RuleId, Terminal};
use rightmost_automata::lexer::Lexer;
pub use rightmost_automata::lexer::Token;
use rightmost_automata::lr::Automaton;
use rightmost_automata::support::{FastMap, IdSet};
use rightmost_automata::tables::{Tables, Tuning};
use rightmost_automata::wording::suggests_keywords;
use rightmost_codegen::emit;
use rightmost_lowering::code::Code;
use rightmost_runtime::__private::v1 as rt;
use rightmost_runtime::{BoxedError, Error};
use std::cell::RefCell;
use std::ops::Range;
use std::sync::OnceLock;
pub use trees::Trees;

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

#[derive(Default)]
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
    /// If it did so after an error.
    pub mended: Option<Mended>,
    pub findings: Findings,
}

/// The sentence that repairs and `error` rules have made of an input.
pub struct Mended {
    pub tokens: Vec<Token>,
    pub tree: ParseTree,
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
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    tables: Tables,
    /// That of the generated tables, which only a wrong input needs.
    tuning: Tuning,
    generated: OnceLock<Tables>,
    /// The tokens that a repair cannot insert, for want of a value.
    without_value: IdSet<Terminal>,
    lexer: Option<&'a Lexer>,
    terminals: FastMap<String, Terminal>,
    glr: Option<Glr<'a>>,
}

impl<'a> Interpreter<'a> {
    pub fn new(analysis: &'a Analysis) -> Self {
        let grammar = &analysis.specification.grammar;
        let tuning = Tuning::fast(IdSet::new(grammar.rules.len()));
        Self { tuning, ..Self::with_lexer(analysis, &Tuning::plain(grammar)) }
    }

    fn with_lexer(analysis: &'a Analysis, tuning: &Tuning) -> Self {
        let (grammar, lexer) = (&analysis.specification.grammar, analysis.lexer.as_ref());
        Self { lexer, ..Self::tuned(grammar, &analysis.automaton, tuning) }
    }

    /// For tokens only.
    pub fn tuned(grammar: &'a Grammar, automaton: &'a Automaton, tuning: &Tuning) -> Self {
        let tables = Tables::new(grammar, automaton, tuning);
        let names = tables.vocabulary.view().names.split('\n').map(String::from);
        let terminals = names.zip(grammar.terminals.ids()).collect();
        let glr = tables.decisions_view().map(|_| Glr::for_lookahead(grammar));
        Self {
            grammar,
            automaton,
            tables,
            tuning: tuning.clone(),
            generated: OnceLock::new(),
            without_value: grammar.terminal_set(),
            lexer: None,
            terminals,
            glr,
        }
    }

    /// Takes into account what the grammar's Rust does to its tables and its repairs.
    pub fn with_code(mut self, analysis: &Analysis, code: Option<&Code>) -> Self {
        let Some(code) = code else { return self };
        let tuning = emit::tuning(&analysis.specification, Some(code));
        if tuning.forks == self.tuning.forks {
            self.tuning = tuning;
        }
        for (terminal, token) in code.tokens.entries() {
            if !defaults::has_value_when_inserted(token, code) {
                self.without_value.insert(terminal);
            }
        }
        if let Some(glr) = &mut self.glr {
            glr.may_fork |= !code.choosers.is_empty();
        }
        self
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
        let log = RefCell::new(Vec::new());
        let source = Logged::new(source, rt::Terminal(self.tables.terminals), &log);
        let mut outcome = match &self.glr {
            Some(glr) => self.recognise_generally(glr, start, &source),
            None => self.recognise(start, &source),
        };
        let is_wrong = !outcome.finished && outcome.findings.too_large.is_none();
        let errors = is_wrong.then(|| self.diagnose(start, &source, recover, &mut outcome));
        if !outcome.finished || outcome.findings.too_large.is_some() {
            source.finish();
        }
        outcome.tokens = log.into_inner();
        let faults = errors.into_iter().flatten().map(|error| self.fault(error, &outcome.tokens));
        Outcome { errors: faults.collect(), ..outcome }
    }

    /// Parses as far as the first error.
    fn recognise<S>(&self, start: usize, source: &S) -> Outcome
    where
        S: rt::Source<BoxedError, Payload = ()> + Clone,
    {
        // A sentence has no need of `error` rules.
        let tables = &rt::Tables { error: None, ..self.tables.view() };
        let (start, mut machine) = (self.tables.starts[start], rt::Machine::default());
        let mut recorder = Recorder::new(tables, &self.without_value);
        let result = match tables.may_loop {
            true => machine.parse_carefully(tables, start, Self::input(source), &mut recorder),
            false => machine.parse(tables, start, source.clone(), &mut recorder),
        };
        Outcome::of(recorder.steps, result.is_ok())
    }

    /// Does what `recover_x` or `parse_x` would with an input that is no sentence. Gives the errors.
    fn diagnose<S>(
        &self,
        start: usize,
        source: &S,
        recover: bool,
        outcome: &mut Outcome,
    ) -> Vec<Error>
    where
        S: rt::Source<BoxedError, Payload = ()> + Clone,
    {
        let Self { grammar, automaton, tuning, .. } = self;
        let tables = self.generated.get_or_init(|| Tables::new(grammar, automaton, tuning));
        let (view, repairs, state) = (tables.view(), tables.repairs.view(), tables.starts[start]);
        let mut recorder = Recorder::new(&view, &self.without_value);
        let glr = self.glr.as_ref().filter(|glr| glr.may_fork);
        let forks = glr.map(|glr| glr.view(tables));
        let decisions = tables.decisions_view();
        let forks =
            forks.as_ref().map(|forks| rt::WithLookahead(move || forks, || decisions.as_ref()));
        let (input, actions) = (Self::input(source), &mut recorder);
        let mut machine = glr.map(Glr::machine).unwrap_or_default();
        machine.guesses = true;
        machine.lr.reword(rewordings(grammar));
        let (finished, errors) = if recover {
            let recovered = match forks {
                Some(forks) => machine.recover(forks, &repairs, state, input, actions, &[]),
                None => machine.lr.recover(&view, &repairs, state, input, actions),
            };
            (recovered.value.is_some(), recovered.errors)
        } else {
            let result = match forks {
                Some(forks) => machine.parse_carefully(forks, state, input, actions, &[]),
                None => machine.lr.parse_carefully(&view, state, input, actions),
            };
            let taken = std::mem::take(&mut recorder.errors);
            (result.is_ok(), taken.into_iter().chain(result.err()).collect())
        };
        let (Recorder { steps, tokens, .. }, start) = (recorder, grammar.starts[start]);
        let restored =
            || bypassed::reductions(grammar, &tuning.transparent, start, &steps, &tokens);
        let tree = finished
            .then(restored)
            .flatten()
            .and_then(|it| ParseTree::from_reductions(grammar, &it));
        outcome.mended = tree.map(|tree| Mended { tokens, tree });
        outcome.finished = finished;
        errors
    }

    fn input<S: rt::Source<BoxedError> + Clone>(source: &S) -> rt::Input<S> {
        match rt::Source::<BoxedError>::lexer(source) {
            Some(_) => rt::Input::text(source.clone()),
            None => rt::Input::new(source.clone()),
        }
    }

    fn fault(&self, error: Error, tokens: &[Token]) -> Fault {
        let terminal = |name: &str| self.terminals.get(name).copied();
        let within = |span: &Range<usize>| {
            let rest = &tokens[tokens.partition_point(|token| token.start < span.start)..];
            let all = rest.iter().copied().take_while(|token| token.end <= span.end);
            // Tokens with no text may lie at both ends of one that has some.
            let exact = all.clone().find(|token| (token.start..token.end) == *span);
            exact.map_or_else(|| all.collect(), |token| vec![token])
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
        let expected = expected.filter(|&each| Some(each) != self.grammar.error).collect();
        Fault { found: error.found().and_then(terminal), expected, repair, error }
    }
}

impl Outcome {
    fn of(steps: Vec<Step>, finished: bool) -> Self {
        let rules = steps.iter().filter_map(|step| match step {
            Step::Reduce(rule) => Some(*rule),
            Step::Shift(_) => None,
        });
        Self { reductions: finished.then(|| rules.collect()), steps, finished, ..Self::default() }
    }
}

fn rewordings(grammar: &Grammar) -> &'static [rt::Rewording] {
    match suggests_keywords(grammar) {
        true => &[rt::Rewording::BY_AUTHOR, rt::Rewording::NEAR_MISS],
        false => &[rt::Rewording::BY_AUTHOR],
    }
}
