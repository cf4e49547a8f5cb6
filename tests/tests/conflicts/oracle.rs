//! Slow, plain ways to check a report, which share nothing with the searches.

use rightmost_automata::Analysis;
use rightmost_automata::grammar::{Grammar, Nonterminal, ParseTree, Symbol, Terminal};
use rightmost_automata::lr::{Action, StateId};
use rightmost_automata::support::Id;
use rightmost_conflicts::{Example, Explanation, Verdict};

/// A stack, the number of tokens read, and what the parser did then.
pub type Move = (Vec<StateId>, usize, Action);

pub fn confirm(analysis: &Analysis, explanation: &Explanation) {
    let Explanation { conflict, verdict, examples, .. } = explanation;
    let grammar = &analysis.specification.grammar;
    let choices = Vec::from_iter(examples.iter().map(|example| {
        let mut moves = replay(analysis, &example.tree).into_iter();
        let choice = moves.find(|(stack, read, action)| {
            (stack.last(), *read, *action)
                == (Some(&conflict.state), example.position, example.action)
        });
        assert!(conflict.actions.contains(&example.action));
        choice.expect("the example takes its action in the conflict's state")
    }));
    if *verdict == Verdict::Ambiguous {
        let [first, second] = &examples[..] else { panic!("an ambiguity has two examples") };
        let sentence = first.tree.sentence();
        assert_eq!(sentence, second.tree.sentence());
        assert_ne!(first.tree, second.tree);
        assert_ne!(choices[0].2, choices[1].2);
        assert_eq!(next_token(first), conflict.token);
        assert_eq!(
            count_trees(grammar, start(&first.tree), &sentence),
            2,
            "{}",
            grammar.spell(&sentence)
        );
    }
}

pub fn next_token(example: &Example) -> Terminal {
    example.tree.sentence().get(example.position).copied().unwrap_or(Terminal::END)
}

/// The number of trees by the rules alone, where 2 stands for any more than one.
pub fn count_trees(grammar: &Grammar, start: Nonterminal, input: &[Terminal]) -> u32 {
    let size = input.len() + 1;
    let mut counts = vec![vec![vec![0; size]; size]; grammar.nonterminals.len()];
    for from in (0..size).rev() {
        // Empty rules and cycles feed a position's counts back into themselves.
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (left, info) in grammar.nonterminals.entries() {
                let mut total = vec![0; size];
                for &rule in &info.rules {
                    for (to, ways) in ends(&grammar.rules[rule].right, from, input, &counts) {
                        total[to] = (total[to] + ways).min(2);
                    }
                }
                changed |= counts[left.index()][from] != total;
                counts[left.index()][from] = total;
            }
        }
    }
    counts[start.index()][0][input.len()]
}

/// Where `symbols` can end if they start at `from`, and in how many ways.
fn ends(
    symbols: &[Symbol],
    from: usize,
    input: &[Terminal],
    counts: &[Vec<Vec<u32>>],
) -> Vec<(usize, u32)> {
    let mut ends = vec![(from, 1)];
    for &symbol in symbols {
        let mut next = vec![0; input.len() + 1];
        for (at, ways) in ends {
            match symbol {
                Symbol::Terminal(token) if input.get(at) == Some(&token) => next[at + 1] += ways,
                Symbol::Terminal(_) => {}
                Symbol::Nonterminal(inner) => {
                    for (sum, more) in next.iter_mut().zip(&counts[inner.index()][at]) {
                        *sum += ways * more;
                    }
                }
            }
        }
        ends =
            next.into_iter().map(|ways| ways.min(2)).enumerate().filter(|end| end.1 > 0).collect();
        if ends.is_empty() {
            break;
        }
    }
    ends
}

/// Runs that accept `input`, by trying every action; all of them unless there are very many.
pub fn runs(analysis: &Analysis, input: &[Terminal]) -> Vec<Vec<Move>> {
    let mut accepted = Vec::new();
    let first = (vec![analysis.automaton.starts[0]], 0, Vec::new());
    let mut pending = std::collections::VecDeque::from([first]);
    for _ in 0..400 {
        let Some((stack, read, moves)) = pending.pop_front() else { break };
        let token = input.get(read).copied().unwrap_or(Terminal::END);
        for action in analysis.automaton.states[stack[stack.len() - 1]].actions(token) {
            let moves = [&moves[..], &[(stack.clone(), read, action)]].concat();
            let (mut stack, mut read) = (stack.clone(), read);
            perform(analysis, action, &mut stack, &mut read);
            match action {
                Action::Accept => accepted.push(moves),
                _ => pending.push_back((stack, read, moves)),
            }
        }
    }
    accepted
}

/// The moves that build `tree`, each of which the tables must allow.
fn replay(analysis: &Analysis, tree: &ParseTree) -> Vec<Move> {
    let (grammar, automaton) = (&analysis.specification.grammar, &analysis.automaton);
    let entry =
        grammar.starts.iter().position(|&each| each == start(tree)).expect("a start symbol");
    let mut backwards = vec![Some(Action::Accept)];
    let mut pending = vec![ParseTree::ROOT];
    while let Some(node) = pending.pop() {
        backwards.push(tree.nodes()[node].rule.map(Action::Reduce));
        pending.extend(&tree.nodes()[node].children);
    }
    let (sentence, mut stack, mut read) = (tree.sentence(), vec![automaton.starts[entry]], 0);
    let mut moves = Vec::new();
    for wanted in backwards.into_iter().rev() {
        let state = &automaton.states[stack[stack.len() - 1]];
        let token = sentence.get(read).copied().unwrap_or(Terminal::END);
        let action = wanted.or(state.shift(token).map(Action::Shift)).expect("a shift");
        assert!(state.actions(token).any(|each| each == action), "precedence rules this tree out");
        moves.push((stack.clone(), read, action));
        perform(analysis, action, &mut stack, &mut read);
    }
    moves
}

fn perform(analysis: &Analysis, action: Action, stack: &mut Vec<StateId>, read: &mut usize) {
    match action {
        Action::Accept => {}
        Action::Shift(target) => {
            stack.push(target);
            *read += 1;
        }
        Action::Reduce(rule) => {
            let rule = &analysis.specification.grammar.rules[rule];
            stack.truncate(stack.len() - rule.right.len());
            stack.push(analysis.automaton.states[stack[stack.len() - 1]].goto(rule.left).unwrap());
        }
    }
}

fn start(tree: &ParseTree) -> Nonterminal {
    tree.nodes()[ParseTree::ROOT].symbol.nonterminal().unwrap()
}
