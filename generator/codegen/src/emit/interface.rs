//! What callers use: `parse_x`, `recover_x` and `push_x` for each start, and the reusable parser.

use super::actions::Spare;
use super::names::{function_name, name_of};
use super::syntax::{number, with_named_lifetimes, word};
use super::values::Storage;
use super::{Emitter, no_lints};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use rightmost_automata::grammar::Nonterminal;
use rightmost_automata::specification::lexicon::InputKind;
use rightmost_automata::support::FastSet;

/// A start symbol, as its functions see it.
pub(super) struct Start {
    pub name: String,
    attributes: TokenStream,
    /// What follows `pub`.
    restriction: TokenStream,
    pub state: TokenStream,
    value_type: TokenStream,
    /// Takes the finished value out of `__actions`.
    result: TokenStream,
}

/// A method of the reusable parser, which also stands as a function that makes a fresh one.
pub(super) struct Entry {
    pub documentation: TokenStream,
    pub name: Ident,
    pub generics: syn::Generics,
    pub parameters: Vec<(Ident, TokenStream)>,
    pub output: TokenStream,
    pub body: TokenStream,
}

impl Emitter<'_> {
    pub(super) fn interface(&self) -> TokenStream {
        let (mut functions, mut methods) = (TokenStream::new(), TokenStream::new());
        for start in self.starts() {
            let (recover, push) = (self.recover_entry(&start), self.push_entry(&start));
            let others = match self.is_glr() {
                true => vec![self.forest_entry(&start), recover, push.refused()],
                false => vec![recover, push],
            };
            for entry in [self.parse_entry(&start)].into_iter().chain(others) {
                functions.extend(self.entry_function(&entry, &start));
                methods.extend(self.entry_method(&entry, &start));
            }
        }
        let parser = self.reusable_parser(methods);
        let tree_drivers = self.values.is_none().then(|| {
            let (lints, drivers) = (no_lints(), self.drivers());
            quote! {
                #lints
                struct __Actions(__rt::TreeBuilder);
                #lints
                impl __Actions { #drivers }
            }
        });
        quote!(#functions #parser #tree_drivers)
    }

    /// The methods of `__Actions` into which the runtime's loops are inlined, once for all starts.
    pub(super) fn drivers(&self) -> TokenStream {
        let has_adapter = self.code.is_some_and(|code| code.adapter.is_some());
        let input = match (self.analysis.lexer.is_some(), has_adapter) {
            (_, true) => quote!(__rt::Input::contextual(source)),
            (true, _) => quote!(__rt::Input::text(source)),
            _ => quote!(__rt::Input::new(source)),
        };
        let actions = if self.values.is_some() { quote!(self) } else { quote!(&mut self.0) };
        let ((machine, lr), own) = (self.machine(), actions.clone());
        let driver = if self.may_fork() { quote!(machine) } else { lr };
        let (tables, actions, needs_care) = match self.may_fork() {
            // The graph takes care of loops.
            true => {
                let choosers = self.choosers();
                (self.glr_tables(), quote!(#actions, #choosers), self.tables.error.is_some())
            }
            false => (quote!(&__TABLES), actions, self.tables.need_care()),
        };
        let parse = match needs_care || self.has_kinds() {
            true => quote!(#driver.parse_carefully(#tables, start, #input, #actions)),
            false if self.can_peek() => quote!(machine.parse_peeking(#tables, start, source, #own)),
            false => quote!(#driver.parse(#tables, start, source, #actions)),
        };
        let (payload, error) = (self.payload_type(), &self.signature.error);
        let source = match self.built_in_source(&quote!()) {
            Some((source_type, _)) => source_type,
            None => quote!(impl __rt::Source<#error, Payload = #payload>),
        };
        let parameters =
            quote!(&mut self, machine: &mut #machine, start: __rt::State, source: #source);
        quote! {
            #[inline]
            fn parse(#parameters) -> __rt::Result<(), __rt::Error<#error>> {
                #parse
            }

            #[inline]
            fn recover(#parameters) -> __rt::Recovered<(), #error> {
                #driver.recover(#tables, &__REPAIRS, start, #input, #actions)
            }
        }
    }

    /// What a token carries to its shift.
    pub(super) fn payload_type(&self) -> TokenStream {
        let token = self.signature.token.rust_type();
        if self.signature.input.is_some() { quote!(()) } else { quote!(__rt::Option<#token>) }
    }

    pub(super) fn starts(&self) -> Vec<Start> {
        let (code, mut taken) = (self.code, FastSet::default());
        let start = |(position, &nonterminal): (usize, &Nonterminal)| {
            let entry = code.map(|code| &code.entries[position]);
            let mut name = match entry {
                Some(entry) => entry.name.to_string().trim_start_matches("r#").into(),
                None => word(self.grammar.name(nonterminal)),
            };
            while !taken.insert(name.clone()) {
                name.push('_');
            }
            let (value_type, result) =
                match self.values.as_ref().map(|values| (values, values.storage(nonterminal))) {
                    None => (quote!(__rt::Tree), quote!(__rt::TreeBuilder::take(&mut __actions.0))),
                    Some((values, Storage::Stack(each))) => {
                        (values.code.types[each].clone(), values.pop(each, quote!(__actions)))
                    }
                    Some(_) => (quote!(()), quote!(())),
                };
            let state = number(self.tables.starts[position].0 as usize);
            let attributes = entry.map(|entry| entry.attributes.clone()).unwrap_or_default();
            let restriction = entry.map(|entry| entry.restriction.clone()).unwrap_or_default();
            Start {
                name,
                attributes,
                restriction,
                state: quote!(__rt::State(#state)),
                value_type,
                result,
            }
        };
        self.grammar.starts.iter().enumerate().map(start).collect()
    }

    fn parse_entry(&self, start: &Start) -> Entry {
        let summary = format!(" Parses the whole input as `{}`.", start.name);
        let (value, error) = (&start.value_type, &self.signature.error);
        let output = quote!(__rt::Result<#value, __rt::Error<#error>>);
        self.whole_input_entry("parse", start, quote!(#[doc = #summary]), output)
    }

    fn recover_entry(&self, start: &Start) -> Entry {
        let summary =
            format!(" Parses the whole input as `{}`, repairing it where it is wrong.", start.name);
        let (value, error) = (&start.value_type, &self.signature.error);
        self.whole_input_entry(
            "recover",
            start,
            quote!(#[doc = #summary]),
            quote!(__rt::Recovered<#value, #error>),
        )
    }

    fn whole_input_entry(
        &self,
        verb: &str,
        start: &Start,
        documentation: TokenStream,
        output: TokenStream,
    ) -> Entry {
        let (signature, input) = (&self.signature, self.input_name());
        let (input_type, source, form) = self.source();
        let parameters =
            signature.parameters.iter().map(|(name, each)| (name.clone(), each.to_token_stream()));
        let (Start { state, result, .. }, driver, actions) =
            (start, format_ident!("{verb}"), self.new_actions());
        let release = self.values.is_some().then(|| quote!(__actions.release(self);));
        Entry {
            documentation,
            name: format_ident!("{verb}_{}", start.name),
            generics: signature.generics_with(form),
            parameters: parameters.chain([(input, input_type)]).collect(),
            output,
            body: quote! {
                let mut __actions = #actions;
                let __result = __actions.#driver(&mut self.machine, #state, #source).map(|()| #result);
                #release
                __result
            },
        }
    }

    /// The type of the whole input, the source that reads it, and a generic that they may need.
    pub(super) fn source(&self) -> (TokenStream, TokenStream, Option<syn::GenericParam>) {
        let (signature, input) = (&self.signature, self.input_name());
        let (token, error, arguments) =
            (signature.token.rust_type(), &signature.error, signature.arguments());
        match signature.text_type().zip(self.built_in_source(&quote!(#input))) {
            Some((text, (_, source))) => (text, source, None),
            None => (
                quote!(impl __rt::IntoIterator<Item = impl __rt::IntoToken<#token, #error, __Form>>),
                quote!(__rt::Stream::new(#input, __TABLES.invalid(), __terminal::<#(#arguments),*>)),
                Some(syn::parse_quote!(__Form)),
            ),
        }
    }

    /// The parser outlives the call, so every lifetime that it holds on to needs a name.
    fn push_entry(&self, start: &Start) -> Entry {
        let (signature, input) = (&self.signature, self.input_name());
        let mut elided = Vec::new();
        let named = |(name, each): &(Ident, syn::Type)| {
            (name.clone(), with_named_lifetimes(each.to_token_stream(), &mut elided))
        };
        let mut parameters = Vec::from_iter(signature.parameters.iter().map(named));
        parameters.extend(signature.text_type().map(|text| (input.clone(), text)));
        let mut generics =
            signature.generics_with(elided.iter().map(|each| syn::parse_quote!(#each)));
        let outlives = generics.params.iter().filter_map(|parameter| match parameter {
            syn::GenericParam::Lifetime(syn::LifetimeParam { lifetime, .. }) => {
                Some(syn::parse_quote!(#lifetime: '__parser))
            }
            syn::GenericParam::Type(syn::TypeParam { ident, .. }) => {
                Some(syn::parse_quote!(#ident: '__parser))
            }
            syn::GenericParam::Const(_) => None,
        });
        let outlives: Vec<syn::WherePredicate> = outlives.collect();
        generics.make_where_clause().predicates.extend(outlives);
        generics.params.push(syn::parse_quote!('__parser));

        let (text, payload) = match signature.input {
            Some(InputKind::Text) => (quote!(__rt::Some(#input.as_bytes())), quote!(|_| ())),
            Some(InputKind::Bytes) => (quote!(__rt::Some(#input)), quote!(|_| ())),
            None => (quote!(__rt::None), quote!(|__token| __token)),
        };
        let Start { state, value_type, result, .. } = start;
        let (actions, result) = match self.values {
            Some(_) => (self.new_actions(), quote!(|__actions| #result)),
            None => (
                quote!(__rt::TreeBuilder::new(&__TABLES, &__SYMBOLS)),
                quote!(__rt::TreeBuilder::take),
            ),
        };
        let (token, error, arguments) =
            (signature.token.rust_type(), &signature.error, signature.arguments());
        let tables =
            if self.tables.forks.is_some() { self.glr_tables() } else { quote!(&__TABLES) };
        let summary = format!(" A parser of `{}` that is handed one token at a time.", start.name);
        Entry {
            documentation: quote!(#[doc = #summary]),
            name: format_ident!("push_{}", start.name),
            generics,
            parameters,
            output: quote!(__rt::PushParser<'__parser, #token, #value_type, #error>),
            body: quote! {
                let __parser = __rt::Pushed {
                    actions: #actions,
                    input: #text,
                    classify: __terminal::<#(#arguments),*>,
                    payload: #payload,
                    result: #result,
                };
                self.machine.push(#tables, #state, __parser)
            },
        }
    }

    pub(super) fn input_name(&self) -> Ident {
        let is_taken = self.signature.parameters.iter().any(|(name, _)| name == "input");
        format_ident!("{}input", if is_taken { "__" } else { "" })
    }

    fn new_actions(&self) -> TokenStream {
        if self.values.is_none() {
            return quote!(__Actions(__rt::TreeBuilder::new(&__TABLES, &__SYMBOLS)));
        }
        let (arguments, names) =
            (self.signature.arguments(), self.signature.parameters.iter().map(|(name, _)| name));
        let input =
            self.signature.input.map_or(quote!(()), |_| self.input_name().to_token_stream());
        quote!(__Actions::<#(#arguments,)* _>::new(self, #input, (#(#names,)*)))
    }

    fn entry_function(&self, entry: &Entry, start: &Start) -> TokenStream {
        let Entry { documentation, name, output, .. } = entry;
        let (generics, _, bounds) = entry.generics.split_for_impl();
        let (names, types): (Vec<_>, Vec<_>) = entry.parameters.iter().cloned().unzip();
        let arguments = entry
            .generics
            .params
            .iter()
            .filter(|each| !matches!(each, syn::GenericParam::Lifetime(_)))
            .map(name_of);
        let (lints, parser, attributes) = (no_lints(), &self.signature.parser, &start.attributes);
        let function = function_name(&name.to_string(), self.code);
        let restriction = &start.restriction;
        let gap = (!attributes.is_empty()).then(|| quote!(#[doc = ""]));
        quote! {
            #documentation
            #gap
            #attributes
            #lints
            #[inline]
            pub #restriction fn #function #generics (#(#names: #types),*) -> #output #bounds {
                #parser::new().#name::<#(#arguments),*>(#(#names),*)
            }
        }
    }

    fn entry_method(&self, entry: &Entry, Start { restriction, .. }: &Start) -> TokenStream {
        let Entry { documentation, name, output, body, .. } = entry;
        let (generics, _, bounds) = entry.generics.split_for_impl();
        let parameters = entry.parameters.iter().map(|(name, each)| quote!(#name: #each));
        quote! {
            #documentation
            #[inline]
            pub #restriction fn #name #generics (&mut self, #(#parameters),*) -> #output #bounds { #body }
        }
    }

    /// Only those that the grammar has a use for, so that no other is linked.
    pub(super) fn rewordings(&self) -> Vec<TokenStream> {
        let mut rewordings = Vec::new();
        if !self.grammar.wording.messages.is_empty() {
            rewordings.push(quote!(BY_AUTHOR));
        }
        if rightmost_automata::wording::suggests_keywords(self.grammar) {
            rewordings.push(quote!(NEAR_MISS));
        }
        rewordings
    }

    fn new_machine(&self) -> TokenStream {
        let ((machine, lr), rewordings) = (self.machine(), self.rewordings());
        match rewordings.is_empty() {
            true => quote!(__rt::Default::default()),
            false => quote!({
                let mut machine: #machine = __rt::Default::default();
                #lr.reword(&[#(__rt::Rewording::#rewordings),*]);
                machine
            }),
        }
    }

    fn reusable_parser(&self, methods: TokenStream) -> TokenStream {
        let spares = self.values.as_ref().map(|values| self.spares(values)).unwrap_or_default();
        let names = Vec::from_iter(spares.iter().map(|spare| &spare.name));
        let types = spares.iter().map(|Spare { kept_as, .. }| kept_as);
        let (lints, parser) = (no_lints(), &self.signature.parser);
        let ((machine, lr), forest_limit) = (self.machine(), self.forest_limit());
        let new_machine = self.new_machine();
        quote! {
            #[doc = " A parser with limits of its own, which keeps its memory from one input to the next."]
            #lints
            pub struct #parser {
                machine: #machine,
                #(#names: __rt::Vec<#types>,)*
            }

            #lints
            impl __rt::Default for #parser {
                #[inline]
                fn default() -> Self {
                    Self { machine: #new_machine, #(#names: __rt::Vec::new(),)* }
                }
            }

            #lints
            impl ::core::fmt::Debug for #parser {
                #[inline]
                fn fmt(&self, formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    formatter.debug_struct("Parser").finish_non_exhaustive()
                }
            }

            #lints
            impl #parser {
                #[doc = " A parser with the usual limits. It allocates nothing until it is used."]
                #[inline]
                pub fn new() -> Self {
                    __rt::Default::default()
                }

                #[doc = " Sets how many symbols the stack may hold."]
                #[inline]
                #[must_use]
                pub fn max_depth(mut self, limit: usize) -> Self {
                    self.#lr.max_depth = limit;
                    self
                }

                #[doc = " Sets how many errors a parse may recover from."]
                #[inline]
                #[must_use]
                pub fn max_errors(mut self, limit: usize) -> Self {
                    self.#lr.max_errors = limit;
                    self
                }

                #forest_limit
                #methods
            }
        }
    }
}
