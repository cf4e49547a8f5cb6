//! Finds out which Cargo features are on. A macro is not told, so it calls itself twice, under
//! `#[cfg]`s of which rustc keeps one, with the answer in front: `@ "name" true`.

use crate::manifest;
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use rightmost_syntax::tokens::is_punct;

/// The features that have been asked about, and whether each is on.
pub struct Decided(Vec<(String, bool)>);

impl Decided {
    /// Takes the answers from the front of the macro's input.
    pub fn split(input: TokenStream) -> (Self, TokenStream) {
        let (tokens, mut decided) = (Vec::from_iter(input), Vec::new());
        while let [mark, TokenTree::Literal(name), TokenTree::Ident(answer), ..] =
            &tokens[3 * decided.len()..]
            && is_punct(mark, '@')
            && let syn::Lit::Str(name) = syn::Lit::new(name.clone())
        {
            decided.push((name.value(), answer == "true"));
        }
        let rest = tokens.into_iter().skip(3 * decided.len()).collect();
        (Self(decided), rest)
    }

    pub fn on(&self) -> Vec<String> {
        self.0.iter().filter(|(_, is_on)| *is_on).map(|(name, _)| name.clone()).collect()
    }

    /// The two calls for the first of `features` that is still open.
    pub fn ask(&self, features: &[String], input: &TokenStream) -> Option<TokenStream> {
        let open = features.iter().find(|&name| self.0.iter().all(|(known, _)| known != name))?;
        let answers = self.0.iter().map(|(name, is_on)| quote!(@ #name #is_on));
        let (answers, runtime) =
            (TokenStream::from_iter(answers), manifest::runtime(manifest::package().as_deref()));
        Some(quote! {
            #[cfg(feature = #open)] ::#runtime::grammar! { #answers @ #open true #input }
            #[cfg(not(feature = #open))] ::#runtime::grammar! { #answers @ #open false #input }
        })
    }
}
