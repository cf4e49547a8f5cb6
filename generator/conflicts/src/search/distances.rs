//! How few tokens can surround a piece of a parse. These estimates steer the searches; they are
//! exact unless precedence is in the way, and no proof rests on them.

use super::DEEPEST;
pub use super::queue::Cost;
use super::queue::Queue;
use rightmost_automata::grammar::{Grammar, Nonterminal, RuleId, Shortest, Symbol, Terminal};
use rightmost_automata::lr::{Automaton, StateId};
use rightmost_automata::support::{Arrange, FastMap, Gather, Id, IdVec, vec_of};
use std::rc::Rc;

/// The cost of one token.
pub const TOKEN: Cost = 32;
/// The cost of the impossible. A few of these can be added without overflow.
pub const NEVER: Cost = 1 << 56;

/// A kernel item, as a way to leave its state.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Exit {
    /// The symbols before the dot.
    pub pops: usize,
    /// None for the added start rule.
    pub left: Option<Nonterminal>,
    /// The symbol after the dot, if it is a nonterminal.
    pub next: Option<Nonterminal>,
    /// What the symbols after the dot cost, `next` included.
    pub rest: Cost,
}

pub struct Distances<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    shortest: Shortest,
    /// How many tokens `error` counts as.
    error_length: u32,
    lengths: IdVec<Nonterminal, Cost>,
    rule_lengths: IdVec<RuleId, Cost>,
    tolls: IdVec<Terminal, Option<Cost>>,
    pub predecessors: IdVec<StateId, Vec<StateId>>,
    /// For each goto, in the order of its state's, the rest of the shortest sentence that takes it.
    outside: IdVec<StateId, Vec<Cost>>,
    exits: IdVec<StateId, Option<Rc<[Exit]>>>,
    corners: IdVec<Nonterminal, Option<FastMap<Nonterminal, Cost>>>,
    alternatives: IdVec<Nonterminal, Option<Alternatives>>,
    routes: FastMap<(StateId, usize, Nonterminal), Routes>,
}

type Alternatives = Rc<[(Cost, RuleId)]>;

/// Predecessors of a state, cheapest first.
pub type Routes = Rc<[(Cost, StateId)]>;

impl<'a> Distances<'a> {
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton, error_length: u32) -> Self {
        let length = |token| if Some(token) == grammar.error { error_length } else { 1 };
        let shortest = Shortest::weighted(grammar, grammar.terminals.ids().map(length).gather());
        let cost = |symbols: &[Symbol]| {
            shortest.length(symbols).map_or(NEVER, |length| length as Cost * TOKEN)
        };
        let (states, nonterminals) = (&automaton.states, &grammar.nonterminals);
        let mut distances = Self {
            grammar,
            automaton,
            error_length,
            lengths: nonterminals.ids().map(|each| cost(&[each.into()])).gather(),
            rule_lengths: grammar.rules.iter().map(|rule| cost(&rule.right)).gather(),
            tolls: IdVec::filled(None, grammar.terminals.len()),
            shortest,
            predecessors: automaton.predecessors(),
            outside: states.iter().map(|state| vec![NEVER; state.gotos.len()]).gather(),
            exits: IdVec::filled(None, states.len()),
            corners: IdVec::filled(None, nonterminals.len()),
            alternatives: IdVec::filled(None, nonterminals.len()),
            routes: FastMap::default(),
        };
        distances.find_tolls();
        distances.find_outside();
        distances
    }

    /// What the shortest string of `symbol` costs.
    pub fn length(&self, symbol: Symbol) -> Cost {
        match symbol {
            Symbol::Nonterminal(nonterminal) => self.lengths[nonterminal],
            Symbol::Terminal(token) if Some(token) == self.grammar.error => {
                Cost::from(self.error_length) * TOKEN
            }
            Symbol::Terminal(_) => TOKEN,
        }
    }

    /// What the symbol that leads to `state` costs.
    pub fn entry(&self, state: StateId) -> Cost {
        self.automaton.states[state].symbol.map_or(0, |symbol| self.length(symbol))
    }

    /// The rest of a sentence in which `nonterminal` starts in `state`.
    pub fn outside(&self, state: StateId, nonterminal: Nonterminal) -> Cost {
        self.goto_index(state, nonterminal).map_or(NEVER, |index| self.outside[state][index])
    }

    /// The rest of a sentence in which `left` started `pops` symbols below `state`.
    pub fn below(&mut self, state: StateId, pops: usize, left: Nonterminal) -> Cost {
        match pops {
            0 => self.outside(state, left),
            DEEPEST.. => NEVER,
            _ => self.routes(state, pops, left).first().map_or(NEVER, |&(cost, _)| cost),
        }
    }

    /// [`Self::below`], by way of each predecessor.
    pub fn routes(&mut self, state: StateId, pops: usize, left: Nonterminal) -> Routes {
        if let Some(routes) = self.routes.get(&(state, pops, left)) {
            return routes.clone();
        }
        let entry = self.entry(state);
        let mut routes = Vec::new();
        for predecessor in self.predecessors[state].clone() {
            let cost = entry + self.below(predecessor, pops - 1, left);
            if cost < NEVER {
                routes.push((cost, predecessor));
            }
        }
        routes.arrange();
        self.routes.entry((state, pops, left)).or_insert(routes.into()).clone()
    }

    /// The kernel of `state`, less the items that differ from another only by a longer rest.
    pub fn exits(&mut self, state: StateId) -> Rc<[Exit]> {
        if let Some(exits) = &self.exits[state] {
            return exits.clone();
        }
        let mut exits = Vec::new();
        for item in &self.automaton.states[state].kernel {
            let (pops, right) = (item.dot as usize, item.right(self.grammar));
            let rest = &right[pops..];
            let left = item.rule().map(|rule| self.grammar.rules[rule].left);
            let next = rest.first().and_then(|symbol| symbol.nonterminal());
            let rest = rest.iter().map(|&symbol| self.length(symbol)).sum();
            exits.push(Exit { pops, left, next, rest });
        }
        exits.arrange();
        exits.dedup_by_key(|exit| (exit.pops, exit.left, exit.next));
        self.exits[state].insert(exits.into()).clone()
    }

    /// The least that a rule with `token` in it needs after that token.
    pub fn toll(&self, token: Terminal) -> Cost {
        self.tolls[token].unwrap_or(0)
    }

    /// The least that follows `corner` in a `whole` that begins with it.
    pub fn corner(&mut self, whole: Nonterminal, corner: Nonterminal) -> Cost {
        if self.corners[whole].is_none() {
            self.corners[whole] = Some(self.find_corners(whole));
        }
        let found = self.corners[whole].as_ref().and_then(|corners| corners.get(&corner));
        found.copied().unwrap_or(NEVER)
    }

    /// The productive rules of `nonterminal`, cheapest first. Following the first always ends.
    pub fn alternatives(&mut self, nonterminal: Nonterminal) -> Rc<[(Cost, RuleId)]> {
        let sorted = || {
            let rules = self.grammar.nonterminals[nonterminal].rules.iter();
            let costed = rules.map(|&rule| (self.rule_lengths[rule], rule));
            let mut rules = vec_of(costed.filter(|&(cost, _)| cost < NEVER));
            let best = self.shortest.rule(nonterminal);
            rules.arrange_by(|&(cost, rule)| (cost, Some(rule) != best));
            rules.into()
        };
        self.alternatives[nonterminal].get_or_insert_with(sorted).clone()
    }

    fn goto_index(&self, state: StateId, nonterminal: Nonterminal) -> Option<usize> {
        let gotos = &self.automaton.states[state].gotos;
        gotos.binary_search_by_key(&nonterminal.index(), |(each, _)| each.index()).ok()
    }

    fn find_tolls(&mut self) {
        for (id, rule) in
            self.grammar.rules.entries().filter(|(id, _)| self.rule_lengths[*id] < NEVER)
        {
            let mut rest = self.rule_lengths[id];
            for &symbol in &rule.right {
                rest = rest.saturating_sub(self.length(symbol));
                if let Symbol::Terminal(token) = symbol {
                    self.tolls[token] = Some(self.tolls[token].map_or(rest, |toll| toll.min(rest)));
                }
            }
        }
    }

    /// Dijkstra's algorithm over the gotos: a rule's other symbols surround each one in it.
    fn find_outside(&mut self) {
        let (grammar, automaton) = (self.grammar, self.automaton);
        let nested = self.rules_with_nonterminals();
        let mut queue = Queue::new();
        for (index, (&state, &start)) in automaton.starts.iter().zip(&grammar.starts).enumerate() {
            // Among equals, a sentence of the default start is the better example.
            self.improve(state, start, Cost::from(index > 0), &mut queue);
        }
        while let Some((cost, (origin, left))) = queue.pop() {
            if cost > self.outside(origin, left) {
                continue;
            }
            for &(rule, symbols) in &nested[left] {
                let mut state = origin;
                for &symbol in symbols {
                    if let Symbol::Nonterminal(inner) = symbol {
                        let around = cost + self.rule_lengths[rule] - self.lengths[inner];
                        self.improve(state, inner, around, &mut queue);
                    }
                    let Some(next) = automaton.states[state].successor(symbol) else { break };
                    state = next;
                }
            }
        }
    }

    /// The productive rules that have a nonterminal, each cut off after its last.
    fn rules_with_nonterminals(&self) -> IdVec<Nonterminal, Vec<(RuleId, &'a [Symbol])>> {
        let mut nested = IdVec::filled(Vec::new(), self.lengths.len());
        for (id, rule) in self.grammar.rules.entries() {
            let last = rule.right.iter().rposition(|symbol| symbol.nonterminal().is_some());
            if let Some(last) = last.filter(|_| self.rule_lengths[id] < NEVER) {
                nested[rule.left].push((id, &rule.right[..=last]));
            }
        }
        nested
    }

    fn improve(
        &mut self,
        state: StateId,
        nonterminal: Nonterminal,
        cost: Cost,
        queue: &mut Queue<(StateId, Nonterminal)>,
    ) {
        if let Some(index) = self.goto_index(state, nonterminal)
            && cost < self.outside[state][index]
        {
            self.outside[state][index] = cost;
            queue.push(cost, (state, nonterminal));
        }
    }

    fn find_corners(&self, whole: Nonterminal) -> FastMap<Nonterminal, Cost> {
        let mut corners = FastMap::default();
        let mut queue = Queue::new();
        queue.push(0, whole);
        while let Some((cost, left)) = queue.pop() {
            if corners.contains_key(&left) {
                continue;
            }
            corners.insert(left, cost);
            for &rule in &self.grammar.nonterminals[left].rules {
                if let Some(&Symbol::Nonterminal(corner)) = self.grammar.rules[rule].right.first()
                    && self.rule_lengths[rule] < NEVER
                {
                    queue.push(cost + self.rule_lengths[rule] - self.lengths[corner], corner);
                }
            }
        }
        corners
    }
}
