//! The classic sets: productive, reachable, nullable, FIRST and FOLLOW.

use super::{Grammar, Nonterminal, RuleId, Symbol, Terminal, TerminalSet};
use crate::support::{IdSet, IdVec, Relation, digraph, vec_of};

/// Which parts of a grammar can take part in a sentence.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Usefulness {
    /// Nonterminals that derive some string of terminals.
    pub productive: IdSet<Nonterminal>,
    /// Productive nonterminals that a start reaches through productive rules.
    pub reachable: IdSet<Nonterminal>,
    /// Rules of reachable nonterminals whose symbols are all productive.
    pub rules: IdSet<RuleId>,
}

impl Usefulness {
    /// Drops the unproductive first and the unreachable second, as the order matters.
    pub fn of(grammar: &Grammar) -> Self {
        let productive = deriving(grammar, Yield::Terminals);
        let mut reachable = IdSet::new(grammar.nonterminals.len());
        let mut rules = IdSet::new(grammar.rules.len());
        let mut pending = grammar.starts.clone();
        while let Some(nonterminal) = pending.pop() {
            if !productive.contains(nonterminal) || !reachable.insert(nonterminal) {
                continue;
            }
            for &rule in &grammar.nonterminals[nonterminal].rules {
                let right = grammar.rules[rule].right.iter();
                let used = right.filter_map(|symbol| symbol.nonterminal());
                if used.clone().all(|each| productive.contains(each)) {
                    rules.insert(rule);
                    pending.extend(used);
                }
            }
        }
        Self { productive, reachable, rules }
    }
}

/// Nullable, FIRST and FOLLOW.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sets {
    /// Nonterminals that derive the empty string.
    pub nullable: IdSet<Nonterminal>,
    /// The terminals that a nonterminal's strings can start with.
    pub first: IdVec<Nonterminal, TerminalSet>,
    /// The terminals that can come straight after a nonterminal, `$end` included.
    pub follow: IdVec<Nonterminal, TerminalSet>,
}

impl Sets {
    /// The sets by every rule, as a textbook computes them.
    pub fn of(grammar: &Grammar) -> Self {
        Self::by_rules(grammar, &vec_of(grammar.rules.ids()))
    }

    /// The sets by the useful rules only, as table constructions need them.
    #[doc(hidden)]
    pub fn of_useful(grammar: &Grammar, usefulness: &Usefulness) -> Self {
        Self::by_rules(grammar, &vec_of(usefulness.rules.iter()))
    }

    /// Adds FIRST of a sequence to `into`, and says whether the sequence is nullable.
    #[doc(hidden)]
    pub fn add_first(&self, symbols: &[Symbol], into: &mut TerminalSet) -> bool {
        for &symbol in symbols {
            match symbol {
                Symbol::Terminal(terminal) => {
                    into.insert(terminal);
                    return false;
                }
                Symbol::Nonterminal(nonterminal) => {
                    into.union_with(&self.first[nonterminal]);
                    if !self.nullable.contains(nonterminal) {
                        return false;
                    }
                }
            }
        }
        true
    }

    fn by_rules(grammar: &Grammar, rules: &[RuleId]) -> Self {
        let empty = IdVec::filled(grammar.terminal_set(), grammar.nonterminals.len());
        let nullable = grammar.nullable();
        let mut sets = Self { nullable, first: empty.clone(), follow: empty };
        sets.find_first(grammar, rules);
        sets.find_follow(grammar, rules);
        sets
    }

    fn find_first(&mut self, grammar: &Grammar, rules: &[RuleId]) {
        let mut includes = Relation::filled(Vec::new(), grammar.nonterminals.len());
        for &rule in rules {
            let rule = &grammar.rules[rule];
            for &symbol in &rule.right {
                match symbol {
                    Symbol::Terminal(terminal) => _ = self.first[rule.left].insert(terminal),
                    Symbol::Nonterminal(corner) => includes[rule.left].push(corner),
                }
                if !symbol.is_in(&self.nullable) {
                    break;
                }
            }
        }
        digraph(&includes, &mut self.first);
    }

    fn find_follow(&mut self, grammar: &Grammar, rules: &[RuleId]) {
        let mut follow = std::mem::take(&mut self.follow);
        let mut includes = Relation::filled(Vec::new(), grammar.nonterminals.len());
        for &start in &grammar.starts {
            follow[start].insert(Terminal::END);
        }
        for &rule in rules {
            let rule = &grammar.rules[rule];
            for (position, symbol) in rule.right.iter().enumerate() {
                if let Symbol::Nonterminal(inner) = *symbol
                    && self.add_first(&rule.right[position + 1..], &mut follow[inner])
                {
                    includes[inner].push(rule.left);
                }
            }
        }
        digraph(&includes, &mut follow);
        self.follow = follow;
    }
}

impl Grammar {
    /// What `roots` lead to by any rules, productive or not.
    #[doc(hidden)]
    pub fn reached_from(&self, mut roots: Vec<Nonterminal>) -> IdSet<Nonterminal> {
        let mut reached = IdSet::new(self.nonterminals.len());
        while let Some(next) = roots.pop() {
            if reached.insert(next) {
                for &rule in &self.nonterminals[next].rules {
                    for symbol in &self.rules[rule].right {
                        if let Symbol::Nonterminal(used) = *symbol {
                            roots.push(used);
                        }
                    }
                }
            }
        }
        reached
    }

    /// The nonterminals that derive the empty string.
    pub fn nullable(&self) -> IdSet<Nonterminal> {
        deriving(self, Yield::Nothing)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Yield {
    Nothing,
    Terminals,
}

/// The nonterminals that derive a string of the given sort, in linear time: each rule counts the
/// symbols that it still waits for.
fn deriving(grammar: &Grammar, wanted: Yield) -> IdSet<Nonterminal> {
    let mut waiting = IdVec::<RuleId, usize>::filled(0, grammar.rules.len());
    let mut uses =
        IdVec::<Nonterminal, Vec<RuleId>>::filled(Vec::new(), grammar.nonterminals.len());
    let mut pending = Vec::new();
    for (id, rule) in grammar.rules.entries() {
        for &symbol in &rule.right {
            match symbol {
                Symbol::Nonterminal(used) => uses[used].push(id),
                Symbol::Terminal(_) if wanted == Yield::Terminals => continue,
                Symbol::Terminal(_) => {}
            }
            waiting[id] += 1;
        }
        if waiting[id] == 0 {
            pending.push(rule.left);
        }
    }
    let mut found = IdSet::new(grammar.nonterminals.len());
    while let Some(nonterminal) = pending.pop() {
        if found.insert(nonterminal) {
            for &rule in &uses[nonterminal] {
                waiting[rule] -= 1;
                if waiting[rule] == 0 {
                    pending.push(grammar.rules[rule].left);
                }
            }
        }
    }
    found
}
