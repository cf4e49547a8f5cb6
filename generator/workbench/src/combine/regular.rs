//! The right-linear grammar of a regular expression.

use super::dfa::Nfa;
use super::pattern::Expression;
use crate::draft::{Draft, without_rules};
use crate::transform::reduced;
use crate::{Budget, Error};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};
use rightmost_automata::grammar::{Grammar, Symbol};
use rightmost_automata::support::{FastMap, FastSet};
use std::collections::VecDeque;

/// A class with more characters than this is not spelled out.
const LARGEST_CLASS: usize = 512;

/// A right-linear grammar for the regular expression `text`, which is written as for
/// [`Pattern`](super::Pattern).
///
/// The terminals are its characters and its quoted words, and those of `more`. `.` and `[^ ]`
/// choose among them. A nonterminal is a state of a nondeterministic automaton, so there are no
/// more of them than letters in the expression, once counted repetitions are written out.
///
/// # Errors
///
/// The expression is malformed, or too large for the budget.
pub fn regular(text: &str, more: &[&str], budget: Budget) -> Result<Grammar, Error> {
    let first_look = Expression::read(&without_rules([]), text)?;
    let mut words = Vec::from_iter(
        first_look.unknown.iter().map(|word| unquoted(&text[word.clone()]).to_owned()),
    );
    add_letters(&first_look.tree, &mut words);
    let mut seen = FastSet::default();
    let words = words.iter().map(String::as_str).chain(more.iter().copied());
    let symbols = without_rules(words.filter(|&word| !word.is_empty() && seen.insert(word)));

    let Expression { tree, letters, .. } = Expression::read(&symbols, text)?;
    let mut meter = budget.meter("the regular expression's automaton");
    let (mut nfa, first) = Nfa::of(&tree, &mut meter)?;
    let mut draft = Draft::of(&symbols);
    let mut names = ('A'..='Z').filter(|&name| name != 'S').cycle();
    let mut ids = FastMap::from_iter([(first.clone(), draft.start)]);
    let mut pending = VecDeque::from([(first, draft.start)]);
    while let Some((subset, left)) = pending.pop_front() {
        for (terminal, &letter) in letters.entries().skip(1) {
            for target in nfa.targets(&subset, letter)? {
                let next = nfa.closure(vec![target])?;
                nfa.meter.spend_on(&next)?;
                let next = (next != [Nfa::accept()]).then(|| {
                    *ids.entry(next).or_insert_with_key(|next| {
                        let id = draft.add(&String::from_iter(names.next()), Vec::new());
                        pending.push_back((next.clone(), id));
                        id
                    })
                });
                let right = [terminal.into()].into_iter().chain(next.map(Symbol::from));
                draft.alternatives[left].push(right.collect());
            }
        }
        draft.alternatives[left].extend(subset.contains(&Nfa::accept()).then(Vec::new));
    }
    Ok(reduced(&draft.finish()))
}

/// The text of `'if'` or `\+`.
fn unquoted(word: &str) -> &str {
    let inside =
        ['\'', '"'].iter().find_map(|&quote| word.strip_prefix(quote)?.strip_suffix(quote));
    inside.or(word.strip_prefix('\\')).unwrap_or(word)
}

/// Adds the characters that classes and escapes name. regex-syntax bounds the depth.
fn add_letters(tree: &Hir, words: &mut Vec<String>) {
    let letters = match tree.kind() {
        HirKind::Literal(literal) => String::from_utf8_lossy(&literal.0).chars().collect(),
        HirKind::Class(Class::Unicode(class)) => named_by(class),
        other => return other.subs().iter().for_each(|part| add_letters(part, words)),
    };
    words.extend(letters.into_iter().filter(|&letter| letter != char::MAX).map(String::from));
}

/// A class names its members, `[^a]` those that it lacks, and `\d` or `\w` those in ASCII.
fn named_by(class: &ClassUnicode) -> Vec<char> {
    let (mut outside, mut ascii) = (class.clone(), class.clone());
    outside.negate();
    ascii.intersect(&ClassUnicode::new([ClassUnicodeRange::new('\0', '\x7F')]));
    let members = [class, &outside, &ascii].into_iter().map(|class| {
        let letters = class.iter().flat_map(|range| range.start()..=range.end());
        Vec::from_iter(letters.take(LARGEST_CLASS + 1))
    });
    members.into_iter().find(|letters| letters.len() <= LARGEST_CLASS).unwrap_or_default()
}
