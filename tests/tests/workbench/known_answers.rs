//! The answers that textbooks and Bison give for the classroom grammars.

use crate::language::{census, language};
use crate::textbook::{self, column, named, numbers, trace, transformed};
use crate::transformations::FORMS;
use rightmost_automata::grammar::{Grammar, IdSet, Nonterminal, Usefulness};
use rightmost_generator::workbench::{self, *};
use rightmost_tests::grammars::all_strings;
use rightmost_tests::scratch;
use serde_json::{Value, json};

/// The JSON answer of a command on a classroom grammar.
pub fn ask(command: &str, name: &str, arguments: &[&str]) -> Value {
    let scratch = scratch!();
    scratch.write("g.bnf", textbook::text(name));
    scratch.run(&[&[command, "g.bnf", "--format", "json"], arguments].concat()).json()
}

/// States, shift/reduce conflicts and reduce/reduce conflicts, counted in the printed table.
fn figures(name: &str, algorithm: &str) -> (usize, usize, usize) {
    let table = ask("show", name, &["table", "--algorithm", algorithm]);
    let (mut shift_reduce, mut reduce_reduce) = (0, 0);
    for conflict in table["conflicts"].as_array().unwrap() {
        let actions = conflict["actions"].as_array().unwrap();
        let reductions =
            actions.iter().filter(|each| each.as_str().unwrap().starts_with('r')).count();
        shift_reduce += actions.len() - reductions;
        reduce_reduce += reductions - 1;
    }
    (table["states"].as_array().unwrap().len(), shift_reduce, reduce_reduce)
}

#[test]
fn lr_tables_have_bisons_states_and_conflicts() {
    let known = [
        ("lists", [(9, 0, 0), (9, 0, 0), (13, 0, 0)]),
        ("sums", [(11, 0, 0), (11, 0, 0), (20, 0, 0)]),
        ("layered", [(13, 0, 0), (13, 0, 0), (24, 0, 0)]),
        ("lalr_not_slr", [(10, 0, 0), (10, 0, 0), (14, 0, 0)]),
        ("lr1_not_lalr", [(13, 0, 2), (14, 0, 0), (14, 0, 0)]),
        ("lr2", [(9, 0, 1), (9, 0, 1), (9, 0, 1)]),
        ("ambiguous", [(10, 4, 0), (10, 4, 0), (18, 8, 0)]),
        ("palindromes", [(8, 2, 0), (8, 2, 0), (20, 6, 0)]),
        ("brackets", [(6, 7, 3), (6, 7, 3), (10, 11, 4)]),
        ("dyck", [(6, 0, 0), (6, 0, 0), (10, 0, 0)]),
    ];
    for (name, expected) in known {
        assert_eq!(
            ["lalr", "ielr", "lr1"].map(|algorithm| figures(name, algorithm)),
            expected,
            "{name}"
        );
    }
    let slr = ask("show", "lalr_not_slr", &["table", "--algorithm", "slr"]);
    assert_eq!(slr["conflicts"][0]["token"], "=");
    assert_eq!(figures("lalr_not_slr", "slr"), (10, 1, 0));
}

#[test]
fn classes() {
    let known = [
        ("lists", "LR(0) SLR(1) SLR(2) SLR(3) LALR(1) LR(1) LR(2) LR(3)"),
        ("sums", "SLR(1) SLR(2) SLR(3) LALR(1) LR(1) LR(2) LR(3)"),
        ("layered", "SLR(1) SLR(2) SLR(3) LALR(1) LR(1) LR(2) LR(3)"),
        ("lalr_not_slr", "LALR(1) LR(1) LR(2) LR(3)"),
        ("lr1_not_lalr", "LR(1) LR(2) LR(3)"),
        ("lr2", "SLR(2) SLR(3) LR(2) LR(3)"),
        ("ambiguous", "ambiguous"),
        ("palindromes", ""),
        ("brackets", "ambiguous"),
        ("dyck", "LL(1) SLR(1) SLR(2) SLR(3) LALR(1) LR(1) LR(2) LR(3)"),
        ("right_linear", "right-linear LL(1) SLR(1) SLR(2) SLR(3) LALR(1) LR(1) LR(2) LR(3)"),
    ];
    for (name, expected) in known {
        let answer = ask("classify", name, &["--budget", "1000000"]);
        let classes =
            answer["classes"].as_array().unwrap().iter().map(|each| each.as_str().unwrap());
        let below = Vec::from_iter(classes.skip_while(|&class| class != "context-free"));
        assert_eq!(below[1..].join(" "), expected, "{name}");
        let undecided = if name == "palindromes" { json!(["ambiguous"]) } else { json!([]) };
        assert_eq!(answer["undecided"], undecided, "{name}");
    }
}

#[test]
fn the_first_states_of_the_layered_grammar() {
    let states = &ask("show", "layered", &["items", "--algorithm", "slr"])["states"];
    assert_eq!(states[0]["items"].as_array().unwrap().len(), 8);
    let after = &states[states[0]["gotos"]["E"].as_u64().unwrap() as usize];
    let items = Vec::from_iter(after["items"].as_array().unwrap().iter().map(|each| &each["item"]));
    assert_eq!(items, ["E' → E •", "E → E • + T"]);
}

#[test]
fn tree_counts() {
    let count = |name, input: &str| {
        let grammar = named(name);
        count_trees(&grammar, &tokens(&grammar, input).unwrap(), Budget::default())
            .unwrap()
            .to_string()
    };
    assert_eq!(count("ambiguous", "x + x * x"), "2");
    assert_eq!(count("ambiguous", &["x"; 10].join("+")), "4862");
    assert_eq!(count("ambiguous", &["x"; 20].join("+")), "1767263190");
    assert_eq!(count("ambiguous", &["x"; 51].join("+")), "1978261657756160653623774456");
    assert_eq!(count("ambiguous", "x +"), "0");
    assert_eq!(count("brackets", "( ( ) )"), "infinite");
}

#[test]
fn a_count_of_thousands_of_digits_has_the_right_remainder() {
    const PRIME: u64 = 1_000_003;
    // Each level squares the three trees of the last.
    let levels = String::from_iter((0..12).map(|at| format!("A{at} -> A{0} A{0}\n", at + 1)));
    let text = format!("{levels}A12 -> B | C | ε\nB -> ε\nC -> ε");
    let grammar = rightmost_generator::workbench::read("squares.bnf", &text).unwrap();
    let digits = count_trees(&grammar, &[], Budget::default()).unwrap().to_string();
    let remainder =
        digits.bytes().fold(0, |high, digit| (10 * high + u64::from(digit - b'0')) % PRIME);
    assert_eq!(
        (digits.len(), remainder),
        (1955, (0..12).fold(3, |count, _| count * count % PRIME))
    );
}

#[test]
fn pushdown_automata_accept_by_the_known_runs() {
    let grammar = named("addition");
    let tree = trace(&grammar, Engine::Cyk, "(a)").outcome.unwrap();
    let run = Pushdown::of(&grammar, Direction::TopDown).run(&tree);
    assert_eq!(column(&run, "stack"), ["S", "A", "( S )", "S )", "A )", "a )", ")", "ε"]);
    let run = Pushdown::of(&grammar, Direction::BottomUp).run(&tree);
    let stacks = ["#", "# (", "# ( a", "# ( A", "# ( S", "# ( S )", "# A", "# S", "ε"];
    assert_eq!(column(&run, "stack"), stacks);
}

#[test]
fn top_down_traces() {
    let rows = trace(&named("backtracking"), Engine::TopDown, "a+(a*b)").trace.unwrap();
    let history = column(&rows, "history");
    assert_eq!(history.len(), 68);
    assert_eq!(history[67], "S2 T1 E2 a R1 + T1 E1 ( S1 T2 E2 a F1 * E3 b )");

    let rows = trace(&named("no_left_recursion"), Engine::TopDown, "dccb").trace.unwrap();
    let history = column(&rows, "history");
    assert_eq!(history.len(), 56);
    assert_eq!(history[55], "S2 D1 d E4 c E'2 C1 c B1 b");
}

#[test]
fn breadth_first_trace() {
    let rows = trace(&named("no_left_recursion"), Engine::BreadthFirst, "dccb").trace.unwrap();
    let steps = column(&rows, "step");
    assert_eq!(steps[..15], [&["expand"; 13][..], &["match d", "expand"]].concat());
    assert_eq!(column(&rows, "derivation").last(), Some(&"S2 D1 E4 E'2 C1 B1"));
}

#[test]
fn top_down_engines_refuse_hidden_left_recursion() {
    let grammar = textbook::bnf("E -> B E x | c; B -> b | ε");
    for engine in [Engine::TopDown, Engine::BreadthFirst, Engine::Ll1] {
        let refusal = Parser::new(&grammar, engine, Budget::default()).err().unwrap().to_string();
        for part in ["(1) E → B E x", "nullable `B`", "--to no-left-recursion"] {
            assert!(refusal.contains(part), "{refusal}");
        }
        let refusal = Parser::new(&named("hidden_left_recursion"), engine, Budget::default()).err();
        assert!(refusal.unwrap().to_string().contains("(3) A → E C; (10) E → B A B"));
    }
}

#[test]
fn cyk_table() {
    let parse = trace(&named("cyk"), Engine::Cyk, "aacbcb");
    assert!(parse.outcome.is_ok());
    let table = parse.trace.unwrap();
    let rows = Vec::from_iter(table.rows().iter().map(|row| row[2..].join("|")));
    let known = [
        "A'||A S|A S||S",
        "A'|A S|A B C|||",
        "A B C|B D S||S||",
        "B'|||||",
        "A B C|B D S||||",
        "B'|||||",
    ];
    assert_eq!(rows, known);
}

fn spell(grammar: &Grammar, set: &IdSet<Nonterminal>) -> String {
    grammar.spell(&Vec::from_iter(set.iter()))
}

#[test]
fn useless_symbols() {
    let grammar = named("useless");
    assert_eq!(spell(&grammar, &Usefulness::of(&grammar).productive), "S C");
    let result = transform(&grammar, Form::Reduced, Budget::default()).unwrap();
    let stages = Vec::from_iter(result.stages.iter().map(|stage| to_bnf(&stage.grammar)));
    assert_eq!(stages, ["S -> a b\nC -> b C | d\n", "S -> a b\n"]);
}

#[test]
fn every_form_keeps_the_number_of_words() {
    let known = [
        ("to_normal_form", [0, 2, 1, 4, 9, 19, 40]),
        ("hidden_left_recursion", [0, 1, 2, 5, 10, 18, 33]),
        ("no_left_recursion", [0, 1, 2, 5, 10, 18, 33]),
    ];
    for (name, words) in known {
        assert_eq!(census(&named(name)), words);
        for form in FORMS {
            assert_eq!(census(&transformed(&named(name), form)), words, "{name} {form:?}");
        }
    }
}

#[test]
fn removing_empty_rules_can_leave_a_cycle() {
    let grammar = named("to_normal_form");
    assert_eq!(spell(&grammar, &grammar.nullable()), "A");
    let without = transformed(&grammar, Form::NoEmpty);
    let refusal =
        Parser::new(&without, Engine::ShiftReduce, Budget::default()).err().unwrap().to_string();
    for part in [") S → B; (", ") B → S\n", "--to no-cycles"] {
        assert!(refusal.contains(part), "{refusal}");
    }
}

#[test]
fn the_finite_automaton_of_a_right_linear_grammar() {
    let grammar = named("right_linear");
    let automaton = FiniteAutomaton::of(&grammar).unwrap();
    assert_eq!(automaton.states().len(), 3);
    let (regex, sentences) = (regex::Regex::new("^a(b|cc)*$").unwrap(), language(&grammar, 6));
    for input in all_strings(&grammar, 6) {
        let text = String::from_iter(input.iter().map(|&token| grammar.name(token)));
        assert_eq!(automaton.accepts(&input), regex.is_match(&text), "{text}");
        assert_eq!(automaton.accepts(&input), sentences.contains(&text), "{text}");
    }
}

#[test]
fn only_classify_takes_a_grammar_that_is_not_context_free() {
    assert_eq!(ask("classify", "swapping", &[])["classes"], json!(["type-0"]));
    for (command, rest) in [("show", &["sets"][..]), ("transform", &["--to", "cnf"])] {
        let message = &ask(command, "swapping", rest)["diagnostics"][0]["message"];
        assert_eq!(message, "the rule `A B → B A` is not context-free");
    }
}

#[test]
fn sums_reduce_in_the_known_order() {
    let grammar = named("sums");
    for engine in [Engine::Cyk, Engine::TopDown, Engine::BreadthFirst, Engine::ShiftReduce] {
        let tree = trace(&grammar, engine, "int * int + int").outcome.unwrap();
        assert_eq!(numbers(tree.reductions()), [4, 3, 4, 2, 1]);
    }
    let tree = trace(&grammar, Engine::Cyk, "int + int").outcome.unwrap();
    let forms =
        |order| column(&workbench::derivation(&grammar, &tree, order), "sentential form").join(" ");
    assert_eq!(forms(Derivation::Leftmost), "  E ⇒ T + E ⇒ int + E ⇒ int + T ⇒ int + int");
    assert_eq!(forms(Derivation::Rightmost), "  E ⇒ T + E ⇒ T + T ⇒ T + int ⇒ int + int");
}
