//! Runs a program that has passed its checks.

use crate::report::Report;
use crate::tree::{At, Expression, Function, Node, Statement};
use crate::value::{LibraryFunction, Value, library};
use std::collections::HashMap;
use std::io::{self, Write};

/// The language has no conditions, so only endless recursion goes this deep in practice.
const DEEPEST_CALL: usize = 200;

/// What `main` returns, unless the run ends in an error.
pub fn program(
    functions: &[Function],
    report: &mut Report,
    output: &mut dyn Write,
) -> io::Result<Option<i32>> {
    let functions =
        functions.iter().map(|function| (function.signature.name.it, function)).collect();
    match (Machine { functions, output }).call("main", Vec::new(), 0) {
        Ok(Value::Integer(status)) => Ok(Some(status)),
        Ok(Value::String(_)) => unreachable!("`main` was checked to return an integer"),
        Err(Stop::Output(error)) => Err(error),
        Err(Stop::Fault(at, message)) => {
            report.error(at, message);
            Ok(None)
        }
    }
}

enum Stop {
    Fault(usize, &'static str),
    Output(io::Error),
}

struct Machine<'a> {
    functions: HashMap<&'a str, &'a Function<'a>>,
    output: &'a mut dyn Write,
}

struct Frame<'a> {
    variables: HashMap<&'a str, Value>,
    imports: HashMap<&'a str, &'static LibraryFunction>,
    depth: usize,
}

impl<'a> Machine<'a> {
    fn call(&mut self, name: &str, arguments: Vec<Value>, depth: usize) -> Result<Value, Stop> {
        let Function { signature, body } = self.functions[name];
        let variables =
            signature.parameters.iter().map(|(_, name)| name.it).zip(arguments).collect();
        let mut frame = Frame { variables, imports: HashMap::new(), depth };
        for statement in body {
            match statement {
                Statement::DeclareVariable(of, name) => {
                    frame.variables.insert(name.it, Value::initial(*of));
                }
                Statement::DeclareFunction(signature) => {
                    frame.imports.extend(library(signature.name.it).map(|each| (each.name, each)));
                }
                Statement::Assign(name, value) => {
                    let value = self.evaluate(value, &frame)?;
                    frame.variables.insert(name.it, value);
                }
                Statement::Print(value) => {
                    let value = self.evaluate(value, &frame)?;
                    writeln!(self.output, "{value}").map_err(Stop::Output)?;
                }
                Statement::Return(value) => return self.evaluate(&value.it, &frame),
            }
        }
        unreachable!("every body was checked to end in a `return`")
    }

    fn evaluate(&mut self, expression: &Expression<'a>, frame: &Frame) -> Result<Value, Stop> {
        expression.fold(|&At { at, ref it }, operands| match it {
            Node::Literal(value) => Ok(value.clone()),
            Node::Variable(name) => Ok(frame.variables[name].clone()),
            Node::Operator(sign) => {
                operate(*sign, &operands).ok_or(Stop::Fault(at, "division by zero"))
            }
            Node::Call(name, _) => match frame.imports.get(name) {
                Some(function) => {
                    (function.call)(&operands).ok_or(Stop::Fault(at, "an argument is negative"))
                }
                None if frame.depth == DEEPEST_CALL => {
                    Err(Stop::Fault(at, "the calls nest too deeply"))
                }
                None => self.call(name, operands, frame.depth + 1),
            },
        })
    }
}

/// None for a division by zero.
fn operate(sign: char, operands: &[Value]) -> Option<Value> {
    match operands {
        [Value::String(left), Value::String(right)] => {
            Some(Value::string(left.chars().chain(right.chars())))
        }
        &[Value::Integer(left), Value::Integer(right)] => Some(Value::Integer(match sign {
            '+' => left.wrapping_add(right),
            '-' => left.wrapping_sub(right),
            '*' => left.wrapping_mul(right),
            _ => (right != 0).then(|| left.wrapping_div(right))?,
        })),
        _ => unreachable!("the operands were checked to have one type"),
    }
}
