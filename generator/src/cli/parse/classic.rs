//! Readings by the workbench's parsers.

use super::{Engine, Printer, Reading, Show};
use crate::cli::failure::Failure;
use crate::cli::flags::{Format, SeveralTokens};
use crate::cli::input::{Feed, Input};
use crate::cli::session::Session;
use crate::cli::workbench::out_of_budget;
use rightmost_automata::grammar::Terminal;
use rightmost_automata::specification::Specification;
use rightmost_workbench::{self as workbench, Error, LrkTable, Parse, Parser, count_trees_up_to};

/// Text does not spell out a count beyond ten to this power: long numbers take longer than the parse.
const MOST_DIGITS: u32 = 60;

#[derive(Clone, Copy)]
pub(super) enum Method {
    Engine(workbench::Engine),
    Lrk(SeveralTokens),
}

impl Method {
    /// None for the runtime's own parser.
    pub fn of(engine: Engine, k: Option<SeveralTokens>) -> Option<Self> {
        Some(Self::Engine(match engine {
            Engine::Lr => return k.map(Self::Lrk),
            Engine::Glr => return None,
            Engine::Ll1 => workbench::Engine::Ll1,
            // Only a context-free grammar gets here, and for that CYK is exact.
            Engine::Cyk | Engine::Rewrite => workbench::Engine::Cyk,
            Engine::TopDown => workbench::Engine::TopDown,
            Engine::BreadthFirst => workbench::Engine::BreadthFirst,
            Engine::ShiftReduce => workbench::Engine::ShiftReduce,
        }))
    }
}

impl Printer<'_> {
    pub(super) fn answer_by(
        &self,
        method: Method,
        specification: &Specification,
        start: usize,
        session: &mut Session,
    ) -> Result<(), Failure> {
        let Self { arguments, console, .. } = *self;
        let analysis = Feed::analysis(specification, self.tokenizer, arguments.recover, session)?;
        let feed = &Feed::new(
            self.grammar,
            start,
            self.tokenizer,
            analysis.as_ref(),
            session.code.as_ref(),
        );
        let budget = arguments.budget.get();
        let is_traced =
            arguments.show == Some(Show::Trace) && arguments.engine != Some(Engine::Rewrite);
        match method {
            Method::Engine(engine) => {
                let parser = Parser::new(&feed.grammar, engine, budget)
                    .map_err(|error| session.refuse(&error))?;
                if !self.grammar.precedences.is_empty() {
                    console.warning("this engine takes the bare rules, without precedence");
                }
                let parse = if is_traced { Parser::trace } else { Parser::parse };
                self.answer(|input| self.read(feed, input, |tokens| parse(&parser, tokens)))
            }
            Method::Lrk(k) => {
                let table = session.lrk_table(&feed.grammar, k, &arguments.budget)?;
                let parse = if is_traced { LrkTable::trace } else { LrkTable::parse };
                self.answer(|input| self.read(feed, input, |tokens| parse(&table, tokens, budget)))
            }
        }
    }

    fn read(
        &self,
        feed: &Feed,
        input: &Input,
        parse: impl Fn(&[Terminal]) -> Result<Parse, Error>,
    ) -> Reading {
        let (tokens, terminals) = feed.tokens(input);
        let mut reading = Reading { tokens, ..Reading::default() };
        match parse(&terminals) {
            Ok(Parse { outcome, trace, .. }) => {
                (reading.trace, reading.trees) = (trace, self.count(feed, &terminals));
                match outcome {
                    Ok(tree) => reading.tree = Some(tree),
                    Err(rejection) => {
                        let repaired =
                            self.arguments.recover.then(|| feed.repairs(input)).flatten();
                        (reading.errors, reading.mended) = match repaired {
                            Some(outcome) => (outcome.errors, outcome.mended),
                            None => (vec![feed.fault(input, &reading.tokens, rejection)], None),
                        };
                    }
                }
            }
            Err(error) => reading.undecided = Some(out_of_budget(&error)),
        }
        reading
    }

    fn count(&self, feed: &Feed, input: &[Terminal]) -> Option<String> {
        let arguments = self.arguments;
        if arguments.engine != Some(Engine::Cyk) || !arguments.shows_count() {
            return None;
        }
        let most = (arguments.answer.format != Format::Json).then_some(MOST_DIGITS);
        let count = count_trees_up_to(&feed.grammar, input, most, arguments.budget.get());
        count
            .map(|count| count.map_or(format!("more than 10^{MOST_DIGITS}"), |it| it.to_string()))
            .map_err(|error| self.console.warning(&out_of_budget(&error)))
            .ok()
    }
}
