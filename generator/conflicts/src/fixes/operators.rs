//! Guesses a table of precedence for the operators that have none.

use super::editor::Editor;
use super::ranks::Rank;
use crate::fixity::{Fixity, fixity, hidden_operators};
use crate::groups::ending_rules;
use rightmost_automata::grammar::Associativity::{self, Left, Right};
use rightmost_automata::grammar::{
    Grammar, Nonterminal, PrecedenceId, RuleId, RulePrecedence, Terminal,
};
use rightmost_automata::lr::{Automaton, Conflict};
use rightmost_automata::support::{Arrange, Gather, SortedMap, vec_of};

#[derive(Clone)]
pub struct Table {
    /// Lines to add, loosest first.
    pub lines: Vec<Line>,
    /// Rules that hide operators from precedence.
    pub inlined: Vec<Nonterminal>,
}

#[derive(Clone)]
pub struct Line {
    pub rank: Rank,
    pub position: Position,
    pub associativity: Associativity,
    pub tokens: Vec<Terminal>,
    /// Those that need a name for their precedence: they have no token, or none of their own.
    pub rules: Vec<RuleId>,
}

#[derive(Clone, Copy)]
pub enum Position {
    /// Before the grammar's line at this level, or past the last.
    Before(usize),
    /// On the line of this name.
    Beside(PrecedenceId),
}

/// The usual table for the operators of `conflicts`, and, if that is one line of infix operators,
/// the same with the other associativity.
pub fn tables(editor: &Editor, automaton: &Automaton, conflicts: &[Conflict]) -> Vec<Table> {
    let grammar = &editor.specification.grammar;
    let mut guess = Guess::default();
    let mut unranked = Vec::new();
    for conflict in conflicts {
        let rank = match fixity(grammar, automaton, conflict) {
            Some(Fixity::Infix) => Rank::of_infix(grammar, conflict.token),
            Some(Fixity::Postfix) => Rank::Postfix,
            Some(Fixity::Adjacent) => Rank::Adjacent,
            None => continue,
        };
        guess.tokens.entry(conflict.token, || rank);
        unranked
            .extend(ending_rules(conflict).filter(|&rule| grammar.rule_precedence(rule).is_none()));
    }
    unranked.arrange();
    unranked.dedup();
    let following = vec_of(guess.tokens.entries.iter().map(|&(token, _)| token));
    // A name serves every plain rule of its alternative, and the tokens of those need nothing.
    let mut each_alone = Guess::default();
    unranked.iter().for_each(|&rule| each_alone.add_rule(editor, rule, &following));
    let place = |rule: RuleId| grammar.rules[rule].place;
    unranked.retain(|&rule| each_alone.named.iter().all(|&(named, _)| place(named) != place(rule)));
    guess.named = each_alone.named;
    unranked.into_iter().for_each(|rule| guess.add_rule(editor, rule, &following));
    let usual = guess.lay_out(grammar);
    match usual.lines[..] {
        [] if usual.inlined.is_empty() => Vec::new(),
        [Line { rank, position: Position::Before(_), associativity, .. }] if rank.is_infix() => {
            let mut other = usual.clone();
            other.lines[0].associativity = if associativity == Left { Right } else { Left };
            vec![usual, other]
        }
        _ => vec![usual],
    }
}

#[derive(Default)]
struct Guess {
    tokens: SortedMap<Terminal, Rank>,
    named: Vec<(RuleId, Rank)>,
    inlined: Vec<Nonterminal>,
}

impl Guess {
    /// A rule has the precedence of its last token, unless that is also one of those `following` an
    /// operand and means something else there, as `-` does.
    fn add_rule(&mut self, editor: &Editor, id: RuleId, following: &[Terminal]) {
        let grammar = &editor.specification.grammar;
        let rule = &grammar.rules[id];
        let last = rule.right.iter().rev().find_map(|symbol| symbol.terminal());
        let rank = |token| Rank::of_rule(grammar, rule, token);
        if rule.precedence == RulePrecedence::Absent {
            match editor.token_after_prec(id) {
                Some(token) => _ = self.tokens.entry(token, || rank(last.or(Some(token)))),
                None => self.named.push((id, rank(last))),
            }
            return;
        }
        let hidden = hidden_operators(grammar, id);
        let tokens = hidden.as_ref().map_or(vec_of(last), |(_, tokens)| tokens.clone());
        // A precedence for the `)` of a cast or the last word of a long operator would reach too far.
        let is_borrowed = |&token: &Terminal| match rank(Some(token)) {
            Rank::Prefix if rule.right.len() > 2 => true,
            Rank::Infix => rule.right.len() > 3 && !following.contains(&token),
            rank => !rank.is_infix() && following.contains(&token),
        };
        if tokens.is_empty() || tokens.iter().any(is_borrowed) {
            return self.named.push((id, rank(tokens.first().copied())));
        }
        self.inlined.extend(hidden.map(|(operators, _)| operators));
        for token in tokens {
            self.tokens.entry(token, || rank(Some(token)));
        }
    }

    fn lay_out(mut self, grammar: &Grammar) -> Table {
        let mut lines = SortedMap::default();
        let empty = |rank: Rank| {
            let (position, associativity) = (position(grammar, rank), rank.associativity());
            Line { rank, position, associativity, tokens: Vec::new(), rules: Vec::new() }
        };
        for (token, rank) in self.tokens.entries {
            if grammar.terminals[token].precedence.is_none() {
                lines.entry(rank, || empty(rank)).tokens.push(token);
            }
        }
        for (rule, rank) in self.named {
            lines.entry(rank, || empty(rank)).rules.push(rule);
        }
        self.inlined.arrange();
        self.inlined.dedup();
        Table {
            lines: lines.entries.into_iter().map(|(_, line)| line).gather(),
            inlined: self.inlined,
        }
    }
}

/// Where operators of `rank` belong among those that the grammar has a precedence for.
fn position(grammar: &Grammar, rank: Rank) -> Position {
    let known = grammar.terminals.entries().filter_map(|(token, info)| {
        Some((info.precedence?, Rank::of_infix(grammar, token)))
            .filter(|each| each.1 != Rank::Infix)
    });
    let level = |name: PrecedenceId| grammar.precedences[name].level as usize;
    let alike = known.clone().filter(|each| each.1 == rank).map(|each| each.0).max();
    let tighter = known.filter(|each| each.1 > rank).map(|each| level(each.0)).min();
    match alike {
        Some(name) => Position::Beside(name),
        None if rank == Rank::Loosest => Position::Before(0),
        None => Position::Before(tighter.unwrap_or(usize::MAX)),
    }
}
