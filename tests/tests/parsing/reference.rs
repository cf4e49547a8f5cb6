use rightmost_automata::grammar::{Grammar, RuleId, Terminal};
use rightmost_automata::lr::{self, Action, Automaton};
use rightmost_automata::specification::{Algorithm, Notation, Options, Settings};
use rightmost_automata::support::IdSet;
use rightmost_automata::tables::Tuning;
use rightmost_tools::interpret::{Input, Interpreter, Outcome, Token};

pub fn automaton(grammar: &Grammar, algorithm: Algorithm) -> Automaton {
    let options = Options { algorithm: Some(algorithm), ..Options::default() };
    lr::build(grammar, &Settings::new(Notation::Bnf, &options)).unwrap()
}

/// Plain, plain and packed, fused and bypassed, and that packed.
pub fn tunings(grammar: &Grammar) -> [Tuning; 4] {
    let mut units = IdSet::new(grammar.rules.len());
    for (id, _) in grammar.rules.entries().filter(|(_, rule)| rule.right.len() == 1) {
        units.insert(id);
    }
    let (plain, fast) = (Tuning::plain(grammar), Tuning::fast(units));
    let packed = |tuning: &Tuning| Tuning { dense_cells: 0, ..tuning.clone() };
    [packed(&plain), packed(&fast), plain, fast]
}

/// Each token covers one byte, at its index.
pub fn interpret(interpreter: &Interpreter, input: &[Terminal], recover: bool) -> Outcome {
    let token = |(at, &each)| Token { terminal: Some(each), start: at, end: at + 1 };
    let tokens = Vec::from_iter(input.iter().enumerate().map(token));
    interpreter.parse(0, Input::Tokens(&tokens), recover)
}

/// The reductions of a sentence, or how many tokens could be shifted.
pub fn run(
    grammar: &Grammar,
    automaton: &Automaton,
    input: &[Terminal],
) -> Result<Vec<RuleId>, usize> {
    let (mut stack, mut reductions) = (vec![automaton.starts[0]], Vec::new());
    let (mut position, mut since_shift) = (0, 0);
    loop {
        let token = input.get(position).copied().unwrap_or(Terminal::END);
        match automaton.states[*stack.last().unwrap()].action(token) {
            Some(Action::Accept) => return Ok(reductions),
            Some(Action::Shift(state)) => {
                stack.push(state);
                (position, since_shift) = (position + 1, 0);
            }
            Some(Action::Reduce(id)) if since_shift < 300 + 2 * input.len() => {
                let rule = &grammar.rules[id];
                stack.truncate(stack.len() - rule.right.len());
                stack.push(automaton.states[*stack.last().unwrap()].goto(rule.left).unwrap());
                reductions.push(id);
                since_shift += 1;
            }
            _ => return Err(position),
        }
    }
}

/// What can follow `prefix`, found by parsing each continuation from the start. The end is last.
pub fn continuations(
    grammar: &Grammar,
    automaton: &Automaton,
    prefix: &[Terminal],
) -> Vec<Terminal> {
    let is_shifted = |&next: &Terminal| {
        run(grammar, automaton, &[prefix, &[next]].concat()) != Err(prefix.len())
    };
    let mut found = Vec::from_iter(input_terminals(grammar).filter(is_shifted));
    found.extend(run(grammar, automaton, prefix).is_ok().then_some(Terminal::END));
    found
}

pub fn input_terminals(grammar: &Grammar) -> impl Iterator<Item = Terminal> {
    grammar.terminals.ids().skip(1).filter(|&each| Some(each) != grammar.error)
}
