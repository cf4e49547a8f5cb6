//! Searches for a derivation from both of its ends.
//!
//! One side rewrites the start, and the other undoes rules on the input. If they meet there is a
//! derivation, and if either runs out of forms there is none. Each takes its most promising form
//! next. A form's rank is at least its length, so none waits for ever. Of equals the newest goes
//! first, which sorts symbols without trying every order.

use super::bounds::Bounds;
use super::census::Census;
use super::{Letter, Unrestricted};
use crate::Error;
use crate::budget::Meter;
use rightmost_automata::grammar::RuleId;
use rightmost_automata::support::{FastMap, FastSet, IdVec, define_id};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

define_id! {
    struct FormId;
}

type Form = Rc<[Letter]>;

/// A rule, and the position at which it is applied.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub rule: RuleId,
    pub at: usize,
}

pub(super) fn derivation(
    grammar: &Unrestricted,
    input: &[Letter],
    mut meter: Meter,
) -> Result<Option<Vec<Step>>, Error> {
    let bounds = Bounds::of(grammar, input, &mut meter)?;
    let mut forward = Side::new(grammar, Way::Forward, &[grammar.start()]);
    let mut backward = Side::new(grammar, Way::Backward, input);
    let mut search = Search { grammar, input, bounds, finishing: finishing(grammar), meter };
    let mut census = Census::new(grammar, input);
    while !census.refutes(&search.bounds, &mut search.meter)? {
        let (side, other) = match forward.forms.len() <= backward.forms.len() {
            true => (&mut forward, &backward),
            false => (&mut backward, &forward),
        };
        let Some((_, next)) = side.open.pop() else { break };
        if let Some(meeting) = search.expand(side, next, other)? {
            let mut steps = forward.path(&meeting);
            steps.reverse();
            steps.extend(backward.path(&meeting));
            return Ok(Some(steps));
        }
    }
    Ok(None)
}

/// The rules that turn one symbol into terminals that no left side has. Nothing depends on them,
/// so they can wait until all before them is terminal, which spares trying them in every order.
fn finishing(grammar: &Unrestricted) -> IdVec<RuleId, bool> {
    let active = FastSet::from_iter(grammar.rules.iter().flat_map(|rule| &rule.left));
    let is_inert = |letter: &Letter| grammar.is_terminal(*letter) && !active.contains(letter);
    let rules = grammar.rules.iter();
    rules
        .map(|it| it.left.len() == 1 && !it.right.is_empty() && it.right.iter().all(is_inert))
        .collect()
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Way {
    Forward,
    Backward,
}

struct Side {
    way: Way,
    /// By the first symbol of what they replace.
    rules: FastMap<Option<Letter>, Vec<RuleId>>,
    /// Each with the form that it was made from.
    forms: IdVec<FormId, (Form, Option<(FormId, Step)>)>,
    ids: FastMap<Form, FormId>,
    open: BinaryHeap<(Reverse<usize>, FormId)>,
}

struct Search<'a> {
    grammar: &'a Unrestricted,
    input: &'a [Letter],
    bounds: Bounds<'a>,
    finishing: IdVec<RuleId, bool>,
    meter: Meter,
}

impl Search<'_> {
    /// Adds each form that is one step on, until one is known to the `other` side.
    fn expand(&mut self, side: &mut Side, id: FormId, other: &Side) -> Result<Option<Form>, Error> {
        let form = side.forms[id].0.clone();
        let front = form.iter().take_while(|&&letter| self.grammar.is_terminal(letter)).count();
        let mut next = Vec::new();
        let candidates = side.candidates(&form);
        self.meter.spend(1 + candidates.len() / 8)?;
        for step @ Step { rule, at } in candidates {
            let (old, new) = side.way.sides(self.grammar, rule);
            let waits = side.way == Way::Forward && self.finishing[rule] && at != front;
            if waits || !form[at..].starts_with(old) {
                continue;
            }
            next.clear();
            [&form[..at], new, &form[at + old.len()..]]
                .iter()
                .for_each(|it| next.extend_from_slice(it));
            self.meter.spend(1 + next.len() / 16)?;
            if side.ids.contains_key(&next[..])
                || side.way == Way::Forward && !self.bounds.admit(&next)
            {
                continue;
            }
            self.meter.spend(3 + next.len() / 8)?;
            side.add(&next, Some((id, step)), self.rank(side.way, &next));
            if other.ids.contains_key(&next[..]) {
                return Ok(Some(next.into()));
            }
        }
        Ok(None)
    }

    /// Forwards it pays to agree with more of the input, and backwards to lose terminals.
    fn rank(&self, way: Way, form: &[Letter]) -> usize {
        let terminals = form.iter().filter(|&&letter| self.grammar.is_terminal(letter)).count();
        let agreed = form.iter().zip(self.input).take_while(|(one, other)| one == other).count();
        match way {
            Way::Forward => form.len() + (terminals - agreed) + 4 * (self.input.len() - agreed),
            Way::Backward => 2 * form.len() + terminals,
        }
    }
}

impl Way {
    /// What a rule replaces, and with what.
    fn sides(self, grammar: &Unrestricted, rule: RuleId) -> (&[Letter], &[Letter]) {
        let rule = &grammar.rules[rule];
        if self == Self::Forward { (&rule.left, &rule.right) } else { (&rule.right, &rule.left) }
    }
}

impl Side {
    fn new(grammar: &Unrestricted, way: Way, first: &[Letter]) -> Self {
        let (rules, forms, ids, open) = Default::default();
        let mut side = Self { way, rules, forms, ids, open };
        for rule in grammar.rules.ids() {
            side.rules.entry(way.sides(grammar, rule).0.first().copied()).or_default().push(rule);
        }
        side.add(first, None, 0);
        side
    }

    fn add(&mut self, form: &[Letter], origin: Option<(FormId, Step)>, rank: usize) {
        let form = Form::from(form);
        let id = self.forms.push((form.clone(), origin));
        self.ids.insert(form, id);
        self.open.push((Reverse(rank), id));
    }

    /// The steps whose first symbol, if they have one, is in place.
    fn candidates(&self, form: &[Letter]) -> Vec<Step> {
        let steps = (0..=form.len()).flat_map(|at| {
            let firsts = form.get(at).map(|&letter| Some(letter)).into_iter().chain([None]);
            let rules = firsts.filter_map(|first| self.rules.get(&first)).flatten();
            rules.map(move |&rule| Step { rule, at })
        });
        steps.collect()
    }

    /// The steps between `form` and the side's first, from `form` on.
    fn path(&self, form: &[Letter]) -> Vec<Step> {
        let origins =
            std::iter::successors(self.forms[self.ids[form]].1, |&(id, _)| self.forms[id].1);
        origins.map(|(_, step)| step).collect()
    }
}
