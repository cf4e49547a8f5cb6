//! Lowers the precedence lines, and finds the level that `#[prec]` names.

use super::scope::{Meaning, Scope};
use super::tokens::{Key, Tokens};
use super::{Output, repeated, suggest};
use rightmost_automata::diagnostic::Diagnostic;
use rightmost_automata::grammar::{Precedence, PrecedenceId};
use rightmost_automata::support::FastMap;
use rightmost_syntax::native::syntax::Atom;

pub struct Levels<'a> {
    tokens: &'a Tokens<'a>,
    /// Those entries that are not tokens. Text that no rule uses is one, and is not lexed.
    others: FastMap<Key<'a>, PrecedenceId>,
}

impl<'a> Levels<'a> {
    pub fn declare(scope: &Scope<'a>, tokens: &'a Tokens<'a>, output: &mut Output) -> Self {
        let mut levels = Self { tokens, others: FastMap::default() };
        for (level, line) in (0..).zip(&scope.document.precedence_lines) {
            for entry in &line.entries {
                let (name, place) = (entry.spelling(), entry.place());
                if let Some(first) = levels.find(entry, output) {
                    let first = output.grammar.precedences[first].place;
                    output.diagnostics.push(repeated(name, "given a precedence", place, first));
                    continue;
                }
                if let Some(Meaning::Rule(_)) = scope.global(name) {
                    output.diagnostics.push(
                        Diagnostic::error(
                            place,
                            format!("`{name}` is a rule, which has no precedence"),
                        )
                        .help("list its tokens here, and make the rule `#[inline]`"),
                    );
                }
                let id = output.grammar.precedences.push(Precedence::new(
                    name,
                    level,
                    line.associativity,
                    place,
                ));
                match tokens.find(Key::of(entry)) {
                    Some(terminal) => output.grammar.terminals[terminal].precedence = Some(id),
                    None => drop(levels.others.insert(Key::of(entry), id)),
                }
            }
        }
        levels.check_uses(scope, output);
        levels
    }

    pub fn find(&self, entry: &'a Atom, output: &Output) -> Option<PrecedenceId> {
        match self.tokens.find(Key::of(entry)) {
            Some(terminal) => output.grammar.terminals[terminal].precedence,
            None => self.others.get(&Key::of(entry)).copied(),
        }
    }

    fn check_uses(&self, scope: &Scope<'a>, output: &mut Output) {
        let alternatives = scope.document.rules.iter().flat_map(|rule| &rule.alternatives);
        for entry in
            alternatives.flat_map(|alternative| &alternative.attributes.precedence).flatten()
        {
            let name = entry.spelling();
            if self.find(entry, output).is_none() && !scope.document.may_be_declared(name) {
                let error =
                    Diagnostic::error(entry.place(), format!("`{name}` is on no precedence line"));
                let names = output.grammar.precedences.iter().map(|each| &*each.name);
                let help =
                    format!("add a line such as `precedence {name};`: later lines bind tighter");
                output.diagnostics.push(suggest(
                    error,
                    name,
                    names.filter(|it| !it.ends_with('"')),
                    Some(help),
                ));
            }
        }
    }
}
