//! The extent of an expression: operands and operators in turn, whatever their precedence.

use super::{Extent, Skimmed, Skimmer, Stuck};
use proc_macro2::{Delimiter, TokenTree};

/// Longer ones first. `@` is for patterns.
const BINARY: &str =
    "<<= >>= << >> <= >= == != && || += -= *= /= %= ^= &= |= + - * / % ^ & | < > = @";

/// Whether braces after a path are its fields. In a condition they are the block that follows.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Structs {
    Allowed,
    Refused,
}

pub fn expression(tokens: &[TokenTree]) -> Extent {
    let mut skimmer = Skimmer::new(tokens);
    skimmer.expression(Structs::Allowed).map(|()| skimmer.at)
}

/// An expression as the arm of a `match` has it: one that starts with a block ends with that.
pub fn arm(tokens: &[TokenTree]) -> Extent {
    let mut skimmer = Skimmer::new(tokens);
    skimmer.attributes();
    skimmer.label_definition();
    if !skimmer.block_like()? {
        skimmer.expression(Structs::Allowed)?;
    } else if skimmer.at(".") && !skimmer.at("..") || skimmer.at("?") {
        skimmer.operations(Structs::Allowed)?;
    }
    Ok(skimmer.at)
}

/// From outside, a pattern looks like an expression.
pub fn pattern(tokens: &[TokenTree]) -> Extent {
    let guard = tokens.iter().position(|token| matches!(token, TokenTree::Ident(it) if it == "if"));
    let mut skimmer = Skimmer::new(&tokens[..guard.unwrap_or(tokens.len())]);
    skimmer.eat("|");
    skimmer.expression(Structs::Allowed).map(|()| skimmer.at)
}

/// Whether all of `tokens` are an expression that an operator beside it could take apart.
pub fn is_compound(tokens: &[TokenTree]) -> bool {
    let mut skimmer = Skimmer::new(tokens);
    let is_open = skimmer.at("|") || skimmer.at("..") || skimmer.word() == "move";
    skimmer.word() != "let"
        && expression(tokens).is_ok_and(|length| length == tokens.len())
        && skimmer.operand(Structs::Allowed).and_then(|()| skimmer.suffixes()).is_ok()
        && (is_open || skimmer.at < tokens.len())
}

impl Skimmer<'_> {
    fn expression(&mut self, structs: Structs) -> Skimmed {
        self.operand(structs)?;
        self.operations(structs)
    }

    /// All that follows the first operand.
    fn operations(&mut self, structs: Structs) -> Skimmed {
        loop {
            self.suffixes()?;
            if self.eat_word("as") {
                self.plain_type()?;
            } else if self.eat_any("..= ... ..") {
                self.optional_operand(structs)?;
            } else if !self.at("=>") && !self.at("->") && self.eat_any(BINARY) {
                self.operand(structs)?;
            } else {
                return Ok(());
            }
        }
    }

    /// Calls, indices, fields and `?`.
    fn suffixes(&mut self) -> Skimmed {
        loop {
            if !self.at("..") && self.eat(".") {
                self.require(self.at_word() || self.at_literal())?;
                if self.eat("::") {
                    self.angles()?;
                }
            } else if !self.eat("?")
                && !self.pass(matches!(
                    self.delimiter(),
                    Some(Delimiter::Parenthesis | Delimiter::Bracket)
                ))
            {
                return Ok(());
            }
        }
    }

    fn operand(&mut self, structs: Structs) -> Skimmed {
        while self.prefix()? {}
        if self.block_like()? || self.pass(self.at_literal() || self.delimiter().is_some()) {
            return Ok(());
        }
        let word = self.word();
        if self.pass(matches!(&*word, "return" | "break" | "continue" | "yield" | "become")) {
            if self.at("'") && !self.next().next().at(":") {
                self.at += 2;
            }
            return if word == "continue" { Ok(()) } else { self.optional_operand(structs) };
        }
        if self.eat_any("..= ..") {
            return self.optional_operand(structs);
        }
        self.path(false)?;
        if self.at("!") && self.next().delimiter().is_some() {
            self.at += 2;
        } else {
            self.pass(structs == Structs::Allowed && self.at_block());
        }
        Ok(())
    }

    fn optional_operand(&mut self, structs: Structs) -> Skimmed {
        let is_there = match self.peek() {
            Some(TokenTree::Punct(punct)) => "-!*&|<:'#".contains(punct.as_char()) || self.at(".."),
            Some(_) if self.at_block() => structs == Structs::Allowed,
            Some(_) => !matches!(&*self.word(), "as" | "else" | "in"),
            None => false,
        };
        if is_there { self.operand(structs) } else { Ok(()) }
    }

    /// Passes one thing that an operand must follow, such as `-` or the head of a closure.
    fn prefix(&mut self) -> Result<bool, Stuck> {
        let start = self.at;
        self.attributes();
        self.label_definition();
        match &*self.word() {
            "mut" | "ref" | "box" | "move" | "async" | "static" => self.at += 1,
            "const" if !self.next().at_block() => self.at += 1,
            "raw" if matches!(&*self.next().word(), "const" | "mut") => self.at += 2,
            "for" if self.next().at("<") => {
                self.at += 1;
                self.angles()?;
            }
            "let" => self.pass_through(|it| !it.eat("..=") && it.eat("="))?,
            _ if self.eat("|") => {
                self.pass_through(|it| it.eat("|"))?;
                if self.eat("->") {
                    self.plain_type()?;
                }
            }
            _ => _ = self.eat_any("- ! * &"),
        }
        Ok(self.at > start)
    }

    fn label_definition(&mut self) {
        if self.at("'") && self.next().next().at(":") {
            self.at += 3;
        }
    }

    /// Passes a pattern, or the parameters of a closure, and what `end` eats after it.
    fn pass_through(&mut self, end: fn(&mut Self) -> bool) -> Skimmed {
        while !end(self) {
            self.require(self.peek().is_some() && !self.at(";") && !self.at("=>"))?;
        }
        Ok(())
    }

    /// Passes a block, or what ends in one as `if` and `match` do, if it comes next.
    fn block_like(&mut self) -> Result<bool, Stuck> {
        match &*self.word() {
            "if" => {
                while self.eat_word("if") {
                    self.expression(Structs::Refused)?;
                    self.require(self.at_block())?;
                    if !self.eat_word("else") {
                        return Ok(true);
                    }
                }
            }
            "match" | "while" => {
                self.at += 1;
                self.expression(Structs::Refused)?;
            }
            "for" if !self.next().at("<") => {
                self.pass_through(|it| it.eat_word("in"))?;
                self.expression(Structs::Refused)?;
            }
            "loop" | "unsafe" | "const" | "try" if self.next().at_block() => self.at += 1,
            _ if self.at_block() => {}
            _ => return Ok(false),
        }
        self.require(self.at_block()).map(|()| true)
    }

    /// In a type, arguments need no `::`.
    fn path(&mut self, is_type: bool) -> Skimmed {
        if self.at("<") {
            self.angles()?;
            if !self.at("::") {
                return Err(Stuck { at: self.at - 1, expected: None });
            }
        }
        self.eat("::");
        loop {
            if self.at("<") {
                self.angles()?;
            } else {
                self.require(self.at_word() && !matches!(&*self.word(), "as" | "else" | "in"))?;
                if is_type && self.at("<") && !self.at("<=") && !self.at("<<=") {
                    self.angles()?;
                }
            }
            if !self.eat("::") {
                return Ok(());
            }
        }
    }

    /// A type without `+`, as it follows `as` or the `->` of a closure.
    fn plain_type(&mut self) -> Skimmed {
        loop {
            let word = self.word();
            let is_qualifier =
                matches!(&*word, "mut" | "const" | "dyn" | "impl" | "unsafe" | "extern");
            if self.eat("'") || word == "for" {
                self.at += 1;
                if word == "for" {
                    self.angles()?;
                }
            } else if !self.pass(is_qualifier || self.at_literal()) && !self.eat_any("& *") {
                if self.pass(self.delimiter().is_some() && !self.at_block()) || self.eat("!") {
                    return Ok(());
                }
                self.path(true)?;
                // The parameters of a function, or the input of a macro.
                self.pass(self.at("!") && self.next().delimiter().is_some());
                self.pass(matches!(
                    self.delimiter(),
                    Some(Delimiter::Parenthesis | Delimiter::Bracket)
                ));
                if !self.eat("->") {
                    return Ok(());
                }
            }
        }
    }
}
