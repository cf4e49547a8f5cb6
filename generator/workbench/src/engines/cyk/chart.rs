//! CYK's table, as a bitset of start positions for each symbol and end position.
//!
//! Once `C` is known to derive `i..j`, a rule `A → B C` gives `A` every start that `B` has at `i`,
//! 64 to a word. The work is cubic at worst, and less where the table is sparse.

use super::{Cyk, Part};
use crate::{Budget, Error, Table};
use rightmost_automata::grammar::{RuleId, Symbol, Terminal};
use rightmost_automata::support::Id;
use rightmost_automata::support::{IdSet, IdVec, define_id};

define_id! {
    /// A place between tokens, counted from 0.
    pub(super) struct Position;
}

define_id! {
    /// A symbol and an end position that have some start.
    pub(super) struct RowId;
}

/// The claim that a symbol derives a stretch of the input.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Span {
    pub symbol: Symbol,
    pub start: Position,
    pub end: Position,
}

/// One way in which a span is derived: a rule, and the spans of its right side.
#[derive(Clone, Copy)]
pub(super) struct Way {
    pub rule: RuleId,
    pub children: [Option<Span>; 2],
}

pub(super) struct Chart<'a> {
    pub cyk: &'a Cyk<'a>,
    pub input: &'a [Terminal],
    /// By end position. Empty spans are not in them.
    columns: IdVec<Position, IdVec<Part, Option<RowId>>>,
    pub rows: IdVec<RowId, IdSet<Position>>,
}

impl<'a> Chart<'a> {
    pub fn fill(cyk: &'a Cyk<'a>, input: &'a [Terminal], budget: Budget) -> Result<Self, Error> {
        let cells = input.len().saturating_mul(input.len() + 1) / 2;
        budget.meter("filling CYK's table, at a step for each cell,").spend(cells)?;
        let columns = IdVec::filled(IdVec::filled(None, cyk.wrappers.len()), input.len() + 1);
        let mut chart = Self { cyk, input, columns, rows: IdVec::new() };
        for (start, &token) in input.iter().enumerate() {
            chart.fill_column(Position::new(start + 1), token);
        }
        Ok(chart)
    }

    pub fn whole(&self) -> Span {
        let (start, end) = (Position::new(0), Position::new(self.input.len()));
        Span { symbol: self.cyk.grammar.starts[0].into(), start, end }
    }

    #[inline]
    pub fn row(&self, symbol: Symbol, end: Position) -> Option<RowId> {
        self.columns[end][self.cyk.part(symbol)]
    }

    #[inline]
    pub fn derives(&self, Span { symbol, start, end }: Span) -> bool {
        if start == end {
            return self.cyk.is_nullable(symbol);
        }
        self.row(symbol, end).is_some_and(|row| self.rows[row].contains(start))
    }

    /// Every way to derive `span`: by rule, and then by split.
    pub fn ways(&self, span: Span) -> Vec<Way> {
        let Symbol::Nonterminal(left) = span.symbol else { return Vec::new() };
        let mut ways = Vec::new();
        for &rule in &self.cyk.binary.nonterminals[left].rules {
            let mut offer = |children: [Option<Span>; 2]| {
                if children.iter().flatten().all(|&child| self.derives(child)) {
                    ways.push(Way { rule, children });
                }
            };
            match self.cyk.binary.rules[rule].right[..] {
                [first, second] => {
                    let starts = self.row(second, span.end).map(|row| self.rows[row].iter());
                    let starts = starts.into_iter().flatten().filter(|&split| split >= span.start);
                    for split in starts.chain([span.end]) {
                        let first = Span { symbol: first, end: split, ..span };
                        offer([Some(first), Some(Span { symbol: second, start: split, ..span })]);
                    }
                }
                [symbol] => offer([Some(Span { symbol, ..span }), None]),
                _ if span.start == span.end => offer([None, None]),
                _ => {}
            }
        }
        ways
    }

    /// The user's nonterminals in each cell: rows are start positions, columns lengths.
    pub fn table(&self) -> Table {
        let (grammar, tokens) = (self.cyk.grammar, self.input.len());
        let lengths = (1..=tokens).map(|length| length.to_string());
        let mut table = Table::new(["start".into(), "token".into()].into_iter().chain(lengths));
        let mut nonterminals = Vec::from_iter(grammar.nonterminals.ids().map(Symbol::from));
        nonterminals.sort_by_key(|&symbol| grammar.name(symbol));
        for (start, &token) in self.input.iter().enumerate() {
            let cells = (start + 1..=tokens).map(|end| {
                let (start, end) = (Position::new(start), Position::new(end));
                let found = nonterminals
                    .iter()
                    .filter(|&&symbol| self.derives(Span { symbol, start, end }));
                Vec::from_iter(found.map(|&symbol| grammar.name(symbol))).join(" ")
            });
            let cells = cells.chain(std::iter::repeat_n(String::new(), start));
            table.push(
                [(start + 1).to_string(), grammar.name(token).into()].into_iter().chain(cells),
            );
        }
        table
    }

    /// Shorter spans come first, so each cell is complete but for its closure when its turn comes.
    fn fill_column(&mut self, end: Position, token: Terminal) {
        let cyk = self.cyk;
        let mut members = Vec::new();
        let row = self.row_or_new(cyk.part(token.into()), end, &mut members);
        self.rows[row].insert(Position::new(end.index() - 1));
        let mut cell = Vec::new();
        for start in (0..end.index()).rev().map(Position::new) {
            let found = members.iter().filter(|&&(_, row)| self.rows[row].contains(start));
            cell.extend(found.map(|&(part, _)| part));
            while let Some(part) = cell.pop() {
                for &wrapper in &cyk.wrappers[part] {
                    let row = self.row_or_new(wrapper, end, &mut members);
                    cell.extend(self.rows[row].insert(start).then_some(wrapper));
                }
                for &(left, first) in &cyk.pairs_ending_in[part] {
                    let Some(source) = self.columns[start][first] else { continue };
                    let target = self.row_or_new(left, end, &mut members);
                    // The rows of an earlier column come earlier.
                    let (earlier, later) = self.rows.split_at_mut(target.index());
                    later[0].union_with(&earlier[source.index()]);
                }
            }
        }
    }

    #[inline]
    fn row_or_new(&mut self, part: Part, end: Position, members: &mut Vec<(Part, RowId)>) -> RowId {
        *self.columns[end][part].get_or_insert_with(|| {
            let row = self.rows.push(IdSet::new(self.input.len() + 1));
            members.push((part, row));
            row
        })
    }
}
