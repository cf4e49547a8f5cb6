//! Seeded random grammars and inputs.

use rightmost_automata::grammar::*;
use rightmost_automata::source::Place;
use rightmost_automata::support::{Id, Random};

/// A small grammar over `a`, `b`, … whose start, `A`, derives some sentence. It may have empty
/// rules, cycles, useless rules and conflicts.
pub fn random_grammar(random: &mut Random) -> Grammar {
    loop {
        let mut grammar = Grammar::default();
        let mut symbols: Vec<Symbol> = Vec::new();
        for name in ('a'..).take(2 + random.below(3)) {
            symbols.push(grammar.terminals.push(TerminalInfo::new(name, Place::START)).into());
        }
        for name in ('A'..).take(1 + random.below(5)) {
            symbols
                .push(grammar.nonterminals.push(NonterminalInfo::new(name, Place::START)).into());
        }
        for left in grammar.nonterminals.ids() {
            for _ in 0..=random.below(3) {
                let length = *random.pick(&[0, 1, 1, 2, 2, 2, 3, 3, 4]);
                let right = (0..length).map(|_| *random.pick(&symbols)).collect();
                grammar.add_rule(Rule::new(left, right, Place::START));
            }
        }
        grammar.starts.push(Nonterminal::new(0));
        if Usefulness::of(&grammar).productive.contains(grammar.starts[0]) {
            return grammar;
        }
    }
}

/// Gives most terminals a precedence, and some rules that of a terminal.
pub fn add_random_precedence(grammar: &mut Grammar, random: &mut Random) {
    use Associativity::*;
    let lines = [(); 3].map(|()| *random.pick(&[Left, Left, Right, Nonassoc, Unspecified]));
    for terminal in grammar.terminals.ids().skip(1) {
        if !random.one_in(4) {
            let level = random.below(lines.len());
            let name = grammar.name(terminal);
            let precedence = Precedence::new(name, level as u32, lines[level], Place::START);
            grammar.terminals[terminal].precedence = Some(grammar.precedences.push(precedence));
        }
    }
    for rule in grammar.rules.iter_mut() {
        if !grammar.precedences.is_empty() && random.one_in(4) {
            let named = PrecedenceId::new(random.below(grammar.precedences.len()));
            rule.precedence = RulePrecedence::Named(named);
        }
    }
}

/// Every string of the grammar's terminals, up to a length.
pub fn all_strings(grammar: &Grammar, longest: usize) -> Vec<Vec<Terminal>> {
    let mut strings = vec![Vec::new()];
    let mut next = 0;
    while next < strings.len() && strings[next].len() < longest {
        for terminal in grammar.terminals.ids().skip(1) {
            strings.push([&strings[next][..], &[terminal]].concat());
        }
        next += 1;
    }
    strings
}
