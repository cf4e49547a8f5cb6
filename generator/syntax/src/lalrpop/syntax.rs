//! The syntax tree of a LALRPOP file. Names are not resolved, and Rust stays in the text.

use rightmost_automata::source::Place;

#[derive(Debug, Default)]
pub struct File {
    /// Each `#![…]`.
    pub inner_attributes: Vec<Place>,
    /// Each `use …;`.
    pub imports: Vec<Place>,
    pub header: Header,
    pub patterns: Option<Match>,
    pub external: Option<Extern>,
    pub rules: Vec<Rule>,
}

#[derive(Debug)]
pub struct Header {
    /// With the angle brackets.
    pub generics: Option<Place>,
    pub parameters: Vec<(Name, Type)>,
    /// From `where` on.
    pub bounds: Option<Place>,
    pub place: Place,
}

#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub place: Place,
}

/// `name`, `name = "value"` or `name(arguments)`.
#[derive(Clone, Debug)]
pub struct Attribute {
    pub name: Name,
    pub value: Option<String>,
    pub arguments: Vec<Attribute>,
    pub place: Place,
}

#[derive(Clone, Debug)]
pub struct Type {
    pub place: Place,
    /// Each `#symbol#`, which stands for the type of that symbol.
    pub symbols: Vec<(Place, Symbol)>,
}

/// `match { … } else { … }`.
#[derive(Debug)]
pub struct Match {
    /// From the strongest to the weakest.
    pub tiers: Vec<Vec<MatchEntry>>,
    pub place: Place,
}

#[derive(Debug)]
pub enum MatchEntry {
    /// `_`: all the other texts that rules use.
    Others,
    /// A text, and what rules call it if that is something else.
    Token(Token, Option<Token>),
    Skip(Token),
}

#[derive(Debug)]
pub struct Extern {
    /// `type Name = …;`
    pub types: Vec<(Name, Type)>,
    pub tokens: Option<Enum>,
    pub place: Place,
}

#[derive(Debug)]
pub struct Enum {
    pub token_type: Type,
    pub conversions: Vec<Conversion>,
}

/// `token => Pattern(<Payload>)`.
#[derive(Debug)]
pub struct Conversion {
    pub attributes: Vec<Attribute>,
    pub token: Token,
    pub pattern: Place,
    /// Each with its angle brackets, and without.
    pub payloads: Vec<(Place, Type)>,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub spelling: Spelling,
    pub place: Place,
}

/// What identifies a token.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Spelling {
    Literal(String),
    Regex(String),
    Name(String),
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub attributes: Vec<Attribute>,
    pub visibility: Option<Place>,
    pub name: Name,
    pub parameters: Vec<Name>,
    pub value_type: Option<Type>,
    pub alternatives: Vec<Alternative>,
    /// All of it, attributes included.
    pub place: Place,
}

#[derive(Clone, Debug)]
pub struct Alternative {
    pub attributes: Vec<Attribute>,
    pub symbols: Vec<Symbol>,
    pub condition: Option<Condition>,
    pub action: Option<Action>,
    /// Of the symbols, or else of the arrow.
    pub place: Place,
    /// All of it, attributes included.
    pub extent: Place,
}

/// `if Parameter == "text"`, or the same with `!=`, `~~` or `!~`.
#[derive(Clone, Debug)]
pub struct Condition {
    pub parameter: Name,
    pub is_negated: bool,
    pub is_regex: bool,
    pub text: Name,
}

#[derive(Clone, Copy, Debug)]
pub enum Action {
    /// `=> code`.
    Plain(Place),
    /// `=>? code`.
    Fallible(Place),
    /// `=>@L` or `=>@R`.
    Location(Side),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// `@L`: where what follows starts.
    Left,
    /// `@R`: where what came before ends.
    Right,
}

#[derive(Clone, Debug)]
pub struct Symbol {
    pub form: Form,
    pub place: Place,
}

#[derive(Clone, Debug)]
pub enum Form {
    /// A token, a rule or a parameter.
    Atom(Spelling),
    /// A macro with its arguments.
    Instance(String, Vec<Symbol>),
    Group(Vec<Symbol>),
    /// With `?`, `*` or `+`.
    Repeated(Box<Symbol>, Repetition),
    /// `<symbol>`, or `<binding:symbol>`.
    Selected(Option<Binding>, Box<Symbol>),
    Location(Side),
    /// `!`.
    Error,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repetition {
    Optional,
    ZeroOrMore,
    OneOrMore,
}

#[derive(Clone, Debug)]
pub enum Binding {
    Name { name: String, is_mutable: bool },
    Tuple(Vec<Binding>),
}

impl Default for Header {
    fn default() -> Self {
        Self { generics: None, parameters: Vec::new(), bounds: None, place: Place::START }
    }
}

impl Attribute {
    /// The value of the argument `key = "value"`.
    pub fn argument(&self, key: &str) -> Option<&str> {
        self.arguments.iter().find(|each| each.name.text == key)?.value.as_deref()
    }
}

/// The first of `attributes` that is called `name`.
pub fn attribute<'a>(attributes: &'a [Attribute], name: &str) -> Option<&'a Attribute> {
    attributes.iter().find(|each| each.name.text == name)
}

impl Symbol {
    /// The symbols that it is written with.
    pub fn parts(&self) -> &[Self] {
        match &self.form {
            Form::Instance(_, parts) | Form::Group(parts) => parts,
            Form::Repeated(part, _) | Form::Selected(_, part) => std::slice::from_ref(part),
            Form::Atom(_) | Form::Location(_) | Form::Error => &[],
        }
    }

    pub fn parts_mut(&mut self) -> &mut [Self] {
        match &mut self.form {
            Form::Instance(_, parts) | Form::Group(parts) => parts,
            Form::Repeated(part, _) | Form::Selected(_, part) => std::slice::from_mut(part),
            Form::Atom(_) | Form::Location(_) | Form::Error => &mut [],
        }
    }

    /// Calls `visit` with this symbol, and then with each inside it.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Self)) {
        visit(self);
        self.parts().iter().for_each(|part| part.walk(visit));
    }

    /// Without the angle brackets that select it.
    pub fn unselected(&self) -> &Self {
        match &self.form {
            Form::Selected(_, inner) => inner.unselected(),
            _ => self,
        }
    }

    pub fn binding(&self) -> Option<&Binding> {
        match &self.form {
            Form::Selected(binding, _) => binding.as_ref(),
            _ => None,
        }
    }
}

/// The positions of the symbols whose values count: the named, or else the selected, or else all.
pub fn selected(symbols: &[Symbol]) -> Vec<usize> {
    let those = |test: fn(&Symbol) -> bool| {
        Some(Vec::from_iter((0..symbols.len()).filter(|&at| test(&symbols[at]))))
            .filter(|positions| !positions.is_empty())
    };
    those(|symbol| symbol.binding().is_some())
        .or_else(|| those(|symbol| matches!(symbol.form, Form::Selected(..))))
        .unwrap_or_else(|| (0..symbols.len()).collect())
}

impl Binding {
    /// As a pattern; or without `mut`, as the expression that puts the value together again.
    pub fn spell(&self, with_mut: bool) -> String {
        match self {
            Self::Name { name, is_mutable: true } if with_mut => format!("mut {name}"),
            Self::Name { name, .. } => name.clone(),
            Self::Tuple(members) => {
                let members = Vec::from_iter(members.iter().map(|each| each.spell(with_mut)));
                format!("({})", members.join(", "))
            }
        }
    }
}

impl Repetition {
    pub fn mark(self) -> char {
        match self {
            Self::Optional => '?',
            Self::ZeroOrMore => '*',
            Self::OneOrMore => '+',
        }
    }
}

/// As LALRPOP's errors list a token.
impl std::fmt::Display for Spelling {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Literal(text) => write!(formatter, "{text:?}"),
            Self::Regex(text) => write!(formatter, "r#{text:?}#"),
            Self::Name(name) => formatter.write_str(name),
        }
    }
}
