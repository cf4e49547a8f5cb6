//! Proposes a flag where an expression runs into a block, as `b { }` does in `if b { }`.
//!
//! The flag is handed down through the rules that can stand at either edge of the expression, and is
//! true again wherever they are enclosed.

use super::Finder;
use super::editor::{insert_after, insert_before, tidy};
use crate::fixity::continuing_rules;
use crate::{ConflictId, FixId};
use rightmost_automata::grammar::{Grammar, Nonterminal, Rule, Sets, Symbol};
use rightmost_automata::specification::Annotations;
use rightmost_automata::support::IdSet;
use rightmost_syntax::native::syntax::Form;

impl Finder<'_> {
    pub(super) fn add_flag(&mut self, members: &[ConflictId]) -> Option<FixId> {
        let (grammar, conflict) = (self.grammar(), &self.report.conflicts[members[0]].conflict);
        let (token, annotations) =
            (conflict.token, self.analysis.specification.settings.capabilities.annotations);
        let &(literal, _) = continuing_rules(&self.analysis.automaton, conflict).first()?;
        let literal = &grammar.rules[literal];
        if annotations != Annotations::Attributes
            || grammar.terminals[token].literal.as_deref() != Some("{")
        {
            return None;
        }
        // The places where a rule that can end in the literal stands before a block.
        let (ending_in_it, sets) = (reaching(grammar, literal.left, false), Sets::of(grammar));
        let opens = |symbol| match symbol {
            Symbol::Terminal(each) => each == token,
            Symbol::Nonterminal(each) => sets.first[each].contains(token),
        };
        let mut sites = Vec::new();
        for rule in grammar.rules.iter().filter(|rule| rule.place != literal.place) {
            let before_block = rule.right.windows(2).skip(1).filter(|pair| opens(pair[1]));
            let heads = before_block.filter_map(|pair| pair[0].nonterminal());
            sites.extend(
                heads.filter(|&head| ending_in_it.contains(head)).map(|head| (rule.place, head)),
            );
        }
        let (at_an_edge, mut flagged) = (reaching(grammar, literal.left, true), Vec::new());
        let mut pending = Vec::from_iter(sites.iter().map(|site| site.1));
        while let Some(next) = pending.pop() {
            if at_an_edge.contains(next) && !flagged.contains(&grammar.name(next)) {
                flagged.push(grammar.name(next));
                let rules = grammar.nonterminals[next].rules.iter();
                pending.extend(rules.flat_map(|&rule| edges(&grammar.rules[rule], true)));
            }
        }

        let flag = self.editor.fresh_name("STRUCTS");
        let mut edits = vec![insert_before(literal.place, format!("#[if({flag})] "))];
        for rule in &self.evaluator.document()?.rules {
            let has_flag = flagged.contains(&&*rule.name.text);
            edits
                .extend(has_flag.then(|| insert_after(rule.name.place, format!("<const {flag}>"))));
            for alternative in &rule.alternatives {
                let last = alternative.members.len().saturating_sub(1);
                for (position, member) in alternative.members.iter().enumerate() {
                    member.symbol.walk(&mut |symbol| {
                        let Form::Named(name, _) = &symbol.form else { return };
                        let is_site = |&(place, head): &(_, Nonterminal)| {
                            place == alternative.place && grammar.name(head) == name.text
                        };
                        let argument = match position == 0 || position == last {
                            _ if !flagged.contains(&&*name.text) => return,
                            true if has_flag => &flag,
                            false if sites.iter().any(is_site) => "false",
                            _ => "true",
                        };
                        edits.push(insert_after(name.place, format!("<{argument}>")));
                    });
                }
            }
        }
        let lead = format!(
            "give `{}` a flag, so that before a block it has no bare `{}`",
            flagged.first()?,
            self.wording.spell(literal)
        );
        self.decide(members, tidy(edits), &lead, true)
    }
}

/// The nonterminals that a rule ends in, and begins with if `both`.
fn edges(rule: &Rule, both: bool) -> impl Iterator<Item = Nonterminal> {
    let symbols = rule.right.last().into_iter().chain(rule.right.first().filter(|_| both));
    symbols.filter_map(|symbol| symbol.nonterminal())
}

/// `target`, and those that have it at an edge.
fn reaching(grammar: &Grammar, target: Nonterminal, both: bool) -> IdSet<Nonterminal> {
    let (mut found, mut has_grown) = (IdSet::new(grammar.nonterminals.len()), true);
    found.insert(target);
    while std::mem::take(&mut has_grown) {
        for rule in grammar.rules.iter() {
            has_grown |=
                edges(rule, both).any(|edge| found.contains(edge)) && found.insert(rule.left);
        }
    }
    found
}
