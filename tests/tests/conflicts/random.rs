//! Verdicts on random grammars, against every parse of every short input.

use crate::Case;
use crate::oracle::{self, Move};
use rightmost_automata::Analysis;
use rightmost_automata::diagnostic::{Severity, Style};
use rightmost_automata::grammar::{Grammar, Terminal};
use rightmost_automata::lr;
use rightmost_automata::source::{SourceFile, Sources};
use rightmost_automata::specification::{Algorithm, Notation, Options, Settings, Specification};
use rightmost_automata::support::Random;
use rightmost_conflicts::{Effort, Explanation, Verdict, Wording, explain};
use rightmost_tests::grammars::{add_random_precedence, all_strings, random_grammar};
use std::collections::BTreeMap;

#[test]
fn verdicts_agree_with_exhaustive_parsing() {
    let mut random = Random::new(4);
    let sources = Sources::new(SourceFile::new("random.bnf", ""));
    let mut tally = BTreeMap::<&str, usize>::new();
    for round in 0..400 {
        let mut grammar = random_grammar(&mut random);
        if round % 3 == 0 {
            add_random_precedence(&mut grammar, &mut random);
        }
        let analysis = build(grammar, *random.pick(&Algorithm::ALL));
        if !(1..=12).contains(&analysis.automaton.conflicts.len()) {
            continue;
        }
        let report = explain(&sources, &analysis, Effort { search: 100_000, fixes: 0 });
        let inputs = all_strings(&analysis.specification.grammar, 4).into_iter();
        let parses = Vec::from_iter(inputs.map(|input| (oracle::runs(&analysis, &input), input)));
        for explanation in &report.conflicts {
            oracle::confirm(&analysis, explanation);
            check_verdict(&analysis, explanation, &parses);
            *tally.entry(explanation.verdict.name()).or_default() += 1;
        }
        let wording = Wording::new(&sources, &analysis);
        for group in &report.groups {
            let diagnostic = wording.diagnostic(&report, group, Severity::Error);
            assert!(diagnostic.render(&sources, Style::Plain).contains("random.bnf"));
        }
    }
    for (verdict, least) in [("ambiguous", 300), ("merge", 50), ("lookahead", 20), ("unknown", 5)] {
        assert!(tally[verdict] >= least, "{tally:?}");
    }
}

fn build(grammar: Grammar, algorithm: Algorithm) -> Analysis {
    let options = Options { algorithm: Some(algorithm), ..Options::default() };
    let settings = Settings::new(Notation::Bnf, &options);
    let automaton = lr::build(&grammar, &settings).unwrap();
    let anchors = Default::default();
    let specification = Specification { grammar, settings, lexicon: None, anchors };
    Analysis { specification, automaton, lexer: None }
}

/// Where two parses take different actions on one stack, what is left of their inputs must differ
/// as soon as the verdict says. If it does not differ at all, the ambiguity must have been found.
fn check_verdict(
    analysis: &Analysis,
    explanation: &Explanation,
    parses: &[(Vec<Vec<Move>>, Vec<Terminal>)],
) {
    let deciding = match explanation.verdict {
        Verdict::Ambiguous | Verdict::Unexamined => return,
        // Precedence may settle the conflict under a stronger algorithm, where it cannot here.
        Verdict::Merge(_) if analysis.specification.grammar.precedences.is_empty() => 1,
        Verdict::Lookahead(tokens) => tokens,
        Verdict::Merge(_) | Verdict::Unknown => usize::MAX,
    };
    let conflict = &explanation.conflict;
    let mut chosen = BTreeMap::new();
    for (runs, input) in parses {
        for (stack, read, action) in runs.iter().flatten() {
            let rest = input[*read..].iter().chain([&Terminal::END]).take(deciding);
            let rest = Vec::from_iter(rest.copied());
            if stack.last() == Some(&conflict.state) && rest[0] == conflict.token {
                let earlier = chosen.entry((stack, rest)).or_insert(action);
                assert_eq!(*earlier, action, "{explanation:?}\n{:?}", rules(analysis));
            }
        }
    }
    for action in chosen.into_values() {
        let example = explanation.examples.iter().find(|example| example.action == *action);
        assert_eq!(example.map(oracle::next_token), Some(conflict.token), "{:?}", rules(analysis));
    }
}

fn rules(analysis: &Analysis) -> Vec<String> {
    let grammar = &analysis.specification.grammar;
    grammar.rules.ids().map(|rule| grammar.spell_rule(rule)).collect()
}

/// Shorthands and precedence, which only the grammar language has.
#[test]
fn reports_on_shorthands_hold_and_their_fixes_work() {
    let symbols = [
        "a",
        "b",
        "c",
        "a",
        "b",
        "\"+\"",
        "\"*\"",
        "\"x\"",
        "\"x\"",
        "b?",
        "c*",
        "\"x\"+",
        "(a | \"+\")",
        "list<b, \"*\">",
        "two<c>",
    ];
    let mut random = Random::new(6);
    let (mut explained, mut fixes) = (0, 0);
    for _ in 0..120 {
        let mut text = (*random.pick(&["", "", "left Low;", "precedence \"+\";"])).to_owned();
        for head in ["pub rule a", "rule b", "rule c"] {
            let members = Vec::from_iter((0..=random.below(3)).map(|_| *random.pick(&symbols)));
            let base = random.pick(&["\"x\"", "\"y\"", "\"+\"", "\"z\"", "()"]);
            text += &format!("\n{head} {{ {} => (), {base} => () }}", members.join(" "));
        }
        let case = Case::new("g.lr", &(text + "\nrule two<X> { X X => () }"));
        if (1..=10).contains(&case.analysis.automaton.conflicts.len()) {
            let report = case.report_with(Effort { search: 60_000, ..Effort::BUILD });
            fixes += crate::fixes::confirm(&case, &report).len();
            let wording = Wording::new(&case.sources, &case.analysis);
            for group in &report.groups {
                let diagnostic = wording.diagnostic(&report, group, Severity::Error);
                let said = diagnostic.render(&case.sources, Style::Plain);
                assert!(said.contains("help: ") && !said.contains("nonempty_list"), "{said}");
                explained += 1;
            }
        }
    }
    assert!(explained >= 50 && fixes >= 30, "{explained} groups, {fixes} fixes");
}
