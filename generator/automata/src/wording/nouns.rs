//! English for the parts of a grammar, made from its labels and else from its names.

use crate::grammar::{Grammar, Nonterminal, Origin, Symbol, Terminal};
use crate::lr::Item;
use crate::support::IdVec;

/// The keywords that a condition follows.
const CONDITIONALS: [&str; 7] = ["if", "elif", "elsif", "elseif", "unless", "while", "until"];
const ABBREVIATIONS: [(&str, &str); 15] = [
    ("arg", "argument"),
    ("args", "arguments"),
    ("cond", "condition"),
    ("decl", "declaration"),
    ("def", "definition"),
    ("exp", "expression"),
    ("expr", "expression"),
    ("id", "identifier"),
    ("ident", "identifier"),
    ("num", "number"),
    ("op", "operator"),
    ("param", "parameter"),
    ("params", "parameters"),
    ("stat", "statement"),
    ("stmt", "statement"),
];
/// Lists of lists are followed this far for the name of an item.
const DEEPEST_LIST: usize = 8;

/// Whether a token is one fixed word.
pub fn is_keyword(grammar: &Grammar, terminal: Terminal) -> bool {
    grammar.terminals[terminal].literal.as_deref().is_some_and(|text| {
        text.starts_with(char::is_alphabetic)
            && text.chars().all(|each| each.is_alphanumeric() || each == '_')
    })
}

pub struct Nouns<'a> {
    pub grammar: &'a Grammar,
    pub closers: &'a IdVec<Terminal, Option<Terminal>>,
}

impl Nouns<'_> {
    /// What follows the awaited token in a message: " after the condition of `if`". It may be empty.
    pub fn context(&self, item: Item) -> String {
        let Some(rule) = item.rule() else { return String::new() };
        let right = &self.grammar.rules[rule].right;
        let (read, next) = (&right[..item.dot as usize], right[item.dot as usize].terminal());
        let literal = |symbol: &Symbol| self.grammar.terminals[symbol.terminal()?].literal.as_ref();
        let opens = |symbol: &&Symbol| {
            next.is_some() && symbol.terminal().is_some_and(|it| self.closers[it] == next)
        };
        if let Some(opener) = read.iter().rfind(opens).and_then(literal) {
            return format!(" to close `{opener}`");
        }
        let [earlier @ .., previous] = read else { return String::new() };
        if let Some(text) = literal(previous) {
            return format!(" after `{text}`");
        }
        let is_conditional = |word: &&String| CONDITIONALS.contains(&&*word.to_lowercase());
        if let Some(word) = earlier.last().and_then(literal).filter(is_conditional) {
            return format!(" after the condition of `{word}`");
        }
        if literal(&right[read.len()]).is_some_and(|word| word.eq_ignore_ascii_case("then")) {
            return " after the condition".into();
        }
        let is_word = |it: &&Symbol| it.terminal().is_some_and(|it| is_keyword(self.grammar, it));
        match (self.definite(*previous), earlier.iter().find(is_word).and_then(literal)) {
            (Some(noun), Some(word)) if !noun.split(' ').any(|it| it == word) => {
                format!(" after {noun} of `{word}`")
            }
            (Some(noun), _) => format!(" after {noun}"),
            (None, Some(word)) => format!(" in `{word}`"),
            (None, None) => String::new(),
        }
    }

    /// "an expression", for the tokens that start `nonterminal`.
    pub fn indefinite(&self, nonterminal: Nonterminal) -> Option<String> {
        let item = self.item_of(nonterminal.into(), <[_]>::first)?;
        if let Some(label) = self.label(item) {
            return Some(label.into());
        }
        let noun = noun(self.grammar.name(item))?;
        let starts_with_vowel = noun.starts_with(['a', 'e', 'i', 'o'])
            || noun.starts_with('u') && !["uni", "us"].iter().any(|it| noun.starts_with(it));
        Some(match starts_with_vowel {
            _ if is_plural(&noun) => noun,
            true => format!("an {noun}"),
            false => format!("a {noun}"),
        })
    }

    /// "the expression", for the one that has just been read.
    fn definite(&self, symbol: Symbol) -> Option<String> {
        let item = self.item_of(symbol, <[_]>::last)?;
        let Some(label) = self.label(item) else {
            let name = self.grammar.name(item);
            // In yacc, such a token is as likely a keyword as a thing.
            let is_shouted = item.terminal().is_some() && !name.contains(char::is_lowercase);
            return noun(name)
                .map(|noun| if is_shouted { name.into() } else { format!("the {noun}") });
        };
        let bare = label.strip_prefix("a ").or(label.strip_prefix("an "));
        Some(bare.map_or(label.into(), |noun| format!("the {noun}")))
    }

    fn label(&self, symbol: Symbol) -> Option<&str> {
        match symbol {
            Symbol::Terminal(terminal) => self.grammar.terminals[terminal].label.as_deref(),
            Symbol::Nonterminal(each) => self.grammar.nonterminals[each].label.as_deref(),
        }
    }

    /// Of a list, the item at one `end`. Anything else is its own item, if the user has named it.
    fn item_of(&self, mut symbol: Symbol, end: fn(&[Symbol]) -> Option<&Symbol>) -> Option<Symbol> {
        for _ in 0..DEEPEST_LIST {
            let Symbol::Nonterminal(list) = symbol else { break };
            let info = &self.grammar.nonterminals[list];
            let is_named = matches!(info.origin, Origin::Written | Origin::Instance);
            if is_named && (info.label.is_some() || !is_list(&info.name)) {
                break;
            }
            let rights = info.rules.iter().map(|&rule| &self.grammar.rules[rule].right);
            let mut items = rights.filter_map(|right| {
                let right = right.strip_prefix(&[symbol]).unwrap_or(right);
                end(right.strip_suffix(&[symbol]).unwrap_or(right)).copied()
            });
            let is_separator = |item: &Symbol| self.is_literal(*item);
            match items.find(|item| !is_separator(item)) {
                Some(item) if items.all(|it| it == item || is_separator(&it)) => symbol = item,
                _ if is_named => break,
                _ => return None,
            }
        }
        Some(symbol)
    }

    fn is_literal(&self, symbol: Symbol) -> bool {
        symbol.terminal().is_some_and(|it| self.grammar.terminals[it].literal.is_some())
    }
}

fn is_list(name: &str) -> bool {
    let name = name.to_lowercase();
    is_plural(&name) || name.ends_with("list") && name != "list"
}

fn is_plural(noun: &str) -> bool {
    noun.ends_with('s') && !["ss", "us", "is", "as"].iter().any(|each| noun.ends_with(each))
}

/// `opt_whereExpr<T>` as "where expression". A textbook's `E` gives nothing.
fn noun(name: &str) -> Option<String> {
    let name = name.split('<').next().filter(|it| it.starts_with(char::is_alphabetic))?;
    let (mut spaced, mut previous) = (String::new(), ' ');
    for character in name.chars().take_while(|&each| each != '"') {
        if character.is_uppercase() && previous.is_lowercase() {
            spaced.push(' ');
        }
        spaced.push(if character.is_alphabetic() { character } else { ' ' });
        previous = character;
    }
    let (spaced, mut words) = (spaced.to_lowercase(), Vec::new());
    for word in spaced.split(' ').filter(|&word| word.chars().count() > 1 && word != "opt") {
        words.push(ABBREVIATIONS.iter().find(|each| each.0 == word).map_or(word, |each| each.1));
    }
    Some(words.join(" ")).filter(|noun| noun.chars().count() > 2)
}
