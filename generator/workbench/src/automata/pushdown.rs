//! The two pushdown automata that accept a grammar's language, by empty stack.

use super::set;
use crate::draft::Names;
use crate::pda::{Builder, Head, Move};
use crate::print::{head, or_empty, printable, sentence, tail};
use crate::{Pda, Table};
use rightmost_automata::grammar::{Grammar, ParseTree, Symbol, Terminal};
use rightmost_automata::source::Place;
use rightmost_automata::support::{FastMap, Id};
use std::fmt;

/// Which of a grammar's two pushdown automata.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Direction {
    /// Replaces a left side by its right side, and matches terminals.
    TopDown,
    /// Pushes terminals, and replaces a right side by its left side.
    BottomUp,
}

/// A nondeterministic pushdown automaton. `Display` gives its seven-tuple and its moves.
pub struct Pushdown<'g> {
    grammar: &'g Grammar,
    direction: Direction,
    /// One for each rule, one for each terminal of the alphabet, and bottom-up one that accepts.
    moves: Vec<Transition>,
    alphabet: Vec<Terminal>,
    marker: String,
}

/// A symbol on the stack; none is the bottom marker.
type Entry = Option<Symbol>;

/// What is popped and pushed has its top last.
struct Transition {
    read: Option<Terminal>,
    pop: Vec<Entry>,
    push: Vec<Entry>,
}

impl<'g> Pushdown<'g> {
    /// The automaton for the language of the first start.
    pub fn of(grammar: &'g Grammar, direction: Direction) -> Self {
        let alphabet = Vec::from_iter(grammar.used_terminals().iter());
        let by_rules = grammar.rules.iter().map(|rule| {
            let (left, right) =
                (vec![Some(rule.left.into())], rule.right.iter().copied().map(Some));
            match direction {
                Direction::TopDown => {
                    Transition { read: None, pop: left, push: right.rev().collect() }
                }
                Direction::BottomUp => Transition { read: None, pop: right.collect(), push: left },
            }
        });
        let by_terminals = alphabet.iter().map(|&terminal| {
            let (read, it) = (Some(terminal), vec![Some(terminal.into())]);
            match direction {
                Direction::TopDown => Transition { read, pop: it, push: Vec::new() },
                Direction::BottomUp => Transition { read, pop: Vec::new(), push: it },
            }
        });
        let accept = Transition {
            read: None,
            pop: vec![None, Some(grammar.starts[0].into())],
            push: Vec::new(),
        };
        let accept = (direction == Direction::BottomUp).then_some(accept);
        let moves = by_rules.chain(by_terminals).chain(accept).collect();
        Self { grammar, direction, moves, alphabet, marker: Names::of(grammar).primed("#") }
    }

    /// The configurations of the accepting run that builds `tree`, a tree of this grammar.
    pub fn run(&self, tree: &ParseTree) -> Table {
        let mut table = Table::new(["move", "state", "input", "stack"]);
        let input = tree.sentence();
        let (mut stack, mut position) = (vec![self.initial()], 0);
        let mut record = |number: String, state: &str, position: usize, stack: &[Entry]| {
            let rest = sentence(self.grammar, &input[position..]);
            let top_first = stack.iter().rev().map(|&entry| self.name(entry));
            let stack = if self.is_top_down() { head(top_first) } else { tail(top_first) };
            table.push([number, state.into(), rest, or_empty(stack)]);
        };
        record(String::new(), "q", position, &stack);
        for index in self.moves_for(tree) {
            let Transition { read, pop, push } = &self.moves[index];
            debug_assert!(stack.ends_with(pop) && read.is_none_or(|read| read == input[position]));
            stack.splice(stack.len() - pop.len().., push.iter().copied());
            position += usize::from(read.is_some());
            record((index + 1).to_string(), self.moves[index].target(), position, &stack);
        }
        table
    }

    /// The transition function: a numbered row for each move.
    pub fn moves(&self) -> Table {
        let mut table = Table::new(["move", "state", "read", "pop", "new state", "push"]);
        for (index, each) in self.moves.iter().enumerate() {
            let read = self.grammar.spell(each.read.as_slice());
            let (pop, push) = (self.spell(&each.pop), self.spell(&each.push));
            table.push([
                (index + 1).to_string(),
                "q".into(),
                read,
                pop,
                each.target().into(),
                push,
            ]);
        }
        table
    }

    /// The same automaton, with the same numbers for its moves, as one written by hand.
    pub fn to_pda(&self) -> Pda {
        let (mut builder, mut names) = (Builder::new(), Names::default());
        let mut symbols = FastMap::default();
        let mut stack = |builder: &mut Builder, entries: &[Entry]| {
            let top_first = entries.iter().rev().map(|&entry| {
                let add = || builder.stack_symbol(&names.primed(self.name(entry)));
                *symbols.entry(entry).or_insert_with(add)
            });
            Vec::from_iter(top_first)
        };
        let initial = stack(&mut builder, &[self.initial()]);
        builder.start_in("q", initial);
        builder.accept_by_empty_stack();
        for each in &self.moves {
            let letter = each.read.map(|it| builder.letter_like(it, &self.grammar.terminals[it]));
            let [pop, push] = [&each.pop, &each.push].map(|entries| stack(&mut builder, entries));
            let [from, to] = ["q", each.target()].map(|name| builder.state(name));
            builder.add(Move {
                from,
                head: Head::reading(letter),
                pop,
                to,
                push,
                place: Place::START,
            });
        }
        builder.pda
    }

    #[doc(hidden)]
    pub fn tuple(&self) -> Tuple<'_> {
        let input_alphabet =
            Vec::from_iter(self.alphabet.iter().map(|&each| self.grammar.name(each)));
        let nonterminals = self.grammar.nonterminals.iter().map(|each| &*each.name);
        let marker = (!self.is_top_down()).then_some(&*self.marker);
        let stack_alphabet =
            nonterminals.chain(input_alphabet.iter().copied()).chain(marker).collect();
        let final_states = Vec::from_iter((!self.is_top_down()).then_some("r"));
        Tuple {
            states: [&["q"], &final_states[..]].concat(),
            initial_state: "q",
            input_alphabet,
            stack_alphabet,
            initial_stack: self.name(self.initial()).into(),
            final_states,
        }
    }

    /// Top-down a node's move comes before those of its children, bottom-up after them.
    fn moves_for(&self, tree: &ParseTree) -> Vec<usize> {
        let reading =
            self.moves.iter().enumerate().filter_map(|(index, each)| Some((each.read?, index)));
        let reading = FastMap::from_iter(reading);
        let mut moves = Vec::new();
        let mut pending = vec![ParseTree::ROOT];
        while let Some(id) = pending.pop() {
            let node = &tree.nodes()[id];
            moves.extend(
                node.rule.map(Id::index).or(node.symbol.terminal().map(|token| reading[&token])),
            );
            match self.direction {
                Direction::TopDown => pending.extend(node.children.iter().rev()),
                Direction::BottomUp => pending.extend(&node.children),
            }
        }
        if !self.is_top_down() {
            moves.reverse();
            moves.push(self.moves.len() - 1);
        }
        moves
    }

    fn is_top_down(&self) -> bool {
        self.direction == Direction::TopDown
    }

    fn initial(&self) -> Entry {
        self.is_top_down().then_some(self.grammar.starts[0].into())
    }

    fn name(&self, entry: Entry) -> &str {
        entry.map_or(&self.marker, |symbol| self.grammar.name(symbol))
    }

    fn spell(&self, entries: &[Entry]) -> String {
        let mut names = Vec::from_iter(entries.iter().map(|&entry| self.name(entry)));
        if self.is_top_down() {
            names.reverse();
        }
        or_empty(names.join(" "))
    }
}

impl Transition {
    fn target(&self) -> &'static str {
        if self.pop.first() == Some(&None) { "r" } else { "q" }
    }
}

/// The seven-tuple but for the transition function.
#[doc(hidden)]
pub struct Tuple<'a> {
    pub states: Vec<&'a str>,
    pub input_alphabet: Vec<&'a str>,
    pub stack_alphabet: Vec<&'a str>,
    pub initial_state: &'a str,
    pub initial_stack: String,
    pub final_states: Vec<&'a str>,
}

impl fmt::Display for Pushdown<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let tuple = self.tuple();
        let (title, side) =
            if self.is_top_down() { ("Top-down", "left") } else { ("Bottom-up", "right") };
        writeln!(
            formatter,
            "{title} automaton: accepts by empty stack, whose top is at the {side}"
        )?;
        writeln!(formatter, "M = (Q, Σ, Γ, δ, q, {}, F)", printable(&tuple.initial_stack))?;
        writeln!(formatter, "Q = {}", set(tuple.states))?;
        writeln!(formatter, "Σ = {}", set(tuple.input_alphabet))?;
        writeln!(formatter, "Γ = {}", set(tuple.stack_alphabet))?;
        writeln!(formatter, "F = {}", set(tuple.final_states))?;
        for row in self.moves().rows() {
            let [number, state, read, pop, target, push] = &row[..] else { continue };
            let [read, pop, push] = [read, pop, push].map(|symbols| printable(symbols));
            writeln!(formatter, "{number:>3}  δ({state}, {read}, {pop}) ∋ ({target}, {push})")?;
        }
        Ok(())
    }
}
