//! Which nonterminals lead back to themselves: at the left edge, alone, or anywhere.
//!
//! Only useful rules count, since no derivation of a sentence meets the others.

use super::{Grammar, Nonterminal, RuleId, Symbol, Usefulness};
use crate::support::{Gather, IdSet, IdVec, components};
use std::collections::VecDeque;
use std::ops::Range;

/// A way in which `A` may come back.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub enum Shape {
    /// `A ⇒+ A …`, also where only nullable symbols come before the second `A`.
    Left,
    /// `A ⇒+ A`.
    Alone,
    /// `A ⇒+ … A …`.
    Anywhere,
}

/// A nonterminal on the right side of a rule.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Link {
    pub from: Nonterminal,
    pub to: Nonterminal,
    pub rule: RuleId,
    pub position: usize,
}

/// The cycles of one [`Shape`].
#[doc(hidden)]
pub struct Recursion {
    /// Only those that lie on a cycle.
    links: IdVec<Nonterminal, Vec<Link>>,
    /// For each nonterminal, the first of itself and those that it shares a cycle with.
    pub representatives: IdVec<Nonterminal, Nonterminal>,
}

#[doc(hidden)]
impl Recursion {
    pub fn of(grammar: &Grammar, shape: Shape) -> Self {
        Self::of_useful(grammar, &Usefulness::of(grammar), shape)
    }

    pub fn of_useful(grammar: &Grammar, usefulness: &Usefulness, shape: Shape) -> Self {
        let nullable = grammar.nullable();
        let mut links = IdVec::filled(Vec::new(), grammar.nonterminals.len());
        for rule in usefulness.rules.iter() {
            let (from, right) = (grammar.rules[rule].left, grammar.rules[rule].right.as_slice());
            for position in shape.positions(right, &nullable) {
                if let Symbol::Nonterminal(to) = right[position] {
                    links[from].push(Link { from, to, rule, position });
                }
            }
        }
        let targets = links.iter().map(|links| links.iter().map(|link| link.to).gather());
        let mut representatives = IdVec::from_iter(links.ids());
        components(&targets.gather(), |root: Nonterminal, others| {
            let first = others.iter().copied().fold(root, Ord::min);
            others.iter().chain([&root]).for_each(|&member| representatives[member] = first);
        });
        for links in links.iter_mut() {
            links.retain(|link| representatives[link.from] == representatives[link.to]);
        }
        Self { links, representatives }
    }

    /// The links that lie on a cycle, by their left sides.
    pub fn links(&self) -> impl Iterator<Item = Link> + '_ {
        self.links.iter().flatten().copied()
    }

    /// Whether some cycle passes a nullable symbol on its left.
    pub fn is_hidden(&self) -> bool {
        self.links().any(|link| link.position > 0)
    }

    /// For each group of nonterminals that lead to each other, a shortest cycle by its first link.
    pub fn cycles(&self) -> impl Iterator<Item = Vec<Link>> + '_ {
        let mut arrivals = IdVec::<Nonterminal, Option<Link>>::filled(None, self.links.len());
        self.links.ids().filter(|&id| self.representatives[id] == id).filter_map(move |first| {
            let mut pending = VecDeque::from([*self.links[first].first()?]);
            while let Some(link) = pending.pop_front() {
                if arrivals[link.to].is_none() {
                    arrivals[link.to] = Some(link);
                    pending.extend(&self.links[link.to]);
                }
            }
            let mut cycle = vec![arrivals[first]?];
            while let Some(link) = cycle.last().filter(|link| link.from != first) {
                cycle.push(arrivals[link.from]?);
            }
            cycle.reverse();
            Some(cycle)
        })
    }
}

impl Shape {
    /// Where on a right side a nonterminal can come back in this way.
    fn positions(self, right: &[Symbol], nullable: &IdSet<Nonterminal>) -> Range<usize> {
        let is_solid = |symbol: &Symbol| !symbol.is_in(nullable);
        match (self, right.iter().position(is_solid)) {
            (Self::Anywhere, _) => 0..right.len(),
            (_, None) => 0..right.len(),
            (Self::Left, Some(solid)) => 0..solid + 1,
            (Self::Alone, Some(solid)) if right[solid + 1..].iter().any(is_solid) => 0..0,
            (Self::Alone, Some(solid)) => solid..solid + 1,
        }
    }
}
