//! Writes Java 7's grammar as a crate for either tool, with a built-in lexer and a typed tree:
//! an enum for each nonterminal, and an action for each rule that boxes its children.

use crate::Tool;
use anyhow::Result;
use harness::Project;
use harness::yacc::{Rule, Yacc};
use std::fmt::Write;

/// Each nonterminal, in order of appearance, with the symbols of its alternatives.
pub struct Java(Vec<(String, Vec<Vec<Symbol>>)>);

enum Symbol {
    /// A keyword made from the token's name: `T7_BOOLEAN` is spelled `boolean`.
    Token(String),
    /// A name that suits a rule and its type in both tools.
    Nonterminal(String),
}

impl Java {
    /// The edit gives the start symbol one more alternative, with a new token.
    pub fn read(edited: bool) -> Result<Self> {
        let mut rules = Yacc::read("java7.y")?.rules;
        rules.extend(edited.then(|| Rule { left: "goal".into(), right: "T0_EDITED".into() }));
        let mut java = Self(Vec::new());
        for rule in &rules {
            let (left, right) = (type_name(&rule.left), rule.symbols().map(symbol).collect());
            match java.0.iter_mut().find(|(name, _)| *name == left) {
                Some((_, alternatives)) => alternatives.push(right),
                None => java.0.push((left, vec![right])),
            }
        }
        Ok(java)
    }

    /// The program fails unless its argument is a sentence.
    pub fn write(&self, tool: Tool, project: &Project) -> Result<()> {
        let (module, call) = match tool {
            Tool::Rightmost => {
                project.write("src/java.lr", &self.rightmost()?)?;
                ("rightmost::grammar!(\"src/java.lr\");", "java::parse_GoalNode")
            }
            Tool::Lalrpop | Tool::Swapped => {
                project.write("src/java.lalrpop", &self.lalrpop()?)?;
                ("lalrpop_util::lalrpop_mod!(java);", "java::GoalNodeParser::new().parse")
            }
        };
        let main = format!(
            "#![allow(dead_code, non_snake_case)]\nmod tree;\n{module}\n\
             fn main() {{ std::hint::black_box({call}(&std::env::args().nth(1).unwrap()).unwrap()); }}"
        );
        project.write("src/main.rs", &main)?;
        project.write("src/tree.rs", &self.tree()?)?;
        Ok(())
    }

    fn tree(&self) -> Result<String> {
        let mut text = String::new();
        for (name, alternatives) in &self.0 {
            writeln!(text, "pub enum {name} {{")?;
            for (number, symbols) in alternatives.iter().enumerate() {
                let fields = children(symbols).map(|(_, child)| format!("Box<{child}>, "));
                writeln!(text, "    Rule{number}({}),", String::from_iter(fields))?;
            }
            writeln!(text, "}}")?;
        }
        Ok(text)
    }

    fn rightmost(&self) -> Result<String> {
        let rules = self.rules(
            |name| format!("rule {name} -> tree::{name} {{"),
            |index, child| format!("c{index}:{child} "),
            ("()", "}"),
        )?;
        Ok(format!("use crate::tree;\nskip r\"\\s+\";\npub {rules}"))
    }

    fn lalrpop(&self) -> Result<String> {
        let rules = self.rules(
            |name| format!("{name}: tree::{name} = {{"),
            |index, child| format!("<c{index}:{child}> "),
            ("", "};"),
        )?;
        Ok(format!("use crate::tree;\ngrammar;\npub {rules}"))
    }

    fn rules(
        &self,
        open: fn(&str) -> String,
        bind: fn(usize, &str) -> String,
        (empty, close): (&str, &str),
    ) -> Result<String> {
        let mut text = String::new();
        for (name, alternatives) in &self.0 {
            writeln!(text, "{}", open(name))?;
            for (number, symbols) in alternatives.iter().enumerate() {
                let pattern = symbols.iter().enumerate().map(|(index, symbol)| match symbol {
                    Symbol::Token(keyword) => format!("\"{keyword}\" "),
                    Symbol::Nonterminal(child) => bind(index, child),
                });
                let pattern =
                    if symbols.is_empty() { empty.into() } else { String::from_iter(pattern) };
                let fields = children(symbols).map(|(index, _)| format!("Box::new(c{index}), "));
                let fields = String::from_iter(fields);
                writeln!(text, "    {pattern}=> tree::{name}::Rule{number}({fields}),")?;
            }
            writeln!(text, "{close}")?;
        }
        Ok(text)
    }
}

fn children(symbols: &[Symbol]) -> impl Iterator<Item = (usize, &String)> {
    symbols.iter().enumerate().filter_map(|(index, symbol)| match symbol {
        Symbol::Token(_) => None,
        Symbol::Nonterminal(name) => Some((index, name)),
    })
}

fn symbol(name: &str) -> Symbol {
    match name.split_once('_') {
        Some((_, word)) if name.starts_with('T') => Symbol::Token(word.to_lowercase()),
        _ => Symbol::Nonterminal(type_name(name)),
    }
}

fn type_name(name: &str) -> String {
    let words = name.split('_').map(|word| word[..1].to_uppercase() + &word[1..]);
    String::from_iter(words) + "Node"
}
