//! Sets a sentence's words out in lines, as the grammar's modes and layout would have them.

use super::Choice;
use super::words::{Word, Words, body};
use rightmost_automata::grammar::Terminal;
use rightmost_automata::specification::lexicon::{BlockKind, Layout, ModeId, Repeat, Transition};
use std::collections::VecDeque;

const INDENT: usize = 4;

pub struct Page<'a> {
    words: &'a Words<'a>,
    layout: &'a Layout,
    text: String,
    mode: ModeId,
    outer_modes: Vec<ModeId>,
    /// The column of each open block.
    blocks: Vec<usize>,
    /// The here-documents whose bodies are still to come.
    documents: VecDeque<&'a Word<'a>>,
    /// Whether the text ends in a line break that the layout sees.
    at_new_line: bool,
    previous: Option<Terminal>,
}

impl<'a> Page<'a> {
    /// Stops at a token for which there is no word.
    pub fn write(words: &'a Words<'a>, sentence: &[Terminal], choices: &[Choice]) -> String {
        let mut page = Self {
            words,
            layout: &words.lexicon.layout,
            text: String::new(),
            mode: ModeId::MAIN,
            outer_modes: Vec::new(),
            blocks: Vec::new(),
            documents: VecDeque::new(),
            at_new_line: true,
            previous: None,
        };
        for (&token, &choice) in sentence.iter().zip(choices) {
            if !page.imply(token, choice) && page.spell(token, choice).is_none() {
                break;
            }
            page.previous = Some(token);
        }
        if !page.documents.is_empty() {
            page.break_line();
        }
        page.text
    }

    /// Brings about a token that comes of the layout, if this is one.
    fn imply(&mut self, token: Terminal, choice: Choice) -> bool {
        let blocks = self.layout.blocks.as_ref();
        let separator = self.layout.separator.as_ref().filter(|it| it.terminal == token);
        let is_offside = blocks.is_some_and(|blocks| blocks.kind == BlockKind::Offside);
        let has_word = !self.words.of(self.mode, Some(token)).is_empty();
        if blocks.is_some_and(|blocks| blocks.open == token) {
            let is_inline = is_offside && !self.at_new_line;
            let column = match is_inline {
                true => self.text.chars().rev().take_while(|&it| it != '\n').count() + 1,
                false => self
                    .blocks
                    .last()
                    .map_or(if is_offside { 0 } else { INDENT }, |outer| outer + INDENT),
            };
            self.blocks.push(column);
        } else if blocks.is_some_and(|blocks| blocks.close == token) {
            let column = self.blocks.pop().unwrap_or(0);
            // Such a block also ends where the next token does not fit in.
            if is_offside && choice.gap % 2 == 1 {
                self.break_line();
                self.text += &" ".repeat(column.saturating_sub(2));
                self.at_new_line = false;
            }
        } else if self.documents.iter().any(|document| body(document.pattern) == Some(token)) {
            self.break_line();
            self.write_body();
        } else if let Some(separator) = separator {
            let ends_line = self.previous.is_some_and(|it| separator.after.contains(&it));
            match (ends_line && choice.gap == 0, has_word) {
                (false, true) => return false,
                (false, false) if choice.gap % 2 == 1 => {}
                _ => self.break_line(),
            }
        } else {
            return false;
        }
        true
    }

    fn spell(&mut self, token: Terminal, choice: Choice) -> Option<()> {
        if self.words.of(self.mode, Some(token)).is_empty() {
            self.enter_mode_of(token)?;
        }
        let words = self.words.of(self.mode, Some(token));
        let word = &words[choice.word % words.len()];
        let is_break = word.text.trim_matches(['\r', '\n']).is_empty();
        if self.at_new_line && !is_break {
            self.text += &" ".repeat(self.blocks.last().copied().unwrap_or(0));
        }
        if !(self.at_new_line || is_break) || choice.gap > 0 {
            self.gap(choice.gap);
        }
        self.put(word);
        if let Some(Repeat::HereDocument { .. }) = word.pattern.repeat {
            self.documents.push_back(word);
        }
        if is_break && self.outer_modes.is_empty() {
            self.at_new_line = true;
            self.break_line();
        }
        Some(())
    }

    /// Writes the skips that lead to a mode which has `token`.
    fn enter_mode_of(&mut self, token: Terminal) -> Option<()> {
        let leads_there = |skip: &&Word| {
            let mode = match skip.pattern.transition {
                Some(Transition::Push(mode) | Transition::Switch(mode)) => Some(mode),
                Some(Transition::Pop) => self.outer_modes.last().copied(),
                None => None,
            };
            mode.is_some_and(|mode| !self.words.of(mode, Some(token)).is_empty())
        };
        self.put(self.words.of(self.mode, None).iter().find(leads_there)?);
        Some(())
    }

    /// A blank if the mode skips one. The other choices are nothing, and each of its skips.
    fn gap(&mut self, choice: usize) {
        let skips =
            self.words.of(self.mode, None).iter().filter(|it| it.pattern.transition.is_none());
        let mut gaps = Vec::from_iter(skips.map(|skip| &*skip.text));
        let blank =
            gaps.iter().copied().filter(|gap| gap.trim().is_empty()).max_by_key(|&gap| gap == " ");
        gaps.dedup();
        gaps.splice(..0, [blank.unwrap_or(""), ""]);
        self.text += gaps[choice % gaps.len()];
    }

    fn put(&mut self, word: &Word) {
        self.text += &word.text;
        self.at_new_line = false;
        match word.pattern.transition {
            Some(Transition::Push(mode)) => {
                self.outer_modes.push(std::mem::replace(&mut self.mode, mode))
            }
            Some(Transition::Switch(mode)) => self.mode = mode,
            Some(Transition::Pop) => self.mode = self.outer_modes.pop().unwrap_or(self.mode),
            None => {}
        }
    }

    /// Ends the line unless it has ended, and writes the bodies that are no tokens.
    fn break_line(&mut self) {
        if !std::mem::replace(&mut self.at_new_line, true) {
            self.text.push('\n');
        }
        if self.documents.front().is_some_and(|document| body(document.pattern).is_none()) {
            self.write_body();
        }
    }

    fn write_body(&mut self) {
        while let Some(document) = self.documents.pop_front() {
            self.text.extend(["some text\n", &document.captured, "\n"]);
            if self.documents.front().is_none_or(|next| body(next.pattern).is_some()) {
                break;
            }
        }
    }
}
