//! The rules that leave no nonterminal of their name: inlined ones, and those with parameters.

use rightmost_automata::diagnostic::Diagnostics;
use rightmost_automata::grammar::{Grammar, Nonterminal};
use rightmost_automata::source::{Place, Sources};
use rightmost_automata::specification::{Notation, Options};
use rightmost_automata::support::{FastMap, IdVec, define_id};
use rightmost_syntax::native::syntax::{Form, RuleDefinition};
use std::collections::BTreeSet;

define_id! {
    pub struct TemplateId;
}

pub struct Template {
    /// With its parameters.
    pub name: String,
    pub place: Place,
    pub is_inlined: bool,
    pub alternatives: Vec<Place>,
    pub users: BTreeSet<User>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum User {
    Rule(Nonterminal),
    Template(TemplateId),
}

/// Lowering forgets them, so the files are read again.
pub fn find(
    sources: &Sources,
    options: &Options,
    grammar: &Grammar,
) -> IdVec<TemplateId, Template> {
    let is_native = matches!(options.notation, Some(Notation::Native | Notation::Rust));
    let read = || {
        let sources = &mut Sources::new(sources.main().clone());
        rightmost_syntax::native::read(sources, options, &mut Diagnostics::default()).ok()
    };
    let rules = is_native.then(read).flatten().map(|document| document.rules).unwrap_or_default();
    let nonterminals = grammar.nonterminals.entries();
    let mut by_name = FastMap::from_iter(nonterminals.map(|(id, it)| (&*it.name, User::Rule(id))));
    let mut templates = IdVec::new();
    for rule in &rules {
        by_name.entry(&rule.name.text).or_insert_with(|| User::Template(templates.push(of(rule))));
    }
    for rule in &rules {
        let user = by_name[&*rule.name.text];
        for alternative in &rule.alternatives {
            alternative.walk(&mut |symbol| {
                if let Form::Named(name, _) = &symbol.form
                    && let Some(&User::Template(used)) = by_name.get(&*name.text)
                    && user != User::Template(used)
                {
                    templates[used].users.insert(user);
                }
            });
        }
    }
    templates
}

fn of(rule: &RuleDefinition) -> Template {
    let parameters = Vec::from_iter(rule.parameters.iter().map(|it| &*it.name.text));
    Template {
        name: match parameters.is_empty() {
            true => rule.name.text.clone(),
            false => format!("{}<{}>", rule.name.text, parameters.join(", ")),
        },
        place: rule.name.place,
        is_inlined: rule.attributes.inline,
        alternatives: rule.alternatives.iter().map(|alternative| alternative.place).collect(),
        users: BTreeSet::new(),
    }
}
