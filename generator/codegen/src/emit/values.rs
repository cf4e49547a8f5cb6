//! Where each symbol's value lies while it is on the parser's stack.

use rightmost_automata::grammar::{Grammar, Rule, RuleId, Symbol};
use rightmost_automata::specification::Specification;
use rightmost_automata::support::{Gather, IdSet};
use rightmost_lowering::code::{Code, Operand, Operation, Step, TokenValue, TypeId};

/// Past this many types, values share a stack.
const MOST_STACKS: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Storage {
    Nowhere,
    /// In the input, at the token's span.
    Text,
    /// On the stack for its type.
    Stack(TypeId),
}

pub struct Values<'a> {
    pub grammar: &'a Grammar,
    pub code: &'a Code,
    /// Whether the values of all types lie on one stack.
    pub share_stack: bool,
}

impl<'a> Values<'a> {
    /// None where the value is the parse tree.
    pub fn of(specification: &'a Specification, code: Option<&'a Code>) -> Option<Self> {
        let (grammar, code) = (&specification.grammar, code?);
        let mut values = Self { grammar, code, share_stack: false };
        values.share_stack = values.stacked_types().len() > MOST_STACKS;
        (!code.builds_tree(specification)).then_some(values)
    }

    pub fn storage(&self, symbol: impl Into<Symbol>) -> Storage {
        let value_type = match symbol.into() {
            Symbol::Nonterminal(nonterminal) => self.code.nonterminal_types[nonterminal],
            Symbol::Terminal(terminal) => {
                let token = &self.code.tokens[terminal];
                match token.value {
                    TokenValue::Nothing => return Storage::Nowhere,
                    TokenValue::Text if token.inserted.is_none() => return Storage::Text,
                    _ => token.value_type,
                }
            }
        };
        if value_type == TypeId::UNIT { Storage::Nowhere } else { Storage::Stack(value_type) }
    }

    pub fn symbols(&self) -> impl Iterator<Item = Symbol> + Clone {
        let terminals = self.grammar.terminals.ids().map(Symbol::from);
        terminals.chain(self.grammar.nonterminals.ids().map(Symbol::from))
    }

    /// The types that need a stack.
    pub fn stacked_types(&self) -> Vec<TypeId> {
        let mut used = IdSet::new(self.code.types.len());
        for symbol in self.symbols() {
            if let Storage::Stack(each) = self.storage(symbol) {
                used.insert(each);
            }
        }
        used.iter().gather()
    }

    /// The unit rules that leave every stack of values as it is.
    pub fn transparent_rules(&self) -> IdSet<RuleId> {
        let mut transparent = IdSet::new(self.grammar.rules.len());
        for (id, rule) in self.grammar.rules.entries() {
            let ([only], reduction) = (rule.right.as_slice(), &self.code.reductions[id]) else {
                continue;
            };
            let keeps_value = match (self.storage(rule.left), self.storage(*only)) {
                (Storage::Nowhere, Storage::Nowhere | Storage::Text) => true,
                (left, right) => left == right && reduction.result == Operand::Symbol(0),
            };
            if keeps_value && reduction.steps.is_empty() {
                transparent.insert(id);
            }
        }
        transparent
    }

    /// Whether `step` of `rule` is an inlined action that can fail, and covers less than the rule.
    pub fn fails_in_part(&self, rule: &Rule, step: &Step) -> bool {
        matches!(step.operation, Operation::Call(action) if self.code.actions[action].fallible)
            && step.symbols.len() < rule.right.len()
    }

    pub fn fail_in_parts(&self) -> bool {
        let mut rules = self.grammar.rules.iter().zip(self.code.reductions.iter());
        rules.any(|(rule, code)| code.steps.iter().any(|step| self.fails_in_part(rule, step)))
    }

    /// Whether the driver must keep the spans of nonterminals.
    pub fn need_spans(&self) -> bool {
        let is_span = |operand: &Operand| matches!(operand, Operand::Span(_));
        let mut reductions = self.code.reductions.iter();
        self.grammar.error.is_some()
            || self.fail_in_parts()
            || reductions.any(|each| {
                is_span(&each.result)
                    || each.steps.iter().any(|step| step.operands.iter().any(is_span))
            })
    }
}
