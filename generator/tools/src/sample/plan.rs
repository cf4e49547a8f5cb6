//! The part of a grammar whose sentences can be typed, and the ways from its start to each rule.

use rightmost_automata::grammar::{
    Grammar, Nonterminal, Rule, RuleId, Shortest, Symbol, Terminal, Usefulness,
};
use rightmost_automata::support::{Id, IdVec};
use std::collections::VecDeque;

pub struct Plan {
    /// It has no `error`, and `$end` only where nothing else can follow.
    pub grammar: Grammar,
    /// For each of its rules, the user's.
    pub originals: IdVec<RuleId, RuleId>,
    pub shortest: Shortest,
    /// The rules that some sentence uses.
    pub usable: Vec<RuleId>,
    /// For each usable rule, how many more tokens it needs than the shortest of its left side.
    pub extra: IdVec<RuleId, Option<usize>>,
    /// Where each nonterminal stands in usable rules. The first is the nearest to the start.
    pub uses: IdVec<Nonterminal, Vec<Use>>,
}

#[derive(Clone, Copy)]
pub struct Use {
    pub rule: RuleId,
    pub position: usize,
}

impl Plan {
    pub fn new(user_grammar: &Grammar, start: Nonterminal) -> Self {
        let (grammar, originals) = typeable(user_grammar, start);
        let shortest = Shortest::of(&grammar);
        let usable = Vec::from_iter(Usefulness::of(&grammar).rules.iter());
        let mut extra = IdVec::filled(None, grammar.rules.len());
        for &id in &usable {
            let Rule { left, right, .. } = &grammar.rules[id];
            let lengths = shortest.length(right).zip(shortest.length(&[(*left).into()]));
            extra[id] = lengths.map(|(own, least)| (own - least) as usize);
        }
        let uses = uses(&grammar, &extra);
        Self { grammar, originals, shortest, usable, extra, uses }
    }
}

/// Where rules have `$end`, each nonterminal gets a twin that stands last in the sentence.
fn typeable(user_grammar: &Grammar, start: Nonterminal) -> (Grammar, IdVec<RuleId, RuleId>) {
    let has_twins = user_grammar.used_terminals().contains(Terminal::END);
    let count = if has_twins { user_grammar.nonterminals.len() } else { 0 };
    let twin = |nonterminal: Nonterminal| Nonterminal::new(nonterminal.index() + count);
    let mut grammar =
        Grammar { rules: IdVec::new(), starts: vec![twin(start)], ..user_grammar.clone() };
    for info in user_grammar.nonterminals.iter().take(count) {
        grammar.nonterminals.push(info.clone());
    }
    grammar.nonterminals.iter_mut().for_each(|info| info.rules.clear());

    let (end, error) = (Symbol::Terminal(Terminal::END), user_grammar.error.map(Symbol::Terminal));
    let mut originals = IdVec::new();
    for (id, rule) in user_grammar.rules.entries() {
        let first_end = rule.right.iter().position(|&symbol| symbol == end);
        if error.is_some_and(|error| rule.right.contains(&error)) {
            continue;
        }
        if first_end.is_none() {
            grammar.add_rule(rule.clone());
            originals.push(id);
        }
        if has_twins
            && rule.right[first_end.unwrap_or(rule.right.len())..]
                .iter()
                .all(|&symbol| symbol == end)
        {
            let mut last = Rule { left: twin(rule.left), ..rule.clone() };
            if let Some(Symbol::Nonterminal(nonterminal)) = last.right.last_mut() {
                *nonterminal = twin(*nonterminal);
            }
            grammar.add_rule(last);
            originals.push(id);
        }
    }
    (grammar, originals)
}

/// Breadth first, so that following first uses leads to the start.
fn uses(grammar: &Grammar, extra: &IdVec<RuleId, Option<usize>>) -> IdVec<Nonterminal, Vec<Use>> {
    let mut uses = IdVec::filled(Vec::new(), grammar.nonterminals.len());
    let mut pending = VecDeque::from([grammar.starts[0]]);
    while let Some(next) = pending.pop_front() {
        for &rule in grammar.nonterminals[next].rules.iter().filter(|&&rule| extra[rule].is_some())
        {
            for (position, symbol) in grammar.rules[rule].right.iter().enumerate() {
                let Symbol::Nonterminal(used) = *symbol else { continue };
                if uses[used].is_empty() && used != grammar.starts[0] {
                    pending.push_back(used);
                }
                uses[used].push(Use { rule, position });
            }
        }
    }
    uses
}
