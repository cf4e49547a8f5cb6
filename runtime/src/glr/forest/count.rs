//! Counts trees: a node has the sum, over its branches, of the product of their children's counts.

use super::ForestNode;
use crate::glr::packed::{NodeId, Packed};
use alloc::string::String;
use alloc::{format, vec, vec::Vec};
use core::fmt;

/// Numbers are kept in decimal, nine digits to a limb, so that writing them takes no division.
const BASE: u64 = 1_000_000_000;
/// So many products of two limbs fit in 64 bits, with a limb and a carry.
const PRODUCTS_IN_A_WORD: usize = 16;

/// A number of trees, however large. `Display` gives it in decimal, or as `infinite`.
#[derive(Clone, PartialEq, Eq)]
pub struct TreeCount {
    /// The least significant first.
    limbs: Option<Vec<u32>>,
}

impl TreeCount {
    /// Whether a cycle in the grammar gives endlessly many trees.
    pub fn is_infinite(&self) -> bool {
        self.limbs.is_none()
    }

    /// The number, if it fits.
    pub fn to_u64(&self) -> Option<u64> {
        let mut limbs = self.limbs.as_ref()?.iter().rev();
        limbs.try_fold(0_u64, |high, &limb| high.checked_mul(BASE)?.checked_add(limb.into()))
    }
}

/// The arithmetic with which the workbench counts too.
#[doc(hidden)]
impl TreeCount {
    pub const ZERO: Self = Self { limbs: Some(Vec::new()) };
    pub const INFINITE: Self = Self { limbs: None };

    pub fn one() -> Self {
        Self { limbs: Some(vec![1]) }
    }

    /// The length in decimal; 0 for none and for endlessly many.
    pub fn digits(&self) -> usize {
        match self.limbs.as_deref() {
            Some([low @ .., high]) => 9 * low.len() + high.ilog10() as usize + 1,
            _ => 0,
        }
    }

    pub fn add_product(&mut self, one: &Self, other: &Self) {
        match (&mut self.limbs, &one.limbs, &other.limbs) {
            (Some(sum), Some(one), Some(other)) => add_product(sum, one, other),
            _ => self.limbs = None,
        }
    }
}

impl fmt::Display for TreeCount {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let Some(limbs) = &self.limbs else { return formatter.pad("infinite") };
        let digits = String::from_iter(limbs.iter().rev().map(|limb| format!("{limb:09}")));
        let digits = if limbs.is_empty() { "0" } else { digits.trim_start_matches('0') };
        formatter.pad_integral(true, "", digits)
    }
}

impl fmt::Debug for TreeCount {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl ForestNode<'_> {
    /// How many trees there are beneath this node, found without listing them.
    pub fn count(self) -> TreeCount {
        let order = bottom_up(self.packed, self.id);
        TreeCount { limbs: order.map(|(order, uses)| count(self.packed, &order, uses)) }
    }
}

fn children(packed: &Packed, node: NodeId) -> impl Iterator<Item = NodeId> {
    let branches = packed.branches(node).map(|each| packed.branches[each]);
    branches.flat_map(|branch| [branch.first, branch.rest]).flatten()
}

/// The nodes beneath `root`, each after its children, and how often each is a child. None if
/// there is a cycle.
fn bottom_up(packed: &Packed, root: NodeId) -> Option<(Vec<NodeId>, Vec<u32>)> {
    let (mut uses, mut pending) = (vec![0; packed.nodes.len()], vec![root]);
    let mut reached = 0;
    while let Some(node) = pending.pop() {
        reached += 1;
        for child in children(packed, node) {
            if child == root {
                return None;
            }
            uses[child.index()] += 1;
            pending.extend((uses[child.index()] == 1).then_some(child));
        }
    }
    // Kahn's algorithm, which never gets to a node on a cycle.
    let (mut waiting, mut order) = (uses.clone(), Vec::new());
    pending.push(root);
    while let Some(node) = pending.pop() {
        order.push(node);
        for child in children(packed, node) {
            waiting[child.index()] -= 1;
            pending.extend((waiting[child.index()] == 0).then_some(child));
        }
    }
    order.reverse();
    (order.len() == reached).then_some((order, uses))
}

/// The count of the last node. The others' are dropped after their last use, as they may be long.
fn count(packed: &Packed, order: &[NodeId], mut uses: Vec<u32>) -> Vec<u32> {
    let mut counts = vec![Vec::new(); uses.len()];
    for &node in order {
        let mut sum = Vec::new();
        for branch in packed.branches(node).map(|each| packed.branches[each]) {
            let factor = |child: Option<NodeId>| child.map_or(&[1][..], |id| &counts[id.index()]);
            add_product(&mut sum, factor(branch.first), factor(branch.rest));
        }
        for child in children(packed, node) {
            uses[child.index()] -= 1;
            if uses[child.index()] == 0 {
                counts[child.index()] = Vec::new();
            }
        }
        counts[node.index()] = if sum.is_empty() { vec![1] } else { sum };
    }
    core::mem::take(&mut counts[order[order.len() - 1].index()])
}

fn add_product(sum: &mut Vec<u32>, one: &[u32], other: &[u32]) {
    let (short, long) = if one.len() < other.len() { (one, other) } else { (other, one) };
    if sum.is_empty() && short == [1] {
        return sum.extend_from_slice(long);
    }
    sum.resize(sum.len().max(short.len() + long.len()) + 1, 0);
    for (block, factors) in short.chunks(PRODUCTS_IN_A_WORD).enumerate() {
        let sum = &mut sum[block * PRODUCTS_IN_A_WORD..];
        let (mut carry, mut column) = (0, 0);
        while column + 1 < factors.len() + long.len() || carry > 0 {
            let mut total = u64::from(sum[column]) + carry;
            for index in (column + 1).saturating_sub(long.len())..factors.len().min(column + 1) {
                total += u64::from(factors[index]) * u64::from(long[column - index]);
            }
            (sum[column], carry) = ((total % BASE) as u32, total / BASE);
            column += 1;
        }
    }
    while sum.pop_if(|limb| *limb == 0).is_some() {}
}
