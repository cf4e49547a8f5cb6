//! What generated code allows.
//!
//! An `allow` is an error in a crate that forbids its lint, so there are as few as can be. rustc says
//! nothing about a macro's own tokens, so most are only in files; Clippy reads both.

use super::syntax::bindings;
use super::{Emitter, Target};
use proc_macro2::TokenStream;
use quote::quote;
use rightmost_automata::support::vec_of;

/// For an item that holds no code of the user's: their style is not its concern.
pub fn no_lints() -> TokenStream {
    quote! {
        #[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::as_conversions)]
        #[allow(clippy::question_mark_used, clippy::wildcard_enum_match_arm)]
    }
}

impl Target {
    /// Allows lints of rustc's.
    pub(super) fn allow(self, lints: TokenStream) -> Option<TokenStream> {
        (self == Self::File).then(|| quote!(#[allow(#lints)]))
    }
}

impl Emitter<'_> {
    /// Lints about signatures and visibility, neither of which the user wrote.
    pub(super) fn module_lints(&self) -> TokenStream {
        let in_file = [
            quote!(private_bounds, private_interfaces, unreachable_pub),
            quote!(single_use_lifetimes, unused_lifetimes, unused_qualifications),
        ];
        let in_file = in_file.map(|lints| self.target.allow(lints));
        // A program seldom calls all of the parser, and so not all that the parser calls.
        let may_be_dead =
            self.target == Target::File || self.code.is_some_and(|code| code.names.has_definitions);
        let dead = may_be_dead.then(|| quote!(#[allow(dead_code)]));
        let case = self.has_capitals().then(|| quote!(#[allow(non_snake_case)]));
        quote! {
            #dead
            #case
            #(#in_file)*
            #[allow(clippy::boxed_local, clippy::elidable_lifetime_names, clippy::extra_unused_lifetimes)]
            #[allow(clippy::extra_unused_type_parameters, clippy::fn_params_excessive_bools)]
            #[allow(clippy::large_types_passed_by_value, clippy::many_single_char_names)]
            #[allow(clippy::missing_const_for_fn, clippy::needless_lifetimes, clippy::ptr_arg)]
            #[allow(clippy::needless_pass_by_value, clippy::result_large_err, clippy::vec_box)]
            #[allow(clippy::semicolon_if_nothing_returned, clippy::too_many_arguments)]
            #[allow(clippy::trivially_copy_pass_by_ref, clippy::type_complexity)]
            #[allow(clippy::unnecessary_box_returns, clippy::unnecessary_wraps)]
            #[allow(clippy::unused_unit, clippy::used_underscore_binding)]
            #[allow(clippy::exhaustive_enums, clippy::impl_trait_in_params)]
        }
    }

    /// Whether a name of the grammar's that becomes one of Rust's is not in snake case.
    fn has_capitals(&self) -> bool {
        let is_odd =
            |name: &str| name.contains(char::is_uppercase) || name.trim_matches('_').contains("__");
        let signature = &self.signature;
        let actions = self.code.iter().flat_map(|code| &code.actions);
        let patterns = actions.flat_map(|action| &action.parameters).map(|(pattern, _)| pattern);
        is_odd(&signature.name.to_string())
            || signature.parameters.iter().any(|(name, _)| is_odd(&name.to_string()))
            || patterns.into_iter().any(|pattern| is_odd(&pattern.to_string()))
            || self.target == Target::File
                && self.starts().iter().any(|start| is_odd(&format!("parse_{}", start.name)))
    }
}

/// Statements that use the variables of `pattern`, where it is no fault to leave one unused.
pub fn mention_bindings(pattern: &TokenStream) -> TokenStream {
    let names = bindings(pattern);
    quote!(#(_ = &#names;)*)
}

/// As rustc has it: an underscore may only stand between characters that have no case.
pub fn is_camel_case(name: &str) -> bool {
    let name = vec_of(name.trim_matches('_').chars());
    let is_firm = |each: char| each == '_' || each.is_lowercase() || each.is_uppercase();
    !name.first().is_some_and(|first| first.is_lowercase())
        && !name.windows(2).any(|pair| pair.contains(&'_') && is_firm(pair[0]) && is_firm(pair[1]))
}
