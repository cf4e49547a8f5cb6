//! What a GLR parser has that another has not: its driver, its choosers and `forest_x`.

use super::Emitter;
use super::interface::{Entry, Start};
use super::syntax::number;
use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use rightmost_automata::support::Id;
use syn::spanned::Spanned;

impl Emitter<'_> {
    pub(super) fn is_glr(&self) -> bool {
        self.analysis.specification.settings.glr
    }

    /// Whether `#[lookahead]` decides some conflict.
    pub(super) fn looks_ahead(&self) -> bool {
        !self.analysis.automaton.decisions.conflicts.is_empty()
    }

    /// Whether the tokens that decide a conflict can be read without the parser's help.
    pub(super) fn can_peek(&self) -> bool {
        let asks = self
            .analysis
            .lexer
            .as_ref()
            .is_some_and(|it| it.lexicon.asks_parser() || it.has_layout());
        let has_adapter = self.code.is_some_and(|code| code.adapter.is_some());
        self.looks_ahead() && !asks && !has_adapter && !self.tables.may_loop
    }

    /// What the GLR driver gets its tables from.
    pub(super) fn glr_tables(&self) -> TokenStream {
        if self.looks_ahead() {
            quote!(__rt::WithLookahead(__glr, __decisions))
        } else {
            quote!(__glr)
        }
    }

    /// Whether `parse_x` needs the GLR driver. A chooser counts, so that it is never dead code.
    pub(super) fn may_fork(&self) -> bool {
        let code = self.code;
        let has_choosers = code.is_some_and(|code| !code.choosers.is_empty());
        self.looks_ahead() || self.is_glr() && (has_choosers || self.analysis.automaton.has_forks())
    }

    /// The type of the reusable parser's field `machine`, and the way from that to the LR machine.
    pub(super) fn machine(&self) -> (TokenStream, TokenStream) {
        match self.tables.forks.is_some() {
            true => (quote!(__rt::GlrMachine), quote!(machine.lr)),
            false => (quote!(__rt::Machine), quote!(machine)),
        }
    }

    /// The `#[choose]` functions. Each takes what `parse_x` takes, and then the readings.
    pub(super) fn choosers(&self) -> TokenStream {
        let code = self.code;
        let actions = if self.values.is_some() { quote!(Self) } else { quote!(__rt::TreeBuilder) };
        let choosers =
            code.into_iter().flat_map(|code| &code.choosers).map(|(nonterminal, path)| {
                let parameters = self.lent_parameters(&quote!(__actions));
                let input = self.signature.input.map(|_| quote!(__actions.input,));
                let arguments = quote!(#parameters #input __readings);
                let call = quote_spanned!(path.span()=> #path(#arguments));
                let nonterminal = number(nonterminal.index());
                quote!(__rt::Chooser::<#actions> {
                    nonterminal: __rt::Nonterminal(#nonterminal),
                    choose: |__actions, __readings| #call,
                })
            });
        quote!(&[#(#choosers),*])
    }

    /// It runs no action, and so takes none of the header's parameters.
    pub(super) fn forest_entry(&self, start: &Start) -> Entry {
        let summary = format!(" Finds every way to read the whole input as `{}`.", start.name);
        let (input_type, source, form) = self.source();
        let (state, error) = (&start.state, &self.signature.error);
        Entry {
            documentation: quote!(#[doc = #summary]),
            name: format_ident!("forest_{}", start.name),
            generics: self.signature.generics_with(form),
            parameters: vec![(self.input_name(), input_type)],
            output: quote!(__rt::Result<__rt::Forest, __rt::Error<#error>>),
            body: quote!(self.machine.forest(__glr, #state, #source)),
        }
    }

    pub(super) fn forest_limit(&self) -> Option<TokenStream> {
        self.is_glr().then(|| {
            quote! {
                #[doc = " Sets how many nodes and links the forest of readings may hold."]
                #[inline]
                #[must_use]
                pub fn max_forest(mut self, limit: usize) -> Self {
                    self.machine.max_forest = limit;
                    self
                }
            }
        })
    }
}

impl Entry {
    /// An entry that is there only so that a call of it fails with a reason.
    pub(super) fn refused(mut self) -> Self {
        let bound = syn::parse_quote!(for<'__any> &'__any (): __rt::WithoutGlr);
        self.generics.make_where_clause().predicates.push(bound);
        let names = self.parameters.iter().map(|(name, _)| name);
        let body = quote!(#(_ = &#names;)* __rt::out_of_step());
        Self { documentation: quote!(#[doc(hidden)]), body, ..self }
    }
}
