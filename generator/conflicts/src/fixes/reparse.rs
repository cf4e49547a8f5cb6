//! Runs the examples through the tables of an edited grammar, so that what a fix is said to mean
//! has been seen.

use crate::{Example, Explanation, Verdict};
use rightmost_automata::grammar::{Grammar, Nonterminal, ParseTree, RuleId, Symbol, Terminal};
use rightmost_automata::lr::{Action, Automaton, Configuration};
use rightmost_automata::support::{FastMap, FastSet, IdVec, vec_of};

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
        match vec_of((0..examples.len()).filter(is_lost))[..] {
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
        let (mut phrases, mut was_guided, mut is_refused) = (FastSet::default(), false, false);
        let mut moves_left = MOVES_FOR_A_NODE * tree.nodes().len();
        let mut parser = Configuration::new(self.grammar, self.automaton.starts[entry], &tokens);
        let is_accepted = parser.drive(self.automaton, &mut |parser| {
            moves_left = moves_left.checked_sub(1)?;
            let state = &self.automaton.states[parser.state()];
            let actions = vec_of(state.actions(parser.lookahead()));
            is_refused = actions.is_empty() && !was_guided;
            was_guided |= actions.len() > 1;
            let action = match actions[..] {
                [] | [_] => *actions.first()?,
                _ => self.agreed_action(parser, &actions, readings)?,
            };
            if let Action::Reduce(rule) = action {
                phrases.insert(self.phrase(parser, rule));
            }
            Some(action)
        });
        is_accepted.then_some(Parse::Accepted(phrases)).or(is_refused.then_some(Parse::Refused))
    }

    /// The one of `actions` that every reading takes.
    fn agreed_action(
        &self,
        parser: &Configuration,
        actions: &[Action],
        readings: &[FastSet<Phrase>],
    ) -> Option<Action> {
        let taken = |reading: &FastSet<Phrase>| {
            let fits = |action: &&Action| match action {
                Action::Reduce(rule) => reading.contains(&self.phrase(parser, *rule)),
                Action::Shift(_) | Action::Accept => true,
            };
            actions.iter().rfind(fits).copied()
        };
        let first = taken(readings.first()?)?;
        readings.iter().all(|reading| taken(reading) == Some(first)).then_some(first)
    }

    /// What reducing by `rule` makes.
    fn phrase(&self, parser: &Configuration, rule: RuleId) -> Phrase {
        let start = parser.split_at_handle(rule).0.last().map_or(0, |below| below.read);
        (Some(self.grammar.rules[rule].left.into()), start, parser.read())
    }
}

/// The reading that groups the tokens as `phrases` do; if both, the nearer in its names.
fn nearest(readings: &[FastSet<Phrase>; 2], phrases: &FastSet<Phrase>) -> Option<usize> {
    let grouping = |phrases: &FastSet<Phrase>| {
        let extents = phrases.iter().map(|&(_, start, end)| (start, end));
        FastSet::from_iter(extents.filter(|(start, end)| end - start > 1))
    };
    let [first, second] = readings.each_ref().map(|own| match grouping(own) == grouping(phrases) {
        true => own.distance(phrases),
        false => usize::MAX,
    });
    (first != second).then_some(usize::from(second < first))
}
