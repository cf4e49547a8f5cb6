//! A stretch of a plain rule: its symbols, and the steps that compute its value.

use super::actions::Argument;
use super::terms::{Annotations, Production, Value};
use crate::code::{Operand, Operation, Reduction, Step, TypeId};
use rightmost_automata::grammar::{MessageId, Naming, Symbol};
use rightmost_automata::source::Place;
use std::ops::Range;

#[derive(Clone)]
pub struct Fragment {
    pub symbols: Vec<Symbol>,
    pub reduction: Reduction,
    pub annotations: Annotations,
    /// As in a plain rule.
    pub inlined_labels: Vec<(usize, String)>,
    /// As in a plain rule.
    pub messages: Vec<(usize, MessageId)>,
    /// Likewise.
    pub inlined_places: Vec<Place>,
    pub naming: Naming,
}

pub struct Member {
    pub value: Operand,
    pub span: Operand,
}

impl Fragment {
    pub fn of(symbol: Symbol, has_value: bool) -> Self {
        let result = if has_value { Operand::Symbol(0) } else { Operand::Unit };
        let reduction = Reduction { steps: Vec::new(), result };
        Self {
            symbols: vec![symbol],
            reduction,
            annotations: Annotations::default(),
            inlined_labels: Vec::new(),
            messages: Vec::new(),
            inlined_places: Vec::new(),
            naming: Naming::default(),
        }
    }

    /// `production`, written out with one fragment for each member, and with `value` as its value.
    pub fn join(production: &Production, value: &Value, parts: &[&Self]) -> Self {
        let (whole, members) = Self::concat(parts);
        let naming = super::naming::join(&production.naming, parts);
        Self { naming, ..whole.finish(production, value, &members) }
    }

    /// `parts` one after the other, with no value yet; and how to get at each of them.
    pub fn concat(parts: &[&Self]) -> (Self, Vec<Member>) {
        let (mut symbols, mut steps, mut members) = (Vec::new(), Vec::new(), Vec::new());
        let (mut inlined_labels, mut messages) = (Vec::new(), Vec::new());
        let mut inlined_places = Vec::new();
        for part in parts {
            let (first_symbol, first_step) = (symbols.len(), steps.len());
            let shifted =
                |range: &Range<usize>| first_symbol + range.start..first_symbol + range.end;
            let moved = |operand: &Operand| match operand {
                Operand::Unit | Operand::Location(_) => operand.clone(),
                Operand::Symbol(position) => Operand::Symbol(first_symbol + position),
                Operand::Step(step) => Operand::Step(first_step + step),
                Operand::Span(range) => Operand::Span(shifted(range)),
            };
            for step in &part.reduction.steps {
                let operands = step.operands.iter().map(moved).collect();
                steps.push(Step { operands, symbols: shifted(&step.symbols), ..*step });
            }
            let value = moved(&part.reduction.result);
            let labels = part.inlined_labels.iter();
            inlined_labels.extend(labels.map(|(at, label)| (first_symbol + at, label.clone())));
            messages
                .extend(part.messages.iter().map(|&(at, message)| (first_symbol + at, message)));
            for place in &part.inlined_places {
                if !inlined_places.contains(place) {
                    inlined_places.push(*place);
                }
            }
            symbols.extend(&part.symbols);
            members.push(Member { value, span: Operand::Span(first_symbol..symbols.len()) });
        }
        // Those of the last rule inlined come first.
        let annotations = parts
            .iter()
            .rev()
            .map(|part| part.annotations)
            .fold(Annotations::default(), Annotations::or);
        let reduction = Reduction { steps, result: Operand::Unit };
        let naming = Naming::default();
        let whole = Self {
            symbols,
            reduction,
            annotations,
            inlined_labels,
            inlined_places,
            messages,
            naming,
        };
        (whole, members)
    }

    /// Gives the members of `production`, written out, their value and its annotations.
    pub fn finish(mut self, production: &Production, value: &Value, members: &[Member]) -> Self {
        let operand = |argument: &Argument| match *argument {
            Argument::Value(member) => members[member].value.clone(),
            Argument::Span(member) => members[member].span.clone(),
            Argument::WholeSpan => Operand::Span(0..self.symbols.len()),
        };
        self.reduction.result = match *value {
            Value::Unit => Operand::Unit,
            Value::Member(member) => members[member].value.clone(),
            Value::Computed(operation, ref arguments, result) => {
                let operands = arguments.iter().map(operand).collect();
                self.compute(operation, operands, result)
            }
        };
        Self { annotations: production.annotations.or(self.annotations), ..self }
    }

    /// Adds a step, and gives its result.
    pub fn compute(
        &mut self,
        operation: Operation,
        operands: Vec<Operand>,
        result: TypeId,
    ) -> Operand {
        let steps = &mut self.reduction.steps;
        steps.push(Step { operation, operands, result, symbols: 0..self.symbols.len() });
        Operand::Step(steps.len() - 1)
    }

    pub fn size(&self) -> usize {
        1 + self.symbols.len()
            + self.reduction.steps.len()
            + self.inlined_labels.len()
            + self.messages.len()
    }
}
