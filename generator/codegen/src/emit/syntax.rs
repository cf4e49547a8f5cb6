//! Small operations on Rust tokens and names.

use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream, TokenTree};
use quote::quote;
use rightmost_automata::support::{is_unprintable, vec_of};
use rightmost_syntax::tokens::{is_punct, with_lifetimes};

/// A number without a suffix.
pub fn number(value: usize) -> Literal {
    if value < 100_000 {
        return Literal::usize_unsuffixed(value);
    }
    // Clippy wants the digits of a long one in groups.
    let mut digits = value.to_string();
    (1..=digits.len() - 3).rev().step_by(3).for_each(|at| digits.insert(at, '_'));
    digits.parse().expect("digits in groups are a literal")
}

/// `text` with all that cannot be in an identifier replaced by single underscores.
pub fn word(text: &str) -> String {
    let is_letter = |character: char| match character.is_ascii() {
        true => character.is_ascii_alphanumeric(),
        // rustc compares every name that it has lexed with the user's, so this is like none.
        false => syn::parse_str::<Ident>(&format!("{character}__")).is_ok_and(|name| name != "__"),
    };
    let pieces = text.trim_start_matches("r#").split(|character| !is_letter(character));
    vec_of(pieces.filter(|piece| !piece.is_empty())).join("_")
}

/// The ASCII words of `text`, as a piece of a function's name that no lint objects to.
pub fn snake_case(text: &str) -> String {
    let words = text.trim_start_matches("r#").split(|each: char| !each.is_ascii_alphanumeric());
    vec_of(words.filter(|word| !word.is_empty())).join("_").to_ascii_lowercase()
}

/// The variables of a pattern, which may have a guard. A capitalised name is taken for a constant.
pub fn bindings(pattern: &TokenStream) -> Vec<Ident> {
    let (tokens, mut names) = (vec_of(pattern.clone()), Vec::new());
    let mut angles = 0;
    for index in 0..tokens.len() {
        match (&tokens[..index], &tokens[index..]) {
            (_, [TokenTree::Ident(word), ..]) if word == "if" => break,
            (_, [mark, ..]) if is_punct(mark, '<') => angles += 1,
            (_, [mark, ..]) if is_punct(mark, '>') => angles -= 1,
            _ if angles > 0 => {}
            // An attribute, or the input of a macro.
            ([.., mark], _) if is_punct(mark, '#') || is_punct(mark, '!') => {}
            (_, [TokenTree::Group(group), ..]) => names.extend(bindings(&group.stream())),
            // A part of a path, a field, or the end of a range.
            ([.., TokenTree::Punct(first), second], _)
                if first.as_char() == ':' && is_punct(second, ':')
                    || first.as_char() == '.' && !is_punct(second, ',') => {}
            (_, [_, TokenTree::Punct(next), ..]) if ":!.".contains(next.as_char()) => {}
            (_, [_, TokenTree::Group(_), ..]) => {}
            (_, [TokenTree::Ident(name), ..]) => {
                let text = name.to_string();
                let is_keyword = matches!(&*text, "_" | "ref" | "mut" | "box" | "true" | "false");
                if !is_keyword && !text.starts_with(char::is_uppercase) {
                    names.push(name.clone());
                }
            }
            _ => {}
        }
    }
    names
}

/// An identifier as near to `text` as can be.
pub fn identifier(text: &str) -> Ident {
    let word = word(text);
    let valid = |text: String| syn::parse_str::<Ident>(&text).ok();
    match word.chars().next() {
        // A plain capital saves asking whether the word is reserved.
        Some('A'..='Z') if word != "Self" => Ident::new(&word, Span::call_site()),
        Some('0'..='9') | None => {
            Ident::new(&format!("_{word}0")[..word.len().max(1) + 1], Span::call_site())
        }
        _ => valid(word.clone())
            .filter(|_| word != "gen")
            .unwrap_or(Ident::new(&format!("{word}_"), Span::call_site())),
    }
}

/// Text for a comment: short, on one line, and with nothing that reorders it on screen.
pub fn one_line(text: &str) -> String {
    const LONGEST: usize = 88;
    let is_blank = |each: char| each.is_whitespace() || is_unprintable(each);
    let line = vec_of(text.split(is_blank).filter(|piece| !piece.is_empty())).join(" ");
    match line.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}…", &line[..end]),
        None => line,
    }
}

/// `tokens` with `'static` for each of the lifetimes called `names`.
pub fn with_static(tokens: TokenStream, names: &[&Ident]) -> TokenStream {
    let mut after_quote = false;
    let replace = |token: TokenTree| {
        let is_lifetime = std::mem::replace(&mut after_quote, is_punct(&token, '\''));
        match token {
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), with_static(group.stream(), names)).into()
            }
            TokenTree::Ident(name) if is_lifetime && names.contains(&&name) => {
                Ident::new("static", name.span()).into()
            }
            other => other,
        }
    };
    tokens.into_iter().map(replace).collect::<TokenStream>()
}

/// A type with a fresh name for each elided lifetime, which is added to `names`.
pub fn with_named_lifetimes(tokens: TokenStream, names: &mut Vec<syn::Lifetime>) -> TokenStream {
    with_lifetimes(tokens, &mut |_| {
        names.push(syn::Lifetime::new(&format!("'__{}", names.len()), Span::call_site()));
        names[names.len() - 1].clone()
    })
}

/// `tokens`, meaning what they did, but with rustc's messages about them pointing at `place`.
pub fn located_at(tokens: TokenStream, place: Span) -> TokenStream {
    let relocate = |mut token: TokenTree| {
        let span = token.span().located_at(place);
        if let TokenTree::Group(group) = &token {
            token = Group::new(group.delimiter(), located_at(group.stream(), place)).into();
        }
        token.set_span(span);
        token
    };
    tokens.into_iter().map(relocate).collect()
}

/// An expression as a block, without a second pair of braces round one that is a block already.
pub fn block(expression: &TokenStream) -> TokenStream {
    as_block(expression).map_or_else(|| quote!({ #expression }), |_| expression.clone())
}

/// An expression whose braces, if it is a block without statements, lints do not take for the user's.
pub fn with_own_braces(expression: &TokenStream) -> TokenStream {
    let is_bare = |block: &Group| !block.stream().into_iter().any(|token| is_punct(&token, ';'));
    let Some(mut block) = as_block(expression).filter(is_bare) else { return expression.clone() };
    block.set_span(Span::call_site().located_at(block.span()));
    quote!(#block)
}

fn as_block(expression: &TokenStream) -> Option<Group> {
    let mut tokens = expression.clone().into_iter();
    match (tokens.next()?, tokens.next()) {
        (TokenTree::Group(group), None) if group.delimiter() == Delimiter::Brace => Some(group),
        _ => None,
    }
}
