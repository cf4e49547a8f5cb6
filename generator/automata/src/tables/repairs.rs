//! What the repair of syntax errors needs beyond the parse tables.

use super::rows::Rows;
use super::vocabulary::is_closing_word;
use crate::grammar::{Grammar, Insertion, Nonterminal, Shortest, Symbol, Terminal};
use crate::lr::{Automaton, Item, Production};
use crate::support::{Arrange, Cells, FastMap, Id, Lists};
use rightmost_runtime::__private::v1 as rt;

/// A way out that weighs more is left out: it is absurdly long, or has a token that is forbidden.
const HEAVIEST_WAY: u32 = 2000;

/// The owner of what [`rt::Repairs`] borrows.
pub struct Repairs {
    penalties: Cells,
    exits: Lists,
    ways: Lists,
}

impl Repairs {
    pub fn new(grammar: &Grammar, automaton: &Automaton, rows: &Rows) -> Self {
        let penalties = Vec::from_iter(grammar.terminals.ids().map(|each| penalty(grammar, each)));
        let weight = |(index, &penalty): (usize, &u32)| match penalty {
            _ if index == Terminal::END.index() => 0,
            rt::Repairs::NEVER => HEAVIEST_WAY + 1,
            _ => 4 + penalty,
        };
        let shortest =
            Shortest::weighted(grammar, penalties.iter().enumerate().map(weight).collect());
        let mut finder = Ways { grammar, shortest, numbers: FastMap::default(), ways: Vec::new() };
        let kernels = rows.rows.iter().map(|row| &automaton.states[row.members[0]].kernel);
        let exits = Vec::from_iter(kernels.map(|kernel| finder.exits(kernel)));
        Self {
            penalties: Cells::new(&penalties),
            exits: Lists::new(&exits),
            ways: Lists::new(&finder.ways),
        }
    }

    pub fn view(&self) -> rt::Repairs<'_> {
        rt::Repairs {
            penalties: self.penalties.view(),
            exits: self.exits.view(),
            ways: self.ways.view(),
        }
    }
}

/// People most often forget a separator or a closing bracket, and a made-up value is the worst guess.
fn penalty(grammar: &Grammar, terminal: Terminal) -> u32 {
    let info = &grammar.terminals[terminal];
    match (info.insertion, info.literal.as_deref()) {
        _ if terminal == Terminal::END || Some(terminal) == grammar.error => rt::Repairs::NEVER,
        (Insertion::Never, _) => rt::Repairs::NEVER,
        (Insertion::Avoided, _) => 64,
        (_, Some(";" | "," | ")" | "]" | "}")) => rt::Repairs::PUNCTUATION,
        (_, Some(word)) if is_closing_word(word) => rt::Repairs::PUNCTUATION,
        (_, Some(_)) => rt::Repairs::WORD,
        (_, None) => rt::Repairs::DELETION + 3,
    }
}

struct Ways<'a> {
    grammar: &'a Grammar,
    shortest: Shortest,
    numbers: FastMap<Item, u32>,
    ways: Vec<Vec<u32>>,
}

impl<'a> Ways<'a> {
    /// Of the items that leave the same stack behind, only the lightest is kept.
    fn exits(&mut self, kernel: &[Item]) -> Vec<u32> {
        let weighed = kernel.iter().filter_map(|&item| {
            let weight = self.shortest.length(&self.rest(item))?;
            (weight <= HEAVIEST_WAY).then_some((self.shape(item), weight, item))
        });
        let mut items = Vec::from_iter(weighed);
        items.arrange();
        items.dedup_by_key(|&mut (shape, ..)| shape);
        items.into_iter().map(|(.., item)| self.number(item)).collect()
    }

    fn number(&mut self, item: Item) -> u32 {
        if let Some(&number) = self.numbers.get(&item) {
            return number;
        }
        let (left, dot) = self.shape(item);
        let mut way = vec![left.index() as u32, dot];
        let mut pending = Vec::from_iter(self.rest(item).iter().rev().copied());
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Terminal(Terminal::END) => {}
                Symbol::Terminal(terminal) => way.push(terminal.index() as u32),
                Symbol::Nonterminal(_) if self.shortest.length(&[symbol]) == Some(0) => {}
                Symbol::Nonterminal(nonterminal) => {
                    let rule =
                        self.shortest.rule(nonterminal).map(|rule| &self.grammar.rules[rule]);
                    pending.extend(rule.into_iter().flat_map(|rule| rule.right.iter().rev()));
                }
            }
        }
        self.numbers.insert(item, self.ways.len() as u32);
        self.ways.push(way);
        self.ways.len() as u32 - 1
    }

    fn shape(&self, item: Item) -> (Nonterminal, u32) {
        match item.production {
            Production::Start(start) => (self.grammar.starts[start as usize], 0),
            Production::Rule(rule) => (self.grammar.rules[rule].left, item.dot),
        }
    }

    fn rest(&self, item: Item) -> std::borrow::Cow<'a, [Symbol]> {
        match item.production {
            Production::Start(_) if item.dot > 0 => (&[]).into(),
            Production::Start(start) => vec![self.grammar.starts[start as usize].into()].into(),
            Production::Rule(rule) => self.grammar.rules[rule].right[item.dot as usize..].into(),
        }
    }
}
