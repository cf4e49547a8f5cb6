//! Makes rustc say where a mistake in the Rust of a grammar file is.
//!
//! rustc cannot point into such a file, but it does name the macro in which an error arises: code
//! from a file becomes the body of a macro with a name such as `calc_lr_line_12`.

use super::Input;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use rightmost_automata::grammar::Grammar;
use rightmost_automata::source::{Place, Sources};
use rightmost_lowering::code::{Code, Item, TokenValue};
use rightmost_syntax::tokens::has_punct;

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
        for Item { tokens, place } in &mut code.items {
            if let Some(call) = self.macro_call(tokens, *place)
                && syn::parse2::<syn::ItemUse>(tokens.clone()).is_err()
            {
                *tokens = quote!(#call;);
            }
        }
    }

    fn mark_expression(&self, expression: &mut TokenStream, place: Place) {
        if let Some(call) = self.macro_call(expression, place) {
            *expression = quote!({ #call });
        }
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
