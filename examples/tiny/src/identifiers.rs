//! The identifier table: each name in its scope, and each distinct literal.

use crate::report::Report;
use crate::tree::Name;
use crate::value::{Type, Value};
use std::collections::{HashMap, HashSet};

/// The function that a name belongs to; none for a function that the program defines.
pub type Scope<'s> = Option<&'s str>;

pub enum Kind {
    Variable,
    Parameter,
    Function(Vec<Type>),
    Literal,
}

pub struct Entry<'s> {
    text: String,
    scope: Scope<'s>,
    at: usize,
    pub kind: Kind,
    pub of: Type,
}

#[derive(Default)]
pub struct Identifiers<'s> {
    entries: Vec<Entry<'s>>,
    names: HashMap<(Scope<'s>, &'s str), usize>,
    literals: HashSet<Value>,
}

impl<'s> Identifiers<'s> {
    /// Fails with the offset of the first declaration, if this is a second one.
    pub fn declare(
        &mut self,
        scope: Scope<'s>,
        name: Name<'s>,
        kind: Kind,
        of: Type,
    ) -> Result<(), usize> {
        if let Some(&first) = self.names.get(&(scope, name.it)) {
            return Err(self.entries[first].at);
        }
        self.names.insert((scope, name.it), self.entries.len());
        self.entries.push(Entry { text: name.it.into(), scope, at: name.at, kind, of });
        Ok(())
    }

    pub fn add_literal(&mut self, value: &Value, at: usize) {
        if self.literals.insert(value.clone()) {
            let (text, of) = (value.literal(), value.type_of());
            self.entries.push(Entry { text, scope: None, at, kind: Kind::Literal, of });
        }
    }

    /// A function's own names hide the program's.
    pub fn find(&self, scope: Scope<'s>, name: &'s str) -> Option<&Entry<'s>> {
        let index = self.names.get(&(scope, name)).or(self.names.get(&(None, name)))?;
        Some(&self.entries[*index])
    }

    pub fn table(&self, report: &Report) -> String {
        let rows = self.entries.iter().map(|Entry { text, scope, at, kind, of }| {
            let kind = match kind {
                Kind::Variable => "variable",
                Kind::Parameter => "parameter",
                Kind::Function(_) => "function",
                Kind::Literal => "literal",
            };
            format!(
                "{:>4}  {:5}  {kind:9}  {of:7}  {text}\n",
                report.line(*at),
                scope.unwrap_or("-")
            )
        });
        String::from("line  in     kind       type     name\n") + &rows.collect::<String>()
    }
}
