//! Rewrites a yacc or textbook grammar in the grammar language.
//!
//! The result has the same rules, precedence and algorithm, and so the same automaton. A textbook
//! grammar gets a lexer for its terminals; a yacc grammar takes its tokens from the user's.

mod grmtools;
pub mod lalrpop;
mod names;
mod remarks;
mod write;

use grmtools::Grmtools;
use names::Names;
use rightmost_automata::Analysis;
use rightmost_automata::diagnostic::{Diagnostics, Severity, counted};
use rightmost_automata::grammar::{Grammar, Nonterminal, RuleId};
use rightmost_automata::lr::Action;
use rightmost_automata::source::{SourceFile, Sources};
use rightmost_automata::specification::{Notation, Options};
use rightmost_automata::support::IdSet;

pub struct Request<'a> {
    /// What the module is named after.
    pub name: &'a str,
    /// Whether to settle shift/reduce conflicts, so that a parser can be generated.
    pub prefer_shift: bool,
    /// The text of the `.l` file of a grmtools grammar. With it, the actions are carried over too.
    pub lexer: Option<&'a str>,
}

pub struct Converted {
    pub text: String,
    /// What was left behind or changed. The text starts with them too.
    pub remarks: Vec<String>,
}

/// What has been decided before anything is written.
struct Conversion<'a> {
    analysis: &'a Analysis,
    grammar: &'a Grammar,
    names: Names,
    grmtools: Option<Grmtools<'a>>,
    /// The nonterminals as they will be written.
    order: Vec<Nonterminal>,
    /// The rules that get `#[prefer(shift)]`.
    yielding: IdSet<RuleId>,
}

/// `analysis` is that of the main file of `sources`.
pub fn convert(sources: &Sources, analysis: &Analysis, request: &Request) -> Converted {
    let grammar = &analysis.specification.grammar;
    let yielding = if request.prefer_shift {
        against_shifts(analysis)
    } else {
        IdSet::new(grammar.rules.len())
    };
    let grmtools = request.lexer.and_then(|lexer| {
        let file = rightmost_syntax::yacc::read(sources.main(), &mut Default::default()).ok()?;
        Some(Grmtools::new(sources.main(), file, lexer))
    });
    let names = Names::new(grammar, &|terminal| grmtools.as_ref()?.token(grammar, terminal));
    let conversion =
        Conversion { analysis, grammar, names, grmtools, order: order(grammar), yielding };
    let remarks = conversion.remarks(sources.main());
    let origin = sources.main().path.file_name().unwrap_or_default().to_string_lossy();
    Converted { text: conversion.write(&origin, request.name, &remarks), remarks }
}

/// Why no parser can be generated from the converted `text` as it is, if that is so.
pub fn shortcoming(text: &str, options: &Options) -> Option<String> {
    let options = Options { notation: Some(Notation::Native), ..options.clone() };
    let (mut sources, mut diagnostics) =
        (Sources::new(SourceFile::new("converted.lr", text)), Diagnostics::default());
    let specification = rightmost_lowering::specify(&mut sources, &options, &mut diagnostics);
    let fault = match specification.and_then(|it| rightmost_automata::analyse(it, &mut diagnostics))
    {
        Ok(analysis) => Some(analysis.automaton.conflicts.len())
            .filter(|&it| it > 0)
            .map(|it| counted(it, "conflict"))?,
        Err(_) => {
            let error =
                diagnostics.sorted().into_iter().find(|it| it.severity == Severity::Error)?;
            format!("an error in line {}: {}", sources.line(error.place()), error.message)
        }
    };
    Some(format!("the result has {fault}; `rightmost check` explains"))
}

/// By first rule, except that the default start must be the first `pub` rule.
fn order(grammar: &Grammar) -> Vec<Nonterminal> {
    let mut order = Vec::from_iter(grammar.nonterminals.ids());
    let first_rule = |id: Nonterminal| grammar.nonterminals[id].rules.first().copied();
    let earliest_start = grammar.starts.iter().filter_map(|&start| first_rule(start)).min();
    order.sort_by_key(|&id| match id == grammar.starts[0] {
        true => (false, earliest_start, false),
        false => (first_rule(id).is_none(), first_rule(id), true),
    });
    order
}

fn against_shifts(analysis: &Analysis) -> IdSet<RuleId> {
    let mut rules = IdSet::new(analysis.specification.grammar.rules.len());
    for conflict in &analysis.automaton.conflicts {
        if let [Action::Shift(_) | Action::Accept, reductions @ ..] = &conflict.actions[..] {
            reduced(reductions).for_each(|rule| _ = rules.insert(rule));
        }
    }
    rules
}

fn reduced(actions: &[Action]) -> impl Iterator<Item = RuleId> + Clone {
    actions
        .iter()
        .filter_map(|action| if let Action::Reduce(rule) = *action { Some(rule) } else { None })
}
