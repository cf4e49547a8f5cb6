//! Writes inlined definitions out, in LALRPOP's order.
//!
//! The order can be seen in two ways. An empty symbol gets its location from the neighbours that it
//! has when it is inlined: in `"a" @L X? "b"` without an `X`, `@L` is the end of `"a"`. And what is
//! inlined later runs its action sooner.

use super::Checked;
use super::definitions::{DefinitionId, Definitions, Member};
use crate::code::{Boundary, Operand, Operation, Reduction, Step};
use rightmost_automata::diagnostic::Diagnostic;
use rightmost_automata::limits::{Limit, Limits};
use rightmost_automata::source::Place;
use rightmost_automata::support::{Arrange, IdVec};
use std::ops::Range;

/// The symbols and steps that may be copied for each plain rule that the limit allows.
const WORK_PER_RULE: usize = 64;

pub struct Plain {
    pub members: Vec<Member>,
    pub reduction: Reduction,
    pub place: Place,
}

type Rules = IdVec<DefinitionId, Vec<Plain>>;

/// Afterwards no rule has a member that is inlined.
pub fn expand(definitions: &Definitions, mut rules: Rules, limits: &Limits) -> Checked<Rules> {
    let order = order(definitions)?;
    let mut ranks = IdVec::filled(None, rules.len());
    order.iter().enumerate().for_each(|(rank, &id)| ranks[id] = Some((rank, id)));
    let rank = |member: &Member| if let Member::Rule(id) = *member { ranks[id] } else { None };
    let (mut count, mut work_left) =
        (0, limits.get(Limit::Expansion).saturating_mul(WORK_PER_RULE));
    for id in order.iter().copied().chain(rules.ids().filter(|&id| ranks[id].is_none())) {
        let mut pending = Vec::from_iter(std::mem::take(&mut rules[id]).into_iter().rev());
        while let Some(mut rule) = pending.pop() {
            let Some((_, inlined)) = rule.members.iter().filter_map(rank).min() else {
                finish(&mut rule);
                rules[id].push(rule);
                count += 1;
                continue;
            };
            let choices = &rules[inlined];
            let uses = rule.members.iter().filter(|&&each| each == Member::Rule(inlined)).count();
            let variants = choices.len().saturating_pow(uses as u32);
            for number in (0..variants).rev() {
                let digit =
                    |position: usize| number / choices.len().pow((uses - 1 - position) as u32);
                let is_affordable =
                    variants.saturating_add(count) <= limits.get(Limit::Expansion) && work_left > 0;
                if !is_affordable {
                    let what =
                        format!("`{}` expands to too many plain rules", definitions.all[id].name);
                    return Err(limits.exceeded(Limit::Expansion, rule.place, &what));
                }
                let variant = substitute(
                    &rule,
                    inlined,
                    (0..uses).map(|it| &choices[digit(it) % choices.len()]),
                );
                work_left =
                    work_left.saturating_sub(variant.members.len() + variant.reduction.steps.len());
                pending.push(variant);
            }
        }
    }
    Ok(rules)
}

/// By name, but each after those that it uses, of which the last comes first.
fn order(definitions: &Definitions) -> Checked<Vec<DefinitionId>> {
    let all = &definitions.all;
    let uses = |id: DefinitionId| {
        let members = all[id].productions.iter().flat_map(|production| &production.members);
        Vec::from_iter(members.filter_map(|member| match *member {
            Member::Rule(used) if all[used].is_inline => Some(used),
            _ => None,
        }))
    };
    let mut by_name = Vec::from_iter(all.ids().filter(|&id| all[id].is_inline));
    by_name.arrange_by(|&id| std::cmp::Reverse(&all[id].name));
    let (mut order, mut is_finished) =
        (Vec::new(), IdVec::<DefinitionId, _>::filled(None, all.len()));
    let mut path = vec![(None, by_name)];
    while let Some((current, waiting)) = path.last_mut() {
        match waiting.pop().map(|id| (id, is_finished[id])) {
            Some((id, None)) => {
                is_finished[id] = Some(false);
                path.push((Some(id), uses(id)));
            }
            Some((id, Some(false))) => {
                let message =
                    format!("`{}` cannot be inlined, for it contains itself", all[id].name);
                return Err(Diagnostic::error(all[id].place, message));
            }
            Some(_) => {}
            None => {
                current.iter().for_each(|&id| is_finished[id] = Some(true));
                order.extend(*current);
                path.pop();
            }
        }
    }
    Ok(order)
}

/// `rule` with one of `parts` for each use of `inlined`.
fn substitute<'a>(
    rule: &Plain,
    inlined: DefinitionId,
    mut parts: impl Iterator<Item = &'a Plain>,
) -> Plain {
    let (mut members, mut layout) = (Vec::new(), Vec::new());
    for &member in &rule.members {
        let (start, part) =
            (members.len(), (member == Member::Rule(inlined)).then(|| parts.next()).flatten());
        members.extend(part.map_or(std::slice::from_ref(&member), |part| &part.members));
        layout.push((start..members.len(), part));
    }
    let (mut steps, mut values) = (Vec::new(), Vec::new());
    for (extent, part) in &layout {
        let (behind, ahead) = bounds(extent, members.len());
        let moved = |operand: &Operand| match *operand {
            Operand::Symbol(at) => Operand::Symbol(extent.start + at),
            Operand::Location(boundary) => Operand::Location(match boundary {
                Boundary::Start(at) => Boundary::Start(extent.start + at),
                Boundary::End(at) => Boundary::End(extent.start + at),
                Boundary::Behind => behind,
                Boundary::Ahead => ahead,
            }),
            _ => operand.clone(),
        };
        values.push(part.map_or(Operand::Symbol(extent.start), |part| {
            append(&mut steps, &part.reduction, &moved)
        }));
    }
    let result = append(&mut steps, &rule.reduction, &|operand| match *operand {
        Operand::Symbol(at) => values[at].clone(),
        Operand::Location(Boundary::Start(at)) => {
            Operand::Location(bounds(&layout[at].0, members.len()).0)
        }
        Operand::Location(Boundary::End(at)) => {
            Operand::Location(bounds(&layout[at].0, members.len()).1)
        }
        _ => operand.clone(),
    });
    Plain { members, reduction: Reduction { steps, result }, place: rule.place }
}

/// Where the symbols at `extent` start and end, in a rule of `length`. None cover the gap between
/// their neighbours.
fn bounds(extent: &Range<usize>, length: usize) -> (Boundary, Boundary) {
    match *extent {
        _ if length == 0 => (Boundary::Behind, Boundary::Ahead),
        Range { start, end } if start < end => (Boundary::Start(start), Boundary::End(end - 1)),
        Range { start: 0, .. } => (Boundary::Start(0), Boundary::Start(0)),
        Range { start, .. } if start == length => {
            (Boundary::End(start - 1), Boundary::End(start - 1))
        }
        Range { start, .. } => (Boundary::End(start - 1), Boundary::Start(start)),
    }
}

/// Adds the steps of `reduction`, and gives its result. `moved` rewrites operands that are no steps.
fn append(
    steps: &mut Vec<Step>,
    reduction: &Reduction,
    moved: &dyn Fn(&Operand) -> Operand,
) -> Operand {
    let first = steps.len();
    let moved = |operand: &Operand| match *operand {
        Operand::Step(step) => Operand::Step(first + step),
        _ => moved(operand),
    };
    steps.extend(
        reduction.steps.iter().map(|step| Step {
            operands: step.operands.iter().map(moved).collect(),
            ..step.clone()
        }),
    );
    moved(&reduction.result)
}

/// Leaves out the options, tuples and lists that nothing uses, so that their tokens need no values.
fn finish(rule: &mut Plain) {
    let Reduction { steps, result } = &mut rule.reduction;
    for index in (0..steps.len()).rev() {
        // An action that fails gives its own location.
        steps[index].symbols = 0..rule.members.len();
        let later = steps[index + 1..].iter_mut().flat_map(|step| &mut step.operands);
        let is_used = later.chain([&mut *result]).any(|operand| *operand == Operand::Step(index));
        if is_used || matches!(steps[index].operation, Operation::Call(_)) {
            continue;
        }
        steps.remove(index);
        for operand in
            steps[index..].iter_mut().flat_map(|step| &mut step.operands).chain([&mut *result])
        {
            if let Operand::Step(step) = operand {
                *step -= usize::from(*step > index);
            }
        }
    }
}
