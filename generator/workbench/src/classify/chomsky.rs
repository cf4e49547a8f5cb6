//! The types of Chomsky's hierarchy, which go by the shape of the rules alone.

use super::{Classification, Finding, Property};
use crate::Unrestricted;
use crate::automata::is_right_linear;
use crate::print::numbered;
use crate::transform::first_shortening;
use crate::unrestricted::Rewrite;
use rightmost_automata::grammar::Grammar;

pub(super) fn findings(grammar: &Grammar) -> [Finding; 5] {
    let shortening = first_shortening(grammar, &Vec::from_iter(grammar.rules.ids()));
    let embedding = grammar.rules.entries().find(|(_, rule)| !is_right_linear(rule));
    [
        Property::Type0.unless(None),
        Property::ContextSensitive.unless(shortening.map(|rule| {
            format!("{} shortens, which `transform --to no-empty` mends", numbered(grammar, rule))
        })),
        Property::StrictlyContextSensitive
            .unless(shortening.map(|rule| format!("{} has an empty β", numbered(grammar, rule)))),
        Property::ContextFree.unless(None),
        Property::RightLinear.unless(embedding.map(|(rule, _)| {
            format!("{} has a nonterminal before its end", numbered(grammar, rule))
        })),
    ]
}

impl Unrestricted {
    /// The classification of a grammar that is not context-free; none if it is.
    #[doc(hidden)]
    pub fn classify(&self) -> Option<Classification> {
        use Property::*;
        let first = |is_at_fault: &dyn Fn(&Rewrite) -> bool, fault: &str| {
            let mut rules = self.rules.entries();
            let (rule, _) =
                rules.find(|(_, rule)| is_at_fault(rule) && !self.only_adds_empty(rule))?;
            Some(format!("{} {fault}", self.numbered(rule)))
        };
        let wide = first(&|rule| rule.left.len() > 1, "has more than one symbol on its left")?;
        let mut findings = vec![
            Type0.unless(None),
            ContextSensitive.unless(first(&|rule| rule.right.len() < rule.left.len(), "shortens")),
            StrictlyContextSensitive
                .unless(first(&|rule| !self.keeps_context(rule), "does not have that form")),
            ContextFree.unless(Some(wide)),
        ];
        let subclasses = [RightLinear, Ll1, Lr0, Slr1, Slr2, Slr3, Lalr1, Lr1, Lr2, Lr3];
        findings.extend(subclasses.map(|each| each.because(Some(false), "it is not context-free")));
        let open = [Ambiguous, EmptyLanguage, FiniteLanguage];
        findings.extend(
            open.map(|each| {
                each.because(None, "no method decides this beyond context-free grammars")
            }),
        );
        Some(Classification { findings, ambiguity: None })
    }

    /// Whether the rule replaces one nonterminal by something, and leaves the rest as it is.
    fn keeps_context(&self, Rewrite { left, right }: &Rewrite) -> bool {
        let replaces = |at: usize| {
            !self.is_terminal(left[at])
                && right.starts_with(&left[..at])
                && right.ends_with(&left[at + 1..])
        };
        right.len() >= left.len() && (0..left.len()).any(replaces)
    }
}
