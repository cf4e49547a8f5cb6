//! Resolves names, and gives each instance of a macro, each group and each repetition a definition
//! whose alternatives are plain sequences.
//!
//! Definitions are named as LALRPOP names them, as the order in which it inlines them depends on that.

use super::{Checked, condition};
use crate::code::Operation;
use rightmost_automata::diagnostic::{Diagnostic, Diagnostics, Reported, counted, nearest};
use rightmost_automata::grammar::Origin;
use rightmost_automata::limits::{Limit, Limits};
use rightmost_automata::source::Place;
use rightmost_automata::support::{FastMap, FastSet, Id, IdVec, define_id};
use rightmost_syntax::lalrpop::syntax::{
    self, Action, Alternative, File, Form, MatchEntry, Repetition, Rule, Side, Spelling, Symbol,
    Token, Type,
};

define_id! {
    pub struct DefinitionId;
}

define_id! {
    pub struct TokenId;
}

/// Past this, the arguments of a macro are taken to grow without end.
const LONGEST_NAME: usize = 4000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Member {
    Token(TokenId),
    Rule(DefinitionId),
    Error,
}

pub struct Definitions<'a> {
    pub all: IdVec<DefinitionId, Definition<'a>>,
    /// Each at its first mention, which may be only as the argument of a macro.
    pub tokens: IdVec<TokenId, Token>,
}

pub struct Definition<'a> {
    pub name: String,
    pub place: Place,
    pub origin: Origin,
    pub is_inline: bool,
    pub visibility: Option<Place>,
    pub value_type: Typing<'a>,
    pub productions: Vec<Production<'a>>,
}

pub enum Typing<'a> {
    Inferred,
    /// With what each `#symbol#` in it stands for, and each parameter.
    Written(&'a Type, Vec<Member>, Vec<Argument<'a>>),
    Option(Member),
    List(Member),
}

pub struct Production<'a> {
    pub members: Vec<Member>,
    pub value: Value<'a>,
    pub place: Place,
}

pub enum Value<'a> {
    /// The values at these positions: one, or a tuple.
    Selected(Vec<usize>),
    /// The alternative has code.
    Action(&'a Alternative),
    /// Of all the members.
    Operation(Operation),
    Location(Side),
}

/// What the parameters of a macro stand for.
type Arguments<'a> = [Argument<'a>];
pub type Argument<'a> = (&'a str, Member);

struct Expander<'a> {
    rules: FastMap<&'a str, &'a Rule>,
    token_names: FastSet<&'a str>,
    definitions: Definitions<'a>,
    ids: FastMap<String, DefinitionId>,
    token_ids: FastMap<Spelling, TokenId>,
    /// Rules whose alternatives are still to be read, with their arguments.
    pending: Vec<(DefinitionId, &'a Rule, Vec<Argument<'a>>)>,
    limits: &'a Limits,
}

pub fn expand<'a>(
    file: &'a File,
    limits: &'a Limits,
    diagnostics: &mut Diagnostics,
) -> Result<Definitions<'a>, Reported> {
    let mut expander = Expander {
        rules: FastMap::default(),
        token_names: token_names(file),
        definitions: Definitions { all: IdVec::new(), tokens: IdVec::new() },
        ids: FastMap::default(),
        token_ids: FastMap::default(),
        pending: Vec::new(),
        limits,
    };
    for rule in &file.rules {
        expander.declare(rule).unwrap_or_else(|error| diagnostics.push(error));
    }
    if file.rules.iter().all(|rule| rule.visibility.is_none()) {
        let place = file.rules.first().map_or(file.header.place, |rule| rule.name.place);
        diagnostics.push(Diagnostic::error(place, "no rule is `pub`, so nothing can be parsed"));
    }
    while let Some((id, rule, arguments)) = expander.pending.pop() {
        expander.check_size(id).map_err(|error| diagnostics.fail(error))?;
        expander.define(id, rule, arguments, diagnostics);
    }
    diagnostics.check().map(|()| expander.definitions)
}

fn token_names(file: &File) -> FastSet<&str> {
    let entries = file.patterns.iter().flat_map(|patterns| patterns.tiers.iter().flatten());
    let matched = entries.filter_map(|entry| match entry {
        MatchEntry::Token(_, name) => name.as_ref(),
        _ => None,
    });
    let external = file.external.iter().flat_map(|it| &it.tokens).flat_map(|it| &it.conversions);
    let tokens = matched.chain(external.map(|conversion| &conversion.token));
    let names = tokens.filter_map(|token| match &token.spelling {
        Spelling::Name(name) => Some(&**name),
        _ => None,
    });
    names.collect()
}

impl<'a> Expander<'a> {
    fn declare(&mut self, rule: &'a Rule) -> Checked<()> {
        let (name, place) = (&*rule.name.text, rule.name.place);
        let error = |fault: &str| Diagnostic::error(place, format!("`{name}` {fault}"));
        if let Some(first) = self.rules.insert(name, rule) {
            return Err(error("is declared twice").also(first.name.place, "first here"));
        }
        if rule.parameters.is_empty() {
            self.instance(rule, name.into(), Vec::new());
        }
        match (rule.visibility, syntax::attribute(&rule.attributes, "inline")) {
            _ if self.token_names.contains(name) => Err(error("is both a token and a rule")),
            (Some(_), _) if !rule.parameters.is_empty() => {
                Err(error("is a macro, and cannot be `pub`"))
            }
            (Some(_), Some(_)) => Err(error("is `pub`, and cannot be inlined")),
            _ => Ok(()),
        }
    }

    fn check_size(&self, id: DefinitionId) -> Checked<()> {
        let Definition { name, place, .. } = &self.definitions.all[id];
        if name.len() > LONGEST_NAME {
            return Err(Diagnostic::error(*place, "this macro expands without end")
                .help("a recursive macro must pass its parameters on unchanged"));
        }
        match id.index() > self.limits.get(Limit::Expansion) {
            true => Err(self.limits.exceeded(
                Limit::Expansion,
                *place,
                "macros expand to too many rules",
            )),
            false => Ok(()),
        }
    }

    fn instance(&mut self, rule: &'a Rule, name: String, arguments: Vec<Argument<'a>>) -> Member {
        if let Some(&id) = self.ids.get(&name) {
            return Member::Rule(id);
        }
        let id = self.add(name, rule.name.place);
        let definition = &mut self.definitions.all[id];
        definition.origin = if arguments.is_empty() { Origin::Written } else { Origin::Instance };
        definition.is_inline = syntax::attribute(&rule.attributes, "inline").is_some();
        definition.visibility = rule.visibility;
        self.pending.push((id, rule, arguments));
        Member::Rule(id)
    }

    fn add(&mut self, name: String, place: Place) -> DefinitionId {
        self.ids.insert(name.clone(), self.definitions.all.next_id());
        self.definitions.all.push(Definition {
            name,
            place,
            origin: Origin::Shorthand,
            is_inline: true,
            visibility: None,
            value_type: Typing::Inferred,
            productions: Vec::new(),
        })
    }

    fn define(
        &mut self,
        id: DefinitionId,
        rule: &'a Rule,
        arguments: Vec<Argument<'a>>,
        diagnostics: &mut Diagnostics,
    ) {
        for alternative in &rule.alternatives {
            match self.production(alternative, &arguments) {
                Ok(production) => self.definitions.all[id].productions.extend(production),
                Err(error) => diagnostics.push(error),
            }
        }
        let Some(written) = &rule.value_type else { return };
        match self.members(written.symbols.iter().map(|(_, symbol)| symbol), &arguments) {
            Ok(members) => {
                self.definitions.all[id].value_type = Typing::Written(written, members, arguments)
            }
            Err(error) => diagnostics.push(error),
        }
    }

    /// None if its condition does not hold.
    fn production(
        &mut self,
        alternative: &'a Alternative,
        arguments: &Arguments<'a>,
    ) -> Checked<Option<Production<'a>>> {
        if let Some(condition) = &alternative.condition {
            let parameter = &condition.parameter;
            let argument = arguments.iter().find(|(name, _)| *name == parameter.text);
            let literal = argument.and_then(|&(_, member)| match member {
                Member::Token(token) => Some(&self.definitions.tokens[token].spelling),
                _ => None,
            });
            let Some(Spelling::Literal(text)) = literal else {
                let message =
                    format!("`{}` is not a parameter that stands for a string", parameter.text);
                return Err(Diagnostic::error(parameter.place, message));
            };
            if !condition::holds(condition, text)? {
                return Ok(None);
            }
        }
        let value = match alternative.action {
            None => Value::Selected(syntax::selected(&alternative.symbols)),
            Some(Action::Location(side)) => Value::Location(side),
            Some(_) => Value::Action(alternative),
        };
        let members = self.members(&alternative.symbols, arguments)?;
        Ok(Some(Production { members, value, place: alternative.place }))
    }

    fn members(
        &mut self,
        symbols: impl IntoIterator<Item = &'a Symbol>,
        arguments: &Arguments<'a>,
    ) -> Checked<Vec<Member>> {
        symbols.into_iter().map(|symbol| self.member(symbol, arguments)).collect()
    }

    fn member(&mut self, symbol: &'a Symbol, arguments: &Arguments<'a>) -> Checked<Member> {
        let (parts, place) = (self.members(symbol.parts(), arguments)?, symbol.place);
        Ok(match &symbol.form {
            Form::Selected(..) => parts[0],
            Form::Error => Member::Error,
            Form::Atom(Spelling::Name(name)) | Form::Instance(name, _) => {
                self.named(name, parts, arguments, place)?
            }
            Form::Atom(spelling) => self.token(spelling.clone(), place),
            Form::Repeated(_, repetition) => self.repetition(parts[0], *repetition, place),
            &Form::Location(side) => {
                let name = if side == Side::Left { "@L" } else { "@R" };
                self.shorthand(name.into(), place, |_| {
                    (Typing::Inferred, vec![(vec![], Value::Location(side))])
                })
            }
            Form::Group(symbols) => {
                let spell = |(symbol, &part): (&Symbol, &Member)| match &symbol.form {
                    Form::Selected(None, _) => format!("<{}>", self.name(part)),
                    Form::Selected(Some(binding), _) => {
                        format!("<{}:{}>", binding.spell(true), self.name(part))
                    }
                    _ => self.name(part),
                };
                let name = format!(
                    "({})",
                    Vec::from_iter(symbols.iter().zip(&parts).map(spell)).join(" ")
                );
                let value = Value::Selected(syntax::selected(symbols));
                self.shorthand(name, place, |_| (Typing::Inferred, vec![(parts, value)]))
            }
        })
    }

    fn named(
        &mut self,
        name: &str,
        given: Vec<Member>,
        arguments: &Arguments<'a>,
        place: Place,
    ) -> Checked<Member> {
        let argument = arguments.iter().find(|(parameter, _)| *parameter == name);
        let rule = self.rules.get(name).copied().filter(|_| argument.is_none());
        let wanted = rule.map_or(0, |rule| rule.parameters.len());
        if argument.is_none() && rule.is_none() && !self.token_names.contains(name) {
            let error = Diagnostic::error(place, format!("no rule or token is named `{name}`"));
            let meant = nearest(name, self.rules.keys().chain(&self.token_names).copied());
            return Err(meant
                .into_iter()
                .fold(error, |error, meant| error.help(format!("did you mean `{meant}`?"))));
        }
        if given.len() != wanted {
            let message =
                format!("`{name}` takes {}, not {}", counted(wanted, "argument"), given.len());
            return Err(Diagnostic::error(place, message)
                .note("`A<B>` gives an argument, and `A <B>` selects"));
        }
        Ok(match (argument, rule) {
            (Some(&(_, member)), _) => member,
            (_, Some(rule)) if wanted == 0 => self.instance(rule, name.into(), Vec::new()),
            (_, Some(rule)) => {
                let names = Vec::from_iter(given.iter().map(|&member| self.name(member)));
                let parameters = rule.parameters.iter().map(|parameter| &*parameter.text);
                self.instance(
                    rule,
                    format!("{name}<{}>", names.join(", ")),
                    parameters.zip(given).collect(),
                )
            }
            _ => self.token(Spelling::Name(name.into()), place),
        })
    }

    fn token(&mut self, spelling: Spelling, place: Place) -> Member {
        let (tokens, entry) = (&mut self.definitions.tokens, self.token_ids.entry(spelling));
        Member::Token(
            *entry.or_insert_with_key(|it| tokens.push(Token { spelling: it.clone(), place })),
        )
    }

    fn repetition(&mut self, item: Member, repetition: Repetition, place: Place) -> Member {
        use Operation::{Append, List, Option};
        let name = format!("{}{}", self.name(item), repetition.mark());
        let made = |members: &[Member], operation| (members.to_vec(), Value::Operation(operation));
        match repetition {
            Repetition::Optional => self.shorthand(name, place, |_| {
                (Typing::Option(item), vec![made(&[item], Option), made(&[], Option)])
            }),
            Repetition::ZeroOrMore => {
                let some = self.repetition(item, Repetition::OneOrMore, place);
                let alternatives = vec![made(&[], List), (vec![some], Value::Selected(vec![0]))];
                self.shorthand(name, place, |_| (Typing::List(item), alternatives))
            }
            Repetition::OneOrMore => self.shorthand(name, place, |this| {
                (Typing::List(item), vec![made(&[item], List), made(&[this, item], Append)])
            }),
        }
    }

    /// `define` is given the shorthand itself. One that does not use that is inlined.
    fn shorthand(
        &mut self,
        name: String,
        place: Place,
        define: impl FnOnce(Member) -> (Typing<'a>, Vec<(Vec<Member>, Value<'a>)>),
    ) -> Member {
        if let Some(&id) = self.ids.get(&name) {
            return Member::Rule(id);
        }
        let id = self.add(name, place);
        let (value_type, alternatives) = define(Member::Rule(id));
        let definition = &mut self.definitions.all[id];
        definition.value_type = value_type;
        for (members, value) in alternatives {
            definition.is_inline &= !members.contains(&Member::Rule(id));
            definition.productions.push(Production { members, value, place });
        }
        Member::Rule(id)
    }

    fn name(&self, member: Member) -> String {
        match member {
            Member::Token(token) => self.definitions.tokens[token].spelling.to_string(),
            Member::Rule(id) => self.definitions.all[id].name.clone(),
            Member::Error => "error".into(),
        }
    }
}
