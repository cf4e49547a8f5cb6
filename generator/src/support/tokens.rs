//! Searches in Rust tokens.

use proc_macro2::{TokenStream, TokenTree};

/// Whether `test` holds for a token at any depth.
pub fn any_token(tokens: TokenStream, test: &mut dyn FnMut(&TokenTree) -> bool) -> bool {
    tokens.into_iter().any(|token| match &token {
        TokenTree::Group(group) => any_token(group.stream(), test),
        _ => test(&token),
    })
}

/// Whether `character` occurs as punctuation, at any depth.
pub fn has_punct(tokens: TokenStream, character: char) -> bool {
    any_token(
        tokens,
        &mut |token| matches!(token, TokenTree::Punct(it) if it.as_char() == character),
    )
}
