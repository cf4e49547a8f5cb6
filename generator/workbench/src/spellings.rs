//! Reads an input made of the names of terminals.

use crate::print::printable;
use rightmost_automata::grammar::{Grammar, Terminal};
use rightmost_automata::lexer::Token;
use rightmost_automata::support::FastMap;
use rightmost_syntax::bnf::EMPTY;
use std::collections::BTreeSet;

/// Every way to spell each terminal: its name and its alias, as written, as printed, and unquoted.
pub struct Spellings {
    terminals: FastMap<Box<str>, Terminal>,
    /// Of the spellings, in bytes.
    lengths: BTreeSet<usize>,
    /// Whether names may follow each other without a space, as in a textbook.
    may_touch: bool,
    /// Whether a rule names the end of the input, which then may stand in the middle.
    end_is_used: bool,
}

impl Spellings {
    /// For names that need no space between them.
    pub fn touching(grammar: &Grammar) -> Self {
        Self::new(grammar, true)
    }

    pub fn new(grammar: &Grammar, may_touch: bool) -> Self {
        let mut terminals = FastMap::default();
        for (terminal, spelling) in written(grammar) {
            terminals.entry(spelling.into()).or_insert(terminal);
        }
        for (terminal, spelling) in written(grammar) {
            terminals.entry(printable(spelling).into()).or_insert(terminal);
        }
        let quoted = written(grammar).filter_map(|(id, name)| Some((id, unquote(name)?)));
        let literals = grammar.terminals.entries();
        let literals =
            literals.filter_map(|(id, terminal)| Some((id, terminal.literal.as_deref()?)));
        let mut bare = Vec::from_iter(quoted.chain(literals));
        // Single words go first, so that the alias "else if" cannot swallow two tokens.
        bare.sort_by_key(|(_, spelling)| spelling.contains(char::is_whitespace));
        for (terminal, spelling) in bare {
            let first_word = spelling.split(char::is_whitespace).next().unwrap_or_default();
            if !first_word.is_empty() && !terminals.contains_key(first_word) {
                terminals.entry(spelling.into()).or_insert(terminal);
            }
        }
        Self {
            lengths: terminals.keys().map(|spelling| Box::<str>::as_ref(spelling).len()).collect(),
            terminals,
            may_touch,
            end_is_used: grammar.used_terminals().contains(Terminal::END),
        }
    }

    /// The tokens of `input`, by longest match. What spells no terminal is a token without one.
    pub fn split(&self, input: &[u8]) -> Vec<Token> {
        let mut tokens = Vec::new();
        let mut start = 0;
        for chunk in input.utf8_chunks() {
            self.split_text(chunk.valid(), start, &mut tokens);
            start += chunk.valid().len();
            let end = start + chunk.invalid().len();
            tokens.extend((start < end).then_some(Token { terminal: None, start, end }));
            start = end;
        }
        if let [Token { terminal: None, start, end }] = tokens[..]
            && EMPTY.iter().any(|empty| empty.as_bytes() == &input[start..end])
        {
            tokens.clear();
        }
        // The parser gets the end of the input anyway, as often as it asks for it.
        while tokens.pop_if(|token| token.terminal == Some(Terminal::END)).is_some() {}
        for token in &mut tokens {
            token.terminal.take_if(|terminal| *terminal == Terminal::END && !self.end_is_used);
        }
        tokens
    }

    /// The spelling that `word` may be a slip for.
    pub fn nearest(&self, word: &str) -> Option<&str> {
        rightmost_automata::diagnostic::nearest(
            word,
            self.terminals.keys().map(|spelling| &**spelling),
        )
    }

    fn split_text(&self, text: &str, offset: usize, tokens: &mut Vec<Token>) {
        let mut rest = text.trim_start();
        while !rest.is_empty() {
            let (terminal, length) = match self.longest_match(rest) {
                Some((terminal, length)) => (Some(terminal), length),
                None => (None, self.unknown_length(rest)),
            };
            let start = offset + text.len() - rest.len();
            tokens.push(Token { terminal, start, end: start + length });
            rest = rest[length..].trim_start();
        }
    }

    /// The terminal that is spelled just so.
    pub fn exact(&self, spelling: &str) -> Option<Terminal> {
        self.terminals.get(spelling).copied()
    }

    /// The terminal that `text` starts with, and the length of its spelling.
    pub fn longest_match(&self, text: &str) -> Option<(Terminal, usize)> {
        self.lengths.iter().rev().find_map(|&length| {
            let (spelling, rest) = text.split_at_checked(length)?;
            let may_end = self.may_touch || rest.chars().next().is_none_or(char::is_whitespace);
            Some((*may_end.then(|| self.terminals.get(spelling))??, length))
        })
    }

    /// How far the unknown word at the start of `text` goes.
    fn unknown_length(&self, text: &str) -> usize {
        let ends_word = |&(at, character): &(usize, char)| {
            character.is_whitespace() || self.may_touch && self.longest_match(&text[at..]).is_some()
        };
        text.char_indices().find(ends_word).map_or(text.len(), |(at, _)| at)
    }
}

fn written(grammar: &Grammar) -> impl Iterator<Item = (Terminal, &str)> {
    let terminals = grammar.terminals.entries();
    let names = terminals.clone().map(|(id, terminal)| (id, &*terminal.name));
    names.chain(terminals.filter_map(|(id, terminal)| Some((id, terminal.alias.as_deref()?))))
}

fn unquote(spelling: &str) -> Option<&str> {
    ['"', '\''].into_iter().find_map(|quote| spelling.strip_prefix(quote)?.strip_suffix(quote))
}
