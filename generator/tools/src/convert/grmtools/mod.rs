//! Carries over the Rust of a grmtools file, and the patterns of its `.l` file.

mod actions;
mod lexer;

use super::names::identifier;
use rightmost_automata::diagnostic::listed;
use rightmost_automata::grammar::{Grammar, Nonterminal, RuleId, Terminal};
use rightmost_automata::source::{Place, SourceFile};
use rightmost_automata::support::{FastMap, Id};
use rightmost_syntax::yacc::syntax::{Alternative, Declaration, File};

pub struct Grmtools<'a> {
    source: &'a SourceFile,
    file: File<'a>,
    lexer: lexer::Lexer<'a>,
    /// By the place of their symbols.
    alternatives: FastMap<Place, usize>,
}

impl<'a> Grmtools<'a> {
    pub fn new(source: &'a SourceFile, file: File<'a>, lexer: &'a str) -> Self {
        let alternatives = file.alternatives.iter().map(|it| it.place).zip(0..).collect();
        Self { source, file, lexer: lexer::Lexer::read(lexer), alternatives }
    }

    fn text(&self, place: Place) -> &'a str {
        self.source.text()[place.range()].trim()
    }

    fn directive(&self, name: &str) -> Option<&'a str> {
        self.file.declarations.iter().find_map(|declaration| match declaration {
            Declaration::Rust(directive, rest) if *directive == name => Some(self.text(*rest)),
            _ => None,
        })
    }

    fn alternative(&self, grammar: &Grammar, rule: RuleId) -> Option<&Alternative<'a>> {
        Some(&self.file.alternatives[*self.alternatives.get(&grammar.rules[rule].place)?])
    }

    /// The header's attributes, and what follows its name.
    pub fn header(&self) -> (&'static str, String) {
        let generics = self.directive("%parse-generics").map(|it| format!("<{it}>"));
        let parameter = self.directive("%parse-param").map(|it| format!("({it})"));
        let attributes = if self.lexer.ignores_case { "#[ignore_case]\n" } else { "" };
        (attributes, generics.into_iter().chain(parameter).collect())
    }

    pub fn value_type(&self, grammar: &Grammar, nonterminal: Nonterminal) -> Option<&'a str> {
        let mut rules = grammar.nonterminals[nonterminal].rules.iter();
        let own = rules.find_map(|&rule| self.alternative(grammar, rule)?.value_type);
        own.map(|place| self.text(place)[2..].trim())
            .or(self.directive("%actiontype"))
            .filter(|it| *it != "()")
    }

    /// What follows the second `%%`.
    pub fn items(&self) -> String {
        Some(self.text(self.file.epilogue))
            .filter(|it| !it.is_empty())
            .map(|it| format!("{it}\n"))
            .unwrap_or_default()
    }

    /// What rules call a token: its text, if that is all that it matches, or else its name.
    pub fn token(&self, grammar: &Grammar, terminal: Terminal) -> Option<String> {
        let name = bare_name(grammar, terminal);
        let mut own = self.lexer.rules.iter().filter(|rule| rule.token == Some(name)).peekable();
        let literal = own.next()?.literal().filter(|_| own.peek().is_none());
        let is_rule = |name: &str| grammar.nonterminals.iter().any(|it| it.name == name);
        Some(match (literal, identifier(name)) {
            (Some(text), _) => format!("{text:?}"),
            (None, word) if word != name || is_rule(&word) => {
                format!("{word}_{}", terminal.index())
            }
            (None, word) => word,
        })
    }

    /// In an `.l` file the earlier rule wins a tie.
    pub fn tokens(&self, grammar: &Grammar) -> String {
        let patterns =
            self.lexer.rules.iter().filter(|rule| rule.literal().is_none() || rule.token.is_none());
        let mut priority = patterns.count();
        let declarations = self.lexer.rules.iter().filter_map(|rule| {
            let terminal =
                grammar.terminals.ids().find(|&it| Some(bare_name(grammar, it)) == rule.token);
            let name = terminal.and_then(|terminal| self.token(grammar, terminal));
            let label = terminal
                .and_then(|it| grammar.terminals[it].label.as_ref())
                .map(|it| format!("#[label({it:?})] "));
            let declaration = match (name, rule.token) {
                (Some(name), _) if name.starts_with('"') => {
                    return label.map(|label| format!("{label}token {name};\n"));
                }
                (Some(name), _) => format!("token {name} = {}", rule.pattern()),
                (None, Some(unused)) => {
                    format!("token _{} = {}", identifier(unused), rule.pattern())
                }
                (None, None) => format!("skip {}", rule.pattern()),
            };
            priority = priority.saturating_sub(1);
            let order =
                if priority > 0 { format!("#[priority({priority})] ") } else { String::new() };
            Some(format!("{}{order}{declaration};\n", label.unwrap_or_default()))
        });
        declarations.collect()
    }

    pub fn remarks(&self, grammar: &Grammar) -> Vec<String> {
        let lines = |test: &dyn Fn(&str) -> bool| {
            let actions = grammar
                .rules
                .ids()
                .filter(|&rule| self.action(grammar, rule).is_some_and(|it| test(&it.code)));
            Vec::from_iter(
                actions.map(|rule| self.source.line(grammar.rules[rule].place.start).to_string()),
            )
        };
        let lacking = grammar.used_terminals();
        let lacking = lacking
            .iter()
            .filter(|&it| self.token(grammar, it).is_none())
            .map(|it| format!("`{}`", grammar.name(it)));
        let remarks = [
            ("the `.l` file has no rule for these tokens", lacking.collect()),
            (
                "start states became no modes, and their rules are left behind",
                self.lexer.left_behind.clone(),
            ),
            (
                "actions have no `$lexer`; in the original, see the lines",
                lines(&|code| code.contains("$lexer")),
            ),
            (
                "spans are ranges, which these lines of the original make `cfgrammar::Span`s",
                lines(&|code| code.contains("cfgrammar::Span")),
            ),
        ];
        let remarks = remarks
            .into_iter()
            .filter(|(_, items)| !items.is_empty())
            .map(|(remark, items)| format!("{remark}: {}", listed(&items)));
        let values = "a token's value is its text, which is empty if a repair has inserted it; comments outside Rust are left behind";
        remarks.chain([values.into()]).collect()
    }
}

fn bare_name(grammar: &Grammar, terminal: Terminal) -> &str {
    let info = &grammar.terminals[terminal];
    info.literal.as_deref().filter(|_| info.name.starts_with(['"', '\''])).unwrap_or(&info.name)
}
