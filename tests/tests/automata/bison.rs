//! Bison's tables beside ours, on seeded random grammars with precedence.

use crate::support::*;
use rightmost_automata::grammar::*;
use rightmost_automata::lr::{Action, Automaton, State, StateId};
use rightmost_automata::specification::Algorithm;
use rightmost_automata::support::Id;
use rightmost_tests::grammars::add_random_precedence;
use std::collections::{BTreeMap, BTreeSet};
use std::process::Command;

#[test]
#[ignore = "needs Bison"]
fn lalr_is_bisons() {
    compare(Algorithm::Lalr, "lalr");
}

#[test]
#[ignore = "needs Bison"]
fn ielr_is_bisons() {
    compare(Algorithm::Ielr, "ielr");
}

#[test]
#[ignore = "needs Bison"]
fn canonical_lr1_is_bisons() {
    compare(Algorithm::Lr1, "canonical-lr");
}

fn compare(algorithm: Algorithm, lr_type: &str) {
    for seed in 0..500 {
        let (mut grammar, mut random) = seeded(seed);
        add_random_precedence(&mut grammar, &mut random);
        // Useless rules upset Bison 3.8's splitting: it gives impossible lookaheads, or aborts.
        let useful = Usefulness::of(&grammar).rules;
        let text = as_yacc(&grammar, |rule| algorithm == Algorithm::Lalr || useful.contains(rule));
        let report = Report::read(&run_bison(&text, lr_type));
        let automaton = build(&grammar, algorithm);
        let expected = (report.states.len() - 1, report.shift_reduce, report.reduce_reduce);
        assert_eq!(figures(&automaton), expected, "seed {seed}:\n{text}");
        assert!(report.matches(&grammar, &automaton), "seed {seed}:\n{text}");
    }
}

fn as_yacc(grammar: &Grammar, is_wanted: impl Fn(RuleId) -> bool) -> String {
    let tokens = Vec::from_iter(grammar.terminals.ids().skip(1));
    let mut text =
        format!("%token {}\n%start {}\n", grammar.spell(&tokens), grammar.name(grammar.starts[0]));
    let mut lines = BTreeMap::new();
    for precedence in &grammar.precedences {
        let keyword = match precedence.associativity {
            Associativity::Left => "%left",
            Associativity::Right => "%right",
            Associativity::Nonassoc => "%nonassoc",
            Associativity::Unspecified => "%precedence",
        };
        lines.entry(precedence.level).or_insert(vec![keyword]).push(&precedence.name);
    }
    text.extend(lines.values().map(|line| line.join(" ") + "\n"));
    text += "%%\n";
    for (_, rule) in grammar.rules.entries().filter(|&(id, _)| is_wanted(id)) {
        text += &format!(
            "{}: {}",
            grammar.name(rule.left),
            grammar.spell(&rule.right).replace('ε', "%empty")
        );
        if let RulePrecedence::Named(precedence) = rule.precedence {
            text += &format!(" %prec {}", grammar.precedences[precedence].name);
        }
        text += ";\n";
    }
    text
}

/// Bison's report, with no default reductions in it.
fn run_bison(grammar: &str, lr_type: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("g.y"), grammar).unwrap();
    // Writing a parser would take most of the time.
    std::fs::write(folder.path().join("nothing.m4"), "").unwrap();
    let status = Command::new("bison")
        .args(["-Wnone", "--report=states", "--skeleton=./nothing.m4", "g.y"])
        .args(["-Dlr.default-reduction=accepting", &format!("-Dlr.type={lr_type}")])
        .env("LC_ALL", "C")
        .current_dir(folder.path())
        .status();
    assert!(status.expect("bison is not installed").success(), "{grammar}");
    std::fs::read_to_string(folder.path().join("g.output")).unwrap()
}

#[derive(Default)]
struct Report {
    states: Vec<Row>,
    shift_reduce: usize,
    reduce_reduce: usize,
}

/// A state's actions, with symbols by name and rules as Bison numbers them.
#[derive(Default)]
struct Row {
    transitions: BTreeMap<String, usize>,
    /// Those that lose a conflict too.
    reductions: BTreeSet<(String, usize)>,
    errors: BTreeSet<String>,
}

impl Report {
    fn read(text: &str) -> Self {
        let mut report = Self::default();
        for line in text.lines() {
            match *Vec::from_iter(line.split_whitespace()) {
                ["State", _] => report.states.push(Row::default()),
                ["State", _, "conflicts:", ref counts @ ..] => {
                    for pair in counts.chunks(2) {
                        let is_shift = pair[1].starts_with("shift");
                        let total = if is_shift {
                            &mut report.shift_reduce
                        } else {
                            &mut report.reduce_reduce
                        };
                        *total += pair[0].parse::<usize>().unwrap();
                    }
                }
                ref words => report.states.last_mut().into_iter().for_each(|row| row.read(words)),
            }
        }
        report
    }

    /// Whether the same symbols lead to states with the same actions, one of ours for one of Bison's.
    fn matches(&self, grammar: &Grammar, automaton: &Automaton) -> bool {
        // Bison numbers the useful rules first.
        let useful = Vec::from_iter(Usefulness::of(grammar).rules.iter());
        let mut partners = BTreeMap::new();
        let mut pending = vec![(StateId::new(0), 0)];
        while let Some((id, number)) = pending.pop() {
            let (state, row) = (&automaton.states[id], &self.states[number]);
            match partners.insert(id, number) {
                Some(earlier) if earlier == number => continue,
                None if row.matches(grammar, &useful, state) => {}
                _ => return false,
            }
            let partner = |(symbol, target)| (target, row.transitions[grammar.name(symbol)]);
            pending.extend(state.transitions().map(partner));
        }
        true
    }
}

impl Row {
    fn read(&mut self, words: &[&str]) {
        match *words {
            [symbol, .., "go", "to", "state", target] => {
                self.transitions.insert(symbol.into(), target.parse().unwrap());
            }
            [token, "reduce" | "[reduce", "using", "rule", rule, _] => {
                self.reductions.insert((token.into(), rule.parse().unwrap()));
            }
            [token, "error", "(nonassociative)"] => _ = self.errors.insert(token.into()),
            _ => {}
        }
    }

    fn matches(&self, grammar: &Grammar, useful: &[RuleId], state: &State) -> bool {
        let mut moves =
            BTreeSet::from_iter(state.transitions().map(|(symbol, _)| grammar.name(symbol)));
        moves.extend(state.accepts.then_some("$end"));
        let mut reductions = BTreeSet::new();
        for token in grammar.terminals.ids() {
            for action in state.actions(token) {
                if let Action::Reduce(rule) = action {
                    let number = useful.binary_search(&rule).unwrap() + 1;
                    reductions.insert((grammar.name(token).to_owned(), number));
                }
            }
        }
        let errors = BTreeSet::from_iter(state.errors.iter().map(|&token| grammar.name(token)));
        let not_overruled =
            self.reductions.iter().filter(|(token, _)| !self.errors.contains(token));
        self.transitions.keys().eq(moves)
            && self.errors.iter().eq(errors)
            && not_overruled.eq(&reductions)
    }
}
