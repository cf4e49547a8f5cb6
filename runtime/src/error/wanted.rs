//! The expected tokens in words: what would finish the construct first, and the rest folded.

use super::Expected;
use super::wording::{LONGEST_LIST, alternatives};
use crate::notes::{List, Note, Notes};
use crate::source::Terminal;
use crate::tables::State;
use crate::vocabulary::lines;
use alloc::string::String;
use alloc::{format, vec, vec::Vec};

/// A list of so many is said as it is, and one of one more if it has no operator.
const SHORT_LIST: usize = 3;
/// So many are named after what would finish the construct.
const LONGEST_REST: usize = 5;

pub(super) struct Wanted<'a> {
    pub expected: &'a Expected<'a>,
    pub notes: Notes<'a>,
    /// Each expected terminal with each note that is about it; the labels of all states first.
    pub noted: Vec<(Terminal, Note)>,
    /// That of the construct which is waiting.
    pub lead: Option<(Terminal, Note)>,
}

/// What the expected terminals are called.
struct Words<'a> {
    /// Empty for those that have no word yet.
    by_terminal: Vec<&'a str>,
    distinct: Vec<&'a str>,
}

// Every parser carries this code, so it is written to be small: plain loops, and little inlining.
impl<'a> Wanted<'a> {
    pub fn new(expected: &'a Expected<'a>) -> Self {
        let notes = Notes::new(&expected.tables.vocabulary);
        let mut wanted = Self { expected, notes, noted: Vec::new(), lead: None };
        wanted.read(None);
        for (index, shifter) in expected.shifters.iter().enumerate() {
            if shifter.is_some() && !expected.shifters[..index].iter().any(|each| each == shifter) {
                wanted.read(*shifter);
            }
        }
        wanted
    }

    /// Takes in the notes of one state, or else the labels that hold in all.
    #[inline(never)]
    fn read(&mut self, state: Option<State>) {
        for note in self.notes.list(state.map_or(List::Labels, List::Of)) {
            for terminal in self.notes.terminals(note) {
                let shifter = self.expected.shifters[terminal.0 as usize];
                if shifter.is_some() && (state.is_none() || state == shifter) {
                    self.noted.push((terminal, note));
                    // The numbers of states depend on how tables are tuned, so terminals break ties.
                    let wins =
                        |(first, best): (_, Note)| (note.role, first) > (best.role, terminal);
                    if note.role >= Note::LEAD && self.lead.is_none_or(wins) {
                        self.lead = Some((terminal, note));
                    }
                }
            }
        }
    }

    /// As in "`:` after the condition of `if`, or an operator".
    pub fn words(&self) -> String {
        let mut words = self.call(Note::LABEL);
        let (mut ordered, mut context) = (Vec::new(), "");
        // However short a label for them, operators hide what is really missing.
        let mut length = 1;
        for (_, note) in &self.noted {
            length += usize::from(note.role == Note::GROUP && note.detail == Note::OPERATORS);
        }
        if length.max(words.distinct.len()) > SHORT_LIST + usize::from(length == 1) {
            words = self.call(Note::GROUP);
            for &(terminal, note) in &self.noted {
                if self.lead.is_some_and(|(_, lead)| lead == note) {
                    add(&mut ordered, words.by_terminal[terminal.0 as usize]);
                    context = self.notes.text(note.text);
                }
            }
        }
        let leading = ordered.len();
        if leading == 0 || context.is_empty() && words.distinct.len() <= SHORT_LIST {
            return alternatives(&words.distinct, LONGEST_LIST);
        }
        words.distinct.iter().for_each(|word| add(&mut ordered, word));
        let (leading, rest) = ordered.split_at(leading);
        let joint = if rest.is_empty() { "" } else { ", or " };
        let (leading, rest) =
            (alternatives(leading, LONGEST_LIST), alternatives(rest, LONGEST_REST));
        format!("{leading}{context}{joint}{rest}")
    }

    /// By the labels of rules, then by the notes with a role up to `last`, then one by one.
    #[inline(never)]
    fn call(&self, last: u32) -> Words<'a> {
        let (expected, vocabulary) = (self.expected, &self.expected.tables.vocabulary);
        let by_terminal = vec![""; expected.shifters.len()];
        let mut words = Words { by_terminal, distinct: Vec::new() };
        for (phrase, label) in lines(vocabulary.phrases).enumerate() {
            if expected.has_phrase(phrase) {
                for terminal in vocabulary.phrase_terminals.get_seldom(phrase) {
                    words.say(Terminal(terminal), label);
                }
            }
        }
        for &(one, note) in self.noted.iter().filter(|(_, note)| note.role <= last) {
            let text = self.notes.text(note.text);
            let joins = |&(other, its): &(Terminal, Note)| {
                let word = words.by_terminal[other.0 as usize];
                its.role <= last
                    && its.text == note.text
                    && other != one
                    && (word.is_empty() || word == text)
            };
            if self.noted.iter().any(joins) {
                words.say(one, text);
            }
        }
        for terminal in expected.terminals() {
            words.say(terminal, self.notes.text(terminal.0));
        }
        words
    }
}

impl<'a> Words<'a> {
    #[inline(never)]
    fn say(&mut self, terminal: Terminal, word: &'a str) {
        if let unsaid @ &mut "" = &mut self.by_terminal[terminal.0 as usize] {
            *unsaid = word;
            add(&mut self.distinct, word);
        }
    }
}

#[inline(never)]
fn add<'a>(words: &mut Vec<&'a str>, word: &'a str) {
    if !words.contains(&word) {
        words.push(word);
    }
}
