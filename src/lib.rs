//! Rightmost, an LR parser generator.
#![no_std]

pub use rightmost_runtime::*;

#[cfg(feature = "macros")]
pub use rightmost_macros::grammar;

#[cfg(feature = "build")]
pub use rightmost_generator::build;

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
