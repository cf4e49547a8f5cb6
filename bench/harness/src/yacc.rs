//! Splits a grammar of the test data, so that a benchmark can give it actions.
//!
//! Those files have no code, and one alternative on each line. This reads nothing more general.

use anyhow::{Context, Result};

pub struct Yacc {
    /// Everything before `%%`.
    pub declarations: String,
    pub rules: Vec<Rule>,
}

pub struct Rule {
    pub left: String,
    /// As written, with `%empty` and `%prec`.
    pub right: String,
}

impl Yacc {
    pub fn read(name: &str) -> Result<Self> {
        let text = std::fs::read_to_string(crate::corpus(name)?)?;
        let (declarations, rules) = text.split_once("%%\n").context("no rules")?;
        let rules = rules.lines().map(|line| {
            let sides = line.strip_suffix(';').and_then(|line| line.split_once(':'));
            let (left, right) = sides.with_context(|| format!("not a rule: {line}"))?;
            Ok(Rule { left: left.into(), right: right.trim().into() })
        });
        Ok(Self { declarations: declarations.into(), rules: rules.collect::<Result<_>>()? })
    }
}

impl Rule {
    pub fn symbols(&self) -> impl Iterator<Item = &str> {
        self.right.split(' ').take_while(|word| !word.starts_with('%'))
    }
}
