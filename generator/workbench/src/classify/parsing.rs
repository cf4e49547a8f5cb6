//! The classes that parsers define, from LL(1) to LR(3), and ambiguity.

use super::ambiguity::{self, Verdict};
use super::{Classification, Finding, Property};
use crate::lrk::Construction;
use crate::print::{numbered, sentence};
use crate::{Budget, Ll1Table, lrk};
use rightmost_automata::grammar::{
    Grammar, Recursion, RulePrecedence, Shape, Terminal, Usefulness,
};
use rightmost_automata::lr::{self, Action, Automaton, StateId};
use rightmost_automata::specification::{Algorithm, Notation, Options, Settings};
use rightmost_automata::support::Id;

/// Each class lies within the next. IELR(1) has a conflict exactly if canonical LR(1) has one.
const ONE_TOKEN: [(Property, Algorithm); 4] = [
    (Property::Lr0, Algorithm::Lr0),
    (Property::Slr1, Algorithm::Slr),
    (Property::Lalr1, Algorithm::Lalr),
    (Property::Lr1, Algorithm::Ielr),
];
const MORE_TOKENS: [(Property, Property, usize); 2] =
    [(Property::Slr2, Property::Lr2, 2), (Property::Slr3, Property::Lr3, 3)];

pub(super) fn classify(grammar: &Grammar, budget: Budget) -> Classification {
    let grammar = &bare(grammar);
    let mut ladder = Ladder { findings: Vec::new(), strongest: None };
    for (property, algorithm) in ONE_TOKEN {
        ladder.climb(property, |strongest| by_one_token(grammar, property, algorithm, strongest));
    }
    let verdict = match ladder.first_that_holds() {
        Some(_) => Verdict::Unknown,
        None => ambiguity::search(grammar, ladder.strongest.as_ref(), budget),
    };
    let test = |property: Property, construction, k| match verdict {
        Verdict::Ambiguous(_) => property.because(Some(false), "it is ambiguous"),
        _ => by_more_tokens(grammar, property, construction, k, budget),
    };
    // The SLR classes are a ladder of their own, each rung of which lies within LR(k).
    let mut simple = Ladder { findings: Vec::new(), strongest: None };
    simple
        .findings
        .extend(ladder.findings.iter().find(|it| it.property == Property::Slr1).cloned());
    for (slr, lr, k) in MORE_TOKENS {
        simple.climb(slr, |_| test(slr, Construction::Simple, k));
        ladder.climb(lr, |_| match simple.first_that_holds() {
            Some(_) => lr.unless(None),
            None => test(lr, Construction::Canonical, k),
        });
    }
    let (holds, reason, ambiguity) = match (verdict, ladder.first_that_holds()) {
        (Verdict::Ambiguous(trees), _) => {
            let reason = format!("`{}` has two trees", sentence(grammar, &trees[0].sentence()));
            (Some(true), reason, Some(trees))
        }
        (_, Some(class)) => (Some(false), format!("it is {}", class.name()), None),
        (Verdict::Unambiguous, _) => (Some(false), "every derivation was tried".into(), None),
        (Verdict::Unknown, _) => {
            (None, "no sentence with two trees was found within the budget".into(), None)
        }
    };
    let mut findings = ladder.findings;
    findings.extend(simple.findings.drain(1..));
    findings.extend([ll1(grammar), Property::Ambiguous.because(holds, reason)]);
    Classification { findings, ambiguity }
}

/// The LR classes so far, and the automaton of the last that was built.
struct Ladder {
    findings: Vec<Finding>,
    strongest: Option<Automaton>,
}

impl Ladder {
    fn climb(&mut self, property: Property, test: impl FnOnce(&mut Option<Automaton>) -> Finding) {
        let inherited = self.first_that_holds().map(|_| property.unless(None));
        self.findings.push(inherited.unwrap_or_else(|| test(&mut self.strongest)));
    }

    fn first_that_holds(&self) -> Option<Property> {
        self.findings.iter().find(|each| each.holds == Some(true)).map(|each| each.property)
    }
}

/// The grammar with nothing that settles a conflict, and only the starts that have a sentence.
fn bare(grammar: &Grammar) -> Grammar {
    let mut bare = grammar.clone();
    bare.terminals.iter_mut().for_each(|terminal| terminal.precedence = None);
    for rule in bare.rules.iter_mut() {
        (rule.precedence, rule.prefer, rule.rank) = (RulePrecedence::Absent, None, None);
    }
    let productive = Usefulness::of(grammar).productive;
    bare.starts.retain(|&start| productive.contains(start));
    bare
}

fn ll1(grammar: &Grammar) -> Finding {
    let recursion = Recursion::of(grammar, Shape::Left).links().next();
    let recursion =
        recursion.map(|link| format!("{} is left-recursive", numbered(grammar, link.rule)));
    Property::Ll1.unless(recursion.or_else(|| {
        let table = Ll1Table::of(grammar);
        table.conflicts().next().map(|cell| table.describe_conflict(cell))
    }))
}

fn by_one_token(
    grammar: &Grammar,
    property: Property,
    algorithm: Algorithm,
    kept: &mut Option<Automaton>,
) -> Finding {
    if grammar.starts.is_empty() {
        return property.because(Some(true), "without a sentence there is nothing to decide");
    }
    let settings = Settings { algorithm, ..Settings::new(Notation::Bnf, &Options::default()) };
    match lr::build(grammar, &settings) {
        Ok(automaton) => {
            property.unless(kept.insert(automaton).conflicts.first().map(|conflict| {
                let place = format!("--algorithm {}", algorithm.name());
                describe(grammar, &place, conflict.state, &[conflict.token], &conflict.actions)
            }))
        }
        Err(error) => property.because(None, error.message),
    }
}

fn by_more_tokens(
    grammar: &Grammar,
    property: Property,
    construction: Construction,
    k: usize,
    budget: Budget,
) -> Finding {
    match lrk::first_conflict(grammar, construction, k, budget) {
        Ok(conflict) => property.unless(conflict.map(|conflict| {
            let slr = if construction == Construction::Simple { "--algorithm slr " } else { "" };
            let place = format!("{slr}--lookahead {k}");
            describe(grammar, &place, conflict.state, &conflict.lookahead, &conflict.actions)
        })),
        Err(_) => property.because(None, "the budget ran out before the table was finished"),
    }
}

/// `flag` is what makes `show` number the states in the same way.
fn describe(
    grammar: &Grammar,
    flag: &str,
    state: StateId,
    ahead: &[Terminal],
    actions: &[Action],
) -> String {
    let actions = Vec::from_iter(actions.iter().take(2).map(|action| match *action {
        Action::Accept => "accept".into(),
        Action::Shift(_) => "shift".into(),
        Action::Reduce(rule) => format!("reduce {}", numbered(grammar, rule)),
    }));
    format!(
        "on `{}`, {} (state {} with {flag})",
        grammar.spell(ahead),
        actions.join(" or "),
        state.index()
    )
}
