//! The types of Chomsky's hierarchy, which go by the shape of the rules alone.

use super::{Finding, Property};
use crate::automata::is_right_linear;
use crate::print::numbered;
use crate::transform::first_shortening;
use rightmost_automata::grammar::Grammar;

pub(super) fn findings(grammar: &Grammar) -> [Finding; 4] {
    let shortening = first_shortening(grammar, &Vec::from_iter(grammar.rules.ids()));
    let embedding = grammar.rules.entries().find(|(_, rule)| !is_right_linear(rule));
    [
        Property::Type0.unless(None),
        Property::ContextSensitive.unless(shortening.map(|rule| {
            format!("{} shortens, which `transform --to no-empty` mends", numbered(grammar, rule))
        })),
        Property::ContextFree.unless(None),
        Property::RightLinear.unless(embedding.map(|(rule, _)| {
            format!("{} has a nonterminal before its end", numbered(grammar, rule))
        })),
    ]
}

/// The classification of a textbook grammar that is not context-free; none if it is.
pub fn classify_unrestricted(
    rules: &[rightmost_syntax::bnf::Production],
) -> Option<super::Classification> {
    use Property::*;
    let spell = |index: usize| format!("({}) {}", index + 1, rules[index].spell());
    let wide = spell(rules.iter().position(|rule| rule.left.len() > 1)?);
    let start = &rules[0].left[0].spelling;
    let is_start_used =
        rules.iter().flat_map(|rule| &rule.right).any(|word| word.spelling == *start);
    let shortening = rules.iter().position(|rule| {
        let is_allowed =
            !is_start_used && matches!(&rule.left[..], [left] if left.spelling == *start);
        rule.right.len() < rule.left.len() && !is_allowed
    });
    let mut findings = vec![
        Type0.unless(None),
        ContextSensitive.unless(shortening.map(|index| format!("{} shortens", spell(index)))),
        ContextFree.unless(Some(format!("{wide} has more than one symbol on its left"))),
    ];
    let subclasses = [RightLinear, Ll1, Lr0, Slr1, Lalr1, Lr1, Lr2, Lr3];
    findings.extend(subclasses.map(|each| each.because(Some(false), "it is not context-free")));
    let open = [Ambiguous, EmptyLanguage, FiniteLanguage];
    findings.extend(
        open.map(|each| each.because(None, "no method decides this beyond context-free grammars")),
    );
    Some(super::Classification { findings, ambiguity: None })
}
