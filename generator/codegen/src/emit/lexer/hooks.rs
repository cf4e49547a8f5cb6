//! What runs after a match: the user's `#[finish]` functions, and the lexer's own probes.

use super::number;
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use rightmost_automata::lexer::{Hook, Lexer};
use rightmost_automata::specification::lexicon::{HookId, InputKind};
use rightmost_automata::support::{Id, vec_of};
use rightmost_lowering::code::Code;

/// The closure through which the scanner runs them.
pub fn closure(lexer: &Lexer, code: &Code) -> TokenStream {
    let own = lexer.probes.hooks().map(|(hook, _)| hook);
    let hooks = vec_of((0..code.hooks.len() as u32).chain(own));
    if hooks.is_empty() {
        return quote!(|_, _| None);
    }
    let calls = hooks.iter().map(|&hook| call(lexer, code, hook, &quote!(__from), &quote!(__to)));
    quote!(move |__hook, __rt::Range { start: __from, end: __to }| match __hook { #(#hooks => #calls,)* _ => None })
}

/// An `Option` of the end of the token that a pattern has matched from `start` to `end`.
pub fn call(
    lexer: &Lexer,
    code: &Code,
    hook: u32,
    start: &TokenStream,
    end: &TokenStream,
) -> TokenStream {
    match lexer.probes.hook(hook) {
        Some(&Hook::Context { probe, negated }) => {
            let (probe, not) = (number(probe), negated.then(|| quote!(!)));
            quote!((#not __PROBES.comes_next(#probe, __bytes, #end)).then_some(#end))
        }
        Some(Hook::Until { group, before, after }) => {
            let [before, after] = [before, after].map(|text| Literal::byte_string(text.as_bytes()));
            let group = number(*group);
            quote!(__PROBES.closing(#group, __bytes, #start..#end, [#before, #after]))
        }
        None => {
            let path = &code.hooks[HookId::new(hook as usize)];
            match lexer.input {
                InputKind::Text => quote!(__rt::finish_text(__input, #start..#end, #path)),
                InputKind::Bytes => quote!(__rt::finish_bytes(__input, #start..#end, #path)),
            }
        }
    }
}
