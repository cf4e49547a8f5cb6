//! The names, labels and brackets that a parser's messages are made of.

use super::notes::Notes;
use super::phrases::phrases;
use super::rows::Rows;
use crate::grammar::{Grammar, Terminal, TerminalInfo};
use crate::lr::Automaton;
use crate::support::{Cells, Id, IdVec, Lists, printable};
use crate::wording::{Leads, Nouns};
use rightmost_runtime::__private::v1 as rt;

/// The owner of what [`rt::Vocabulary`] borrows.
pub struct Vocabulary {
    names: String,
    labels: String,
    closers: Cells,
    phrases: String,
    phrase_terminals: Lists,
    phrase_states: Lists,
}

impl Vocabulary {
    pub fn new(grammar: &Grammar, automaton: &Automaton, rows: &Rows) -> Self {
        let (leads, closers) = (Leads::new(grammar), closers(grammar));
        let phrases = phrases(grammar, &leads.sets, automaton, rows);
        let mut notes = Notes::default();
        notes.texts.extend(grammar.terminals.entries().map(|(id, terminal)| label(id, terminal)));
        notes.texts.push("an invalid token".into());
        notes.sets.extend(phrases.iter().map(|each| each.first.clone()));
        notes.lists.extend(phrases.iter().map(|each| each.rows.clone()));
        let notes = notes.extended(&leads, &Nouns { grammar, closers: &closers }, automaton, rows);
        Self {
            names: lines(grammar.terminals.iter().map(|terminal| terminal.name.clone())),
            labels: lines(notes.texts.iter().map(|text| printable(text).into())),
            closers: closers.iter().map(|closer| closer.map_or(0, Id::index)).collect(),
            phrases: lines(phrases.iter().map(|each| printable(each.label).into())),
            phrase_states: Lists::new(&notes.lists),
            phrase_terminals: Lists::new(&notes.sets),
        }
    }

    pub fn view(&self) -> rt::Vocabulary<'_> {
        rt::Vocabulary {
            names: &self.names,
            labels: &self.labels,
            closers: self.closers.view(),
            phrases: &self.phrases,
            phrase_terminals: self.phrase_terminals.view(),
            phrase_states: self.phrase_states.view(),
        }
    }
}

fn lines(entries: impl Iterator<Item = String>) -> String {
    entries.map(|entry| entry.replace('\n', "\\n") + "\n").collect()
}

/// What messages call a terminal.
pub fn label(id: Terminal, terminal: &TerminalInfo) -> String {
    let label = match (&terminal.label, &terminal.literal) {
        (Some(label), _) => label.clone(),
        _ if id == Terminal::END => "end of input".into(),
        (_, Some(literal)) => format!("`{literal}`"),
        _ => {
            terminal.alias.as_ref().map_or(&*terminal.name, |alias| alias.trim_matches('"')).into()
        }
    };
    printable(&label).into()
}

/// For each terminal that opens a bracket, the terminal that closes it in every rule.
fn closers(grammar: &Grammar) -> IdVec<Terminal, Option<Terminal>> {
    let text = |terminal: Terminal| grammar.terminals[terminal].literal.as_deref().unwrap_or("");
    let mut closers = IdVec::filled(None, grammar.terminals.len());
    let mut ruled_out = grammar.terminal_set();
    for rule in &grammar.rules {
        for (position, symbol) in rule.right.iter().enumerate() {
            let Some(opener) = symbol.terminal().filter(|&each| !ruled_out.contains(each)) else {
                continue;
            };
            let mut rest = rule.right[position + 1..].iter().filter_map(|each| each.terminal());
            let closer = match closing_character(text(opener)) {
                Some(closing) => rest.find(|&each| text(each).contains(closing)),
                None if position == 0 => rest.find(|&each| is_closing_word(text(each))),
                None => continue,
            };
            // A rule with `error` may well do without the closer.
            if closer.is_none()
                && grammar.error.is_some_and(|error| rule.right.contains(&error.into()))
            {
                continue;
            }
            if closer.is_none() || closers[opener].is_some_and(|known| Some(known) != closer) {
                ruled_out.insert(opener);
            }
            closers[opener] = closer.filter(|_| !ruled_out.contains(opener));
        }
    }
    closers
}

fn closing_character(opener: &str) -> Option<char> {
    [('(', ')'), ('[', ']'), ('{', '}')].into_iter().find_map(|(open, close)| {
        (opener.contains(open) && !opener.contains(close)).then_some(close)
    })
}

pub(super) fn is_closing_word(word: &str) -> bool {
    ["end", "done", "fi", "esac", "od"].iter().any(|each| word.eq_ignore_ascii_case(each))
}
