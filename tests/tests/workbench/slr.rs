//! SLR(k) tables, against their definition on the LR(0) automaton.

use rightmost_automata::grammar::{Grammar, Nonterminal, Symbol, Terminal, Usefulness};
use rightmost_automata::lr::{self, Action, Closures, StateId};
use rightmost_automata::specification::{Algorithm, Notation, Options, Settings};
use rightmost_automata::support::{IdVec, Random};
use rightmost_generator::workbench::*;
use rightmost_tests::grammars::{all_strings, random_grammar};
use rightmost_tests::scratch;
use std::collections::{BTreeMap, BTreeSet};

type Strings = BTreeSet<Vec<Terminal>>;
type Sets = IdVec<Nonterminal, Strings>;

/// The first k tokens of `symbols` followed by one of `after`.
fn begin(symbols: &[Symbol], after: &Strings, first: &Sets, k: usize) -> Strings {
    symbols.iter().rev().fold(after.clone(), |backs, &symbol| {
        let fronts = match symbol {
            Symbol::Terminal(terminal) => &[vec![terminal]].into(),
            Symbol::Nonterminal(each) => &first[each],
        };
        let join = |front: &Vec<_>, back| front.iter().chain(back).copied().take(k).collect();
        fronts.iter().flat_map(|front| backs.iter().map(move |back| join(front, back))).collect()
    })
}

fn by_definition(grammar: &Grammar, k: usize) -> Vec<BTreeMap<Vec<Terminal>, Vec<Action>>> {
    let end = &Strings::from([vec![Terminal::END]]);
    let mut first = Sets::filled(Strings::new(), grammar.nonterminals.len());
    let mut follow = first.clone();
    follow[grammar.starts[0]] = end.clone();
    let mut before = None;
    while before.replace((first.clone(), follow.clone())) != Some((first.clone(), follow.clone())) {
        for rule in Usefulness::of(grammar).rules.iter().map(|rule| &grammar.rules[rule]) {
            let strings = begin(&rule.right, &[vec![]].into(), &first, k);
            first[rule.left].extend(strings);
            for (at, symbol) in rule.right.iter().enumerate() {
                let strings = begin(&rule.right[at + 1..], &follow[rule.left], &first, k);
                symbol.nonterminal().into_iter().for_each(|it| follow[it].extend(strings.clone()));
            }
        }
    }
    let settings = Settings::new(Notation::Bnf, &Options::default());
    let automaton =
        lr::build(grammar, &Settings { algorithm: Algorithm::Lr0, ..settings }).unwrap();
    let row = |id: StateId| {
        let (state, mut cells) = (&automaton.states[id], BTreeMap::<_, BTreeSet<_>>::new());
        for item in Closures::new(grammar).items(state) {
            let action = match item.next_symbol(grammar) {
                Some(Symbol::Nonterminal(_)) => continue,
                Some(Symbol::Terminal(token)) => Action::Shift(state.shift(token).unwrap()),
                None => item.rule().map_or(Action::Accept, Action::Reduce),
            };
            let after = item.rule().map_or(end, |rule| &follow[grammar.rules[rule].left]);
            for ahead in begin(&item.right(grammar)[item.dot as usize..], after, &first, k) {
                cells.entry(ahead).or_default().insert(action);
            }
        }
        cells.into_iter().map(|(ahead, actions)| (ahead, Vec::from_iter(actions))).collect()
    };
    automaton.states.ids().map(row).collect()
}

#[test]
fn tables_follow_the_definition_and_parse_as_cyk_does() {
    let (budget, mut need_more_than_one) = (Budget::default(), 0);
    for seed in 0..300 {
        let grammar = &random_grammar(&mut Random::new(seed));
        let (case, cyk) = (to_bnf(grammar), Parser::new(grammar, Engine::Cyk, budget).unwrap());
        let classes = classify(grammar, Budget::steps(50_000));
        let fits =
            [(1, Property::Slr1), (2, Property::Slr2), (3, Property::Slr3)].map(|(k, class)| {
                let table = LrkTable::simple(grammar, k, budget).unwrap();
                if k < 3 || seed % 4 == 0 {
                    let rows =
                        Vec::from_iter(table.states.iter().map(|state| state.actions.clone()));
                    assert_eq!(rows, by_definition(grammar, k), "{case}");
                }
                let fits = table.conflicts() == 0;
                assert_ne!(classes.holds(class), Some(!fits), "{case}");
                for input in all_strings(grammar, 3).iter().filter(|_| fits) {
                    let outcome = table.parse(input, budget).unwrap().outcome;
                    assert_eq!(outcome, cyk.parse(input).unwrap().outcome, "{case}");
                }
                fits
            });
        need_more_than_one += usize::from(!fits[0] && fits[2]);
    }
    assert!(need_more_than_one >= 3, "{need_more_than_one}");
}

#[test]
fn the_commands_take_slr_with_a_lookahead() {
    let scratch = scratch!();
    scratch.write("g.bnf", "S -> A x x y | B x x z\nA -> a\nB -> a");
    let slr = |command: &[&str], k| {
        scratch
            .run(&[command, &["--algorithm", "slr", "--lookahead", k, "--format", "json"]].concat())
            .json()
    };
    for (k, conflicts) in [("1", 1), ("2", 1), ("3", 0)] {
        let table = slr(&["show", "g.bnf", "table"], k);
        assert_eq!(table["algorithm"], format!("SLR({k})"));
        assert_eq!(table["conflicts"].as_array().unwrap().len(), conflicts);
        assert_eq!(slr(&["parse", "g.bnf", "--text", "axxz"], k)["accepted"], conflicts == 0);
    }
    let classes =
        scratch.run(&["classify", "g.bnf", "--format", "json"]).json()["classes"].to_string();
    assert!(classes.ends_with(r#""context-free","SLR(3)","LR(3)"]"#), "{classes}");
    assert_eq!(
        scratch.run(&["show", "g.bnf", "table", "--algorithm", "lalr", "--lookahead", "2"]).status,
        2
    );
}
