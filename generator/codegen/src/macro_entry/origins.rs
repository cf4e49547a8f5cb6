//! Makes the Rust of a grammar file the caller's own.
//!
//! Tokens that a macro reads from a file have the macro's edition, so they are given the caller's.
//! rustc cannot point into such a file, but it does name the macro in which an error arises: the code
//! becomes the body of a macro with a name such as `calc_lr_line_12`.

use super::Input;
use crate::emit::mention_bindings;
use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use rightmost_automata::grammar::Grammar;
use rightmost_automata::source::{FileId, Place, Sources};
use rightmost_automata::support::vec_of;
use rightmost_lowering::code::{Code, Item, TokenValue};
use rightmost_syntax::skim;
use rightmost_syntax::tokens::{has_punct, mentions};

pub struct Origins<'a> {
    pub input: &'a Input,
    pub sources: &'a Sources,
}

impl Origins<'_> {
    pub fn mark(&self, code: &mut Code, grammar: &Grammar) {
        let is_read = |place: Place| !self.input.holds(place.file);
        for action in code.actions.iter_mut().filter(|action| is_read(action.place)) {
            let patterns = action.parameters.iter_mut().map(|(pattern, _)| pattern);
            // A warning could not say which binding it is about.
            let mentions = TokenStream::from_iter(patterns.map(|pattern| {
                *pattern = self.adopt(pattern);
                mention_bindings(pattern)
            }));
            let body = self.adopt_by_macro(&action.body, action.place);
            action.body = quote!({ #mentions #body });
        }
        for (token, terminal) in code.tokens.iter_mut().zip(grammar.terminals.iter()) {
            if !is_read(terminal.place) {
                continue;
            }
            token.pattern = token.pattern.as_ref().map(|pattern| self.adopt(pattern));
            if let TokenValue::Extracted(value) = &mut token.value {
                let mentions = token.pattern.as_ref().map(mention_bindings);
                let adopted = self.adopt_by_macro(value, terminal.place);
                *value = quote!({ #mentions #adopted });
            }
        }
        for Item { tokens, place } in code.items.iter_mut().filter(|item| is_read(item.place)) {
            // The message about a `use` names its path.
            if skim::head(&vec_of(tokens.clone())).keyword == "use" {
                self.adopt_path(tokens);
            } else {
                let call = self.macro_call(tokens, *place).map(|call| quote!(#call;));
                *tokens = self.adopt(call.as_ref().unwrap_or(tokens));
            }
        }
        let choosers = code.choosers.iter_mut().map(|(_, path)| path);
        let paths = code.hooks.iter_mut().chain(choosers).chain(code.types.iter_mut());
        paths.for_each(|path| self.adopt_path(path));
        if !self.input.holds(FileId::MAIN) {
            code.header.parameters.iter_mut().for_each(|(name, _)| name.set_span(self.span()));
        }
    }

    fn span(&self) -> Span {
        self.input.last.located_at(Span::call_site())
    }

    fn adopt(&self, tokens: &TokenStream) -> TokenStream {
        let adopt = |mut token: TokenTree| {
            if let TokenTree::Group(group) = &token {
                token = Group::new(group.delimiter(), self.adopt(&group.stream())).into();
            }
            token.set_span(self.span());
            token
        };
        tokens.clone().into_iter().map(adopt).collect()
    }

    /// In a path or a type, editions differ by one keyword.
    fn adopt_path(&self, tokens: &mut TokenStream) {
        if mentions(tokens, "gen") {
            *tokens = self.adopt(tokens);
        }
    }

    fn adopt_by_macro(&self, expression: &TokenStream, place: Place) -> TokenStream {
        self.adopt(self.macro_call(expression, place).as_ref().unwrap_or(expression))
    }

    /// A macro that expands to `code`, and a call of it.
    fn macro_call(&self, code: &TokenStream, place: Place) -> Option<TokenStream> {
        // A `$` would be taken for a variable of that macro.
        if has_punct(code.clone(), '$') {
            return None;
        }
        let file = self.sources.files[place.file].path.file_name().unwrap_or_default();
        let file = file.to_string_lossy().replace(|each: char| !each.is_ascii_alphanumeric(), "_");
        let prefix = if file.starts_with(|first: char| first.is_ascii_digit()) { "_" } else { "" };
        let name = format_ident!("{prefix}{file}_line_{}", self.sources.line(place));
        Some(quote!(macro_rules! #name { () => { #code } } #name!()))
    }
}
