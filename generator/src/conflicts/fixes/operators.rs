//! Guesses a table of precedence from how operators are spelled and used in most languages.

use crate::Analysis;
use crate::conflicts::groups::{continuing_rules, ending_rules, is_between_operators};
use crate::grammar::Associativity::{self, Left, Right};
use crate::grammar::{Grammar, Nonterminal, PrecedenceId, RuleId, Symbol, Terminal};
use crate::lr::Conflict;
use std::collections::BTreeMap;

/// Lines to add, loosest first.
pub type Table = Vec<Line>;

#[derive(Clone)]
pub struct Line {
    pub position: Position,
    pub associativity: Associativity,
    pub tokens: Vec<Terminal>,
    /// Prefix operators whose token is an infix operator too, so that they need a name of their own.
    pub rules: Vec<RuleId>,
}

#[derive(Clone, Copy)]
pub enum Position {
    /// Before the grammar's line at this level, or past the last.
    Before(usize),
    /// On the line of this name.
    Beside(PrecedenceId),
}

/// Kinds of operator, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    /// The last keyword of a form such as `let … in e`, which takes all that it can.
    Open,
    Assignment,
    Arrow,
    Conditional,
    Or,
    And,
    Not,
    Comparison,
    BitOr,
    BitAnd,
    Shift,
    Unfamiliar,
    Sum,
    Product,
    Prefix,
    Power,
    Postfix,
}

const SPELLINGS: [(Rank, &str); 13] = [
    (Rank::Assignment, "= := += -= *= /= %= assign"),
    (Rank::Arrow, "-> => arrow"),
    (Rank::Conditional, "? : question"),
    (Rank::Or, "|| or"),
    (Rank::And, "&& and"),
    (Rank::Not, "not"),
    (Rank::Comparison, "== != <> ~= < <= > >= eq ne neq lt le gt ge"),
    (Rank::BitOr, "| pipe"),
    (Rank::BitAnd, "& amp"),
    (Rank::Shift, "<< >> shl shr"),
    (Rank::Sum, "+ - plus minus add sub"),
    (Rank::Product, "* / % // times star mul mult div divide slash mod"),
    (Rank::Power, "^ ** pow power caret"),
];

/// The usual table for the operators of `conflicts` that have no precedence, and, if that is one
/// line, the same with the other associativity.
pub fn tables(analysis: &Analysis, conflicts: &[Conflict]) -> Vec<Table> {
    let (grammar, automaton) = (&analysis.specification.grammar, &analysis.automaton);
    let conflicts = conflicts.iter().filter(|each| is_between_operators(grammar, automaton, each));
    let mut ranks = BTreeMap::new();
    for conflict in conflicts.clone() {
        let is_infix = continuing_rules(automaton, conflict).iter().any(|&(rule, _)| {
            grammar.rules[rule].right.last() == grammar.rules[rule].right.first()
        });
        let rank = if is_infix { infix_rank(grammar, conflict.token) } else { Rank::Postfix };
        ranks.entry(conflict.token).or_insert(rank);
    }
    let following = Vec::from_iter(ranks.keys().copied());
    let mut prefixed = Vec::new();
    for rule in conflicts.flat_map(ending_rules) {
        let right = &grammar.rules[rule].right;
        let Some(last) = right.iter().rev().find_map(|symbol| symbol.terminal()) else { continue };
        let rank = match right[..] {
            _ if grammar.rule_precedence(rule).is_some() => continue,
            [Symbol::Terminal(_), _] if following.contains(&last) => {
                prefixed.push(rule);
                continue;
            }
            [Symbol::Terminal(_), _] if infix_rank(grammar, last) == Rank::Not => Rank::Not,
            [Symbol::Terminal(_), _] if !grammar.name(last).contains(char::is_lowercase) => {
                Rank::Prefix
            }
            [Symbol::Terminal(_), ..] => Rank::Open,
            _ => infix_rank(grammar, last),
        };
        ranks.entry(last).or_insert(rank);
    }
    ranks.retain(|&token, _| grammar.terminals[token].precedence.is_none());
    let usual = lay_out(grammar, &ranks, prefixed);
    match &usual[..] {
        [] => Vec::new(),
        [only @ Line { position: Position::Before(_), .. }] => {
            let associativity = if only.associativity == Left { Right } else { Left };
            let other = vec![Line { associativity, ..only.clone() }];
            vec![usual, other]
        }
        _ => vec![usual],
    }
}

/// Rules such as `op → "+" | "-"` in the alternatives that can end, which hide the tokens whose
/// precedence those alternatives should have.
pub fn hidden(grammar: &Grammar, conflicts: &[Conflict]) -> Vec<Nonterminal> {
    let is_operator = |&rule: &RuleId| {
        matches!(grammar.rules[rule].right[..], [Symbol::Terminal(_)])
            && grammar.rule_precedence(rule).is_some()
    };
    let symbols =
        conflicts.iter().flat_map(ending_rules).flat_map(|rule| &grammar.rules[rule].right);
    let used = symbols.filter_map(|symbol| symbol.nonterminal());
    used.filter(|&each| grammar.nonterminals[each].rules.iter().all(is_operator)).collect()
}

fn lay_out(grammar: &Grammar, ranks: &BTreeMap<Terminal, Rank>, prefixed: Vec<RuleId>) -> Table {
    let mut lines = BTreeMap::new();
    let empty = |rank| {
        use Rank::{Arrow, Assignment, Conditional, Not, Open, Power, Prefix};
        let right = matches!(rank, Open | Assignment | Arrow | Conditional | Not | Prefix | Power);
        let (position, associativity) = (position(grammar, rank), if right { Right } else { Left });
        Line { position, associativity, tokens: Vec::new(), rules: Vec::new() }
    };
    for (&token, &rank) in ranks {
        lines.entry(rank).or_insert_with(|| empty(rank)).tokens.push(token);
    }
    if !prefixed.is_empty() {
        lines.entry(Rank::Prefix).or_insert_with(|| empty(Rank::Prefix)).rules = prefixed;
    }
    lines.into_values().collect()
}

/// Where operators of `rank` belong among those that the grammar has a precedence for.
fn position(grammar: &Grammar, rank: Rank) -> Position {
    let known = grammar.terminals.entries().filter_map(|(token, info)| {
        Some((info.precedence?, infix_rank(grammar, token)))
            .filter(|each| each.1 != Rank::Unfamiliar)
    });
    let level = |name: PrecedenceId| grammar.precedences[name].level as usize;
    let alike = known.clone().filter(|each| each.1 == rank).map(|each| each.0).max();
    let tighter = known.filter(|each| each.1 > rank).map(|each| level(each.0)).min();
    match alike {
        Some(name) => Position::Beside(name),
        None if rank == Rank::Open => Position::Before(0),
        None => Position::Before(tighter.unwrap_or(usize::MAX)),
    }
}

fn infix_rank(grammar: &Grammar, token: Terminal) -> Rank {
    let info = &grammar.terminals[token];
    let last_word = info.name.rsplit('_').next().unwrap_or_default();
    let spelling = info.literal.as_deref().unwrap_or(last_word).to_lowercase();
    let found = SPELLINGS.iter().find(|(_, all)| all.split(' ').any(|each| each == spelling));
    found.map_or(Rank::Unfamiliar, |&(rank, _)| rank)
}
