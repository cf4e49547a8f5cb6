//! Tells the rules that apply an infix or postfix operator, from their form alone.

use super::is_keyword;
use crate::grammar::{Grammar, Nonterminal, Origin, Rule, RuleId, Sets, Symbol, Terminal};
use crate::support::{IdSet, IdVec, vec_of};

/// In each of these, the first symbol is an operand and the second an operator.
pub fn operator_rules(grammar: &Grammar, sets: &Sets) -> IdSet<RuleId> {
    let has_sign = |symbol| match symbol {
        Symbol::Terminal(terminal) => is_sign(grammar, terminal),
        Symbol::Nonterminal(each) => sets.first[each].iter().any(|it| is_sign(grammar, it)),
    };
    let is_written = |rule: &Rule| grammar.nonterminals[rule.left].origin != Origin::Shorthand;
    let mut operands = IdSet::new(grammar.nonterminals.len());
    for rule in grammar.rules.iter().filter(|rule| is_written(rule)) {
        if let [one @ Symbol::Nonterminal(_), sign, other @ Symbol::Nonterminal(_)] = rule.right[..]
            && (one == rule.left.into() || other == rule.left.into())
            && has_sign(sign)
            && !sign.terminal().is_some_and(|it| joins_names(grammar, it))
        {
            operands.insert(rule.left);
        }
    }
    let mut wider = IdVec::<Nonterminal, _>::filled(Vec::new(), grammar.nonterminals.len());
    let mut narrower = wider.clone();
    for rule in &grammar.rules {
        if let [Symbol::Nonterminal(only)] = rule.right[..] {
            wider[only].push(rule.left);
            narrower[rule.left].push(only);
        }
    }
    // A sum can be just a product, so all that can be one of those, or that one can be, is an operation.
    let operations = closure(closure(operands, &wider), &narrower);
    let operands = closure(operations.clone(), &wider);

    let mut rules = IdSet::new(grammar.rules.len());
    for (id, rule) in grammar.rules.entries() {
        let [operand, operator, ..] = rule.right[..] else { continue };
        if !(operations.contains(rule.left) && operand.is_in(&operands) && is_written(rule)) {
            continue;
        }
        let is_infix_word = operator.terminal().is_some_and(|it| is_keyword(grammar, it))
            && rule.right[rule.right.len() - 1].is_in(&operations);
        if is_infix_word || !operator.is_in(&operations) && has_sign(operator) {
            rules.insert(id);
        }
    }
    rules
}

fn closure(
    mut set: IdSet<Nonterminal>,
    relatives: &IdVec<Nonterminal, Vec<Nonterminal>>,
) -> IdSet<Nonterminal> {
    let mut pending = vec_of(set.iter());
    while let Some(next) = pending.pop() {
        pending.extend(relatives[next].iter().filter(|&&each| set.insert(each)));
    }
    set
}

/// A path has the form of a sum, but is no expression.
fn joins_names(grammar: &Grammar, terminal: Terminal) -> bool {
    matches!(grammar.terminals[terminal].literal.as_deref(), Some("." | "::"))
}

/// Whether a token looks like an operator: it has a precedence, or is punctuation that ends nothing.
fn is_sign(grammar: &Grammar, terminal: Terminal) -> bool {
    let info = &grammar.terminals[terminal];
    match info.literal.as_deref() {
        Some("," | ";" | ")" | "]" | "}" | "\n") => false,
        Some(_) if !is_keyword(grammar, terminal) => true,
        _ => info.precedence.is_some(),
    }
}
