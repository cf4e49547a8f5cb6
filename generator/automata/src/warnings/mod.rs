//! Warnings about parts of a grammar that do nothing.
//!
//! They speak only of what the user wrote, and a part that is idle because of another warning's
//! cause gets none of its own. A name that starts with `_` may go unused.

mod cycles;
mod modes;
mod precedence;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::{Grammar, Origin, RulePrecedence, Symbol, Terminal, Usefulness};
use crate::lr::Automaton;
use crate::specification::Specification;
use crate::support::{FastSet, Gather, IdSet, vec_of};

pub fn check(specification: &Specification, automaton: &Automaton, diagnostics: &mut Diagnostics) {
    let grammar = &specification.grammar;
    let usefulness = Usefulness::of(grammar);
    let expected = FastSet::from_iter(&specification.settings.expected_unused);
    let may_be_unused =
        |symbol| expected.contains(&symbol) || grammar.name(symbol).starts_with('_');
    unproductive(grammar, &usefulness, diagnostics);
    unreachable(grammar, &usefulness, &may_be_unused, diagnostics);
    unused_tokens(grammar, &may_be_unused, diagnostics);
    if let Some(lexicon) = &specification.lexicon {
        modes::check(grammar, lexicon, diagnostics);
    }
    cycles::check(grammar, &usefulness, diagnostics);
    precedence::check(grammar, &usefulness, automaton, diagnostics);
}

fn unproductive(grammar: &Grammar, usefulness: &Usefulness, diagnostics: &mut Diagnostics) {
    let is_barren = |symbol: &&Symbol| {
        symbol.nonterminal().is_some_and(|it| !usefulness.productive.contains(it))
    };
    // The instances of one rule share its place.
    let mut reported = FastSet::default();
    for (id, info) in grammar.nonterminals.entries() {
        let is_users = matches!(info.origin, Origin::Written | Origin::Instance);
        if usefulness.productive.contains(id) || !is_users || !reported.insert(info.place) {
            continue;
        }
        let message = format!("`{}` is unproductive: it derives no sentence", info.name);
        let mut warning = Diagnostic::warning(info.place, message);
        for rule in info.rules.iter().take(3).map(|&rule| &grammar.rules[rule]) {
            if let Some(&needed) = rule.right.iter().find(is_barren) {
                warning =
                    warning.also(rule.place, format!("this needs `{}`", grammar.name(needed)));
            }
        }
        diagnostics.push(warning.help(
            "give it an alternative that ends; until then the rules that use it are ignored",
        ));
    }
}

fn unreachable(
    grammar: &Grammar,
    usefulness: &Usefulness,
    may_be_unused: &dyn Fn(Symbol) -> bool,
    diagnostics: &mut Diagnostics,
) {
    let mentioned = grammar.reached_from(grammar.starts.clone());
    let excused = grammar.nonterminals.ids().filter(|&id| may_be_unused(id.into()));
    let excused = grammar.reached_from(excused.gather());
    let mut idle = Vec::new();
    for (id, info) in grammar.nonterminals.entries() {
        let is_idle = usefulness.productive.contains(id) && !usefulness.reachable.contains(id);
        if is_idle && info.origin == Origin::Written && !excused.contains(id) {
            let reason = match mentioned.contains(id) {
                true => "only unproductive rules lead to it",
                false => "no start rule leads to it",
            };
            let message = format!("`{}` is unreachable: {reason}", info.name);
            idle.push((&*info.name, Diagnostic::warning(info.place, message)));
        }
    }
    gather(idle, "rules are unreachable", diagnostics);
}

/// Many warnings of one kind become one, so that they do not bury what matters more.
fn gather(warnings: Vec<(&str, Diagnostic)>, summary: &str, diagnostics: &mut Diagnostics) {
    const MOST_APART: usize = 3;
    if warnings.len() <= MOST_APART {
        return warnings.into_iter().for_each(|(_, warning)| diagnostics.push(warning));
    }
    let names = vec_of(warnings.iter().map(|(name, _)| format!("`{name}`")));
    let lines = vec_of(names.chunks(8).map(|line| line.join(", ")));
    let warning = Diagnostic::warning(warnings[0].1.place(), format!("{} {summary}", names.len()));
    diagnostics
        .push(warning.label("this is the first").note(format!("they are {}", lines.join(",\n"))));
}

fn unused_tokens(
    grammar: &Grammar,
    may_be_unused: &dyn Fn(Symbol) -> bool,
    diagnostics: &mut Diagnostics,
) {
    let mut used = grammar.used_terminals();
    used.insert(Terminal::END);
    // To yacc the name after `%prec` is a token.
    let mut named = IdSet::new(grammar.precedences.len());
    for rule in &grammar.rules {
        if let RulePrecedence::Named(precedence) = rule.precedence {
            named.insert(precedence);
        }
    }
    let mut unused = Vec::new();
    for (id, info) in grammar.terminals.entries() {
        let names_level = info.precedence.is_some_and(|precedence| named.contains(precedence));
        if !(used.contains(id) || names_level || info.name == "error" || may_be_unused(id.into())) {
            let message = format!("the token `{}` is unused", info.name);
            unused.push((
                &*info.name,
                Diagnostic::warning(info.place, message).label("no rule has it"),
            ));
        }
    }
    gather(unused, "tokens are unused", diagnostics);
}
