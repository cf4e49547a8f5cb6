//! The syntax tree, which prints itself with an expression as `(* w (+ h 0))`.

use crate::value::{Type, Value};
use std::fmt;

/// Something, and the byte offset at which it is written.
#[derive(Clone, Copy)]
pub struct At<T> {
    pub at: usize,
    pub it: T,
}

pub type Name<'s> = At<&'s str>;

/// `main` is one too, with no parameters and an integer result.
pub struct Function<'s> {
    pub signature: Signature<'s>,
    pub body: Vec<Statement<'s>>,
}

pub struct Signature<'s> {
    pub result: Type,
    pub name: Name<'s>,
    pub parameters: Vec<(Type, Name<'s>)>,
}

pub enum Statement<'s> {
    DeclareVariable(Type, Name<'s>),
    DeclareFunction(Signature<'s>),
    Assign(Name<'s>, Expression<'s>),
    Print(Expression<'s>),
    Return(At<Expression<'s>>),
}

/// Its nodes, each after its operands, so that no pass over a long one needs recursion.
pub struct Expression<'s>(pub Vec<At<Node<'s>>>);

pub enum Node<'s> {
    Literal(Value),
    Variable(&'s str),
    Operator(char),
    /// With the number of its arguments.
    Call(&'s str, usize),
}

impl<'s> Expression<'s> {
    pub fn new(at: usize, it: Node<'s>, operands: impl IntoIterator<Item = Self>) -> Self {
        let mut operands = operands.into_iter().map(|operand| operand.0);
        let mut nodes = operands.next().unwrap_or_default();
        nodes.extend(operands.flatten().chain([At { at, it }]));
        Self(nodes)
    }

    /// Works out something for each node from that of its operands, and gives the root's.
    pub fn fold<T, E>(
        &self,
        mut visit: impl FnMut(&At<Node<'s>>, Vec<T>) -> Result<T, E>,
    ) -> Result<T, E> {
        let mut stack = Vec::new();
        for node in &self.0 {
            let count = match node.it {
                Node::Literal(_) | Node::Variable(_) => 0,
                Node::Operator(_) => 2,
                Node::Call(_, count) => count,
            };
            let operands = stack.split_off(stack.len() - count);
            stack.push(visit(node, operands)?);
        }
        Ok(stack.pop().expect("an expression has a root"))
    }
}

impl Signature<'_> {
    pub fn parameter_types(&self) -> Vec<Type> {
        self.parameters.iter().map(|&(of, _)| of).collect()
    }
}

impl fmt::Display for Function<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        writeln!(formatter, "{}", self.signature)?;
        self.body.iter().try_for_each(|statement| match statement {
            Statement::DeclareVariable(of, name) => {
                writeln!(formatter, "  declare {of} {}", name.it)
            }
            Statement::DeclareFunction(signature) => writeln!(formatter, "  declare {signature}"),
            Statement::Assign(name, value) => writeln!(formatter, "  assign {} {value}", name.it),
            Statement::Print(value) => writeln!(formatter, "  print {value}"),
            Statement::Return(value) => writeln!(formatter, "  return {}", value.it),
        })
    }
}

impl fmt::Display for Signature<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let parameters = self
            .parameters
            .iter()
            .map(|(of, name)| format!("{of} {}", name.it))
            .collect::<Vec<_>>();
        write!(formatter, "{} function {}({})", self.result, self.name.it, parameters.join(", "))
    }
}

impl fmt::Display for Expression<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.fold(|node, operands: Vec<String>| {
            let operands: String = operands.iter().flat_map(|operand| [" ", operand]).collect();
            Ok(match &node.it {
                Node::Literal(value) => value.literal(),
                Node::Variable(name) => name.to_string(),
                Node::Operator(sign) => format!("({sign}{operands})"),
                Node::Call(name, _) => format!("({name}{operands})"),
            })
        })?)
    }
}
