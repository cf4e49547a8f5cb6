//! What the built-in lexer needs at run time.
//!
//! A generated lexer has two halves. Direct code reads the ordinary tokens, with the help of
//! [`Punctuation`], [`Keywords`] and the runs. Wherever it is in doubt it hands the token, from
//! its start, to the [`Scanner`], which works from [`DfaTables`] and can read any input alone.

mod hooks;
mod keywords;
mod modes;
#[cfg(feature = "tree")]
mod pause;
mod probes;
mod punctuation;
mod runs;
mod scanner;
mod tables;
mod trails;
mod unmatched;
mod view;

pub use hooks::{finish_bytes, finish_text};
pub use keywords::{Keywords, keyword_hash};
pub use probes::LONGEST_CONTEXT;
pub use punctuation::Punctuation;
pub use runs::{run_of_blanks, run_until, run_while, run_within};
pub use scanner::{Scanner, Scanning};
pub use tables::{DfaCandidate, DfaTables, LexerTables, ModeChange};
pub use view::LexerView;

pub(crate) const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();
#[cfg(feature = "tree")]
pub(crate) use pause::{DEEPEST_KEPT, take_word};
