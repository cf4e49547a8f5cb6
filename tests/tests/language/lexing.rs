//! What the attributes for layout, context, delimiters and modes are lowered to.

use crate::lower;
use rightmost_automata::grammar::{Grammar, Terminal};
use rightmost_automata::specification::lexicon::{
    BlockKind, Lexicon, Matcher, Pattern, Repeat, Transition,
};

fn lowered(text: &str) -> (Grammar, Lexicon) {
    let (specification, said) = lower("lexing.lr", text);
    assert_eq!(said, "");
    let specification = specification.unwrap();
    (specification.grammar, specification.lexicon.unwrap())
}

fn names(grammar: &Grammar, terminals: &[Terminal]) -> String {
    Vec::from_iter(terminals.iter().map(|&each| grammar.name(each))).join(" ")
}

fn text(pattern: &Pattern) -> &str {
    let (Matcher::Literal(text) | Matcher::Regex(text)) = &pattern.matcher;
    text
}

#[test]
fn indentation_declares_its_tokens() {
    let (grammar, lexicon) = lowered(
        r#"#[label("a suite")] token In;
        #[indent(In, Out)] #[suspend("(" ")")] #[suspend("[" "]")] token Line = "\n";
        pub rule block { "(" ")" Line In block? Out }"#,
    );
    let blocks = lexicon.layout.blocks.unwrap();
    assert_eq!(blocks.kind, BlockKind::Indented);
    let labels = [blocks.open, blocks.close].map(|it| grammar.terminals[it].label.clone().unwrap());
    assert_eq!(labels, ["a suite", "the end of the block"]);
    let brackets = lexicon.layout.suspending.iter().flat_map(|&(open, close)| [open, close]);
    assert_eq!(names(&grammar, &Vec::from_iter(brackets)), r#""(" ")" "[" "]""#);
}

#[test]
fn a_separator_lists_tokens_with_their_kinds() {
    let (grammar, lexicon) = lowered(
        r#"token Type; #[classify(is_type => Type)] token Name = r"[a-z]+";
        #[after(Name, ")")] #[before("++")] #[implied("}", $end)] token Semi;
        pub rule start { Type ")" "++" Semi "}" }"#,
    );
    let separator = lexicon.layout.separator.unwrap();
    assert_eq!(names(&grammar, &separator.after), r#"Name Type ")""#);
    assert_eq!(grammar.terminals[separator.after[1]].kind_of, Some(separator.after[0]));
    assert_eq!(names(&grammar, &separator.before), r#""++""#);
    let implied = separator.implied.unwrap();
    assert_eq!((implied.line_break, &*names(&grammar, &implied.tokens)), (false, r#""}" $end"#));
}

#[test]
fn the_header_reserves_words_that_are_not_soft() {
    let (_, lexicon) = lowered(
        r#"#![reserved] #[soft] token "from"; #[not_before("!")] token "not";
        pub rule start { "if" "from" "not" "+" r"[a-z]+" }"#,
    );
    let reserved = lexicon.patterns.iter().filter(|it| it.reserved);
    let reserved = reserved.map(|it| (text(it), it.context.clone().unwrap().matcher));
    assert_eq!(
        Vec::from_iter(reserved),
        [("not", Matcher::Literal("!".into())), ("if", Matcher::Regex(r"\w".into()))]
    );
}

#[test]
fn a_mode_has_the_patterns_of_those_that_it_adds_to() {
    let (_, lexicon) = lowered(
        r#"skip Blank = " "; #[push(inner)] token "(";
        mode middle: main { token "m"; }
        mode inner: middle { #[pop] #[push(middle)] token ":"; }
        pub rule start { "(" ":" "m" "x" }"#,
    );
    let inner =
        Vec::from_iter(lexicon.patterns.iter().filter(|it| lexicon.modes[it.mode] == "inner"));
    let steps = Vec::from_iter(inner.iter().map(|it| (text(it), it.inherited)));
    assert_eq!(steps, [(":", 0), ("m", 1), (" ", 2), ("(", 2), ("x", 2)]);
    assert!(
        matches!(inner[0].transition, Some(Transition::Switch(it)) if lexicon.modes[it] == "middle")
    );
    assert_eq!(inner[2].name.as_deref(), Some("Blank"));
}

#[test]
fn one_token_has_texts_with_different_delimiters() {
    let (grammar, lexicon) = lowered(
        r#"#[until("$$$1$$")] token Text = r"\$([a-z]*)\$";
        #[here_document(Body, indented)] token Text = r"<<-([A-Z]+)";
        #[here_document] token Text = r"<<([A-Z]+)";
        pub rule start { Text Body }"#,
    );
    let body = grammar.terminals.ids().find(|&it| grammar.name(it) == "Body");
    assert_eq!(
        Vec::from_iter(lexicon.patterns.iter().flat_map(|it| it.repeat.clone())),
        [
            Repeat::Until { before: "$".into(), after: "$".into() },
            Repeat::HereDocument { body, indented: true },
            Repeat::HereDocument { body: None, indented: false },
        ]
    );
}
