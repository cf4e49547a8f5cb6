//! Makes rustc report a mistake in the grammar's Rust once, and say where it is.
//!
//! A type is written many times in a parser, so each gets an alias that alone holds the user's
//! tokens. And rustc cannot point into a grammar file, but it does name the macro in which an error
//! arises: code from a file becomes the body of a macro with a name such as `calc_lr_line_12`.

use super::Input;
use crate::grammar::Grammar;
use crate::source::{Place, Sources};
use crate::specification::code::{Code, TokenValue};
use crate::support::{Id, any_token, has_punct};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};

pub struct Origins<'a> {
    pub input: &'a Input,
    pub sources: &'a Sources,
}

impl Origins<'_> {
    pub fn mark(&self, code: &mut Code, grammar: &Grammar) {
        for action in code.actions.iter_mut() {
            self.mark_expression(&mut action.body, action.place);
        }
        for (token, terminal) in code.tokens.iter_mut().zip(grammar.terminals.iter()) {
            if let TokenValue::Extracted(value) = &mut token.value {
                self.mark_expression(value, terminal.place);
            }
        }
        // The message about a `use` names its path.
        for (item, &place) in code.items.iter_mut().zip(&code.item_places) {
            if syn::parse2::<syn::ItemUse>(item.clone()).is_err() {
                *item = self.marked_item(item, place);
            }
        }
        self.alias_types(code);
    }

    fn alias_types(&self, code: &mut Code) {
        let generics = &code.header.generics;
        let lifetimes = generics.lifetimes().map(|each| each.lifetime.clone());
        let lifetimes = Vec::from_iter(lifetimes.chain([syn::parse_quote!('input)]));
        for id in code.types.ids() {
            let written = &code.types[id];
            let has = |name: &Ident| any_word(written, |word| word == name);
            if generics.const_params().any(|each| has(&each.ident))
                || generics.type_params().any(|each| starts_path(written.clone(), &each.ident))
                || !can_lack_lifetime(written)
            {
                continue;
            }
            let types =
                Vec::from_iter(generics.type_params().map(|it| &it.ident).filter(|it| has(it)));
            let name = format_ident!("__Type{}", id.index());
            // Having all the lifetimes lets rustc suggest them.
            let alias = quote!(type #name<#(#lifetimes,)* #(#types),*> = #written;);
            let arguments = lifetimes.iter().map(|each| {
                if has(&each.ident) { each.to_token_stream() } else { quote!('static) }
            });
            let used = quote!(#name<#(#arguments,)* #(#types),*>);
            code.aliases.extend(match code.type_places[id] {
                Some(place) => self.marked_item(&alias, place),
                None => alias,
            });
            code.types[id] = used;
        }
    }

    fn mark_expression(&self, expression: &mut TokenStream, place: Place) {
        if let Some(call) = self.macro_call(expression, place) {
            *expression = quote!({ #call });
        }
    }

    fn marked_item(&self, item: &TokenStream, place: Place) -> TokenStream {
        self.macro_call(item, place).map_or_else(|| item.clone(), |call| quote!(#call;))
    }

    /// A macro that expands to `code`, and a call of it; unless rustc can point at `place`.
    fn macro_call(&self, code: &TokenStream, place: Place) -> Option<TokenStream> {
        // A `$` would be taken for a variable of that macro.
        if self.input.holds(place.file) || has_punct(code.clone(), '$') {
            return None;
        }
        let file = self.sources.files[place.file].path.file_name().unwrap_or_default();
        let file = file.to_string_lossy().replace(|each: char| !each.is_ascii_alphanumeric(), "_");
        let prefix = if file.starts_with(|first: char| first.is_ascii_digit()) { "_" } else { "" };
        let name = format_ident!("{prefix}{file}_line_{}", self.sources.line(place));
        Some(quote!(macro_rules! #name { () => { #code } } #name!()))
    }
}

fn any_word(tokens: &TokenStream, test: impl Fn(&Ident) -> bool) -> bool {
    any_token(tokens.clone(), &mut |token| matches!(token, TokenTree::Ident(word) if test(word)))
}

/// Whether there is more to a type than primitives and `'input`. rustc repeats no other mistake.
fn can_lack_lifetime(written: &TokenStream) -> bool {
    let spelling = written.to_string().replace("'input", "");
    spelling.contains(|each: char| each.is_uppercase() || each == '\'')
}

/// Whether `name::` occurs, which in an alias would need the bounds of `name`.
fn starts_path(tokens: TokenStream, name: &Ident) -> bool {
    let tokens = Vec::from_iter(tokens);
    tokens.iter().enumerate().any(|(index, token)| match (token, tokens.get(index + 1)) {
        (TokenTree::Group(group), _) => starts_path(group.stream(), name),
        (TokenTree::Ident(word), Some(TokenTree::Punct(next))) => {
            word == name && next.as_char() == ':'
        }
        _ => false,
    })
}
