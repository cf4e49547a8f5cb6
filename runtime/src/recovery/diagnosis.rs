//! Chooses the slip that best explains an error in a text, and the repair that undoes it.
//!
//! A slip is one token dropped, added or replaced; a line that stops short; or a line that goes
//! wrong to its end. The cheapest edits at the error compete too. Each guess is tried by lexing and
//! parsing on. It is charged for its edits, for the lines that are out of place, and for an error
//! that still follows.

use super::Repairs;
use super::budget::Budget;
use super::plan::{Edit, Plan};
use super::race::HORIZON;
use super::search::SHIFTS_TO_SUCCEED;
use super::sites::{Site, Sites};
use super::walk::{Blind, Ground, LexerId, Stride, Walk};
use crate::index::Index;
use crate::layout::lines::{first_break, last_line};
use crate::source::{Jump, Terminal};
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::iter::repeat_n;

/// An edit costs this, and its penalty.
const EDIT: u32 = 10;
/// An edit within a line that the parser had no fault to find with.
const GOING_BACK: u32 = 4;
/// To delete the first token of a line, though the line before may have stopped short.
const BEHEADING: u32 = 7;
const REPLACEMENT: u32 = 14;
const UNFINISHED_LINE: u32 = 14;
const SPOILT_LINE: u32 = 13;
const SPOILT_TOKEN: u32 = 2;
/// To end a line with an operator or an opener, where the next is not indented further.
const DANGLING: u32 = 7;
/// A line that is out of place costs 1, and this if it is for a new reason and not long after the error.
const SURPRISE: u32 = 12;
/// An error that follows at once. A later one costs less.
const NEXT_ERROR: u32 = 64;
/// A guess that costs less than this leaves no need to try every construct.
const GOOD_ENOUGH: u32 = 25;

const QUOTES: &[u8] = b"\"'`";
const MOST_TO_FINISH: usize = 12;
/// Of a line that has gone wrong, this many bytes at most are given up.
const LONGEST_REST: usize = 200;
/// Guesses are compared at every token as far as this past the error, and then at every line.
const CLOSE: usize = 32;

struct Diagnosis<'d, 'g, 'a> {
    ground: &'d mut Ground<'g, 'a>,
    /// The site before the token at fault.
    fault: &'d Site,
    /// The lexer of the guess that is being tried.
    slot: LexerId,
    reads_indentation: bool,
    /// Where guesses have been, and the least charge with which any came there.
    visited: Index,
    charges: Vec<u32>,
    most_steps: usize,
    best: Option<Guess>,
}

struct Guess {
    plan: Plan,
    charge: u32,
    /// Whether so many lines are out of place after it that indentation means nothing here.
    is_untidy: bool,
}

impl Ground<'_, '_> {
    /// A plan for the error at `error`, which `walk` has yet to come to.
    pub fn diagnose(
        &mut self,
        mut walk: Walk,
        near: usize,
        error: usize,
        budget: &mut Budget,
    ) -> Option<Plan> {
        let sites = self.sites(&mut walk, near)?;
        let fault = sites.near.last().filter(|fault| fault.next.start == error)?;
        let mut ahead =
            Blind { lexers: self.lexers, id: walk.lexer, read: Vec::from([fault.next.terminal]) };
        self.stacks.root = fault.walk.stack;
        let cheapest = self.planner.cheapest(self.stacks, &mut ahead, budget).map(|it| it.edits);
        let mut best = None;
        for reads_indentation in [true, false] {
            self.stacks.steps = 0;
            let mut diagnosis = Diagnosis {
                ground: self,
                fault,
                slot: walk.lexer,
                reads_indentation,
                visited: Index::new(),
                charges: Vec::new(),
                most_steps: budget.allowance(),
                best: None,
            };
            diagnosis.guess(&sites, cheapest.as_deref());
            best = diagnosis.best;
            budget.spend(self.stacks.steps);
            if !best.as_ref().is_some_and(|best| best.is_untidy) {
                break;
            }
        }
        Some(best?.plan)
    }
}

impl Diagnosis<'_, '_, '_> {
    /// Of guesses that are charged alike, the first is kept.
    fn guess(&mut self, Sites { suspects, near }: &Sites, cheapest: Option<&[Edit]>) {
        for site in near {
            self.visit(&site.walk, 0);
        }
        let suspects = if self.reads_indentation { &suspects[..] } else { &[] };
        let most_steps = core::mem::replace(&mut self.most_steps, usize::MAX);
        for site in suspects {
            self.finish(site, Plan::at(site.lead), UNFINISHED_LINE);
        }
        // Those are few, and each goes over its stretch of the text once. The rest have a budget.
        (self.ground.stacks.steps, self.most_steps) = (0, most_steps);
        for (edits, relexes) in
            cheapest.into_iter().flat_map(|edits| [(edits, true), (edits, false)])
        {
            let cost = edits.iter().map(|&edit| self.cost(edit)).sum();
            self.attempt(
                self.fault,
                Plan { edits: edits.into(), relexes, ..Plan::at(self.fault.lead) },
                cost,
            );
        }
        let mut openings = Vec::new();
        for site in near.iter().rev() {
            if site.next_line(self.ground.input).is_some() {
                openings.push((site, Plan::at(site.lead), UNFINISHED_LINE));
            }
            openings.extend(self.rest_of_line(site).map(|(plan, cost)| (site, plan, cost)));
        }
        for (site, plan, cost) in &openings {
            self.finish(site, plan.clone(), *cost);
        }
        near.iter().rev().for_each(|site| self.edit_one_token(site));
        for (site, plan, cost) in &openings {
            if self.best.as_ref().is_none_or(|best| best.charge >= GOOD_ENOUGH.max(*cost)) {
                self.open_any_construct(site, plan, *cost);
            }
        }
    }

    fn edit_one_token(&mut self, site: &Site) {
        let (planner, at) = (self.ground.planner, Plan::at(site.lead));
        let surcharge = if site.lead == self.fault.lead { 0 } else { GOING_BACK };
        let before_next = Plan { start: Some(site.next.start), ..at.clone() };
        self.attempt(site, at.with([Edit::Delete]), self.cost(Edit::Delete) + surcharge);
        for &terminal in &planner.insertable {
            if !self.ground.stacks.can_take(site.walk.stack, terminal) {
                continue;
            }
            let (insert, penalty) = (Edit::Insert(terminal), planner.penalty(terminal));
            self.insert(site, &at, 0, &[terminal]);
            if self.ground.is_visible(site.next) {
                if first_break(self.ground.input, site.walk.last_end..site.next.start).is_some() {
                    self.attempt(site, before_next.with([insert]), self.cost(insert) + surcharge);
                }
                let replacement = before_next.with([Edit::Delete, insert]);
                self.attempt(site, replacement, REPLACEMENT + penalty + surcharge);
            }
        }
    }

    /// Gives up the line from `site` on, where a quote seems to be missing: a token runs over the
    /// line's end, or the error is in a line of unpaired quotes. Text in another mode, which is a
    /// string's, is kept as far as that end.
    fn rest_of_line(&mut self, site: &Site) -> Option<(Plan, u32)> {
        let (input, next) = (self.ground.input, site.next);
        let sought = next.start..input.len().min(next.start + LONGEST_REST);
        let ending = first_break(input, sought.clone()).map(|it| it.start);
        let limit = ending.or((sought.end == input.len()).then_some(sought.end))?;
        let earliest = next.start.saturating_sub(LONGEST_REST);
        let line = last_line(input, earliest..next.start).unwrap_or(earliest);
        let is_unpaired =
            |quote| input[line..limit].iter().filter(|&byte| byte == quote).count() % 2 == 1;
        let is_spoilt =
            next.end > limit || site.lead == self.fault.lead && QUOTES.iter().any(is_unpaired);
        if !is_spoilt || !self.ground.is_visible(next) || limit == next.start {
            return None;
        }
        let mut plan = Plan { limit, ..Plan::at(site.lead) };
        let is_text =
            !self.ground.lexers.is_in_first_mode(site.walk.lexer) && site.lead < self.fault.lead;
        if is_text && next.end > limit {
            return Some((plan.with([Edit::Keep]), UNFINISHED_LINE));
        }
        let (walk, mut count) = (self.ground.fork(&site.walk, Some(self.slot)), 0);
        loop {
            let token = self.ground.read(&walk, limit);
            if token.start >= limit || token.start == token.end {
                break;
            }
            self.ground.lexers.jump(walk.lexer, Jump::Retract(token));
            count += 1;
        }
        plan.edits.extend(repeat_n(Edit::Delete, count));
        plan.start = Some(next.start);
        let cost = SPOILT_LINE + SPOILT_TOKEN * count as u32;
        self.attempt(site, plan.clone(), cost);
        Some((plan, cost))
    }

    /// After `plan`, each beginning of the shortest way to finish what is open.
    fn finish(&mut self, site: &Site, plan: Plan, cost: u32) {
        let Some(walk) = self.edited(site, &plan) else { return };
        let Ground { planner, stacks, .. } = &mut *self.ground;
        let way = planner.completion(stacks, walk.stack, MOST_TO_FINISH).unwrap_or_default();
        for length in 1..=way.len().min(MOST_TO_FINISH) {
            self.insert(site, &plan, cost, &way[..length]);
        }
    }

    /// After `plan`, a shortest way into each state.
    fn open_any_construct(&mut self, site: &Site, plan: &Plan, cost: u32) {
        let Some(walk) = self.edited(site, plan) else { return };
        let Ground { planner, stacks, .. } = &mut *self.ground;
        let most_steps = stacks.steps + self.most_steps.saturating_sub(stacks.steps) / 4;
        for landing in planner.landings(stacks, walk.stack, most_steps).iter().skip(1) {
            self.insert(site, plan, cost + GOING_BACK, &landing.inserted);
        }
    }

    /// Several tokens are what one slip has left out, and so cost less than an edit each.
    fn insert(&mut self, site: &Site, plan: &Plan, cost: u32, terminals: &[Terminal]) {
        let (planner, input) = (self.ground.planner, self.ground.input);
        let cost = match terminals {
            &[only] if plan.edits.is_empty() => self.cost(Edit::Insert(only)),
            _ => cost + terminals.iter().map(|&each| 1 + planner.penalty(each) / 2).sum::<u32>(),
        };
        let last = terminals[terminals.len() - 1];
        let cost = match site.next_line(input) {
            _ if !plan.edits.is_empty() => cost,
            Some(next) if planner.penalty(last) == Repairs::WORD => {
                cost + if next == Ordering::Greater { 0 } else { DANGLING }
            }
            // What closes a body has a line of its own, and so comes after a supplied separator.
            Some(next) => {
                cost + u32::from((site.next.start == site.next.end) == (next == Ordering::Less))
            }
            None if planner.tables.vocabulary.is_closer(last) => {
                cost + 1 + u32::from(site.lead < self.fault.lead) - site.wants_closer(input)
            }
            None => cost + if site.lead < self.fault.lead { GOING_BACK } else { 0 },
        };
        self.attempt(site, plan.with(terminals.iter().copied().map(Edit::Insert)), cost);
    }

    fn cost(&self, edit: Edit) -> u32 {
        match edit {
            Edit::Insert(terminal) => EDIT + self.ground.planner.penalty(terminal),
            Edit::Delete => EDIT + Repairs::DELETION,
            Edit::Keep => 0,
        }
    }

    fn edited(&mut self, site: &Site, plan: &Plan) -> Option<Walk> {
        if self.ground.stacks.steps > self.most_steps {
            return None;
        }
        let mut walk = self.ground.fork(&site.walk, Some(self.slot));
        self.ground.edit(&mut walk, plan).then_some(walk)
    }

    /// Keeps `plan` if it is the best so far.
    fn attempt(&mut self, site: &Site, plan: Plan, cost: u32) {
        let to_beat = self.best.as_ref().map_or(u32::MAX, |best| best.charge);
        let weight = u32::from(self.reads_indentation);
        let beheads = plan.edits.first() == Some(&Edit::Delete)
            && first_break(self.ground.input, site.walk.text_end..site.next.start).is_some()
            && site.lead == self.fault.lead;
        let cost = cost + if beheads { BEHEADING } else { 0 };
        let charge_at =
            |walk: &Walk, surprises: u32| cost + weight * (walk.misfits + SURPRISE * surprises);
        let Some(mut walk) = (charge_at(&site.walk, site.walk.surprises) < to_beat)
            .then(|| self.edited(site, &plan))
            .flatten()
        else {
            return;
        };
        // How many tokens from the one at fault on it has taken.
        let (mut past, mut surprises) = (0, walk.surprises);
        let later = loop {
            let (token, line) = match self.ground.advance(&mut walk) {
                Stride::Took(token, line) => (token, line),
                Stride::Finished => break 0,
                Stride::Refused(_) if past < SHIFTS_TO_SUCCEED => return,
                Stride::Refused(_) => break NEXT_ERROR - 4 * past.ilog2(),
            };
            past += usize::from(token.start >= self.fault.next.start);
            surprises = if past <= CLOSE { walk.surprises } else { surprises };
            let charge = charge_at(&walk, surprises);
            if charge >= to_beat {
                return;
            }
            if (line.is_some() || past <= CLOSE && site.lead + CLOSE >= self.fault.lead)
                && !self.visit(&walk, charge)
            {
                return;
            }
            if past == HORIZON {
                break 0;
            }
        };
        let charge = charge_at(&walk, surprises) + later;
        if charge < to_beat {
            self.best = Some(Guess { plan, charge, is_untidy: 8 * walk.misfits > walk.lines + 16 });
        }
    }

    /// Whether no guess has been where `walk` is, at so low a charge.
    fn visit(&mut self, walk: &Walk, charge: u32) -> bool {
        const MIXER: u64 = 0x9E37_79B9_7F4A_7C15;
        let parts = [walk.stack.0 as u64, walk.last_end as u64, walk.outline.key()];
        let key =
            parts.iter().fold(0, |key: u64, part| (key ^ part).wrapping_mul(MIXER).rotate_left(29));
        let position = self.visited.get_or_insert(key, self.charges.len());
        match self.charges.get_mut(position) {
            Some(least) if *least <= charge => return false,
            Some(least) => *least = charge,
            None => self.charges.push(charge),
        }
        true
    }
}
