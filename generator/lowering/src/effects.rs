//! What a program can notice of the way that its grammar is parsed.

use crate::code::{Action, Code, Operand, Operation, TokenValue, TypeId};
use proc_macro2::{TokenStream, TokenTree};
use rightmost_automata::grammar::{Grammar, RuleId, Symbol};
use rightmost_automata::specification::Specification;
use rightmost_automata::support::vec_of;
use rightmost_syntax::tokens::{is_punct, mentions};

impl Code {
    /// Whether the value is the parse tree: the grammar is over kinds of token, and has no Rust in it.
    pub fn builds_tree(&self, specification: &Specification) -> bool {
        specification.lexicon.is_none()
            && self.actions.is_empty()
            && self.token_type.is_none()
            && self.tokens.iter().all(|token| token.kinds.is_empty())
            && self.header.parameters.is_empty()
            && self.header.generics.params.is_empty()
            && !self.tokens.iter().any(|token| matches!(token.value, TokenValue::Payload))
            && self.nonterminal_types.iter().all(|&each| each == TypeId::UNIT)
    }

    /// Whether a reduction by `rule` only puts values together. It then reads and changes nothing,
    /// cannot fail and runs no destructor, so that no program can tell when it happens.
    pub fn is_inert(&self, grammar: &Grammar, rule: RuleId) -> bool {
        let reduction = &self.reductions[rule];
        let is_kept = |operand: Operand| {
            reduction.result == operand
                || reduction.steps.iter().any(|step| step.operands.contains(&operand))
        };
        let is_plain = |symbol| match symbol {
            Symbol::Terminal(token) => {
                matches!(self.tokens[token].value, TokenValue::Nothing | TokenValue::Text)
            }
            Symbol::Nonterminal(inner) => self.nonterminal_types[inner] == TypeId::UNIT,
        };
        let mut symbols = grammar.rules[rule].right.iter().enumerate();
        symbols.all(|(position, &symbol)| is_plain(symbol) || is_kept(Operand::Symbol(position)))
            && reduction.steps.iter().enumerate().all(|(index, step)| {
                (step.result == TypeId::UNIT || is_kept(Operand::Step(index)))
                    && !matches!(step.operation, Operation::Call(id) if !only_builds(&self.actions[id]))
            })
    }
}

/// Whether an action uses all its arguments, and is made of those, literals and constructors.
fn only_builds(action: &Action) -> bool {
    let patterns = TokenStream::from_iter(action.parameters.iter().map(|each| each.0.clone()));
    let is_used = |token| matches!(&token, TokenTree::Ident(name) if mentions(&action.body, &name.to_string()));
    patterns.clone().into_iter().all(is_used) && is_construction(action.body.clone(), &patterns)
}

fn is_construction(expression: TokenStream, variables: &TokenStream) -> bool {
    let tokens = vec_of(expression);
    let word = |index: usize| tokens.get(index).map(TokenTree::to_string).unwrap_or_default();
    tokens.iter().enumerate().all(|(index, token)| match token {
        TokenTree::Literal(_) => true,
        TokenTree::Group(group) => is_construction(group.stream(), variables),
        TokenTree::Punct(each) => match each.as_char() {
            '!' => index > 0 && word(index - 1) == "vec",
            other => ",:".contains(other),
        },
        TokenTree::Ident(_) => {
            let (name, next) = (word(index), tokens.get(index + 1));
            match &*name {
                "true" | "false" | "vec" => true,
                "new" => index > 2 && ["Box", "String", "Vec"].contains(&&*word(index - 3)),
                // A constant may be a function.
                _ if name.starts_with(char::is_uppercase) => {
                    name.len() == 1
                        || name.contains(char::is_lowercase)
                        || !matches!(next, Some(TokenTree::Group(_)))
                }
                // A field or a module.
                _ if next.is_some_and(|next| is_punct(next, ':')) => true,
                _ => mentions(variables, &name) && !matches!(next, Some(TokenTree::Group(_))),
            }
        }
    })
}
