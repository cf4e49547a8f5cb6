//! The third pass: the tree in, the identifier table out. A program without errors can be run.

use crate::identifiers::{Identifiers, Kind, Scope};
use crate::report::Report;
use crate::tree::{At, Expression, Function, Name, Node, Signature, Statement};
use crate::value::{Type, library};
use std::convert::Infallible;

pub fn program<'s>(functions: &[Function<'s>], report: &mut Report) -> Identifiers<'s> {
    let mut checker = Checker { identifiers: Identifiers::default(), scope: None, report };
    for function in functions {
        checker.function(function);
    }
    if checker.identifiers.find(None, "main").is_none() {
        checker.report.error(0, "there is no `main`");
    }
    checker.identifiers
}

struct Checker<'a, 'r, 's> {
    identifiers: Identifiers<'s>,
    scope: Scope<'s>,
    report: &'a mut Report<'r>,
}

/// None where an error has been reported, so that it causes no second one.
type Found = Option<Type>;

impl<'s> Checker<'_, '_, 's> {
    fn function(&mut self, Function { signature, body }: &Function<'s>) {
        self.scope = None;
        if !self.declare(
            signature.name,
            Kind::Function(signature.parameter_types()),
            signature.result,
        ) {
            return;
        }
        self.scope = Some(signature.name.it);
        for &(of, name) in &signature.parameters {
            self.declare(name, Kind::Parameter, of);
        }
        for statement in body {
            self.statement(statement, signature.result);
        }
        if !matches!(body.last(), Some(Statement::Return(_))) {
            self.report.error(
                signature.name.at,
                format!("`{}` does not end in a `return`", signature.name.it),
            );
        }
    }

    fn statement(&mut self, statement: &Statement<'s>, result: Type) {
        match statement {
            Statement::DeclareVariable(of, name) => _ = self.declare(*name, Kind::Variable, *of),
            Statement::DeclareFunction(signature) => self.import(signature),
            Statement::Assign(name, value) => {
                let (wanted, found) = (self.variable(*name), self.expression(value));
                self.expect(name.at, &format!("the value of `{}`", name.it), wanted, found);
            }
            Statement::Print(value) => _ = self.expression(value),
            Statement::Return(value) => {
                let found = self.expression(&value.it);
                self.expect(value.at, "the result", Some(result), found);
            }
        }
    }

    fn import(&mut self, signature: &Signature<'s>) {
        let (Signature { name, result, .. }, parameters) = (signature, signature.parameter_types());
        match library(name.it) {
            Some(function) if function.parameters == parameters && function.result == *result => {}
            Some(_) => {
                self.report.error(name.at, format!("the library's `{}` has other types", name.it));
            }
            None => {
                self.report.error(name.at, format!("the library has no function `{}`", name.it));
            }
        }
        self.declare(*name, Kind::Function(parameters), *result);
    }

    fn expression(&mut self, expression: &Expression<'s>) -> Found {
        let Ok(found) = expression.fold(|&At { at, ref it }, operands| {
            Ok::<_, Infallible>(match *it {
                Node::Literal(ref value) => {
                    self.identifiers.add_literal(value, at);
                    Some(value.type_of())
                }
                Node::Variable(it) => self.variable(At { at, it }),
                Node::Operator(sign) => self.operation(at, sign, &operands),
                Node::Call(it, _) => self.call(At { at, it }, &operands),
            })
        });
        found
    }

    fn operation(&mut self, at: usize, sign: char, operands: &[Found]) -> Found {
        match (operands[0]?, operands[1]?) {
            (Type::Integer, Type::Integer) => Some(Type::Integer),
            (Type::String, Type::String) if sign == '+' => Some(Type::String),
            (left, right) => self.fail(at, format!("there is no {left} {sign} {right}")),
        }
    }

    fn variable(&mut self, At { at, it }: Name<'s>) -> Found {
        match self.identifiers.find(self.scope, it) {
            Some(entry) if !matches!(entry.kind, Kind::Function(_)) => Some(entry.of),
            Some(_) => self.fail(at, format!("`{it}` is a function, not a variable")),
            None => self.fail(at, format!("`{it}` is not declared")),
        }
    }

    fn call(&mut self, At { at, it }: Name<'s>, arguments: &[Found]) -> Found {
        let (parameters, result) =
            match self.identifiers.find(self.scope, it).map(|entry| (&entry.kind, entry.of)) {
                Some((Kind::Function(parameters), result)) => (parameters.clone(), result),
                Some(_) => return self.fail(at, format!("`{it}` is a variable, not a function")),
                None => return self.fail(at, format!("`{it}` is not declared")),
            };
        let (wanted, given) = (parameters.len(), arguments.len());
        if wanted != given {
            return self.fail(
                at,
                format!("the number of arguments of `{it}` must be {wanted}, not {given}"),
            );
        }
        for ((&wanted, &found), number) in parameters.iter().zip(arguments).zip(1..) {
            self.expect(at, &format!("argument {number} of `{it}`"), Some(wanted), found);
        }
        Some(result)
    }

    /// Says whether the name is new.
    fn declare(&mut self, name: Name<'s>, kind: Kind, of: Type) -> bool {
        let Err(first) = self.identifiers.declare(self.scope, name, kind, of) else { return true };
        let line = self.report.line(first);
        self.report.error(name.at, format!("`{}` is already declared in line {line}", name.it));
        false
    }

    fn expect(&mut self, at: usize, what: &str, wanted: Found, found: Found) {
        if let Some((wanted, found)) = wanted.zip(found).filter(|(wanted, found)| wanted != found) {
            self.report.error(at, format!("{what} must be of type {wanted}, not {found}"));
        }
    }

    fn fail(&mut self, at: usize, message: String) -> Found {
        self.report.error(at, message);
        None
    }
}
