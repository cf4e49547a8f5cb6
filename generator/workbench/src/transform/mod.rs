//! Rewrites a grammar into a form, in stages.
//!
//! Every stage keeps the language of the first start, the empty string included.

mod binary;
mod empty;
mod factor;
mod left_recursion;
mod units;

pub(crate) use binary::split_rules;
pub(crate) use empty::first_shortening;

use super::budget::Meter;
use super::draft::Draft;
use super::{Budget, Error};
use rightmost_automata::grammar::{Grammar, Nonterminal, Recursion, Shape, Usefulness};
use rightmost_automata::support::IdSet;

const MOST_STAGES: usize = 20;

/// What [`transform`] can make of a grammar. Every form is also reduced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// Every nonterminal takes part in some sentence.
    Reduced,
    /// No rule is empty, but for one of a start that no right side uses.
    NoEmpty,
    /// No nonterminal derives just itself.
    NoCycles,
    /// No right side is a single nonterminal.
    NoUnit,
    /// No left recursion: direct, indirect or hidden.
    NoLeftRecursion,
    /// No two alternatives of a nonterminal start with the same symbol.
    LeftFactored,
    /// Chomsky's normal form: two nonterminals or one terminal, and otherwise as without empty rules.
    Cnf,
}

/// The result of [`transform`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Transformation {
    /// The new grammar. It has no rules if its language is empty. Terminals keep their ids.
    pub grammar: Grammar,
    /// The stages that changed something, in order.
    pub stages: Vec<Stage>,
}

/// One stage of a [`Transformation`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Stage {
    /// What was done.
    pub title: String,
    /// The grammar after it.
    pub grammar: Grammar,
}

/// A grammar of the given form for the language of `grammar`'s first start.
///
/// # Errors
///
/// The budget ran out: removing left recursion can make a grammar exponentially larger.
pub fn transform(grammar: &Grammar, form: Form, budget: Budget) -> Result<Transformation, Error> {
    let meter = budget.meter("the transformation");
    let mut work = Work { grammar: Draft::of(grammar).finish(), stages: Vec::new(), meter };
    work.reduce();
    match form {
        Form::Reduced => {}
        Form::NoEmpty => work.remove_empty_rules()?,
        Form::NoCycles => work.remove_cycles()?,
        Form::NoUnit => work.remove_unit_rules()?,
        Form::NoLeftRecursion => work.remove_left_recursion()?,
        Form::LeftFactored => work.stage("Factor out common prefixes", factor::left(&work.grammar)),
        Form::Cnf => work.normalise()?,
    }
    work.reduce();
    Ok(Transformation { grammar: work.grammar, stages: work.stages })
}

/// The grammar without its useless rules.
pub(crate) fn reduced(grammar: &Grammar) -> Grammar {
    let grammar = Draft::of(grammar).finish();
    Draft::of_rules(&grammar, Usefulness::of(&grammar).rules.iter()).finish()
}

struct Work {
    grammar: Grammar,
    stages: Vec<Stage>,
    meter: Meter,
}

impl Work {
    fn reduce(&mut self) {
        let productive = Usefulness::of(&self.grammar).productive;
        let is_productive = |rule: &_| {
            let mut right = self.grammar.rules[*rule].right.iter();
            right.all(|symbol| symbol.nonterminal().is_none_or(|used| productive.contains(used)))
        };
        let kept = Draft::of_rules(&self.grammar, self.grammar.rules.ids().filter(is_productive));
        self.stage(&format!("Keep the productive: {}", self.list(&productive)), kept.finish());
        let reachable = self.list(&Usefulness::of(&self.grammar).reachable);
        self.stage(&format!("Keep the reachable: {reachable}"), reduced(&self.grammar));
    }

    fn remove_empty_rules(&mut self) -> Result<(), Error> {
        self.stage("Split rules with many nullable symbols", empty::split_crowded(&self.grammar));
        let title =
            format!("Remove empty rules; nullable: {}", self.list(&self.grammar.nullable()));
        let next = empty::remove(&self.grammar, &mut self.meter)?;
        self.stage(&title, next);
        Ok(())
    }

    fn remove_cycles(&mut self) -> Result<(), Error> {
        let cycles = Recursion::of(&self.grammar, Shape::Alone);
        if cycles.links().any(|link| self.grammar.rules[link.rule].right.len() > 1) {
            self.remove_empty_rules()?;
        }
        self.stage("Merge the nonterminals of each cycle", units::merge_cycles(&self.grammar));
        Ok(())
    }

    fn remove_unit_rules(&mut self) -> Result<(), Error> {
        let next = units::remove(&self.grammar, &mut self.meter)?;
        self.stage("Replace each unit rule by the alternatives that it leads to", next);
        Ok(())
    }

    fn remove_left_recursion(&mut self) -> Result<(), Error> {
        if Recursion::of(&self.grammar, Shape::Left).is_hidden() {
            self.remove_empty_rules()?;
        }
        self.remove_cycles()?;
        self.reduce();
        let mut removal = left_recursion::Removal::new(&self.grammar);
        for nonterminal in removal.nonterminals() {
            let name = String::from(removal.draft.symbols.name(nonterminal));
            if removal.substitute_earlier(nonterminal, &mut self.meter)? {
                let title = format!("Substitute earlier nonterminals at the left edge of {name}");
                self.minor_stage(&title, &removal.draft);
            }
            if removal.remove_direct(nonterminal) {
                let title = format!("Remove the direct left recursion of {name}");
                self.minor_stage(&title, &removal.draft);
            }
        }
        self.stage("Remove the remaining left recursion", removal.draft.finish());
        Ok(())
    }

    /// Splitting comes first, or removing the empty rules could take exponential space.
    fn normalise(&mut self) -> Result<(), Error> {
        let proxied = binary::proxy_terminals(&self.grammar);
        self.stage("Give each terminal in a longer rule a nonterminal of its own", proxied);
        let split = Draft::of(&split_rules(&self.grammar, |_| true)).finish();
        self.stage("Split rules of more than two symbols", split);
        self.remove_empty_rules()?;
        self.remove_unit_rules()
    }

    /// A stage of which there is one for each nonterminal, and so too many to keep them all.
    fn minor_stage(&mut self, title: &str, draft: &Draft) {
        if self.stages.len() < MOST_STAGES {
            self.stage(title, draft.clone().finish());
        }
    }

    fn stage(&mut self, title: &str, next: Grammar) {
        let is_same = |rule| self.grammar.spell_rule(rule) == next.spell_rule(rule);
        if self.grammar.rules.len() != next.rules.len() || !next.rules.ids().all(is_same) {
            self.stages.push(Stage { title: title.into(), grammar: next.clone() });
        }
        self.grammar = next;
    }

    fn list(&self, nonterminals: &IdSet<Nonterminal>) -> String {
        let names = Vec::from_iter(nonterminals.iter().map(|each| self.grammar.name(each)));
        if names.is_empty() { "none".into() } else { names.join(", ") }
    }
}
