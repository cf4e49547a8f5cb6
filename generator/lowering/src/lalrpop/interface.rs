//! What a LALRPOP parser shows to its callers: its generics, its parameters and its types.

use super::definitions::Definitions;
use super::tokens::Tokens;
use super::{Checked, rust};
use crate::code::{ActionId, Header, Item, Operand, Reduction};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use rightmost_automata::diagnostic::Diagnostic;
use rightmost_automata::grammar::Terminal;
use rightmost_automata::source::Sources;
use rightmost_automata::specification::Options;
use rightmost_automata::support::FastMap;
use rightmost_syntax::lalrpop::syntax::File;
use syn::parse::Parse;

/// The minor version of the LALRPOP that a grammar was written for. They differ in small ways.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Release(pub u32);

#[derive(Clone)]
pub struct Interface {
    pub release: Release,
    /// Each `#![…]`, as it is written.
    pub inner_attributes: Vec<String>,
    /// With `'input` first, if the built-in lexer is used.
    pub generics: syn::Generics,
    /// With `input` last, if the built-in lexer is used.
    pub parameters: Vec<(Ident, syn::Type)>,
    /// None if tokens come without locations.
    pub location: Option<TokenStream>,
    pub token: TokenStream,
    /// The type in `ParseError::User`.
    pub user_error: TokenStream,
    /// The visibility and the name of the parser of each start.
    pub parsers: Vec<(syn::Visibility, Ident)>,
    /// The actions that the user wrote, as text with `<>` filled in.
    pub action_texts: FastMap<ActionId, String>,
    /// Whether any action gets an `@L` or an `@R`.
    pub uses_locations: bool,
    /// The terminals as errors list them, in order.
    pub expected: Vec<(Terminal, String)>,
    /// The patterns of the built-in lexer, by the numbers in its tokens: each one's terminal, and
    /// its text if it is literal.
    pub numbers: Vec<(Option<Terminal>, Option<String>)>,
    /// The token that matches the empty text, and so comes where no other does.
    pub empty_token: Option<Terminal>,
}

impl Release {
    pub const NEWEST: Self = Self(23);

    pub fn of(options: &Options) -> Self {
        options.lalrpop_release.map_or(Self::NEWEST, Self)
    }
}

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
