//! The grammar of an automaton, by the construction with triples.
//!
//! `[p,A,q]` derives what the automaton reads while it goes from `p` to `q` and pops `A`. Those are
//! the returns of a chart over every input, so only the triples that are part of a run are made.

use super::Pda;
use super::chart::{Chart, Control, Entry, ItemId, Point, Rest, ReturnId, Step};
use crate::draft::{Draft, Right};
use crate::{Budget, Error};
use rightmost_automata::grammar::{Grammar, Nonterminal, Symbol};
use rightmost_automata::support::FastMap;
use std::collections::VecDeque;

impl Pda {
    /// A grammar of the same language, with the terminals of [`Self::alphabet`]. That of a finite
    /// automaton is right-linear, unless a move stays.
    ///
    /// # Errors
    ///
    /// The budget ran out.
    pub fn to_grammar(&self, budget: Budget) -> Result<Grammar, Error> {
        let chart = Chart::of(self, &[], Rest::Anything, budget.meter("making the grammar"))?;
        let (draft, made, pending) =
            (Draft::of(&self.alphabet), FastMap::default(), VecDeque::new());
        let mut writer = Writer { chart: &chart, draft, made, pending };
        let whole = chart.acceptance().map(|whole| (Part::Triple(whole), writer.draft.start));
        writer.pending.extend(whole);
        while let Some((part, left)) = writer.pending.pop_front() {
            writer.draft.alternatives[left] = match part {
                Part::Triple(id) => {
                    chart.returns[id].items.iter().flat_map(|&item| writer.rights(item)).collect()
                }
                Part::Beginning(item) => writer.rights(item),
            };
        }
        let mut draft = writer.draft;
        if let [only] = &draft.alternatives[draft.start][..]
            && let [Symbol::Nonterminal(first)] = only[..]
            && self.is_finite()
        {
            draft.alternatives[std::mem::replace(&mut draft.start, first)].clear();
        }
        Ok(draft.finish())
    }
}

/// What a nonterminal stands for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Part {
    Triple(ReturnId),
    /// Several ways through the first symbols of a long push. Multiplying them out with the later
    /// ones would take exponentially many rules.
    Beginning(ItemId),
}

struct Writer<'a> {
    chart: &'a Chart<'a>,
    draft: Draft,
    made: FastMap<Part, Nonterminal>,
    /// What has no rules yet.
    pending: VecDeque<(Part, Nonterminal)>,
}

impl Writer<'_> {
    fn rights(&mut self, item: ItemId) -> Vec<Right> {
        match &self.chart.items[item].ways[..] {
            [] => vec![self.right(item, Vec::new())],
            ways => ways.iter().map(|&(before, pop)| self.right(before, vec![pop])).collect(),
        }
    }

    /// What `item` reads, followed by `pops`, which come last first.
    fn right(&mut self, mut item: ItemId, mut pops: Vec<ReturnId>) -> Right {
        let chart = self.chart;
        while let [(before, pop)] = chart.items[item].ways[..] {
            pops.push(pop);
            item = before;
        }
        let first = match chart.items[item].progress.step {
            _ if !chart.items[item].ways.is_empty() => Some(self.symbol(Part::Beginning(item))),
            Step::Make(id) => chart.pda.moves[id].head.taken().map(Symbol::from),
            Step::Start | Step::Silent => None,
        };
        let is_silent = |&item: &ItemId| chart.items[item].progress.step == Step::Silent;
        pops.retain(|&pop| !chart.returns[pop].items.iter().all(is_silent));
        first
            .into_iter()
            .chain(pops.iter().rev().map(|&pop| self.symbol(Part::Triple(pop))))
            .collect()
    }

    fn symbol(&mut self, part: Part) -> Symbol {
        let id = self.made.entry(part).or_insert_with(|| {
            let id = self.draft.add(&self.chart.name(part), Vec::new());
            self.pending.push_back((part, id));
            id
        });
        Symbol::Nonterminal(*id)
    }
}

impl Chart<'_> {
    fn name(&self, part: Part) -> String {
        let (call, to, mark) = match part {
            Part::Triple(id) => (self.returns[id].call, self.returns[id].point, ""),
            Part::Beginning(id) => {
                (self.items[id].progress.call, self.items[id].progress.point, "…")
            }
        };
        let (from, top) = (self.point_name(self.calls[call].point), self.calls[call].top);
        match self.pda.is_finite() {
            true => from,
            false => format!("[{from},{}{mark},{}]", self.entry_name(top), self.point_name(to)),
        }
    }

    fn entry_name(&self, entry: Entry) -> &str {
        entry.map_or("⊥", |symbol| &self.pda.stack_symbols[symbol])
    }

    fn point_name(&self, Point { control, seen, .. }: Point) -> String {
        let name = match control {
            Control::In(state) => self.pda.states[state].clone(),
            Control::Popping(id, popped) => format!("{}.{popped}", id.number()),
            Control::Accepting => return "accept".into(),
        };
        seen.map_or(name.clone(), |letter| format!("{name}/{}", self.pda.alphabet.name(letter)))
    }
}
