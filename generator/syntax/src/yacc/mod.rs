//! Reads yacc files as Bison 3.8 does, and the dialects of byacc, goyacc and grmtools.
//!
//! Text in; out comes a syntax tree whose names are not yet resolved. Code is skipped, so its
//! language and its encoding do not matter. Reading stops at the first syntax error.

mod code;
mod declarations;
mod dialect;
mod escapes;
mod language;
mod rules;
mod scan;
pub mod syntax;

use crate::file::require_decoded;
use dialect::Signs;
pub use dialect::read;
use rightmost_automata::diagnostic::Diagnostic;
use rightmost_automata::source::{FileId, Place, SourceFile};
use scan::{Kind, Token};
use syntax::{Dialect, File, Name};

type Parsed<T> = Result<T, Diagnostic>;

struct Parser<'a> {
    source: &'a SourceFile,
    tokens: Vec<Token>,
    next: usize,
    in_rules: bool,
    file: File<'a>,
    signs: Signs,
    warnings: Vec<Diagnostic>,
}

impl<'a> Parser<'a> {
    fn sections(&mut self) -> Parsed<()> {
        self.declarations()?;
        self.file.separator = self.advance();
        self.in_rules = true;
        self.rules()?;
        if self.file.alternatives.is_empty() {
            let error = Diagnostic::error(self.file.separator, "the grammar has no rules");
            return Err(error.label("they belong after this"));
        }
        let epilogue = &self.source.text()[self.peek().place.end as usize..];
        self.file.epilogue =
            Place::new(FileId::MAIN, self.peek().place.end as usize..self.source.text().len());
        self.file.skipped.code_blocks += usize::from(!epilogue.trim().is_empty());
        Ok(())
    }

    #[inline(always)]
    fn peek(&self) -> Token {
        self.tokens.as_slice()[self.next]
    }

    /// Passes the next token, which is not the end, and gives its place.
    fn advance(&mut self) -> Place {
        self.next += 1;
        self.previous()
    }

    fn previous(&self) -> Place {
        self.tokens.as_slice()[self.next - 1].place
    }

    fn eat(&mut self, kind: Kind) -> Option<Place> {
        if self.peek().kind == kind { Some(self.advance()) } else { None }
    }

    fn text(&self, place: Place) -> &'a str {
        &self.source.text()[place.range()]
    }

    /// Whether the left side of a rule comes next. Only its colon ends the rule before it.
    fn at_rule(&self) -> bool {
        use Kind::{Colon, Identifier, Reference, RuleType};
        self.in_rules
            && matches!(
                &self.tokens.as_slice()[self.next..],
                [Token { kind: Identifier, .. }, Token { kind: Colon | RuleType, .. }, ..]
                    | [
                        Token { kind: Identifier, .. },
                        Token { kind: Reference, .. },
                        Token { kind: Colon, .. },
                        ..
                    ]
            )
    }

    /// The next token, if it is a symbol that does not start a rule.
    fn symbol(&mut self) -> Parsed<Option<Name<'a>>> {
        let Token { kind, place } = self.peek();
        match kind {
            Kind::Identifier if !self.at_rule() => {}
            Kind::Quoted => self.check_literal(place)?,
            _ => return Ok(None),
        }
        self.next += 1;
        Ok(Some(self.name(place)))
    }

    fn name(&self, place: Place) -> Name<'a> {
        Name { spelling: self.text(place), has_escapes: self.file.dialect == Dialect::Bison, place }
    }

    fn required_symbol(&mut self, what: &str) -> Parsed<Name<'a>> {
        self.symbol()?.ok_or_else(|| self.unexpected(what))
    }

    fn check_literal(&mut self, place: Place) -> Parsed<()> {
        require_decoded(self.source, place.range())?;
        let (spelling, start) = (self.text(place), place.start as usize);
        let is_long =
            spelling.starts_with('\'') && !spelling.contains('\\') && spelling.chars().count() > 3;
        if is_long || matches!(spelling, r#""\""# | r"'\'") {
            self.signs.token.get_or_insert(place);
        }
        if self.file.dialect == Dialect::Grmtools {
            return Ok(());
        }
        escapes::unquote(spelling).map_err(|wrong| {
            let place = Place::new(FileId::MAIN, start + wrong.start..start + wrong.end);
            Diagnostic::error(place, "this is not an escape of C")
                .help("a backslash is written `\\\\`")
        })?;
        if spelling == "''" {
            return Err(Diagnostic::error(place, "the character literal is empty")
                .help("a quote is written `'\\''`, and an empty alternative `%empty`"));
        }

        Ok(())
    }

    fn number(&mut self) -> Parsed<usize> {
        let place = self.eat(Kind::Number).ok_or_else(|| self.unexpected("a number"))?;
        let text = self.text(place);
        let hexadecimal = text.strip_prefix("0x").or(text.strip_prefix("0X"));
        let number = hexadecimal.map_or(text.parse(), |digits| u32::from_str_radix(digits, 16));
        let wrong = |_| Diagnostic::error(place, format!("`{text}` is not a number of 32 bits"));
        Ok(number.map_err(wrong)? as usize)
    }

    fn unexpected(&self, expected: &str) -> Diagnostic {
        let Token { kind, place } = self.peek();
        if let (Kind::Stray, Err(undecoded)) = (kind, require_decoded(self.source, place.range())) {
            return undecoded;
        }
        let found = match kind {
            Kind::Unclosed => {
                return Diagnostic::error(place, "the quote is not closed on its line");
            }
            Kind::End if place.start == place.end => "the end of the file".into(),
            Kind::Code | Kind::Prologue => "code".into(),
            Kind::Tag | Kind::RuleType => "a type".into(),
            _ => format!("`{}`", self.text(place)),
        };
        Diagnostic::error(place, format!("expected {expected}, found {found}"))
    }
}
