//! Lowers yacc grammars.
//!
//! A syntax tree in; out comes the grammar that Bison would see. Rules and symbols are in Bison's
//! order, so states get Bison's numbers: the rule of a mid-rule action comes before the rule that
//! holds it.

mod names;
mod refusals;
mod settings;
mod symbols;

use rightmost_automata::diagnostic::{Diagnostic, Diagnostics, Reported};
use rightmost_automata::grammar::{Grammar, Precedence, Rule, RulePrecedence, Symbol};
use rightmost_automata::source::{Place, Sources};
use rightmost_automata::specification::{Anchors, Options, Specification};
use rightmost_syntax::yacc::syntax::{Alternative, Declaration, File, Item};
use symbols::Symbols;

pub fn specify(
    sources: &mut Sources,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Result<Specification, Reported> {
    let file = rightmost_syntax::yacc::read(sources.main(), diagnostics)?;
    let declarations_end = Some(Place { end: file.separator.start, ..file.separator });
    let mut anchors = Anchors { declarations_end, ..Anchors::default() };
    let mut settings = settings::of(&file, options, &mut anchors, diagnostics);
    refusals::check(&file, diagnostics);
    let mut grammar = Grammar::default();
    let symbols = Symbols::declare(&file, &mut grammar, diagnostics)?;
    anchors.precedence_lines = add_precedence(&file, &symbols, &mut grammar, diagnostics);
    add_rules(&file, &symbols, &mut grammar);
    add_starts(&file, &symbols, &mut grammar, diagnostics);
    for declaration in &file.declarations {
        if let Declaration::ExpectUnused(names) = declaration {
            settings.expected_unused.extend(names.iter().filter_map(|&name| symbols.find(name)));
        }
    }
    diagnostics.check()?;
    Ok(Specification { grammar, settings, lexicon: None, anchors })
}

/// Gives the places of the lines.
fn add_precedence(
    file: &File,
    symbols: &Symbols,
    grammar: &mut Grammar,
    diagnostics: &mut Diagnostics,
) -> Vec<Place> {
    let mut lines = Vec::new();
    for declaration in &file.declarations {
        let Declaration::Precedence(associativity, tokens, line) = declaration else { continue };
        for name in tokens.iter().map(|token| token.name) {
            let Symbol::Terminal(terminal) = symbols.get(name) else { continue };
            let entry =
                Precedence::new(name.spelling, lines.len() as u32, *associativity, name.place);
            let precedence = grammar.precedences.push(entry);
            if let Some(earlier) = grammar.terminals[terminal].precedence.replace(precedence) {
                let error = Diagnostic::error(
                    name.place,
                    format!("`{}` already has a precedence", name.spelling),
                );
                diagnostics
                    .push(error.also(grammar.precedences[earlier].place, "it was given here"));
            }
        }
        lines.push(*line);
    }
    lines
}

fn add_rules(file: &File, symbols: &Symbols, grammar: &mut Grammar) {
    let by_default = file.declarations.iter().rev().find_map(|declaration| match declaration {
        Declaration::DefaultPrecedence(false) => Some(RulePrecedence::Absent),
        Declaration::DefaultPrecedence(true) => Some(RulePrecedence::LastTerminal),
        _ => None,
    });
    for Alternative { left, items, precedence, rank, place, .. } in &file.alternatives {
        let Symbol::Nonterminal(left) = symbols.get(*left) else { continue };
        let mut right = Vec::with_capacity(items.len());
        for item in items {
            right.push(match *item {
                Item::Symbol(name) => symbols.get(name),
                Item::Action(place) => {
                    let action = symbols.action(place);
                    grammar.add_rule(Rule::new(action, Vec::new(), place));
                    action.into()
                }
            });
        }
        let level_of = |name| grammar.terminals[symbols.find(name)?.terminal()?].precedence;
        let precedence = match *precedence {
            Some(name) => level_of(name).map_or(RulePrecedence::Absent, RulePrecedence::Named),
            None => by_default.unwrap_or(RulePrecedence::LastTerminal),
        };
        grammar.add_rule(Rule { precedence, rank: *rank, ..Rule::new(left, right, *place) });
    }
}

fn add_starts(
    file: &File,
    symbols: &Symbols,
    grammar: &mut Grammar,
    diagnostics: &mut Diagnostics,
) {
    let mut names = Vec::new();
    for declaration in &file.declarations {
        if let Declaration::Start(declared) = declaration {
            names.extend(declared);
        }
    }
    if names.is_empty() {
        names.push(&file.alternatives[0].left);
    }
    for name in names {
        match symbols.get(*name) {
            Symbol::Nonterminal(start) if grammar.starts.contains(&start) => {}
            Symbol::Nonterminal(start) => grammar.starts.push(start),
            Symbol::Terminal(_) => {
                let message = format!("the start symbol `{}` is a token", name.spelling);
                diagnostics.push(Diagnostic::error(name.place, message));
            }
        }
    }
}
