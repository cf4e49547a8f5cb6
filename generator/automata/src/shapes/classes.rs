//! Guesses how to highlight a token from its name and its pattern.

use super::{is_of_layout, patterns_of};
use crate::grammar::{Grammar, Terminal};
use crate::specification::lexicon::{Lexicon, Matcher, Pattern};

/// A class, and what the name or the label of such a token may contain.
const HINTS: [(&str, &[&str]); 7] = [
    ("comment", &["comment"]),
    ("string", &["str", "quote", "char", "rune", "text", "bytes", "regex", "heredoc"]),
    ("number", &["num", "int", "float", "real", "digit", "imag", "hex", "decimal"]),
    ("constant", &["bool"]),
    ("type", &["type"]),
    ("variable", &["name", "id", "var", "word", "symbol"]),
    ("operator", &["operator"]),
];

const CONSTANTS: [&str; 5] = ["true", "false", "null", "nil", "none"];

pub fn of_token(grammar: &Grammar, lexicon: Option<&Lexicon>, terminal: Terminal) -> String {
    let (info, patterns) = (&grammar.terminals[terminal], || patterns_of(lexicon, terminal));
    if let Some(class) = patterns().find_map(|pattern| pattern.class.clone()) {
        return class;
    }
    let by_words = |words: &str| {
        let words = words.to_lowercase();
        HINTS.iter().find(|(_, hints)| hints.iter().any(|it| words.contains(it))).map(|it| it.0)
    };
    let matcher = patterns().next().map(|pattern| &pattern.matcher);
    let guess = match (&info.literal, matcher) {
        (Some(text), _) => of_literal(text),
        _ if lexicon.is_some_and(|lexicon| is_of_layout(lexicon, terminal)) => None,
        (_, Some(Matcher::Literal(text))) => of_literal(text),
        (_, matcher) => (matcher.and_then(by_first_character))
            .or_else(|| by_words(&info.name))
            .or_else(|| by_words(info.label.as_ref()?))
            .or_else(|| matcher.filter(|it| text(it).contains("a-z")).map(|_| "variable")),
    };
    guess.unwrap_or_default().into()
}

/// Its kind's name, and its class.
pub fn of_skip(pattern: &Pattern, is_blank: bool) -> (&str, &str) {
    let is_blank = is_blank || is_blank_pattern(&pattern.matcher);
    let name = pattern.name.as_deref().unwrap_or(if is_blank { "whitespace" } else { "comment" });
    (name, pattern.class.as_deref().unwrap_or(if is_blank { "" } else { "comment" }))
}

/// Whether it names only white space and backslashes, as the continuation of a line does.
fn is_blank_pattern(matcher: &Matcher) -> bool {
    let mut rest = text(matcher).to_owned();
    for escape in [r"\\", r"\s", r"\r", r"\n", r"\t", r"\f", r"\u{FEFF}", "\u{FEFF}"] {
        rest = rest.replace(escape, "");
    }
    let is_syntax = |each| matches!(matcher, Matcher::Regex(_)) && "[]()|?*+".contains(each);
    rest.chars().all(|each| each.is_whitespace() || each == '\\' || is_syntax(each))
}

fn of_literal(text: &str) -> Option<&'static str> {
    match text {
        _ if text.trim().is_empty() => None,
        _ if CONSTANTS.contains(&&*text.to_lowercase()) => Some("constant"),
        _ if text.contains(char::is_alphabetic) => Some("keyword"),
        _ if text.chars().all(|each| each.is_ascii_digit()) => Some("number"),
        _ if text.chars().all(|each| "\"'`".contains(each)) => Some("string"),
        "(" | ")" | "[" | "]" | "{" | "}" | "," | ";" | ":" | "." => Some("punctuation"),
        _ => Some("operator"),
    }
}

fn by_first_character(matcher: &Matcher) -> Option<&'static str> {
    let start = text(matcher).trim_start_matches(['(', '-', '?']);
    let starts_with = |any: &[&str]| any.iter().any(|each| start.starts_with(each));
    (starts_with(&["\"", "'"]).then_some("string"))
        .or(starts_with(&["[0-9]", "[1-9]", r"\d"]).then_some("number"))
}

fn text(matcher: &Matcher) -> &str {
    let (Matcher::Literal(text) | Matcher::Regex(text)) = matcher;
    text
}
