//! Decides the condition on an alternative of a macro.

use super::Checked;
use regex_syntax::hir::{Class, Hir, HirKind, Look};
use rightmost_automata::diagnostic::Diagnostic;
use rightmost_syntax::lalrpop::syntax::Condition;
use std::collections::BTreeSet;

/// Whether the condition holds for a parameter that stands for the literal `argument`.
pub fn holds(condition: &Condition, argument: &str) -> Checked<bool> {
    let Condition { text, is_negated, is_regex, .. } = condition;
    if !is_regex {
        return Ok((argument == text.text) != *is_negated);
    }
    let wrong = |_| Diagnostic::error(text.place, "this is not a valid regex");
    let regex = regex_syntax::parse(&text.text).map_err(wrong)?;
    let anywhere = (0..=argument.len()).filter(|&at| argument.is_char_boundary(at)).collect();
    Ok(ends(&regex, argument, anywhere).is_empty() == *is_negated)
}

/// Where the matches end that begin at one of `starts`.
fn ends(regex: &Hir, text: &str, starts: BTreeSet<usize>) -> BTreeSet<usize> {
    let advance = |length: &dyn Fn(usize) -> Option<usize>| {
        starts.iter().filter_map(|&at| Some(at + length(at)?)).collect()
    };
    match regex.kind() {
        HirKind::Empty => starts,
        HirKind::Literal(literal) => {
            advance(&|at| text.as_bytes()[at..].starts_with(&literal.0).then_some(literal.0.len()))
        }
        HirKind::Class(class) => advance(&|at| {
            text[at..].chars().next().filter(|&next| is_member(class, next)).map(char::len_utf8)
        }),
        HirKind::Look(look) => advance(&|at| is_at(*look, text, at).then_some(0)),
        HirKind::Capture(capture) => ends(&capture.sub, text, starts),
        HirKind::Concat(parts) => {
            parts.iter().fold(starts, |starts, part| ends(part, text, starts))
        }
        HirKind::Alternation(choices) => {
            choices.iter().flat_map(|choice| ends(choice, text, starts.clone())).collect()
        }
        HirKind::Repetition(repetition) => {
            // More rounds than there are bytes can only add empty matches.
            let rounds = |count: u32| (count as usize).min(text.len() + 1);
            let (least, most) =
                (rounds(repetition.min), rounds(repetition.max.unwrap_or(u32::MAX)));
            let mut newest =
                (0..least).fold(starts, |starts, _| ends(&repetition.sub, text, starts));
            let mut all = newest.clone();
            for _ in least..most {
                newest = &ends(&repetition.sub, text, newest) - &all;
                if newest.is_empty() {
                    break;
                }
                all.extend(&newest);
            }
            all
        }
    }
}

fn is_member(class: &Class, character: char) -> bool {
    match class {
        Class::Unicode(class) => {
            class.iter().any(|it| (it.start()..=it.end()).contains(&character))
        }
        Class::Bytes(class) => {
            class.iter().any(|it| (it.start().into()..=it.end().into()).contains(&character))
        }
    }
}

fn is_at(look: Look, text: &str, at: usize) -> bool {
    let is_letter = |each: char| each.is_alphanumeric() || each == '_';
    let is_edge = text[..at].ends_with(is_letter) != text[at..].starts_with(is_letter);
    match look {
        Look::Start | Look::StartLF | Look::StartCRLF => at == 0,
        Look::End | Look::EndLF | Look::EndCRLF => at == text.len(),
        Look::WordAsciiNegate | Look::WordUnicodeNegate => !is_edge,
        _ => is_edge,
    }
}
