//! Gives each type that the user wrote an alias, which alone holds their tokens.
//!
//! A parser names a type many times, and rustc would report a mistake in it as often.

use crate::code::Item;
use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use rightmost_automata::source::Place;
use rightmost_automata::support::{FastMap, Gather, vec_of};
use rightmost_syntax::tokens::{any_token, is_punct, mentions, with_lifetimes};
use syn::{Generics, Lifetime};

/// The words that cannot be wrong in a type.
const PLAIN_WORDS: &str = "bool char f32 f64 i8 i16 i32 i64 i128 isize str u8 u16 u32 u64 u128 \
    usize mut static input";

pub struct Aliases<'a> {
    generics: &'a Generics,
    /// What stands for each type, by its spelling.
    uses: FastMap<String, TokenStream>,
    /// Each alias with its generics, and the type that it stands for.
    declared: Vec<(TokenStream, Item)>,
}

impl<'a> Aliases<'a> {
    pub fn new(generics: &'a Generics) -> Self {
        Self { generics, uses: FastMap::default(), declared: Vec::new() }
    }

    pub fn declare(&mut self, written: &TokenStream, place: Place) {
        let (generics, spelling) = (self.generics, written.to_string());
        if self.uses.contains_key(&spelling) || !self.is_worthwhile(written) {
            return;
        }
        let has = |name: &Ident| mentions(written, &name.to_string());
        let lifetimes = generics.lifetimes().map(|each| each.lifetime.clone());
        let lifetimes: Vec<Lifetime> = lifetimes.chain([syn::parse_quote!('input)]).gather();
        let types = vec_of(generics.type_params().map(|it| &it.ident).filter(|it| has(it)));
        let name = format_ident!("__{}Alias{}", capitalised_words(&spelling), self.declared.len());
        // Having all the lifetimes lets rustc suggest them.
        let head = quote!(#name<#(#lifetimes,)* #(#types),*>);
        let arguments = lifetimes
            .iter()
            .map(|each| if has(&each.ident) { each.to_token_stream() } else { quote!('static) });
        self.uses.insert(spelling, quote!(#name<#(#arguments,)* #(#types),*>));
        self.declared.push((head, Item { tokens: written.clone(), place }));
    }

    /// The type of a header's parameter, with an alias for what it owns or borrows.
    pub fn parameter(&mut self, written: &mut syn::Type, place: Place) {
        match written {
            syn::Type::Reference(reference) => self.parameter(&mut reference.elem, place),
            // In an alias, `dyn Trait` would outlive the reference to it.
            syn::Type::TraitObject(_) | syn::Type::Paren(_) => {}
            _ => {
                let (tokens, mut elides) = (written.to_token_stream(), false);
                with_lifetimes(tokens.clone(), &mut |span| {
                    elides = true;
                    Lifetime::new("'_", span)
                });
                if !elides {
                    self.declare(&tokens, place);
                    *written = syn::Type::Verbatim(self.apply(tokens));
                }
            }
        }
    }

    /// A type with aliases in the place of itself or of its parts.
    pub fn apply(&self, written: TokenStream) -> TokenStream {
        self.uses.get(&written.to_string()).cloned().unwrap_or_else(|| self.in_parts(written))
    }

    pub fn items(&self) -> Vec<Item> {
        let item = |(head, Item { tokens, place }): &(TokenStream, Item)| {
            let written = self.in_parts(tokens.clone());
            Item { tokens: quote!(type #head = #written;), place: *place }
        };
        self.declared.iter().map(item).gather()
    }

    /// Whether a type can be wrong, and an alias can do without the header's bounds and constants.
    fn is_worthwhile(&self, written: &TokenStream) -> bool {
        let generics = self.generics;
        let is_plain = |word: &Ident| {
            PLAIN_WORDS.split_whitespace().any(|plain| word == plain)
                || generics.type_params().any(|each| each.ident == *word)
        };
        any_token(
            written.clone(),
            &mut |it| matches!(it, TokenTree::Ident(word) if !is_plain(word)),
        ) && !generics.const_params().any(|each| mentions(written, &each.ident.to_string()))
            && !generics.type_params().any(|each| starts_path(written.clone(), &each.ident))
    }

    /// Applies the aliases to a type's arguments and to the members of its tuples.
    fn in_parts(&self, written: TokenStream) -> TokenStream {
        let tokens = vec_of(written);
        let (mut output, mut index) = (TokenStream::new(), 0);
        while let Some(token) = tokens.get(index) {
            let is_macro_input = index > 0 && is_punct(&tokens[index - 1], '!');
            index += 1;
            match token {
                TokenTree::Group(group) if !is_macro_input => {
                    let members = vec_of(group.stream());
                    let (mut inside, length) = self.in_list(&members);
                    inside.extend(members[length..].iter().cloned());
                    let mut rebuilt = Group::new(group.delimiter(), inside);
                    rebuilt.set_span(group.span());
                    rebuilt.to_tokens(&mut output);
                }
                _ if is_punct(token, '<') => {
                    let (arguments, length) = self.in_list(&tokens[index..]);
                    output.extend(quote!(#token #arguments));
                    index += length;
                }
                _ => token.to_tokens(&mut output),
            }
        }
        output
    }

    /// Applies the aliases to the types before an unmatched `>`, and counts their tokens.
    fn in_list(&self, tokens: &[TokenTree]) -> (TokenStream, usize) {
        let applied = |part: &[TokenTree]| self.apply(part.iter().cloned().collect());
        let (mut output, mut open) = (TokenStream::new(), 0_usize);
        let (mut start, mut end) = (0, tokens.len());
        for (index, token) in tokens.iter().enumerate() {
            let closes = is_punct(token, '>') && !(index > 0 && is_punct(&tokens[index - 1], '-'));
            if closes && open == 0 {
                end = index;
                break;
            }
            open = open + usize::from(is_punct(token, '<')) - usize::from(closes);
            if open == 0 && is_punct(token, ',') {
                output.extend([applied(&tokens[start..index]), token.to_token_stream()]);
                start = index + 1;
            }
        }
        output.extend(applied(&tokens[start..end]));
        (output, end)
    }
}

/// `VecExpr` for `Vec<ast::Expr>`.
fn capitalised_words(spelling: &str) -> String {
    let words = spelling.split(|each: char| !each.is_ascii_alphanumeric());
    let words = words.filter(|word| word.starts_with(char::is_uppercase)).take(3);
    String::from_iter(words)
}

/// Whether `name::` or `<name>::` occurs, which in an alias would need the bounds of `name`.
fn starts_path(tokens: TokenStream, name: &Ident) -> bool {
    let tokens = vec_of(tokens);
    tokens.iter().enumerate().any(|(index, token)| match token {
        TokenTree::Group(group) => starts_path(group.stream(), name),
        TokenTree::Ident(word) if word == name => {
            let next = tokens[index + 1..].iter().find(|next| !is_punct(next, '>'));
            next.is_some_and(|next| is_punct(next, ':'))
        }
        _ => false,
    })
}
