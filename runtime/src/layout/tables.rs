//! What a grammar declares about its layout.

use crate::source::Terminal;
use core::ops::Range;

/// What a terminal means to the layout: any of these bits.
#[derive(Clone, Copy, Default)]
pub struct Role(pub u8);

impl Role {
    /// It is a line break, if its text holds one.
    pub const BREAK: Self = Self(1);
    pub const SUSPENDS: Self = Self(2);
    pub const RESUMES: Self = Self(4);
    /// A line break after it is a separator.
    pub const ENDS_LINE: Self = Self(8);
    /// So is one before it, if the parser can take that.
    pub const STARTS_LINE: Self = Self(16);
    /// Where the parser refuses it, a separator is implied before it.
    pub const IMPLIES: Self = Self(32);
    /// It opens a here-document.
    pub const ANNOUNCES: Self = Self(64);
    pub const END: Self = Self(128);

    #[inline(always)]
    pub const fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline(always)]
    pub const fn has(self, any: Self) -> bool {
        self.0 & any.0 != 0
    }
}

/// The tokens that open and close a block.
#[derive(Clone, Copy)]
pub enum Blocks {
    None,
    Indented(Terminal, Terminal),
    Offside(Terminal, Terminal),
}

#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct LayoutTables<'t> {
    /// A [`Role`] for each terminal, and last for lexical errors.
    pub roles: &'t [u8],
    /// All that any terminal has, so that a constant leaves out the code of the others.
    pub used: Role,
    /// Unless it stands only for itself.
    pub separator: Option<Terminal>,
    /// Whether a separator is implied before any refused token that follows a line break.
    pub implied_at_break: bool,
    pub blocks: Blocks,
}

impl<'t> LayoutTables<'t> {
    pub const fn new(
        roles: &'t [u8],
        used: Role,
        separator: Option<Terminal>,
        implied_at_break: bool,
        blocks: Blocks,
    ) -> Self {
        Self { roles, used, separator, implied_at_break, blocks }
    }

    #[inline(always)]
    pub(super) fn role(&self, terminal: Terminal) -> Role {
        Role(self.roles[terminal.0 as usize] & self.used.0)
    }

    #[inline(always)]
    pub(super) fn invalid(&self) -> Terminal {
        Terminal(self.roles.len() as u32 - 1)
    }

    /// Whether line breaks are skipped by the lexer, and must be sought between its tokens.
    #[inline(always)]
    pub(super) fn skips_breaks(&self) -> bool {
        !self.used.has(Role::BREAK)
    }
}

/// A here-document whose body is still to come.
#[derive(Clone, Copy)]
pub struct HereDocument {
    /// Where the text of its last line stands in its opening.
    pub(super) word: (usize, usize),
    /// None if it is skipped.
    pub(super) body: Option<Terminal>,
    pub(super) indented: bool,
}

impl HereDocument {
    pub const fn new(word: Range<usize>, body: Option<Terminal>, indented: bool) -> Self {
        Self { word: (word.start, word.end), body, indented }
    }
}

/// A lexer whose grammar declares a layout.
pub trait WithLayout<'t> {
    fn layout(&self) -> LayoutTables<'t>;

    /// The one that a token announces.
    fn here_document(&self, _opener: Terminal, _span: Range<usize>) -> Option<HereDocument> {
        None
    }
}
