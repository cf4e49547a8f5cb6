//! Compiles and runs the code of the manual: each page is a doctest.

#[cfg(doctest)]
#[doc = include_str!("../../../docs/tutorial.md")]
mod tutorial {}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/build.md")]
mod build {}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/from-lalrpop.md")]
mod from_lalrpop {}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/lexer.md")]
mod lexer {}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/layout.md")]
mod layout {}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/parsers.md")]
mod parsers {}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/errors.md")]
mod errors {}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/messages.md")]
mod messages {}

#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
mod readme {}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/language.md")]
mod language {}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/glr.md")]
mod glr {}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/lookahead.md")]
mod lookahead {}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/trees.md")]
mod trees {}
