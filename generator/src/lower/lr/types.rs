//! Value types, each kept once by its spelling.

use super::LexerKind;
use crate::read::lr::token::{self, Token};
use crate::specification::code::TypeId;
use crate::specification::lexicon::InputKind;
use crate::support::{FastMap, IdVec};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

pub struct Types {
    ids: FastMap<String, TypeId>,
    tokens: IdVec<TypeId, TokenStream>,
    lengths: IdVec<TypeId, usize>,
    lexer: LexerKind,
}

impl Types {
    pub fn new(lexer: LexerKind) -> Self {
        let mut types =
            Self { ids: FastMap::default(), tokens: IdVec::new(), lengths: IdVec::new(), lexer };
        types.intern(quote!(()));
        types
    }

    pub fn intern(&mut self, tokens: TokenStream) -> TypeId {
        let spelling = tokens.to_string();
        let length = spelling.len();
        *self.ids.entry(spelling).or_insert_with(|| {
            self.lengths.push(length);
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

    pub fn finish(self) -> IdVec<TypeId, TokenStream> {
        self.tokens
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
    let is_member = token::ends_with_path_separator(before)
        || before.last().is_some_and(|last| matches!(last.punct(), Some('.' | '\'')));
    match token::starts_with(after, "::") {
        _ if is_member => None,
        true => Some(quote!(<#replacement>)),
        false => Some(replacement.clone()),
    }
}

/// A type in which lifetimes that were left out have become `'input`.
pub fn with_lifetimes(tokens: &[Token]) -> TokenStream {
    complete(tokens, &[])
}

/// A type with its parameters and its lifetimes filled in.
pub fn complete(tokens: &[Token], parameters: &Substitution) -> TokenStream {
    // In a function's type, a lifetime that is left out means something else.
    let is_function =
        |it: &Token| ["fn", "Fn", "FnMut", "FnOnce"].iter().any(|word| it.is_word(word));
    fill(tokens, parameters, token::find(tokens, &is_function).is_none())
}

fn fill(tokens: &[Token], parameters: &Substitution, lifetimes: bool) -> TokenStream {
    let mut filled = TokenStream::new();
    for (index, token) in tokens.iter().enumerate() {
        let is_quote = |index: usize| tokens.get(index).and_then(Token::punct) == Some('\'');
        let span = token.span();
        filled.extend(match substitute(tokens, index, parameters) {
            Some(replacement) => replacement,
            None if token.delimiter().is_some() => {
                token.with_contents(fill(&token.inner, parameters, lifetimes)).into()
            }
            None if lifetimes && token.punct() == Some('&') && !is_quote(index + 1) => {
                quote_spanned!(span=> &'input)
            }
            None if lifetimes && token.is_word("_") && is_quote(index.wrapping_sub(1)) => {
                quote_spanned!(span=> input)
            }
            None => token.tree.clone().into(),
        });
    }
    filled
}
