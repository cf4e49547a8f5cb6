//! Applies the attributes of rules and alternatives: what `#[cfg]` excludes goes, and each level of
//! `#[precedence]` becomes a rule.

use super::Checked;
use rightmost_automata::diagnostic::{Diagnostic, Diagnostics, Reported, nearest};
use rightmost_automata::source::Place;
use rightmost_automata::specification::Options;
use rightmost_automata::support::Arrange;
use rightmost_syntax::lalrpop::syntax::{
    Alternative, Attribute, File, Form, Rule, Spelling, Symbol, attribute,
};

/// Which uses of a rule within itself stay on the level of their alternative.
#[derive(Clone, Copy, PartialEq)]
enum Staying {
    First,
    Last,
    None,
    All,
}

pub fn prepare(
    file: &mut File,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Result<(), Reported> {
    let mut stays = |attributes: &[Attribute], known: &[&str]| {
        let checked = check_names(attributes, known).and_then(|()| is_enabled(attributes, options));
        checked.unwrap_or_else(|error| {
            diagnostics.push(error);
            true
        })
    };
    file.rules.retain(|rule| stays(&rule.attributes, &["cfg", "inline"]));
    for rule in &mut file.rules {
        rule.alternatives.retain(|each| stays(&each.attributes, &["cfg", "precedence", "assoc"]));
    }
    if let Some(tokens) = file.external.as_mut().and_then(|external| external.tokens.as_mut()) {
        tokens.conversions.retain(|each| stays(&each.attributes, &["cfg"]));
    }
    for rule in std::mem::take(&mut file.rules) {
        match levels(&rule) {
            Ok(Some(levels)) => file.rules.extend(levels),
            Ok(None) => file.rules.push(rule),
            Err(error) => diagnostics.push(error),
        }
    }
    diagnostics.check()
}

fn check_names(attributes: &[Attribute], known: &[&str]) -> Checked<()> {
    let mut names = attributes.iter().map(|each| &each.name);
    let Some(name) = names.find(|name| !known.contains(&&*name.text)) else { return Ok(()) };
    let error =
        Diagnostic::error(name.place, format!("LALRPOP has no attribute `{}` here", name.text));
    Err(error.help(match nearest(&name.text, known.iter().copied()) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => format!("it has `{}`", known.join("`, `")),
    }))
}

/// Whether each `#[cfg]` among `attributes` holds.
fn is_enabled(attributes: &[Attribute], options: &Options) -> Checked<bool> {
    let mut conditions = attributes.iter().filter(|each| each.name.text == "cfg");
    conditions.try_fold(true, |all, each| Ok(holds(each, options)? && all))
}

fn holds(predicate: &Attribute, options: &Options) -> Checked<bool> {
    let parts = predicate.arguments.iter().map(|each| holds(each, options));
    let parts = parts.collect::<Checked<Vec<bool>>>()?;
    match (&*predicate.name.text, &predicate.value, &parts[..]) {
        ("feature", Some(wanted), []) => Ok(options.has_feature(wanted)),
        ("cfg", None, &[only]) => Ok(only),
        ("not", None, &[only]) => Ok(!only),
        ("all", None, _) => Ok(!parts.contains(&false)),
        ("any", None, _) => Ok(parts.contains(&true)),
        _ => Err(Diagnostic::error(predicate.place, "this is not a condition on features")
            .help("write `feature = \"name\"`, or `not`, `all` or `any` of such")),
    }
}

/// The rules that a rule with `#[precedence]` stands for, the loosest first. That keeps its name.
pub fn levels(rule: &Rule) -> Checked<Option<Vec<Rule>>> {
    let mut attributes = rule.alternatives.iter().flat_map(|each| &each.attributes);
    if attributes.all(|each| each.name.text == "cfg") {
        return Ok(None);
    }
    let ranked = rank(rule)?;
    let mut numbers = Vec::from_iter(ranked.iter().map(|(level, ..)| *level));
    numbers.arrange();
    numbers.dedup();
    let name = |index: usize| match numbers.get(index + 1) {
        Some(_) => format!("{}{}", rule.name.text, numbers[index]),
        None => rule.name.text.clone(),
    };
    let mut rules = Vec::new();
    for (index, &number) in numbers.iter().enumerate().rev() {
        let (own, tighter) = (name(index), index.checked_sub(1).map(name));
        let mut alternatives = Vec::new();
        for &(_, staying, alternative) in ranked.iter().filter(|(level, ..)| *level == number) {
            if tighter.is_none() && staying != Staying::All {
                return Err(Diagnostic::error(
                    alternative.place,
                    "the tightest level has no associativity",
                )
                .help("put what has no operator on a level below this one"));
            }
            let mut alternative = alternative.clone();
            let mut uses = Vec::new();
            alternative
                .symbols
                .iter_mut()
                .for_each(|each| find_uses(each, &rule.name.text, &mut uses));
            let last = uses.len().saturating_sub(1);
            for (position, used) in uses.into_iter().enumerate() {
                let stays = [(Staying::First, 0), (Staying::Last, last), (Staying::All, position)];
                let stays = stays.contains(&(staying, position));
                used.clone_from(tighter.as_ref().filter(|_| !stays).unwrap_or(&own));
            }
            alternatives.push(alternative);
        }
        alternatives.extend(tighter.map(|tighter| only(tighter, rule.name.place)));
        let mut level = Rule { alternatives, ..Rule { alternatives: Vec::new(), ..rule.clone() } };
        level.visibility = rule.visibility.filter(|_| own == rule.name.text);
        level.name.text = own;
        rules.push(level);
    }
    Ok(Some(rules))
}

/// An alternative without a level has that of the one before it, and then its associativity too.
fn rank(rule: &Rule) -> Checked<Vec<(u32, Staying, &Alternative)>> {
    let (mut ranked, mut current) = (Vec::new(), None);
    for alternative in &rule.alternatives {
        if let Some(precedence) = attribute(&alternative.attributes, "precedence") {
            let level = precedence.argument("level").and_then(|level| level.parse().ok());
            let wrong =
                || Diagnostic::error(precedence.place, "expected `precedence(level=\"N\")`");
            current = Some((level.ok_or_else(wrong)?, Staying::All));
        }
        let Some((level, staying)) = &mut current else {
            return Err(Diagnostic::error(
                alternative.place,
                "this alternative needs a `#[precedence]`",
            )
            .note("the first must have a level if any other has"));
        };
        if let Some(assoc) = attribute(&alternative.attributes, "assoc") {
            *staying = match assoc.argument("side") {
                Some("left") => Staying::First,
                Some("right") => Staying::Last,
                Some("none") => Staying::None,
                Some("all") => Staying::All,
                _ => {
                    return Err(Diagnostic::error(
                        assoc.place,
                        "`side` is `left`, `right`, `none` or `all`",
                    ));
                }
            };
        }
        ranked.push((*level, *staying, alternative));
    }
    Ok(ranked)
}

fn find_uses<'a>(symbol: &'a mut Symbol, rule: &str, uses: &mut Vec<&'a mut String>) {
    if !matches!(symbol.form, Form::Atom(_)) {
        symbol.parts_mut().iter_mut().for_each(|part| find_uses(part, rule, uses));
    } else if let Form::Atom(Spelling::Name(name)) = &mut symbol.form
        && name == rule
    {
        uses.push(name);
    }
}

fn only(name: String, place: Place) -> Alternative {
    let symbols = vec![Symbol { form: Form::Atom(Spelling::Name(name)), place }];
    Alternative {
        attributes: Vec::new(),
        symbols,
        condition: None,
        action: None,
        place,
        extent: place,
    }
}
