//! What a state waits for.

use super::operators::operator_rules;
use crate::grammar::{
    Grammar, MessageId, Point, RuleId, Sets, Symbol, Terminal, TerminalSet, Usefulness,
};
use crate::lr::{Item, Production, State};
use crate::support::IdSet;

/// The rank of a construct that a token of its own has begun. It leaves ranks room in a byte.
const BEGUN: u32 = 200;
const OF_THE_END: u32 = 240;

/// The construct that a state cannot leave without more tokens.
pub struct Lead {
    pub item: Item,
    /// Of the states that could shift a token, the one with the highest is the furthest out.
    pub rank: u32,
    /// Those with which its shortest ways on begin.
    pub tokens: TerminalSet,
}

pub struct Leads<'a> {
    pub grammar: &'a Grammar,
    pub sets: Sets,
    operators: IdSet<RuleId>,
}

impl<'a> Leads<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let sets = Sets::of_useful(grammar, &Usefulness::of(grammar));
        Self { grammar, operators: operator_rules(grammar, &sets), sets }
    }

    pub fn of(&self, state: &State) -> Option<Lead> {
        let is_optional = |symbol: &Symbol| symbol.is_in(&self.sets.nullable);
        // A rule that may end here takes with it all that began no earlier.
        let mut least_dot = 0;
        for &item in &state.kernel {
            if self.next(item).is_none_or(|next| is_optional(&next))
                && item.rest(self.grammar).iter().all(is_optional)
            {
                least_dot = least_dot.max(item.dot + 1);
            }
        }
        let mut best: Option<(Lead, usize)> = None;
        for &item in &state.kernel {
            let Some(next) = self.next(item) else { continue };
            let is_error = self.grammar.error.is_some_and(|error| next == error.into());
            if item.dot < least_dot && item.rule().is_some() || is_optional(&next) || is_error {
                continue;
            }
            let (rank, length) = (self.rank(item), item.rest(self.grammar).len());
            match &mut best {
                Some((lead, least)) if (lead.rank, *least) == (rank, length) => {
                    self.sets.add_first(&[next], &mut lead.tokens);
                }
                Some((lead, least)) if (lead.rank, length) > (rank, *least) => {}
                _ => best = Some((Lead { item, rank, tokens: self.first(next) }, length)),
            }
        }
        Some(best?.0)
    }

    /// As [`Item::next_symbol`], but the end follows a start rule.
    pub fn next(&self, item: Item) -> Option<Symbol> {
        match item.production {
            Production::Rule(rule) => {
                self.grammar.rules[rule].right.get(item.dot as usize).copied()
            }
            Production::Start(_) => item.next_symbol(self.grammar).or(Some(Terminal::END.into())),
        }
    }

    pub fn first(&self, symbol: Symbol) -> TerminalSet {
        let mut first = self.grammar.terminal_set();
        self.sets.add_first(&[symbol], &mut first);
        first
    }

    /// Whether an operand has been read, and an operator comes next.
    pub fn is_before_operator(&self, item: Item) -> bool {
        item.dot == 1 && item.rule().is_some_and(|rule| self.operators.contains(rule))
    }

    /// The messages on the symbols that can come next in `state`, each with its symbol's first tokens.
    pub fn messages(&self, state: &State) -> Vec<(TerminalSet, MessageId)> {
        let (grammar, mut messages) = (self.grammar, Vec::new());
        if grammar.wording.messages.is_empty() {
            return messages;
        }
        let starting = state.gotos.iter().flat_map(|&(left, _)| &grammar.nonterminals[left].rules);
        for item in state.kernel.iter().copied().chain(starting.map(|&rule| Item::initial(rule))) {
            let Some(rule) = item.rule().map(|rule| &grammar.rules[rule]) else { continue };
            for &(position, message) in rule.messages.iter().filter(|it| it.0 == item.dot as usize)
            {
                messages.push((self.first(rule.right[position]), message));
            }
        }
        messages
    }

    pub fn point(&self, lead: &Lead) -> Point {
        let (grammar, right) = (self.grammar, lead.item.right(self.grammar));
        let read = &right[..lead.item.dot as usize];
        let next = right.get(read.len()).copied().unwrap_or(Terminal::END.into());
        let place = match lead.item.production {
            Production::Rule(rule) => grammar.rules[rule].place,
            Production::Start(start) => grammar.nonterminals[grammar.starts[start as usize]].place,
        };
        let after = read.last().and_then(|symbol| symbol.terminal());
        Point { place, after, next, repeats: read.iter().filter(|&&each| each == next).count() }
    }

    fn rank(&self, item: Item) -> u32 {
        let Some(rule) = item.rule().map(|rule| &self.grammar.rules[rule]) else {
            return OF_THE_END;
        };
        if self.is_before_operator(item) {
            0
        } else if rule.right[..item.dot as usize].iter().any(|read| read.terminal().is_some()) {
            (BEGUN + item.dot).min(OF_THE_END - 1)
        } else {
            // What has been read may be the start of several rules. One that starts with another
            // starts with all its tokens, so the outermost has the most.
            (self.sets.first[rule.left].len() as u32).min(BEGUN)
        }
    }
}
