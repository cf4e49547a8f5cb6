//! The user's Rust items, and the names that they bring into the module.

use crate::code::{Item, Names};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};
use rightmost_automata::support::{FastSet, Gather, vec_of};
use rightmost_syntax::native::syntax::{Document, Rust};
use rightmost_syntax::skim::{self, Head};
use rightmost_syntax::tokens::{looks_up, mentions};
use syn::ext::IdentExt;

/// All files share one module, so what several of them `use` is imported once.
pub fn items(document: &Document) -> Vec<Item> {
    let items = document.items.iter().map(|item| Item { tokens: item.stream(), place: item.place });
    if document.imports.is_empty() {
        return items.gather();
    }
    let mut seen = FastSet::default();
    let items = items.flat_map(|Item { tokens, place }| {
        single_imports(tokens).into_iter().map(move |tokens| Item { tokens, place })
    });
    items.filter(|item| seen.insert(item.tokens.to_string())).gather()
}

pub fn names(items: &[Item]) -> Names {
    let mut names = Names::default();
    for item in items {
        let tokens = vec_of(item.tokens.clone());
        let Head { keyword, end, name } = skim::head(&tokens);
        names.has_definitions |= keyword != "use";
        match (&*keyword, name) {
            ("use", _) => {
                for path in skim::imports(&tokens[end..]) {
                    match path.last() {
                        Some(TokenTree::Ident(name)) => add(name, &mut names),
                        _ => names.may_be_more = true,
                    }
                }
            }
            ("!" | "extern", _) => names.may_be_more = true,
            // These have no name that one of ours could have.
            ("macro_rules" | "mod" | "crate" | "impl", _) | (_, None) => {}
            (_, Some(name)) => add(&name, &mut names),
        }
    }
    names
}

fn add(name: &Ident, names: &mut Names) {
    names.declared.insert(name.unraw().to_string());
}

/// `type Error` or `type Token` as the item that it looks like, with the lifetimes of `meaning`.
/// There is none where the name means something else, or the type needs more of the header.
pub fn setting(
    name: &str,
    written: &Rust,
    meaning: &TokenStream,
    generics: &syn::Generics,
    names: &Names,
) -> Option<Item> {
    let has = |name: &Ident| mentions(meaning, &name.to_string());
    let types = generics.type_params().map(|each| &each.ident);
    let mut others = types.chain(generics.const_params().map(|each| &each.ident));
    if names.declared.contains(name) || looks_up(&written.stream(), name) || others.any(has) {
        return None;
    }
    let lifetimes = generics.lifetimes().map(|each| each.lifetime.clone());
    let lifetimes = lifetimes.chain([syn::parse_quote!('input)]).filter(|each| has(&each.ident));
    let name = format_ident!("{name}");
    Some(Item { tokens: quote!(type #name<#(#lifetimes),*> = #meaning;), place: written.place })
}

/// `use a::{b, c};` as `use a::b;` and `use a::c;`. Any other item stays as it is.
fn single_imports(item: TokenStream) -> Vec<TokenStream> {
    let tokens = vec_of(item.clone());
    let Head { keyword, end, .. } = skim::head(&tokens);
    if keyword != "use" {
        return vec![item];
    }
    let (head, tree) = tokens.split_at(end);
    skim::imports(tree).iter().map(|path| quote!(#(#head)* #(#path)*;)).gather()
}
