//! Text for a sentence of tokens, which the grammar's own lexer reads back as those tokens.
//!
//! Which words and gaps will do depends on modes, layout, context and the parser's state. Rather
//! than reason about all that, the typist types the plainest text, parses it, and changes its
//! choices round the first token that comes out wrong.

mod page;
mod words;

use crate::interpret::{GlrOptions, Input, Interpreter, Token};
use page::Page;
use rightmost_automata::Analysis;
use rightmost_automata::grammar::Terminal;
use rightmost_automata::support::{FastMap, Random};
use words::Words;

/// How many changes in a row may bring no progress.
const PATIENCE: usize = 150;

/// How to write one token. Any numbers will do, and 0 is the plainest.
#[derive(Clone, Copy, Default)]
struct Choice {
    word: usize,
    /// For what comes before the word.
    gap: usize,
}

/// Judges a text that begins with the right tokens, given whether they are all of it and a sentence.
type WillDo<'a> = &'a dyn Fn(&str, bool) -> bool;

pub struct Typist<'a> {
    interpreter: Interpreter<'a>,
    words: Words<'a>,
    starts: usize,
}

impl<'a> Typist<'a> {
    /// None unless the grammar has the built-in lexer.
    pub fn new(analysis: &'a Analysis) -> Option<Self> {
        let words = Words::new(analysis.lexer.as_ref()?);
        let interpreter = match analysis.automaton.has_forks() {
            false => Interpreter::new(analysis),
            true => Interpreter::plain_glr(analysis, GlrOptions::default()),
        };
        Some(Self { interpreter, words, starts: analysis.specification.grammar.starts.len() })
    }

    /// As a sentence of the first start rule that has it.
    pub fn text(&self, sentence: &[Terminal]) -> Option<String> {
        let token = |(at, &each)| Token { terminal: Some(each), start: at, end: at + 1 };
        let tokens = Vec::from_iter(sentence.iter().enumerate().map(token));
        let fits =
            |&start: &usize| self.interpreter.parse(start, Input::Tokens(&tokens), false).finished;
        self.text_from((0..self.starts).find(fits)?, sentence)
    }

    /// None where there is no such text, where it takes Rust to read it, or where none was found.
    pub fn text_from(&self, start: usize, sentence: &[Terminal]) -> Option<String> {
        self.search(start, sentence, &|_, is_sentence| is_sentence)
    }

    /// A text that begins with `tokens`, which are no sentence, and that `will_do`.
    pub fn wrong_text(
        &self,
        start: usize,
        tokens: &[Terminal],
        will_do: &dyn Fn(&str) -> bool,
    ) -> Option<String> {
        self.search(start, tokens, &|text, _| will_do(text))
    }

    fn search(&self, start: usize, sentence: &[Terminal], will_do: WillDo) -> Option<String> {
        let sentence = Vec::from_iter(sentence.iter().copied().filter(|&it| it != Terminal::END));
        if !sentence.iter().all(|&token| self.words.can_write(token)) {
            return None;
        }
        // Names and numbers vary, as in `a - b - c`.
        let mut uses = FastMap::<Terminal, usize>::default();
        let plainest = |&token: &Terminal| {
            let count = uses.entry(token).or_default();
            *count += 1;
            Choice { word: (*count - 1) % words::PLAIN_VARIANTS, gap: 0 }
        };
        let mut choices = Vec::from_iter(sentence.iter().map(plainest));
        let (mut random, mut idle) = (Random::new(0), 0);
        let mut reached = match self.attempt(start, &sentence, &choices, will_do) {
            Ok(text) => return Some(text),
            Err(reached) => reached,
        };
        while idle < PATIENCE && !sentence.is_empty() {
            // The fault may lie in a neighbour, which ran on or was not the context wanted.
            let back = *random.pick(&[1, 1, 1, 2, 2, 0]);
            let at = (reached + 1).saturating_sub(back).min(sentence.len() - 1);
            let mut changed = choices.clone();
            match random.one_in(2) {
                true => changed[at].word = random.below(words::VARIANTS * 4),
                false => changed[at].gap = random.below(12),
            }
            idle += 1;
            match self.attempt(start, &sentence, &changed, will_do) {
                Ok(text) => return Some(text),
                Err(now) if now > reached => (choices, reached, idle) = (changed, now, 0),
                // Once no single change has helped, they add up.
                Err(now) if now == reached && idle > PATIENCE / 3 => choices = changed,
                Err(_) => {}
            }
        }
        None
    }

    /// The text, or else how many tokens come out right.
    fn attempt(
        &self,
        start: usize,
        sentence: &[Terminal],
        choices: &[Choice],
        will_do: WillDo,
    ) -> Result<String, usize> {
        let text = Page::write(&self.words, sentence, choices);
        let outcome = self.interpreter.parse(start, Input::Text(text.as_bytes()), false);
        let pairs = outcome.tokens.iter().zip(sentence);
        let right = pairs.take_while(|&(read, &meant)| read.terminal == Some(meant)).count();
        let is_sound = right == sentence.len()
            && will_do(&text, outcome.finished && right == outcome.tokens.len());
        if is_sound { Ok(text) } else { Err(right) }
    }
}
