//! The words, marks, quoted texts and stretches of Rust that a LALRPOP file is made of.

use super::Parsed;
use super::syntax::{Name, Spelling, Token, Type};
use crate::native::lexeme::{self, LexemeKind};
use rightmost_automata::diagnostic::Diagnostic;
use rightmost_automata::limits::{Limit, Limits};
use rightmost_automata::source::{FileId, Place};

pub struct Cursor<'a> {
    text: &'a str,
    limits: &'a Limits,
    /// Where the next piece starts: blanks and comments have been passed.
    at: usize,
    /// Where the last piece ended.
    end: usize,
    depth: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str, limits: &'a Limits) -> Self {
        let mut cursor = Self { text, limits, at: 0, end: 0, depth: 0 };
        cursor.advance(0);
        cursor
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// The place of the next piece.
    pub fn here(&self) -> Place {
        Place::new(FileId::MAIN, self.at..self.at + piece(self.rest()))
    }

    /// From `start` to the end of the last piece.
    pub fn since(&self, start: Place) -> Place {
        Place { end: start.start.max(self.end as u32), ..start }
    }

    /// Whether nothing lies between the last piece and the next.
    pub fn touches(&self) -> bool {
        self.at == self.end
    }

    fn advance(&mut self, length: usize) -> Place {
        let start = self.at;
        self.end = start + length;
        self.at = self.end + blanks(&self.text[self.end..]);
        Place::new(FileId::MAIN, start..self.end)
    }

    /// Whether a mark, or a whole word, comes next.
    pub fn sees(&self, text: &str) -> bool {
        self.rest().starts_with(text)
            && (!text.ends_with(|last: char| last.is_alphanumeric() || last == '_')
                || self.ends_word(text.len()))
    }

    fn ends_word(&self, length: usize) -> bool {
        !self.rest()[length..].starts_with(|next: char| next.is_alphanumeric() || next == '_')
    }

    pub fn eat(&mut self, text: &str) -> bool {
        self.sees(text).then(|| self.advance(text.len())).is_some()
    }

    pub fn expect(&mut self, text: &str) -> Parsed<()> {
        if self.eat(text) { Ok(()) } else { Err(self.unexpected(&format!("`{text}`"))) }
    }

    pub fn unexpected(&self, expected: &str) -> Diagnostic {
        let found = match &self.text[self.here().range()] {
            "" => "the end of the file".into(),
            piece => format!("`{}`", String::from_iter(piece.chars().take(40))),
        };
        Diagnostic::error(self.here(), format!("expected {expected}, found {found}"))
    }

    /// Reads `part` one level deeper.
    pub fn nested<T>(&mut self, part: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.check_depth(1)?;
        self.depth += 1;
        let parsed = part(self);
        self.depth -= 1;
        parsed
    }

    pub fn check_depth(&self, more: usize) -> Parsed<()> {
        match self.depth + more > self.limits.get(Limit::Nesting) {
            true => Err(self.limits.exceeded(Limit::Nesting, self.here(), "this nests too deeply")),
            false => Ok(()),
        }
    }

    /// Items with commas between them, and perhaps after the last, up to and including `closer`.
    pub fn list<T>(
        &mut self,
        closer: &str,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(closer) {
            items.push(self.nested(&mut item)?);
            if !self.eat(",") && !self.sees(closer) {
                return Err(self.unexpected(&format!("`,` or `{closer}`")));
            }
        }
        Ok(items)
    }

    /// A word, or any text between backticks.
    pub fn name(&mut self, what: &str) -> Parsed<Name> {
        let rest = self.rest();
        if let Some((text, _)) = rest.strip_prefix('`').and_then(|rest| rest.split_once('`')) {
            return Ok(Name { text: text.into(), place: self.advance(text.len() + 2) });
        }
        let length = word(rest);
        if length == 0 {
            return Err(self.unexpected(what));
        }
        Ok(Name { text: rest[..length].into(), place: self.advance(length) })
    }

    /// `"text"`, `r"regex"` or a name.
    pub fn token(&mut self, what: &str) -> Parsed<Token> {
        let rest = self.rest();
        let is_raw =
            rest.strip_prefix('r').is_some_and(|it| it.trim_start_matches('#').starts_with('"'));
        if !is_raw && !rest.starts_with('"') {
            let Name { text, place } = self.name(what)?;
            return Ok(Token { spelling: Spelling::Name(text), place });
        }
        let place = self.advance(piece(rest));
        let Ok(literal) = syn::parse_str::<syn::LitStr>(&self.text[place.range()]) else {
            let opening = Place { end: place.start + 1, ..place };
            return Err(Diagnostic::error(
                opening,
                "this string is not closed, or has an unknown escape",
            )
            .help("a regex is written `r\"…\"`; in text, a backslash is `\\\\`"));
        };
        let spelling = if is_raw { Spelling::Regex } else { Spelling::Literal }(literal.value());
        Ok(Token { spelling, place })
    }

    pub fn string(&mut self) -> Parsed<Name> {
        let unexpected = self.unexpected("a string");
        match self.token("a string")? {
            Token { spelling: Spelling::Name(_), .. } => Err(unexpected),
            Token { spelling: Spelling::Literal(text) | Spelling::Regex(text), place } => {
                Ok(Name { text, place })
            }
        }
    }

    /// Rust, up to a comma or a semicolon outside brackets, or a bracket that closes nothing.
    pub fn code(&mut self, what: &str) -> Parsed<Place> {
        self.rust(what, &[",", ";"], &mut |_| Ok(false))
    }

    /// A type, up to one of `ends` outside brackets of any kind, or a bracket that closes nothing.
    pub fn rust_type(&mut self, ends: &[&str]) -> Parsed<Type> {
        let (start, mut symbols, mut angles) = (self.here(), Vec::new(), 0_usize);
        while !self.at_closer() && (angles > 0 || !ends.iter().any(|end| self.sees(end))) {
            let mark = self.here();
            if self.eat("#") {
                let symbol = self.nested(Self::symbol)?;
                self.expect("#")?;
                symbols.push((self.since(mark), symbol));
            } else if self.eat("(") {
                let members = self.list(")", |this| this.rust_type(&[","]))?;
                symbols.extend(members.into_iter().flat_map(|member| member.symbols));
            } else if self.eat("<") {
                angles += 1;
                self.check_depth(angles)?;
            } else if self.eat(">") {
                angles = angles.saturating_sub(1);
            } else if !self.eat("->") {
                self.piece(&mut |_| Ok(false))?;
            }
        }
        match self.at == start.start as usize {
            true => Err(self.unexpected("a type")),
            false => Ok(Type { place: self.since(start), symbols }),
        }
    }

    /// Rust up to one of `ends` outside brackets. `special` may read a part itself, and says so.
    pub fn rust(
        &mut self,
        what: &str,
        ends: &[&str],
        special: &mut dyn FnMut(&mut Self) -> Parsed<bool>,
    ) -> Parsed<Place> {
        let start = self.here();
        while !self.at_closer() && !ends.iter().any(|end| self.sees(end)) {
            self.piece(special)?;
        }
        if self.at == start.start as usize {
            Err(self.unexpected(what))
        } else {
            Ok(self.since(start))
        }
    }

    fn at_closer(&self) -> bool {
        matches!(self.rest().bytes().next(), None | Some(b')' | b']' | b'}'))
    }

    /// Passes a token of Rust, or brackets with all that they hold.
    fn piece(&mut self, special: &mut dyn FnMut(&mut Self) -> Parsed<bool>) -> Parsed<()> {
        if special(self)? {
            return Ok(());
        }
        let opening = self.advance(piece(self.rest()));
        let closer = match &self.text[opening.range()] {
            "(" => ")",
            "[" => "]",
            "{" => "}",
            _ => return Ok(()),
        };
        while !self.at_closer() {
            self.nested(|this| this.piece(special))?;
        }
        self.expect(closer).map_err(|error| error.also(opening, "this is still open"))
    }
}

/// The length of the white space and the comments that `text` starts with.
pub fn blanks(text: &str) -> usize {
    let mut at = 0;
    while let Some((kind, length)) = lexeme::first(&text[at..])
        && matches!(
            kind,
            LexemeKind::Space | LexemeKind::Comment | LexemeKind::Documentation { .. }
        )
    {
        at += length;
    }
    at
}

/// The length of the token of Rust that `text` starts with.
pub fn piece(text: &str) -> usize {
    lexeme::first(text).map_or(0, |(_, length)| length)
}

/// As [`piece`], but 0 unless it is a word.
pub fn word(text: &str) -> usize {
    lexeme::first(text)
        .filter(|(kind, _)| *kind == LexemeKind::Word)
        .map_or(0, |(_, length)| length)
}
