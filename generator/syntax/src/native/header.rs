//! Reads `pub grammar name<'a, T>(arena: &'a Arena<T>) where …`.

use super::cursor::{Cursor, Parsed};
use super::rust::Bound;
use super::syntax::{Header, Name};
use super::tree::Role;
use proc_macro2::{Delimiter, TokenStream};
use rightmost_automata::diagnostic::Diagnostic;
use rightmost_automata::source::Place;
use syn::parse::Parse;

/// What follows the word `grammar`, up to the semicolon.
pub fn header(input: &mut Cursor, visibility: TokenStream, start: Place) -> Parsed<Header> {
    let name = input.name(Role::Grammar, "the grammar's name")?;
    if matches!(&*name.text, "_" | "self" | "Self" | "super" | "crate") {
        let message = format!("`{}` cannot be the name of a module", name.text);
        return Err(Diagnostic::error(name.place, message));
    }
    let mut generics = syn::Generics::default();
    if input.at("<") {
        generics = input.rust("a list of generics", Bound::Semicolon, syn::Generics::parse)?.0;
    }
    let parameters = input.eat_group(Delimiter::Parenthesis).map(parameters).transpose()?;
    if input.at_word("where") {
        let clause = input.rust("a `where` clause", Bound::Semicolon, syn::WhereClause::parse)?;
        generics.where_clause = Some(clause.0);
    }
    let place = input.since(start);
    Ok(Header { visibility, name, generics, parameters: parameters.unwrap_or_default(), place })
}

fn parameters(mut input: Cursor) -> Parsed<Vec<(Name, syn::Type)>> {
    let mut parameters: Vec<(Name, syn::Type)> = Vec::new();
    while !input.is_empty() {
        if input.at_word("mut") {
            return Err(Diagnostic::error(input.place(), "a parameter cannot be `mut`")
                .help("actions share it: give it a type such as `&mut T`"));
        }
        let name = super::rules::variable(&mut input)?;
        if let Some((first, _)) = parameters.iter().find(|(each, _)| each.text == name.text) {
            let message = format!("there are two parameters named `{}`", name.text);
            return Err(Diagnostic::error(name.place, message).also(first.place, "the first"));
        }
        input.expect(":")?;
        parameters.push((name, input.rust("a type", Bound::Block, syn::Type::parse)?.0));
        if !input.is_empty() {
            input.expect(",")?;
        }
    }
    Ok(parameters)
}
