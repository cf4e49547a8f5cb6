//! Finds the patterns that tie, and those that never win.

use super::nfa::Nfa;
use super::{Alphabet, Dfa, DfaState, Names};
use crate::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::grammar::{Symbol, Terminal};
use crate::lr::Automaton;
use crate::specification::lexicon::{InputKind, Pattern, PatternId};
use crate::support::{FastSet, IdVec};

/// `dfa` is in breadth-first order and lists every match, so the examples are as short as can be.
pub fn choices(
    names: Names,
    nfa: &Nfa,
    dfa: &Dfa,
    alphabet: &Alphabet,
    automaton: &Automaton,
    diagnostics: &mut Diagnostics,
) {
    let checker = Checker { names, dfa, alphabet, automaton };
    let patterns = &names.lexicon.patterns;
    let mut can_win = IdVec::<PatternId, _>::filled(false, patterns.len());
    let (mut compared, mut tied) = (FastSet::default(), FastSet::default());
    for state in dfa.matches.ids() {
        let contenders = checker.contenders(state);
        for (position, &later) in contenders.iter().enumerate() {
            can_win[later] = true;
            for &earlier in &contenders[..position] {
                // One report for each pattern is enough: ten that all tie are not 45 mistakes.
                if !tied.contains(&later)
                    && compared.insert((earlier, later))
                    && checker.tie(earlier, later)
                {
                    tied.insert(later);
                    diagnostics.push(checker.tie_error(earlier, later, state));
                }
            }
        }
    }
    for pattern in patterns.ids() {
        if !can_win[pattern] && patterns[pattern].inherited == 0 && nfa.entries[pattern].is_some() {
            diagnostics.push(checker.never_wins(pattern));
        }
    }
}

struct Checker<'a> {
    names: Names<'a>,
    dfa: &'a Dfa,
    alphabet: &'a Alphabet,
    automaton: &'a Automaton,
}

impl Checker<'_> {
    fn pattern(&self, id: PatternId) -> &Pattern {
        &self.names.lexicon.patterns[id]
    }

    /// The matches of `state` that are not weaker than one which always competes.
    fn contenders(&self, state: DfaState) -> &[PatternId] {
        let matches = &self.dfa.matches[state];
        let Some(&sure) = matches.iter().find(|&&id| !self.names.lexicon.may_give_way(id)) else {
            return matches;
        };
        let bar = self.pattern(sure).strength();
        &matches[..matches.partition_point(|&id| self.pattern(id).strength() >= bar)]
    }

    /// Whether nothing decides between two patterns that match one text, and it matters.
    fn tie(&self, one: PatternId, other: PatternId) -> bool {
        let conditional = [one, other].iter().all(|&id| self.names.lexicon.is_conditional(id));
        let (one, other) = (self.pattern(one), self.pattern(other));
        let effect = |pattern: &Pattern| (pattern.terminal, pattern.transition, pattern.hook);
        // What two patterns inherit alike has been compared where they were declared.
        if one.inherited > 0 && other.inherited > 0 {
            return false;
        }
        if one.strength() != other.strength()
            || effect(one) == effect(other) && one.repeat == other.repeat
        {
            return false;
        }
        match (one.terminal, other.terminal) {
            (Some(one), Some(other)) if conditional => self.can_both_come(one, other),
            _ => true,
        }
    }

    /// A token is asked for at the start and after a shift, so only such states count.
    fn can_both_come(&self, one: Terminal, other: Terminal) -> bool {
        self.automaton.states.iter().any(|state| {
            !matches!(state.symbol, Some(Symbol::Nonterminal(_)))
                && state.action(one).is_some()
                && state.action(other).is_some()
        })
    }

    fn tie_error(&self, earlier: PatternId, later: PatternId, state: DfaState) -> Diagnostic {
        let (one, other, text) =
            (self.names.of(earlier), self.names.of(later), self.example(state));
        let message = format!("{one} and {other} both match `{text}`");
        let mut error = Diagnostic::error(self.pattern(later).place, message)
            .label(format!("this matches `{text}`"))
            .also(self.pattern(earlier).place, "and so does this");
        if self.names.lexicon.is_conditional(earlier) && self.names.lexicon.is_conditional(later) {
            error = error.note("there is a place in the grammar where either can come next");
        }
        if self.names.lexicon.is_lalrpops {
            return error.help(
                "change one so that they differ, or list one in `match` and the other after `else`",
            );
        }
        error.help(format!(
            "change one so that they differ, or put `#[priority({})]` on the one that should win",
            self.pattern(later).priority.saturating_add(1)
        ))
    }

    fn never_wins(&self, loser: PatternId) -> Diagnostic {
        let Pattern { terminal, place, .. } = *self.pattern(loser);
        let severity = if terminal.is_some() && !self.names.lexicon.is_lalrpops {
            Severity::Error
        } else {
            Severity::Warning
        };
        let name = self.names.of(loser);
        let first = self.dfa.matches.entries().find(|(_, matches)| matches.contains(&loser));
        let Some((state, _)) = first else {
            return Diagnostic::new(severity, place, format!("{name} matches nothing"));
        };
        let sure = self.contenders(state).iter().find(|&&id| !self.names.lexicon.may_give_way(id));
        let winner = *sure.expect("a match loses only to one that always competes");
        let text = self.example(state);
        let help = if self.names.lexicon.is_lalrpops {
            "remove it, or list it in an earlier part of `match`"
        } else if self.pattern(winner).is_literal() && !self.pattern(loser).is_literal() {
            "a literal beats a pattern; list the literal beside it in rules, or make that `#[soft]`"
        } else {
            "remove it, or give it a higher `#[priority(…)]` than what takes its text"
        };
        Diagnostic::new(severity, place, format!("{name} can never win"))
            .label("whatever this matches is taken by something else")
            .also(self.pattern(winner).place, format!("{} takes `{text}`", self.names.of(winner)))
            .help(help)
    }

    /// A text that leads to `state`, with what cannot be seen escaped.
    fn example(&self, state: DfaState) -> String {
        let units = self.dfa.path_to(state).into_iter().map(|class| self.alphabet.examples[class]);
        let spell = |unit: u32| match char::from_u32(unit) {
            Some(plain @ ' '..='~') => plain.to_string(),
            Some(other) if self.names.lexicon.input == InputKind::Text => {
                other.escape_debug().to_string()
            }
            _ => (unit as u8).escape_ascii().to_string(),
        };
        units.map(spell).collect()
    }
}
