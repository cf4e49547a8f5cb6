//! Runs the examples of each message, and turns their errors into claims.

use super::{Leads, Stacks};
use crate::Analysis;
use crate::diagnostic::{Diagnostic, Diagnostics, Reported};
use crate::grammar::{Claim, Errors, Example, ExampleInput, Found, Message, MessageId, Terminal};
use crate::support::{Arrange, Id, IdSet, vec_of};
use rightmost_runtime::__private::v1::{self as rt, Source};

/// The first error of an input.
pub struct Failure<'a> {
    /// As they stand before it.
    pub stacks: Stacks<'a>,
    pub fault: Fault,
    /// The word before it, in a text.
    pub word: &'a str,
}

pub enum Fault {
    Token(Terminal),
    Lexical(Errors),
}

/// How closely a claim fits its examples. The closest wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    Exact,
    OtherTokens,
    Anywhere,
    OtherTokensAnywhere,
    AnyToken,
    Anything,
}

struct Candidate<'a> {
    claim: Claim,
    fit: Fit,
    following: Option<&'a str>,
    example: &'a Example,
}

/// Also warns of messages on symbols that no error can have.
pub fn claims(analysis: &Analysis, diagnostics: &mut Diagnostics) -> Result<Vec<Claim>, Reported> {
    let grammar = &analysis.specification.grammar;
    if grammar.wording.messages.is_empty() {
        return Ok(Vec::new());
    }
    let (leads, mut candidates) = (Leads::new(grammar), Vec::<Candidate>::new());
    warn_of_idle_messages(analysis, &leads, diagnostics);
    for (id, message) in grammar.wording.messages.entries() {
        for example in &message.examples {
            let served = served(analysis, &leads, message, example);
            let mut rival = None;
            for (fit, errors) in served.map_err(|error| diagnostics.push(error)).unwrap_or_default()
            {
                let (claim, following) =
                    (Claim { errors, message: id }, message.following.as_deref());
                let new = Candidate { claim, fit, following, example };
                rival = rival.or(candidates.iter().position(|known| known.clashes_with(&new)));
                if !candidates
                    .iter()
                    .any(|it| it.claim.message == id && it.claim.errors == new.claim.errors)
                {
                    candidates.push(new);
                }
            }
            if let Some(rival) = rival {
                diagnostics.push(clash(example, &candidates[rival]));
            }
        }
    }
    candidates.arrange_by(|each| (each.following.is_none(), each.fit));
    diagnostics.check()?;
    Ok(candidates.into_iter().map(|each| each.claim).collect())
}

/// None if the input is a sentence.
pub fn run<'a>(
    analysis: &'a Analysis,
    start: usize,
    input: &'a ExampleInput,
) -> Option<Failure<'a>> {
    let grammar = &analysis.specification.grammar;
    let mut stacks = Stacks::new(grammar, &analysis.automaton, start);
    let text = match input {
        ExampleInput::Text(text) => text,
        ExampleInput::Tokens(tokens) => {
            let found =
                tokens.iter().copied().chain([Terminal::END]).find(|&it| !stacks.take(it))?;
            return Some(Failure { stacks, fault: Fault::Token(found), word: "" });
        }
    };
    let mut source = analysis.lexer.as_ref()?.source(text.as_bytes());
    loop {
        let lexeme = Source::<()>::next(&mut source, &mut stacks);
        let token = Terminal::new(lexeme.terminal.0 as usize);
        let fault = if token.index() == grammar.terminals.len() {
            let first = text.get(lexeme.start..).and_then(|rest| rest.chars().next());
            Fault::Lexical(match Source::<()>::flaw(&source) {
                Some(rt::Flaw::CutShort) | None => Errors::Text(first.unwrap_or_default()),
                Some(flaw) => Errors::Flaw(flaw),
            })
        } else if !stacks.take(token) {
            Fault::Token(token)
        } else if token == Terminal::END {
            return None;
        } else {
            continue;
        };
        let word = str::from_utf8(rt::word_before(text.as_bytes(), lexeme.start));
        return Some(Failure { stacks, fault, word: word.unwrap_or_default() });
    }
}

/// The errors that `example` wins for its message.
fn served(
    analysis: &Analysis,
    leads: &Leads,
    message: &Message,
    example: &Example,
) -> Result<Vec<(Fit, Errors)>, Diagnostic> {
    let error = |text: &str| Diagnostic::error(example.place, text);
    let Some(Failure { stacks, fault, word }) = run(analysis, example.start, &example.input) else {
        return Err(error("this example has no syntax error")
            .help("an example is a wrong input; its first error is what the message is for"));
    };
    let token = match (fault, &message.following) {
        (Fault::Lexical(errors), None) => return Ok(vec![(Fit::Exact, errors)]),
        (Fault::Lexical(_), Some(_)) => {
            return Err(error("`#[following]` is not for text that is no token"));
        }
        (_, Some(wanted)) if wanted != word => {
            return Err(error(&format!(
                "this example's error does not follow the word `{wanted}`"
            )));
        }
        (Fault::Token(token), _) => token,
    };
    let points = stacks.points(leads);
    if points.is_empty() && !message.anywhere {
        return Err(error("no rule waits for anything where this example fails")
            .help("with `#[anywhere]` the message serves its token wherever that is found"));
    }
    let mut tokens = vec![(Fit::Exact, Fit::Anywhere, vec![token])];
    match &message.found {
        Found::Any => tokens.push((Fit::AnyToken, Fit::Anything, Vec::new())),
        Found::Starting(symbols) => {
            let others = vec_of(symbols.iter().flat_map(|&each| vec_of(leads.first(each).iter())));
            if !others.is_empty() {
                tokens.push((Fit::OtherTokens, Fit::OtherTokensAnywhere, others));
            }
        }
    }
    let mut served = Vec::new();
    for (at_the_point, anywhere, tokens) in tokens {
        for &point in &points {
            served.push((at_the_point, Errors::Tokens(Some(point), tokens.clone())));
        }
        if message.anywhere {
            served.push((anywhere, Errors::Tokens(None, tokens)));
        }
    }
    Ok(served)
}

impl Candidate<'_> {
    fn clashes_with(&self, other: &Self) -> bool {
        let overlap = match (&self.claim.errors, &other.claim.errors) {
            (Errors::Tokens(point, tokens), Errors::Tokens(same, others)) if point == same => {
                tokens.is_empty() || tokens.iter().any(|token| others.contains(token))
            }
            (one, other) => one == other,
        };
        overlap
            && (self.fit, self.following) == (other.fit, other.following)
            && self.claim.message != other.claim.message
    }
}

fn clash(example: &Example, rival: &Candidate) -> Diagnostic {
    let why = match rival.claim.errors {
        Errors::Tokens(..) if rival.fit != Fit::Exact => {
            "`#[found]` or `#[anywhere]` gives both messages some of the same errors"
        }
        Errors::Tokens(..) => "both find the same token at the same point of the same rule",
        Errors::Text(_) => "both have text that is no token, and that starts alike",
        Errors::Flaw(_) => "the lexer finds the same fault in both",
    };
    Diagnostic::error(example.place, "this example's error already has another message")
        .also(rival.example.place, "by this example")
        .note(why)
}

/// A message on a symbol serves where a token that starts the symbol could be shifted.
fn warn_of_idle_messages(analysis: &Analysis, leads: &Leads, diagnostics: &mut Diagnostics) {
    let grammar = leads.grammar;
    let mut used = IdSet::<MessageId>::new(grammar.wording.messages.len());
    for state in &analysis.automaton.states {
        for (first, message) in leads.messages(state) {
            if state.shifts.iter().any(|&(token, _)| first.contains(token)) {
                used.insert(message);
            }
        }
    }
    for (id, message) in grammar.wording.messages.entries() {
        if message.examples.is_empty() && !used.contains(id) {
            let warning = Diagnostic::warning(message.place, "no error can have this message");
            diagnostics
                .push(warning.note("the parser never waits for a token of this symbol here"));
        }
    }
}
