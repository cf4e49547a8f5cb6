//! A rule's `const` parameters, which switch its alternatives on and off.

use super::suggest;
use rightmost_automata::diagnostic::Diagnostic;
use rightmost_syntax::native::syntax::{Form, Name, RuleDefinition, Symbol};

/// What is passed for a flag.
#[derive(Clone, Copy)]
pub enum Flag {
    Constant(bool),
    /// The flag at this position among the parameters of the rule in which it stands.
    Parameter(usize),
}

/// The flag that `symbol` is, as an argument within `rule`.
pub fn argument(symbol: &Symbol, rule: &RuleDefinition) -> Result<Flag, Diagnostic> {
    let found = match &symbol.bare().form {
        Form::Named(name, arguments) if arguments.is_empty() => {
            let constant = name.text.parse().ok().map(Flag::Constant);
            position(name, rule).ok().map(Flag::Parameter).or(constant)
        }
        _ => None,
    };
    found.ok_or_else(|| {
        Diagnostic::error(symbol.place, "this argument is for a `const` parameter")
            .help(format!("pass `true`, `false`, or a `const` parameter of `{}`", rule.name.text))
    })
}

/// Where the flag `name` is among the parameters of `rule`.
pub fn position(name: &Name, rule: &RuleDefinition) -> Result<usize, Diagnostic> {
    let found = rule.parameters.iter().position(|it| it.is_flag && it.name.text == name.text);
    found.ok_or_else(|| {
        let (rule_name, flag) = (&rule.name.text, &name.text);
        let error = Diagnostic::error(name.place, format!("`{rule_name}` has no flag `{flag}`"));
        let flags = rule.parameters.iter().filter(|it| it.is_flag).map(|it| &*it.name.text);
        suggest(error, flag, flags, Some(format!("declare it: `rule {rule_name}<const {flag}>`")))
    })
}
