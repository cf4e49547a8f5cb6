//! A grammar whose rules are being rewritten.

use rightmost_automata::grammar::{Grammar, Nonterminal, NonterminalInfo, Rule, RuleId, Symbol};
use rightmost_automata::grammar::{Terminal, TerminalInfo};
use rightmost_automata::source::Place;
use rightmost_automata::support::{FastMap, FastSet, IdVec};

/// The right side of a rule.
pub(crate) type Right = Vec<Symbol>;

/// Bare rules, grouped by their left sides, with one start.
#[derive(Clone)]
pub(crate) struct Draft {
    /// Its rules are not used.
    pub symbols: Grammar,
    pub alternatives: IdVec<Nonterminal, Vec<Right>>,
    pub start: Nonterminal,
    /// The nonterminal after whose rules those of each are listed.
    listed_with: IdVec<Nonterminal, Nonterminal>,
    names: Names,
}

impl Draft {
    /// The grammar's rules, and its first start.
    pub fn of(grammar: &Grammar) -> Self {
        Self::of_rules(grammar, grammar.rules.ids())
    }

    /// The grammar's symbols, with only some of its rules.
    pub fn of_rules(grammar: &Grammar, rules: impl IntoIterator<Item = RuleId>) -> Self {
        let mut alternatives = IdVec::filled(Vec::new(), grammar.nonterminals.len());
        for rule in rules {
            alternatives[grammar.rules[rule].left].push(grammar.rules[rule].right.clone());
        }
        let (terminals, nonterminals) = (grammar.terminals.clone(), grammar.nonterminals.clone());
        let mut symbols = Grammar { terminals, nonterminals, ..Grammar::default() };
        symbols.terminals.iter_mut().for_each(|terminal| terminal.precedence = None);
        symbols.error = grammar.error;
        let listed_with = alternatives.ids().collect();
        let (start, names) = (grammar.starts[0], Names::of(grammar));
        Self { symbols, alternatives, start, listed_with, names }
    }

    /// A new nonterminal, called `name` or as nearly so as is free.
    pub fn add(&mut self, name: &str, alternatives: Vec<Right>) -> Nonterminal {
        let name = self.names.primed(name);
        self.listed_with.push(self.alternatives.next_id());
        self.symbols.nonterminals.push(NonterminalInfo::new(name, Place::START));
        self.alternatives.push(alternatives)
    }

    /// A new terminal, spelled like one of another grammar.
    pub fn add_terminal(&mut self, like: &TerminalInfo) -> Terminal {
        self.names.taken.insert(like.name.clone());
        self.symbols.terminals.push(TerminalInfo { precedence: None, ..like.clone() })
    }

    /// A new nonterminal `A'` without rules, which is listed after `A`.
    pub fn add_beside(&mut self, relative: Nonterminal) -> Nonterminal {
        let first = self.listed_with[relative];
        let added = self.add(&String::from(self.symbols.name(first)), Vec::new());
        self.listed_with[added] = first;
        added
    }

    /// The grammar, start first, with no alternative twice. Terminals keep their ids.
    ///
    /// A nonterminal without rules would read back as a terminal, so it goes, and so do the rules
    /// that use it. The start stays in any case.
    pub fn finish(self) -> Grammar {
        let is_defined = self.defined();
        let mut order = Vec::from_iter(self.alternatives.ids().filter(|&id| is_defined[id]));
        order.retain(|&id| id != self.start);
        order.sort_by_key(|&id| (self.listed_with[id] != self.start, self.listed_with[id]));
        order.insert(0, self.start);

        let mut grammar = self.symbols;
        let old = std::mem::take(&mut grammar.nonterminals);
        let mut renumbered = IdVec::filled(None, old.len());
        for &id in &order {
            let info = NonterminalInfo::new(&old[id].name, old[id].place);
            renumbered[id] = Some(grammar.nonterminals.push(info));
        }
        let renumber = |&symbol| match symbol {
            Symbol::Terminal(_) => Some(symbol),
            Symbol::Nonterminal(id) => renumbered[id].filter(|_| is_defined[id]).map(Symbol::from),
        };
        for (left, &id) in grammar.nonterminals.ids().zip(&order) {
            let mut seen = FastSet::default();
            for right in self.alternatives[id].iter().filter(|&right| seen.insert(right)) {
                if let Some(right) = right.iter().map(renumber).collect() {
                    grammar.add_rule(Rule::new(left, right, old[id].place));
                }
            }
        }
        grammar.starts.extend(renumbered[self.start]);
        grammar
    }

    /// Which nonterminals keep a rule once those without any are gone.
    fn defined(&self) -> IdVec<Nonterminal, bool> {
        let mut uses = IdVec::<Nonterminal, Vec<_>>::filled(Vec::new(), self.alternatives.len());
        for (left, alternatives) in self.alternatives.entries() {
            for (index, right) in alternatives.iter().enumerate() {
                for used in right.iter().filter_map(|symbol| symbol.nonterminal()) {
                    uses[used].push((left, index));
                }
            }
        }
        let mut counts: IdVec<Nonterminal, usize> =
            self.alternatives.iter().map(Vec::len).collect();
        let mut pending = Vec::from_iter(counts.ids().filter(|&id| counts[id] == 0));
        let mut dropped = FastSet::default();
        while let Some(undefined) = pending.pop() {
            for &(left, _) in uses[undefined].iter().filter(|&&rule| dropped.insert(rule)) {
                counts[left] -= 1;
                pending.extend((counts[left] == 0).then_some(left));
            }
        }
        counts.iter().map(|&count| count > 0).collect()
    }
}

/// A grammar with a start and these terminals, each of which stands for its name.
pub(crate) fn without_rules<'a>(terminals: impl IntoIterator<Item = &'a str>) -> Grammar {
    let mut grammar = Grammar::default();
    for text in terminals {
        grammar.terminals.push(TerminalInfo::of_text(text, text, Place::START));
    }
    let name = Names::of(&grammar).primed("S");
    grammar.starts.push(grammar.nonterminals.push(NonterminalInfo::new(name, Place::START)));
    grammar
}

/// The names in use, from which new ones are kept apart.
#[derive(Clone, Default)]
pub(crate) struct Names {
    taken: FastSet<String>,
    last_numbers: FastMap<String, usize>,
}

impl Names {
    pub fn of(grammar: &Grammar) -> Self {
        Self::among(grammar.names())
    }

    pub fn among(taken: impl Iterator<Item = impl Into<String>>) -> Self {
        Self { taken: taken.map(Into::into).collect(), ..Self::default() }
    }

    /// Takes the first that is free of `A`, `A'`, `A''`, `A'''`, `A_1`, `A_2`, …
    pub fn primed(&mut self, name: &str) -> String {
        let mut primed = (0..=3).map(|primes| with_suffix(name, &"'".repeat(primes)));
        primed.find(|each| self.taken.insert(each.clone())).unwrap_or_else(|| self.numbered(name))
    }

    /// Takes the first that is free of `A_1`, `A_2`, …
    pub fn numbered(&mut self, name: &str) -> String {
        let number = self.last_numbers.entry(name.into()).or_default();
        loop {
            *number += 1;
            let candidate = with_suffix(name, &format!("_{number}"));
            if self.taken.insert(candidate.clone()) {
                return candidate;
            }
        }
    }
}

/// The suffix goes inside the brackets of a name like `<two words>`.
fn with_suffix(name: &str, suffix: &str) -> String {
    match name.strip_suffix('>').filter(|_| name.starts_with('<')) {
        Some(open) => format!("{open}{suffix}>"),
        None => format!("{name}{suffix}"),
    }
}
