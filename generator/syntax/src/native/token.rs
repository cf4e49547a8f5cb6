//! Rust tokens that know their place in the text.
//!
//! A `Span` cannot tell: inside a macro it has no byte offsets, and text that is parsed there gets
//! the span of the macro's call.

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use rightmost_automata::source::Place;

#[derive(Clone)]
pub struct Token {
    pub tree: TokenTree,
    pub place: Place,
    /// What a group holds.
    pub inner: Vec<Token>,
}

impl Token {
    pub fn leaf(tree: impl Into<TokenTree>, place: Place) -> Self {
        Self { tree: tree.into(), place, inner: Vec::new() }
    }

    pub fn group(delimiter: Delimiter, inner: Vec<Token>, place: Place) -> Self {
        Self { tree: Group::new(delimiter, stream(&inner)).into(), place, inner }
    }

    pub fn span(&self) -> Span {
        self.tree.span()
    }

    pub fn ident(&self) -> Option<&Ident> {
        match &self.tree {
            TokenTree::Ident(ident) => Some(ident),
            _ => None,
        }
    }

    pub fn punct(&self) -> Option<char> {
        match &self.tree {
            TokenTree::Punct(punct) => Some(punct.as_char()),
            _ => None,
        }
    }

    pub fn delimiter(&self) -> Option<Delimiter> {
        match &self.tree {
            TokenTree::Group(group) => Some(group.delimiter()),
            _ => None,
        }
    }

    pub fn is_word(&self, word: &str) -> bool {
        self.ident().is_some_and(|ident| ident == word)
    }

    pub fn is_literal(&self) -> bool {
        matches!(self.tree, TokenTree::Literal(_))
    }

    /// Whether it is punctuation that touches the punctuation after it.
    pub fn is_joint(&self) -> bool {
        matches!(&self.tree, TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint)
    }

    /// This group with other contents.
    pub fn with_contents(&self, contents: TokenStream) -> TokenTree {
        let mut group = Group::new(self.delimiter().unwrap_or(Delimiter::None), contents);
        group.set_span(self.span());
        group.into()
    }
}

pub fn stream(tokens: &[Token]) -> TokenStream {
    tokens.iter().map(|token| token.tree.clone()).collect()
}

/// Whether `tokens` start with an operator such as `=>`.
pub fn starts_with(tokens: &[Token], operator: &str) -> bool {
    operator.chars().enumerate().all(|(index, character)| {
        tokens.get(index).is_some_and(|token| {
            token.punct() == Some(character) && (index + 1 == operator.len() || token.is_joint())
        })
    })
}

/// Whether `tokens` end with the `::` of a path.
pub fn ends_with_path_separator(tokens: &[Token]) -> bool {
    starts_with(&tokens[tokens.len().saturating_sub(2)..], "::")
}

/// The first token that passes `test`, at any depth.
pub fn find<'a>(tokens: &'a [Token], test: &impl Fn(&Token) -> bool) -> Option<&'a Token> {
    tokens.iter().find_map(|token| if test(token) { Some(token) } else { find(&token.inner, test) })
}
