//! `__Actions`: the stacks of values, and what the driver calls to work on them.

use super::functions::{Function, Functions};
use super::names::{mentioned, name_of};
use super::reductions::Reductions;
use super::stacks::Stack;
use super::syntax::{number, with_static};
use super::values::{Storage, Values};
use super::{Emitter, no_lints};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use rightmost_automata::grammar::{Symbol, Terminal};
use rightmost_automata::support::Id;
use rightmost_lowering::code::TokenValue;

/// A stack whose memory the reusable parser keeps between parses.
pub struct Spare {
    pub name: Ident,
    /// The type with `'static` for its lifetimes.
    pub kept_as: TokenStream,
    /// The runtime's function that hands the memory over.
    transfer: TokenStream,
}

impl Emitter<'_> {
    pub(super) fn actions(&self, values: &Values) -> TokenStream {
        let functions = self.functions(values);
        let extractors =
            Vec::from_iter(self.grammar.terminals.ids().map(|each| self.extractor(each, values)));
        let items =
            functions.iter().chain(extractors.iter().flatten()).map(|function| &function.item);
        let Reductions { methods, dispatch } = self.reductions(values, &functions);
        let shifts = self.grammar.terminals.ids().zip(&extractors);
        let shifts = shifts.filter_map(|(each, extractor)| {
            self.shift(each, extractor.as_ref(), values, &functions)
        });
        let (structure, recovery) = (self.structure(values), self.recovery(values, &functions));

        let (lints, payload, error) = (no_lints(), self.payload_type(), &self.signature.error);
        let (generics, _, bounds) = self.signature.generics.split_for_impl();
        let parameters = self.signature.parameters.iter().map(|(_, each)| each);
        let own_type = self.actions_type(quote!((#(#parameters,)*)));
        // Readings show the spans of their symbols.
        let spans = self.is_glr() && self.may_fork() || values.need_spans();
        let is_idle = values.code.actions.is_empty() && values.stacked_types().is_empty();
        let inline = if self.is_large() { quote!(#[inline]) } else { quote!(#[inline(always)]) };
        let (drivers, kinds) = ((!values.code.is_lalrpops()).then(|| self.drivers()), self.kinds());
        let failures = self.failures(values);

        quote! {
            #(#items)*
            #structure

            #lints
            impl #generics #own_type #bounds { #drivers #methods }

            #lints
            impl #generics __rt::Actions<#payload, #error> for #own_type #bounds {
                const SPANS: bool = #spans;
                const IDLE: bool = #is_idle;

                #[inline(always)]
                fn shift(&mut self, __lexeme: __rt::Lexeme<#payload>) -> __rt::Result<(), #error> {
                    match __lexeme.terminal.0 { #(#shifts)* _ => {} }
                    __rt::Ok(())
                }

                #inline
                fn reduce(&mut self, __rule: __rt::Rule, __handle: __rt::Handle<'_>) -> __rt::Result<__rt::Shape, #error> {
                    #dispatch
                }

                #failures
                #recovery
                #kinds
            }
        }
    }

    /// The methods that tell more of a failure, where there is more to tell.
    fn failures(&self, values: &Values) -> TokenStream {
        let failed_part = values.fail_in_parts().then(|| {
            quote!(
                fn failed_part(&mut self) -> __rt::Option<__rt::Range<usize>> {
                    self.failed.take()
                }
            )
        });
        let error = &self.signature.error;
        let describe =
            (self.grammar.error.is_some() && self.signature.input.is_none()).then(|| {
                quote! {
                    fn describe(&self, __cause: &#error) -> __rt::Option<__rt::String> {
                        use __rt::InWords as _;
                        (&&&__rt::Words(__cause)).words()
                    }
                }
            });
        quote!(#failed_part #describe)
    }

    /// Stacks of a generic type are not among them: the reusable parser has no generics.
    pub(super) fn spares(&self, values: &Values) -> Vec<Spare> {
        let spare = |Stack { name, element, .. }| {
            let lifetimes = mentioned(&self.signature.generics, &element)
                .map(|each| matches!(each, syn::GenericParam::Lifetime(_)).then(|| name_of(each)));
            let lifetimes = lifetimes.collect::<Option<Vec<_>>>()?;
            let transfer =
                if lifetimes.is_empty() { quote!(__rt::reuse) } else { quote!(__rt::recycle) };
            Some(Spare { name, kept_as: with_static(element.clone(), &lifetimes), transfer })
        };
        self.stacks(values)
            .into_iter()
            .filter(|_| !values.code.is_lalrpops())
            .filter_map(spare)
            .collect()
    }

    fn actions_type(&self, parameters: TokenStream) -> TokenStream {
        let arguments = self.signature.generics.params.iter().map(|each| match each {
            syn::GenericParam::Lifetime(each) => each.lifetime.to_token_stream(),
            _ => name_of(each).to_token_stream(),
        });
        quote!(__Actions<#(#arguments,)* #parameters>)
    }

    /// The header's parameters are one generic tuple, as their types may leave lifetimes out.
    fn structure(&self, values: &Values) -> TokenStream {
        let (stacks, spares) = (self.stacks(values), self.spares(values));
        let names = Vec::from_iter(stacks.iter().map(|stack| &stack.name));
        let types = stacks.iter().map(|stack| &stack.element);
        let initial =
            names.iter().map(|&name| match spares.iter().find(|spare| spare.name == *name) {
                Some(Spare { transfer, .. }) => quote!(#transfer(&mut __parser.#name)),
                None => quote!(__rt::Vec::new()),
            });
        let releases = spares.iter().map(
            |Spare { name, transfer, .. }| quote!(__parser.#name = #transfer(&mut self.#name);),
        );
        let (signature, phantom) = (&self.signature, self.phantom());
        let shared_value = self.shared_value(values);
        let with_parameters = signature.generics_with([syn::parse_quote!(__Parameters)]);
        let (generics, _, bounds) = with_parameters.split_for_impl();
        let (lints, parser, own_type) =
            (no_lints(), &signature.parser, self.actions_type(quote!(__Parameters)));
        let text = signature.text_type().unwrap_or(quote!(()));
        let failed = Vec::from_iter(values.fail_in_parts().then(|| quote!(failed)));
        quote! {
            #shared_value

            #lints
            struct __Actions #generics #bounds {
                input: #text,
                parameters: __Parameters,
                #(#names: __rt::Vec<#types>,)*
                #(#failed: __rt::Option<__rt::Range<usize>>,)*
                generics: #phantom,
            }

            #lints
            impl #generics #own_type #bounds {
                #[inline]
                fn new(__parser: &mut #parser, input: #text, parameters: __Parameters) -> Self {
                    Self { input, parameters, #(#names: #initial,)* #(#failed: __rt::None,)* generics: __rt::PhantomData }
                }

                #[inline]
                fn release(&mut self, __parser: &mut #parser) { #(#releases)* }
            }
        }
    }

    /// The arm that gives a token its value, if it has one that does not lie in the input.
    fn shift(
        &self,
        terminal: Terminal,
        extractor: Option<&Function>,
        values: &Values,
        functions: &Functions,
    ) -> Option<TokenStream> {
        let span = quote!(__lexeme.start..__lexeme.end);
        let value = match (&values.code.tokens[terminal].value, values.storage(terminal)) {
            (TokenValue::Text, Storage::Stack(_)) => self.text(span),
            (&TokenValue::Computed(action), _) => {
                let count = values.code.actions[action].parameters.len();
                functions[action].call([self.text(span.clone()), span].into_iter().take(count))
            }
            _ => extractor?.call([quote!(__lexeme.payload)]),
        };
        let (number, push) =
            (number(terminal.index()), push(values, values.storage(terminal), value));
        Some(quote!(#number => { #push }))
    }

    /// The methods that only recovery calls.
    fn recovery(&self, values: &Values, functions: &Functions) -> TokenStream {
        let (mut checks, mut insertions) = (Vec::new(), Vec::new());
        for (terminal, token) in
            values.code.tokens.entries().filter(|&(each, _)| Some(each) != self.grammar.error)
        {
            let (number, storage) = (number(terminal.index()), values.storage(terminal));
            let value = match (token.inserted, storage) {
                (Some(action), _) => {
                    let count = values.code.actions[action].parameters.len();
                    functions[action].call([quote!(__at..__at)].into_iter().take(count))
                }
                (None, Storage::Stack(each)) => {
                    let value_type = &values.code.types[each];
                    let maker = quote!((&__rt::Blank::<#value_type>::NEW).maker());
                    checks.push(quote!(#number => #maker.is_some(),));
                    quote!(#maker.unwrap_or(|| __rt::out_of_step())())
                }
                (None, _) => continue,
            };
            let push = push(values, storage, value);
            insertions.push(quote!(#number => { #push }));
        }
        let push_error =
            self.grammar.error.filter(|_| !values.code.is_lalrpops()).map(|error| {
                push(values, values.storage(error), quote!(__rt::Clone::clone(__error)))
            });
        let (discards, error) = (
            self.stacks(values).into_iter().map(|each| discard(values, each)),
            &self.signature.error,
        );
        let makers = (!checks.is_empty()).then(|| {
            let lints = self.target.allow(quote!(unused_imports));
            quote!(#lints use __rt::{WithDefault as _, WithoutDefault as _};)
        });
        quote! {
            #[inline]
            fn shift_error(&mut self, __error: &__rt::SyntaxError) { #push_error }

            #[inline]
            fn can_insert(&self, __terminal: __rt::Terminal) -> bool {
                #makers
                match __terminal.0 { #(#checks)* _ => true }
            }

            #[inline]
            fn insert(&mut self, __terminal: __rt::Terminal, __at: usize) -> __rt::Result<(), #error> {
                #makers
                match __terminal.0 { #(#insertions)* _ => {} }
                __rt::Ok(())
            }

            #[inline]
            fn discard(&mut self, __symbol: __rt::Symbol) {
                match __symbol { #(#discards)* _ => {} }
            }
        }
    }
}

fn push(values: &Values, storage: Storage, value: TokenStream) -> TokenStream {
    match storage {
        Storage::Stack(each) => {
            let push = values.push(each, quote!(__value));
            quote!(let __value = #value; #push)
        }
        _ => quote!(#value;),
    }
}

/// The arm for the symbols whose values lie on one stack.
fn discard(values: &Values, Stack { name, holds, .. }: Stack) -> TokenStream {
    let is_held = |&symbol: &Symbol| matches!(values.storage(symbol), Storage::Stack(each) if holds.contains(&each));
    let symbols = Vec::from_iter(values.symbols().filter(is_held));
    let terminals =
        Vec::from_iter(symbols.iter().filter_map(|each| Some(number(each.terminal()?.index()))));
    let nonterminals =
        Vec::from_iter(symbols.iter().filter_map(|each| Some(number(each.nonterminal()?.index()))));
    let patterns = [
        (!terminals.is_empty())
            .then(|| quote!(__rt::Symbol::Terminal(__rt::Terminal(#(#terminals)|*)))),
        (!nonterminals.is_empty())
            .then(|| quote!(__rt::Symbol::Nonterminal(__rt::Nonterminal(#(#nonterminals)|*)))),
    ];
    let patterns = patterns.into_iter().flatten();
    quote!(#(#patterns)|* => { let __dropped = self.#name.pop(); })
}
