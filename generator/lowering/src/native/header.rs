//! The module's name, generics and parameters.

use crate::code::Header;
use proc_macro2::{Ident, Span};
use quote::{ToTokens, format_ident, quote};
use rightmost_automata::source::{FileId, Sources};
use rightmost_automata::support::vec_of;
use rightmost_syntax::native::syntax::Document;
use syn::visit_mut::{self, VisitMut};
use syn::{GenericParam, Generics};

/// A file without a header gives a public module, named after it.
pub fn header(document: &Document, sources: &Sources) -> Header {
    let (documentation, lints) = (&document.attributes.documentation, &document.attributes.lints);
    let attributes = quote!(#documentation #lints);
    let Some(header) = &document.header else {
        let path = &sources.files[document.root.unwrap_or(FileId::MAIN)].path;
        let name = name_from_stem(&path.file_stem().unwrap_or_default().to_string_lossy());
        let (generics, parameters) = (Generics::default(), Vec::new());
        return Header { attributes, visibility: quote!(pub), name, generics, parameters };
    };
    let mut generics = without_input(header.generics.clone());
    let parameters = vec_of(header.parameters.iter().map(|(name, written)| {
        let mut parameter_type = written.clone();
        NameImplTraits(&mut generics).visit_type_mut(&mut parameter_type);
        (name.ident.clone(), parameter_type)
    }));
    Header {
        attributes,
        visibility: header.visibility.clone(),
        name: usable(header.name.ident.clone()),
        generics,
        parameters,
    }
}

/// Makes a type parameter of each `impl Trait`, as Rust does in a function's parameters.
struct NameImplTraits<'a>(&'a mut Generics);

impl VisitMut for NameImplTraits<'_> {
    fn visit_type_mut(&mut self, written: &mut syn::Type) {
        // They are needed round `impl A + B`, but not round the name that it gets.
        if let syn::Type::Paren(parentheses) = written
            && let syn::Type::ImplTrait(_) = *parentheses.elem
        {
            *written = (*parentheses.elem).clone();
        }
        visit_mut::visit_type_mut(self, written);
        if let syn::Type::ImplTrait(syn::TypeImplTrait { bounds, .. }) = written {
            let name = format_ident!("__Impl{}", self.0.params.len());
            self.0.params.push(syn::parse_quote!(#name: #bounds));
            *written = syn::parse_quote!(#name);
        }
    }
}

fn name_from_stem(stem: &str) -> Ident {
    let mut name = stem.replace(|character: char| !character.is_ascii_alphanumeric(), "_");
    if !name.starts_with(|first: char| first.is_ascii_alphabetic())
        || matches!(&*name, "self" | "Self" | "super" | "crate")
    {
        name = format!("grammar_{name}");
    }
    usable(Ident::new(&name, Span::call_site()))
}

/// A keyword becomes a raw identifier.
fn usable(name: Ident) -> Ident {
    if name == "gen" || syn::parse2::<Ident>(name.to_token_stream()).is_err() {
        return Ident::new_raw(&name.to_string(), name.span());
    }
    name
}

/// `'input` always exists, but it may be declared, to give it bounds.
fn without_input(mut generics: Generics) -> Generics {
    for parameter in std::mem::take(&mut generics.params) {
        match parameter {
            GenericParam::Lifetime(input) if input.lifetime.ident == "input" => {
                if !input.bounds.is_empty() {
                    let (lifetime, bounds) = (input.lifetime, input.bounds);
                    generics
                        .make_where_clause()
                        .predicates
                        .push(syn::parse_quote!(#lifetime: #bounds));
                }
            }
            other => generics.params.push(other),
        }
    }
    generics
}
