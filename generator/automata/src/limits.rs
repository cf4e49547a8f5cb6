//! Bounds on the work that a grammar may cause, so that a hostile or runaway one is refused quickly.

use crate::diagnostic::Diagnostic;
use crate::source::Place;

/// Something that is bounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// Bytes in one grammar file.
    FileSize,
    /// Depth of brackets, groups, arguments and imports.
    Nesting,
    /// Plain rules that parameters, `?`, `*`, groups and inlining may expand to.
    Expansion,
    /// States of the LR automaton.
    States,
    /// States of the lexer's automaton.
    DfaStates,
}

impl Limit {
    #[doc(hidden)]
    pub const ALL: [Self; 5] =
        [Self::FileSize, Self::Nesting, Self::Expansion, Self::States, Self::DfaStates];

    /// As in `--limit NAME=N` and `#[limit(NAME = N)]`.
    #[doc(hidden)]
    pub fn name(self) -> &'static str {
        match self {
            Self::FileSize => "file_size",
            Self::Nesting => "nesting",
            Self::Expansion => "expansion",
            Self::States => "states",
            Self::DfaStates => "dfa_states",
        }
    }

    #[doc(hidden)]
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|limit| limit.name() == name)
    }

    fn default_value(self) -> usize {
        match self {
            Self::FileSize => 16 << 20,
            Self::Nesting => 128,
            Self::Expansion => 100_000,
            Self::States => 250_000,
            Self::DfaStates => 20_000,
        }
    }
}

/// The limits that were set; the others have their defaults.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Limits([Option<usize>; Limit::ALL.len()]);

impl Limits {
    pub fn get(&self, limit: Limit) -> usize {
        self.0[limit as usize].unwrap_or(limit.default_value())
    }

    /// The limit as it was set, or else `more` than its default.
    pub fn get_or_default_plus(&self, limit: Limit, more: usize) -> usize {
        self.0[limit as usize].unwrap_or(limit.default_value() + more)
    }

    pub fn set(&mut self, limit: Limit, value: usize) {
        self.0[limit as usize] = Some(value);
    }

    /// These limits, and those of `fallback` where these set none.
    pub fn or(self, fallback: Self) -> Self {
        Self(std::array::from_fn(|index| self.0[index].or(fallback.0[index])))
    }

    /// The refusal: `what` went wrong, the limit, and how to raise it.
    pub fn exceeded(&self, limit: Limit, place: Place, what: &str) -> Diagnostic {
        let (name, value) = (limit.name(), self.get(limit));
        let more = value.saturating_mul(4).max(1);
        let elsewhere = match limit {
            // These apply before the header has been read.
            Limit::FileSize | Limit::Nesting => {
                format!("`.limit(Limit::{limit:?}, {more})` in build.rs")
            }
            _ => format!("`#[limit({name} = {more})]` on the grammar's header"),
        };
        Diagnostic::error(place, format!("{what}: the limit `{name}` is {value}"))
            .help(format!("raise it with `--limit {name}={more}`, or with {elsewhere}"))
    }
}
