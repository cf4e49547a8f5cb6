//! Refuses a grammar on which an engine would loop or guess, and says what mends it.

use super::{Engine, Ll1Table};
use crate::Error;
use crate::print::{head, numbered};
use crate::transform::first_shortening;
use rightmost_automata::diagnostic::Diagnostic;
use rightmost_automata::grammar::{Grammar, Link, Recursion, RuleId, Shape, Terminal, Usefulness};

/// How many rules of a cycle an error shows.
const MOST_LINKS: usize = 8;

pub(super) fn check(grammar: &Grammar, engine: Engine) -> Result<(), Error> {
    let useful = Vec::from_iter(Usefulness::of(grammar).rules.iter());
    let fault = named_end(grammar, &useful).or_else(|| match engine {
        Engine::Cyk => None,
        Engine::Ll1 | Engine::TopDown | Engine::BreadthFirst => left_recursion(grammar),
        Engine::ShiftReduce => empty_rule(grammar, &useful).or_else(|| cycle(grammar)),
    });
    fault.map_or(Ok(()), |fault| Err(Error::unfit(fault)))
}

pub(super) fn conflict_free<'g>(
    grammar: &Grammar,
    table: Ll1Table<'g>,
) -> Result<Ll1Table<'g>, Error> {
    let Some(cell) = table.conflicts().next() else { return Ok(table) };
    let [one, other] = [0, 1].map(|index| &grammar.rules[table.rules(cell.0, cell.1)[index]]);
    let message = format!("the grammar is not LL(1): {}", table.describe_conflict(cell));
    let help = match one.right.first() == other.right.first() {
        true => "`rightmost transform --to left-factored` puts off the choice between them",
        false => {
            "`--engine cyk` takes any grammar; `rightmost show GRAMMAR ll1` marks every conflict"
        }
    };
    let fault =
        Diagnostic::error(one.place, message).label("this rule").also(other.place, "or this");
    Err(Error::unfit(fault.help(help)))
}

fn named_end(grammar: &Grammar, rules: &[RuleId]) -> Option<Diagnostic> {
    let &rule =
        rules.iter().find(|&&rule| grammar.rules[rule].right.contains(&Terminal::END.into()))?;
    let message = format!("rule {} names the end of the input", numbered(grammar, rule));
    Some(
        Diagnostic::error(grammar.rules[rule].place, message)
            .help("`--engine lr` takes such a rule"),
    )
}

fn left_recursion(grammar: &Grammar) -> Option<Diagnostic> {
    let cycle = Recursion::of(grammar, Shape::Left).cycles().next()?;
    let mut fault =
        show_cycle(grammar, &cycle, "is left-recursive, so a top-down parser would loop");
    for link in cycle.iter().filter(|link| link.position > 0).take(MOST_LINKS) {
        let before = grammar.spell(&grammar.rules[link.rule].right[..link.position]);
        fault = fault.note(format!("the recursion is hidden behind the nullable `{before}`"));
    }
    Some(fault.help("`rightmost transform --to no-left-recursion` removes it"))
}

fn cycle(grammar: &Grammar) -> Option<Diagnostic> {
    let cycle = Recursion::of(grammar, Shape::Alone).cycles().next()?;
    let fault = show_cycle(grammar, &cycle, "derives itself, so reducing would never end");
    Some(fault.help("`rightmost transform --to no-cycles` removes the cycle"))
}

/// An empty rule of a start that no rule uses is harmless: it can only be the whole parse.
fn empty_rule(grammar: &Grammar, rules: &[RuleId]) -> Option<Diagnostic> {
    let rule = first_shortening(grammar, rules)?;
    let message = format!("rule {} is empty, so reducing would never end", numbered(grammar, rule));
    let fault = Diagnostic::error(grammar.rules[rule].place, message);
    Some(fault.help("`rightmost transform --to no-empty` removes empty rules"))
}

fn show_cycle(grammar: &Grammar, cycle: &[Link], fault: &str) -> Diagnostic {
    let name = grammar.name(cycle[0].from);
    let place = |link: &Link| grammar.rules[link.rule].place;
    let leads = |link: &Link| format!("leads to `{}`", grammar.name(link.to));
    let first =
        Diagnostic::error(place(&cycle[0]), format!("`{name}` {fault}")).label(leads(&cycle[0]));
    let rules = head(cycle.iter().map(|link| format!("{};", numbered(grammar, link.rule))));
    let others = cycle.iter().take(MOST_LINKS).skip(1);
    let whole = others.fold(first, |whole, link| whole.also(place(link), leads(link)));
    whole.note(format!("the cycle: {}", rules.trim_end_matches(';')))
}
