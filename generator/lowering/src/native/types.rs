//! Value types, each kept once by its spelling.

use super::LexerKind;
use super::aliases::Aliases;
use crate::code::TypeId;
use proc_macro2::TokenStream;
use quote::quote;
use rightmost_automata::source::Place;
use rightmost_automata::specification::lexicon::InputKind;
use rightmost_automata::support::{FastMap, Gather, IdVec};
use rightmost_syntax::native::syntax::Rust;
use rightmost_syntax::native::token::{self, Token};
use rightmost_syntax::tokens::with_lifetimes;
use syn::Lifetime;

pub struct Types {
    ids: FastMap<String, TypeId>,
    tokens: IdVec<TypeId, TokenStream>,
    lengths: IdVec<TypeId, usize>,
    places: IdVec<TypeId, Option<Place>>,
    lexer: LexerKind,
}

impl Types {
    pub fn new(lexer: LexerKind) -> Self {
        let mut types = Self {
            ids: FastMap::default(),
            tokens: IdVec::new(),
            lengths: IdVec::new(),
            places: IdVec::new(),
            lexer,
        };
        types.intern(quote!(()));
        types
    }

    /// A type of the user's, with its parameters and its lifetimes filled in.
    pub fn declare(&mut self, written: &Rust, parameters: &Substitution) -> TypeId {
        let id = self.intern(complete(written, parameters));
        self.places[id].get_or_insert(written.place);
        id
    }

    fn intern(&mut self, tokens: TokenStream) -> TypeId {
        let spelling = tokens.to_string();
        let length = spelling.len();
        *self.ids.entry(spelling).or_insert_with(|| {
            self.lengths.push(length);
            self.places.push(None);
            self.tokens.push(tokens)
        })
    }

    pub fn tokens(&self, id: TypeId) -> &TokenStream {
        &self.tokens[id]
    }

    /// The bytes that its spelling takes.
    pub fn length(&self, id: TypeId) -> usize {
        self.lengths[id]
    }

    /// That of matched text.
    pub fn text(&mut self) -> TypeId {
        match self.lexer {
            LexerKind::BuiltIn(InputKind::Bytes) => self.intern(quote!(&'input [u8])),
            _ => self.intern(quote!(&'input str)),
        }
    }

    pub fn span(&mut self) -> TypeId {
        self.intern(quote!(__rt::Range<usize>))
    }

    pub fn syntax_error(&mut self) -> TypeId {
        self.intern(quote!(__rt::SyntaxError))
    }

    pub fn option(&mut self, item: TypeId) -> TypeId {
        let item = self.tokens(item);
        self.intern(quote!(__rt::Option<#item>))
    }

    pub fn list(&mut self, item: TypeId) -> TypeId {
        let item = self.tokens(item);
        self.intern(quote!(__rt::Vec<#item>))
    }

    /// Of none, `()`; of one, that type itself.
    pub fn tuple(&mut self, members: &[TypeId]) -> TypeId {
        if let [only] = members {
            return *only;
        }
        let members = members.iter().map(|&member| self.tokens(member));
        self.intern(quote!((#(#members),*)))
    }

    /// Gives those that the user wrote an alias.
    pub fn declare_aliases(&self, aliases: &mut Aliases) {
        for (written, place) in self.tokens.iter().zip(self.places.iter()) {
            if let Some(place) = *place {
                aliases.declare(written, place);
            }
        }
    }

    pub fn finish(self, aliases: &Aliases) -> IdVec<TypeId, TokenStream> {
        self.tokens.iter().map(|written| aliases.apply(written.clone())).gather()
    }
}

/// What a rule's parameters stand for in Rust: each one's name, with the type of its symbol.
pub type Substitution<'a> = [(&'a str, TokenStream)];

/// What replaces the token at `index`, if it is a parameter.
pub fn substitute(
    tokens: &[Token],
    index: usize,
    parameters: &Substitution,
) -> Option<TokenStream> {
    let (_, replacement) = parameters.iter().find(|(name, _)| tokens[index].is_word(name))?;
    let (before, after) = (&tokens[..index], &tokens[index + 1..]);
    let ends_range = token::starts_with(&before[index.saturating_sub(2)..], "..");
    let is_member = token::ends_with_path_separator(before)
        || !ends_range && before.last().is_some_and(|it| matches!(it.punct(), Some('.' | '\'')));
    match token::starts_with(after, "::") {
        _ if is_member => None,
        true => Some(quote!(<#replacement>)),
        false => Some(replacement.clone()),
    }
}

/// A type with its parameters filled in, and `'input` for the lifetimes that were left out.
pub fn complete(written: &Rust, parameters: &Substitution) -> TokenStream {
    with_lifetimes(fill(&written.tokens, parameters), &mut |span| Lifetime::new("'input", span))
}

fn fill(tokens: &[Token], parameters: &Substitution) -> TokenStream {
    let filled = |(index, token): (usize, &Token)| match substitute(tokens, index, parameters) {
        Some(replacement) => replacement,
        None if token.delimiter().is_some() => {
            token.with_contents(fill(&token.inner, parameters)).into()
        }
        None => token.tree.clone().into(),
    };
    tokens.iter().enumerate().map(filled).collect()
}
