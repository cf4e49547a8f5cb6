//! The syntax tree, which borrows its names and most of its strings from the code.
//!
//! What Lua lets grow to the left without limit, `a + b + c` and `a.b.c`, is a list here and not a
//! nest. So a tree is never deeper than the parser's stack was.

use std::borrow::Cow;
use std::ops::Range;
use std::str::{self, Utf8Error};

/// A range of bytes in the code.
pub type Span = Range<usize>;

/// The value of a string, which need not be UTF-8.
pub type Bytes<'a> = Cow<'a, [u8]>;

#[derive(Clone, Debug, PartialEq)]
pub struct Name<'a> {
    pub text: &'a str,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Block<'a> {
    pub statements: Vec<Statement<'a>>,
    pub result: Option<Return<'a>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Return<'a> {
    pub values: Vec<Expression<'a>>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Statement<'a> {
    pub kind: Stat<'a>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Stat<'a> {
    Assign { targets: Vec<Path<'a>>, values: Vec<Expression<'a>> },
    Call(Path<'a>),
    Label(Name<'a>),
    Goto(Name<'a>),
    Break,
    Do(Block<'a>),
    While { condition: Expression<'a>, body: Block<'a> },
    Repeat { body: Block<'a>, condition: Expression<'a> },
    If { branches: Vec<Branch<'a>>, otherwise: Option<Block<'a>> },
    NumericFor { name: Name<'a>, range: Box<ForRange<'a>>, body: Block<'a> },
    GenericFor { names: Vec<Name<'a>>, values: Vec<Expression<'a>>, body: Block<'a> },
    Function { path: Vec<Name<'a>>, method: Option<Name<'a>>, function: Box<Function<'a>> },
    LocalFunction { name: Name<'a>, function: Box<Function<'a>> },
    Local { names: Vec<Local<'a>>, values: Vec<Expression<'a>> },
}

/// The `if` or an `elseif`.
#[derive(Clone, Debug, PartialEq)]
pub struct Branch<'a> {
    pub condition: Expression<'a>,
    pub body: Block<'a>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ForRange<'a> {
    pub first: Expression<'a>,
    pub last: Expression<'a>,
    pub step: Option<Expression<'a>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Local<'a> {
    pub name: Name<'a>,
    pub attribute: Option<Name<'a>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Function<'a> {
    pub parameters: Parameters<'a>,
    pub body: Block<'a>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Parameters<'a> {
    pub names: Vec<Name<'a>>,
    pub variadic: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Expression<'a> {
    pub kind: Exp<'a>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Exp<'a> {
    Nil,
    Boolean(bool),
    Number(Number),
    String(Bytes<'a>),
    Varargs,
    Function(Box<Function<'a>>),
    Table(Vec<Field<'a>>),
    Path(Path<'a>),
    Unary(Unary, Box<Expression<'a>>),
    /// A value, and what is done to it in turn: `a * b + c * d` is `a`, `* b`, `+ (c * d)`.
    Operations(Box<Expression<'a>>, Vec<(Binary, Expression<'a>)>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    Integer(i64),
    Float(f64),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Field<'a> {
    Keyed(Box<Expression<'a>>, Expression<'a>),
    Named(Name<'a>, Expression<'a>),
    Listed(Expression<'a>),
}

/// A name or a parenthesised expression, and each step from it with the span up to its end.
#[derive(Clone, Debug, PartialEq)]
pub struct Path<'a> {
    pub root: Root<'a>,
    pub steps: Vec<(Step<'a>, Span)>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Root<'a> {
    Name(Name<'a>),
    Parenthesised(Box<Expression<'a>>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Step<'a> {
    Field(Name<'a>),
    Index(Expression<'a>),
    Call { method: Option<Name<'a>>, arguments: Vec<Expression<'a>> },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    Not,
    Length,
    Negate,
    BitNot,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binary {
    Or,
    And,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equal,
    Unequal,
    BitOr,
    BitXor,
    BitAnd,
    ShiftLeft,
    ShiftRight,
    Concatenate,
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Modulo,
    Power,
}

impl<'a> Name<'a> {
    pub(crate) fn new(text: &'a [u8], span: Span) -> Result<Self, Utf8Error> {
        Ok(Self { text: str::from_utf8(text)?, span })
    }
}

impl Expression<'_> {
    pub(crate) fn then(mut self, operator: Binary, right: Self) -> Self {
        let span = self.span.start..right.span.end;
        if let Exp::Operations(_, operations) = &mut self.kind {
            operations.push((operator, right));
            return Self { span, ..self };
        }
        Self { kind: Exp::Operations(Box::new(self), vec![(operator, right)]), span }
    }
}

impl<'a> Path<'a> {
    pub(crate) fn new(root: Root<'a>) -> Self {
        Self { root, steps: Vec::new() }
    }

    pub(crate) fn then(mut self, step: Step<'a>, span: Span) -> Self {
        self.steps.push((step, span));
        self
    }
}
