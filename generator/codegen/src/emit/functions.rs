//! The user's actions, each as a function of its own, so that rustc's messages are about it alone.

use super::syntax::{block, located_at, number, snake_case, with_own_braces};
use super::values::Values;
use super::{Emitter, Target};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use rightmost_automata::grammar::Terminal;
use rightmost_automata::support::{Gather, Id, IdVec};
use rightmost_lowering::code::{Action, ActionId, TokenValue};
use rightmost_syntax::tokens::{any_token, uses_variable};

/// Past this many rules, inlining their code costs rustc more than it saves the parser.
const MOST_INLINED_RULES: usize = 400;

/// A function with code of the user's, and how to call it.
pub struct Function {
    pub item: TokenStream,
    /// Its name, with generic arguments.
    path: TokenStream,
    /// The header's parameters that it takes.
    leading: TokenStream,
    pub fallible: bool,
}

impl Function {
    /// A call from a method of `__Actions`, which passes a failure on.
    pub fn call(&self, arguments: impl IntoIterator<Item = TokenStream>) -> TokenStream {
        let (call, check) = (self.attempt(arguments), self.fallible.then(|| quote!(?)));
        quote!(#call #check)
    }

    /// A call that gives the `Result`, if there is one.
    pub fn attempt(&self, arguments: impl IntoIterator<Item = TokenStream>) -> TokenStream {
        let (Self { path, leading, .. }, arguments) = (self, arguments.into_iter());
        quote!(#path(#leading #(#arguments),*))
    }
}

pub type Functions = IdVec<ActionId, Function>;

impl Emitter<'_> {
    pub(super) fn is_large(&self) -> bool {
        self.grammar.rules.len() > MOST_INLINED_RULES
    }

    pub(super) fn functions(&self, values: &Values) -> Functions {
        let function = |(id, action): (ActionId, &Action)| {
            let types = &values.code.types;
            let parameters = action.parameters.iter().map(|(pattern, each)| {
                let each = &types[*each];
                quote!(#pattern: #each)
            });
            let name = format_ident!("__{}_{}", snake_case(&action.owner), id.index());
            self.function(name, action, parameters.gather(), values)
        };
        values.code.actions.entries().map(function).gather()
    }

    /// The function that takes the value out of a token of the user's lexer.
    pub(super) fn extractor(&self, terminal: Terminal, values: &Values) -> Option<Function> {
        let (token, pattern) = (&values.code.tokens[terminal], self.token_pattern(terminal)?);
        let value = match &token.value {
            TokenValue::Extracted(expression) => expression.clone(),
            TokenValue::Payload => quote!(__payload),
            _ => return None,
        };
        // A binding may serve only the guard, which has been passed already.
        let mentions = token.guard.as_ref().map(|_| super::lints::mention_bindings(&pattern));
        let arm = mentions.map_or(value.clone(), |mentions| quote!({ #mentions #value }));
        let action = Action {
            owner: String::new(),
            attributes: quote!(#[allow(clippy::match_wildcard_for_single_variants, clippy::single_match_else, clippy::manual_let_else)]),
            parameters: Vec::new(),
            result: token.value_type,
            result_span: value.clone().into_iter().next().map_or(Span::call_site(), |it| it.span()),
            body: quote!(match __token { __rt::Some(#pattern) => #arm, _ => __rt::out_of_step() }),
            fallible: true,
            place: self.grammar.terminals[terminal].place,
        };
        let (name, token) =
            (format_ident!("__token{}", terminal.index()), self.signature.token.rust_type());
        Some(self.function(name, &action, vec![quote!(__token: __rt::Option<#token>)], values))
    }

    fn function(
        &self,
        name: Ident,
        action: &Action,
        parameters: Vec<TokenStream>,
        values: &Values,
    ) -> Function {
        let Action { attributes, body, fallible, .. } = action;
        let result = located_at(values.code.types[action.result].clone(), action.result_span);
        let error = &self.signature.error;
        let (declared, leading, mentions) = self.header_parameters(action);
        let (result, body, lints) = match fallible {
            true => {
                // After a body that never ends, rustc calls even a macro's code unreachable.
                let body = match self.target {
                    Target::Macro => {
                        quote!(match __rt::None { __rt::None => #body, __rt::Some(__never) => __never })
                    }
                    Target::File => body.clone(),
                };
                // These would be about the `let` and the `Ok`.
                let lints = self.target.allow(quote!(unreachable_code, unused_braces));
                (
                    quote!(__rt::Result<#result, #error>),
                    quote!({ #mentions let __value: #result = #body; __rt::Ok(__value) }),
                    quote!(#lints #[allow(clippy::diverging_sub_expression, clippy::let_unit_value, clippy::unit_arg)]),
                )
            }
            false if mentions.is_empty() => (result, block(body), TokenStream::new()),
            false => {
                let body = with_own_braces(body);
                let lints = self.target.allow(quote!(unused_braces));
                (result, quote!({ #mentions #body }), quote!(#lints))
            }
        };
        let (generics, _, bounds) = self.signature.generics.split_for_impl();
        let origin = self.origin_attribute(action.place);
        let comment = self.comment(|| self.sources.text(action.place).into());
        let inline = (!self.is_large()).then(|| quote!(#[inline]));
        let item = quote! {
            #origin
            #comment
            #lints
            #attributes
            #inline
            fn #name #generics (#declared #(#parameters),*) -> #result #bounds #body
        };
        let arguments = self.signature.arguments();
        let path = if arguments.is_empty() {
            name.to_token_stream()
        } else {
            quote!(#name::<#(#arguments),*>)
        };
        Function { item, path, leading, fallible: *fallible }
    }

    /// All of the header's parameters, each with its comma, for a function that the grammar names.
    pub(super) fn lent_parameters(&self, actions: &TokenStream) -> TokenStream {
        let lent = self.signature.parameters.iter().enumerate().map(|(position, (_, each))| {
            let position = number(position);
            match each {
                syn::Type::Reference(_) => quote!(#actions.parameters.#position,),
                _ => quote!(__rt::Clone::clone(&#actions.parameters.#position),),
            }
        });
        lent.collect()
    }

    /// The header's parameters that an action names: as it declares them, as they are passed, and
    /// statements that use them, since the name in the action may mean something else.
    fn header_parameters(&self, action: &Action) -> (TokenStream, TokenStream, TokenStream) {
        let mut mentions = TokenStream::new();
        let (mut declared, mut passed) = (TokenStream::new(), TokenStream::new());
        for (position, (name, parameter_type)) in self.signature.parameters.iter().enumerate() {
            let spelling = name.to_string();
            let occurs_in = |tokens: &TokenStream| {
                any_token(tokens.clone(), &mut |token| uses_variable(token, &spelling))
            };
            let is_shadowed = action.parameters.iter().any(|(pattern, _)| occurs_in(pattern));
            if !is_shadowed && self.code.is_some_and(|code| code.is_lalrpops()) {
                // Its actions rely on the bounds that all parameters imply. The first is our own.
                let field = number(position);
                declared.extend((position > 0).then(|| quote!(#name: #parameter_type,)));
                passed.extend((position > 0).then(|| quote!(self.parameters.#field,)));
                continue;
            }
            if is_shadowed || !occurs_in(&action.body) {
                continue;
            }
            let position = number(position);
            let field = quote!(self.parameters.#position);
            let (parameter_type, argument) = match parameter_type {
                syn::Type::Reference(syn::TypeReference { mutability: Some(_), elem, .. }) => {
                    (quote!(&mut #elem), quote!(&mut *#field))
                }
                syn::Type::Reference(_) => (parameter_type.to_token_stream(), field),
                _ => (
                    parameter_type.to_token_stream(),
                    located_at(quote!(__rt::Parameter::for_action(&#field)), name.span()),
                ),
            };
            declared.extend(quote!(#name: #parameter_type,));
            mentions.extend(quote!(_ = &#name;));
            passed.extend(quote!(#argument,));
        }
        (declared, passed, mentions)
    }
}
