//! Yacc files as projects keep them.

use crate::{Checked, check};
use rightmost_automata::grammar::{Insertion, RulePrecedence, Symbol, Terminal};
use rightmost_automata::source::SourceFile;
use rightmost_automata::specification::{Algorithm, Options};

fn rules(text: &str) -> String {
    let checked = check("g.y", text);
    assert_eq!(checked.messages(), [""; 0], "{text}");
    checked.rules().join("; ")
}

#[test]
fn directives_about_code_are_skipped() {
    let text = r#"
%{
  #error don't say "this
  char *s = "%}"; /* %} */
%}
%require "3.8"
%language "c++"
%code requires { struct a { int b; }; }
%union value { int i; }
%define api.value.type {std::variant<int, char>}
%define api.pure
%define parse.error verbose;
%destructor { free($$); } <*> <> A
%printer { yyo << '}'; } <std::vector<std::pair<int, decltype(a->b)>>>
%param {int *a} {int b}
%pure_parser
%name-prefix="x"
#line 3 "g.y"
%token <std::map<int, int>> A 0x12C, B 301 _("bee")
%nterm <int> s
%%
s: A "bee"
%%
} ' " %% /*"#;
    assert_eq!(rules(text), "s → A B");
}

#[test]
fn braces_hide_in_the_literals_and_comments_of_each_language() {
    for code in [
        r#"f("}\"}", '}', '\'', '"'); /* } */"#,
        "// it's }\n",
        "// continued \\\n }\n",
        "if (a) { b(); } <% c(); %> x <<= 1;",
        r#"R"x(")}")x"; 1'000'000; g('}');"#,
        "s := `}\n\\`; r := '}'",
        "let a: &'a T<'_, 'static> = r#\"\"}\"#; 'x: loop { break 'x }",
        "f('ab','}'); \"two\n}lines\"",
        "\"\"\"\n\"}\n\"\"\"",
    ] {
        assert_eq!(rules(&format!("%%\ns: 'a' {{ {code} }} | 'b' {{}};")), "s → 'a'; s → 'b'");
    }
}

#[test]
fn c_that_looks_like_another_language() {
    for code in
        ["x = 'a}';", "// goes on \\\n } here\n", r#"printf(R"f(%d)\n");"#, r#"f(cr"\"}");"#]
    {
        assert_eq!(rules(&format!("%%\ns: 'a' {{ {code} }} | 'b' {{}};")), "s → 'a'; s → 'b'");
    }
    assert_eq!(rules("%{\n#error use `x'\n%}\n%%\ns: 'a' { /* `y` */ };"), "s → 'a'");
}

#[test]
fn mid_rule_actions_are_empty_rules_before_their_own() {
    assert_eq!(
        rules("%%\ns[r]: 'x' | 'a'[x] {} <int>{}[y] t %?{ok} {}\nt [z] /**/ : %empty = {}"),
        "s → 'x'; $@1 → ε; $@2 → ε; $@3 → ε; s → 'a' $@1 $@2 t $@3; t → ε"
    );
}

#[test]
fn semicolons_are_optional_and_declarations_can_stand_among_rules() {
    assert_eq!(
        rules("%%\na: B ;; | c\n%token B;\n%start c;\nc: D a\n%token D\na: 'e'"),
        "a → B; a → c; c → D a; a → 'e'"
    );
}

#[test]
fn spellings_of_one_token() {
    let checked = check(
        "g.y",
        "%left \"+\"\n%token PLUS \"+\" N \"number\"\n%%\ns: s PLUS s | 'A' '\\101' '\\x41' \"number\" N;",
    );
    assert_eq!(checked.rules(), ["s → s PLUS s", "s → 'A' 'A' 'A' N N"]);
    assert!(checked.analysis().automaton.conflicts.is_empty());
    let [_, plus, number, a] = &*checked.grammar().terminals else { panic!() };
    assert_eq!((plus.alias.as_deref(), plus.literal.as_deref()), (Some("\"+\""), Some("+")));
    assert_eq!((number.label.as_deref(), number.literal.as_deref()), (Some("number"), None));
    assert_eq!(a.literal.as_deref(), Some("A"));
}

#[test]
fn the_end_and_the_error_token() {
    let checked = check(
        "g.y",
        "%token END 0 \"eof\"\n%%\ns: 'a' END | 'b' \"eof\" | 'c' YYEOF | error | 'd' YYerror;",
    );
    let grammar = checked.grammar();
    let last = Vec::from_iter(grammar.rules.iter().map(|rule| *rule.right.last().unwrap()));
    let (end, error) = (Terminal::END, grammar.error.unwrap());
    assert_eq!(last, [end, end, end, error, error].map(Symbol::from));
}

#[test]
fn settings_and_their_places() {
    let text = "%define lr.type canonical-lr\n%define lr.keep-unreachable-state\n%glr-parser\n%expect 2\n\
        %expect-rr 1\n%left 'a'\n  'b'\n%%\ns: 'a'[x] 'b' %dprec 2 %merge <f> { x } | %empty;";
    let checked = check("g.y", text);
    let specification = &checked.analysis().specification;
    let (settings, anchors) = (&specification.settings, &specification.anchors);
    assert_eq!(
        (settings.algorithm, settings.glr, settings.keep_unreachable_states),
        (Algorithm::Lr1, true, true)
    );
    assert_eq!(settings.expected_shift_reduce.unwrap().0, 2);
    assert_eq!(settings.expected_reduce_reduce.unwrap().0, 1);
    assert_eq!(checked.grammar().rules.first().unwrap().rank, Some(2));
    let places = [anchors.algorithm.unwrap(), anchors.precedence_lines[0]].into_iter();
    let texts = places
        .chain(checked.grammar().rules.iter().map(|rule| rule.place))
        .map(|it| checked.sources.text(it));
    assert_eq!(Vec::from_iter(texts), ["canonical-lr", "%left 'a'\n  'b'", "'a'[x] 'b'", "%empty"]);

    let options = Options { algorithm: Some(Algorithm::Slr), ..Options::default() };
    let overridden = Checked::new(SourceFile::new("g.y", text), &options);
    assert_eq!(overridden.analysis().automaton.algorithm, Algorithm::Slr);
}

#[test]
fn rules_without_precedence() {
    for text in [
        "%no-default-prec\n%left '+'\n%%\ns: s '+' s | 'x';",
        "%left '+'\n%%\ns: s '+' s %prec 'x' | 'x';",
    ] {
        let checked = check("g.y", text);
        assert_eq!(checked.grammar().rules.first().unwrap().precedence, RulePrecedence::Absent);
        assert_eq!(checked.analysis().automaton.conflicts.len(), 1);
    }
}

#[test]
fn grmtools() {
    let text = r#"%grmtools{yacckind: Grmtools}
%parse-param state: &'a mut [u8; 4]
%avoid_insert "INT"
%epp PLUS "+"
%%
Sum -> Result<Vec<&'input str>, Box<dyn std::error::Error>>: Sum 'PLUS' 'INT' { Ok($1?) } | "INT" { x };
"#;
    assert_eq!(rules(text), "Sum → Sum PLUS \"INT\"; Sum → \"INT\"");
    let checked = check("g.y", text);
    let [_, int, plus] = &*checked.grammar().terminals else { panic!() };
    assert_eq!((int.insertion, plus.label.as_deref()), (Insertion::Avoided, Some("+")));
}

#[test]
fn what_bison_only_warns_of() {
    let checked =
        check("g.y", "%tokn A {b} 'c\n%type <x> ghost\n%expect-rr 1\n%%\ns: 'a' %prec P;");
    assert_eq!(checked.rules(), ["s → 'a'"]);
    assert_eq!(
        checked.messages(),
        [
            "1:1 the unknown directive `%tokn` is ignored",
            "2:11 `ghost` is not a token and has no rules",
            "3:1 `%expect-rr` is ignored without `%glr-parser`",
            "5:14 `P` is not declared, so it gives no precedence",
        ]
    );
    assert!(checked.rendered().contains("did you mean `%token`?"));
}

#[test]
fn mistakes() {
    for (text, message) in [
        ("", "1:1 expected a declaration or `%%`, found the end of the file"),
        ("%token A\ns: A;", "2:2 expected a declaration or `%%`, found `:`"),
        ("%%\n%%", "1:1 the grammar has no rules"),
        ("%{ int a;\n%%\ns:;", "1:1 this `%{` is never closed"),
        ("%%\ns: 'a' { if (x) { };", "2:8 this `{` is never closed"),
        ("%%\ns: 'a' /* ;", "2:8 this `/*` is never closed"),
        ("%%\ns: 'a ;", "2:4 the quote is not closed on its line"),
        ("%%\ns: '\\q';", "2:5 this is not an escape of C"),
        ("%%\ns 'a';", "2:3 expected `:` after `s`, found `'a'`"),
        ("%%\ns: 'a'+;", "2:7 expected a symbol, an action, `|` or `;`, found `+`"),
        ("%%\ns: 'a' %empty;", "2:8 `%empty` in an alternative that is not empty"),
        ("%%\ns: exrp;\nexpr: ;", "2:4 `exrp` is not a token and has no rules"),
        ("%token s\n%%\ns: ;", "3:1 `s` is both a token and a nonterminal"),
        ("%%\nerror: ;", "2:1 `error` is a token of yacc's own, and cannot have rules"),
        ("%left A\n%right A\n%%\ns: A;", "2:8 `A` already has a precedence"),
        ("%token A\n%start A\n%%\ns: A;", "2:8 the start symbol `A` is a token"),
        (
            "%define lr.type glr\n%%\ns: ;",
            "1:17 `lr.type` must be `lalr`, `ielr` or `canonical-lr`",
        ),
        ("%expect 99999999999\n%%\ns: ;", "1:9 `99999999999` is not a number of 32 bits"),
    ] {
        let checked = check("g.y", text);
        assert!(checked.analysis.is_none(), "{text}");
        assert_eq!(checked.messages(), [message]);
    }
}
