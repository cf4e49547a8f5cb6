//! Writes out an alternative that has too many combinations for a plain rule each.
//!
//! Each member is followed by a *tail*, a nonterminal for the members after it, or by nothing where
//! those can all be absent. No tail is empty, and all end where the alternative does. So the parser
//! decides nothing sooner than it would with every combination spelled out, and has no other conflict.
//!
//! A tail's value is a triple: its first member's value, that member's span, and the next tail's value.

use super::actions::Argument;
use super::expand::Expander;
use super::fragment::{Fragment, Member};
use super::naming;
use super::terms::{Annotations, Production, Value};
use crate::code::{Operand, Operation, TypeId};
use rightmost_automata::grammar::{Naming, Nonterminal, RulePrecedence, Terminal};

/// What the members before a tail say about the end of the alternative.
#[derive(Clone, Copy, Default, PartialEq)]
struct Inherited {
    annotations: Annotations,
    /// That of the last token.
    precedence: Option<RulePrecedence>,
}

/// What the tails that start at one member have in common.
struct Position {
    /// The types of the triple; `()` for what the action does not ask for.
    fields: [TypeId; 3],
    value_type: TypeId,
    /// The ways for all the members from here on to be absent.
    absent: Vec<Fragment>,
    can_be_present: bool,
}

pub(super) struct Tails<'e, 'a, 'o> {
    expander: &'e mut Expander<'a, 'o>,
    production: &'e Production,
    value: &'e Value,
    /// One for each member, and one past the last.
    positions: Vec<Position>,
    made: Vec<(usize, Inherited, Nonterminal)>,
}

impl<'e, 'a, 'o> Tails<'e, 'a, 'o> {
    /// How many members must stay out of the tails. Those end from right to left, and so would run
    /// two inlined actions in the wrong order.
    pub fn head_length(choices: &[Vec<Fragment>]) -> usize {
        let acts = |fragment: &Fragment| {
            fragment.reduction.steps.iter().any(|step| matches!(step.operation, Operation::Call(_)))
        };
        let mut acting =
            (0..choices.len()).rev().filter(|&member| choices[member].iter().any(acts));
        acting.next().filter(|_| acting.next().is_some()).unwrap_or(0) + 1
    }

    /// `choices` has the ways to write out each member.
    pub fn new(
        expander: &'e mut Expander<'a, 'o>,
        production: &'e Production,
        value: &'e Value,
        choices: &[Vec<Fragment>],
    ) -> Self {
        let (nothing, _) = Fragment::concat(&[]);
        let end = Position {
            fields: [TypeId::UNIT; 3],
            value_type: TypeId::UNIT,
            absent: vec![nothing],
            can_be_present: false,
        };
        let mut positions = vec![end];
        for (member, variants) in choices.iter().enumerate().rev() {
            let (next, types) = (&positions[positions.len() - 1], &mut expander.output.types);
            let own = expander.terms[production.members[member]]
                .value_type
                .filter(|_| value.uses(member));
            let has_span = matches!(value, Value::Computed(_, all, _) if all.contains(&Argument::Span(member)));
            let fields = [own, has_span.then(|| types.span()), Some(next.value_type)]
                .map(|each| each.unwrap_or(TypeId::UNIT));
            let value_type =
                if fields == [TypeId::UNIT; 3] { TypeId::UNIT } else { types.tuple(&fields) };
            let can_be_present =
                next.can_be_present || variants.iter().any(|it| !it.symbols.is_empty());
            let mut position = Position { fields, value_type, absent: Vec::new(), can_be_present };
            let empty = variants.iter().filter(|it| it.symbols.is_empty());
            let pairs = empty.flat_map(|first| next.absent.iter().map(move |rest| (first, rest)));
            // Two are enough to keep an ambiguity.
            position.absent =
                pairs.take(2).map(|(first, rest)| position.pack(first, rest)).collect();
            positions.push(position);
        }
        positions.reverse();
        Self { expander, production, value, positions, made: Vec::new() }
    }

    /// Each way to write the alternative out that begins with `head`, a fragment for each first member.
    pub fn after(&mut self, head: &[&Fragment]) -> Vec<Fragment> {
        let inherited = self.inherit(Inherited::default(), &Fragment::concat(head).0);
        let rests = self.rests(head.len(), inherited);
        let write = |rest: &Fragment| {
            let (mut whole, mut members) = Fragment::concat(&[head, &[rest]].concat());
            let mut triple = members.pop().map_or(Operand::Unit, |rest| rest.value);
            for position in &self.positions[head.len()..] {
                let [value, span, next] = [0, 1, 2].map(|index| match position.fields[index] {
                    TypeId::UNIT => Operand::Unit,
                    field => whole.compute(Operation::Field(index), vec![triple.clone()], field),
                });
                members.push(Member { value, span });
                triple = next;
            }
            let (own, fields) =
                (&self.production.naming, naming::fields(&self.production.naming, 0, head));
            whole.naming = Naming { kind: own.kind.clone(), fields, is_tail: false };
            whole.finish(self.production, self.value, &members)
        };
        rests.iter().map(write).collect()
    }

    /// Gives rules to the tails that have been used, and to those that these use.
    pub fn define(mut self, choices: &[Vec<Fragment>]) {
        let mut done = 0;
        while let Some(&(member, inherited, tail)) = self.made.get(done) {
            for first in &choices[member] {
                let inherited = self.inherit(inherited, first);
                for rest in self.rests(member + 1, inherited) {
                    let mut rule = self.positions[member].pack(first, &rest);
                    rule.annotations =
                        self.production.annotations.or(rule.annotations).or(inherited.annotations);
                    rule.annotations.precedence = rule
                        .annotations
                        .precedence
                        .or(inherited.precedence.filter(|_| last_token(&rule).is_none()));
                    let fields = naming::fields(&self.production.naming, member, &[first]);
                    rule.naming = Naming { kind: None, fields, is_tail: true };
                    if !rule.symbols.is_empty() {
                        self.expander.tail_rules.push((tail, rule, self.production.place));
                    }
                }
            }
            done += 1;
        }
    }

    fn inherit(&self, before: Inherited, fragment: &Fragment) -> Inherited {
        let level = |token| {
            self.expander.output.grammar.terminals[token].precedence.map(RulePrecedence::Named)
        };
        Inherited {
            annotations: fragment.annotations.or(before.annotations),
            precedence: last_token(fragment).map_or(before.precedence, level),
        }
    }

    /// The ways to write the members from `member` on: as nothing, or as a tail.
    fn rests(&mut self, member: usize, inherited: Inherited) -> Vec<Fragment> {
        let Position { value_type, ref absent, can_be_present, .. } = self.positions[member];
        let tail = can_be_present.then(|| {
            let known = self.made.iter().find(|made| (made.0, made.1) == (member, inherited));
            known.map(|made| made.2).unwrap_or_else(|| {
                let tail = self.expander.tail(
                    &self.production.members[member..],
                    value_type,
                    self.production.place,
                );
                self.made.push((member, inherited, tail));
                tail
            })
        });
        let present = tail.map(|tail| Fragment::of(tail.into(), value_type != TypeId::UNIT));
        absent.iter().cloned().chain(present).collect()
    }
}

impl Position {
    fn pack(&self, first: &Fragment, rest: &Fragment) -> Fragment {
        let (mut both, members) = Fragment::concat(&[first, rest]);
        let operands =
            [&members[0].value, &members[0].span, &members[1].value].into_iter().zip(self.fields);
        let operands =
            operands.map(
                |(operand, field)| {
                    if field == TypeId::UNIT { Operand::Unit } else { operand.clone() }
                },
            );
        if self.value_type != TypeId::UNIT {
            both.reduction.result =
                both.compute(Operation::Tuple, operands.collect(), self.value_type);
        }
        both
    }
}

fn last_token(fragment: &Fragment) -> Option<Terminal> {
    fragment.symbols.iter().rev().find_map(|symbol| symbol.terminal())
}
