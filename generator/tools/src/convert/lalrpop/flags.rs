//! Makes flags of the conditions on a macro's parameters: `if K == "all"` asks for `K_IS_ALL`.

use crate::convert::names::identifier;
use rightmost_syntax::lalrpop::syntax::{Condition, File, Form, Rule, Spelling, Symbol};

/// What each rule needs to know of its parameters, itself or for the macros that it uses.
pub struct Flags<'a> {
    needs: Vec<(&'a str, usize, Need<'a>)>,
}

#[derive(Clone, Copy)]
pub enum Need<'a> {
    /// The argument itself, as a symbol or for its type.
    Symbol,
    Test(&'a Condition),
}

impl<'a> Flags<'a> {
    pub fn find(file: &'a File) -> Self {
        let mut flags = Self { needs: Vec::new() };
        loop {
            let before = flags.needs.len();
            for rule in file.rules.iter().filter(|rule| !rule.parameters.is_empty()) {
                for alternative in &rule.alternatives {
                    if let Some(condition) = &alternative.condition {
                        flags.add(rule, &condition.parameter.text, Need::Test(condition));
                    }
                    alternative.symbols.iter().for_each(|symbol| flags.visit(rule, symbol));
                }
            }
            if flags.needs.len() == before {
                return flags;
            }
        }
    }

    /// What stands for a parameter of `rule`: the parameter itself, unless it is only tested.
    pub fn of(&self, rule: &str, parameter: usize) -> Vec<Need<'a>> {
        let own = self.needs.iter().filter(|it| (it.0, it.1) == (rule, parameter));
        Some(Vec::from_iter(own.map(|it| it.2)))
            .filter(|it| !it.is_empty())
            .unwrap_or(vec![Need::Symbol])
    }

    fn visit(&mut self, rule: &'a Rule, symbol: &Symbol) {
        match &symbol.form {
            Form::Atom(Spelling::Name(name)) => self.add(rule, name, Need::Symbol),
            Form::Instance(used, arguments) => {
                for (position, argument) in arguments.iter().enumerate() {
                    let Form::Atom(Spelling::Name(name)) = &argument.form else {
                        self.visit(rule, argument);
                        continue;
                    };
                    let known = self.needs.iter().filter(|it| (it.0, it.1) == (used, position));
                    Vec::from_iter(known.map(|it| it.2))
                        .into_iter()
                        .for_each(|need| self.add(rule, name, need));
                }
            }
            _ => symbol.parts().iter().for_each(|part| self.visit(rule, part)),
        }
    }

    fn add(&mut self, rule: &'a Rule, name: &str, need: Need<'a>) {
        let Some(position) = rule.parameters.iter().position(|it| it.text == name) else { return };
        let is_same = |it: &(&str, usize, Need)| {
            (it.0, it.1) == (&rule.name.text, position) && it.2.name(name) == need.name(name)
        };
        if !self.needs.iter().any(is_same) {
            self.needs.push((&rule.name.text, position, need));
        }
    }
}

impl Need<'_> {
    /// As the macro whose parameter is called `parameter` calls it.
    pub fn name(self, parameter: &str) -> String {
        let Self::Test(Condition { text, is_regex, .. }) = self else { return parameter.into() };
        let spelled = text.text.chars().map(|each| match each.is_alphanumeric() || each == '_' {
            true => each.to_string(),
            false => format!("_{:x}_", u32::from(each)),
        });
        let verb = if *is_regex { "matches" } else { "is" };
        identifier(&format!("{parameter}_{verb}_{}", String::from_iter(spelled))).to_uppercase()
    }
}
