//! LALRPOP's interface, round our actions, lexer and tables.

use crate::emit::names::name_of;
use crate::emit::syntax::number;
use crate::emit::values::{Storage, Values};
use crate::emit::{Emitter, lexer};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use rightmost_automata::grammar::Terminal;
use rightmost_automata::support::Id;
use rightmost_lowering::lalrpop::{Interface, Release};

struct Writer<'a> {
    emitter: &'a Emitter<'a>,
    values: &'a Values<'a>,
    interface: &'a Interface,
    location: TokenStream,
    error: &'a TokenStream,
    /// That of the widest parser.
    visibility: TokenStream,
    /// `__ToTriple`, with its arguments.
    to_triple: TokenStream,
}

impl Emitter<'_> {
    pub(super) fn lalrpop_items(
        &self,
        values: &Values,
        interface: &Interface,
        has_token: bool,
    ) -> TokenStream {
        let arguments = interface.generics.split_for_impl().1;
        let writer = Writer {
            emitter: self,
            values,
            interface,
            location: interface.location_type(),
            error: &self.signature.error,
            visibility: widest(interface),
            to_triple: quote!(__ToTriple #arguments),
        };
        let tokens = match &self.analysis.lexer {
            Some(lexer) => {
                [writer.token_type(has_token), lexer::items(lexer, values.code, self.target)]
            }
            None => [self.tokens(), TokenStream::new()],
        };
        let imports = values.code.items.iter().map(|item| &item.tokens);
        let parsers = (0..interface.parsers.len()).map(|start| writer.parser(start));
        let (to_triple, drivers, glue) = (writer.triple_trait(), writer.drivers(), writer.glue());
        let (actions, tables, runtime) = (self.actions(values), self.tables(), self.runtime);
        quote! {
            #(#imports)*
            extern crate alloc;
            extern crate lalrpop_util as __lalrpop_util;
            extern crate #runtime as __rightmost;
            use self::__rightmost::__private::v1 as __rt;
            type __Parser = ();
            #(#parsers)*
            #to_triple
            #actions
            #drivers
            #glue
            #(#tokens)*
            #tables
        }
    }
}

fn widest(interface: &Interface) -> TokenStream {
    let all = Vec::from_iter(interface.parsers.iter().map(|(it, _)| it.to_token_stream()));
    match all.iter().find(|each| each.to_string() == "pub") {
        Some(public) => public.clone(),
        None if all.iter().all(|each| each.to_string() == all[0].to_string()) => all[0].clone(),
        None => quote!(pub(crate)),
    }
}

impl Writer<'_> {
    fn lexes(&self) -> bool {
        self.emitter.analysis.lexer.is_some()
    }

    fn token_type(&self, has_token: bool) -> TokenStream {
        let visibility = &self.visibility;
        if has_token {
            return quote!(#visibility use self::__lalrpop_util::lexer::Token;);
        }
        quote! {
            #[doc = " A token of the built-in lexer: the number of its pattern, and its text."]
            #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
            #visibility struct Token<'input>(pub usize, pub &'input str);

            impl __rt::lalrpop::fmt::Display for Token<'_> {
                fn fmt(&self, __formatter: &mut __rt::lalrpop::fmt::Formatter<'_>) -> __rt::lalrpop::fmt::Result {
                    __rt::lalrpop::fmt::Display::fmt(self.1, __formatter)
                }
            }
        }
    }

    fn parser(&self, start: usize) -> TokenStream {
        let Self { emitter, values, interface, error, to_triple, .. } = self;
        let ((visibility, name), nonterminal) =
            (&interface.parsers[start], emitter.grammar.starts[start]);
        let (value_type, value) = match values.storage(nonterminal) {
            Storage::Stack(each) => {
                (values.code.types[each].clone(), values.pop(each, quote!(__actions)))
            }
            _ => (quote!(()), quote!(())),
        };
        let mut generics = interface.generics.clone();
        let (names, types): (Vec<_>, Vec<_>) = interface.parameters.iter().cloned().unzip();
        let mut parameters = quote!(#(#names: #types,)*);
        let (input, tokens) = if self.lexes() {
            (quote!(input), None)
        } else {
            generics.params.push(syn::parse_quote!(__TOKEN: #to_triple));
            generics.params.push(syn::parse_quote!(__TOKENS: __rt::IntoIterator<Item = __TOKEN>));
            parameters.extend(quote!(__tokens: __TOKENS));
            (quote!(()), Some(quote!(__rt::IntoIterator::into_iter(__tokens))))
        };
        let (generics, _, bounds) = generics.split_for_impl();
        let (arguments, state) =
            (emitter.signature.arguments(), number(emitter.tables.starts[start].0 as usize));
        let actions = quote!(__Actions::<#(#arguments,)* _>::new(&mut (), #input, (__rt::Default::default(), #(#names,)*)));
        let summary = format!(" The parser of `{}`.", emitter.grammar.name(nonterminal));
        quote! {
            #[doc = #summary]
            #[allow(missing_debug_implementations, missing_copy_implementations)]
            #visibility struct #name { _private: () }

            impl __rt::Default for #name {
                fn default() -> Self { Self::new() }
            }

            impl #name {
                #[doc = " A parser, which costs nothing to make."]
                #visibility const fn new() -> Self { Self { _private: () } }

                #[doc = " Parses the whole input."]
                #[inline]
                #visibility fn parse #generics (&self, #parameters) -> __rt::Result<#value_type, #error> #bounds {
                    let mut __actions = #actions;
                    __actions.parse(__rt::State(#state), #tokens)?;
                    __rt::Ok(#value)
                }

                #[doc = " Parses the whole input, repairing it where it is wrong."]
                #[inline]
                #visibility fn recover #generics (&self, #parameters) -> __rt::Recovered<#value_type, #error> #bounds {
                    let mut __actions = #actions;
                    __actions.recover(__rt::State(#state), #tokens).map(|()| #value)
                }
            }
        }
    }

    /// What the user's lexer may yield.
    fn triple_trait(&self) -> TokenStream {
        let Self { interface, location, error, visibility, to_triple, .. } = self;
        let Interface { token, user_error, .. } = interface;
        let (generics, _, bounds) = interface.generics.split_for_impl();
        let (item, triple) = match interface.location {
            Some(_) => (quote!((#location, #token, #location)), quote!(__item)),
            None => (token.clone(), quote!(((), __item, ()))),
        };
        let head =
            quote!(fn to_triple(self) -> __rt::Result<(#location, #token, #location), #error>);
        quote! {
            #[doc(hidden)]
            #visibility trait __ToTriple #generics #bounds { #head; }

            impl #generics #to_triple for #item #bounds {
                #[inline(always)]
                #head { let __item = self; __rt::Ok(#triple) }
            }

            impl #generics #to_triple for __rt::Result<#item, #user_error> #bounds {
                #[inline(always)]
                #head {
                    match self {
                        __rt::Ok(__item) => __rt::Ok(#triple),
                        __rt::Err(__error) => __rt::Err(__lalrpop_util::ParseError::User { error: __error }),
                    }
                }
            }
        }
    }

    /// `impl … for __Actions<…> where …`, with `what` before `__Actions`.
    fn implementation(&self, what: TokenStream) -> TokenStream {
        let signature = &self.emitter.signature;
        let (generics, arguments, bounds) =
            (&signature.generics, &signature.generics.params, &signature.generics.where_clause);
        let arguments = arguments.iter().map(|each| match each {
            syn::GenericParam::Lifetime(each) => each.lifetime.to_token_stream(),
            _ => name_of(each).to_token_stream(),
        });
        let (generics, parameters) =
            (generics.split_for_impl().0, signature.parameters.iter().map(|(_, each)| each));
        quote!(impl #generics #what __Actions<#(#arguments,)* (#(#parameters,)*)> #bounds)
    }

    /// The methods into which the runtime's loops are inlined, once for all starts.
    fn drivers(&self) -> TokenStream {
        let Self { emitter, interface, error, to_triple, .. } = self;
        let lexed = |empty: Option<Terminal>| {
            let empty = empty.map_or(quote!(__rt::None), |empty| {
                let empty = number(empty.index());
                quote!(__rt::Some(__rt::Terminal(#empty)))
            });
            quote!(__rt::Iterator::map(__rt::lalrpop::Lexed::new(__Lexer::new(self.input), &__TABLES, #empty), __rt::Ok))
        };
        let arguments = emitter.signature.arguments();
        let read = quote!(__rt::Iterator::map(__tokens, #[inline(always)] |__item| {
            let __triple = __ToTriple::to_triple(__item)?;
            __rt::Ok(__rt::lalrpop::read(__terminal::<#(#arguments),*>(&__triple.1), __triple))
        }));
        let (parameter, text, for_parse, for_repair) = match self.lexes() {
            true => {
                (None, quote!(__rt::Some(self.input)), lexed(interface.empty_token), lexed(None))
            }
            false => (
                Some(quote!(__tokens: impl __rt::Iterator<Item = impl #to_triple>)),
                quote!(__rt::None),
                read.clone(),
                read,
            ),
        };
        let head = self.implementation(TokenStream::new());
        quote! {
            #head {
                fn parse(&mut self, __start: __rt::State, #parameter) -> __rt::Result<(), #error> {
                    __rt::lalrpop::parse(&__TABLES, __start, #for_parse, self)
                }

                #[inline]
                fn recover(&mut self, __start: __rt::State, #parameter) -> __rt::Recovered<(), #error> {
                    __rt::lalrpop::repair(&__TABLES, &__REPAIRS, __start, #text, #for_repair, self)
                }
            }
        }
    }

    /// What the runtime needs to know of `lalrpop-util`.
    fn glue(&self) -> TokenStream {
        let Self { emitter, interface, location, error, .. } = self;
        let Interface { token, uses_locations, release, .. } = interface;
        let (payload, lexes, is_oldest) =
            (emitter.payload_type(), self.lexes(), *release < Release(20));
        let head = self.implementation(quote!(__rt::lalrpop::Parser<#payload, #error> for));
        let expected = interface.expected.iter().map(|(terminal, name)| {
            let terminal = number(terminal.index());
            quote!((#terminal, #name))
        });
        let end = if is_oldest { quote!(UnrecognizedEOF) } else { quote!(UnrecognizedEof) };
        let offset = (location.to_string() == "usize").then(|| {
            quote!(
                #[inline]
                fn offset(__location: &usize) -> __rt::Option<usize> {
                    __rt::Some(*__location)
                }
            )
        });
        let (whole, recovery) =
            (self.whole_token(), emitter.grammar.error.map(|bang| self.recovery(bang)));
        quote! {
            #head {
                type Location = #location;
                type Token = #token;

                const LOCATES: bool = #uses_locations;
                const LEXES: bool = #lexes;
                const EXPECTED: &'static [(u32, &'static str)] = &[#(#expected),*];
                const EXPECTS_LOOSELY: bool = #is_oldest;

                #[inline(always)]
                fn locations(&mut self) -> &mut __rt::lalrpop::Locations<#location> { &mut self.parameters.0 }

                #offset

                #[inline]
                fn token(&self, __lexeme: __rt::Lexeme<#payload>) -> #token { #whole }

                #[inline]
                fn error(__fault: __rt::lalrpop::Fault<#location, #token>) -> #error {
                    match __fault {
                        __rt::lalrpop::Fault::Invalid(__at) => __lalrpop_util::ParseError::InvalidToken { location: __at },
                        __rt::lalrpop::Fault::End(__at, __names) => __lalrpop_util::ParseError::#end { location: __at, expected: __names },
                        __rt::lalrpop::Fault::Token(__token, __names) => __lalrpop_util::ParseError::UnrecognizedToken { token: __token, expected: __names },
                    }
                }

                #recovery
            }
        }
    }

    /// Where several patterns make one terminal, only a literal is told from the others.
    fn whole_token(&self) -> TokenStream {
        if !self.lexes() {
            return quote!(__lexeme.payload.unwrap_or_else(|| __rt::out_of_step()));
        }
        let numbers = &self.interface.numbers;
        let mut arms = Vec::from_iter(numbers.iter().enumerate().rev().filter_map(
            |(index, (terminal, text))| {
                let is_shared = numbers.iter().filter(|(other, _)| other == terminal).count() > 1;
                let (index, terminal) = (number(index), number((*terminal)?.index()));
                let guard =
                    text.as_ref().filter(|_| is_shared).map(|text| quote!(if __text == #text));
                Some((guard.is_none(), quote!(#terminal #guard => #index,)))
            },
        ));
        arms.sort_by_key(|(is_general, _)| *is_general);
        let arms = arms.into_iter().map(|(_, arm)| arm);
        quote! {
            let __text = __rt::text(self.input, __lexeme.start..__lexeme.end);
            Token(match __lexeme.terminal.0 { #(#arms)* _ => __rt::out_of_step() }, __text)
        }
    }

    fn recovery(&self, bang: Terminal) -> TokenStream {
        let Self { emitter, values, interface: Interface { token, .. }, location, error, .. } =
            self;
        let payload = emitter.payload_type();
        let push = match values.storage(bang) {
            Storage::Stack(each) => values.push(
                each,
                quote!(__lalrpop_util::ErrorRecovery { error: __error, dropped_tokens: __dropped }),
            ),
            _ => TokenStream::new(),
        };
        quote! {
            #[inline]
            fn duplicate(__payload: &#payload) -> __rt::Option<#payload> { __rt::Some(__rt::Clone::clone(__payload)) }

            #[inline]
            fn shift_recovery(&mut self, __error: #error, __dropped: __rt::Vec<(#location, #token, #location)>) { #push }
        }
    }
}
