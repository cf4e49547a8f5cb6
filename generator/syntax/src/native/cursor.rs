//! A position among tokens, and the smallest things that can be read there.

use super::scan::single_quotes;
use super::syntax::{Atom, Name, Rust, Text};
use super::token::{self, Token};
use super::tree::{Node, NodeKind, Role};
use proc_macro2::{Delimiter, TokenTree};
use rightmost_automata::diagnostic::Diagnostic;
use rightmost_automata::limits::Limits;
use rightmost_automata::source::Place;
use std::cell::RefCell;
use syn::ext::IdentExt;

pub type Parsed<T> = Result<T, Diagnostic>;

#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    pub rest: &'a [Token],
    /// The text of the whole file.
    pub text: &'a str,
    pub limits: &'a Limits,
    /// The token that was taken last.
    pub previous: Place,
    /// The bracket that ends the tokens, if any.
    closer: Option<Place>,
    /// What has been read in this file, in no order.
    nodes: &'a RefCell<Vec<Node>>,
}

impl<'a> Cursor<'a> {
    /// At the first of `tokens`, which follow `start`.
    pub fn new(
        tokens: &'a [Token],
        text: &'a str,
        start: Place,
        limits: &'a Limits,
        nodes: &'a RefCell<Vec<Node>>,
    ) -> Self {
        Self { rest: tokens, text, limits, previous: start, closer: None, nodes }
    }

    /// At the start of a group's contents.
    pub fn inside(&self, group: &'a Token) -> Self {
        let Place { start, end, .. } = group.place;
        let previous = Place { end: start + 1, ..group.place };
        // The last character of a doc comment stands in for its bracket.
        let width = self.text[group.place.range()].chars().next_back().map_or(0, char::len_utf8);
        let closer = Some(Place { start: end - width as u32, ..group.place });
        Self { rest: &group.inner, previous, closer, ..*self }
    }

    pub fn is_empty(&self) -> bool {
        self.rest.is_empty()
    }

    pub fn peek(&self) -> Option<&'a Token> {
        self.rest.first()
    }

    /// The place of the next token, or else of the end.
    pub fn place(&self) -> Place {
        self.peek().map(|token| token.place).or(self.closer).unwrap_or(self.previous)
    }

    /// From `start` to the token that was taken last.
    pub fn since(&self, start: Place) -> Place {
        start.to(self.previous)
    }

    /// Adds a node to the tree, from `start` to the token that was taken last.
    pub fn record(&self, kind: NodeKind, start: Place) {
        if start.start < self.previous.end {
            self.nodes.borrow_mut().push(Node { kind, place: self.since(start) });
        }
    }

    /// Takes the next `count` tokens, or as many as there are.
    pub fn advance(&mut self, count: usize) -> &'a [Token] {
        let (taken, rest) = self.rest.split_at(count.min(self.rest.len()));
        self.previous = taken.last().map_or(self.previous, |last| last.place);
        self.rest = rest;
        taken
    }

    /// Takes the next `count` tokens, of which there is at least one, as they are.
    pub fn take_rust(&mut self, count: usize) -> Rust {
        let start = self.place();
        let tokens = self.advance(count).to_vec();
        self.record(NodeKind::Rust, start);
        Rust { tokens, place: self.since(start) }
    }

    pub fn at(&self, operator: &str) -> bool {
        token::starts_with(self.rest, operator)
    }

    pub fn at_word(&self, word: &str) -> bool {
        self.peek().is_some_and(|token| token.is_word(word))
    }

    pub fn at_group(&self, delimiter: Delimiter) -> bool {
        self.peek().is_some_and(|token| token.delimiter() == Some(delimiter))
    }

    pub fn at_line_start(&self) -> bool {
        let gap = self.text.get(self.previous.end as usize..self.place().start as usize);
        gap.is_some_and(|gap| gap.contains('\n'))
    }

    pub fn eat(&mut self, operator: &str) -> bool {
        self.at(operator) && !self.advance(operator.len()).is_empty()
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        self.at_word(word) && !self.advance(1).is_empty()
    }

    pub fn eat_group(&mut self, delimiter: Delimiter) -> Option<Self> {
        let group = self.peek().filter(|_| self.at_group(delimiter))?;
        self.advance(1);
        Some(self.inside(group))
    }

    pub fn expect(&mut self, operator: &str) -> Parsed<()> {
        if self.eat(operator) { Ok(()) } else { Err(self.expected(&format!("`{operator}`"))) }
    }

    /// Reads all that is left: one item or more, with commas between and perhaps after.
    pub fn commas(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<()>) -> Parsed<()> {
        loop {
            item(self)?;
            if !self.is_empty() {
                self.expect(",")?;
            }
            if self.is_empty() {
                return Ok(());
            }
        }
    }

    pub fn expect_end(&self) -> Parsed<()> {
        if self.is_empty() { Ok(()) } else { Err(self.expected("nothing more")) }
    }

    pub fn expected(&self, what: &str) -> Diagnostic {
        let place = self.place();
        let found = match self.peek() {
            None if self.closer.is_none() => "the end of the grammar".into(),
            Some(group) if group.delimiter().is_some() => {
                format!("`{}`", &self.text[place.range()][..1])
            }
            _ => match ["=>", "->", "::"].into_iter().find(|operator| self.at(operator)) {
                Some(operator) => format!("`{operator}`"),
                None => format!("`{}`", self.text[place.range()].lines().next().unwrap_or("")),
            },
        };
        Diagnostic::error(place, format!("expected {what}, found {found}"))
    }

    /// Any word is a name, Rust's keywords too.
    pub fn name(&mut self, role: Role, what: &str) -> Parsed<Name> {
        let ident = self.peek().and_then(Token::ident).ok_or_else(|| self.expected(what))?;
        self.advance(1);
        self.record(NodeKind::Name(role), self.previous);
        Ok(Name { text: ident.unraw().to_string(), ident: ident.clone(), place: self.previous })
    }

    pub fn literal(&mut self, what: &str) -> Parsed<syn::Lit> {
        let Some(TokenTree::Literal(literal)) = self.peek().map(|token| &token.tree) else {
            return Err(self.expected(what));
        };
        self.advance(1);
        Ok(syn::Lit::new(literal.clone()))
    }

    pub fn text(&mut self, what: &str) -> Parsed<Text> {
        let (unexpected, place) = (*self, self.place());
        if self.at("/") {
            return Err(self.expected(what).help("a pattern is a raw string, as in `r\"[0-9]+\"`"));
        }
        match self.literal(what)? {
            syn::Lit::Str(string) if string.suffix().is_empty() => {
                let spelling = self.text[place.range()].to_string();
                Ok(Text {
                    value: string.value(),
                    is_pattern: spelling.starts_with('r'),
                    spelling,
                    place,
                })
            }
            syn::Lit::Str(string) => Err(Diagnostic::error(
                place,
                format!("a space is missing before `{}`", string.suffix()),
            )),
            syn::Lit::Char(character) => Err(single_quotes(place, &character.value().to_string())),
            syn::Lit::ByteStr(_) | syn::Lit::Byte(_) => Err(unexpected.expected(what).help(
                "bytes too are matched by `\"text\"`, or by a pattern such as `r\"(?-u:\\xFF)\"`",
            )),
            _ => Err(unexpected.expected(what)),
        }
    }

    /// A text, a name or `$end`.
    pub fn atom(&mut self, role: Role, what: &str) -> Parsed<Atom> {
        let start = self.place();
        if self.rest.get(1).is_some_and(|token| token.is_word("end")) && self.eat("$") {
            let end = self.name(role, what)?;
            return Ok(Atom::Name(Name { text: "$end".into(), place: self.since(start), ..end }));
        }
        match self.peek().and_then(Token::ident) {
            Some(_) => self.name(role, what).map(Atom::Name),
            None => {
                let text = self.text(what)?;
                self.record(NodeKind::Name(role), start);
                Ok(Atom::Text(text))
            }
        }
    }

    pub fn number<N: TryFrom<i128>>(&mut self) -> Parsed<N> {
        let start = self.place();
        let sign = if self.eat("-") { -1 } else { 1 };
        let unexpected = *self;
        let syn::Lit::Int(digits) = self.literal("a whole number")? else {
            return Err(unexpected.expected("a whole number"));
        };
        let number = digits.base10_parse::<i128>().ok().and_then(|it| it.checked_mul(sign));
        number
            .and_then(|number| N::try_from(number).ok())
            .ok_or_else(|| Diagnostic::error(self.since(start), "this number is out of range"))
    }
}

/// The name in `grammar!("name")`, if that is all that `tokens` are.
pub fn file_name(tokens: &[Token], text: &str, limits: &Limits) -> Option<Text> {
    let nodes = RefCell::default();
    let mut input = Cursor::new(tokens, text, Place::START, limits, &nodes);
    let name = input.text("a file's name").ok()?;
    input.eat(",");
    input.is_empty().then_some(name)
}
