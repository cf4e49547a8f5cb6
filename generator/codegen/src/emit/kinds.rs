//! `#[classify(…)]`: the calls that tell a token's kind.

use super::Emitter;
use super::syntax::number;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use rightmost_automata::support::Id;
use syn::spanned::Spanned;

impl Emitter<'_> {
    pub(super) fn has_kinds(&self) -> bool {
        self.grammar.terminals.iter().any(|terminal| terminal.kind_of.is_some())
    }

    /// Items of the runtime's `Actions`. Each function takes the header's parameters, and then the
    /// token's text or the token.
    pub(super) fn kinds(&self) -> Option<TokenStream> {
        let code = self.code.filter(|_| self.has_kinds())?;
        let token = match self.signature.input {
            Some(_) => self.text(quote!(__lexeme.start..__lexeme.end)),
            None => quote!(__lexeme.payload.as_ref().unwrap_or_else(|| __rt::out_of_step())),
        };
        let parameters = self.lent_parameters(&quote!(self));
        let (mut lists, mut arms) = (TokenStream::new(), TokenStream::new());
        for (own, code) in code.tokens.entries().filter(|(_, code)| !code.kinds.is_empty()) {
            let (own, mut others) = (number(own.index()), Vec::new());
            for (path, kind) in &code.kinds {
                let (kind, arguments) = (number(kind.index()), quote!(#parameters #token));
                let call = quote_spanned!(path.span()=> #path(#arguments));
                arms.extend(quote!(#own if #call => #kind,));
                others.push(kind);
            }
            lists.extend(quote!(&[__rt::Terminal(#own), #(__rt::Terminal(#others)),*],));
        }
        let payload = self.payload_type();
        Some(quote! {
            const KINDS: __rt::Kinds = __rt::Kinds(&[#lists]);

            #[inline]
            fn kind(&mut self, __lexeme: __rt::Lexeme<&#payload>) -> __rt::Terminal {
                __rt::Terminal(match __lexeme.terminal.0 { #arms __own => __own })
            }
        })
    }
}
