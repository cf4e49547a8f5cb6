//! Value types, each kept once by its spelling.

use super::LexerKind;
use crate::read::lr::syntax::Rust;
use crate::read::lr::token::{self, Token};
use crate::source::Place;
use crate::specification::code::TypeId;
use crate::specification::lexicon::InputKind;
use crate::support::{FastMap, IdVec};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

const FUNCTIONS: [&str; 4] = ["fn", "Fn", "FnMut", "FnOnce"];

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
        let id = self.intern(fill(&written.tokens, parameters, false));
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

    pub fn finish(self) -> (IdVec<TypeId, TokenStream>, IdVec<TypeId, Option<Place>>) {
        (self.tokens, self.places)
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
    fill(tokens, &[], false)
}

/// A type with its parameters filled in, and its lifetimes too, but for those of a function's
/// type: there a lifetime that is left out means something else.
fn fill(tokens: &[Token], parameters: &Substitution, in_function: bool) -> TokenStream {
    let mut filled = TokenStream::new();
    // Counts the open `<`, from the start of a function's type to its end.
    let mut function = None::<usize>;
    for (index, token) in tokens.iter().enumerate() {
        let punct = |index: usize| tokens.get(index).and_then(Token::punct);
        let (before, span) = (punct(index.wrapping_sub(1)), token.span());
        function = match (function, token.punct()) {
            (None, _) => FUNCTIONS.iter().any(|word| token.is_word(word)).then_some(0),
            (Some(open), Some('<')) => Some(open + 1),
            (Some(open), Some('>')) if before != Some('-') => open.checked_sub(1),
            (Some(0), Some(',')) => None,
            (open, _) => open,
        };
        let in_function = in_function || function.is_some();
        filled.extend(match substitute(tokens, index, parameters) {
            Some(replacement) => replacement,
            None if token.delimiter().is_some() => {
                token.with_contents(fill(&token.inner, parameters, in_function)).into()
            }
            None if in_function => token.tree.clone().into(),
            None if token.punct() == Some('&') && punct(index + 1) != Some('\'') => {
                quote_spanned!(span=> &'input)
            }
            None if token.is_word("_") && before == Some('\'') => quote_spanned!(span=> input),
            None => token.tree.clone().into(),
        });
    }
    filled
}
