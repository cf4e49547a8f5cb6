//! What lowering hands to the later stages: what a grammar's files say apart from their Rust.

pub mod lexicon;
mod notation;

pub use notation::{Annotations, Capabilities, Notation};

use crate::grammar::{Grammar, Symbol};
use crate::limits::Limits;
use crate::source::{Encoding, Place};

#[derive(Clone)]
pub struct Specification {
    pub grammar: Grammar,
    pub settings: Settings,
    /// None where tokens come from the user's lexer, or have no text at all.
    pub lexicon: Option<lexicon::Lexicon>,
    pub anchors: Anchors,
}

/// What the caller asks for, which overrides what the grammar says.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// By default the file's extension decides.
    pub notation: Option<Notation>,
    /// By default the file's bytes decide.
    pub encoding: Option<Encoding>,
    pub algorithm: Option<Algorithm>,
    pub limits: Limits,
    /// Each character of a `.bnf` rule is a symbol.
    pub compact: bool,
    /// Which `grammar!` of a Rust file to read. By default the first.
    pub chosen_macro: Option<String>,
    /// Those that `#[cfg]` takes to be on.
    pub features: Vec<String>,
    /// The minor version of the LALRPOP that a grammar was written for. By default the newest.
    pub lalrpop_release: Option<u32>,
}

impl Options {
    /// Cargo tells a build script its features in capitals, and with `_` for `-`.
    pub fn has_feature(&self, name: &str) -> bool {
        let plain = |name: &str| name.to_uppercase().replace('-', "_");
        self.features.iter().any(|each| plain(each) == plain(name))
    }
}

/// The options in force.
#[derive(Clone, Debug)]
pub struct Settings {
    /// For reading the grammar again. What depends on the notation asks `capabilities`.
    pub notation: Notation,
    pub capabilities: Capabilities,
    pub algorithm: Algorithm,
    pub limits: Limits,
    pub glr: bool,
    /// `#[tree]`.
    pub tree: Option<Place>,
    /// How many tokens may decide a conflict, if more than one.
    pub lookahead: Option<usize>,
    /// As in [`Options`].
    pub compact: bool,
    /// As in [`Options`].
    pub chosen_macro: Option<String>,
    /// As in [`Options`].
    pub features: Vec<String>,
    /// yacc's `%expect`.
    pub expected_shift_reduce: Option<(usize, Place)>,
    /// yacc's `%expect-rr`.
    pub expected_reduce_reduce: Option<(usize, Place)>,
    /// grmtools' `%expect-unused`, and tokens that attributes make use of.
    pub expected_unused: Vec<Symbol>,
    /// Bison's `lr.keep-unreachable-state`.
    pub keep_unreachable_states: bool,
}

impl Settings {
    /// For a grammar that says nothing about itself.
    pub fn new(notation: Notation, options: &Options) -> Self {
        let capabilities = notation.capabilities();
        Self {
            notation,
            capabilities,
            algorithm: options.algorithm.unwrap_or(capabilities.usual_algorithm),
            limits: options.limits,
            glr: false,
            tree: None,
            lookahead: None,
            compact: options.compact,
            chosen_macro: options.chosen_macro.clone(),
            features: options.features.clone(),
            expected_shift_reduce: None,
            expected_reduce_reduce: None,
            expected_unused: Vec::new(),
            keep_unreachable_states: false,
        }
    }
}

/// Where in the source a fix can go.
#[derive(Clone, Debug, Default)]
pub struct Anchors {
    /// The header, from `pub` or `grammar` to the semicolon.
    pub header: Option<Place>,
    /// The name in `#[algorithm(…)]` or `%define lr.type …`.
    pub algorithm: Option<Place>,
    /// The number in `#[lookahead(…)]`.
    pub lookahead: Option<Place>,
    /// Each precedence line, whole, by level.
    pub precedence_lines: Vec<Place>,
    /// Where a declaration can be added: before the first rule's attributes, or the first `%%`.
    pub declarations_end: Option<Place>,
}

/// A way to construct LR tables, from the weakest to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Algorithm {
    /// LR(0): no lookahead.
    Lr0,
    /// SLR(1): lookaheads from FOLLOW sets.
    Slr,
    /// LALR(1), as in yacc.
    Lalr,
    /// IELR(1): parses as canonical LR(1) does, with about as many states as LALR(1).
    Ielr,
    /// Canonical LR(1).
    Lr1,
}

impl Algorithm {
    /// From the weakest to the strongest.
    pub const ALL: [Self; 5] = [Self::Lr0, Self::Slr, Self::Lalr, Self::Ielr, Self::Lr1];

    /// As in `--algorithm` and `#[algorithm]`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lr0 => "lr0",
            Self::Slr => "slr",
            Self::Lalr => "lalr",
            Self::Ielr => "ielr",
            Self::Lr1 => "lr1",
        }
    }

    /// As in a textbook.
    pub fn title(self) -> &'static str {
        match self {
            Self::Lr0 => "LR(0)",
            Self::Slr => "SLR(1)",
            Self::Lalr => "LALR(1)",
            Self::Ielr => "IELR(1)",
            Self::Lr1 => "LR(1)",
        }
    }

    /// The algorithm with this [name](Self::name).
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|algorithm| algorithm.name() == name)
    }
}
