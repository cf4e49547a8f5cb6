//! What a course on parsing does on a blackboard, on any context-free [`Grammar`].
//!
//! | To | Use |
//! |---|---|
//! | get a grammar and an input | [`read`], [`tokens`] |
//! | parse | [`Parser`] with an [`Engine`], [`LrkTable`], [`count_trees`] |
//! | rewrite a grammar | [`transform`] to a [`Form`] |
//! | make one from others | [`union`], [`concat()`], [`star`], [`substitute`], [`intersect`] |
//! | ask what it is | [`classify`], [`Ll1Table`], [`shortest_sentence`], [`Sets`](rightmost_automata::grammar::Sets) |
//! | see its automata | [`Pushdown`], [`FiniteAutomaton`] |
//! | run an automaton, or make a grammar of it or of a regular expression | [`Pda`], [`regular`] |
//! | go beyond context-free grammars | [`Unrestricted`] |
//! | print | [`to_bnf`], [`tree_text`], [`tree_dot`], [`derivation`] |
//!
//! Whatever can take exponential time has a [`Budget`]. Running out of it is an [`Error`], never a "no".
//!
//! Ids, inputs, trees and patterns belong to the grammar that they were made for. Given those of
//! another, a function may panic.
//!
//! ```
//! # mod rightmost_generator { pub use rightmost_workbench as workbench; }
//! use rightmost_generator::workbench::{self, Budget, Engine, Form, Parser};
//!
//! let budget = Budget::default();
//! let sums = workbench::read("sums.bnf", "E -> E + x | x")?;
//! assert!(Parser::new(&sums, Engine::Ll1, budget).is_err());
//!
//! let sums = workbench::transform(&sums, Form::NoLeftRecursion, budget)?.grammar;
//! assert_eq!(workbench::to_bnf(&sums), "E -> x E'\nE' -> + x E' | ε\n");
//!
//! let input = workbench::tokens(&sums, "x+x")?;
//! let parse = Parser::new(&sums, Engine::Ll1, budget)?.parse(&input)?;
//! assert_eq!(parse.outcome.unwrap().leftmost().len(), 3);
//! # Ok::<(), workbench::Error>(())
//! ```
//!
//! [`Grammar`]: rightmost_automata::grammar::Grammar

#![warn(missing_docs)]

mod automata;
mod budget;
mod classify;
mod combine;
mod draft;
mod engines;
mod error;
mod lrk;
mod pda;
#[doc(hidden)]
pub mod print;
mod reading;
mod shortest;
#[doc(hidden)]
pub mod spellings;
mod text;
mod transform;
mod unrestricted;

#[doc(hidden)]
pub use automata::Tuple;
pub use automata::{Direction, FiniteAutomaton, Pushdown};
pub use budget::Budget;
pub use classify::{Classification, Finding, Property, classify};
pub use combine::{Pattern, concat, intersect, regular, star, substitute, union};
#[doc(hidden)]
pub use engines::count_trees_up_to;
pub use engines::{Engine, Ll1Table, Parse, Parser, Rejection, TreeCount, count_trees};
pub use error::{Error, ErrorKind};
pub use lrk::LrkTable;
pub use pda::{Pda, Run};
pub use print::{Derivation, Table, derivation, to_bnf, tree_dot, tree_text};
#[doc(hidden)]
pub use print::{Move, lr_trace};
pub use shortest::shortest_sentence;
pub use text::{read, tokens};
pub use transform::{Form, Stage, Transformation, transform};
pub use unrestricted::Unrestricted;
