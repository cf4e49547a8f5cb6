//! The finite automaton of a right-linear grammar.

use super::set;
use crate::draft::Names;
use crate::pda::{Builder, Head, Move};
use crate::print::{dot::Graph, numbered, printable};
use crate::{Error, Pda, Table};
use rightmost_automata::diagnostic::Diagnostic;
use rightmost_automata::grammar::{Grammar, Rule, Symbol, Terminal};
use rightmost_automata::source::Place;
use rightmost_automata::support::{FastMap, Id, IdVec, define_id};
use std::collections::BTreeSet;
use std::fmt;

define_id! {
    /// The first states are the nonterminals.
    struct State;
}

/// A finite automaton, perhaps nondeterministic. `Display` gives its five-tuple and its moves.
pub struct FiniteAutomaton<'g> {
    grammar: &'g Grammar,
    names: IdVec<State, String>,
    moves: IdVec<State, Vec<(Option<Terminal>, State)>>,
    accepting: BTreeSet<State>,
}

impl<'g> FiniteAutomaton<'g> {
    /// A state for each nonterminal, one between any two terminals of a rule, and, if some rule
    /// ends in a terminal, one to end in.
    ///
    /// # Errors
    ///
    /// A rule is not right-linear.
    pub fn of(grammar: &'g Grammar) -> Result<Self, Error> {
        if let Some(rule) = grammar.rules.ids().find(|&rule| !is_right_linear(&grammar.rules[rule]))
        {
            let message = format!("rule {} is not right-linear", numbered(grammar, rule));
            let fault = Diagnostic::error(grammar.rules[rule].place, message);
            let fault = fault.label("a nonterminal may stand only at the end");
            return Err(Error::unfit(fault.help("`rightmost show GRAMMAR pda` takes any grammar")));
        }
        let names = IdVec::from_iter(grammar.nonterminals.iter().map(|each| each.name.clone()));
        let moves = IdVec::filled(Vec::new(), names.len());
        let mut automaton = Self { grammar, names, moves, accepting: BTreeSet::new() };
        let (mut names, mut last_state) = (Names::of(grammar), None);
        for rule in &grammar.rules {
            let from = State::new(rule.left.index());
            let to = match rule.right.last() {
                Some(Symbol::Nonterminal(next)) => State::new(next.index()),
                Some(Symbol::Terminal(_)) => {
                    *last_state.get_or_insert_with(|| automaton.add_state(names.primed("F")))
                }
                None => {
                    automaton.accepting.insert(from);
                    continue;
                }
            };
            automaton.add_path(from, rule, to, &mut names);
        }
        automaton.accepting.extend(last_state);
        Ok(automaton)
    }

    /// The names of the states.
    pub fn states(&self) -> &[String] {
        &self.names
    }

    /// A row for each move.
    pub fn moves(&self) -> Table {
        let mut table = Table::new(["from", "read", "to"]);
        for (from, moves) in self.moves.entries() {
            for &(read, to) in moves {
                table.push([
                    self.names[from].clone(),
                    self.grammar.spell(read.as_slice()),
                    self.names[to].clone(),
                ]);
            }
        }
        table
    }

    /// Whether some run on `input` ends in an accepting state.
    pub fn accepts(&self, input: &[Terminal]) -> bool {
        let targets = |state: State, read| {
            self.moves[state].iter().filter(move |each| each.0 == read).map(|&(_, to)| to)
        };
        let closure = |mut pending: Vec<State>| {
            let mut states = BTreeSet::new();
            while let Some(state) = pending.pop() {
                if states.insert(state) {
                    pending.extend(targets(state, None));
                }
            }
            states
        };
        let ends = input.iter().fold(closure(vec![self.start()]), |states, &token| {
            closure(states.into_iter().flat_map(|state| targets(state, Some(token))).collect())
        });
        !ends.is_disjoint(&self.accepting)
    }

    /// The automaton for Graphviz.
    pub fn dot(&self) -> String {
        let mut graph = Graph::new("automaton", &["rankdir=LR", "node [shape=circle]"]);
        graph.node("_entry", &[""], &["shape=point"]);
        graph.edge("_entry", self.start().index(), &[]);
        for (state, name) in self.names.entries() {
            let style = self.accepting.contains(&state).then_some("shape=doublecircle");
            graph.node(state.index(), &[name], style.as_slice());
            for &(read, to) in &self.moves[state] {
                graph.edge(state.index(), to.index(), &[&self.grammar.spell(read.as_slice())]);
            }
        }
        graph.finish()
    }

    /// The same automaton, as one written by hand that has no use for its stack.
    pub fn to_pda(&self) -> Pda {
        let mut builder = Builder::new();
        let states =
            IdVec::<State, _>::from_iter(self.names.iter().map(|name| builder.state(name)));
        builder.start_in(&self.names[self.start()], Vec::new());
        self.accepting().for_each(|name| _ = builder.accept_in(name));
        let mut letters = FastMap::default();
        for (&from, moves) in states.iter().zip(&self.moves) {
            for &(read, to) in moves {
                let letter = read.map(|read| {
                    let add = || builder.letter_like(read, &self.grammar.terminals[read]);
                    *letters.entry(read).or_insert_with(add)
                });
                let (head, to, (pop, push)) =
                    (Head::reading(letter), states[to], Default::default());
                builder.add(Move { from, head, pop, to, push, place: Place::START });
            }
        }
        builder.pda
    }

    #[doc(hidden)]
    pub fn accepting(&self) -> impl Iterator<Item = &str> {
        self.accepting.iter().map(|&state| &*self.names[state])
    }

    fn start(&self) -> State {
        State::new(self.grammar.starts[0].index())
    }

    fn add_state(&mut self, name: String) -> State {
        self.moves.push(Vec::new());
        self.names.push(name)
    }

    fn add_path(&mut self, mut from: State, rule: &Rule, to: State, names: &mut Names) {
        let mut terminals =
            Vec::from_iter(rule.right.iter().filter_map(|symbol| symbol.terminal()));
        let last = terminals.pop();
        for terminal in terminals {
            let between = self.add_state(names.numbered(self.grammar.name(rule.left)));
            self.moves[from].push((Some(terminal), between));
            from = between;
        }
        self.moves[from].push((last, to));
    }
}

/// Whether only terminals come before the rule's last symbol.
pub(crate) fn is_right_linear(rule: &Rule) -> bool {
    rule.right.iter().rev().skip(1).all(|symbol| symbol.terminal().is_some())
}

impl fmt::Display for FiniteAutomaton<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let used = self.grammar.used_terminals();
        let alphabet = used.iter().map(|each| self.grammar.name(each));
        writeln!(formatter, "M = (Q, Σ, δ, {}, F)", printable(&self.names[self.start()]))?;
        writeln!(formatter, "Q = {}", set(self.names.iter().map(String::as_str)))?;
        writeln!(formatter, "Σ = {}", set(alphabet))?;
        write!(formatter, "F = {}\n\n{}", set(self.accepting()), self.moves())
    }
}
