//! Recognises the conflicts that are about which operator takes an operand.

use rightmost_automata::grammar::{Grammar, Nonterminal, Origin, RuleId, Symbol, Terminal};
use rightmost_automata::lr::{Action, Automaton, Conflict};
use rightmost_automata::support::{FastSet, vec_of};

/// How a token takes the operand before it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fixity {
    Infix,
    Postfix,
    /// It begins a second operand, as in `f x`.
    Adjacent,
}

/// That of the conflict's token, if the rule that can end there ends in an operand of that token.
pub fn fixity(grammar: &Grammar, automaton: &Automaton, conflict: &Conflict) -> Option<Fixity> {
    let [Action::Shift(_), Action::Reduce(ending)] = conflict.actions[..] else { return None };
    let ending = &grammar.rules[ending];
    let [_, .., Symbol::Nonterminal(operand)] = ending.right[..] else { return None };
    let is_operand = |left| can_be(grammar, operand, left);
    if grammar.nonterminals[operand].origin == Origin::Shorthand || !is_operand(ending.left) {
        return None;
    }
    let continuing = continuing_rules(automaton, conflict);
    let direct = continuing.iter().filter(|&&(_, seen)| seen == 1);
    let direct = vec_of(direct.map(|&(rule, _)| &grammar.rules[rule].right));
    if !direct.is_empty() {
        let is_infix = direct.iter().any(|right| right.last() == right.first());
        return Some(if is_infix { Fixity::Infix } else { Fixity::Postfix });
    }
    let begun = continuing.iter().filter(|&&(_, seen)| seen == 0);
    let begun = vec_of(begun.map(|&(rule, _)| Symbol::from(grammar.rules[rule].left)));
    let kernel = automaton.states[conflict.state].kernel.iter().filter(|item| item.dot == 1);
    let open = kernel.filter_map(|item| Some(&grammar.rules[item.rule()?]));
    let mut found = None;
    for rule in open.filter(|rule| is_operand(rule.left)) {
        match rule.right[..] {
            [_, operator, _, ..] if begun.contains(&operator) => return Some(Fixity::Infix),
            [_, Symbol::Nonterminal(_)] if !begun.is_empty() => found = Some(Fixity::Adjacent),
            _ => {}
        }
    }
    found
}

/// Whether `whole` is `part`, or derives just that.
fn can_be(grammar: &Grammar, whole: Nonterminal, part: Nonterminal) -> bool {
    let mut seen = FastSet::from_iter([whole]);
    let mut pending = vec![whole];
    while let Some(next) = pending.pop().filter(|_| !seen.contains(&part)) {
        for &rule in &grammar.nonterminals[next].rules {
            if let [Symbol::Nonterminal(only)] = grammar.rules[rule].right[..]
                && seen.insert(only)
            {
                pending.push(only);
            }
        }
    }
    seen.contains(&part)
}

/// A rule such as `op → "+" | "-"` that stands where `rule` would have its last token, and so keeps
/// the precedence of its tokens from it; and those tokens.
pub fn hidden_operators(grammar: &Grammar, rule: RuleId) -> Option<(Nonterminal, Vec<Terminal>)> {
    let only_token = |&rule: &RuleId| match grammar.rules[rule].right[..] {
        [Symbol::Terminal(token)] => Some(token),
        _ => None,
    };
    let right = grammar.rules[rule].right.iter().rev();
    right.map_while(|symbol| symbol.nonterminal()).find_map(|each| {
        let tokens = grammar.nonterminals[each].rules.iter().map(only_token);
        Some((each, tokens.collect::<Option<_>>()?))
    })
}

/// The rules that a shift at `conflict` goes on with, and how many of their symbols come before it.
pub fn continuing_rules(automaton: &Automaton, conflict: &Conflict) -> Vec<(RuleId, usize)> {
    let Action::Shift(target) = conflict.actions[0] else { return Vec::new() };
    let kernel = automaton.states[target].kernel.iter();
    vec_of(kernel.filter_map(|item| Some((item.rule()?, item.dot as usize - 1))))
}
