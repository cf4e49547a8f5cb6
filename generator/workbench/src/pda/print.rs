//! An automaton as a `.pda` file, as a table and as a picture.

use super::scan::guarded;
use super::{Head, Move, Pda, StackSymbol, State};
use crate::Table;
use crate::automata::Tuple;
use crate::draft::Names;
use crate::print::dot::Graph;
use crate::print::or_empty;
use rightmost_automata::grammar::Terminal;
use rightmost_automata::support::Id;
use std::collections::BTreeMap;
use std::fmt;

impl Pda {
    /// The transition function: a numbered row for each move.
    pub fn moves(&self) -> Table {
        let mut table = Table::new(["move", "state", "read", "pop", "new state", "push"]);
        for (id, each) in self.moves.entries() {
            table.push([
                id.number().to_string(),
                self.states[each.from].clone(),
                self.letter(each) + stay(each),
                self.spell(&each.pop),
                self.states[each.to].clone(),
                self.spell(&each.push),
            ]);
        }
        table
    }

    /// The automaton for Graphviz. An edge has a line for each move: `a, Z → A Z`.
    pub fn dot(&self) -> String {
        let mut graph = Graph::new("automaton", &["rankdir=LR", "node [shape=circle]"]);
        graph.node("_entry", &[""], &["shape=point"]);
        let stack = (!self.initial_stack.is_empty()).then(|| self.spell(&self.initial_stack));
        graph.edge("_entry", self.start.index(), stack.as_deref().as_slice());
        for (state, name) in self.states.entries() {
            let style = self.finals.contains(&state).then_some("shape=doublecircle");
            graph.node(state.index(), &[name], style.as_slice());
        }
        let mut edges = BTreeMap::<_, Vec<_>>::new();
        for each in &self.moves {
            let stack = format!(", {} → {}", self.spell(&each.pop), self.spell(&each.push));
            let label = self.letter(each) + if self.is_finite() { "" } else { &stack } + stay(each);
            edges.entry((each.from, each.to)).or_default().push(label);
        }
        for ((from, to), labels) in edges {
            graph.edge(
                from.index(),
                to.index(),
                &Vec::from_iter(labels.iter().map(String::as_str)),
            );
        }
        graph.finish()
    }

    #[doc(hidden)]
    pub fn tuple(&self) -> Tuple<'_> {
        let name = |state: &State| &*self.states[*state];
        Tuple {
            states: self.states.iter().map(String::as_str).collect(),
            input_alphabet: self
                .alphabet
                .terminals
                .iter()
                .skip(1)
                .map(|each| &*each.name)
                .collect(),
            stack_alphabet: self.stack_symbols.iter().map(String::as_str).collect(),
            initial_state: name(&self.start),
            initial_stack: self.spell(&self.initial_stack),
            final_states: self.finals.iter().map(name).collect(),
        }
    }

    #[doc(hidden)]
    pub fn accepts_by_empty_stack(&self) -> bool {
        self.accepts_by_empty_stack
    }

    pub(super) fn spell(&self, symbols: &[StackSymbol]) -> String {
        or_empty(Vec::from_iter(symbols.iter().map(|&each| &*self.stack_symbols[each])).join(" "))
    }

    fn letter(&self, of: &Move) -> String {
        self.alphabet.spell(of.head.letter().as_slice())
    }
}

fn stay(of: &Move) -> &'static str {
    if matches!(of.head, Head::Stay(letter) if letter != Terminal::END) { ", stay" } else { "" }
}

impl fmt::Display for Pda {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let state = |state: &State| guarded(&self.states[*state]);
        let stack = |symbols: &[StackSymbol]| {
            Vec::from_iter(symbols.iter().map(|&each| guarded(&self.stack_symbols[each])))
        };
        let start = [vec![state(&self.start)], stack(&self.initial_stack)].concat();
        writeln!(formatter, "start {}", start.join(" "))?;
        if self.accepts_by_empty_stack {
            writeln!(formatter, "accept")?;
        }
        if self.finals.is_empty() && !self.accepts_by_empty_stack {
            // The notation has no other way to accept nothing.
            writeln!(formatter, "accept {}", Names::among(self.states.iter()).primed("never"))?;
        } else if !self.finals.is_empty() {
            writeln!(
                formatter,
                "accept {}",
                Vec::from_iter(self.finals.iter().map(state)).join(" ")
            )?;
        }
        self.moves.iter().try_for_each(|each| {
            let [from, to] = [each.from, each.to].each_ref().map(state);
            // Alone after the arrow, `accept` would be the command.
            let is_short = self.is_finite() && (to != "accept" || self.finals.contains(&each.to));
            let field = |symbols| {
                if is_short {
                    String::new()
                } else {
                    format!(", {}", or_empty(stack(symbols).join(" ")))
                }
            };
            let (letter, pop, push) =
                (guarded(&self.letter(each)), field(&each.pop), field(&each.push));
            writeln!(formatter, "{from}, {letter}{pop} -> {to}{push}{}", stay(each))
        })
    }
}
