//! Searches and small changes in Rust tokens.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::Lifetime;

/// Whether `test` holds for a token at any depth.
pub fn any_token(tokens: TokenStream, test: &mut dyn FnMut(&TokenTree) -> bool) -> bool {
    tokens.into_iter().any(|token| match &token {
        TokenTree::Group(group) => any_token(group.stream(), test),
        _ => test(&token),
    })
}

pub fn is_punct(token: &TokenTree, character: char) -> bool {
    matches!(token, TokenTree::Punct(each) if each.as_char() == character)
}

/// Whether `character` occurs as punctuation, at any depth.
pub fn has_punct(tokens: TokenStream, character: char) -> bool {
    any_token(tokens, &mut |token| is_punct(token, character))
}

/// Whether `name` occurs as an identifier or a lifetime.
pub fn mentions(tokens: &TokenStream, name: &str) -> bool {
    any_token(tokens.clone(), &mut |token| matches!(token, TokenTree::Ident(each) if each == name))
}

/// Whether `name` occurs other than after a `::`, so that the scope gives it its meaning.
pub fn looks_up(tokens: &TokenStream, name: &str) -> bool {
    let mut colons = 0;
    any_token(tokens.clone(), &mut |token| {
        let is_qualified = colons >= 2;
        colons = if is_punct(token, ':') { colons + 1 } else { 0 };
        !is_qualified && matches!(token, TokenTree::Ident(each) if each == name)
    })
}

/// Whether `token` may use the variable `name`, be it as a format string.
pub fn uses_variable(token: &TokenTree, name: &str) -> bool {
    let name = name.trim_start_matches("r#");
    match token {
        TokenTree::Ident(each) => each.to_string().trim_start_matches("r#") == name,
        TokenTree::Literal(literal) => {
            let text = literal.to_string();
            text.contains(&format!("{{{name}")) || text.contains(&format!("{name}$"))
        }
        _ => false,
    }
}

/// A type in which `name` has given each lifetime that was left out, but for those of a function's
/// type: there a lifetime that is left out means something else.
pub fn with_lifetimes(tokens: TokenStream, name: &mut dyn FnMut(Span) -> Lifetime) -> TokenStream {
    const FUNCTIONS: [&str; 7] =
        ["fn", "Fn", "FnMut", "FnOnce", "AsyncFn", "AsyncFnMut", "AsyncFnOnce"];
    let (mut filled, mut tokens) = (TokenStream::new(), tokens.into_iter().peekable());
    // Counts the open `<`, from the start of a function's type to its end.
    let (mut function, mut after_minus) = (None::<usize>, false);
    while let Some(token) = tokens.next() {
        function = match (function, &token) {
            (None, TokenTree::Ident(word)) if FUNCTIONS.iter().any(|it| word == it) => Some(0),
            (Some(open), _) if is_punct(&token, '<') => Some(open + 1),
            (Some(open), _) if is_punct(&token, '>') && !after_minus => open.checked_sub(1),
            (Some(0), _) if is_punct(&token, ',') || is_punct(&token, '+') => None,
            (open, _) => open,
        };
        after_minus = is_punct(&token, '-');
        match &token {
            _ if function.is_some() => token.to_tokens(&mut filled),
            TokenTree::Group(group) => {
                let mut rebuilt =
                    Group::new(group.delimiter(), with_lifetimes(group.stream(), name));
                rebuilt.set_span(group.span());
                rebuilt.to_tokens(&mut filled);
            }
            _ if is_punct(&token, '&') && !tokens.peek().is_some_and(|it| is_punct(it, '\'')) => {
                let lifetime = name(token.span());
                filled.extend(quote::quote_spanned!(token.span()=> &#lifetime));
            }
            _ if is_punct(&token, '\'') && tokens.next_if(|it| it.to_string() == "_").is_some() => {
                name(token.span()).to_tokens(&mut filled);
            }
            _ => token.to_tokens(&mut filled),
        }
    }
    filled
}
