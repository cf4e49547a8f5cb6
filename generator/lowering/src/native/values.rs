//! Works out the type of each term and how each production computes its value.
//!
//! A rule's value is always made, for its actions may have effects. A shorthand's is made only if
//! some use of that spelling wants it, so that `item*` in a rule of type `()` collects nothing.

use super::Output;
use super::actions::{Argument, Body, Bound, Frame};
use super::scope::Scope;
use super::terms::{Shape, Term, TermId, Value, switched_on};
use super::tokens::Tokens;
use super::types;
use crate::code::{Operation, TypeId};
use proc_macro2::{Delimiter, Span, TokenStream};
use quote::quote;
use rightmost_automata::diagnostic::{Diagnostic, Reported, either};
use rightmost_automata::limits::Limit;
use rightmost_automata::support::IdVec;
use rightmost_syntax::native::syntax::{Alternative, Form, RuleDefinition, Rust};
use rightmost_syntax::native::token;

pub struct Values<'a, 'o> {
    terms: &'a mut IdVec<TermId, Term>,
    scope: &'a Scope<'a>,
    output: &'a mut Output<'o>,
    /// The type that each term's value has, or would have.
    types: IdVec<TermId, TypeId>,
    /// Whether each term is only punctuation, which an alternative without an action passes over.
    silent: IdVec<TermId, bool>,
}

impl<'a, 'o> Values<'a, 'o> {
    pub fn assign(
        terms: &'a mut IdVec<TermId, Term>,
        scope: &'a Scope<'a>,
        tokens: &Tokens,
        output: &'a mut Output<'o>,
    ) -> Result<(), Reported> {
        let mut this = Self { terms, scope, output, types: IdVec::new(), silent: IdVec::new() };
        // A term comes after the terms that it is written with.
        for term in this.terms.ids() {
            let value_type = this.type_of(term, tokens)?;
            this.silent.push(value_type == TypeId::UNIT || this.is_punctuation(term, tokens));
            this.types.push(value_type);
        }
        for term in this.terms.ids() {
            if let Shape::Token(_) | Shape::Rule(..) = this.terms[term].shape {
                this.terms[term].value_type = Some(this.types[term]);
            }
        }
        for term in this.terms.ids() {
            if let Shape::Rule(id, arguments) = this.terms[term].shape.clone() {
                this.assign_rule(term, scope.rules[id], &arguments);
            }
        }
        Ok(())
    }

    fn type_of(&mut self, term: TermId, tokens: &Tokens) -> Result<TypeId, Reported> {
        let Term { shape, name, place, .. } = &self.terms[term];
        let length =
            shape.parts().iter().map(|&part| self.output.types.length(self.types[part])).max();
        if length.unwrap_or(0) > self.output.limits.get(Limit::Expansion) {
            let what = format!("the type of `{name}` is too long");
            let error = self.output.limits.exceeded(Limit::Expansion, *place, &what);
            return Err(self.output.diagnostics.fail(error));
        }
        Ok(match shape {
            Shape::Token(terminal) => tokens.code[*terminal].value_type,
            Shape::Rule(id, arguments) => {
                let rule = self.scope.rules[*id];
                let Some(declared) = &rule.value_type else { return Ok(TypeId::UNIT) };
                let parameters = self.substitution(rule, arguments, declared);
                self.output.types.declare(declared, &parameters)
            }
            Shape::Flag(_) => TypeId::UNIT,
            Shape::Optional(item) => self.output.types.option(self.types[*item]),
            Shape::Repetition { item, .. } => self.output.types.list(self.types[*item]),
            Shape::List { repetition, .. } => self.types[*repetition],
            Shape::Group(choices, _) => {
                let values = choices
                    .iter()
                    .enumerate()
                    .map(|(index, choice)| self.types_at(choice, &self.chosen(term, index)));
                let first = values.into_iter().find(|values| !values.is_empty());
                self.output.types.tuple(&first.unwrap_or_default())
            }
            // Any type will do that does not make the term silent.
            Shape::Unknown => self.output.types.syntax_error(),
        })
    }

    fn is_punctuation(&self, term: TermId, tokens: &Tokens) -> bool {
        match &self.terms[term].shape {
            Shape::Token(terminal) => {
                self.output.grammar.terminals[*terminal].literal.is_some()
                    || tokens.of_layout.contains(terminal)
            }
            Shape::Optional(item)
            | Shape::Repetition { item, .. }
            | Shape::List { repetition: item, .. } => self.silent[*item],
            Shape::Group(choices, selected) => {
                selected.concat().is_empty()
                    && matches!(&choices[..], [only] if only.iter().all(|&it| self.silent[it]))
            }
            Shape::Rule(..) | Shape::Flag(_) | Shape::Unknown => false,
        }
    }

    /// The parameters of `rule` that `rust` mentions, with their types. A flag has its value.
    fn substitution<'r>(
        &self,
        rule: &'r RuleDefinition,
        arguments: &[TermId],
        rust: &Rust,
    ) -> Vec<(&'r str, TokenStream)> {
        let parameters =
            rule.parameters.iter().map(|parameter| &*parameter.name.text).zip(arguments);
        let used = parameters
            .filter(|(name, _)| token::find(&rust.tokens, &|it| it.is_word(name)).is_some());
        let meaning = |term: TermId| match self.terms[term].shape {
            Shape::Flag(value) => quote!(#value),
            _ => self.output.types.tokens(self.types[term]).clone(),
        };
        used.map(|(name, &term)| (name, meaning(term))).collect()
    }

    /// The positions of the members that give a sequence its value where nothing else does: those
    /// that are not silent, or else the only one that has a value.
    fn implied(&self, members: &[TermId]) -> Vec<usize> {
        let positions = |test: &dyn Fn(TermId) -> bool| {
            Vec::from_iter((0..members.len()).filter(|&position| test(members[position])))
        };
        let (loud, valued) =
            (positions(&|it| !self.silent[it]), positions(&|it| self.types[it] != TypeId::UNIT));
        if loud.is_empty() && valued.len() == 1 { valued } else { loud }
    }

    /// The positions of the members that give a choice of a group its value.
    fn chosen(&self, group: TermId, index: usize) -> Vec<usize> {
        match &self.terms[group].shape {
            Shape::Group(_, selected) if !selected[index].is_empty() => selected[index].clone(),
            _ => self.implied(&self.terms[group].productions[index].members),
        }
    }

    fn types_at(&self, members: &[TermId], positions: &[usize]) -> Vec<TypeId> {
        positions.iter().map(|&position| self.types[members[position]]).collect()
    }

    fn assign_rule(&mut self, term: TermId, rule: &RuleDefinition, arguments: &[TermId]) {
        let span = rule.value_type.as_ref().map_or(rule.name.ident.span(), Rust::span);
        for (index, alternative) in switched_on(rule, arguments, self.terms).into_iter().enumerate()
        {
            let members = self.terms[term].productions[index].members.clone();
            let levels = [&rule.attributes, &alternative.attributes];
            let place = alternative
                .place
                .to(alternative.action.as_ref().map_or(alternative.place, |it| it.place));
            let frame = Frame::new(&rule.name.text, &levels, (self.types[term], span), place);
            let value = match &alternative.action {
                Some(action) => {
                    let mut parameters = self.substitution(rule, arguments, action);
                    // In an expression, any other name may well be a variable.
                    parameters.retain(|(name, _)| {
                        name.starts_with(char::is_uppercase)
                            && alternative.bound_names().all(|it| it.text != *name)
                    });
                    self.action(alternative, action, &members, &parameters, frame)
                }
                None if frame.result == TypeId::UNIT => Value::Unit,
                None if members.iter().any(|&it| self.terms[it].shape == Shape::Unknown) => {
                    Value::Unit
                }
                None => self.without_action(rule, alternative, &members, frame),
            };
            self.set(term, index, value);
        }
    }

    fn action(
        &mut self,
        alternative: &Alternative,
        action: &Rust,
        members: &[TermId],
        parameters: &types::Substitution,
        frame: Frame,
    ) -> Value {
        let mut bound = Vec::new();
        let mut names = Vec::new();
        for (position, member) in alternative.members.iter().enumerate() {
            if let Some(binding) = member.binding.as_ref().filter(|it| !it.names.is_empty()) {
                bound.push(Bound { position, binding, value_type: self.types[members[position]] });
                names.extend(binding.names.iter().map(|name| (name, Argument::Span(position))));
            }
        }
        let body = Body::new(action, &names, parameters, self.output);
        bound.retain(|member| !body.needs_only_span(member));
        let values = bound.iter().map(|member| Argument::Value(member.position));
        let arguments = values.chain(body.spans.iter().copied()).collect();
        let patterns =
            bound.iter().map(|member| (member.binding.pattern.clone(), member.value_type));
        let result = frame.result;
        Value::Computed(
            Operation::Call(frame.action(patterns.collect(), body, self.output)),
            arguments,
            result,
        )
    }

    fn without_action(
        &mut self,
        rule: &RuleDefinition,
        alternative: &Alternative,
        members: &[TermId],
        frame: Frame,
    ) -> Value {
        let written = alternative.members.iter().enumerate();
        let bound = written.clone().filter(|(_, it)| it.binding.is_some()).map(|(at, _)| at);
        let named = written.filter(|&(at, it)| {
            matches!(it.symbol.form, Form::Named(..)) && self.types[members[at]] != TypeId::UNIT
        });
        let tuple = rule.value_type.as_ref().and_then(|declared| match &declared.tokens[..] {
            [only] if only.delimiter() == Some(Delimiter::Parenthesis) => Some(&only.inner),
            _ => None,
        });
        let mut implied = self.implied(members);
        if let Some(tuple) = tuple.filter(|_| self.types_at(members, &implied) != [frame.result]) {
            // A parameter that is a member of the tuple counts, be its argument only a literal.
            let counts = |at: &usize| match &alternative.members[*at].symbol.form {
                Form::Named(name, _)
                    if rule.parameters.iter().any(|it| it.name.text == name.text) =>
                {
                    implied.contains(at) || tuple.iter().any(|it| it.is_word(&name.text))
                }
                _ => implied.contains(at),
            };
            implied = (0..members.len()).filter(counts).collect();
        }
        let candidates = [bound.collect(), implied, named.map(|(at, _)| at).collect()];
        let positions = candidates.into_iter().find(|it| !it.is_empty()).unwrap_or_default();
        if positions.len() == 1 || positions.len() > 1 && tuple.is_some() {
            return self.forward(
                members,
                &positions,
                frame,
                alternative.members[positions[0]].symbol.span,
            );
        }
        let names = Vec::from_iter(
            positions.iter().map(|&at| format!("`{}`", self.terms[members[at]].name)),
        );
        let reason = match names.len() {
            0 => "no symbol here gives it one".into(),
            _ => format!("it could come from {}", either(&names)),
        };
        let help = match alternative.is_one_line {
            true => "bind symbols as in `x:symbol`, and write the value after `=>`",
            false => "if these lines are several alternatives, end each with a `,`",
        };
        self.output.diagnostics.push(
            Diagnostic::error(alternative.place, "this alternative needs an action")
                .label(format!("`{}` has a value, and {reason}", rule.name.text))
                .help(help),
        );
        Value::Unit
    }

    /// Hands on the value at the one position, or a tuple of those at several.
    fn forward(
        &mut self,
        members: &[TermId],
        positions: &[usize],
        frame: Frame,
        span: Span,
    ) -> Value {
        let (values, result) = (self.types_at(members, positions), frame.result);
        let arguments = positions.iter().copied().map(Argument::Value).collect();
        match positions {
            _ if self.output.types.tuple(&values) != result => Value::Computed(
                Operation::Call(frame.forward(&values, span, self.output)),
                arguments,
                result,
            ),
            [] => Value::Unit,
            [only] => Value::Member(*only),
            _ => Value::Computed(Operation::Tuple, arguments, result),
        }
    }

    /// Gives a production its value, and with that to each shorthand that the value is made from.
    fn set(&mut self, term: TermId, index: usize, value: Value) {
        let production = &mut self.terms[term].productions[index];
        production.value = value;
        let members = production.members.iter().enumerate();
        let used = members.filter(|&(position, _)| production.value.uses(position));
        for member in Vec::from_iter(used.map(|(_, &member)| member)) {
            if self.terms[member].value_type.is_none() {
                self.terms[member].value_type = Some(self.types[member]);
                for index in 0..self.terms[member].productions.len() {
                    let value = self.shorthand_value(member, index);
                    self.set(member, index, value);
                }
            }
        }
    }

    fn shorthand_value(&mut self, term: TermId, index: usize) -> Value {
        let members = self.terms[term].productions[index].members.clone();
        let computed = |operation, positions: &[usize]| {
            Value::Computed(
                operation,
                positions.iter().copied().map(Argument::Value).collect(),
                self.types[term],
            )
        };
        match (&self.terms[term].shape, members.len()) {
            (Shape::Optional(_), length) => computed(Operation::Option, &[0][..length]),
            (Shape::Repetition { .. }, 1) => computed(Operation::List, &[0]),
            (Shape::Repetition { .. }, length) => computed(Operation::Append, &[0, length - 1]),
            (Shape::List { .. }, 0) => computed(Operation::List, &[]),
            (Shape::List { .. }, _) => Value::Member(0),
            _ => self.choice_value(term, index, &members),
        }
    }

    fn choice_value(&mut self, group: TermId, index: usize, members: &[TermId]) -> Value {
        let (Term { place, span, .. }, result) = (&self.terms[group], self.types[group]);
        let positions = self.chosen(group, index);
        if positions.is_empty() && result != TypeId::UNIT {
            self.output.diagnostics.push(
                Diagnostic::error(
                    *place,
                    "this group's value is used, but one of its choices has none",
                )
                .help("make it a rule, with an action for each choice; or write `(…)?`"),
            );
            return Value::Unit;
        }
        self.forward(members, &positions, Frame::new("group", &[], (result, *span), *place), *span)
    }
}

impl Value {
    /// Whether it is made from the value of the member at `position`.
    pub fn uses(&self, position: usize) -> bool {
        match self {
            Self::Unit => false,
            Self::Member(member) => *member == position,
            Self::Computed(_, arguments, _) => arguments.contains(&Argument::Value(position)),
        }
    }
}
