//! A way past an error, and its carrying out.

use super::lookahead::{Lookahead, Pending, Value};
use super::walk::Following;
use crate::error::{Error, ErrorKind, Found, Recovery, Repair, Reporter, SyntaxError, advice};
use crate::source::{Anything, Jump, Lexeme, Source, Terminal};
use crate::stack::View;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Edit {
    Insert(Terminal),
    Delete,
    Keep,
}

#[derive(Clone)]
pub(super) struct Plan {
    pub recovery: Recovery,
    /// How much of the stack stays, if not all.
    pub depth: usize,
    /// How many tokens come before the first edit.
    pub lead: usize,
    pub edits: Vec<Edit>,
    /// Whether the lexer goes on as if the text had been edited. If not, its tokens are.
    pub relexes: bool,
    /// Where insertions go, if not just after the last token.
    pub start: Option<usize>,
    /// A token of the edits that runs past this offset ends there.
    pub limit: usize,
}

/// What a plan has made of the input.
pub(super) struct Edited<P, E> {
    /// The tokens to parse.
    tokens: Vec<Pending<P, E>>,
    /// Each with the terminal and the bytes of its token.
    steps: Vec<(Edit, Found<E>)>,
    /// The bytes of the symbols that are popped, if they have any.
    popped: Option<Range<usize>>,
    last_end: usize,
}

impl Plan {
    /// One that edits the tokens from the one at fault on.
    pub fn new(recovery: Recovery, depth: usize, edits: Vec<Edit>) -> Self {
        Self { recovery, depth, lead: 0, edits, relexes: false, start: None, limit: usize::MAX }
    }

    /// One that is yet to edit a text, after `lead` tokens.
    pub fn at(lead: usize) -> Self {
        Self { lead, relexes: true, ..Self::new(Recovery::Repaired, usize::MAX, Vec::new()) }
    }

    pub fn with(&self, more: impl IntoIterator<Item = Edit>) -> Self {
        Self { edits: self.edits.iter().copied().chain(more).collect(), ..*self }
    }

    /// Reads the tokens that it is about. `last_end` is where the parsed input ends. The lexer asks
    /// `following`, if the plan was made with a lexer that could ask.
    pub fn apply<S: Source<E>, E>(
        &self,
        stack: View,
        last_end: usize,
        mut following: Option<Following>,
        source: &mut Lookahead<S, E>,
    ) -> Edited<S::Payload, E> {
        let (mut tokens, mut steps, mut at) = (Vec::new(), Vec::new(), last_end);
        source.stop_peeking();
        let edits = core::iter::repeat_n(Edit::Keep, self.lead).chain(self.edits.iter().copied());
        for (number, edit) in edits.enumerate() {
            at = self.start.filter(|_| number == self.lead).unwrap_or(at);
            let mut token = match (edit, &mut following) {
                (Edit::Insert(terminal), _) => Pending::made_up(terminal, at..at, Value::Inserted),
                (_, Some(following)) => source.take(following),
                (_, None) => source.take(&mut Anything),
            };
            let Found { terminal, span: Range { start, end }, .. } = &mut token.found;
            if number >= self.lead && (*start + 1..*end).contains(&self.limit) {
                *end = self.limit;
                source.jump(Jump::To(self.limit));
            }
            let lexeme = Lexeme { terminal: *terminal, start: *start, end: *end, payload: () };
            match edit {
                Edit::Insert(terminal) if self.relexes => source.jump(Jump::Pass(terminal, at)),
                Edit::Delete if self.relexes => source.jump(Jump::Retract(lexeme)),
                Edit::Keep => at = lexeme.end,
                _ => {}
            }
            steps.extend((number >= self.lead).then(|| (edit, token.found.take())));
            if edit != Edit::Delete {
                following.iter_mut().for_each(|following| following.take(lexeme.terminal));
                tokens.push(token);
            }
        }
        Edited { tokens, steps, popped: self.popped(stack, last_end), last_end }
    }

    /// To compare the plans for several stacks, of which this one pops `pops` symbols.
    pub fn severity(&self, pops: usize) -> impl Ord + use<> {
        let changes = self.edits.iter().filter(|&&edit| edit != Edit::Keep).count();
        (self.recovery != Recovery::ErrorRule, self.recovery == Recovery::Skipped, changes + pops)
    }

    /// The bytes of the symbols that go, if they have any.
    fn popped(&self, stack: View, last_end: usize) -> Option<Range<usize>> {
        let popped = stack.entries.get(self.depth..)?;
        let first = popped.iter().find(|entry| entry.start < entry.end).or(popped.first())?;
        Some(first.start..last_end).filter(|span| !span.is_empty())
    }
}

impl<P, E> Edited<P, E> {
    /// Has the tokens wait to be parsed, and tells `error` how it is got past.
    ///
    /// Gives the further errors of the user's lexer that are deleted, so that none is lost.
    pub fn queue<S: Source<E, Payload = P>>(
        mut self,
        plan: &Plan,
        error: &mut Error<E>,
        source: &mut Lookahead<S, E>,
        reporter: &mut Reporter,
        describe: &dyn Fn(&E) -> Option<String>,
    ) -> Vec<Error<E>> {
        let (tables, input, mut others) = (reporter.tables, source.input(), Vec::new());
        let (mut repair, mut words) = (Vec::new(), Vec::new());
        if let Some(span) = self.popped {
            let text = input.map(|_| reporter.show(tables.invalid(), span.clone(), input));
            words.push(text.unwrap_or("what is unfinished".into()));
            repair.push(Repair::Delete(span));
        }
        for (edit, Found { terminal, span, cause, .. }) in self.steps {
            words.push(reporter.show(terminal, span.clone(), input.filter(|_| !span.is_empty())));
            repair.push(match edit {
                Edit::Insert(_) => {
                    let token = tables.vocabulary.name(terminal).unwrap_or_default().into();
                    Repair::Insert { token, at: span.start }
                }
                Edit::Keep => Repair::Keep(span.clone()),
                Edit::Delete => Repair::Delete(span.clone()),
            });
            if cause.is_some() {
                others.push(reporter.other(
                    ErrorKind::InvalidToken,
                    span,
                    String::new(),
                    cause,
                    input,
                ));
            }
        }
        let details = &mut error.details;
        if let (Recovery::ErrorRule, Some(terminal)) = (plan.recovery, tables.error) {
            let skipped = deleted(&repair).unwrap_or(self.last_end..self.last_end);
            (details.recovery, details.repair, details.skipped) =
                (Some(plan.recovery), repair, Some(skipped.clone()));
            let value = Value::Error(symbol_value(error, &others, describe));
            self.tokens.push(Pending::made_up(terminal, skipped, value));
        } else {
            details.advice = Some(advice(&repair, &words));
            (details.recovery, details.repair) = (Some(plan.recovery), repair);
            reporter.point_at_slip(details, input);
        }
        self.tokens.into_iter().rev().for_each(|token| source.put_back(token));
        others
    }
}

/// What the action of an `error` rule gets. Its type cannot hold an `E`, so it has them in words.
fn symbol_value<E>(
    error: &Error<E>,
    skipped: &[Error<E>],
    describe: &dyn Fn(&E) -> Option<String>,
) -> SyntaxError {
    let mut details = error.details.clone();
    let causes = [error].into_iter().chain(skipped).filter_map(Error::cause);
    details.lexer_errors = causes.filter_map(describe).collect();
    if let (Some(_), [own, ..]) = (error.cause(), &details.lexer_errors[..]) {
        details.message = own.clone();
    }
    Error { details, cause: None }
}

/// From the first deletion to the last.
fn deleted(repair: &[Repair]) -> Option<Range<usize>> {
    let mut spans = repair.iter().filter_map(|step| match step {
        Repair::Delete(span) => Some(span),
        _ => None,
    });
    let first = spans.next()?;
    Some(first.start..spans.next_back().unwrap_or(first).end)
}
