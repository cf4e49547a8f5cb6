//! Bounds how deeply a piece of Rust nests, before syn recurses over it.
//!
//! syn recurses on operators as well as on brackets, so this errs on the safe side: each counts
//! until its statement, arm or element ends, and a `<` opens arguments unless it surely cannot.

use super::token::{self, Token};
use proc_macro2::Delimiter;
use rightmost_automata::source::Place;

/// What a level of brackets costs, where an operator costs 1.
const LEVEL: usize = 4;
const NESTING_WORDS: [&str; 9] =
    ["return", "break", "yield", "become", "if", "match", "while", "for", "let"];
/// Types may follow these up to the end of the item's head.
const ITEM_WORDS: [&str; 8] = ["enum", "fn", "impl", "struct", "trait", "type", "union", "where"];
/// With `NESTING_WORDS`, the words that an operand may follow.
const PREFIX_WORDS: [&str; 9] =
    ["as", "async", "box", "const", "else", "in", "move", "mut", "static"];

/// Where `tokens` may nest more than `levels` deep. `are_types` unless they start as a statement.
pub fn too_deep(tokens: &[Token], levels: usize, are_types: bool) -> Option<Place> {
    beyond(tokens, levels.saturating_mul(LEVEL), are_types)
}

fn beyond(tokens: &[Token], budget: usize, are_types: bool) -> Option<Place> {
    let start = Gauge { in_head: are_types, in_type: are_types, ..Gauge::default() };
    let mut gauge = start;
    for (index, token) in tokens.iter().enumerate() {
        let (before, rest) = tokens.split_at(index);
        if token.punct() == Some(';') || starts_statement(before, token) {
            gauge = start;
        }
        gauge.take(before, rest);
        let Some(left) = budget.checked_sub(gauge.depth) else { return Some(token.place) };
        let holds_types = match token.delimiter() {
            Some(Delimiter::Brace) => gauge.in_enum,
            _ => gauge.in_type,
        };
        if let Some(place) = beyond(&token.inner, left.saturating_sub(LEVEL - 1), holds_types) {
            return Some(place);
        }
    }
    None
}

/// How far a statement has nested.
#[derive(Clone, Copy, Default)]
struct Gauge {
    depth: usize,
    /// The `<` that are open.
    angles: usize,
    /// Between the bars of a closure.
    in_bars: bool,
    /// Whether the last token was a binary operator, which the next may continue as in `&&`.
    in_operator: bool,
    in_type: bool,
    /// In the head of an item, where a type may come at any point.
    in_head: bool,
    in_enum: bool,
}

impl Gauge {
    /// Takes the first of `rest`.
    fn take(&mut self, before: &[Token], rest: &[Token]) {
        let continues = std::mem::take(&mut self.in_operator) && doubles(before, &rest[0]);
        let Some(character) = rest[0].punct() else { return self.word_or_group(&rest[0]) };
        let is_binary = !self.in_type && !self.in_bars && ends_operand(before);
        let is_outermost = self.angles == 0 && !self.in_bars;
        match character {
            _ if continues => {}
            '=' if token::starts_with(rest, "=>") => {
                *self = Self { in_head: self.in_head, in_type: self.in_head, ..Self::default() };
            }
            ',' if is_outermost => (self.depth, self.in_type) = (0, self.in_head),
            ':' if token::starts_with(rest, "::") => self.in_operator = true,
            ':' => self.in_type = true,
            ',' | ';' | '\'' | '#' => {}
            '-' if token::starts_with(rest, "->") => {
                (self.depth, self.in_type) = (self.depth + 1, true);
            }
            '<' | '>' | '&' | '|' | '*' | '=' if is_binary => {
                // Comparisons do not chain, so another operator stands between any two.
                let compares = matches!(character, '<' | '>')
                    && !token::starts_with(rest, "<<")
                    && !token::starts_with(rest, ">>");
                (self.depth, self.in_operator) = (self.depth + usize::from(!compares), true);
            }
            '=' if is_outermost => (self.depth, self.in_type) = (self.depth + 1, self.in_head),
            '<' => {
                (self.depth, self.angles) = (self.depth + LEVEL, self.angles + 1);
                self.in_type = true;
            }
            '>' if before.last().is_none_or(|last| last.punct() != Some('-')) => {
                (self.depth, self.angles) = (self.depth + 1, self.angles.saturating_sub(1));
            }
            '|' => (self.depth, self.in_bars) = (self.depth + LEVEL / 2, !self.in_bars),
            // These may start a type, for which syn takes much more stack.
            '&' | '*' => self.depth += LEVEL - 1,
            _ => self.depth += 1,
        }
    }

    fn word_or_group(&mut self, token: &Token) {
        if token.delimiter().is_some() {
            self.depth += 1;
        } else if token.is_word("as") {
            (self.depth, self.in_type) = (self.depth + 1, true);
        } else if is_among(token, &NESTING_WORDS) {
            self.depth += LEVEL - 1;
        } else if is_among(token, &ITEM_WORDS) {
            (self.in_head, self.in_type) = (true, true);
            self.in_enum |= token.is_word("enum");
        }
    }
}

fn is_among(token: &Token, words: &[&str]) -> bool {
    token.ident().is_some_and(|ident| words.contains(&&*ident.to_string()))
}

/// Whether `token` is a word or literal that starts afresh after a block.
fn starts_statement(before: &[Token], token: &Token) -> bool {
    before.last().is_some_and(|last| last.delimiter() == Some(Delimiter::Brace))
        && token.punct().is_none()
        && token.delimiter().is_none()
        && !is_among(token, &["as", "else", "in"])
}

/// Whether `token` is the second half of an operator such as `&&`, `<=` or `::`.
fn doubles(before: &[Token], token: &Token) -> bool {
    before.last().is_some_and(|last| {
        last.is_joint() && (token.punct() == last.punct() || token.punct() == Some('='))
    })
}

/// Whether an operator after `tokens` surely has a left operand.
fn ends_operand(tokens: &[Token]) -> bool {
    let [earlier @ .., last] = tokens else { return false };
    let mark = earlier.last().and_then(Token::punct);
    match (last.punct(), last.delimiter()) {
        (Some(character), _) => character == '?',
        (_, Some(Delimiter::Brace)) => false,
        (_, Some(Delimiter::Bracket)) => !matches!(mark, Some('#' | '!')),
        _ => {
            mark != Some('\'') && !is_among(last, &NESTING_WORDS) && !is_among(last, &PREFIX_WORDS)
        }
    }
}
