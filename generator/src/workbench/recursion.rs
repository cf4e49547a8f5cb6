//! Which nonterminals lead back to themselves: at the left edge, alone, or anywhere.
//!
//! Only useful rules count, since no derivation of a sentence meets the others.

use crate::grammar::{Grammar, Nonterminal, RuleId, Symbol, Usefulness};
use crate::support::{Id, IdVec};
use std::collections::VecDeque;
use std::ops::Range;

/// A nonterminal on the right side of a rule.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Link {
    pub from: Nonterminal,
    pub to: Nonterminal,
    pub rule: RuleId,
    pub position: usize,
}

/// Links from left sides to some of the nonterminals on their right sides.
pub(crate) struct Recursion {
    links: IdVec<Nonterminal, Vec<Link>>,
    /// The same for nonterminals that lead to each other.
    representatives: IdVec<Nonterminal, Nonterminal>,
}

impl Recursion {
    /// `A ⇒+ A …`, also where only nullable symbols come before the second `A`.
    pub fn left(grammar: &Grammar) -> Self {
        let is_solid = solid(grammar);
        Self::by(grammar, |right| {
            0..right.iter().position(&is_solid).map_or(right.len(), |at| at + 1)
        })
    }

    /// `A ⇒+ A`.
    pub fn cyclic(grammar: &Grammar) -> Self {
        let is_solid = solid(grammar);
        Self::by(grammar, |right| {
            match (right.iter().position(&is_solid), right.iter().rposition(&is_solid)) {
                (None, _) => 0..right.len(),
                (Some(first), last) if Some(first) == last => first..first + 1,
                _ => 0..0,
            }
        })
    }

    /// `A ⇒+ … A …`.
    pub fn anywhere(grammar: &Grammar) -> Self {
        Self::by(grammar, |right| 0..right.len())
    }

    /// The links that lie on a cycle.
    pub fn recursive_links(&self) -> impl Iterator<Item = Link> + '_ {
        self.links.iter().flatten().copied().filter(|link| self.are_mutual(link.from, link.to))
    }

    /// Whether the two are the same, or lead to each other.
    pub fn are_mutual(&self, one: Nonterminal, other: Nonterminal) -> bool {
        self.representatives[one] == self.representatives[other]
    }

    /// The first of the nonterminals that are mutual with this one.
    pub fn representative(&self, nonterminal: Nonterminal) -> Nonterminal {
        self.representatives[nonterminal]
    }

    /// A shortest cycle through the first recursive link.
    pub fn cycle(&self) -> Option<Vec<Link>> {
        let first = self.recursive_links().next()?;
        let mut arrivals = IdVec::<Nonterminal, Option<Link>>::filled(None, self.links.len());
        let mut pending = VecDeque::from([first]);
        while let Some(link) = pending.pop_front() {
            if arrivals[link.to].is_none() {
                arrivals[link.to] = Some(link);
                pending.extend(&self.links[link.to]);
            }
        }
        let mut cycle = vec![arrivals[first.from]?];
        while let Some(link) = cycle.last().filter(|link| link.from != first.from) {
            cycle.push(arrivals[link.from]?);
        }
        cycle.reverse();
        Some(cycle)
    }

    fn by(grammar: &Grammar, positions: impl Fn(&[Symbol]) -> Range<usize>) -> Self {
        let mut links = IdVec::filled(Vec::new(), grammar.nonterminals.len());
        for rule in Usefulness::of(grammar).rules.iter() {
            let (from, right) = (grammar.rules[rule].left, &grammar.rules[rule].right);
            for position in positions(right) {
                let to = right[position].nonterminal();
                links[from].extend(to.map(|to| Link { from, to, rule, position }));
            }
        }
        Self { representatives: representatives(&links), links }
    }
}

/// Tells the symbols that cannot derive the empty string.
fn solid(grammar: &Grammar) -> impl Fn(&Symbol) -> bool {
    let nullable = grammar.nullable();
    move |symbol| !symbol.nonterminal().is_some_and(|each| nullable.contains(each))
}

/// The least member of each nonterminal's strongly connected component, by Kosaraju's two passes.
fn representatives(links: &IdVec<Nonterminal, Vec<Link>>) -> IdVec<Nonterminal, Nonterminal> {
    let mut sources = IdVec::<Nonterminal, Vec<Nonterminal>>::filled(Vec::new(), links.len());
    for link in links.iter().flatten() {
        sources[link.to].push(link.from);
    }
    let mut least = IdVec::from_iter(links.ids());
    let mut is_placed = vec![false; links.len()];
    for root in postorder(links).into_iter().rev() {
        let (mut members, mut pending) = (Vec::new(), vec![root]);
        while let Some(member) = pending.pop() {
            if !std::mem::replace(&mut is_placed[member.index()], true) {
                members.push(member);
                pending.extend(&sources[member]);
            }
        }
        members.sort();
        members.iter().for_each(|&member| least[member] = members[0]);
    }
    least
}

fn postorder(links: &IdVec<Nonterminal, Vec<Link>>) -> Vec<Nonterminal> {
    let mut order = Vec::new();
    let mut is_seen = vec![false; links.len()];
    let mut pending = Vec::from_iter(links.ids().map(|root| (root, false)));
    while let Some((node, is_finished)) = pending.pop() {
        if is_finished {
            order.push(node);
        } else if !std::mem::replace(&mut is_seen[node.index()], true) {
            pending.push((node, true));
            pending.extend(links[node].iter().map(|link| (link.to, false)));
        }
    }
    order
}
