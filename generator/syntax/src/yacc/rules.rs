//! Reads the rules section of a yacc file.

use super::declarations::is_known;
use super::scan::Kind;
use super::syntax::{Alternative, Item, Name};
use super::{Parsed, Parser};
use rightmost_automata::diagnostic::Diagnostic;
use rightmost_automata::source::Place;

/// An alternative that is being read.
struct Partial<'a> {
    alternative: Alternative<'a>,
    /// The latest action, which is in the middle of the rule if an item follows it.
    action: Option<Place>,
    empty: Option<Place>,
}

impl<'a> Parser<'a> {
    /// Reads up to the end or the second `%%`. Semicolons may be missing or doubled.
    pub(super) fn rules(&mut self) -> Parsed<()> {
        let mut left = None;
        loop {
            match (self.peek().kind, left) {
                (Kind::End, _) => return Ok(()),
                (Kind::Semicolon, _) => self.next += 1,
                (Kind::Bar, Some(left)) => self.alternative(left, None)?,
                (Kind::Directive, _) => {
                    self.declaration()?;
                    left = None;
                }
                (Kind::Prologue, _) => {
                    self.file.skipped.code_blocks += 1;
                    self.next += 1;
                }
                (Kind::Identifier, _) => {
                    let (name, value_type) = self.left_side()?;
                    self.alternative(name, value_type)?;
                    left = Some(name);
                }
                _ => return Err(self.unexpected("a rule")),
            }
        }
    }

    /// Reads up to the colon.
    fn left_side(&mut self) -> Parsed<(Name<'a>, Option<Place>)> {
        let place = self.advance();
        let spelling = self.text(place);
        self.eat(Kind::Reference);
        let value_type = self.eat(Kind::RuleType);
        if value_type.is_some() {
            (self.signs.grmtools, self.file.skipped.types) = (true, true);
        }
        match self.peek().kind {
            Kind::Colon => Ok((self.name(place), value_type)),
            _ => Err(self.unexpected(&format!("`:` after `{spelling}`"))),
        }
    }

    /// Reads from the colon or bar on.
    fn alternative(&mut self, left: Name<'a>, value_type: Option<Place>) -> Parsed<()> {
        let place = self.advance();
        let alternative = Alternative {
            left,
            items: Vec::new(),
            precedence: None,
            rank: None,
            action: None,
            value_type,
            place,
        };
        let mut partial = Partial { alternative, action: None, empty: None };
        while self.part(&mut partial)? {}
        let Partial { mut alternative, action, empty } = partial;
        alternative.action = action;
        self.signs.bison |= alternative.items.iter().any(|item| matches!(item, Item::Action(_)));
        if let Some(empty) = empty {
            if !alternative.items.is_empty() {
                return Err(Diagnostic::error(
                    empty,
                    "`%empty` in an alternative that is not empty",
                ));
            }
            alternative.place = empty;
        }
        self.file.alternatives.push(alternative);
        Ok(())
    }

    /// Reads a symbol, an action or an annotation, unless the alternative ends here.
    fn part(&mut self, partial: &mut Partial<'a>) -> Parsed<bool> {
        if let Some(name) = self.symbol()? {
            self.eat(Kind::Reference);
            partial.end_action();
            partial.push(Item::Symbol(name), name.place.to(self.previous()));
            return Ok(true);
        }
        match self.peek().kind {
            Kind::Identifier | Kind::Bar | Kind::Semicolon | Kind::Prologue | Kind::End => {
                return Ok(false);
            }
            Kind::Directive => return self.annotation(partial),
            // The oldest yacc wrote `= { … }`.
            Kind::Code | Kind::Tag | Kind::Equals => {
                let start = self.peek().place;
                self.eat(Kind::Tag).or_else(|| self.eat(Kind::Equals));
                self.eat(Kind::Code).ok_or_else(|| self.unexpected("an action in braces"))?;
                self.eat(Kind::Reference);
                partial.end_action();
                partial.action = Some(start.to(self.previous()));
                self.file.skipped.actions += 1;
            }
            _ => return Err(self.unexpected("a symbol, an action, `|` or `;`")),
        }
        Ok(true)
    }

    fn annotation(&mut self, partial: &mut Partial<'a>) -> Parsed<bool> {
        let place = self.advance();
        let directive = self.text(place);
        let repeated = match directive {
            "%empty" => partial.empty.replace(place).is_some(),
            "%prec" => {
                partial.alternative.precedence.replace(self.required_symbol("a token")?).is_some()
            }
            "%dprec" => {
                let rank = self.number()? as u32;
                if rank == 0 {
                    let message = "Bison refuses `%dprec 0`, which is read as the lowest rank";
                    self.warnings.push(
                        Diagnostic::warning(place.to(self.previous()), message)
                            .help("count from 1"),
                    );
                }
                partial.alternative.rank.replace(rank).is_some()
            }
            "%merge" => {
                self.eat(Kind::Tag).ok_or_else(|| self.unexpected("a function's name in `< >`"))?;
                self.note_skipped(directive);
                false
            }
            "%expect" | "%expect-rr" | "%expect_rr" => {
                self.number()?;
                let message = format!("`{directive}` on a single rule is not checked");
                self.warnings.push(Diagnostic::warning(place, message));
                false
            }
            _ if is_known(directive) => {
                self.next -= 1;
                return Ok(false);
            }
            _ => {
                self.warn_of_unknown(place);
                false
            }
        };
        match repeated {
            true => Err(Diagnostic::error(
                place,
                format!("an alternative takes only one `{directive}`"),
            )),
            false => Ok(true),
        }
    }
}

impl<'a> Partial<'a> {
    /// Something follows the latest action, so that becomes an item.
    fn end_action(&mut self) {
        if let Some(place) = self.action.take() {
            self.push(Item::Action(place), place);
        }
    }

    fn push(&mut self, item: Item<'a>, place: Place) {
        let alternative = &mut self.alternative;
        alternative.place =
            if alternative.items.is_empty() { place } else { alternative.place.to(place) };
        alternative.items.push(item);
    }
}
