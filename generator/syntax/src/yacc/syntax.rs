//! The syntax tree of a yacc file: what bears on the grammar, and a tally of the rest.

use rightmost_automata::grammar::Associativity;
use rightmost_automata::source::Place;

#[derive(Debug)]
pub struct File<'a> {
    /// Those among the rules too, in the order of the file.
    pub declarations: Vec<Declaration<'a>>,
    /// At least one.
    pub alternatives: Vec<Alternative<'a>>,
    /// The first `%%`.
    pub separator: Place,
    /// What follows the second `%%`.
    pub epilogue: Place,
    pub dialect: Dialect,
    /// Whether `'INT'`, `"INT"` and `INT` are one token: so in any file with a sign of grmtools.
    pub ignores_quotes: bool,
    pub skipped: Skipped<'a>,
}

/// Whose rules a file is read by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// Also for the files of byacc and goyacc.
    Bison,
    Grmtools,
}

/// What was read over.
#[derive(Debug, Default)]
pub struct Skipped<'a> {
    pub actions: usize,
    /// Prologues and the epilogue.
    pub code_blocks: usize,
    /// Whether a symbol has a type.
    pub types: bool,
    /// Whether a token has a number.
    pub numbers: bool,
    /// Each once, as first spelled.
    pub directives: Vec<&'a str>,
}

#[derive(Debug)]
pub enum Declaration<'a> {
    /// `%token`.
    Tokens(Vec<DeclaredToken<'a>>),
    /// `%left` and its kin, with the place of the whole line.
    Precedence(Associativity, Vec<DeclaredToken<'a>>, Place),
    /// `%nterm`.
    Nonterminals(Vec<Name<'a>>),
    /// `%type`.
    Typed(Vec<Name<'a>>),
    Start(Vec<Name<'a>>),
    /// `%epp`: what error messages call a token.
    Label(Name<'a>, Name<'a>),
    AvoidInsert(Vec<Name<'a>>),
    ExpectUnused(Vec<Name<'a>>),
    /// A variable, and its value without quotes or braces.
    Define(Name<'a>, Option<(&'a str, Place)>),
    ExpectShiftReduce(usize, Place),
    ExpectReduceReduce(usize, Place),
    Glr,
    /// grmtools' `%actiontype`, `%parse-param` or `%parse-generics`, with the rest of its line.
    Rust(&'a str, Place),
    /// Whether a rule takes the precedence of its last token.
    DefaultPrecedence(bool),
}

#[derive(Debug)]
pub struct DeclaredToken<'a> {
    pub name: Name<'a>,
    pub number: Option<usize>,
    pub alias: Option<Name<'a>>,
}

#[derive(Debug)]
pub struct Alternative<'a> {
    pub left: Name<'a>,
    /// Without the final action.
    pub items: Vec<Item<'a>>,
    /// `%prec`.
    pub precedence: Option<Name<'a>>,
    /// `%dprec`.
    pub rank: Option<u32>,
    /// The final action, with its braces.
    pub action: Option<Place>,
    /// grmtools' `-> Type`, on the first alternative after it.
    pub value_type: Option<Place>,
    /// The items; if there are none, `%empty` or else the colon or bar.
    pub place: Place,
}

#[derive(Clone, Copy, Debug)]
pub enum Item<'a> {
    Symbol(Name<'a>),
    Action(Place),
}

/// An identifier, a character literal or a string, where it is written.
#[derive(Clone, Copy, Debug)]
pub struct Name<'a> {
    /// With its quotes and escapes.
    pub spelling: &'a str,
    pub has_escapes: bool,
    pub place: Place,
}

impl Name<'_> {
    pub fn is_quoted(&self) -> bool {
        matches!(self.spelling.as_bytes()[0], b'\'' | b'"')
    }

    /// What a quoted name stands for, or an identifier itself.
    pub fn text(&self) -> String {
        if !self.is_quoted() {
            return self.spelling.into();
        }
        let unescaped = self.has_escapes.then(|| super::escapes::unquote(self.spelling).ok());
        unescaped.flatten().unwrap_or_else(|| self.spelling[1..self.spelling.len() - 1].into())
    }
}
