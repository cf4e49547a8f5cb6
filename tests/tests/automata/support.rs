//! Grammars from text and from seeds, and a plain parser to run on their automata.

use rightmost_automata::diagnostic::Diagnostics;
use rightmost_automata::grammar::*;
use rightmost_automata::lr::{self, Action, Automaton};
use rightmost_automata::source::{Place, SourceFile, Sources};
use rightmost_automata::specification::{Algorithm, Notation, Options, Settings, Specification};
use rightmost_automata::support::{Id, Random};
use rightmost_tests::grammars::random_grammar;

pub fn specification(name: &str, text: &str) -> Specification {
    let mut sources = Sources::new(SourceFile::new(name, text));
    let mut diagnostics = Diagnostics::default();
    rightmost_lowering::specify(&mut sources, &Options::default(), &mut diagnostics)
        .unwrap_or_else(|_| panic!("{diagnostics:#?}"))
}

/// Textbook rules, with semicolons between them.
pub fn bnf(rules: &str) -> Grammar {
    specification("test.bnf", &rules.replace(';', "\n")).grammar
}

pub fn yacc(text: &str) -> Grammar {
    specification("test.y", text).grammar
}

pub fn settings(algorithm: Algorithm) -> Settings {
    Settings { algorithm, ..Settings::new(Notation::Bnf, &Options::default()) }
}

pub fn build(grammar: &Grammar, algorithm: Algorithm) -> Automaton {
    lr::build(grammar, &settings(algorithm)).unwrap()
}

/// States, shift/reduce conflicts and reduce/reduce conflicts.
pub fn figures(automaton: &Automaton) -> (usize, usize, usize) {
    let counts = automaton.conflict_counts();
    (automaton.states.len(), counts.shift_reduce, counts.reduce_reduce)
}

/// The terminals that `text` names, with or without their quotes.
pub fn tokens(grammar: &Grammar, text: &str) -> Vec<Terminal> {
    let named =
        |name| grammar.terminals.ids().find(|&each| grammar.name(each).trim_matches('\'') == name);
    text.split_whitespace().map(|name| named(name).unwrap()).collect()
}

/// The actions that accept `input`, or how many tokens were shifted before the parser failed or
/// began to reduce for ever.
pub fn run(
    grammar: &Grammar,
    automaton: &Automaton,
    start: usize,
    input: &[Terminal],
) -> Result<Vec<Action>, usize> {
    let (mut stack, mut actions, mut shifted) = (vec![automaton.starts[start]], Vec::new(), 0);
    while actions.len() < 200 {
        let token = input.get(shifted).copied().unwrap_or(Terminal::END);
        let action = automaton.states[stack[stack.len() - 1]].action(token).ok_or(shifted)?;
        actions.push(action);
        match action {
            Action::Accept => return Ok(actions),
            Action::Shift(target) => {
                stack.push(target);
                shifted += 1;
            }
            Action::Reduce(rule) => {
                let rule = &grammar.rules[rule];
                stack.truncate(stack.len() - rule.right.len());
                stack.push(automaton.states[stack[stack.len() - 1]].goto(rule.left).unwrap());
            }
        }
    }
    Err(shifted)
}

/// As [`run`] from the first start, giving the numbers of the rules reduced by.
pub fn parse(
    grammar: &Grammar,
    automaton: &Automaton,
    input: &[Terminal],
) -> Result<Vec<usize>, usize> {
    let number =
        |action| if let Action::Reduce(rule) = action { Some(rule.number()) } else { None };
    Ok(run(grammar, automaton, 0, input)?.into_iter().filter_map(number).collect())
}

/// A random grammar. Every other one uses its nonterminals in several contexts, so that merging
/// states is likely to matter.
pub fn seeded(seed: u64) -> (Grammar, Random) {
    let mut random = Random::new(seed);
    let mut grammar = random_grammar(&mut random);
    if seed % 2 == 1 {
        let terminals = Vec::from_iter(grammar.terminals.ids().skip(1));
        let inner = grammar.nonterminals.len();
        let start = grammar.nonterminals.push(NonterminalInfo::new("S", Place::START));
        for context in 0..2 + random.below(4) {
            let middle = Nonterminal::new(if context == 0 { 0 } else { random.below(inner) });
            let [before, after] = [(); 2].map(|()| Symbol::from(*random.pick(&terminals)));
            grammar.add_rule(Rule::new(start, vec![before, middle.into(), after], Place::START));
        }
        grammar.starts = vec![start];
    }
    (grammar, random)
}
