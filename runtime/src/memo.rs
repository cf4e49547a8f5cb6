//! What has been found out about the lower part of a stack, for as long as that part stays.
//!
//! Right recursion makes a stack as deep as the input is long. A question that is asked at every
//! token or at every error must not walk all of it each time.

use crate::source::Terminal;
use crate::tables::Target;
use alloc::vec::Vec;

/// A trial looks for a shortcut each time that it gets this many entries further down.
pub(crate) const STRIDE: usize = 16;

#[derive(Default)]
pub(crate) struct Memo {
    /// The entries that all the rest is about.
    depth: usize,
    /// By the stride in which they start.
    shortcuts: Vec<Vec<Shortcut>>,
    /// For each of the first symbols, the position of the innermost bracket that is open after it.
    pub open_brackets: Vec<Option<usize>>,
    /// No `error` rule applies on a stack that has fewer entries than this.
    pub without_error_rule: usize,
    /// So many entries are as they were when a scout's stack was last made like its parser's.
    pub mirrored: usize,
}

/// A moment in a run of reductions: `depth` entries are left, and the last has led to `target`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Waypoint {
    pub depth: usize,
    pub target: Target,
}

#[derive(Clone, Copy)]
pub(crate) struct Shortcut {
    pub from: Waypoint,
    pub lookahead: Option<Terminal>,
    pub to: Waypoint,
}

impl Memo {
    /// Notes that only so many entries may be as they were.
    #[inline]
    pub fn doubt_above(&mut self, depth: usize) {
        self.depth = self.depth.min(depth);
    }

    /// Forgets all but what holds of the first `kept` entries, of a stack that now has `depth`.
    pub fn update(&mut self, kept: usize, depth: usize) {
        let kept = kept.min(core::mem::replace(&mut self.depth, depth));
        self.shortcuts.truncate(kept / STRIDE + 1);
        if let Some(last) = self.shortcuts.get_mut(kept / STRIDE) {
            last.retain(|shortcut| shortcut.from.depth <= kept);
        }
        // A symbol is known by the state above it, which the next entry holds.
        self.open_brackets.truncate(kept.saturating_sub(1));
        self.without_error_rule = self.without_error_rule.min(kept);
        self.mirrored = self.mirrored.min(kept);
    }

    pub fn shortcut(&self, from: Waypoint, lookahead: Option<Terminal>) -> Option<Waypoint> {
        let mut nearby = self.shortcuts.get(from.depth / STRIDE)?.iter();
        nearby.find(|each| each.from == from && each.lookahead == lookahead).map(|each| each.to)
    }

    pub fn add(&mut self, shortcut: Shortcut) {
        let stride = shortcut.from.depth / STRIDE;
        while self.shortcuts.len() <= stride {
            self.shortcuts.push(Vec::new());
        }
        self.shortcuts[stride].push(shortcut);
    }
}
