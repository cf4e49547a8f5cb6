//! All engines that take a grammar agree with each other and with brute force.

use crate::language::language;
use crate::textbook::{bnf, named, trace, transformed};
use rightmost_automata::grammar::{Grammar, Id, ParseTree, Symbol, Terminal};
use rightmost_automata::specification::Algorithm;
use rightmost_automata::support::Random;
use rightmost_automata::tables::Tuning;
use rightmost_generator::workbench::*;
use rightmost_tests::glr;
use rightmost_tests::grammars::{all_strings, random_grammar};
use rightmost_tools::interpret::Interpreter;

const ENGINES: [Engine; 4] =
    [Engine::Ll1, Engine::TopDown, Engine::BreadthFirst, Engine::ShiftReduce];

#[test]
fn engines_agree_on_random_grammars() {
    let budget = Budget::steps(20_000);
    let mut comparisons = [0; ENGINES.len() + 3];
    for seed in 0..240 {
        let mut grammar = random_grammar(&mut Random::new(seed));
        if seed % 3 == 0 {
            grammar = transformed(&transformed(&grammar, Form::NoEmpty), Form::NoCycles);
        }
        let sentences = language(&grammar, 4);
        let cyk = Parser::new(&grammar, Engine::Cyk, budget).unwrap();
        let parsers = ENGINES.map(|engine| Parser::new(&grammar, engine, budget).ok());
        let tables = [2, 3]
            .map(|k| LrkTable::of(&grammar, k, budget).ok().filter(|table| table.conflicts() == 0));
        let analysis = glr::analysis(&grammar, Algorithm::Ielr);
        let general = glr::parser(&analysis, &Tuning::plain(&grammar));
        for input in all_strings(&grammar, if grammar.terminals.len() > 4 { 3 } else { 4 }) {
            let text = String::from_iter(input.iter().map(|&token| grammar.name(token)));
            let case = || format!("`{text}` in\n{}", to_bnf(&grammar));
            let expected = cyk.parse(&input).unwrap().outcome;
            assert_eq!(expected.is_ok(), sentences.contains(&text), "{}", case());
            assert!(expected.iter().all(|tree| is_tree_of(tree, &grammar, &input)), "{}", case());
            let by_engines = parsers.iter().map(|parser| parser.as_ref()?.parse(&input).ok());
            let by_tables = tables.iter().map(|table| table.as_ref()?.parse(&input, budget).ok());
            let parses = by_engines.chain(by_tables).map(|parse| Some(plainly(parse?.outcome)));
            let outcomes = parses.chain([Some(by_glr(&general, &grammar, &input))]);
            let expected = plainly(expected);
            for (outcome, count) in outcomes.zip(&mut comparisons) {
                let Some(outcome) = outcome else { continue };
                *count += usize::from(outcome.is_ok());
                match (&outcome, &expected) {
                    (Ok(tree), Ok(other)) if tree != other => {
                        assert!(is_tree_of(tree, &grammar, &input), "{}", case());
                        assert_ne!(count_trees(&grammar, &input, budget).unwrap().to_string(), "1");
                    }
                    _ => assert_eq!(outcome, expected, "{}", case()),
                }
            }
        }
    }
    assert!(comparisons.iter().all(|&count| count > 100), "{comparisons:?}");
}

/// A tree, or the position of the fault and what could stand there.
type Outcome = Result<ParseTree, (usize, Vec<Terminal>)>;

fn plainly(outcome: Result<ParseTree, Rejection>) -> Outcome {
    outcome.map_err(|rejection| (rejection.position, rejection.expected))
}

fn by_glr(parser: &Interpreter, grammar: &Grammar, input: &[Terminal]) -> Outcome {
    let mut outcome = glr::parse(parser, input, false);
    let Some(mut fault) = outcome.errors.pop() else {
        return Ok(ParseTree::from_reductions(grammar, &outcome.reductions.unwrap()).unwrap());
    };
    fault.expected.sort();
    Err((fault.error.span().start, fault.expected))
}

fn is_tree_of(tree: &ParseTree, grammar: &Grammar, input: &[Terminal]) -> bool {
    tree.nodes()[ParseTree::ROOT].symbol == grammar.starts[0].into() && tree.sentence() == input
}

/// The trees of at most some height, by the definition, up to `u64::MAX`.
fn trees_up_to(grammar: &Grammar, input: &[Terminal], height: usize) -> u64 {
    let width = input.len() + 1;
    let mut counts = vec![vec![vec![0_u64; width]; width]; grammar.nonterminals.len()];
    for _ in 0..height {
        let mut higher = vec![vec![vec![0_u64; width]; width]; counts.len()];
        for (rule, start) in
            grammar.rules.iter().flat_map(|rule| (0..width).map(move |at| (rule, at)))
        {
            let mut ways = Vec::from_iter((0..width).map(|end| u64::from(end == start)));
            for &symbol in &rule.right {
                let count = |from: usize, to: usize| match symbol {
                    Symbol::Terminal(token) => u64::from(input[from..to] == [token]),
                    Symbol::Nonterminal(each) => counts[each.index()][from][to],
                };
                let sum = |to| {
                    (start..=to).fold(0, |sum: u64, from| {
                        sum.saturating_add(ways[from].saturating_mul(count(from, to)))
                    })
                };
                ways = (0..width).map(sum).collect();
            }
            let sums = higher[rule.left.index()][start].iter_mut().zip(ways);
            sums.for_each(|(sum, more)| *sum = sum.saturating_add(more));
        }
        counts = higher;
    }
    counts[grammar.starts[0].index()][0][input.len()]
}

#[test]
fn tree_counts_agree_with_the_definition() {
    let mut kinds = [0; 2];
    for seed in 0..150 {
        let grammar = random_grammar(&mut Random::new(seed));
        for text in language(&grammar, 3).iter().rev().take(3) {
            let input = tokens(&grammar, text).unwrap();
            // A higher tree has a nonterminal twice over one span, and can be pumped.
            let height = grammar.nonterminals.len() * (input.len() + 1) + 1;
            let [low, high] =
                [height, 2 * height].map(|height| trees_up_to(&grammar, &input, height));
            let is_finite = low == high && low < u64::MAX;
            let expected = if is_finite { low.to_string() } else { "infinite".into() };
            let counted = count_trees(&grammar, &input, Budget::default()).unwrap().to_string();
            assert_eq!(counted, expected, "`{text}` in\n{}", to_bnf(&grammar));
            kinds[usize::from(is_finite)] += usize::from(low > 1);
        }
    }
    assert!(kinds.iter().all(|&count| count > 20), "{kinds:?}");
}

#[test]
fn a_search_that_runs_out_does_not_refuse_the_input() {
    let grammar = bnf("S -> A S | b; A -> a | a");
    let input = tokens(&grammar, &"a".repeat(40)).unwrap();
    for engine in [Engine::TopDown, Engine::BreadthFirst, Engine::ShiftReduce, Engine::Cyk] {
        let parser = Parser::new(&grammar, engine, Budget::steps(500)).unwrap();
        assert_eq!(parser.parse(&input).unwrap_err().kind(), ErrorKind::OutOfBudget);
    }
}

#[test]
fn a_refusal_names_the_rule_and_the_remedy() {
    let cases = [
        ("dyck", Engine::ShiftReduce, "(2) S → ε", "--to no-empty"),
        ("sums", Engine::Ll1, "(1) E → T + E and (2) E → T", "--to left-factored"),
        ("layered", Engine::Ll1, "(1) E → E + T", "--to no-left-recursion"),
        ("palindromes", Engine::Ll1, "(1) S → a S a and (3) S → ε", "--engine cyk"),
    ];
    for (name, engine, rule, remedy) in cases {
        let error = Parser::new(&named(name), engine, Budget::default()).err().unwrap();
        assert_eq!(error.kind(), ErrorKind::Unfit);
        assert!(error.to_string().contains(rule) && error.to_string().contains(remedy), "{error}");
    }
}

#[test]
fn a_deep_tree_is_built_and_printed_in_linear_space() {
    const DEPTH: usize = 100_000;
    let grammar = bnf("S -> ( S ) | x");
    let input = tokens(&grammar, &format!("{}x{}", "(".repeat(DEPTH), ")".repeat(DEPTH))).unwrap();
    let parse =
        |engine| Parser::new(&grammar, engine, Budget::default()).unwrap().parse(&input).unwrap();
    let tree = parse(Engine::Ll1).outcome.unwrap();
    assert!(parse(Engine::TopDown).outcome.unwrap() == tree);
    let text = tree_text(&grammar, &tree, &[]);
    assert_eq!(text.lines().count(), 3 * DEPTH + 2);
    assert!(text.lines().all(|line| line.len() < 400));
}

#[test]
fn a_long_search_keeps_only_its_first_rows() {
    let rows =
        trace(&bnf("S -> A S | b; A -> a | a"), Engine::TopDown, &"a".repeat(11)).trace.unwrap();
    assert_eq!(rows.rows().len(), 10_000);
    assert!(rows.to_string().ends_with(&format!("… and {} more\n", rows.omitted())));
}

#[test]
fn lrk_tables_obey_precedence_and_stop_where_conflicts_make_them_loop() {
    let grammar = read("g.y", "%left '+'\n%nonassoc '<'\n%%\ne: e '+' e | e '<' e | 'x';").unwrap();
    let table = LrkTable::of(&grammar, 2, Budget::default()).unwrap();
    assert_eq!(table.conflicts(), 0);
    let parse =
        |text| table.parse(&tokens(&grammar, text).unwrap(), Budget::default()).unwrap().outcome;
    assert_eq!(
        crate::textbook::numbers(parse("x+x+x<x").unwrap().reductions()),
        [3, 3, 1, 3, 3, 2, 1]
    );
    assert_eq!(parse("x<x<x").unwrap_err().position, 3);

    let grammar = bnf("S -> A S b | B a; A -> ε; B -> ε");
    let table = LrkTable::of(&grammar, 2, Budget::default()).unwrap();
    let looping = table.parse(&tokens(&grammar, "ab").unwrap(), Budget::steps(1000));
    assert_eq!(looping.unwrap_err().kind(), ErrorKind::OutOfBudget);
}

#[test]
fn a_huge_tree_of_the_empty_string_runs_out_of_budget() {
    let doubling = (0..60).map(|level| format!("n{level} -> n{0} n{0}\n", level + 1));
    let text = String::from_iter(doubling) + "n60 -> ε";
    let grammar = rightmost_generator::workbench::read("g.bnf", &text).unwrap();
    for engine in [Engine::Ll1, Engine::Cyk, Engine::TopDown, Engine::BreadthFirst] {
        let parser = Parser::new(&grammar, engine, Budget::steps(10_000)).unwrap();
        assert_eq!(parser.parse(&[]).unwrap_err().kind(), ErrorKind::OutOfBudget);
    }
}
