//! What a grammar says about its trees. The generator works it out.

use core::fmt;

/// A kind of node, token or skip.
#[derive(Clone, Copy)]
pub struct Kind {
    pub(super) id: u32,
    pub(super) info: &'static KindInfo,
}

impl Kind {
    /// A rule's or a skip's name, or a token as the grammar spells it, quotes and all.
    #[inline]
    pub fn name(self) -> &'static str {
        self.info.name
    }

    /// A small number that no other kind of this grammar has.
    #[inline]
    pub fn id(self) -> u32 {
        self.id
    }
}

impl PartialEq for Kind {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl Eq for Kind {}

impl core::hash::Hash for Kind {
    fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
        self.id.hash(state);
    }
}

impl fmt::Debug for Kind {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

/// A kind or a field: its name, and its class for highlighting, which may be empty.
#[derive(Clone, Copy)]
pub struct KindInfo {
    pub(super) name: &'static str,
    pub(super) class: &'static str,
}

impl KindInfo {
    pub const fn new(name: &'static str, class: &'static str) -> Self {
        Self { name, class }
    }
}

/// After the grammar's rules come some that only trees have: one that makes an error of what
/// recovery pops, one that joins this to the symbol beneath, and a root for each start.
#[derive(Clone, Copy)]
pub struct Shapes {
    /// `error`, the other terminals in order, and then the skips and the nodes.
    pub(super) kinds: &'static [KindInfo],
    pub(super) fields: &'static [KindInfo],
    /// By rule: the kind of its node plus 2; or, if it makes none, whether it has fields.
    pub(super) nodes: &'static [u32],
    /// By rule: where its right side starts in `members`.
    firsts: &'static [u32],
    /// For each symbol its field plus 2; or, if it has none, whether it gets that of the whole.
    members: &'static [u32],
    /// By state of the lexer: the kind of the skip that matches there, or 0.
    pub(super) skips: &'static [u32],
    /// The kinds of a space, a tab, `\n`, `\r`, and of what no pattern accounts for.
    pub(super) blanks: [u32; 5],
    /// How many of the rules are the grammar's.
    pub(super) rules: u32,
}

impl Shapes {
    pub(super) const ERROR: u32 = 0;

    pub const fn new(
        [kinds, fields]: [&'static [KindInfo]; 2],
        [nodes, firsts, members, skips]: [&'static [u32]; 4],
        blanks: [u32; 5],
        rules: u32,
    ) -> Self {
        Self { kinds, fields, nodes, firsts, members, skips, blanks, rules }
    }

    #[inline(always)]
    pub(super) fn kind(&self, id: u32) -> Kind {
        Kind { id, info: &self.kinds[id as usize] }
    }

    pub(super) fn member(&self, rule: usize, position: usize) -> u32 {
        let members = &self.members[self.firsts[rule] as usize..self.firsts[rule + 1] as usize];
        members.get(position).copied().unwrap_or(0)
    }

    /// The kind of what lies between tokens, where no pattern accounts for it.
    pub fn other_skip(&self) -> u32 {
        self.blanks[4]
    }

    pub(super) fn error_rule(&self) -> u32 {
        self.rules
    }

    pub(super) fn joining_rule(&self) -> u32 {
        self.rules + 1
    }

    pub(super) fn root_rule(&self, start: usize) -> u32 {
        self.rules + 2 + start as u32
    }
}
