//! Moves an action in the middle of a yacc rule towards the rule's end.

use super::editor::{Editor, insert_after};
use rightmost_automata::diagnostic::Edit;
use rightmost_automata::grammar::{RuleId, Symbol};
use rightmost_automata::source::Place;

impl Editor<'_> {
    /// Moves the action that the empty rule `marker` stands for past `distance` symbols, if only
    /// white space is between those, and gives the last of them.
    pub fn postpone(&self, marker: RuleId, distance: usize) -> Option<(Symbol, [Edit; 2])> {
        let grammar = &self.specification.grammar;
        let (own, action) = (grammar.rules[marker].left.into(), grammar.rules[marker].place);
        let host = grammar.rules.iter().find(|rule| rule.right.contains(&own))?;
        let passed = host.right.split(|&symbol| symbol == own).nth(1)?.get(..distance)?;
        let text = self.sources.files[action.file].text();
        let offset = |rest: &str| (text.len() - rest.len()) as u32;
        let mut rest = text[action.end as usize..].trim_start();
        let removal = Edit { place: Place { end: offset(rest), ..action }, text: String::new() };
        for &symbol in passed {
            let alias =
                symbol.terminal().and_then(|token| grammar.terminals[token].alias.as_deref());
            let mut spellings = alias.into_iter().chain([grammar.name(symbol)]);
            rest = spellings.find_map(|spelling| rest.trim_start().strip_prefix(spelling))?;
            if rest.starts_with(|c: char| c.is_alphanumeric() || "_.-[".contains(c)) {
                return None;
            }
        }
        let moved = format!(" {}", self.sources.text(action));
        Some((
            *passed.last()?,
            [removal, insert_after(Place { end: offset(rest), ..action }, moved)],
        ))
    }
}
