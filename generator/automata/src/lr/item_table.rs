//! The items of the useful rules, numbered so that moving a dot is adding one.
//!
//! Here an added rule is `S' → S $end`, as in Bison, so that accepting competes with reductions
//! like any other shift.

use super::{Item, Production};
use crate::grammar::{Grammar, Nonterminal, Symbol, Terminal, Usefulness};
use crate::support::{Id, IdSet, IdVec, define_id};

define_id! {
    /// Ordered as the [`Item`]s that they stand for.
    pub struct ItemId;
}

pub struct ItemTable {
    pub entries: IdVec<ItemId, Entry>,
    /// The first item of each added rule.
    pub starts: Vec<ItemId>,
    /// The first item of each of a nonterminal's rules.
    pub initial: IdVec<Nonterminal, Vec<ItemId>>,
    /// The nonterminals that a nonterminal's rules start with.
    pub left_corners: IdVec<Nonterminal, Vec<Nonterminal>>,
    pub nullable: IdSet<Nonterminal>,
}

pub struct Entry {
    pub item: Item,
    /// The symbol after the dot.
    pub next: Option<Symbol>,
    /// Whether all that comes after `next` can be empty.
    pub rest_is_nullable: bool,
}

impl ItemId {
    #[inline(always)]
    pub fn advanced(self) -> Self {
        Self(self.0 + 1)
    }
}

impl ItemTable {
    pub fn new(grammar: &Grammar, usefulness: &Usefulness) -> Self {
        let mut table = Self {
            entries: IdVec::new(),
            starts: Vec::new(),
            initial: IdVec::filled(Vec::new(), grammar.nonterminals.len()),
            left_corners: IdVec::filled(Vec::new(), grammar.nonterminals.len()),
            nullable: grammar.nullable(),
        };
        for (index, &start) in grammar.starts.iter().enumerate() {
            let right = [start.into(), Terminal::END.into()];
            let first = table.add(Production::Start(index as u32), &right);
            table.starts.push(first);
        }
        for id in usefulness.rules.iter() {
            let rule = &grammar.rules[id];
            let first = table.add(Production::Rule(id), &rule.right);
            table.initial[rule.left].push(first);
            if let [Symbol::Nonterminal(corner), ..] = *rule.right
                && table.left_corners[rule.left].last() != Some(&corner)
            {
                table.left_corners[rule.left].push(corner);
            }
        }
        table
    }

    /// Adds the items of a production, and gives the first.
    fn add(&mut self, production: Production, right: &[Symbol]) -> ItemId {
        let first = ItemId::new(self.entries.len());
        let last_solid =
            right.iter().rposition(|symbol| !symbol.is_in(&self.nullable)).unwrap_or(0);
        for dot in 0..=right.len() {
            let item = Item { production, dot: dot as u32 };
            let next = right.get(dot).copied();
            self.entries.push(Entry { item, next, rest_is_nullable: dot >= last_solid });
        }
        first
    }
}
