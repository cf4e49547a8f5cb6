//! What the runtime's `Layout` asks of `__Lexer`.

use super::number;
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use rightmost_automata::lexer::{HereDocument, Lexer};
use rightmost_runtime::__private::v1::{self as rt, Blocks, LayoutTables};

/// `bytes` is the input of `self`, as bytes.
pub fn item(lexer: &Lexer, bytes: &TokenStream) -> TokenStream {
    let LayoutTables { roles, used, separator, implied_at_break, blocks, .. } = lexer.layout();
    let (roles, used, separator) = (Literal::byte_string(roles), used.0, optional(separator));
    let blocks = match blocks {
        Blocks::None => quote!(None),
        Blocks::Indented(rt::Terminal(open), rt::Terminal(close)) => {
            quote!(Indented(__rt::Terminal(#open), __rt::Terminal(#close)))
        }
        Blocks::Offside(rt::Terminal(open), rt::Terminal(close)) => {
            quote!(Offside(__rt::Terminal(#open), __rt::Terminal(#close)))
        }
    };
    let documents = lexer.probes.documents.iter().map(|each| {
        let HereDocument { opener, group, body, indented } = *each;
        let (opener, group, body) = (number(opener), number(group), optional(body.map(Into::into)));
        quote! {
            if __opener.0 == #opener {
                if let __rt::Some(__word) = __PROBES.capture(#group, #bytes, __span.start..__span.end) {
                    return __rt::Some(__rt::HereDocument::new(__word, #body, #indented));
                }
            }
        }
    });
    let lints = crate::emit::no_lints();
    quote! {
        #lints
        impl<'input> __rt::WithLayout<'input> for __Lexer<'input> {
            #[inline(always)]
            fn layout(&self) -> __rt::LayoutTables<'input> {
                const { __rt::LayoutTables::new(#roles, __rt::Role(#used), #separator, #implied_at_break, __rt::Blocks::#blocks) }
            }

            fn here_document(&self, __opener: __rt::Terminal, __span: __rt::Range<::core::primitive::usize>) -> __rt::Option<__rt::HereDocument> {
                #(#documents)*
                __rt::None
            }
        }
    }
}

fn optional(terminal: Option<rt::Terminal>) -> TokenStream {
    terminal.map_or(quote!(__rt::None), |rt::Terminal(it)| quote!(__rt::Some(__rt::Terminal(#it))))
}
