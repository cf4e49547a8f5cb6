//! A stretch of a plain rule: its symbols, and the steps that compute its value.

use super::actions::Argument;
use super::terms::{Annotations, Production, Value};
use crate::code::{Operand, Reduction, Step};
use rightmost_automata::grammar::Symbol;
use std::ops::Range;

pub struct Fragment {
    pub symbols: Vec<Symbol>,
    pub reduction: Reduction,
    pub annotations: Annotations,
    /// As in a plain rule.
    pub inlined_labels: Vec<(usize, String)>,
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
        }
    }

    /// `production`, written out with one fragment for each member, and with `value` as its value.
    pub fn join(production: &Production, value: &Value, parts: &[&Self]) -> Self {
        let (mut symbols, mut steps) = (Vec::new(), Vec::new());
        let (mut values, mut extents) = (Vec::new(), Vec::new());
        let mut inlined_labels = Vec::new();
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
            values.push(moved(&part.reduction.result));
            let labels = part.inlined_labels.iter();
            inlined_labels.extend(labels.map(|(at, label)| (first_symbol + at, label.clone())));
            symbols.extend(&part.symbols);
            extents.push(first_symbol..symbols.len());
        }
        let operand = |argument: &Argument| match *argument {
            Argument::Value(member) => values[member].clone(),
            Argument::Span(member) => Operand::Span(extents[member].clone()),
            Argument::WholeSpan => Operand::Span(0..symbols.len()),
        };
        let result = match *value {
            Value::Unit => Operand::Unit,
            Value::Member(member) => values[member].clone(),
            Value::Computed(operation, ref arguments, result) => {
                steps.push(Step {
                    operation,
                    operands: arguments.iter().map(operand).collect(),
                    result,
                    symbols: 0..symbols.len(),
                });
                Operand::Step(steps.len() - 1)
            }
        };
        // An alternative's own annotations come first, then those of the last rule inlined in it.
        let inlined = parts.iter().rev().map(|part| part.annotations);
        let annotations = inlined.fold(production.annotations, |first, second| Annotations {
            precedence: first.precedence.or(second.precedence),
            prefer: first.prefer.or(second.prefer),
            rank: first.rank.or(second.rank),
        });
        Self { symbols, reduction: Reduction { steps, result }, annotations, inlined_labels }
    }

    pub fn size(&self) -> usize {
        1 + self.symbols.len() + self.reduction.steps.len() + self.inlined_labels.len()
    }
}
