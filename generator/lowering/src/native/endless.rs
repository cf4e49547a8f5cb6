//! Finds rules whose parameters could be filled in for ever, before any is.
//!
//! A parameter flows into each parameter whose argument mentions it, and it grows on the way unless
//! it is that whole argument. Expansion ends exactly if no cycle of flows grows.

use super::scope::{DefinitionId, Meaning, Scope};
use rightmost_automata::diagnostic::Diagnostic;
use rightmost_automata::support::{FastMap, FastSet};
use rightmost_syntax::native::syntax::{Form, Symbol};

type Parameter = (DefinitionId, usize);

struct Flow<'a> {
    from: Parameter,
    into: Parameter,
    /// The argument, if it is more than the parameter.
    grown: Option<&'a Symbol>,
}

pub fn check(scope: &Scope) -> Result<(), Diagnostic> {
    let flows = flows(scope);
    let mut successors: FastMap<Parameter, Vec<Parameter>> = FastMap::default();
    for flow in &flows {
        successors.entry(flow.from).or_default().push(flow.into);
    }
    for flow in &flows {
        if let Some(argument) = flow.grown
            && reaches(&successors, flow.into, flow.from)
        {
            let rule = scope.rules[flow.from.0];
            let (name, parameter) = (&rule.name.text, &rule.parameters[flow.from.1].name.text);
            return Err(Diagnostic::error(
                argument.place,
                format!("the rule `{name}` expands without end"),
            )
            .label(format!("this comes back to `{name}` as a longer `{parameter}` each time"))
            .help("a recursive rule must pass its parameters on unchanged"));
        }
    }
    Ok(())
}

fn flows<'a>(scope: &Scope<'a>) -> Vec<Flow<'a>> {
    let mut flows = Vec::new();
    for (id, &rule) in scope.rules.entries().filter(|(_, rule)| !rule.parameters.is_empty()) {
        let meaning = |symbol: &Symbol| match &symbol.form {
            Form::Named(name, _) => scope.lookup(name, rule),
            _ => None,
        };
        let mut visit = |symbol: &'a Symbol| {
            let (Some(Meaning::Rule(used)), Form::Named(_, arguments)) =
                (meaning(symbol), &symbol.form)
            else {
                return;
            };
            for (position, argument) in arguments.iter().enumerate() {
                argument.walk(&mut |part| {
                    if let Some(Meaning::Parameter(parameter)) = meaning(part) {
                        let grown = (!std::ptr::eq(part, argument.bare())).then_some(argument);
                        flows.push(Flow { from: (id, parameter), into: (used, position), grown });
                    }
                });
            }
        };
        rule.alternatives.iter().for_each(|alternative| alternative.walk(&mut visit));
    }
    flows
}

fn reaches(
    successors: &FastMap<Parameter, Vec<Parameter>>,
    from: Parameter,
    to: Parameter,
) -> bool {
    let (mut pending, mut seen) = (vec![from], FastSet::from_iter([from]));
    while let Some(next) = pending.pop() {
        pending.extend(successors.get(&next).into_iter().flatten().filter(|&&it| seen.insert(it)));
    }
    seen.contains(&to)
}
