//! A `.pda` file in place of a grammar. Commands that need rules get those of its grammar.

use super::failure::Failure;
use super::flags::Format;
use super::session::Session;
use rightmost_automata::diagnostic::counted;
use rightmost_automata::grammar::Grammar;
use rightmost_automata::specification::{Notation, Settings, Specification};
use rightmost_tools::json::rows_json;
use rightmost_workbench::{Budget, Pda, Table, Tuple};
use serde_json::{Value, json};

impl Session<'_> {
    pub fn is_pda(&self) -> bool {
        self.options.notation == Some(Notation::Pda)
    }

    pub fn pda(&mut self) -> Result<Pda, Failure> {
        self.stage("reading the automaton", Pda::load)
    }

    pub fn pda_grammar(&mut self, budget: Budget) -> Result<Grammar, Failure> {
        let pda = self.pda()?;
        let grammar = self.console.working("making the grammar", || pda.to_grammar(budget));
        grammar.map_err(|error| self.refuse(&error))
    }

    /// `grammar` as if it had been read from a `.bnf` file.
    pub fn textbook(&self, grammar: Grammar) -> Specification {
        let settings = Settings::new(Notation::Bnf, &self.options);
        Specification { grammar, settings, lexicon: None, anchors: Default::default() }
    }

    /// Says whether the automaton is deterministic, as `check`, `classify` and `show` do.
    pub fn describe_pda(&mut self, pda: &Pda) -> Result<(), Failure> {
        let (clash, tuple, moves) = (pda.clash(), pda.tuple(), pda.moves());
        pda.clash_note().into_iter().for_each(|note| self.diagnostics.push(note));
        if self.format == Format::Json {
            let mut answer = tuple_json(&tuple, &moves);
            answer["accepts_by_empty_stack"] = pda.accepts_by_empty_stack().into();
            answer["deterministic"] = clash.is_none().into();
            answer["clash"] = json!(clash);
            answer["diagnostics"] = self.diagnostics_json();
            return self.console.print_json(&answer);
        }
        let verdict = clash.map_or("deterministic".into(), |[first, second]| {
            format!("not deterministic: moves {first} and {second} clash")
        });
        self.console.print(format_args!(
            "{}{}, {}, {verdict}\n",
            self.diagnostics.render(&self.sources, self.console.output_style),
            counted(tuple.states.len(), "state"),
            counted(moves.rows().len(), "move"),
        ))
    }
}

pub fn tuple_json(tuple: &Tuple, moves: &Table) -> Value {
    json!({
        "states": tuple.states,
        "input_alphabet": tuple.input_alphabet,
        "stack_alphabet": tuple.stack_alphabet,
        "transitions": Value::from_iter(rows_json(moves)),
        "initial_state": tuple.initial_state,
        "initial_stack": tuple.initial_stack,
        "final_states": tuple.final_states,
    })
}
