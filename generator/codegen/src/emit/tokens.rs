//! The type of a parser's tokens, and the function that gives a token's terminal.

use super::lints::{is_camel_case, mention_bindings};
use super::names::{function_name, mentioned, name_of};
use super::syntax::{number, one_line};
use super::{Emitter, Target, no_lints, token_names};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use rightmost_automata::grammar::Grammar;
use rightmost_automata::grammar::Terminal;
use rightmost_automata::specification::lexicon::InputKind;
use rightmost_automata::support::{Id, IdVec};
use rightmost_lowering::code::{Code, TokenValue};

pub enum TokenKind {
    /// `type Token = …;`
    Users(TokenStream),
    /// A generated enum with a variant for each terminal.
    Generated {
        name: Ident,
        variants: IdVec<Terminal, Ident>,
        /// Those that its payloads need; none if no variant has a payload.
        generics: Option<syn::Generics>,
    },
}

impl TokenKind {
    pub fn of(
        grammar: &Grammar,
        code: Option<&Code>,
        generics: &syn::Generics,
        name: Ident,
    ) -> Self {
        if let Some(users) = code.and_then(|code| code.token_type.clone()) {
            return Self::Users(users);
        }
        let payloads = grammar.terminals.ids().filter_map(|terminal| payload(code, terminal));
        let payloads = TokenStream::from_iter(payloads.cloned());
        let params = mentioned(generics, &payloads).cloned().collect();
        let generics =
            (!payloads.is_empty()).then(|| syn::Generics { params, ..Default::default() });
        Self::Generated { name, variants: token_names::variants(grammar), generics }
    }

    pub fn rust_type(&self) -> TokenStream {
        match self {
            Self::Users(users) => users.clone(),
            Self::Generated { name, generics, .. } => {
                let arguments = generics.as_ref().map(|generics| generics.split_for_impl().1);
                quote!(#name #arguments)
            }
        }
    }
}

fn payload(code: Option<&Code>, terminal: Terminal) -> Option<&TokenStream> {
    let token = &code?.tokens[terminal];
    matches!(token.value, TokenValue::Payload).then_some(&code?.types[token.value_type])
}

impl Emitter<'_> {
    pub(super) fn tokens(&self) -> TokenStream {
        let declaration = match &self.signature.token {
            TokenKind::Users(_) => TokenStream::new(),
            TokenKind::Generated { name, variants, generics: None } => {
                self.plain_enum(name, variants)
            }
            TokenKind::Generated { name, variants, generics: Some(generics) } => {
                self.enum_with_payloads(name, variants, generics)
            }
        };
        let (lints, token, body) =
            (no_lints(), self.signature.token.rust_type(), self.classification());
        let (generics, _, bounds) = self.signature.generics.split_for_impl();
        let scripts = match (&self.signature.token, self.target) {
            (TokenKind::Generated { variants, .. }, Target::File) => {
                token_names::vouch_for_scripts(variants)
            }
            _ => TokenStream::new(),
        };
        quote! {
            #declaration
            #scripts
            #lints
            #[inline]
            fn __terminal #generics (__token: &#token) -> __rt::Terminal #bounds {
                __rt::Terminal(#body)
            }
        }
    }

    /// The pattern that recognises a token; a generated payload is bound to `__payload`.
    pub(super) fn token_pattern(&self, terminal: Terminal) -> Option<TokenStream> {
        let (code, terminal) =
            (self.code, self.grammar.terminals[terminal].kind_of.unwrap_or(terminal));
        match &self.signature.token {
            TokenKind::Users(_) => code?.tokens[terminal].pattern.clone(),
            TokenKind::Generated { name, variants, .. } => {
                let (variant, fields) =
                    (&variants[terminal], payload(code, terminal).map(|_| quote!((__payload))));
                Some(quote!(#name::#variant #fields))
            }
        }
    }

    /// The terminals that an input can hold.
    fn input_terminals(&self) -> impl Iterator<Item = Terminal> + Clone {
        self.grammar.terminals.ids().skip(1).filter(|&each| Some(each) != self.grammar.error)
    }

    fn classification(&self) -> TokenStream {
        if let TokenKind::Generated { generics: None, .. } = self.signature.token {
            return quote!(*__token as u32);
        }
        // A kind has the pattern of the token that it is a kind of.
        let is_own = |&each: &Terminal| self.grammar.terminals[each].kind_of.is_none();
        let arms = self.input_terminals().filter(is_own).filter_map(|terminal| {
            let (pattern, number) = (self.token_pattern(terminal)?, number(terminal.index()));
            let mentions = mention_bindings(&pattern);
            Some(match self.code.and_then(|code| code.tokens[terminal].guard.as_ref()) {
                // The guard sees its bindings as in a match by value. It leaves before the arm is
                // taken, so that nothing is moved out of the token.
                Some(guard) => quote! {
                    _ if '__guard: {
                        match *__token {
                            #[allow(unreachable_code)]
                            #pattern if { #mentions let __holds = #guard; break '__guard __holds } => false,
                            _ => false,
                        }
                    } => #number,
                },
                None if mentions.is_empty() => quote!(#pattern => #number,),
                None => quote!(#pattern => { #mentions #number }),
            })
        });
        let invalid = number(self.grammar.terminals.len());
        let lints = self.target.allow(quote!(unreachable_patterns));
        quote!(match __token { #(#arms)* #lints _ => #invalid })
    }

    fn variant(&self, terminal: Terminal, variant: &Ident) -> TokenStream {
        let spelling = one_line(self.grammar.name(terminal));
        let fence = "`".repeat(spelling.matches('`').count() + 1);
        let gap = if fence.len() > 1 { " " } else { "" };
        let documentation = format!(" The token {fence}{gap}{spelling}{gap}{fence}.");
        let lints = self.target.allow(quote!(non_camel_case_types));
        let lints = lints.filter(|_| !is_camel_case(&variant.to_string()));
        quote!(#[doc = #documentation] #lints #variant)
    }

    fn enum_with_payloads(
        &self,
        name: &Ident,
        variants: &IdVec<Terminal, Ident>,
        generics: &syn::Generics,
    ) -> TokenStream {
        let code = self.code;
        let own =
            self.input_terminals().filter(|&each| self.grammar.terminals[each].kind_of.is_none());
        let variants = own.map(|terminal| {
            let (variant, fields) =
                (self.variant(terminal, &variants[terminal]), payload(code, terminal).into_iter());
            quote!(#variant #((#fields))*)
        });
        let is_declared = |each: &&syn::WherePredicate| {
            let tokens = each.to_token_stream();
            let mut needed = mentioned(&self.signature.generics, &tokens);
            needed.all(|each| generics.params.iter().any(|own| name_of(own) == name_of(each)))
        };
        let predicates =
            self.signature.generics.where_clause.iter().flat_map(|each| &each.predicates);
        let (lints, predicates, generics) =
            (no_lints(), predicates.filter(is_declared), generics.split_for_impl().0);
        let no_debug = self.target.allow(quote!(missing_debug_implementations));
        quote! {
            #[doc = " The tokens of this grammar."]
            #no_debug
            #lints
            pub enum #name #generics where #(#predicates,)* { #(#variants,)* }
        }
    }

    fn plain_enum(&self, name: &Ident, variants: &IdVec<Terminal, Ident>) -> TokenStream {
        let (lints, terminals) = (no_lints(), self.input_terminals());
        let declared =
            terminals.clone().map(|terminal| self.variant(terminal, &variants[terminal]));
        let numbers = terminals.clone().map(|terminal| number(terminal.index()));
        let (all, count) =
            (terminals.clone().map(|terminal| &variants[terminal]), number(terminals.count()));
        let lexing = self.lexing(name);
        quote! {
            #[doc = " The kinds of token in this grammar."]
            #lints
            #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
            pub enum #name { #(#declared = #numbers,)* }

            #lints
            const __KINDS: [#name; #count] = [#(#name::#all),*];

            #lints
            impl #name {
                #[doc = " Every kind."]
                #[inline]
                pub fn all() -> &'static [Self] {
                    &__KINDS
                }

                #[doc = " The kind as the grammar spells it, and as errors list it."]
                #[inline]
                pub fn name(self) -> &'static str {
                    __TABLES.vocabulary.name(__rt::Terminal(self as u32)).unwrap_or("")
                }

                #[doc = " The kind with this name."]
                #[inline]
                pub fn from_name(name: &str) -> __rt::Option<Self> {
                    __TABLES.vocabulary.terminal(name).and_then(Self::__of)
                }

                #[inline]
                fn __of(terminal: __rt::Terminal) -> __rt::Option<Self> {
                    __KINDS.get(__TABLES.position(terminal)?).copied()
                }
            }

            #lexing
        }
    }

    /// The type of the built-in lexer with all that stands after it, and one that reads `input`.
    pub(super) fn built_in_source(
        &self,
        input: &TokenStream,
    ) -> Option<(TokenStream, TokenStream)> {
        let lexer = self.analysis.lexer.as_ref()?;
        let (mut own_type, mut source) = (quote!(__Lexer<'input>), quote!(__Lexer::new(#input)));
        if lexer.has_layout() {
            own_type = quote!(__rt::Layout<'input, #own_type>);
            source = quote!(__rt::Layout::new(#source, ::core::convert::AsRef::as_ref(#input)));
        }
        if let Some(adapter) = self.code.and_then(|code| code.adapter.as_ref()) {
            let token = self.signature.token.rust_type();
            let text = match lexer.input {
                InputKind::Text => quote!(::core::primitive::str),
                InputKind::Bytes => quote!([::core::primitive::u8]),
            };
            own_type = quote!(__rt::Adapted<'input, #own_type, #adapter, #token, #text>);
            source = quote!(<#own_type>::new(
                #source, #input, __TABLES.invalid(), |__kind| __rt::Terminal(*__kind as u32), #token::__of
            ));
        }
        Some((own_type, source))
    }

    fn lexing(&self, token: &Ident) -> Option<TokenStream> {
        let (lints, text) = (no_lints(), self.signature.text_type()?);
        let (name, (_, source)) =
            (function_name("tokens", self.code), self.built_in_source(&quote!(input))?);
        Some(quote! {
            #[doc = " The tokens of `input` with their spans, as the lexer sees them without the parser."]
            #lints
            #[inline]
            pub fn #name<'input>(input: #text) -> impl __rt::Iterator<
                Item = __rt::Result<(#token, __rt::Range<usize>), __rt::SyntaxError>
            > + 'input {
                __rt::tokens(&__TABLES, #source, #token::__of)
            }
        })
    }
}
