//! `show pda` and `show finite`.

use super::{Answer, Arguments};
use crate::cli::flags::Format;
use crate::cli::workbench::rows_json;
use crate::grammar::{Grammar, ParseTree};
use crate::workbench::{Direction, Error, FiniteAutomaton, Pushdown};
use serde_json::{Value, json};

/// With a tree, the runs that accept its sentence too.
pub fn pushdown(grammar: &Grammar, arguments: &Arguments, tree: Option<&ParseTree>) -> Answer {
    let automata = [("top_down", Direction::TopDown), ("bottom_up", Direction::BottomUp)]
        .into_iter()
        .filter(|&(_, direction)| arguments.direction.is_none_or(|asked| asked == direction))
        .map(|(key, direction)| (key, Pushdown::of(grammar, direction)));
    if arguments.answer.format == Format::Json {
        return Answer::Json(
            automata.map(|(key, automaton)| (key, pushdown_json(&automaton, tree))).collect(),
        );
    }
    let texts = automata.map(|(_, automaton)| match tree {
        Some(tree) => format!("{automaton}\n{}", automaton.run(tree)),
        None => automaton.to_string(),
    });
    Answer::Text(Vec::from_iter(texts).join("\n"))
}

fn pushdown_json(automaton: &Pushdown, tree: Option<&ParseTree>) -> Value {
    let tuple = automaton.tuple();
    json!({
        "states": tuple.states,
        "input_alphabet": tuple.input_alphabet,
        "stack_alphabet": tuple.stack_alphabet,
        "transitions": Value::from_iter(rows_json(&automaton.moves())),
        "initial_state": tuple.states[0],
        "initial_stack": tuple.initial_stack,
        "final_states": tuple.final_states,
        "run": tree.map(|tree| Value::from_iter(rows_json(&automaton.run(tree)))),
    })
}

pub fn finite(grammar: &Grammar, format: Format) -> Result<Answer, Error> {
    let automaton = FiniteAutomaton::of(grammar)?;
    Ok(match format {
        Format::Text => Answer::Text(automaton.to_string()),
        Format::Dot => Answer::Text(automaton.dot()),
        Format::Json => Answer::Json(json!({
            "states": automaton.states(),
            "transitions": Value::from_iter(rows_json(&automaton.moves())),
            "initial_state": grammar.name(grammar.starts[0]),
            "final_states": Vec::from_iter(automaton.accepting()),
        })),
    })
}
