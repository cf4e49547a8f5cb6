//! A reading as one line of JSON.
//!
//! Arrays are written an element at a time, and the tree is a flat list of nodes: neither this
//! program nor the one that reads the answer needs memory or stack to match the input's depth.

use super::{Printer, Reading};
use crate::cli::input::Input;
use rightmost_automata::grammar::{Node, ParseTree, RuleId, Terminal};
use rightmost_automata::support::Id;
use rightmost_tools::interpret::{Fault, Repair, Token};
use rightmost_tools::json::rows_json;
use serde_json::{Value, json};
use std::io::{self, Write};

impl Printer<'_> {
    pub(super) fn json(
        &self,
        input: &Input,
        reading: &Reading,
        output: &mut dyn Write,
    ) -> io::Result<()> {
        write!(output, "{{")?;
        self.rest_of_json(input, reading, output)
    }

    /// All but the opening brace.
    pub(super) fn rest_of_json(
        &self,
        input: &Input,
        reading: &Reading,
        output: &mut dyn Write,
    ) -> io::Result<()> {
        let tree = reading.tree.as_ref();
        let accepted = Value::from(reading.undecided.is_none().then_some(reading.is_accepted()));
        write!(output, "\"accepted\":{accepted}")?;
        for (name, text) in [("undecided", &reading.undecided), ("trees", &reading.trees)] {
            text.iter().try_for_each(|text| field(output, name, &text.as_str().into()))?;
        }
        if let Some(error) = &reading.ambiguity {
            let (span, message) = (input.saved_span(error.span()), error.message().to_string());
            let ambiguity = json!({ "start": span.start, "end": span.end, "message": message });
            field(output, "ambiguity", &ambiguity)?;
        }
        array(output, "reductions", numbers(tree.map(ParseTree::reductions)))?;
        array(output, "leftmost", numbers(tree.map(ParseTree::leftmost)))?;
        match tree {
            Some(tree) => array(output, "tree", self.nodes(tree, reading.tokens.len()))?,
            None => field(output, "tree", &Value::Null)?,
        }
        array(output, "errors", reading.errors.iter().map(|fault| self.fault(input, fault)))?;
        array(output, "tokens", reading.tokens.iter().map(|token| self.token(input, token)))?;
        if self.arguments.recover {
            let mended = reading.mended.as_ref().map(|mended| &mended.tokens);
            match mended.or(tree.and(Some(&reading.tokens))) {
                Some(tokens) => array(
                    output,
                    "repaired",
                    tokens.iter().map(|it| self.name(it.terminal).into()),
                )?,
                None => field(output, "repaired", &Value::Null)?,
            }
        }
        if let Some(tree) = &reading.syntax {
            array(output, "syntax", super::syntax::nodes(input, tree))?;
        }
        if let Some(trace) = &reading.trace {
            array(output, "trace", rows_json(trace))?;
            if trace.omitted() > 0 {
                field(output, "trace_omitted", &trace.omitted().into())?;
            }
        }
        if let Some(derivation) = self.derivation(reading) {
            array(output, "derivation", rows_json(&derivation))?;
        }
        writeln!(output, "}}")
    }

    fn nodes(&self, tree: &ParseTree, token_count: usize) -> impl Iterator<Item = Value> {
        let mut tokens = 0..token_count;
        tree.nodes().iter().map(move |Node { symbol, rule, children, .. }| {
            let symbol = self.grammar.name(*symbol);
            let children = Vec::from_iter(children.iter().map(|child| child.index()));
            match rule {
                Some(rule) => {
                    json!({ "symbol": symbol, "rule": rule.number(), "children": children })
                }
                None => json!({ "symbol": symbol, "token": tokens.next() }),
            }
        })
    }

    fn fault(&self, input: &Input, fault: &Fault) -> Value {
        let span = input.saved_span(fault.error.span());
        let expected = fault.expected.iter().map(|&terminal| self.grammar.name(terminal));
        let mut object = json!({
            "start": span.start,
            "end": span.end,
            "found": self.name(fault.found),
            "expected": Vec::from_iter(expected),
            "message": fault.error.message().to_string(),
        });
        for (name, text) in [("help", fault.error.help()), ("code", fault.error.code())] {
            text.into_iter().for_each(|text| object[name] = text.into());
        }
        if self.arguments.recover {
            object["repair"] = fault.repair.iter().map(|step| self.repair(input, step)).collect();
        }
        object
    }

    fn repair(&self, input: &Input, step: &Repair) -> Value {
        let (action, mut object) = match step {
            Repair::Insert(terminal) => {
                ("insert", json!({ "token": self.grammar.name(*terminal) }))
            }
            Repair::Delete(token) => ("delete", self.token(input, token)),
            Repair::Shift(token) => ("shift", self.token(input, token)),
        };
        object["action"] = action.into();
        object
    }

    fn token(&self, input: &Input, token: &Token) -> Value {
        let span = input.saved_span(token.start..token.end);
        json!({ "token": self.name(token.terminal), "start": span.start, "end": span.end })
    }

    fn name(&self, terminal: Option<Terminal>) -> Option<&str> {
        terminal.map(|terminal| self.grammar.name(terminal))
    }
}

fn numbers(rules: Option<Vec<RuleId>>) -> impl Iterator<Item = Value> {
    rules.into_iter().flatten().map(|rule| rule.number().into())
}

fn field(output: &mut dyn Write, name: &str, value: &Value) -> io::Result<()> {
    write!(output, ",\"{name}\":{value}")
}

fn array(
    output: &mut dyn Write,
    name: &str,
    elements: impl Iterator<Item = Value>,
) -> io::Result<()> {
    write!(output, ",\"{name}\":[")?;
    for (index, element) in elements.enumerate() {
        write!(output, "{}{element}", if index == 0 { "" } else { "," })?;
    }
    write!(output, "]")
}
