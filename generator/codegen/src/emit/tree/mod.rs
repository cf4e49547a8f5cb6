//! What `#[tree]` adds: `tree_x` for each start, and the typed views.

mod views;

use super::names::function_name;
use super::syntax::number;
use super::{Emitter, lexer, no_lints};
use proc_macro2::{Literal, TokenStream};
use quote::{quote, quote_spanned};
use rightmost_automata::lexer::Lexer;
use rightmost_automata::shapes::{Kind, ShapeTables, Shapes};
use rightmost_automata::specification::lexicon::InputKind;
use rightmost_automata::support::Id;
use rightmost_lowering::code::Code;
use syn::spanned::Spanned;

impl Emitter<'_> {
    pub(super) fn trees(&self) -> Option<TokenStream> {
        let specification = &self.analysis.specification;
        specification.settings.tree?;
        let (lexer, code, lints) = (self.analysis.lexer.as_ref()?, self.code?, no_lints());
        let functions = self.starts().into_iter().enumerate().map(|(position, start)| {
            let summary = format!(" The lossless tree of any text, read as `{}`.", start.name);
            let name = function_name(&format!("tree_{}", start.name), self.code);
            let position = number(position);
            quote! {
                #[doc = #summary]
                #lints
                #[inline]
                #[must_use]
                pub fn #name(text: &::core::primitive::str) -> __rt::tree::SyntaxTree {
                    __rt::tree::SyntaxTree::new(__Tree, #position, text)
                }
            }
        });
        let shapes = Shapes::new(specification);
        let (views, language) = (self.views(&shapes), self.language(lexer, code));
        let (shapes, choosing) =
            (shape_tables(shapes.tables(Some(lexer))), self.choosing(lexer, code));
        Some(quote!(#(#functions)* #views #language #choosing #shapes))
    }

    /// Trees take none of the header's parameters, and so cannot call what needs them.
    fn trees_can_call(&self) -> bool {
        let generics = &self.signature.generics;
        self.signature.parameters.is_empty()
            && generics.type_params().count() + generics.const_params().count() == 0
    }

    fn language(&self, lexer: &Lexer, code: &Code) -> TokenStream {
        let (lints, as_input) = (no_lints(), as_input(lexer));
        let mut source = self.built_in_source(&quote!(__input)).unwrap_or_default().1;
        if self.has_kinds() {
            source = self.classified(&source, lexer, code);
        }
        let calls = self.trees_can_call() && (self.has_kinds() || !code.choosers.is_empty());
        let sight = match lexer.lexicon.has_contexts() {
            _ if calls || lexer.lexicon.has_hooks() || code.adapter.is_some() => quote!(Unknown),
            true => quote!(TrailingContext),
            false => quote!(Character),
        };
        let starts = self.starts().into_iter().map(|start| start.state);
        let run = match self.may_fork() {
            true => {
                let tables = self.glr_tables();
                quote!(run_generally::<Self>(#tables, __setting, #source))
            }
            false => quote!(run(|| &__TABLES, __setting, #source)),
        };
        let (finish, rewordings) = (lexer::hooks::closure(lexer, code), self.rewordings());
        quote! {
            struct __Tree;

            impl __rt::Scanning for __Lexer<'_> {
                #[inline]
                fn scanner(&mut self) -> &mut __rt::Scanner {
                    &mut self.scanner
                }
            }

            #lints
            impl __rt::tree::Language for __Tree {
                fn shapes(&self) -> &'static __rt::tree::Shapes {
                    &__SHAPES
                }

                fn parse<'input>(&self, __job: __rt::tree::Job<'input>) -> __rt::tree::Parsed {
                    let __input = __job.text() #as_input;
                    let __setting = __rt::tree::Setting::new(
                        &__SHAPES, &__REPAIRS, &[#(#starts),*], &[#(__rt::Rewording::#rewordings),*],
                        __rt::tree::Sight::#sight,
                    );
                    __job.#run
                }

                fn skip(
                    &self,
                    __text: &::core::primitive::str,
                    __gap: __rt::Range<::core::primitive::usize>,
                ) -> (::core::primitive::u32, ::core::primitive::usize) {
                    use __rt::Option::*;
                    let (__input, __bytes) = (__text #as_input, __text.as_bytes());
                    __rt::tree::Skips::new(&__SHAPES, &__LEXER.dfa, __bytes, &#finish).first(__gap)
                }
            }
        }
    }

    fn classified(&self, source: &TokenStream, lexer: &Lexer, code: &Code) -> TokenStream {
        let (mut lists, mut arms, as_input) =
            (TokenStream::new(), TokenStream::new(), as_input(lexer));
        for (own, code) in code.tokens.entries().filter(|(_, code)| !code.kinds.is_empty()) {
            let (own, others) =
                (number(own.index()), code.kinds.iter().map(|it| number(it.1.index())));
            for ((path, _), kind) in code.kinds.iter().zip(others.clone()) {
                let token = quote!(&__text #as_input [__lexeme.start..__lexeme.end]);
                let call = quote_spanned!(path.span()=> #path(#token));
                arms.extend(quote!(#own if #call => #kind,));
            }
            lists.extend(quote!(&[__rt::Terminal(#own), #(__rt::Terminal(#others)),*],));
        }
        let classify = match self.trees_can_call() {
            true => quote! {
                __rt::Some(|__text, __lexeme| __rt::Terminal(match __lexeme.terminal.0 { #arms __own => __own }))
            },
            false => quote!(__rt::None),
        };
        quote!(__rt::tree::Classified::new(#source, __job.text(), __rt::Kinds(&[#lists]), #classify))
    }

    fn choosing(&self, lexer: &Lexer, code: &Code) -> Option<TokenStream> {
        let (lints, as_input) = (no_lints(), as_input(lexer));
        let choosers = code.choosers.iter().filter(|_| self.trees_can_call()).map(|(own, path)| {
            let arguments = quote!(__rt::tree::AsRef::as_ref(__text) #as_input, __readings);
            let (own, call) = (number(own.index()), quote_spanned!(path.span()=> #path(#arguments)));
            quote!(__rt::Chooser::<__A> { nonterminal: __rt::Nonterminal(#own), choose: |__text, __readings| #call })
        });
        self.may_fork().then(|| {
            quote! {
                #lints
                impl __rt::tree::Choosing for __Tree {
                    fn choosers<__A: __rt::tree::AsRef<::core::primitive::str>>() -> __rt::Vec<__rt::Chooser<__A>> {
                        __rt::Vec::from([#(#choosers),*])
                    }
                }
            }
        })
    }
}

/// What makes the lexer's input of a `&str`.
fn as_input(lexer: &Lexer) -> Option<TokenStream> {
    (lexer.input == InputKind::Bytes).then(|| quote!(.as_bytes()))
}

fn shape_tables(tables: ShapeTables) -> TokenStream {
    let ShapeTables { kinds, fields, numbers, blanks, rules } = tables;
    let [kinds, fields] = [kinds, fields].map(|all| {
        let all =
            all.iter().map(|Kind { name, class }| quote!(__rt::tree::KindInfo::new(#name, #class)));
        quote!(&[#(#all),*])
    });
    let list = |numbers: &[u32]| {
        let numbers = numbers.iter().copied().map(Literal::u32_unsuffixed);
        quote!([#(#numbers),*])
    };
    let (numbers, blanks, lints) = (numbers.map(|it| list(&it)), list(&blanks), no_lints());
    quote! {
        #lints
        static __SHAPES: __rt::tree::Shapes =
            __rt::tree::Shapes::new([#kinds, #fields], [#(&#numbers),*], #blanks, #rules);
    }
}
