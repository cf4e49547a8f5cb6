//! The Rust that stands outside actions: the header, the items and the types, with their aliases.

use super::aliases::Aliases;
use super::types::{self, Types};
use super::{header, items};
use crate::code::{Header, Item, Names, TypeId};
use proc_macro2::TokenStream;
use rightmost_automata::source::Sources;
use rightmost_automata::support::IdVec;
use rightmost_syntax::native::syntax::{Document, Rust};

/// The fields are those of `Code`.
pub struct Module {
    pub header: Header,
    pub items: Vec<Item>,
    pub names: Names,
    pub error_type: Option<TokenStream>,
    pub token_type: Option<TokenStream>,
    pub types: IdVec<TypeId, TokenStream>,
}

impl Module {
    pub fn new(document: &Document, sources: &Sources, types: Types) -> Self {
        let (mut header, mut items) = (header::header(document, sources), items::items(document));
        let names = items::names(&items);
        let mut aliases = Aliases::new(&header.generics);
        types.declare_aliases(&mut aliases);
        let written = document.header.iter().flat_map(|header| &header.parameters);
        for ((_, parameter_type), (name, _)) in header.parameters.iter_mut().zip(written) {
            aliases.parameter(parameter_type, name.place);
        }
        let mut setting = |name, written: &Option<Rust>| {
            let written = written.as_ref()?;
            let complete = types::complete(written, &[]);
            aliases.declare(&complete, written.place);
            let meaning = aliases.apply(complete);
            items.extend(items::setting(name, written, &meaning, &header.generics, &names));
            Some(meaning)
        };
        let error_type = setting("Error", &document.error_type);
        let token_type = setting("Token", &document.token_type);
        items.extend(aliases.items());
        let types = types.finish(&aliases);
        Self { header, items, names, error_type, token_type, types }
    }
}
