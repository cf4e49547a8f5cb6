//! What a LALRPOP parser shows to its callers: its generics, its parameters and its types.

use super::ActionId;
use proc_macro2::{Ident, TokenStream};
use rightmost_automata::grammar::Terminal;
use rightmost_automata::specification::Options;
use rightmost_automata::support::FastMap;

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
