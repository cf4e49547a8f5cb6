//! Textbook grammars.

use crate::{Checked, check};
use rightmost_automata::diagnostic::Diagnostics;
use rightmost_automata::source::SourceFile;
use rightmost_automata::specification::Options;
use rightmost_syntax::bnf;

fn rules(text: &str) -> String {
    let checked = check("g.bnf", text);
    assert_eq!(checked.messages(), [""; 0], "{text}");
    checked.rules().join("; ")
}

#[test]
fn arrows_bars_and_empty_alternatives() {
    for text in
        ["S -> a S | ε", "S → a S | λ", "S::=a S|", "S->a S\n  | \"\"\n", "S -> a S\n\nS ->"]
    {
        assert_eq!(rules(text), "S → a S; S → ε");
    }
}

#[test]
fn names_with_primes_brackets_and_quotes() {
    assert_eq!(
        rules("E -> x E'\nE' -> '|' E'' \nE'' -> ''' '\\' \"a b\""),
        "E → x E'; E' → '|' E''; E'' → ''' '\\' \"a b\""
    );
    assert_eq!(
        rules("<a b> ::= (<c>)<c>'+'<c>\n<c> ::= <id>"),
        "<a b> → ( <c> ) <c> '+' <c>; <c> → <id>"
    );
}

#[test]
fn operators_are_terminals() {
    assert_eq!(
        rules("T -> x -> T | x < x | x > x | x <= x | x <> x"),
        "T → x -> T; T → x < x; T → x > x; T → x <= x; T → x <> x"
    );
    assert_eq!(rules("S -> a # a | ' | /* a"), "S → a # a; S → '; S → /* a");
}

#[test]
fn a_quoted_word_is_the_terminal_of_its_text() {
    let checked = check("g.bnf", "S -> a 'a' \"a\" 'S' 'ε' '\\n'");
    let literals = checked.grammar().terminals.iter().filter_map(|it| it.literal.as_deref());
    assert_eq!(Vec::from_iter(literals), ["a", "S", "ε", "\n"]);
}

#[test]
fn comments() {
    assert_eq!(
        rules("# x -> y\n/* one\ntwo */ S -> a // it's b\n// c\n | b /* d */ c"),
        "S → a; S → b c"
    );
}

#[test]
fn compact_symbols() {
    let options = Options { compact: true, ..Options::default() };
    let checked = Checked::new(SourceFile::new("g.bnf", "S->aS'b|λ\nS' -> <x y>S '|'"), &options);
    assert_eq!(checked.rules(), ["S → a S' b", "S → ε", "S' → <x y> S '|'"]);
}

#[test]
fn a_file_that_looks_compact_gets_the_flag() {
    for text in [
        "S -> aSBC | aBC\nCB -> BC\naB -> ab",
        "S -> aSb | λ",
        "E -> E + T | T\nT -> (E) | x",
        "S -> AB\nA -> a\nB -> b",
    ] {
        assert!(check("g.bnf", text).rendered().contains("`--compact`"), "{text}");
    }
    rules("S -> If E Then S | NUMBER\nE -> T\nT -> id");
    rules("e -> e + t | t\nt -> id | ( e ) | int");
}

#[test]
fn doubtful_readings_are_warned_of() {
    assert!(
        check("g.bnf", "E -> x // E | x").messages()[0].starts_with("1:8 `//` starts a comment")
    );
    assert!(
        check("g.bnf", "E -> x || x").messages()[0].starts_with("1:8 `||` is read as two bars")
    );
    assert!(check("g.bnf", "S -> a # the end").messages()[0].starts_with("1:8 `#` and the words"));
}

#[test]
fn text_from_a_book_or_a_word_processor() {
    for text in ["S –> a S ∣ 𝜀", "1. S -> a S\n2. S -> ɛ", "(1) S → a S\n (2)\tS → ε"]
    {
        assert_eq!(rules(text), "S → a S; S → ε");
    }
    assert_eq!(rules("1. -> 2. x"), "1. → 2. x");
    let options = Options { compact: true, ..Options::default() };
    let checked = Checked::new(SourceFile::new("g.bnf", "1)S→aS₁b\n2)S₁→и\u{306}"), &options);
    assert_eq!(checked.rules(), ["S → a S₁ b", "S₁ → и\u{306}"]);
}

#[test]
fn what_was_probably_meant_otherwise_is_warned_of() {
    for (text, warning) in [
        ("S -> a A | \u{410}\nA -> a", "1:12 `\u{410}` looks like `A`, but is another symbol"),
        ("S -> C \u{421}\nC -> a\n\u{421} -> b", "3:1 `\u{421}` looks like `C`"),
        ("E -> E' E’\nE' -> x", "1:9 `E’` looks like `E'`"),
        ("<s> ::= <a b> <a  b>\n<a b> ::= x", "1:15 `<a  b>` looks like `<a b>`"),
        ("S -> a B | C | b", "1:8 `B` has no rules, so it is read as a terminal"),
        ("S -> a S | eps", "1:12 `eps` is read as a terminal"),
        ("S -> a S | Λ", "1:12 `Λ` is read as a terminal"),
        ("S -> a S, S -> b", "1:9 what follows this mark looks like a rule"),
        ("S -> a A ;\nA -> a\n | b;", "1:10 every rule ends in `;`"),
    ] {
        let messages = check("g.bnf", text).messages();
        assert!(messages.iter().any(|message| message.starts_with(warning)), "{messages:?}");
    }
    for text in [
        "S -> a 'B' | 'eps' | eps a",
        "<letter> ::= A | \u{410}",
        "L -> L , x | x ;",
        "T -> T , T ';' | x -> x",
    ] {
        rules(text);
    }
}

#[test]
fn each_mistake_is_reported_once_at_its_place() {
    assert_eq!(
        check("g.bnf", "| a\nS = a\n | b\n'x' -> c\nS -> d").messages(),
        [
            "1:1 this alternative has no rule to continue",
            "2:1 expected `->`, `→` or `::=` in this line",
            "4:1 expected a nonterminal before the arrow",
        ]
    );
    assert_eq!(check("g.bnf", "# nothing").messages(), ["1:1 the grammar has no rules"]);
}

#[test]
fn other_chomsky_types_are_read_but_not_lowered() {
    let text = "S -> A B\nA B -> B A";
    let read = bnf::read(&SourceFile::new("g.bnf", text), false, &mut Diagnostics::default());
    assert_eq!(read.unwrap()[1].left.len(), 2);
    assert_eq!(check("g.bnf", text).messages(), ["2:1 the rule `A B → B A` is not context-free"]);
}
