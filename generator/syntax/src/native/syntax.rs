//! The declarations of the grammar language. Names are not resolved, and Rust stays as tokens.

use super::messages::{Label, Message};
use super::token::{self, Token};
use proc_macro2::{Ident, Span, TokenStream};
use rightmost_automata::grammar::{Associativity, Preference};
use rightmost_automata::limits::Limits;
use rightmost_automata::source::{FileId, Place};
use rightmost_automata::specification::Algorithm;
use rightmost_automata::specification::lexicon::BlockKind;

/// The declarations of a file and of all that it imports, by kind.
#[derive(Default)]
pub struct Document {
    /// The file in which the grammar starts, if that is not the main one.
    pub root: Option<FileId>,
    pub header: Option<Header>,
    /// Those of the header, and the inner attributes of the first file.
    pub attributes: Attributes,
    /// `use` and other Rust items.
    pub items: Vec<Rust>,
    pub error_type: Option<Rust>,
    pub token_type: Option<Rust>,
    pub input_type: Option<Rust>,
    pub modes: Vec<Mode>,
    pub tokens: Vec<TokenDeclaration>,
    pub precedence_lines: Vec<PrecedenceLine>,
    pub rules: Vec<RuleDefinition>,
    pub labels: Vec<Label>,
    pub messages: Vec<Message>,
    /// Each imported file, with the literal that first names it.
    pub imports: Vec<(FileId, Place)>,
    /// The Cargo features that `#[cfg]` has asked about.
    pub features: Vec<String>,
    /// Names that declarations with mistakes may have meant to declare.
    pub unreadable: Vec<String>,
    /// Whether a whole file could not be read, so that any name may be declared.
    pub incomplete: bool,
}

impl Document {
    /// Whether a declaration that could not be read may have declared `name`. If so, it is not a
    /// mistake of its own that the name is unknown.
    pub fn may_be_declared(&self, name: &str) -> bool {
        self.incomplete || self.unreadable.iter().any(|each| each == name)
    }
}

pub struct Header {
    pub visibility: TokenStream,
    pub name: Name,
    pub generics: syn::Generics,
    pub parameters: Vec<(Name, syn::Type)>,
    pub place: Place,
}

#[derive(Clone)]
pub struct Name {
    /// Without `r#`.
    pub text: String,
    pub ident: Ident,
    pub place: Place,
}

/// A piece of Rust, which has at least one token.
#[derive(Clone)]
pub struct Rust {
    pub tokens: Vec<Token>,
    pub place: Place,
}

impl Rust {
    pub fn stream(&self) -> TokenStream {
        token::stream(&self.tokens)
    }

    /// That of its first token: stable Rust cannot join spans.
    pub fn span(&self) -> Span {
        self.tokens[0].span()
    }
}

/// `"text"` or `r"pattern"`.
#[derive(Clone)]
pub struct Text {
    pub value: String,
    pub is_pattern: bool,
    /// With its quotes.
    pub spelling: String,
    pub place: Place,
}

/// What stands for a token, or for a level of precedence.
#[derive(Clone)]
pub enum Atom {
    Name(Name),
    Text(Text),
}

impl Atom {
    pub fn spelling(&self) -> &str {
        match self {
            Self::Name(name) => &name.text,
            Self::Text(text) => &text.spelling,
        }
    }

    pub fn place(&self) -> Place {
        match self {
            Self::Name(name) => name.place,
            Self::Text(text) => text.place,
        }
    }
}

pub struct Mode {
    pub name: Name,
    /// The mode that it adds to.
    pub parent: Option<Name>,
}

/// A `token` or a `skip`.
pub struct TokenDeclaration {
    pub attributes: Attributes,
    /// None outside any `mode`.
    pub mode: Option<Name>,
    /// None for a `skip`.
    pub name: Option<Atom>,
    pub skip_name: Option<Name>,
    pub value_type: Option<Rust>,
    pub definition: TokenDefinition,
    pub action: Option<Rust>,
    pub place: Place,
}

pub enum TokenDefinition {
    Absent,
    /// For the built-in lexer; there is at least one text.
    Texts {
        binding: Option<Binding>,
        texts: Vec<Text>,
    },
    /// A Rust pattern over the user's own tokens.
    Variant {
        pattern: Rust,
        guard: Option<Rust>,
    },
}

pub struct PrecedenceLine {
    pub associativity: Associativity,
    pub entries: Vec<Atom>,
    pub label: Option<String>,
    pub place: Place,
}

pub struct RuleDefinition {
    pub attributes: Attributes,
    pub public: bool,
    /// What follows `pub`, such as `(crate)`.
    pub restriction: TokenStream,
    pub name: Name,
    pub parameters: Vec<Parameter>,
    pub value_type: Option<Rust>,
    pub alternatives: Vec<Alternative>,
    /// Where it starts, attributes included.
    pub start: Place,
}

pub struct Parameter {
    pub name: Name,
    /// Whether it is `const`, and so stands for `true` or `false` and not for a symbol.
    pub is_flag: bool,
}

pub struct Alternative {
    pub attributes: Attributes,
    pub members: Vec<Member>,
    pub action: Option<Rust>,
    /// Of the members.
    pub place: Place,
    /// Whether its symbols stand on one line.
    pub is_one_line: bool,
}

pub struct Member {
    pub binding: Option<Binding>,
    pub symbol: Symbol,
}

/// `x`, `mut x`, or a tuple of them.
pub struct Binding {
    pub pattern: TokenStream,
    pub names: Vec<Name>,
}

pub struct Symbol {
    pub form: Form,
    /// In a group: whether it has an `@`, and so gives the group its value.
    pub is_selected: bool,
    /// What its attributes say, where it stands in a sequence.
    pub message: Option<Box<Message>>,
    pub place: Place,
    /// Of its first token.
    pub span: Span,
}

pub enum Form {
    /// A name with its arguments, if any.
    Named(Name, Vec<Symbol>),
    Text(Text),
    Optional(Box<Symbol>),
    ZeroOrMore(Box<Symbol>),
    OneOrMore(Box<Symbol>),
    /// A choice of sequences. `()` has one, which is empty.
    Group(Vec<Vec<Symbol>>),
}

impl Symbol {
    /// Without parentheses that hold nothing else.
    pub fn bare(&self) -> &Self {
        match &self.form {
            Form::Group(choices) if choices.len() == 1 && choices[0].len() == 1 => {
                choices[0][0].bare()
            }
            _ => self,
        }
    }

    /// Calls `visit` with this symbol and then with each inside it.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Self)) {
        visit(self);
        match &self.form {
            Form::Text(_) => {}
            Form::Named(_, arguments) => arguments.iter().for_each(|each| each.walk(visit)),
            Form::Optional(item) | Form::ZeroOrMore(item) | Form::OneOrMore(item) => {
                item.walk(visit)
            }
            Form::Group(choices) => choices.iter().flatten().for_each(|each| each.walk(visit)),
        }
    }
}

impl Alternative {
    /// Calls `visit` with every symbol, at any depth.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Symbol)) {
        self.members.iter().for_each(|member| member.symbol.walk(visit));
    }

    pub fn bound_names(&self) -> impl Iterator<Item = &Name> {
        self.members.iter().flat_map(|member| &member.binding).flat_map(|binding| &binding.names)
    }
}

/// The attributes of one declaration. Those that make no sense on it have been refused.
#[derive(Default)]
pub struct Attributes {
    pub documentation: TokenStream,
    pub lints: TokenStream,
    pub algorithm: Option<(Algorithm, Place)>,
    pub glr: bool,
    pub tree: Option<Place>,
    /// `#[kind()]` names none.
    pub node: Option<Option<Name>>,
    /// The class in `#[highlight(class)]`.
    pub class: Option<Name>,
    /// Each `binding = class` of `#[highlight]`.
    pub bound_classes: Vec<(Name, Name)>,
    /// The same of `#[outline]`.
    pub outlined: Vec<(Name, Name)>,
    pub lookahead: Option<(usize, Place)>,
    pub contextual: Option<Place>,
    pub limits: Limits,
    pub ignore_case: bool,
    pub label: Option<String>,
    pub message: Message,
    pub priority: i32,
    pub tier: i32,
    /// Each `#[cfg]`.
    pub features: Vec<Features>,
    pub soft: Option<Place>,
    pub reserved: Option<Place>,
    pub context: Option<Context>,
    pub transition: Option<Transition>,
    pub finish: Option<Rust>,
    pub repeat: Option<Repeat>,
    pub layout: Layout,
    /// The functions of `#[classify]`, each with the token that it stands for.
    pub kinds: Vec<(Rust, Name)>,
    pub adapter: Option<Rust>,
    pub insert: Option<Insert>,
    /// The first attribute that only the built-in lexer heeds.
    pub lexical: Option<Name>,
    pub inline: bool,
    pub choose: Option<Rust>,
    /// `#[prec()]` names no level.
    pub precedence: Option<Option<Atom>>,
    pub prefer: Option<Preference>,
    pub rank: Option<(u32, Place)>,
    /// What `#[if]` asks of the rule's flags.
    pub conditions: Vec<(Name, bool)>,
}

/// `#[only_before]`, or else `#[not_before]`.
pub struct Context {
    pub text: Text,
    pub negated: bool,
}

pub enum Repeat {
    /// The text on each side of `$1`.
    Until {
        before: String,
        after: String,
    },
    HereDocument {
        body: Option<Name>,
        indented: bool,
    },
}

/// The attributes that make a token the separator.
#[derive(Default)]
pub struct Layout {
    /// The name of the first.
    pub place: Option<Place>,
    pub blocks: Option<Blocks>,
    pub suspending: Vec<(Atom, Atom)>,
    pub after: Vec<Atom>,
    pub before: Vec<Atom>,
    pub implied: Option<Implied>,
}

pub struct Blocks {
    pub kind: BlockKind,
    pub open: Name,
    pub close: Name,
    /// The attribute's name.
    pub place: Place,
}

pub enum Implied {
    Anywhere,
    Before { line_break: bool, tokens: Vec<Atom> },
}

pub enum Transition {
    Push(Name),
    Pop,
    /// Both at once.
    Switch(Name),
}

/// A condition on Cargo features.
pub enum Features {
    One(String),
    Not(Box<Features>),
    All(Vec<Features>),
    Any(Vec<Features>),
}

impl Features {
    /// Asks `is_on` about every feature that it names.
    pub fn hold(&self, is_on: &mut dyn FnMut(&str) -> bool) -> bool {
        let mut count = |parts: &[Self]| parts.iter().filter(|part| part.hold(is_on)).count();
        match self {
            Self::All(parts) => count(parts) == parts.len(),
            Self::Any(parts) => count(parts) > 0,
            Self::Not(part) => !part.hold(is_on),
            Self::One(name) => is_on(name),
        }
    }
}

pub enum Insert {
    Never,
    Value(Rust),
}
