//! What each name in a rule means.

use super::tokens::{Key, Tokens};
use super::{repeated, suggest};
use rightmost_automata::diagnostic::{Diagnostic, Diagnostics};
use rightmost_automata::grammar::Terminal;
use rightmost_automata::source::Place;
use rightmost_automata::support::{FastMap, IdVec, define_id};
use rightmost_syntax::native::syntax::{Atom, Document, Name, RuleDefinition};

define_id! {
    /// A `rule`, as it is written.
    pub struct DefinitionId;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Meaning {
    /// Of the rule in which the name stands.
    Parameter(usize),
    Token(Terminal),
    Rule(DefinitionId),
    List(ListKind),
    Skip,
    Error,
}

/// A built-in rule.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ListKind {
    Plain,
    Nonempty,
    Trailing,
}

impl ListKind {
    const ALL: [Self; 3] = [Self::Plain, Self::Nonempty, Self::Trailing];

    pub fn name(self) -> &'static str {
        match self {
            Self::Plain => "list",
            Self::Nonempty => "nonempty_list",
            Self::Trailing => "trailing_list",
        }
    }
}

pub struct Scope<'a> {
    pub document: &'a Document,
    pub rules: IdVec<DefinitionId, &'a RuleDefinition>,
    names: FastMap<&'a str, Meaning>,
}

impl<'a> Scope<'a> {
    pub fn declare(
        document: &'a Document,
        tokens: &Tokens<'a>,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let rules = IdVec::from_iter(&document.rules);
        let mut names =
            FastMap::from_iter(ListKind::ALL.map(|kind| (kind.name(), Meaning::List(kind))));
        let token_names = document.tokens.iter().filter_map(|token| match &token.name {
            Some(Atom::Name(name)) => Some(name),
            _ => None,
        });
        let token_names = token_names
            .chain(tokens.supplied.iter().map(|supplied| supplied.name))
            .filter_map(|name| Some((name, Meaning::Token(tokens.find(Key::Name(&name.text))?))));
        let skip_names = document
            .tokens
            .iter()
            .flat_map(|token| &token.skip_name)
            .map(|name| (name, Meaning::Skip));
        let rule_names = rules
            .entries()
            .map(|(id, rule): (_, &&'a RuleDefinition)| (&rule.name, Meaning::Rule(id)));
        let mut declared: FastMap<&str, (Place, Meaning)> = FastMap::default();
        for (name, meaning) in token_names.chain(rule_names).chain(skip_names) {
            let (first, first_meaning) =
                *declared.entry(&name.text).or_insert((name.place, meaning));
            if matches!(&*name.text, "error" | "$end") {
                let message = format!("`{}` is a symbol that every grammar has", name.text);
                diagnostics
                    .push(Diagnostic::error(name.place, message).help("choose another name"));
            } else if first_meaning != meaning {
                diagnostics.push(repeated(
                    &name.text,
                    "declared",
                    name.place.max(first),
                    name.place.min(first),
                ));
            }
            names.insert(&name.text, first_meaning);
        }
        names.entry("error").or_insert(Meaning::Error);
        names.insert("$end", Meaning::Token(Terminal::END));
        Self { document, rules, names }
    }

    pub fn global(&self, name: &str) -> Option<Meaning> {
        self.names.get(name).copied()
    }

    pub fn lookup(&self, name: &Name, rule: &RuleDefinition) -> Option<Meaning> {
        let parameter = rule.parameters.iter().position(|each| each.name.text == name.text);
        parameter.map(Meaning::Parameter).or_else(|| self.global(&name.text))
    }

    /// How many arguments a name takes.
    pub fn arity(&self, meaning: Meaning) -> usize {
        match meaning {
            Meaning::Rule(rule) => self.rules[rule].parameters.len(),
            Meaning::List(_) => 2,
            _ => 0,
        }
    }

    /// Whether a name's argument at `position` is a flag.
    pub fn takes_flag(&self, meaning: Option<Meaning>, position: usize) -> bool {
        let Some(Meaning::Rule(rule)) = meaning else { return false };
        self.rules[rule].parameters.get(position).is_some_and(|parameter| parameter.is_flag)
    }

    pub fn unknown(&self, name: &Name, rule: &RuleDefinition) -> Diagnostic {
        let error =
            Diagnostic::error(name.place, format!("no rule or token is named `{}`", name.text));
        let parameters = rule.parameters.iter().map(|parameter| &*parameter.name.text);
        let help = match &*name.text {
            "ε" | "λ" | "empty" | "epsilon" => {
                Some("the empty alternative is written `()`".into())
            }
            "true" | "false" => Some("a parameter that takes this is declared `const`".into()),
            _ => None,
        };
        suggest(error, &name.text, self.names.keys().copied().chain(parameters), help)
    }
}
