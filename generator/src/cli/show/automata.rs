//! `show pda` and `show finite`.

use super::{Answer, Arguments, Layout, What};
use crate::cli::console::Console;
use crate::cli::failure::Failure;
use crate::cli::input::{Feed, Tokenizer};
use crate::cli::pda::tuple_json;
use crate::cli::session::Session;
use crate::cli::symbols::from_start;
use rightmost_automata::grammar::{Grammar, ParseTree};
use rightmost_automata::specification::Specification;
use rightmost_tools::json::rows_json;
use rightmost_workbench::{Direction, Engine, Error, FiniteAutomaton, Parser, Pushdown};
use serde_json::{Value, json};

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Which {
    /// Replaces a left side by its right side, and matches terminals
    TopDown,
    /// Pushes terminals, and replaces a right side by its left side
    BottomUp,
}

/// The automaton of a `.pda` file.
pub fn written(arguments: &Arguments, session: &mut Session) -> Result<(), Failure> {
    if arguments.input.is_given() {
        return Err(Failure::Call("`rightmost parse --show trace` runs a .pda file".into()));
    }
    let pda = session.pda()?;
    let text = match (arguments.layout, arguments.what) {
        (Layout::Json, _) => return session.describe_pda(&pda),
        (Layout::Pda, _) => pda.to_string(),
        (Layout::Dot, _) | (_, What::Automaton) => pda.dot(),
        (Layout::Text, _) => {
            session.console.print(format_args!("{}\n", pda.moves()))?;
            return session.describe_pda(&pda);
        }
    };
    session.show_diagnostics();
    session.console.print(text)
}

/// With an input, the runs that accept it too.
pub fn pushdown(
    specification: &Specification,
    start: usize,
    arguments: &Arguments,
    session: &mut Session,
    console: &Console,
) -> Result<(), Failure> {
    let grammar = &from_start(&specification.grammar, start);
    if !arguments.input.is_given() {
        return describe(grammar, arguments, None).print(console);
    }
    let tokenizer = Tokenizer::new(specification, &arguments.input.reading, session);
    let analysis = Feed::analysis(specification, &tokenizer, false, session)?;
    let feed = Feed::new(
        &specification.grammar,
        start,
        &tokenizer,
        analysis.as_ref(),
        session.code.as_ref(),
    );
    let input = tokenizer.decode(arguments.input.load(&arguments.grammar)?);
    let (tokens, terminals) = feed.tokens(&input);
    // The automata guess, and can guess for ever. CYK tells them which guesses accept.
    let parse =
        || Parser::new(&feed.grammar, Engine::Cyk, arguments.budget.get())?.parse(&terminals);
    let outcome =
        console.working("parsing", parse).map_err(|error| session.refuse(&error))?.outcome;
    describe(grammar, arguments, Some(outcome.as_ref().ok())).print(console)?;
    let Err(rejection) = outcome else { return Ok(()) };
    console.syntax_error(&tokenizer.report(&input, &feed.fault(&input, &tokens, rejection)));
    Err(Failure::Fault)
}

/// `run` is there if an input was given, and holds its tree if it is accepted.
fn describe(grammar: &Grammar, arguments: &Arguments, run: Option<Option<&ParseTree>>) -> Answer {
    let mut automata = [
        (Which::TopDown, "top_down", Direction::TopDown),
        (Which::BottomUp, "bottom_up", Direction::BottomUp),
    ]
    .into_iter()
    .filter(|&(which, ..)| arguments.direction.is_none_or(|asked| asked == which))
    .map(|(_, key, direction)| (key, Pushdown::of(grammar, direction)));
    if let Layout::Dot | Layout::Pda = arguments.layout
        && let Some((_, first)) = automata.next()
    {
        let pda = first.to_pda();
        return Answer::Text(if arguments.layout == Layout::Dot {
            pda.dot()
        } else {
            pda.to_string()
        });
    }
    if arguments.layout == Layout::Json {
        let fields =
            automata.map(|(key, automaton)| (key, pushdown_json(&automaton, run.flatten())));
        return Answer::Json(
            fields.chain(run.map(|tree| ("accepted", tree.is_some().into()))).collect(),
        );
    }
    let texts = automata.map(|(_, automaton)| match run {
        Some(Some(tree)) => format!("{automaton}\n{}", automaton.run(tree)),
        Some(None) => format!("{automaton}\nNo run accepts the input.\n"),
        None => automaton.to_string(),
    });
    Answer::Text(Vec::from_iter(texts).join("\n"))
}

fn pushdown_json(automaton: &Pushdown, tree: Option<&ParseTree>) -> Value {
    let mut object = tuple_json(&automaton.tuple(), &automaton.moves());
    object["run"] = tree.map(|tree| Value::from_iter(rows_json(&automaton.run(tree)))).into();
    object
}

pub(super) fn finite(grammar: &Grammar, start: usize, layout: Layout) -> Result<Answer, Error> {
    let grammar = &from_start(grammar, start);
    let automaton = FiniteAutomaton::of(grammar)?;
    Ok(match layout {
        Layout::Text => Answer::Text(automaton.to_string()),
        Layout::Pda => Answer::Text(automaton.to_pda().to_string()),
        Layout::Dot => Answer::Text(automaton.dot()),
        Layout::Json => Answer::Json(json!({
            "states": automaton.states(),
            "transitions": Value::from_iter(rows_json(&automaton.moves())),
            "initial_state": grammar.name(grammar.starts[0]),
            "final_states": Vec::from_iter(automaton.accepting()),
        })),
    })
}
