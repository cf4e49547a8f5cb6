//! Tokens whose kind the user's code tells, once the reductions before them have run.
//!
//! Jourdan and Pottier (2017) send such a name as two tokens. Here the driver makes the reductions
//! that every kind which can come calls for, and asks then; so the grammar needs no more lookahead.

use crate::driver::{Actions, Driver, Halt};
use crate::source::{Context, Terminal};
use crate::tables::Action;

/// For each token that has kinds: the terminal that the lexer gives, and then the others.
#[derive(Clone, Copy)]
pub struct Kinds(pub &'static [&'static [Terminal]]);

impl Kinds {
    pub const NONE: Self = Self(&[]);

    #[inline(always)]
    pub(crate) fn of(self, terminal: Terminal) -> Option<&'static [Terminal]> {
        self.0.iter().copied().find(|kinds| kinds[0] == terminal)
    }
}

/// A context for a lexer, which cannot know a token's kind.
pub(crate) struct AnyKind<'a, C>(pub &'a mut C, pub Kinds);

impl<C: Context> Context for AnyKind<'_, C> {
    #[inline(always)]
    fn can_take(&mut self, terminal: Terminal) -> bool {
        match self.1.of(terminal) {
            Some(kinds) => kinds.iter().any(|&kind| self.0.can_take(kind)),
            None => self.0.can_take(terminal),
        }
    }
}

/// Those of a token's kinds that can come next.
#[derive(Clone, Copy)]
pub(crate) struct Viable {
    kinds: &'static [Terminal],
    /// A bit for each. Lowering allows no more kinds than fit.
    mask: u64,
}

impl Viable {
    #[inline]
    pub fn among(kinds: &'static [Terminal], context: &mut impl Context) -> Self {
        let bits =
            (0..u64::BITS).zip(kinds).map(|(bit, &kind)| u64::from(context.can_take(kind)) << bit);
        Self { kinds, mask: bits.sum() }
    }

    #[inline]
    pub fn iter(self) -> impl Iterator<Item = Terminal> {
        let numbered = (0..u64::BITS).zip(self.kinds);
        numbered.filter(move |(bit, _)| self.mask >> bit & 1 == 1).map(|(_, &kind)| kind)
    }
}

impl Driver<'_> {
    /// Makes the reductions that all `viable` kinds call for. They can be rewound, as a step's can.
    #[inline(never)]
    pub fn reduce_before<P, E>(
        &mut self,
        viable: Viable,
        start: usize,
        actions: &mut impl Actions<P, E>,
    ) -> Result<(), Halt<E>> {
        let depth = self.cursor.depth;
        self.stack.overwritten.clear();
        loop {
            let (tables, top) = (self.tables, self.cursor.top);
            let mut wanted = viable.iter().map(|kind| tables.action(top, kind));
            match wanted.next() {
                Some(first @ Action::Reduce(rule)) if wanted.all(|other| other == first) => {
                    self.reduce(rule, actions, start, depth)?;
                }
                _ => return Ok(()),
            }
        }
    }
}
