//! Finds the Rust in a grammar. syn reads types and generics; code is only skimmed.

use super::cursor::{Cursor, Parsed};
use super::nesting::too_deep;
use super::syntax::Rust;
use super::token::{self, Token};
use crate::skim::{self, Stuck};
use proc_macro2::{Delimiter, TokenStream};
use rightmost_automata::diagnostic::Diagnostic;
use rightmost_automata::limits::Limit;
use rightmost_automata::source::Place;
use rightmost_automata::support::vec_of;
use syn::parse::{Parse, ParseStream, Parser};

type Reader<T> = fn(ParseStream) -> syn::Result<T>;

/// What a piece of Rust cannot reach past. It keeps syn from copying the rest of the file each time.
#[derive(Clone, Copy)]
pub enum Bound {
    /// `=>` or `;`.
    Arrow,
    /// `;` or a block, after a type.
    Block,
    /// `;`, after generics or bounds.
    Semicolon,
    /// Just after a `;`, which an item includes.
    Item,
}

/// Code that is passed on as it is.
#[derive(Clone, Copy)]
pub enum Piece {
    /// An expression that ends as the arm of a `match` does.
    Action,
    Condition,
    Pattern,
    Item,
}

impl Piece {
    fn description(self) -> &'static str {
        match self {
            Self::Action => "an expression",
            Self::Condition => "a condition",
            Self::Pattern => "a pattern",
            Self::Item => "a Rust item",
        }
    }

    fn extent(self, tokens: &[Token]) -> skim::Extent {
        let trees = vec_of(tokens.iter().map(|token| token.tree.clone()));
        match self {
            Self::Action => skim::arm(&trees),
            Self::Condition => skim::expression(&trees),
            Self::Pattern => skim::pattern(&trees),
            Self::Item => skim::item(&trees),
        }
    }

    #[cfg(feature = "check-rust")]
    fn checker(self) -> Reader<()> {
        match self {
            Self::Action => |input| syn::Expr::parse_with_earlier_boundary_rule(input).map(drop),
            Self::Condition => |input| syn::Expr::parse(input).map(drop),
            Self::Pattern => |input| syn::Pat::parse_multi_with_leading_vert(input).map(drop),
            Self::Item => |input| syn::Item::parse(input).map(drop),
        }
    }
}

impl<'a> Cursor<'a> {
    pub fn rust_type(&mut self) -> Parsed<Rust> {
        let (_, rust) = self.rust("a type", Bound::Block, syn::Type::parse)?;
        unnamed_part(&rust.tokens).map_or(Ok(rust), Err)
    }

    pub fn expression(&mut self) -> Parsed<Rust> {
        self.code(Piece::Action).map_err(|error| {
            let rest = &self.text[error.place().start as usize..];
            match rest.starts_with('$')
                || rest.starts_with("<>")
                || rest.starts_with('>') && self.at("<>")
            {
                true => error.help("to use a symbol's value, bind it as in `x:symbol`"),
                false => error,
            }
        })
    }

    pub fn path(&mut self) -> Parsed<Rust> {
        Ok(self.rust("the path of a function", Bound::Arrow, syn::ExprPath::parse)?.1)
    }

    pub fn type_path(&mut self) -> Parsed<Rust> {
        Ok(self.rust("the path of a type", Bound::Semicolon, syn::TypePath::parse)?.1)
    }

    pub fn code(&mut self, piece: Piece) -> Parsed<Rust> {
        let what = piece.description();
        let bound = if matches!(piece, Piece::Item) { Bound::Item } else { Bound::Arrow };
        let tokens = self.bounded(what, bound)?;
        #[cfg(feature = "check-rust")]
        self.parse(what, tokens, piece.checker())?;
        let length = piece.extent(tokens).map_err(|Stuck { at, expected }| {
            let (place, reason) = match tokens.get(at) {
                Some(token) => (token.place, "unexpected token"),
                None => (tokens[0].place.to(tokens[tokens.len() - 1].place), "it ends too early"),
            };
            let reason = expected.map_or(reason.into(), |what| format!("expected {what}"));
            Diagnostic::error(place, format!("this is not {what}: {reason}"))
        })?;
        Ok(self.take_rust(length))
    }

    /// Takes as many tokens as `reader` does.
    pub fn rust<T>(&mut self, what: &str, bound: Bound, reader: Reader<T>) -> Parsed<(T, Rust)> {
        let (value, length) = self.parse(what, self.bounded(what, bound)?, reader)?;
        Ok((value, self.take_rust(length)))
    }

    /// The tokens up to `bound`, if there are any and it is safe to recurse over them.
    fn bounded(&self, what: &str, bound: Bound) -> Parsed<&'a [Token]> {
        let tokens = &self.rest[..bound.length(self.rest)];
        if tokens.is_empty() || self.at(",") {
            return Err(self.expected(what));
        }
        let are_types = matches!(bound, Bound::Block | Bound::Semicolon);
        if let Some(place) = too_deep(tokens, self.limits.get(Limit::Nesting), are_types) {
            return Err(self.limits.exceeded(Limit::Nesting, place, "this Rust nests too deeply"));
        }
        Ok(tokens)
    }

    /// Also gives the number of tokens that `reader` takes.
    fn parse<T>(&self, what: &str, tokens: &[Token], reader: Reader<T>) -> Parsed<(T, usize)> {
        match prefix(reader).parse2(token::stream(tokens)) {
            Ok((value, left)) => Ok((value, tokens.len() - left)),
            Err(error) => {
                let place = self.place_of(&error, tokens, reader);
                Err(Diagnostic::error(place, format!("this is not {what}: {}", summary(&error))))
            }
        }
    }

    fn place_of<T>(&self, error: &syn::Error, tokens: &[Token], reader: Reader<T>) -> Place {
        let whole = tokens[0].place.to(tokens[tokens.len() - 1].place);
        // A macro's own tokens have lines and columns.
        let start = error.span().start();
        if start != proc_macro2::Span::call_site().start() {
            let found = token::find(tokens, &|token| token.span().start() == start);
            return found.map_or(whole, |token| token.place);
        }
        // Outside a macro, text that is parsed as a whole has offsets.
        let again = prefix(reader).parse_str(&self.text[whole.range()]).err();
        match again.map(|error| error.span().byte_range()).filter(|range| !range.is_empty()) {
            Some(range) => {
                let offset = whole.start as usize;
                Place::new(whole.file, offset + range.start..offset + range.end)
            }
            None => whole,
        }
    }
}

/// A `_` or an `impl Trait`, which the parser's stacks cannot have in their types.
fn unnamed_part(tokens: &[Token]) -> Option<Diagnostic> {
    tokens.iter().enumerate().find_map(|(index, token)| {
        let help = match index.checked_sub(1).and_then(|before| tokens[before].punct()) {
            Some('\'' | '!') => return None,
            _ if token.is_word("_") => "it is not inferred from the actions",
            _ if token.is_word("impl") => "use `Box<dyn Trait>` in place of `impl Trait`",
            _ => return unnamed_part(&token.inner),
        };
        Some(Diagnostic::error(token.place, "this type must be written in full").help(help))
    })
}

/// Also gives the number of tokens that `reader` leaves.
fn prefix<T>(reader: Reader<T>) -> impl Parser<Output = (T, usize)> {
    move |input: ParseStream| {
        Ok((reader(input)?, input.parse::<TokenStream>()?.into_iter().count()))
    }
}

/// syn's message, unless that lists every token that it can think of.
fn summary(error: &syn::Error) -> String {
    let message = error.to_string();
    match message.split_once("expected one of") {
        Some(("", _)) => "unexpected token".into(),
        None if message == "expected an expression" => "unexpected token".into(),
        Some(_) => "it ends too early".into(),
        None => message.replace("unexpected end of input", "it ends too early"),
    }
}

impl Bound {
    fn length(self, tokens: &[Token]) -> usize {
        let ends = |index: usize| match self {
            Self::Item => index > 0 && tokens[index - 1].punct() == Some(';'),
            _ if tokens[index].punct() == Some(';') => true,
            Self::Arrow => token::starts_with(&tokens[index..], "=>"),
            // A block may also be a constant argument, or the input of a macro.
            Self::Block => {
                tokens[index].delimiter() == Some(Delimiter::Brace)
                    && !matches!(tokens[index.saturating_sub(1)].punct(), Some('<' | ',' | '!'))
            }
            Self::Semicolon => false,
        };
        (0..tokens.len()).find(|&index| ends(index)).unwrap_or(tokens.len())
    }
}
