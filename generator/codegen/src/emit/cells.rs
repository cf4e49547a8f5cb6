//! Arrays of numbers as byte strings, which rustc reads far faster than lists.

use super::Target;
use super::syntax::number;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use rightmost_runtime::__private::v1 as rt;

/// More bytes than this get a `static` of their own, so that they are in the program only once.
const MOST_INLINE_BYTES: usize = 16;
const LINE_LENGTH: usize = 88;

/// Writes expressions, and gathers the items that they refer to.
pub struct Writer {
    target: Target,
    pub statics: TokenStream,
}

impl Writer {
    pub fn new(target: Target) -> Self {
        Self { target, statics: TokenStream::new() }
    }

    pub fn lists(&mut self, name: &str, lists: rt::Lists) -> TokenStream {
        let (bounds, cells) =
            (self.cells(&format!("{name}_BOUNDS"), lists.bounds), self.cells(name, lists.cells));
        quote!(__rt::Lists { bounds: #bounds, cells: #cells })
    }

    pub fn cells(&mut self, name: &str, cells: rt::Cells) -> TokenStream {
        let (width, bytes) = match cells {
            rt::Cells::U8(bytes) => (quote!(U8), bytes),
            rt::Cells::U16(bytes) => (quote!(U16), bytes),
            rt::Cells::U32(bytes) => (quote!(U32), bytes),
        };
        let bytes = self.bytes(name, bytes);
        quote!(__rt::Cells::#width(#bytes))
    }

    pub fn bytes(&mut self, name: &str, bytes: &[u8]) -> TokenStream {
        if bytes.len() <= MOST_INLINE_BYTES {
            let literal = Literal::byte_string(bytes);
            return quote!(#literal);
        }
        let (name, length) = (format_ident!("__{name}"), number(bytes.len()));
        let literal =
            if self.target == Target::File { wrapped(bytes) } else { Literal::byte_string(bytes) };
        self.statics.extend(quote!(static #name: [u8; #length] = *#literal;));
        quote!(&#name)
    }
}

/// A byte string over many lines.
fn wrapped(bytes: &[u8]) -> Literal {
    const DIGITS: &[u8; 16] = b"0123456789abcdef";
    let mut text = Vec::with_capacity(4 * bytes.len());
    text.extend_from_slice(b"b\"");
    let mut line_end = 0;
    for &byte in bytes {
        if text.len() >= line_end {
            text.extend_from_slice(b"\\\n        ");
            line_end = text.len() + LINE_LENGTH;
        }
        match byte {
            b'!' | b'#'..=b'[' | b']'..=b'~' => text.push(byte),
            _ => text.extend_from_slice(&[
                b'\\',
                b'x',
                DIGITS[byte as usize / 16],
                DIGITS[byte as usize % 16],
            ]),
        }
    }
    text.push(b'"');
    String::from_utf8_lossy(&text).parse().unwrap_or_else(|_| Literal::byte_string(bytes))
}
