//! Readings that have no tree: the run of a `.pda` file, and a derivation in a grammar that is not
//! context-free.

use super::{Arguments, Engine, Printer, Reading, Show};
use crate::cli::failure::Failure;
use crate::cli::flags::Format;
use crate::cli::input::{Feed, Input, Tokenizer};
use crate::cli::session::Session;
use crate::cli::workbench::out_of_budget;
use rightmost_automata::grammar::{Grammar, Terminal};
use rightmost_workbench::{Error, Pda, Rejection, Run};

/// Answers for such a file. False if the file is of another kind.
pub(super) fn answer(arguments: &Arguments, session: &mut Session) -> Result<bool, Failure> {
    let budget = arguments.budget.get();
    if session.is_pda() && arguments.engine.is_none() && !arguments.lookahead.is_given() {
        let pda = session.pda()?;
        let run = if arguments.show.is_some() { Pda::trace } else { Pda::run };
        let help = "an automaton has only a trace; with `--engine cyk` its grammar parses instead";
        answer_by(arguments, session, pda.alphabet(), help, |input, reading| {
            let Run { outcome, trace, .. } = run(&pda, input, budget)?;
            (reading.verdict, reading.trace) = (Some(outcome.is_ok()), trace);
            Ok(outcome.err())
        })?;
    } else if arguments.engine == Some(Engine::Rewrite)
        && let Some(mut grammar) = session.unrestricted()?
    {
        arguments.flags.reading.choose_start_of(grammar.symbols_mut())?;
        let help = "a grammar that is not context-free has only a derivation";
        answer_by(arguments, session, grammar.symbols(), help, |input, reading| {
            reading.forms = grammar.derive(input, budget)?;
            reading.verdict = Some(reading.forms.is_some());
            Ok(Rejection::of_stranger(grammar.symbols(), input))
        })?;
    } else {
        return Ok(false);
    }
    Ok(true)
}

/// `decide` fills in a reading, and gives the place of the fault if it knows one.
fn answer_by(
    arguments: &Arguments,
    session: &mut Session,
    grammar: &Grammar,
    help: &str,
    decide: impl Fn(&[Terminal], &mut Reading) -> Result<Option<Rejection>, Error> + Sync,
) -> Result<(), Failure> {
    let needs_tree = arguments.show.is_some_and(|show| !matches!(show, Show::Trace | Show::Tokens));
    if needs_tree || arguments.recover || arguments.answer.format == Format::Dot {
        return Err(Failure::Call(format!("there is no tree to show or repair: {help}")));
    }
    let mut specification = session.textbook(grammar.clone());
    let start = arguments.flags.reading.choose_start(&mut specification)?;
    let tokenizer = &Tokenizer::new(&specification, &arguments.flags.reading, session);
    let feed = Feed::new(grammar, start, tokenizer, None, None);
    session.show_diagnostics();
    Printer { arguments, grammar, tokenizer, console: session.console }.answer(|input: &Input| {
        let (tokens, terminals) = feed.tokens(input);
        let mut reading = Reading { tokens, ..Reading::default() };
        match decide(&terminals, &mut reading) {
            Ok(fault) => {
                reading.errors.extend(fault.map(|it| feed.fault(input, &reading.tokens, it)))
            }
            Err(error) => reading.undecided = Some(out_of_budget(&error)),
        }
        reading
    })
}
