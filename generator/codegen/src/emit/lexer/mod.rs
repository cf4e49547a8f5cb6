//! The lexer as Rust: `__Lexer`, a source of tokens for the runtime's drivers.
//!
//! Its `next` is the DFA as nested loops and matches. That code is only ever a short cut: at an
//! error, at a match that must back up, or past the part of a huge DFA that is worth compiling, it
//! leaves the token to the runtime's scanner.

mod bytes;
mod flow;
pub(super) mod hooks;
mod keywords;
mod layout;
mod plan;
mod punctuation;
mod states;

use super::Target;
use super::cells::Writer;
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use rightmost_automata::lexer::Lexer;
use rightmost_automata::specification::lexicon::InputKind;
use rightmost_automata::support::Id;
use rightmost_lowering::code::Code;
use rightmost_runtime::__private::v1::DfaTables;

pub fn items(lexer: &Lexer, code: &Code, target: Target) -> TokenStream {
    let (input, as_bytes) = match lexer.input {
        InputKind::Text => (quote!(::core::primitive::str), quote!(.as_bytes())),
        InputKind::Bytes => (quote!([::core::primitive::u8]), quote!()),
    };
    let direct = states::direct_code(&plan::Plan::new(lexer), code);
    let mut writer = Writer::new(target);
    let (finish, tables) = (hooks::closure(lexer, code), tables(lexer, &mut writer));
    let layout = lexer.has_layout().then(|| layout::item(lexer, &quote!(self.input #as_bytes)));
    let statics = writer.statics;
    // A context that is never asked stays out of the call, and so in the parser's registers.
    let asks = lexer.lexicon.patterns.ids().any(|pattern| lexer.lexicon.is_conditional(pattern));
    let context = if asks { quote!(__context) } else { quote!(&mut __rt::Anything) };
    // The shape of the code is that of the automaton, whatever lints would prefer.
    let shape = target.allow(quote!(unreachable_patterns, unused_assignments, unused_labels));
    let lints = super::no_lints();
    quote! {
        #[derive(Clone)]
        struct __Lexer<'input> {
            input: &'input #input,
            at: ::core::primitive::usize,
            scanner: __rt::Scanner,
        }

        impl<'input> __Lexer<'input> {
            #[inline]
            fn new(__input: &'input #input) -> Self {
                Self { input: __input, at: 0, scanner: __rt::Scanner::new() }
            }
        }

        #shape
        #lints
        impl<__E> __rt::Source<__E> for __Lexer<'_> {
            type Payload = ();

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn next(&mut self, __context: &mut impl __rt::Context) -> __rt::Lexeme<()> {
                use __rt::Option::*;
                let __input = self.input;
                let __bytes = __input #as_bytes;
                let mut __at = self.at;
                let mut __start;
                '__scanner: loop {
                    let __terminal = '__token: { #direct };
                    self.at = __at;
                    let __terminal = __rt::Terminal(__terminal);
                    return __rt::Lexeme { terminal: __terminal, start: __start, end: __at, payload: () };
                }
                let __lexeme = self.scanner.scan(&__LEXER, __bytes, __start, &#finish, #context);
                self.at = self.scanner.resume();
                __lexeme
            }

            #[inline]
            fn input(&self) -> ::core::option::Option<&[::core::primitive::u8]> {
                ::core::option::Option::Some(self.input #as_bytes)
            }

            fn was_cut_short(&self) -> ::core::primitive::bool {
                self.scanner.was_cut_short()
            }

            #[inline]
            fn lexer(&self) -> __rt::Option<__rt::LexerView<'_>> {
                __rt::Some(__rt::LexerView::new(&__LEXER, self.input #as_bytes, &self.scanner))
            }

            #[inline]
            fn jump(&mut self, __jump: __rt::Jump) {
                self.scanner.jump(&__LEXER, self.at, __jump);
                self.at = self.scanner.resume();
            }
        }

        #layout
        #tables
        #statics
    }
}

fn tables(lexer: &Lexer, writer: &mut Writer) -> TokenStream {
    let (dfa, mode_names) =
        (dfa_tables("DFA", lexer.tables().dfa, writer), &lexer.prospects.mode_names);
    let prospects = writer.lists("PROSPECTS", lexer.prospects.by_state.view());
    let mode_tokens = writer.lists("MODE_TOKENS", lexer.prospects.mode_tokens.view());
    let probes =
        lexer.probes.tables().map(|tables| dfa_tables("PROBE", tables, writer)).into_iter();
    quote! {
        static __LEXER: __rt::LexerTables<'static> =
            __rt::LexerTables::new(#dfa, #prospects, #mode_names, #mode_tokens);
        #(static __PROBES: __rt::DfaTables<'static> = #probes;)*
    }
}

fn dfa_tables(name: &str, tables: DfaTables, writer: &mut Writer) -> TokenStream {
    let ranges = writer.bytes(&format!("{name}_RANGES"), tables.ranges);
    let pages = writer.bytes(&format!("{name}_PAGES"), tables.pages);
    let mut part = |part: &str, cells| writer.cells(&format!("{name}_{part}"), cells);
    let (starts, classes) = (part("STARTS", tables.starts), part("CLASSES", tables.classes));
    let (next, accepts) = (part("NEXT", tables.next), part("ACCEPTS", tables.accepts));
    let candidates = part("CANDIDATES", tables.candidates);
    let (text, error) = (tables.text, Literal::u32_unsuffixed(tables.error));
    let class_count = Literal::usize_unsuffixed(tables.class_count);
    quote! {
        __rt::DfaTables {
            text: #text,
            error: #error,
            starts: #starts,
            ranges: #ranges,
            pages: #pages,
            classes: #classes,
            class_count: #class_count,
            next: #next,
            accepts: #accepts,
            candidates: #candidates,
        }
    }
}

fn number(id: impl Id) -> Literal {
    Literal::usize_unsuffixed(id.index())
}
