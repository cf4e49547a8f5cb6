//! Parses with the runtime's GLR driver.

use super::record::{Logged, Recorder};
use super::{Interpreter, Outcome, Step};
use crate::Analysis;
use crate::grammar::RuleId;
use crate::support::Id;
use crate::tables::{Cells, Tuning, ranks};
use rightmost_runtime::__private::v1 as rt;
use rightmost_runtime::{BoxedError, Error, ErrorKind};
use std::cell::RefCell;

/// What an interpreter needs for GLR, beside its tables.
pub(super) struct Glr<'a> {
    ranks: Cells,
    names: Vec<&'a str>,
    options: GlrOptions,
}

#[derive(Clone, Copy)]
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
    /// `tuning` must have no transparent rules.
    pub fn glr(analysis: &'a Analysis, tuning: &Tuning, options: GlrOptions) -> Self {
        let specification = &analysis.specification;
        let (ranks, names) = (ranks(specification), specification.grammar.names().collect());
        let tuning = Tuning { forks: true, ..tuning.clone() };
        Self { glr: Some(Glr { ranks, names, options }), ..Self::with_lexer(analysis, &tuning) }
    }

    /// First as a generated parser would, and then for the forest if there is more to know.
    pub(super) fn run_glr<S>(&self, glr: &Glr, start: usize, source: S) -> Outcome
    where
        S: rt::Source<BoxedError, Payload = ()> + Clone,
    {
        let tables = &self.tables.glr_view(&glr.ranks, &glr.names).expect("tables with forks");
        let (start, log) = (self.tables.starts[start], RefCell::new(Vec::new()));
        let logged = || Logged::new(source.clone(), tables.lr.invalid(), &log);
        let (mut machine, mut recorder) = (rt::GlrMachine::default(), Recorder::new(&tables.lr));
        machine.max_forest = glr.options.max_forest.unwrap_or(machine.max_forest);
        let mut error = machine.parse(|| tables, start, logged(), &mut recorder, &[]).err();
        let (mut steps, mut findings) = (recorder.steps, Findings::default());
        let is_ambiguous = error.as_ref().is_some_and(|it| it.kind() == ErrorKind::Ambiguous);
        if is_ambiguous || (error.is_none() && glr.options.counts) {
            match machine.derivations(|| tables, start, logged()) {
                Ok(forest) => {
                    let count = || forest.root(tables).count().to_string();
                    findings.trees = glr.options.counts.then(count);
                    if is_ambiguous {
                        let (moves, ambiguity) = forest.best(tables, source.input());
                        (steps, findings.ambiguity, error) = (steps_of(moves), ambiguity, None);
                    }
                }
                Err(second) if is_ambiguous => error = Some(second),
                Err(second) => findings.too_large = Some(second),
            }
        }
        if error.is_some() || findings.too_large.is_some() {
            logged().finish();
        }
        let finished = error.is_none();
        if let Some(too_large) = error.take_if(|it| it.kind() == ErrorKind::ForestTooLarge) {
            findings.too_large = Some(too_large);
        } else if !finished {
            findings.trees = Some("0".into());
        }
        let (reductions, tokens) = (finished.then(|| super::reductions(&steps)), log.into_inner());
        let errors = error.into_iter().map(|error| self.fault(error, &tokens)).collect();
        Outcome { reductions, steps, tokens, errors, finished, findings }
    }
}

/// None stands for a shift.
fn steps_of(moves: Vec<Option<rt::Rule>>) -> Vec<Step> {
    let mut shifted = 0;
    let step = |rule: Option<rt::Rule>| match rule {
        Some(rule) => Step::Reduce(RuleId::new(rule.0 as usize)),
        None => {
            shifted += 1;
            Step::Shift(shifted - 1)
        }
    };
    moves.into_iter().map(step).collect()
}
