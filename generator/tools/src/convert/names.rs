//! Spells each symbol in a way that the grammar language allows, and no two alike.

use rightmost_automata::grammar::{Grammar, Nonterminal, Origin, Symbol, Terminal};
use rightmost_automata::support::{FastMap, FastSet, IdVec};
use syn::ext::IdentExt;
use syn::parse::Parser;

/// Words that mean something else in a rule, or that Rust allows not even as raw identifiers.
const RESERVED: [&str; 7] = ["error", "mut", "_", "crate", "self", "Self", "super"];

pub struct Names {
    terminals: IdVec<Terminal, String>,
    nonterminals: IdVec<Nonterminal, String>,
    /// The old and the new name of each symbol that had to change by more than its quotes.
    pub renamed: Vec<(String, String)>,
}

impl Names {
    /// `given` may say what a token is called.
    pub fn new(grammar: &Grammar, given: &dyn Fn(Terminal) -> Option<String>) -> Self {
        let terminals = grammar.terminals.ids().map(Symbol::from);
        let symbols = Vec::from_iter(terminals.chain(grammar.nonterminals.ids().map(Symbol::from)));
        // Those that can keep their names come first, so that no new name takes one away.
        let mut taken = Taken::default();
        let kept = Vec::from_iter(symbols.iter().map(|&symbol| {
            symbol
                .terminal()
                .and_then(given)
                .or_else(|| own_spelling(grammar, symbol))
                .filter(|it| taken.claim(it))
        }));
        let holders = action_holders(grammar);
        let mut names =
            Self { terminals: IdVec::new(), nonterminals: IdVec::new(), renamed: Vec::new() };
        for (symbol, kept) in symbols.into_iter().zip(kept) {
            let old = grammar.name(symbol);
            let name = kept.unwrap_or_else(|| match holders.get(&symbol) {
                Some(&owner) => taken.fresh(identifier(grammar.name(owner)) + "_action"),
                None => {
                    let new = taken.fresh(identifier(old));
                    names.renamed.push((old.into(), new.clone()));
                    new
                }
            });
            match symbol {
                Symbol::Terminal(_) => _ = names.terminals.push(name),
                Symbol::Nonterminal(_) => _ = names.nonterminals.push(name),
            }
        }
        names
    }

    pub fn of(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Terminal(terminal) => &self.terminals[terminal],
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal],
        }
    }
}

/// The nearest thing to `name` that is an identifier and not reserved.
pub fn identifier(name: &str) -> String {
    let primed = name.trim_start_matches('\'').replace(['\'', '′', '’'], " prime ");
    let is_allowed = |each: char| {
        each.is_ascii_alphanumeric() || !each.is_ascii() && is_word(&format!("a{each}"))
    };
    let words = primed.split(|each| !is_allowed(each)).filter(|word| !word.is_empty());
    match Vec::from_iter(words).join("_") {
        empty if empty.is_empty() => "symbol".into(),
        reserved if RESERVED.contains(&&*reserved) => reserved + "_",
        word if is_word(&word) => word,
        word => format!("n{word}"),
    }
}

fn own_spelling(grammar: &Grammar, symbol: Symbol) -> Option<String> {
    let name = grammar.name(symbol);
    if let Symbol::Terminal(terminal) = symbol {
        let info = &grammar.terminals[terminal];
        // A token that has its text from an alias goes by its name.
        let is_named = info.alias.is_some() && is_word(name);
        match &info.literal {
            Some(text) if !is_named && !text.is_empty() => return Some(format!("{text:?}")),
            None if terminal == Terminal::END || Some(terminal) == grammar.error => {
                return Some(name.into());
            }
            _ => {}
        }
    }
    (is_word(name) && !RESERVED.contains(&name)).then(|| name.into())
}

/// Whether `text` is an identifier or a keyword of Rust.
fn is_word(text: &str) -> bool {
    match text.is_ascii() {
        true => {
            text.starts_with(|first: char| !first.is_ascii_digit())
                && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        }
        false => syn::Ident::parse_any.parse_str(text).is_ok_and(|word| word.unraw() == text),
    }
}

/// For each mid-rule action, the left side of the rule that holds it.
fn action_holders(grammar: &Grammar) -> FastMap<Symbol, Nonterminal> {
    let is_action = |symbol: &&Symbol| {
        symbol
            .nonterminal()
            .is_some_and(|it| grammar.nonterminals[it].origin == Origin::MidRuleAction)
    };
    let rules = grammar.rules.iter();
    rules
        .flat_map(|rule| rule.right.iter().filter(is_action).map(|&action| (action, rule.left)))
        .collect()
}

#[derive(Default)]
struct Taken {
    names: FastSet<String>,
    /// The last number that was put after each stem.
    numbers: FastMap<String, usize>,
}

impl Taken {
    fn claim(&mut self, name: &str) -> bool {
        self.names.insert(name.into())
    }

    fn fresh(&mut self, stem: String) -> String {
        let number = self.numbers.entry(stem.clone()).or_insert(1);
        let mut name = stem.clone();
        while !self.names.insert(name.clone()) {
            *number += 1;
            name = format!("{stem}_{number}");
        }
        name
    }
}
