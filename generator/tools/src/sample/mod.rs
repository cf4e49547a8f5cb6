//! Seeded random sentences that together cover a grammar's rules.
//!
//! Each sentence is grown around a rule that none before it has used, for as long as there is one.
//! Its tree is then replayed on the automaton and dropped if precedence forbids it, so every
//! sentence parses. Conflicts that are left count as choices, except in a yacc grammar without
//! GLR, where the default resolution is part of the meaning.

mod grow;
mod plan;
mod replay;

use grow::{Grower, TooLarge};
use plan::Plan;
use replay::{Move, Parser};
use rightmost_automata::Analysis;
use rightmost_automata::grammar::{Nonterminal, RuleId, Terminal};
use rightmost_automata::support::{FastSet, IdSet, Random};

/// How many trees are grown around a rule before it is given up.
const ATTEMPTS: usize = 64;

/// How many tokens a sentence may have beyond those that its rule needs.
const SLACK: usize = 64;

/// Sentences without end, unless there is none at all. They have no `error` and no `$end`.
pub struct Sampler<'a> {
    plan: Plan,
    parser: Parser<'a>,
    random: Random,
    /// The plan's rules that have not been aimed at yet.
    targets: Vec<RuleId>,
    /// Those that have been, with success.
    reached: Vec<RuleId>,
    /// Rules of the grammar.
    covered: IdSet<RuleId>,
    /// The short sentences so far: only they are likely to come again.
    seen: FastSet<Vec<Terminal>>,
    filter: Option<Filter<'a>>,
}

type Filter<'a> = &'a dyn Fn(&[Terminal]) -> bool;

impl<'a> Sampler<'a> {
    /// `start` is one of the grammar's starts.
    pub fn new(analysis: &'a Analysis, start: Nonterminal, seed: u64) -> Self {
        let grammar = &analysis.specification.grammar;
        let (plan, mut random) = (Plan::new(grammar, start), Random::new(seed));
        let mut targets = plan.usable.clone();
        for last in (1..targets.len()).rev() {
            targets.swap(last, random.below(last + 1));
        }
        let (parser, covered) = (Parser::new(analysis, start), IdSet::new(grammar.rules.len()));
        Self {
            plan,
            parser,
            random,
            targets,
            reached: Vec::new(),
            covered,
            seen: FastSet::default(),
            filter: None,
        }
    }

    /// Gives only the sentences that pass `filter`.
    pub fn only(self, filter: Filter<'a>) -> Self {
        Self { filter: Some(filter), ..self }
    }

    /// A sentence that uses a new rule, while there is one.
    pub fn next_covering(&mut self) -> Option<Vec<Terminal>> {
        while let Some(target) = self.targets.pop() {
            if !self.covered.contains(self.plan.originals[target])
                && let Some(sentence) = self.around(target)
            {
                self.reached.push(target);
                return Some(sentence);
            }
        }
        None
    }

    /// How many rules the sentences so far have used.
    pub fn covered(&self) -> usize {
        self.covered.len()
    }

    /// The rules that the grammar alone would allow in a sentence, and that none so far has used.
    pub fn uncovered(&self) -> Vec<RuleId> {
        let mut rules =
            Vec::from_iter(self.plan.usable.iter().map(|&rule| self.plan.originals[rule]));
        rules.retain(|&rule| !self.covered.contains(rule));
        rules.sort_unstable();
        rules.dedup();
        rules
    }

    fn around(&mut self, target: RuleId) -> Option<Vec<Terminal>> {
        let mut slack = SLACK;
        for attempt in 1..=ATTEMPTS {
            let grower =
                Grower { plan: &self.plan, covered: &self.covered, random: &mut self.random };
            let moves = match grower.grow(target, slack) {
                Ok(moves) => moves,
                Err(TooLarge) if slack == 0 => return None,
                Err(TooLarge) => {
                    slack = 0;
                    continue;
                }
            };
            if self.parser.allows(&moves) {
                let sentence = tokens(&moves);
                if self.filter.is_none_or(|passes| passes(&sentence)) {
                    self.record(&moves);
                    return Some(sentence);
                }
            }
            // Precedence has less to object to in a smaller tree.
            slack = SLACK >> (attempt / 6);
        }
        None
    }

    fn record(&mut self, moves: &[Move]) {
        for &step in moves {
            if let Move::Reduce(rule) = step {
                self.covered.insert(rule);
            }
        }
    }

    fn is_new(&mut self, sentence: &[Terminal]) -> bool {
        const MOST_REMEMBERED: usize = 1 << 16;
        if self.seen.len() == MOST_REMEMBERED {
            self.seen.clear();
        }
        sentence.len() > 16 || self.seen.insert(sentence.to_vec())
    }
}

fn tokens(moves: &[Move]) -> Vec<Terminal> {
    let token = |&step: &Move| match step {
        Move::Shift(token) if token != Terminal::END => Some(token),
        _ => None,
    };
    moves.iter().filter_map(token).collect()
}

impl Iterator for Sampler<'_> {
    type Item = Vec<Terminal>;

    fn next(&mut self) -> Option<Vec<Terminal>> {
        const TRIES_FOR_A_NEW_ONE: usize = 8;
        let (mut latest, mut tries) = (None, 0);
        if let Some(sentence) = self.next_covering() {
            self.is_new(&sentence);
            return Some(sentence);
        }
        // Each of these targets has succeeded before, so it will again.
        while !self.reached.is_empty() && (latest.is_none() || tries < TRIES_FOR_A_NEW_ONE) {
            let target = *self.random.pick(&self.reached);
            latest = self.around(target).or(latest);
            tries += 1;
            if latest.as_ref().is_some_and(|sentence| self.is_new(sentence)) {
                break;
            }
        }
        latest
    }
}
