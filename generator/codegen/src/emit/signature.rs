//! The names and types that a parser shows to its callers, whatever notation it came from.

use super::names::{name_of, type_name};
use super::syntax::identifier;
use super::tokens::TokenKind;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use rightmost_automata::source::Sources;
use rightmost_automata::specification::Specification;
use rightmost_automata::specification::lexicon::InputKind;
use rightmost_automata::support::Gather;
use rightmost_lowering::code::{Code, Header};
use rightmost_syntax::tokens::mentions;

pub struct Signature {
    pub attributes: TokenStream,
    pub visibility: TokenStream,
    pub name: Ident,
    /// The header's, after `'input`.
    pub generics: syn::Generics,
    pub parameters: Vec<(Ident, syn::Type)>,
    pub error: TokenStream,
    /// None where the caller supplies tokens.
    pub input: Option<InputKind>,
    pub token: TokenKind,
    /// The name of the reusable parser.
    pub parser: Ident,
}

impl Signature {
    pub fn of(sources: &Sources, specification: &Specification, code: Option<&Code>) -> Self {
        let file = sources.main().path.file_stem().unwrap_or_default().to_string_lossy();
        let Header { mut attributes, visibility, name, mut generics, parameters } =
            code.map_or_else(|| plain_header(&file), |code| code.header.clone());
        if !mentions(&attributes, "doc") {
            attributes.extend(quote!(#[doc = " A parser that Rightmost generated."]));
        }
        if !generics.lifetimes().any(|each| each.lifetime.ident == "input") {
            generics.params.insert(0, syn::parse_quote!('input));
        }
        let error =
            code.and_then(|code| code.error_type.clone()).unwrap_or(quote!(__rt::BoxedError));
        Self {
            token: TokenKind::of(&specification.grammar, code, &generics, type_name("Token", code)),
            parser: type_name("Parser", code),
            input: specification.lexicon.as_ref().map(|lexicon| lexicon.input),
            attributes,
            visibility,
            name,
            generics,
            parameters,
            error,
        }
    }

    /// The types and constants among the generics. Lifetimes are left for rustc to infer.
    pub fn arguments(&self) -> Vec<&Ident> {
        let parameters = self.generics.params.iter();
        parameters
            .filter(|each| !matches!(each, syn::GenericParam::Lifetime(_)))
            .map(name_of)
            .gather()
    }

    /// The generics with more after them.
    pub fn generics_with(
        &self,
        more: impl IntoIterator<Item = syn::GenericParam>,
    ) -> syn::Generics {
        let mut generics = self.generics.clone();
        generics.params.extend(more);
        generics
    }

    /// `&'input str` or `&'input [u8]`.
    pub fn text_type(&self) -> Option<TokenStream> {
        self.input.map(|input| match input {
            InputKind::Text => quote!(&'input str),
            InputKind::Bytes => quote!(&'input [u8]),
        })
    }
}

fn plain_header(file: &str) -> Header {
    Header {
        attributes: TokenStream::new(),
        visibility: quote!(pub),
        name: identifier(file),
        generics: syn::Generics::default(),
        parameters: Vec::new(),
    }
}
