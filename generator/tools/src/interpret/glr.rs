//! Parses with the runtime's GLR driver.

use super::record::{Logged, Recorder};
use super::{Interpreter, Outcome};
use rightmost_automata::Analysis;
use rightmost_automata::support::Cells;
use rightmost_automata::tables::{Tuning, ranks};
use rightmost_runtime::__private::v1 as rt;
use rightmost_runtime::{BoxedError, Error, ErrorKind};
use std::cell::RefCell;

/// What an interpreter needs for GLR, beside its tables.
pub(super) struct Glr<'a> {
    ranks: Cells,
    names: Vec<&'a str>,
    options: GlrOptions,
}

#[derive(Clone, Copy, Default)]
pub struct GlrOptions {
    /// Whether to count the trees, which takes a forest of the whole input.
    pub counts: bool,
    /// None for the runtime's own limit.
    pub max_forest: Option<usize>,
}

/// What GLR finds beside a tree.
#[derive(Default)]
pub struct Findings {
    /// In decimal or as `infinite`, before ranks have their say.
    pub trees: Option<String>,
    /// The first place where the ranks leave several readings. The tree has one of them.
    pub ambiguity: Option<Error>,
    /// The forest outgrew its limit. If there is a tree, that spoilt only the count.
    pub too_large: Option<Error>,
}

impl<'a> Interpreter<'a> {
    /// With tables that are not tuned.
    pub fn plain_glr(analysis: &'a Analysis, options: GlrOptions) -> Self {
        Self::glr(analysis, &Tuning::plain(&analysis.specification.grammar), options)
    }

    /// `tuning` must have no transparent rules.
    pub fn glr(analysis: &'a Analysis, tuning: &Tuning, options: GlrOptions) -> Self {
        let specification = &analysis.specification;
        let (ranks, names) = (ranks(specification), specification.grammar.names().collect());
        let tuning = Tuning { forks: true, ..tuning.clone() };
        Self { glr: Some(Glr { ranks, names, options }), ..Self::with_lexer(analysis, &tuning) }
    }

    /// First as a generated parser would, and then again for whatever more there is to know.
    pub(super) fn run_glr<S>(&self, glr: &Glr, start: usize, source: S, recover: bool) -> Outcome
    where
        S: rt::Source<BoxedError, Payload = ()> + Clone,
    {
        let view = &self.tables.glr_view(&glr.ranks, &glr.names).expect("tables with forks");
        let (tables, start, log) = (|| view, self.tables.starts[start], RefCell::new(Vec::new()));
        let logged = || Logged::new(source.clone(), view.lr.invalid(), &log);
        let mut machine = rt::GlrMachine::default();
        machine.max_forest = glr.options.max_forest.unwrap_or(machine.max_forest);
        let parse = |machine: &mut rt::GlrMachine| {
            let mut recorder = Recorder::new(&view.lr);
            (machine.parse(tables, start, logged(), &mut recorder, &[]).err(), recorder.steps)
        };
        let ((mut error, mut steps), mut findings) = (parse(&mut machine), Findings::default());
        machine.guesses = true;
        if let Some(ambiguity) = error.take_if(|error| error.kind() == ErrorKind::Ambiguous) {
            (error, steps) = parse(&mut machine);
            findings.ambiguity = error.is_none().then_some(ambiguity);
        }
        let mut finished = error.is_none();
        let reductions = finished.then(|| super::reductions(&steps));
        findings.too_large = error.take_if(|error| error.kind() == ErrorKind::ForestTooLarge);
        let mut errors = Vec::from_iter(error);
        if !errors.is_empty() {
            findings.trees = Some("0".into());
        } else if finished && glr.options.counts {
            match machine.derivations(tables, start, logged()) {
                Ok(forest) => findings.trees = Some(forest.root(view).count().to_string()),
                Err(error) => findings.too_large = Some(error),
            }
        }
        if recover && !errors.is_empty() {
            let (repairs, input) = (self.tables.repairs.view(), self.input(logged()));
            let recorder = &mut Recorder::new(&view.lr);
            let recovered = machine.recover(tables, &repairs, start, input, recorder, &[]);
            (finished, errors) = (recovered.value.is_some(), recovered.errors);
        }
        if !finished || findings.too_large.is_some() {
            logged().finish();
        }
        let tokens = log.into_inner();
        let errors = errors.into_iter().map(|error| self.fault(error, &tokens)).collect();
        Outcome { reductions, steps, tokens, errors, finished, findings }
    }
}
