//! A grammar's symbols, as the user names them and as answers list them.

use super::failure::Failure;
use rightmost_automata::diagnostic::nearest;
use rightmost_automata::grammar::{Grammar, Nonterminal, Terminal};

/// The position of the rule `name` among the starts. Any other rule becomes the only start.
pub fn choose_start(grammar: &mut Grammar, name: Option<&str>) -> Result<usize, Failure> {
    let Some(name) = name else { return Ok(0) };
    let rule = find_rule(grammar, name)?;
    Ok(grammar.starts.iter().position(|&start| start == rule).unwrap_or_else(|| {
        grammar.starts = vec![rule];
        0
    }))
}

/// The grammar with only one of its starts.
pub fn from_start(grammar: &Grammar, start: usize) -> Grammar {
    Grammar { starts: vec![grammar.starts[start]], ..grammar.clone() }
}

pub fn find_rule(grammar: &Grammar, name: &str) -> Result<Nonterminal, Failure> {
    grammar.nonterminals.ids().find(|&rule| grammar.name(rule) == name).ok_or_else(|| {
        let near = nearest(name, grammar.nonterminals.iter().map(|each| &*each.name));
        let hint = near.map(|near| format!(": did you mean `{near}`?")).unwrap_or_default();
        Failure::Call(format!("the grammar has no rule `{name}`{hint}"))
    })
}

/// Orders tokens as a textbook does, with the end of the input last.
pub fn end_last(token: Terminal) -> (bool, Terminal) {
    (token == Terminal::END, token)
}
