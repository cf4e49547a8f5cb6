//! The user's Rust items, and the names that they bring into the module.

use crate::code::{Item, Names};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use rightmost_automata::support::FastSet;
use rightmost_syntax::native::syntax::{Document, Rust};
use rightmost_syntax::tokens::{looks_up, mentions};
use syn::UseTree;
use syn::ext::IdentExt;

/// All files share one module, so what several of them `use` is imported once.
pub fn items(document: &Document) -> Vec<Item> {
    let items = document.items.iter().map(|item| Item { tokens: item.stream(), place: item.place });
    if document.imports.is_empty() {
        return items.collect();
    }
    let mut seen = FastSet::default();
    let items = items.flat_map(|Item { tokens, place }| {
        single_imports(tokens).into_iter().map(move |tokens| Item { tokens, place })
    });
    items.filter(|item| seen.insert(item.tokens.to_string())).collect()
}

pub fn names(items: &[Item]) -> Names {
    let mut names = Names::default();
    for item in items.iter().filter_map(|item| syn::parse2(item.tokens.clone()).ok()) {
        names.has_definitions |= !matches!(item, syn::Item::Use(_));
        let name = match item {
            syn::Item::Use(import) => {
                paths(&import.tree).iter().for_each(|path| add_import(path, &mut names));
                continue;
            }
            syn::Item::Macro(syn::ItemMacro { ident: None, .. }) | syn::Item::ForeignMod(_) => {
                names.may_be_more = true;
                continue;
            }
            syn::Item::Const(item) => item.ident,
            syn::Item::Enum(item) => item.ident,
            syn::Item::Fn(item) => item.sig.ident,
            syn::Item::Static(item) => item.ident,
            syn::Item::Struct(item) => item.ident,
            syn::Item::Trait(item) => item.ident,
            syn::Item::Type(item) => item.ident,
            syn::Item::Union(item) => item.ident,
            // Macros, modules and crates have no name that one of ours could have.
            _ => continue,
        };
        add(&name, &mut names);
    }
    names
}

fn add_import(path: &UseTree, names: &mut Names) {
    match path {
        UseTree::Path(path) => add_import(&path.tree, names),
        UseTree::Name(leaf) => add(&leaf.ident, names),
        UseTree::Rename(leaf) => add(&leaf.rename, names),
        UseTree::Glob(_) | UseTree::Group(_) => names.may_be_more = true,
    }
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
    let Ok(import) = syn::parse2::<syn::ItemUse>(item.clone()) else { return vec![item] };
    let single = |tree| syn::ItemUse { tree, ..import.clone() }.into_token_stream();
    paths(&import.tree).into_iter().map(single).collect()
}

fn paths(tree: &UseTree) -> Vec<UseTree> {
    match tree {
        UseTree::Group(group) => group.items.iter().flat_map(paths).collect(),
        UseTree::Path(path) => {
            let ident = &path.ident;
            let prefixed = |rest| match rest {
                UseTree::Name(name) if name.ident == "self" => syn::parse_quote!(#ident),
                UseTree::Rename(syn::UseRename { ident: name, rename, .. }) if name == "self" => {
                    syn::parse_quote!(#ident as #rename)
                }
                rest => UseTree::Path(syn::UsePath { tree: Box::new(rest), ..path.clone() }),
            };
            paths(&path.tree).into_iter().map(prefixed).collect()
        }
        leaf => vec![leaf.clone()],
    }
}
