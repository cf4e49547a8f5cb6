//! Symbols with their names resolved and their parameters filled in.
//!
//! Each spelling is one term, however often it is used, so that two uses of `item+` share a
//! nonterminal and cannot conflict. Every term but a token has productions, which are sequences of
//! terms: `x?`, `x*`, groups and lists are defined here as a user would define them.

use super::Output;
use super::actions::Argument;
use super::flags::{self, Flag};
use super::messages;
use super::precedence::Levels;
use super::scope::{DefinitionId, ListKind, Meaning, Scope};
use super::tokens::{Key, Tokens};
use crate::code::{Operation, TypeId};
use proc_macro2::Span;
use rightmost_automata::diagnostic::Reported;
use rightmost_automata::grammar::{MessageId, Naming, Preference, RulePrecedence, Terminal};
use rightmost_automata::limits::Limit;
use rightmost_automata::source::Place;
use rightmost_automata::support::{FastMap, Id, IdVec, define_id};
use rightmost_syntax::native::syntax::{Alternative, Form, RuleDefinition, Symbol};

define_id! {
    pub struct TermId;
}

/// Names are cut here: nested arguments can double one at each level.
const LONGEST_NAME: usize = 400;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Shape {
    Token(Terminal),
    /// A rule of the user's, with its arguments.
    Rule(DefinitionId, Vec<TermId>),
    /// The argument of a `const` parameter. It is never a member of a production.
    Flag(bool),
    Optional(TermId),
    /// One item or more.
    Repetition {
        item: TermId,
        separator: Option<TermId>,
    },
    /// Nothing, or a repetition, which may be followed by the `trailing` separator.
    List {
        repetition: TermId,
        trailing: Option<TermId>,
    },
    /// With the positions in each choice that have an `@`.
    Group(Vec<Vec<TermId>>, Vec<Vec<usize>>),
    /// A mistake that has been reported.
    Unknown,
}

pub struct Term {
    pub shape: Shape,
    /// In the user's terms.
    pub name: String,
    /// Its first use.
    pub place: Place,
    pub span: Span,
    depth: usize,
    pub productions: Vec<Production>,
    /// The type of its value. None for a shorthand whose value nobody uses, and so is never made.
    pub value_type: Option<TypeId>,
}

pub struct Production {
    pub members: Vec<TermId>,
    pub value: Value,
    pub annotations: Annotations,
    pub messages: Messages,
    pub naming: Naming,
    pub place: Place,
}

/// The message on each member that has one, after the member's position.
pub type Messages = Vec<(usize, MessageId)>;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Annotations {
    pub precedence: Option<RulePrecedence>,
    pub prefer: Option<Preference>,
    pub priority: Option<i32>,
    pub rank: Option<u32>,
}

impl Annotations {
    /// These, and those of `other` where these say nothing.
    pub fn or(self, other: Self) -> Self {
        Self {
            precedence: self.precedence.or(other.precedence),
            prefer: self.prefer.or(other.prefer),
            priority: self.priority.or(other.priority),
            rank: self.rank.or(other.rank),
        }
    }
}

pub enum Value {
    Unit,
    /// That of the member at this position.
    Member(usize),
    Computed(Operation, Vec<Argument>, TypeId),
}

pub struct Terms<'a> {
    scope: &'a Scope<'a>,
    tokens: &'a Tokens<'a>,
    terms: IdVec<TermId, Term>,
    /// Groups with different messages are different terms.
    ids: FastMap<(Shape, Vec<Messages>), TermId>,
}

/// The rule in which a symbol stands.
#[derive(Clone, Copy)]
struct Context<'a> {
    rule: &'a RuleDefinition,
    arguments: &'a [TermId],
}

impl<'a> Terms<'a> {
    /// The terms of every rule without parameters, and all that those use, as yet without values.
    pub fn instantiate(
        scope: &'a Scope<'a>,
        tokens: &'a Tokens<'a>,
        levels: &Levels<'a>,
        output: &mut Output,
    ) -> Result<IdVec<TermId, Term>, Reported> {
        let mut this = Self { scope, tokens, terms: IdVec::new(), ids: FastMap::default() };
        for (id, rule) in scope.rules.entries().filter(|(_, rule)| rule.parameters.is_empty()) {
            let at = (rule.name.place, rule.name.ident.span());
            this.intern(Shape::Rule(id, Vec::new()), at, output)?;
        }
        let (mut next, mut count) = (0, 0);
        while let Some(term) = this.terms.get(next) {
            if let Shape::Rule(id, arguments) = term.shape.clone() {
                let context = Context { rule: scope.rules[id], arguments: &arguments };
                count += context.rule.alternatives.len();
                if count > output.limits.get(Limit::Expansion) {
                    return Err(too_many(&context.rule.name.text, term.place, output));
                }
                for alternative in switched_on(scope.rules[id], &arguments, &this.terms) {
                    let production = this.production(alternative, context, levels, output)?;
                    this.terms[TermId::new(next)].productions.push(production);
                }
            }
            next += 1;
        }
        Ok(this.terms)
    }

    fn production(
        &mut self,
        alternative: &'a Alternative,
        context: Context,
        levels: &Levels<'a>,
        output: &mut Output,
    ) -> Result<Production, Reported> {
        let symbols = alternative.members.iter().map(|member| &member.symbol);
        let attributes = &alternative.attributes;
        let annotations = Annotations {
            precedence: attributes.precedence.as_ref().map(|entry| {
                let level = entry.as_ref().and_then(|entry| levels.find(entry, output));
                level.map_or(RulePrecedence::Absent, RulePrecedence::Named)
            }),
            prefer: attributes.prefer,
            priority: Some(attributes.priority).filter(|&priority| priority != 0),
            rank: attributes.rank.map(|(rank, _)| rank),
        };
        let messages = messages::on_symbols(symbols.clone(), output);
        let members = self.sequence(symbols, context, output)?;
        let naming = super::naming::of(context.rule, alternative);
        Ok(Production {
            members,
            value: Value::Unit,
            annotations,
            messages,
            naming,
            place: alternative.place,
        })
    }

    fn sequence<'s>(
        &mut self,
        symbols: impl IntoIterator<Item = &'s Symbol>,
        context: Context,
        output: &mut Output,
    ) -> Result<Vec<TermId>, Reported> {
        symbols.into_iter().map(|symbol| self.term(symbol.bare(), context, output)).collect()
    }

    fn term(
        &mut self,
        symbol: &Symbol,
        context: Context,
        output: &mut Output,
    ) -> Result<TermId, Reported> {
        let at = (symbol.place, symbol.span);
        let shape = match &symbol.form {
            Form::Text(text) => {
                self.tokens.find(Key::of_text(text)).map_or(Shape::Unknown, Shape::Token)
            }
            Form::Named(name, arguments) => {
                let meaning = self.scope.lookup(name, context.rule);
                let arguments = self.arguments(meaning, arguments, context, output)?;
                match meaning {
                    Some(meaning) if self.scope.arity(meaning) != arguments.len() => Shape::Unknown,
                    Some(Meaning::Parameter(at)) if context.rule.parameters[at].is_flag => {
                        Shape::Unknown
                    }
                    Some(Meaning::Parameter(position)) => return Ok(context.arguments[position]),
                    Some(Meaning::Token(terminal)) => Shape::Token(terminal),
                    Some(Meaning::Error) => {
                        output.grammar.error.map_or(Shape::Unknown, Shape::Token)
                    }
                    Some(Meaning::Rule(id)) => Shape::Rule(id, arguments),
                    Some(Meaning::List(kind)) => {
                        self.list(kind, arguments[0], Some(arguments[1]), at, output)?
                    }
                    Some(Meaning::Skip) | None => Shape::Unknown,
                }
            }
            Form::Optional(item) => Shape::Optional(self.term(item.bare(), context, output)?),
            Form::ZeroOrMore(item) | Form::OneOrMore(item) => {
                let kind = if let Form::OneOrMore(_) = symbol.form {
                    ListKind::Nonempty
                } else {
                    ListKind::Plain
                };
                let item = self.term(item.bare(), context, output)?;
                self.list(kind, item, None, at, output)?
            }
            Form::Group(choices) => {
                let marks = |choice: &Vec<Symbol>| {
                    (0..choice.len()).filter(|&at| choice[at].is_selected).collect()
                };
                let selected = choices.iter().map(marks).collect();
                let choices = choices.iter().map(|choice| self.sequence(choice, context, output));
                Shape::Group(choices.collect::<Result<_, _>>()?, selected)
            }
        };
        let mut messages = Vec::new();
        if let Form::Group(choices) = &symbol.form {
            messages.extend(choices.iter().map(|choice| messages::on_symbols(choice, output)));
        }
        self.intern_with(shape, messages, at, output)
    }

    fn arguments(
        &mut self,
        of: Option<Meaning>,
        arguments: &[Symbol],
        context: Context,
        output: &mut Output,
    ) -> Result<Vec<TermId>, Reported> {
        let term = |(position, argument): (usize, &Symbol)| {
            if !self.scope.takes_flag(of, position) {
                return self.term(argument.bare(), context, output);
            }
            let shape = match flags::argument(argument, context.rule) {
                Ok(Flag::Parameter(position)) => return Ok(context.arguments[position]),
                Ok(Flag::Constant(value)) => Shape::Flag(value),
                Err(_) => Shape::Unknown,
            };
            self.intern(shape, (argument.place, argument.span), output)
        };
        arguments.iter().enumerate().map(term).collect()
    }

    fn list(
        &mut self,
        kind: ListKind,
        item: TermId,
        separator: Option<TermId>,
        at: (Place, Span),
        output: &mut Output,
    ) -> Result<Shape, Reported> {
        let repetition = Shape::Repetition { item, separator };
        if kind == ListKind::Nonempty {
            return Ok(repetition);
        }
        let trailing = separator.filter(|_| kind == ListKind::Trailing);
        Ok(Shape::List { repetition: self.intern(repetition, at, output)?, trailing })
    }

    fn intern(
        &mut self,
        shape: Shape,
        at: (Place, Span),
        output: &mut Output,
    ) -> Result<TermId, Reported> {
        self.intern_with(shape, Vec::new(), at, output)
    }

    /// `messages` has those of each production, or is empty.
    fn intern_with(
        &mut self,
        mut shape: Shape,
        mut messages: Vec<Messages>,
        (place, span): (Place, Span),
        output: &mut Output,
    ) -> Result<TermId, Reported> {
        let parts = shape.parts();
        if parts.iter().any(|&part| self.terms[part].shape == Shape::Unknown) {
            (shape, messages) = (Shape::Unknown, Vec::new());
        }
        let key = (shape.clone(), messages);
        if let Some(&id) = self.ids.get(&key) {
            return Ok(id);
        }
        // A list is no deeper in the text than its repetition is.
        let own = usize::from(!matches!(shape, Shape::List { .. }));
        let depth = own + parts.iter().map(|&part| self.terms[part].depth).max().unwrap_or(0);
        if depth > output.limits.get(Limit::Nesting) {
            let error = output.limits.exceeded(Limit::Nesting, place, "arguments nest too deeply");
            return Err(output.diagnostics.fail(error));
        }
        let mut name = self.spell(&shape, output);
        if let Some((cut, _)) = name.char_indices().nth(LONGEST_NAME) {
            name.replace_range(cut.., "…");
        }
        let id = self.terms.next_id();
        let plain = |(index, members)| Production {
            members,
            value: Value::Unit,
            annotations: Annotations::default(),
            messages: key.1.get::<usize>(index).cloned().unwrap_or_default(),
            naming: Naming::default(),
            place,
        };
        let productions = shape.definition(id).into_iter().enumerate().map(plain).collect();
        self.ids.insert(key, id);
        Ok(self.terms.push(Term { shape, name, place, span, depth, productions, value_type: None }))
    }

    fn spell(&self, shape: &Shape, output: &Output) -> String {
        let names = |terms: &[TermId], between| {
            Vec::from_iter(terms.iter().map(|&term| &*self.terms[term].name)).join(between)
        };
        let list = |repetition: &Shape, kind: ListKind, mark| match *repetition {
            Shape::Repetition { item, separator: None } => self.marked(item, mark),
            _ => format!("{}<{}>", kind.name(), names(&repetition.parts(), ", ")),
        };
        match shape {
            Shape::Token(terminal) => output.grammar.name(*terminal).into(),
            Shape::Rule(id, arguments) if arguments.is_empty() => {
                self.scope.rules[*id].name.text.clone()
            }
            Shape::Rule(id, arguments) => {
                format!("{}<{}>", self.scope.rules[*id].name.text, names(arguments, ", "))
            }
            Shape::Flag(value) => value.to_string(),
            Shape::Optional(item) => self.marked(*item, '?'),
            Shape::Repetition { .. } => list(shape, ListKind::Nonempty, '+'),
            Shape::List { repetition, trailing } => {
                let kind = if trailing.is_some() { ListKind::Trailing } else { ListKind::Plain };
                list(&self.terms[*repetition].shape, kind, '*')
            }
            Shape::Group(choices, selected) => {
                let spell = |(choice, marks): (&Vec<TermId>, &Vec<usize>)| {
                    let mark = |at| if marks.contains(&at) { "@" } else { "" };
                    Vec::from_iter(
                        (0..choice.len())
                            .map(|at| format!("{}{}", mark(at), self.terms[choice[at]].name)),
                    )
                    .join(" ")
                };
                format!("({})", Vec::from_iter(choices.iter().zip(selected).map(spell)).join(" | "))
            }
            Shape::Unknown => "?".into(),
        }
    }

    fn marked(&self, item: TermId, mark: char) -> String {
        let name = &self.terms[item].name;
        if name.ends_with(['?', '*', '+']) {
            format!("({name}){mark}")
        } else {
            format!("{name}{mark}")
        }
    }
}

pub fn too_many(name: &str, place: Place, output: &mut Output) -> Reported {
    let what = format!("`{name}` expands to too many plain rules");
    output.diagnostics.fail(output.limits.exceeded(Limit::Expansion, place, &what))
}

/// The alternatives that `rule` has with these arguments: one for each of its productions.
pub fn switched_on<'r>(
    rule: &'r RuleDefinition,
    arguments: &[TermId],
    terms: &IdVec<TermId, Term>,
) -> Vec<&'r Alternative> {
    let holds = |(flag, wanted): &(_, bool)| {
        flags::position(flag, rule)
            .map_or(true, |at| terms[arguments[at]].shape == Shape::Flag(*wanted))
    };
    rule.alternatives.iter().filter(|it| it.attributes.conditions.iter().all(holds)).collect()
}

impl Shape {
    /// The terms that it is written with.
    pub fn parts(&self) -> Vec<TermId> {
        match self {
            Self::Token(_) | Self::Flag(_) | Self::Unknown => Vec::new(),
            Self::Rule(_, arguments) => arguments.clone(),
            Self::Optional(item) => vec![*item],
            Self::Repetition { item: first, separator: second }
            | Self::List { repetition: first, trailing: second } => {
                [*first].into_iter().chain(*second).collect()
            }
            Self::Group(choices, _) => choices.concat(),
        }
    }

    /// The productions of a shorthand, which is the term `this`.
    fn definition(&self, this: TermId) -> Vec<Vec<TermId>> {
        match *self {
            Self::Token(_) | Self::Flag(_) | Self::Rule(..) | Self::Unknown => Vec::new(),
            Self::Optional(item) | Self::List { repetition: item, trailing: None } => {
                vec![vec![], vec![item]]
            }
            Self::List { repetition, trailing: Some(separator) } => {
                vec![vec![], vec![repetition], vec![repetition, separator]]
            }
            Self::Repetition { item, separator } => {
                vec![vec![item], [this].into_iter().chain(separator).chain([item]).collect()]
            }
            Self::Group(ref choices, _) => choices.clone(),
        }
    }
}
