//! All runs at once, in polynomial time, after Lang's "Deterministic techniques for efficient
//! non-deterministic parsers".
//!
//! What an automaton does until it has popped its top symbol does not depend on what lies below.
//! So a *call*, a point of the run with a top symbol, is worked out once, and its *returns*, the
//! points at which that symbol is gone, serve every caller. There are finitely many of both, even
//! where empty moves push for ever. Items are settled shortest first, which gives a shortest run.
//!
//! Every step pops one symbol. A move that pops several takes a step for each, one that pops none
//! puts the top back, and accepting pops whatever is left, down to an added bottom.

use super::{Head, MoveId, Pda, StackSymbol, State};
use crate::Error;
use crate::budget::Meter;
use rightmost_automata::grammar::Terminal;
use rightmost_automata::support::{FastMap, Id, IdVec, define_id};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

define_id! {
    pub(super) struct CallId;
}

define_id! {
    pub(super) struct ItemId;
}

define_id! {
    pub(super) struct ReturnId;
}

/// What is stored costs this many steps of the budget.
const STORING: usize = 4;

/// A symbol on the stack; none is the added bottom.
pub(super) type Entry = Option<StackSymbol>;

/// What follows the part of the input that is known.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rest {
    End,
    /// The end, or any one letter, after which runs stop.
    OneLetter,
    Anything,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Control {
    In(State),
    /// So many of the move's symbols have been popped.
    Popping(MoveId, u32),
    Accepting,
}

/// A configuration without its stack.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Point {
    pub control: Control,
    pub position: u32,
    /// In the unknown part of the input, the letter before which a move has stayed.
    pub seen: Option<Terminal>,
}

pub(super) struct Call {
    pub point: Point,
    pub top: Entry,
    /// The items that wait for it, from the one that made it on.
    pub callers: Vec<ItemId>,
    returns: Vec<ReturnId>,
}

pub(super) struct Return {
    pub call: CallId,
    pub point: Point,
    /// Those that end here, the shortest first.
    pub items: Vec<ItemId>,
}

/// How a call begins.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Step {
    /// Pushes the initial stack.
    Start,
    Make(MoveId),
    /// Pops, and is no move of its own.
    Silent,
}

/// A call that took a step, and has since popped some of what that pushed.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Progress {
    pub call: CallId,
    pub step: Step,
    pub popped: u32,
    pub point: Point,
}

pub(super) struct Item {
    pub progress: Progress,
    /// The item before its last pop, and that pop: all if the rest is anything, else the shortest.
    pub ways: Vec<(ItemId, ReturnId)>,
    moves: u64,
}

pub(super) struct Chart<'a> {
    pub pda: &'a Pda,
    input: &'a [Terminal],
    rest: Rest,
    /// By state, and by the first symbol that they pop.
    moves: FastMap<(State, Entry), Vec<MoveId>>,
    pub calls: IdVec<CallId, Call>,
    pub returns: IdVec<ReturnId, Return>,
    pub items: IdVec<ItemId, Item>,
    call_ids: FastMap<(Point, Entry), CallId>,
    return_ids: FastMap<(CallId, Point), ReturnId>,
    item_ids: FastMap<Progress, ItemId>,
    unsettled: BinaryHeap<Reverse<(u64, ItemId)>>,
    meter: Meter,
}

impl<'a> Chart<'a> {
    pub fn of(
        pda: &'a Pda,
        input: &'a [Terminal],
        rest: Rest,
        meter: Meter,
    ) -> Result<Self, Error> {
        let mut moves = FastMap::<_, Vec<_>>::default();
        for (id, each) in pda.moves.entries() {
            moves.entry((each.from, each.pop.first().copied())).or_default().push(id);
        }
        let (calls, returns, items, call_ids, return_ids, item_ids, unsettled) = Default::default();
        let mut chart = Self {
            pda,
            input,
            rest,
            moves,
            calls,
            returns,
            items,
            call_ids,
            return_ids,
            item_ids,
            unsettled,
            meter,
        };
        let point = Point { control: Control::In(pda.start), position: 0, seen: None };
        let call = chart.add_call(point, None);
        chart.offer(Progress { call, step: Step::Start, popped: 0, point }, 0, None)?;
        while let Some(Reverse((moves, id))) = chart.unsettled.pop() {
            if moves == chart.items[id].moves {
                chart.settle(id)?;
            }
            if rest == Rest::End && chart.acceptance().is_some() {
                break;
            }
        }
        Ok(chart)
    }

    /// The return of the first call, which stands for whole runs.
    pub fn acceptance(&self) -> Option<ReturnId> {
        self.calls[CallId::new(0)].returns.first().copied()
    }

    /// The next of the symbols that the item's step has pushed, unless all are gone.
    pub fn next_entry(&self, &Progress { call, step, popped, .. }: &Progress) -> Option<Entry> {
        let (pushed, keeps_top) = match step {
            Step::Start => (&self.pda.initial_stack, true),
            Step::Make(id) => (&self.pda.moves[id].push, self.pda.moves[id].pop.is_empty()),
            Step::Silent => return None,
        };
        let kept = (keeps_top && popped as usize == pushed.len()).then_some(self.calls[call].top);
        pushed.get(popped as usize).map(|&symbol| Some(symbol)).or(kept)
    }

    fn settle(&mut self, id: ItemId) -> Result<(), Error> {
        let progress @ Progress { call, point, .. } = self.items[id].progress;
        if let Some(top) = self.next_entry(&progress) {
            let callee = self.call(point, top)?;
            self.calls[callee].callers.push(id);
            let returns = self.calls[callee].returns.clone();
            return returns.into_iter().try_for_each(|each| self.advance(id, each));
        }
        if let Some(&known) = self.return_ids.get(&(call, point)) {
            self.returns[known].items.push(id);
            return Ok(());
        }
        self.meter.spend(STORING)?;
        let new = self.returns.push(Return { call, point, items: vec![id] });
        self.return_ids.insert((call, point), new);
        self.calls[call].returns.push(new);
        self.calls[call].callers.clone().into_iter().try_for_each(|each| self.advance(each, new))
    }

    fn advance(&mut self, item: ItemId, by: ReturnId) -> Result<(), Error> {
        let (Item { progress, moves, .. }, pop) = (&self.items[item], &self.returns[by]);
        let moves = moves.saturating_add(self.items[pop.items[0]].moves);
        let progress = Progress { popped: progress.popped + 1, point: pop.point, ..*progress };
        self.offer(progress, moves, Some((item, by)))
    }

    fn offer(
        &mut self,
        progress: Progress,
        moves: u64,
        way: Option<(ItemId, ReturnId)>,
    ) -> Result<(), Error> {
        let new = self.items.next_id();
        let id = *self.item_ids.entry(progress).or_insert(new);
        self.meter.spend(if id == new { STORING } else { 1 })?;
        if id == new {
            self.items.push(Item { progress, ways: Vec::from_iter(way), moves });
        } else if self.rest == Rest::Anything {
            self.items[id].ways.extend(way);
            return Ok(());
        } else if moves < self.items[id].moves {
            self.items[id] = Item { progress, ways: Vec::from_iter(way), moves };
        } else {
            return Ok(());
        }
        self.unsettled.push(Reverse((moves, id)));
        Ok(())
    }

    fn call(&mut self, point: Point, top: Entry) -> Result<CallId, Error> {
        if let Some(&known) = self.call_ids.get(&(point, top)) {
            return Ok(known);
        }
        let call = self.add_call(point, top);
        self.call_ids.insert((point, top), call);
        let steps = self.steps(point, top);
        self.meter.spend(STORING + steps.len() / 8)?;
        for (step, head, control) in steps {
            if let Some(point) = self.pass(Point { control, ..point }, head) {
                let moves = u64::from(step != Step::Silent);
                self.offer(Progress { call, step, popped: 0, point }, moves, None)?;
            }
        }
        Ok(call)
    }

    fn add_call(&mut self, point: Point, top: Entry) -> CallId {
        self.calls.push(Call { point, top, callers: Vec::new(), returns: Vec::new() })
    }

    /// The steps that the stack allows, each with what it needs of the input and where it leads.
    fn steps(&self, point: Point, top: Entry) -> Vec<(Step, Head, Control)> {
        let pda = self.pda;
        let accept = (Step::Silent, Head::Stay(Terminal::END), Control::Accepting);
        let go_on = |id: MoveId, popped: u32| match &pda.moves[id] {
            whole if popped as usize >= whole.pop.len() => {
                (Step::Make(id), whole.head, Control::In(whole.to))
            }
            _ => (Step::Silent, Head::Ignore, Control::Popping(id, popped)),
        };
        match point.control {
            Control::Accepting => vec![accept],
            Control::Popping(id, popped) => {
                let fits = top == Some(pda.moves[id].pop[popped as usize]);
                Vec::from_iter(fits.then(|| go_on(id, popped + 1)))
            }
            Control::In(state) => {
                let pops = top.map(Some).into_iter().chain([None]);
                let moves = pops.filter_map(|pop| self.moves.get(&(state, pop))).flatten();
                let accepts =
                    pda.finals.contains(&state) || pda.accepts_by_empty_stack && top.is_none();
                moves.map(|&id| go_on(id, 1)).chain(accepts.then_some(accept)).collect()
            }
        }
    }

    /// The point after the head has done its part, if the input allows that.
    fn pass(&self, point: Point, head: Head) -> Option<Point> {
        let Some(letter) = head.letter() else { return Some(point) };
        let known = self.input.get(point.position as usize).copied();
        let known = known.or((self.rest == Rest::End).then_some(Terminal::END));
        let is_beyond = point.position as usize > self.input.len();
        if is_beyond || known.or(point.seen).is_some_and(|next| next != letter) {
            return None;
        }
        let advance = u32::from(self.rest != Rest::Anything);
        Some(match head {
            Head::Take(_) => Point { position: point.position + advance, seen: None, ..point },
            _ => Point { seen: known.is_none().then_some(letter), ..point },
        })
    }
}
