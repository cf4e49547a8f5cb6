//! The notations that a grammar may be written in, and what each of them can say.

use super::Algorithm;
use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// A `.lr` file, or the body of a macro.
    Native,
    /// A `.rs` file that holds a `grammar!`.
    Rust,
    Yacc,
    Bnf,
    Lalrpop,
    /// A pushdown automaton, which only the workbench reads.
    Pda,
}

impl Notation {
    /// The notation that a file's extension stands for.
    pub fn of(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "lr" => Some(Self::Native),
            "rs" => Some(Self::Rust),
            "y" | "yy" | "ypp" | "yxx" | "y++" | "yacc" => Some(Self::Yacc),
            "bnf" => Some(Self::Bnf),
            "lalrpop" => Some(Self::Lalrpop),
            "pda" => Some(Self::Pda),
            _ => None,
        }
    }

    pub fn capabilities(self) -> Capabilities {
        let plain = Capabilities {
            annotations: Annotations::None,
            usual_algorithm: Algorithm::Ielr,
            tolerates_conflicts: false,
            ranks_every_rule: true,
            has_bare_levels: true,
            has_own_file: true,
            terminals_are_text: false,
        };
        match self {
            Self::Native => Capabilities { annotations: Annotations::Attributes, ..plain },
            Self::Lalrpop => Capabilities { annotations: Annotations::Levels, ..plain },
            Self::Rust => Capabilities { has_own_file: false, ..Self::Native.capabilities() },
            Self::Yacc => Capabilities {
                annotations: Annotations::Directives,
                usual_algorithm: Algorithm::Lalr,
                tolerates_conflicts: true,
                ranks_every_rule: false,
                ..plain
            },
            Self::Bnf | Self::Pda => Capabilities { terminals_are_text: true, ..plain },
        }
    }
}

/// All that the stages after lowering may know of a notation. A dialect may differ from its row.
#[derive(Clone, Copy, Debug)]
pub struct Capabilities {
    pub annotations: Annotations,
    /// The construction for a grammar that names none.
    pub usual_algorithm: Algorithm,
    /// A conflict is only a warning: a shift wins, then the earlier rule.
    pub tolerates_conflicts: bool,
    /// A rule without a rank has rank 0. Otherwise it is comparable to none.
    pub ranks_every_rule: bool,
    /// A precedence line need not give an associativity.
    pub has_bare_levels: bool,
    /// The grammar starts where its file does.
    pub has_own_file: bool,
    /// A terminal's name is its text, so terminals may touch in an input.
    pub terminals_are_text: bool,
}

/// How a grammar says what its rules do not, such as precedence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Annotations {
    /// `left "+";` and `#[prec(…)]`. Only these can prefer one action.
    Attributes,
    /// `%left '+'` and `%prec`.
    Directives,
    /// LALRPOP's `#[precedence]` and `#[inline]`.
    Levels,
    /// It has only rules.
    None,
}
