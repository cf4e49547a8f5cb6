//! Names in the generated module, which must keep clear of the grammar's own.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident};
use rightmost_lowering::code::Code;
use rightmost_syntax::tokens::{looks_up, mentions};

/// The generics that `tokens` name.
pub fn mentioned<'a>(
    generics: &'a syn::Generics,
    tokens: &TokenStream,
) -> impl Iterator<Item = &'a syn::GenericParam> {
    generics.params.iter().filter(|each| mentions(tokens, &name_of(each).to_string()))
}

pub fn name_of(parameter: &syn::GenericParam) -> &Ident {
    match parameter {
        syn::GenericParam::Lifetime(each) => &each.lifetime.ident,
        syn::GenericParam::Type(each) => &each.ident,
        syn::GenericParam::Const(each) => &each.ident,
    }
}

/// `name`, or `GeneratedName` where the grammar's own code may mean something else by it.
pub fn type_name(name: &str, code: Option<&Code>) -> Ident {
    let is_taken = code.is_some_and(|code| {
        let items = code.items.iter().map(|item| item.tokens.clone());
        let parameters = code.header.parameters.iter().map(|(_, each)| each.to_token_stream());
        let bodies = code.actions.iter().map(|action| action.body.clone());
        let types = code.types.iter().chain(&code.error_type).chain(&code.hooks).cloned();
        let mut written = items.chain(types).chain(parameters).chain(bodies);
        code.names.declared.contains(name)
            || code.header.generics.params.iter().any(|each| name_of(each) == name)
            || code.names.may_be_more && written.any(|tokens| looks_up(&tokens, name))
    });
    format_ident!("{}{name}", if is_taken { "Generated" } else { "" })
}

/// `name`, or `generated_name` where the grammar declares or imports that name itself.
pub fn function_name(name: &str, code: Option<&Code>) -> Ident {
    let is_taken = code.is_some_and(|code| code.names.declared.contains(name));
    format_ident!("{}{name}", if is_taken { "generated_" } else { "" })
}
