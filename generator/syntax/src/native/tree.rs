//! The lossless tree of one file. Any text has one, however broken.
//!
//! Its lexemes cover every byte, its nodes say what each stretch of them is, and its declarations
//! are the typed view of those that could be read. All three are in the order of the text.

use super::lexeme::Lexeme;
use super::messages::{Label, Message};
use super::syntax::{
    Attributes, Header, Mode, Name, PrecedenceLine, RuleDefinition, Rust, Text, TokenDeclaration,
};
use rightmost_automata::source::Place;

#[derive(Default)]
pub struct Tree {
    /// Those of the whole file; none for a macro's input, which has lost its spaces and comments.
    pub lexemes: Vec<Lexeme>,
    /// Each comes before those that lie within it. A word that lies in no name or Rust is a keyword.
    pub nodes: Vec<Node>,
    pub declarations: Vec<Declaration>,
    /// Those of the header, and the inner attributes.
    pub attributes: Attributes,
    /// Names that declarations with mistakes may have meant to declare.
    pub unreadable: Vec<String>,
    /// Whether so much could not be read that any name may be declared.
    pub incomplete: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Node {
    pub kind: NodeKind,
    pub place: Place,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NodeKind {
    /// With its attributes and its `;`. Those of a mode lie within it.
    Declaration,
    /// With its attributes and its `,`.
    Alternative,
    /// In place of either of those, if it has a mistake.
    Unreadable,
    /// `#[…]`, `#![…]` or a doc comment.
    Attribute,
    /// A type, an expression, a pattern or an item.
    Rust,
    Name(Role),
}

/// What a name, or a text that stands for a token, does where it stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Grammar,
    Attribute,
    /// It declares a rule.
    Rule,
    /// It declares a token, or names a skip.
    Token,
    /// It declares a parameter of a rule.
    Parameter,
    /// It declares a variable for actions.
    Variable,
    /// It declares a mode, or refers to one.
    Mode,
    /// It refers to a rule, a token or a parameter.
    Symbol,
    /// It is a token or the name of a level, on a precedence line or in `#[prec]`.
    Precedence,
}

pub enum Declaration {
    Header(Box<Header>),
    Import(Text),
    /// `use`, or another Rust item.
    Item(Rust),
    /// `type Error = …;` and its like.
    Setting(Setting, Name, Rust),
    /// The tokens in its braces follow it.
    Mode(Mode),
    Token(Box<TokenDeclaration>),
    Precedence(PrecedenceLine),
    Rule(Box<RuleDefinition>),
    Label(Label),
    /// With those of its attributes that are not part of it.
    Message(Box<Message>, Box<Attributes>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    Error,
    Token,
    Input,
}

/// What a file is to its grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// The grammar starts in it, so it alone may have a header.
    Root,
    Import,
}
