//! The `grammar!` macro. Use it through the `rightmost` crate.

use proc_macro::TokenStream;

/// Turns a grammar into a module with a parser.
///
/// The grammar stands in the macro, as in `grammar! { pub grammar name; … }`, or in a file that is
/// named from the package's folder, as in `grammar!("src/name.lr")`. Each `pub rule x` gives the
/// module a function `parse_x`. A mistake or a conflict is a compile error.
#[proc_macro]
pub fn grammar(input: TokenStream) -> TokenStream {
    rightmost_codegen::macro_entry::expand(input.into()).into()
}
