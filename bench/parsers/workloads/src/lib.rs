//! The inputs and the actions that every contestant shares.
//!
//! [`fold`] and [`tree`] have the same items, so one grammar compiles against either. The digest of
//! a tree is the checksum that folding the same input gives.

pub mod fold;
pub mod inputs;
pub mod tree;

/// The binary operators of the statement language, loosest first.
#[derive(Clone, Copy, Debug)]
pub enum Binary {
    Or,
    And,
    BitOr,
    BitXor,
    BitAnd,
    Equal,
    Unequal,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    ShiftLeft,
    ShiftRight,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

#[derive(Clone, Copy, Debug)]
pub enum Unary {
    Negate,
    Not,
}

#[derive(Clone, Copy, Debug)]
pub enum Language {
    Json,
    Statements,
}

impl Language {
    pub const ALL: [Self; 2] = [Self::Json, Self::Statements];

    pub fn name(self) -> &'static str {
        match self {
            Self::Json => "JSON",
            Self::Statements => "Statements",
        }
    }

    /// A sentence at least `size` bytes long.
    pub fn input(self, size: usize) -> String {
        match self {
            Self::Json => inputs::json(size),
            Self::Statements => inputs::statements(size),
        }
    }
}

/// Which of [`fold`] and [`tree`] a parser runs.
#[derive(Clone, Copy, Debug)]
pub enum Actions {
    Fold,
    Tree,
}
