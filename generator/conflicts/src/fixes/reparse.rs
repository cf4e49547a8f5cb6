//! Runs the examples through the tables of an edited grammar, so that what a fix is said to mean
//! has been seen.

use crate::{Example, Explanation, Verdict};
use rightmost_automata::grammar::{Grammar, Nonterminal, ParseTree, RuleId, Symbol, Terminal};
use rightmost_automata::lr::{Action, Automaton};
use rightmost_automata::support::{FastMap, FastSet, IdVec};

/// Tables with a cycle may reduce for ever.
const MOVES_FOR_A_NODE: usize = 32;

/// What becomes of a conflict's examples, which are known by their positions.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reparsed {
    /// The ambiguous sentence is read as in this one.
    Means(usize),
    /// This one is now a syntax error.
    Loses(usize),
    /// So is every one.
    LosesAll,
}

pub struct Reparser<'a> {
    original: &'a Grammar,
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    symbols: FastMap<&'a str, Symbol>,
}

/// A node of a tree: its symbol in the edited grammar if that has it, and the tokens it covers.
type Phrase = (Option<Symbol>, usize, usize);

enum Parse {
    Accepted(FastSet<Phrase>),
    Refused,
}

impl<'a> Reparser<'a> {
    pub fn new(original: &'a Grammar, grammar: &'a Grammar, automaton: &'a Automaton) -> Self {
        let tokens = grammar.terminals.ids().map(Symbol::from);
        let all = tokens.chain(grammar.nonterminals.ids().map(Symbol::from));
        let symbols = all.map(|symbol| (grammar.name(symbol), symbol)).collect();
        Self { original, grammar, automaton, symbols }
    }

    pub fn reparse(&self, Explanation { verdict, examples, .. }: &Explanation) -> Option<Reparsed> {
        if *verdict == Verdict::Ambiguous {
            let readings = [0, 1].map(|index| self.phrases(&examples[index].tree));
            return match self.parse(&examples[0], &readings)? {
                Parse::Accepted(phrases) => nearest(&readings, &phrases).map(Reparsed::Means),
                Parse::Refused => Some(Reparsed::LosesAll),
            };
        }
        let is_lost =
            |&index: &usize| matches!(self.parse(&examples[index], &[]), Some(Parse::Refused));
        match Vec::from_iter((0..examples.len()).filter(is_lost))[..] {
            [] => None,
            ref all @ [_, _, ..] if all.len() == examples.len() => Some(Reparsed::LosesAll),
            [first, ..] => Some(Reparsed::Loses(first)),
        }
    }

    fn translate(&self, symbol: impl Into<Symbol>) -> Option<Symbol> {
        self.symbols.get(self.original.name(symbol)).copied()
    }

    fn phrases(&self, tree: &ParseTree) -> FastSet<Phrase> {
        let mut ends = IdVec::filled(0, tree.nodes().len());
        let mut position = tree.sentence().len();
        let mut phrases = FastSet::default();
        for (id, node) in tree.nodes().entries().rev() {
            ends[id] = node.children.last().map_or(position, |&last| ends[last]);
            match node.rule {
                Some(_) => _ = phrases.insert((self.translate(node.symbol), position, ends[id])),
                None => position -= 1,
            }
        }
        phrases
    }

    /// At a conflict that is left, the parser does what all the `readings` do. None if they
    /// do not settle it.
    fn parse(&self, Example { tree, .. }: &Example, readings: &[FastSet<Phrase>]) -> Option<Parse> {
        let tokens = tree.sentence().into_iter().map(|token| self.translate(token)?.terminal());
        let tokens: Vec<Terminal> = tokens.collect::<Option<_>>()?;
        let start: Nonterminal =
            self.translate(tree.nodes()[ParseTree::ROOT].symbol)?.nonterminal()?;
        let entry = self.grammar.starts.iter().position(|&each| each == start)?;
        // Each state with the number of tokens that had been read when it was entered.
        let mut stack = vec![(self.automaton.starts[entry], 0)];
        let mut phrases = FastSet::default();
        let mut was_guided = false;
        for _ in 0..MOVES_FOR_A_NODE * tree.nodes().len() {
            let &(state, read) = stack.last()?;
            let token = tokens.get(read).copied().unwrap_or(Terminal::END);
            let phrase = |rule: RuleId| {
                let rule = &self.grammar.rules[rule];
                (Some(rule.left.into()), stack[stack.len() - 1 - rule.right.len()].1, read)
            };
            let mut actions = Vec::from_iter(self.automaton.states[state].actions(token));
            if actions.len() > 1 {
                let taken = |reading: &FastSet<Phrase>| {
                    let fits = |action: &&Action| match action {
                        Action::Reduce(rule) => reading.contains(&phrase(*rule)),
                        Action::Shift(_) | Action::Accept => true,
                    };
                    actions.iter().rfind(fits).copied()
                };
                let mut taken: Vec<Action> = readings.iter().map(taken).collect::<Option<_>>()?;
                taken.dedup();
                (actions, was_guided) = (taken, true);
            }
            match actions[..] {
                [] if !was_guided => return Some(Parse::Refused),
                [Action::Accept] => return Some(Parse::Accepted(phrases)),
                [Action::Shift(target)] => stack.push((target, read + 1)),
                [Action::Reduce(rule)] => {
                    phrases.insert(phrase(rule));
                    let rule = &self.grammar.rules[rule];
                    stack.truncate(stack.len() - rule.right.len());
                    stack.push((self.automaton.states[stack.last()?.0].goto(rule.left)?, read));
                }
                _ => break,
            }
        }
        None
    }
}

/// The reading that groups the tokens as `phrases` do; if both, the nearer in its names.
fn nearest(readings: &[FastSet<Phrase>; 2], phrases: &FastSet<Phrase>) -> Option<usize> {
    let grouping = |phrases: &FastSet<Phrase>| {
        let extents = phrases.iter().map(|&(_, start, end)| (start, end));
        FastSet::from_iter(extents.filter(|(start, end)| end - start > 1))
    };
    let [first, second] = readings.each_ref().map(|own| match grouping(own) == grouping(phrases) {
        true => own.symmetric_difference(phrases).count(),
        false => usize::MAX,
    });
    (first != second).then_some(usize::from(second < first))
}
