//! Parses with the runtime's GLR driver.

use super::record::Recorder;
use super::{Interpreter, Outcome};
use rightmost_automata::Analysis;
use rightmost_automata::grammar::Grammar;
use rightmost_automata::support::{Cells, IdSet};
use rightmost_automata::tables::{Tables, Tuning, ranks};
use rightmost_runtime::__private::v1 as rt;
use rightmost_runtime::{BoxedError, Error, ErrorKind};

/// What an interpreter needs for GLR, beside its tables.
pub(super) struct Glr<'a> {
    ranks: Cells,
    names: Vec<&'a str>,
    options: GlrOptions,
    /// If not, a generated parser makes do with the LR driver.
    pub may_fork: bool,
}

impl<'a> Glr<'a> {
    /// For tables whose only forks are those that `#[lookahead]` decides.
    pub fn for_lookahead(grammar: &'a Grammar) -> Self {
        let (ranks, names) = (Cells::new(&vec![0; grammar.rules.len()]), grammar.names().collect());
        Self { ranks, names, options: GlrOptions::default(), may_fork: true }
    }

    pub fn view<'t>(&'t self, tables: &'t Tables) -> rt::GlrTables<'t> {
        tables.glr_view(&self.ranks, &self.names).expect("tables with forks")
    }

    pub fn machine(&self) -> rt::GlrMachine {
        let mut machine = rt::GlrMachine::default();
        machine.max_forest = self.options.max_forest.unwrap_or(machine.max_forest);
        machine
    }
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
    /// The first place where the ranks leave several readings, which is where a generated parser
    /// stops. This one goes on with one of them.
    pub ambiguity: Option<Error>,
    /// The forest outgrew its limit. If there is a tree, that spoilt only the count.
    pub too_large: Option<Error>,
}

impl<'a> Interpreter<'a> {
    /// With tables that show every step.
    pub fn plain_glr(analysis: &'a Analysis, options: GlrOptions) -> Self {
        let grammar = &analysis.specification.grammar;
        let tuning = Tuning { forks: true, ..Tuning::fast(IdSet::new(grammar.rules.len())) };
        Self { tuning, ..Self::glr(analysis, &Tuning::plain(grammar), options) }
    }

    /// `tuning` must have no transparent rules.
    pub fn glr(analysis: &'a Analysis, tuning: &Tuning, options: GlrOptions) -> Self {
        let specification = &analysis.specification;
        let (ranks, names) = (ranks(specification), specification.grammar.names().collect());
        let tuning = Tuning { forks: true, ..tuning.clone() };
        let may_fork = analysis.automaton.has_forks();
        Self {
            glr: Some(Glr { ranks, names, options, may_fork }),
            ..Self::with_lexer(analysis, &tuning)
        }
    }

    /// Parses as far as the first syntax error, and then again for whatever more there is to know.
    pub(super) fn recognise_generally<S>(&self, glr: &Glr, start: usize, source: &S) -> Outcome
    where
        S: rt::Source<BoxedError, Payload = ()> + Clone,
    {
        let (view, start, mut machine) =
            (&glr.view(&self.tables), self.tables.starts[start], glr.machine());
        let decisions = self.tables.decisions_view();
        let tables = rt::WithLookahead(|| view, || decisions.as_ref());
        let parse = |machine: &mut rt::GlrMachine| {
            let mut recorder = Recorder::new(&view.lr, &self.without_value);
            (machine.parse(tables, start, source.clone(), &mut recorder, &[]).err(), recorder.steps)
        };
        let ((mut error, mut steps), mut findings) = (parse(&mut machine), Findings::default());
        findings.ambiguity = error.take_if(|error| error.kind() == ErrorKind::Ambiguous);
        if findings.ambiguity.is_some() {
            machine.guesses = true;
            (error, steps) = parse(&mut machine);
        }
        let finished = error.is_none();
        findings.too_large = error.take_if(|error| error.kind() == ErrorKind::ForestTooLarge);
        if error.is_some() && self.tuning.forks {
            findings.trees = Some("0".into());
        } else if finished && glr.options.counts {
            match machine.derivations(|| view, start, source.clone()) {
                Ok(forest) => findings.trees = Some(forest.root(view).count().to_string()),
                Err(error) => findings.too_large = Some(error),
            }
        }
        Outcome { findings, ..Outcome::of(steps, finished) }
    }
}
