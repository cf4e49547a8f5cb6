//! Recovery in a GLR parser.
//!
//! A plan is made for one stack, which is thereby sure to go on. The others stay for as long as
//! they can follow, unless the plan pops symbols.

use super::feedback::Asked;
use super::lookahead::{Pending, Value};
use super::{Input, MOST_ENDS, Recoverer, Repairs};
use crate::driver::{Actions, Driver, Progress};
use crate::error::{Error, Reporter};
use crate::glr::{AllStacks, Chooser, GetTables, GlrMachine, Run, recognise};
use crate::kinds::{AnyKind, Viable};
use crate::recovery::Recovered;
use crate::source::{Context, Lexeme, Source, Terminal};
use crate::tables::State;

/// A plan is made for this many stacks at most, and the least drastic is taken.
const MOST_PLANS: usize = 4;

impl GlrMachine {
    /// Parses until the first error that no `error` rule takes.
    #[inline]
    pub fn parse_carefully<'t, S: Source<E>, E, A: Actions<S::Payload, E>>(
        &mut self,
        tables: impl GetTables<'t>,
        start: State,
        input: Input<S>,
        actions: &mut A,
        choosers: &[Chooser<A>],
    ) -> Result<(), Error<E>> {
        let mut recoverer =
            Recoverer::new(&tables.get().lr, input, A::KINDS, None, self.lr.max_errors);
        let (run, driver) = self.begin(tables, start);
        recoverer.run_generally(run, driver, actions, choosers)
    }

    /// Parses to the end, mending what is wrong. Gives the errors, and whether there is a value.
    #[inline]
    pub fn recover<'t, S: Source<E>, E, A: Actions<S::Payload, E>>(
        &mut self,
        tables: impl GetTables<'t>,
        repairs: &Repairs,
        start: State,
        input: Input<S>,
        actions: &mut A,
        choosers: &[Chooser<A>],
    ) -> Recovered<(), E> {
        let mut recoverer =
            Recoverer::new(&tables.get().lr, input, A::KINDS, Some(repairs), self.lr.max_errors);
        let (run, driver) = self.begin(tables, start);
        let result = recoverer.run_generally(run, driver, actions, choosers);
        recoverer.conclude(result)
    }
}

impl<S: Source<E>, E> Recoverer<'_, S, E> {
    pub(crate) fn run_generally<'t, T: GetTables<'t>, A: Actions<S::Payload, E>>(
        &mut self,
        mut run: Run<T, Value<S::Payload>>,
        mut driver: Driver,
        actions: &mut A,
        choosers: &[Chooser<A>],
    ) -> Result<(), Error<E>> {
        let mut ends = 0;
        loop {
            if A::PIECEWISE && run.is_alone() && self.is_interrupted(driver.cursor) {
                return Ok(());
            }
            if self.is_time_to_think() && run.is_alone() {
                let (tables, limit) = (run.tables, run.graph().limit);
                self.think(
                    &mut driver,
                    Some(tables.get()),
                    actions,
                    |driver: &mut Driver, source: &mut _, reporter: &mut Reporter| {
                        recognise(tables, limit, driver, source, reporter)
                    },
                )?;
                continue;
            }
            let mut stacks = AllStacks { run: &mut run, driver: &mut driver };
            let (mut token, mut asked) =
                (self.tokens.next(&mut AnyKind(&mut stacks, A::KINDS)), None);
            if let Some(kinds) = token.open_kinds(A::KINDS) {
                let viable = Viable::among(kinds, &mut stacks);
                let is_alone = stacks.run.is_alone() && !self.tables.may_loop;
                let driver = is_alone.then_some(&mut *stacks.driver);
                asked = Some(self.ask(&mut token, viable, driver, actions)?);
            }
            let (terminal, span) = (token.found.terminal, token.found.span.clone());
            ends += usize::from(terminal == Terminal::END);
            if self.tables.may_loop && ends > MOST_ENDS {
                return Err(self.reporter.endless(span, self.tokens.input()));
            }
            if !self.ahead.is_clear && !stacks.can_take(terminal) {
                self.mend_generally(token, asked, &mut run, &mut driver, actions, choosers)?;
                continue;
            }
            if matches!(token.value, Value::Inserted) && run.is_alone() {
                self.note_insertion(terminal, driver.stack.view(driver.cursor));
            }
            if !A::PIECEWISE {
                self.budget.earn();
            }
            let lexeme =
                Lexeme { terminal, start: span.start, end: span.end, payload: token.value };
            match run.step(&mut driver, lexeme, actions, choosers) {
                Ok(Progress::Shifted) => {}
                Ok(Progress::Accepted) => return Ok(()),
                Err(stop) => {
                    let (stack, text) = (driver.stack, self.tokens.text());
                    return Err(run.report(
                        stop,
                        stack,
                        driver.cursor,
                        token.found,
                        text,
                        &mut self.reporter,
                    ));
                }
            }
        }
    }

    #[cold]
    fn mend_generally<'t, T: GetTables<'t>, A: Actions<S::Payload, E>>(
        &mut self,
        mut token: Pending<S::Payload, E>,
        asked: Option<Asked>,
        run: &mut Run<T, Value<S::Payload>>,
        driver: &mut Driver,
        actions: &mut A,
        choosers: &[Chooser<A>],
    ) -> Result<(), Error<E>> {
        let (found, text) = (token.found.take(), self.tokens.text());
        let (error, tops) =
            run.refuse(driver.stack, driver.cursor, &mut self.reporter, found, text);
        let blamed = token.found.take();
        self.tokens.put_back(token.refused(asked));
        let (forks, graph) = (run.tables.get(), run.graph());
        let plans = tops.into_iter().take(MOST_PLANS).filter_map(|top| {
            graph.with_stack(top, driver.stack, |stack| {
                let plan = self.plan(stack, Some(forks), &*actions)?;
                Some((top, stack.entries.len() - plan.depth, plan))
            })
        });
        let Some((top, pops, plan)) = plans.min_by_key(|(_, pops, plan)| plan.severity(*pops))
        else {
            return Err(error);
        };
        let last_end = graph.last_end();
        graph.with_stack(top, driver.stack, |stack| {
            self.adopt(&plan, error, stack, last_end, None, &|cause| actions.describe(cause))
        })?;
        if pops == 0 {
            return Ok(());
        }
        let result = run.unwind(driver, top, pops, plan.depth, actions, choosers);
        result.map_err(|stop| {
            run.report(
                stop,
                driver.stack,
                driver.cursor,
                blamed,
                self.tokens.text(),
                &mut self.reporter,
            )
        })
    }
}
