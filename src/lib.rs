//! An LR parser generator: fast parsers, explained conflicts and good syntax errors.
//!
//! ```
//! rightmost::grammar! {
//!     grammar calc;
//!
//!     skip r"\s+";
//!     token Number -> u32 = text:r"[0-9]+" => text.parse()?;
//!
//!     left "+";
//!     left "*";
//!
//!     pub rule expr -> u32 {
//!         a:expr "+" b:expr => a + b,
//!         a:expr "*" b:expr => a * b,
//!         "(" expr ")",
//!         Number,
//!     }
//! }
//!
//! fn main() {
//!     assert_eq!(calc::parse_expr("1 + 2 * 3").unwrap(), 7);
//!     assert_eq!(calc::parse_expr("1 + * 3").unwrap_err().span(), 4..5);
//! }
//! ```
//!
//! The macro makes a module, whose functions fail with this crate's [`Error`]. The same module can
//! come from build.rs, through [`include_grammar!`], or from the `rightmost` command, which is in
//! the package `rightmost-generator`. The manual is the repository's `docs/`.
//!
//! | Feature | Default | Gives |
//! |---|---|---|
//! | `macros` | yes | `grammar!` |
//! | `std` | no | nothing: the crate is always `no_std`, with `alloc` |
//! | `build` | no | the module `build`, for build.rs |
#![no_std]
#![warn(missing_docs)]

pub use rightmost_runtime::*;

#[cfg(feature = "tree")]
#[doc(inline)]
pub use rightmost_runtime::syntax as tree;

#[cfg(feature = "macros")]
pub use rightmost_macros::grammar;

#[cfg(feature = "build")]
pub use rightmost_codegen::build;

/// Includes the module that `rightmost::build::compile` generated in build.rs.
///
/// The argument is the grammar file's name without its folder and extension.
///
/// ```ignore
/// rightmost::include_grammar!("calc"); // from src/calc.lr
///
/// let value = calc::parse_expr("1 + 2")?;
/// ```
#[macro_export]
macro_rules! include_grammar {
    ($name:literal $(,)?) => {
        ::core::include!(::core::concat!(
            ::core::env!(
                "OUT_DIR",
                "`include_grammar!` needs a build.rs that compiles the grammar"
            ),
            "/",
            $name,
            ".rs"
        ));
    };
}
