//! The lexer as Rust.

use crate::lexer::Lexer;
use crate::specification::code::Code;
use proc_macro2::TokenStream;

pub fn items(_lexer: &Lexer, _code: &Code) -> TokenStream {
    todo!()
}
