//! Works out the [`Interface`] of a LALRPOP parser.

use super::definitions::Definitions;
use super::tokens::Tokens;
use super::{Checked, Interface, Release, rust};
use crate::code::{Header, Item, Operand, Reduction};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use rightmost_automata::diagnostic::Diagnostic;
use rightmost_automata::source::Sources;
use rightmost_automata::support::FastMap;
use rightmost_syntax::lalrpop::syntax::File;
use syn::parse::Parse;

impl Interface {
    pub(super) fn new(file: &File, release: Release, sources: &Sources) -> Checked<Self> {
        let header = &file.header;
        let generics =
            header.generics.map(|place| rust::parse(sources, place, "a list of generics"));
        let mut generics: syn::Generics = generics.transpose()?.unwrap_or_default();
        generics.where_clause =
            header.bounds.map(|it| rust::parse(sources, it, "a `where` clause")).transpose()?;
        let mut parameters = Vec::new();
        for (name, written) in &header.parameters {
            parameters.push((
                rust::parse(sources, name.place, "a name")?,
                rust::parse(sources, written.place, "a type")?,
            ));
        }
        let (mut location, mut user_error) = (None, quote!(&'static str));
        for (name, written) in file.external.iter().flat_map(|external| &external.types) {
            let written = rust::rust_type(sources.text(written.place), written.place)?;
            match &*name.text {
                "Location" => location = Some(written),
                "Error" => user_error = written,
                _ => {
                    return Err(Diagnostic::error(
                        name.place,
                        "the types in `extern` are `Location` and `Error`",
                    ));
                }
            }
        }
        let token = match file.external.as_ref().and_then(|external| external.tokens.as_ref()) {
            Some(tokens) => {
                rust::rust_type(sources.text(tokens.token_type.place), tokens.token_type.place)?
            }
            None => {
                if generics.lifetimes().all(|each| each.lifetime.ident != "input") {
                    generics.params.insert(0, syn::parse_quote!('input));
                }
                if let Some((name, _)) =
                    header.parameters.iter().find(|(name, _)| name.text == "input")
                {
                    return Err(Diagnostic::error(
                        name.place,
                        "with the built-in lexer, `input` is a parameter already",
                    ));
                }
                parameters.push((format_ident!("input"), syn::parse_quote!(&'input str)));
                location = Some(quote!(usize));
                quote!(Token<'input>)
            }
        };
        Ok(Self {
            release,
            inner_attributes: file
                .inner_attributes
                .iter()
                .map(|&it| sources.text(it).into())
                .collect(),
            generics,
            parameters,
            location,
            token,
            user_error,
            parsers: Vec::new(),
            action_texts: FastMap::default(),
            uses_locations: false,
            expected: Vec::new(),
            numbers: Vec::new(),
            empty_token: None,
        })
    }

    /// Adds what depends on the rules.
    pub(super) fn complete(
        &mut self,
        definitions: &Definitions,
        tokens: &Tokens,
        reductions: &[Reduction],
        sources: &Sources,
    ) -> Checked<()> {
        for definition in &definitions.all {
            let Some(visibility) = definition.visibility else { continue };
            let name = format!("{}Parser", definition.name);
            let (_, name) = rust::tokens(&name, definition.place, "a name", Ident::parse)?;
            self.parsers.push((rust::parse(sources, visibility, "a visibility")?, name));
        }
        let mut operands = reductions.iter().flat_map(Reduction::operands);
        self.uses_locations = operands.any(|operand| matches!(operand, Operand::Location(_)));
        tokens.describe(self);
        Ok(())
    }

    pub fn location_type(&self) -> TokenStream {
        self.location.clone().unwrap_or(quote!(()))
    }

    /// The arguments of `ParseError` and `ErrorRecovery`.
    pub(super) fn error_arguments(&self) -> TokenStream {
        let (location, Self { token, user_error, .. }) = (self.location_type(), self);
        quote!(<#location, #token, #user_error>)
    }

    pub(super) fn parse_error(&self) -> TokenStream {
        let arguments = self.error_arguments();
        quote!(__lalrpop_util::ParseError #arguments)
    }

    /// The locations of the symbols on the stack go along as a first parameter.
    pub(super) fn header(&self) -> Header {
        let location = self.location_type();
        let locations =
            (format_ident!("__locations"), syn::parse_quote!(__rt::lalrpop::Locations<#location>));
        Header {
            attributes: TokenStream::new(),
            visibility: TokenStream::new(),
            name: format_ident!("parser"),
            generics: self.generics.clone(),
            parameters: [locations].into_iter().chain(self.parameters.clone()).collect(),
        }
    }
}

pub fn imports(file: &File, sources: &Sources) -> Checked<Vec<Item>> {
    let item = |&place| {
        let (tokens, _) =
            rust::tokens(sources.text(place), place, "an import", syn::ItemUse::parse)?;
        Ok(Item { tokens, place })
    };
    file.imports.iter().map(item).collect()
}
