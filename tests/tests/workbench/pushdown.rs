//! Automata written by hand, against a search through their configurations.

use crate::language::{Language, language};
use rightmost_automata::grammar::{Grammar, Terminal};
use rightmost_automata::support::Random;
use rightmost_generator::workbench::*;
use rightmost_tests::grammars::{all_strings, random_grammar};
use rightmost_tests::scratch;
use std::collections::{BTreeSet, VecDeque};

/// Every name is one character. The letter `⊣` is the end, and the state `!` the accepting command.
struct Machine {
    stack: String,
    /// None to accept by empty stack.
    finals: Option<String>,
    moves: Vec<Move>,
}

#[derive(PartialEq)]
struct Move {
    from: char,
    letter: Option<char>,
    stays: bool,
    pop: String,
    to: char,
    push: String,
}

/// The state, the rest of the input, and the stack.
type Configuration<'a> = (char, &'a str, String);

impl Machine {
    fn random(random: &mut Random, has_stack: bool) -> Self {
        let stack = |random: &mut Random, lengths: &[usize]| {
            let length = if has_stack { *random.pick(lengths) } else { 0 };
            String::from_iter((0..length).map(|_| *random.pick(&['A', 'B'])))
        };
        let moves = (0..3 + random.below(7)).map(|_| {
            let letter =
                *random.pick(&[None, None, Some('a'), Some('a'), Some('b'), Some('b'), Some('⊣')]);
            let stays = letter == Some('⊣') || has_stack && letter.is_some() && random.one_in(6);
            let (from, to) = (
                *random.pick(&['p', 'p', 'q', 'r']),
                *random.pick(&['p', 'p', 'q', 'q', 'r', 'r', '!']),
            );
            let pop = stack(random, &[0, 1, 1, 1, 2]);
            let push = if to == '!' { pop.clone() } else { stack(random, &[0, 0, 1, 2, 4]) };
            Move { from, letter, stays, pop, to, push }
        });
        let moves = moves.collect();
        let finals = random.pick(&[None, Some("q"), Some("pr")]).map(String::from);
        Self { stack: stack(random, &[0, 1, 1, 2]), finals, moves }
    }

    fn text(&self) -> String {
        let finals = self.finals.as_deref().map(spaced).unwrap_or_default();
        let moves = self.moves.iter().map(|Move { from, letter, stays, pop, to, push }| {
            let result =
                if *to == '!' { "accept".into() } else { format!("{to}, {}", spaced(push)) };
            let stay = if *stays && *to != '!' { ", stay" } else { "" };
            format!("{from}, {}, {} -> {result}{stay}\n", letter.unwrap_or('ε'), spaced(pop))
        });
        // The last two moves only make sure of the alphabet.
        let moves = String::from_iter(moves) + "x, a -> x\nx, b -> x\n";
        format!("start p {}\naccept {finals}\n{moves}", spaced(&self.stack))
    }

    fn accepts(&self, (state, rest, stack): &Configuration) -> bool {
        let by_line = self.finals.as_ref().map_or(stack.is_empty(), |all| all.contains(*state));
        rest.is_empty() && (by_line || *state == '!')
    }

    /// What can be reached with a low stack, each with its number of moves.
    fn reach<'a>(&self, input: &'a str) -> Vec<(Configuration<'a>, usize)> {
        let (mut reached, mut seen) = (Vec::new(), BTreeSet::new());
        let mut pending = VecDeque::from([(('p', input, self.stack.clone()), 0)]);
        while let Some((now, moves)) = pending.pop_front() {
            if now.2.len() <= 6 && seen.insert(now.clone()) {
                pending
                    .extend(self.moves.iter().filter_map(|it| Some((it.make(&now)?, moves + 1))));
                reached.push((now, moves));
            }
        }
        reached
    }

    /// Where a trace ends, all of whose rows must follow by the moves that it names.
    fn replay<'a>(&self, input: &'a str, trace: &Table) -> Configuration<'a> {
        let mut now = ('p', input, self.stack.clone());
        for row in trace.rows() {
            if let Ok(number) = row[0].parse::<usize>() {
                now = self.moves[number - 1].make(&now).expect("the move should apply");
            }
            let state = now.0.to_string().replace('!', "accept");
            assert_eq!(row[1..], [state, spaced(now.1), spaced(&now.2)]);
        }
        now
    }
}

impl Move {
    fn make<'a>(&self, (state, rest, stack): &Configuration<'a>) -> Option<Configuration<'a>> {
        let below = stack.strip_prefix(&self.pop).filter(|_| *state == self.from)?;
        let after = match self.letter {
            None => rest,
            Some('⊣') => Some(rest).filter(|rest| rest.is_empty())?,
            Some(letter) => rest.strip_prefix(letter)?,
        };
        let stays = self.stays && self.to != '!';
        Some((self.to, if stays { rest } else { after }, format!("{}{below}", self.push)))
    }
}

fn spaced(text: &str) -> String {
    let words = Vec::from_iter(text.chars().map(String::from));
    if words.is_empty() { "ε".into() } else { words.join(" ") }
}

fn spelled(grammar: &Grammar, input: &[Terminal]) -> String {
    input.iter().map(|&token| grammar.name(token)).collect()
}

fn accepted(pda: &Pda, longest: usize) -> Language {
    let mut inputs = all_strings(pda.alphabet(), longest);
    inputs.retain(|input| pda.run(input, Budget::default()).unwrap().outcome.is_ok());
    inputs.iter().map(|input| spelled(pda.alphabet(), input)).collect()
}

#[test]
fn runs_agree_with_a_search_and_can_be_replayed() {
    let mut accepts = 0;
    for seed in 0..400 {
        let machine = Machine::random(&mut Random::new(seed), true);
        let (pda, case) = (Pda::read(&machine.text()).unwrap(), machine.text());
        for tokens in all_strings(pda.alphabet(), 3) {
            let input = &spelled(pda.alphabet(), &tokens);
            let Run { outcome, trace, .. } = pda.trace(&tokens, Budget::default()).unwrap();
            let (trace, reached) = (trace.unwrap(), machine.reach(input));
            let end = machine.replay(input, &trace);
            assert_eq!(machine.accepts(&end), outcome.is_ok(), "{case}{input}");
            if let Some((_, moves)) = reached.iter().find(|(each, _)| machine.accepts(each)) {
                assert!(outcome.is_ok() && trace.rows().len() <= moves + 1, "{case}{input}");
                accepts += 1;
            }
            let Err(Rejection { position, expected, .. }) = outcome else { continue };
            assert_eq!(position, input.len() - end.1.len());
            assert!(reached.iter().all(|((_, rest, _), _)| rest.len() >= end.1.len()));
            for letter in pda.alphabet().terminals.ids() {
                let longer =
                    [&tokens[..position], &[letter][..usize::from(letter != Terminal::END)]]
                        .concat();
                let other = pda.run(&longer, Budget::default()).unwrap().outcome;
                let goes_on = other.err().is_none_or(|fault| fault.position > position);
                assert_eq!(expected.contains(&letter), goes_on, "{case}{input}");
            }
        }
    }
    assert!(accepts > 400, "{accepts}");
}

#[test]
fn the_grammar_and_the_written_file_have_the_same_language() {
    let mut rich = 0;
    for seed in 0..500 {
        let has_stack = seed % 4 != 0;
        let case = Machine::random(&mut Random::new(seed), has_stack).text();
        let pda = Pda::read(&case).unwrap();
        let (sentences, grammar) = (accepted(&pda, 4), pda.to_grammar(Budget::default()).unwrap());
        assert_eq!(language(&read("g.bnf", &to_bnf(&grammar)).unwrap(), 4), sentences, "{case}");
        assert_eq!(accepted(&Pda::read(&pda.to_string()).unwrap(), 4), sentences, "{case}");
        assert!(has_stack || FiniteAutomaton::of(&grammar).is_ok(), "{case}");
        rich += usize::from((3..25).contains(&sentences.len()));
    }
    assert!(rich > 50, "{rich}");
}

#[test]
fn two_moves_clash_if_and_only_if_a_configuration_allows_both() {
    let mut deterministic = 0;
    for seed in 0..500 {
        let mut machine = Machine::random(&mut Random::new(seed), true);
        machine.moves.iter_mut().for_each(|it| it.stays &= it.to != '!');
        let clash = |one: &Move, other: &Move| {
            let mut configurations = ["", "a", "b"].into_iter().flat_map(|rest| {
                ["AA", "AB", "BA", "BB"].map(|stack| (one.from, rest, stack.to_owned()))
            });
            one != other && configurations.any(|it| one.make(&it).and(other.make(&it)).is_some())
        };
        let moves = &machine.moves;
        match Pda::read(&machine.text()).unwrap().clash() {
            Some([first, second]) => assert!(clash(&moves[first - 1], &moves[second - 1])),
            None => {
                assert!(moves.iter().all(|one| moves.iter().all(|other| !clash(one, other))));
                deterministic += 1;
            }
        }
    }
    assert!(deterministic > 50, "{deterministic}");
}

#[test]
fn the_automata_of_a_grammar_accept_its_language() {
    for seed in 0..60 {
        let grammar = random_grammar(&mut Random::new(seed));
        let finite = FiniteAutomaton::of(&grammar).ok().map(|it| it.to_pda());
        let both =
            [Direction::TopDown, Direction::BottomUp].map(|it| Pushdown::of(&grammar, it).to_pda());
        for text in both.iter().chain(&finite).map(Pda::to_string) {
            let pda = Pda::read(&text).unwrap();
            assert_eq!(accepted(&pda, 3), language(&grammar, 3), "{text}");
            assert_eq!(
                language(&pda.to_grammar(Budget::default()).unwrap(), 3),
                language(&grammar, 3)
            );
        }
    }
}

const PAIRS: &str = "start q Z
accept f              # by final state; `accept` alone is by empty stack
q, a, Z -> q, A Z
q, a, A -> q, A A
q, b, A -> r, ε
r, b, A -> r, ε
r, ε, Z -> f, Z
";

#[test]
fn long_inputs_long_runs_and_endless_pushing_get_answers() {
    let decide = |text: &str, input: &str, steps| {
        let pda = Pda::read(text).unwrap();
        pda.run(&tokens(pda.alphabet(), input).unwrap(), Budget::steps(steps))
            .map(|run| run.outcome.is_ok())
    };
    let (a, b) = ("a".repeat(5000), "b".repeat(5000));
    assert!(decide(PAIRS, &format!("{a}{b}"), 250_000).unwrap());
    assert!(!decide(PAIRS, &format!("{a}{b}b"), 250_000).unwrap());
    assert_eq!(decide(PAIRS, "aabb", 10).unwrap_err().kind(), ErrorKind::OutOfBudget);

    let endless = format!("{PAIRS}q, ε, A -> q, A A");
    assert!(
        decide(&endless, "abbbbb", 10_000).unwrap() && !decide(&endless, "aab", 10_000).unwrap()
    );

    let doubling = (0..100).map(|n| format!("q, ε, X{n} -> q, X{0} X{0}\n", n + 1));
    let doubling = format!("start q X0\naccept\n{}q, ε, X100 -> q, ε", String::from_iter(doubling));
    assert!(decide(&doubling, "", 10_000).unwrap());
    assert!(Pda::read(&doubling).unwrap().trace(&[], Budget::steps(100_000)).is_err());
}

#[test]
fn any_name_survives_being_written() {
    let scratch = scratch!();
    scratch.write(
        "odd.bnf",
        "<a list> -> , <a list> '#' | '->' \"'\" // comment\n | # 'ε' stay 'a' a\na -> '//' ⊣",
    );
    for direction in ["top-down", "bottom-up"] {
        let written =
            scratch.run(&["show", "odd.bnf", "pda", "--direction", direction, "--format", "pda"]);
        scratch.write("odd.pda", written.stdout).write("inputs", ", -> ' #\n# ε stay a // ⊣\n, #");
        for file in ["odd.bnf", "odd.pda"] {
            let run = scratch.run(&["parse", file, "inputs", "--lines"]);
            assert!(run.stdout.starts_with("accepted\naccepted\nrefused: 3:4"), "{run:?}");
        }
    }
}

#[test]
fn a_hash_is_a_marker_a_letter_or_a_comment() {
    let text = "# w#w\nstart q #  # bottom\naccept\nq, a, # -> q, A #  # push\nq, #, A -> q, ε // pop\nq, ε, # -> q,  # done";
    let written =
        "start q '#'\naccept\nq, a, '#' -> q, A '#'\nq, '#', A -> q, ε\nq, ε, '#' -> q, ε\n";
    assert_eq!(Pda::read(text).unwrap().to_string(), written);
    let text = "start q # a -> b\naccept q # it's\nq, #, ε -> q, A # push";
    assert_eq!(Pda::read(text).unwrap().to_string(), "start q\naccept q\nq, '#', ε -> q, A\n");
}

#[test]
fn mistakes_are_shown_in_their_lines() {
    let scratch = scratch!();
    for (text, status, message) in [
        ("accept", 1, "no `start` line"),
        ("start q", 1, "no `accept` line"),
        ("start\naccept", 1, "expected a state"),
        ("start q\nstart r", 1, "a second `start`"),
        ("start q\nδ(q, a, Z) = (q, Z)", 1, "2 | δ(q"),
        ("start q\nq, a b, Z -> q, Z", 1, "one letter"),
        ("start q\nq, a, Z -> q", 1, "what it pushes"),
        ("start q\nq, a -> q, Z", 1, "what it pops"),
        ("start q\nq, a, Z -> q, Z | r, Z", 1, "after the arrow"),
        ("start q\n, a -> ", 1, "one state"),
        ("start q\naccept g\nq, a -> f", 0, "no move leads to `g`"),
        ("start q Z\naccept q\nq, a, Z -> q, AZ", 0, "--compact"),
    ] {
        let run = scratch.write("a.pda", text).run(&["check", "a.pda"]);
        assert!(run.status == status && (run.stderr + &run.stdout).contains(message), "{text}");
    }
}

#[test]
fn the_commands_take_an_automaton() {
    let scratch = scratch!();
    scratch.write("a.pda", PAIRS).write("compact", PAIRS.replace("A Z", "AZ").replace("A A", "AA"));
    let json =
        |arguments: &[&str]| scratch.run(&[arguments, &["--format", "json"]].concat()).json();
    assert_eq!(
        scratch.run(&["parse", "compact", "--compact", "--text", "aabb"]).stdout,
        "accepted\n"
    );
    let refused = json(&["parse", "a.pda", "--text", "aba", "--show", "trace"]);
    assert!(refused["accepted"] == false && refused["errors"][0]["start"] == 2, "{refused}");
    assert_eq!(refused["errors"][0]["expected"], serde_json::json!(["$end"]));
    assert_eq!(refused["trace"][3]["state"], "f");
    assert_eq!(
        json(&["parse", "a.pda", "--text", "ab", "--budget", "1"])["accepted"],
        serde_json::Value::Null
    );
    assert_eq!(json(&["parse", "a.pda", "--text", "aabb", "--engine", "cyk"])["trees"], "1");
    assert_eq!(scratch.run(&["parse", "a.pda", "--text", "ab", "--show", "tree"]).status, 2);
    for command in [&["check", "a.pda"][..], &["classify", "a.pda"], &["show", "a.pda", "pda"]] {
        assert_eq!(json(command)["deterministic"], true);
    }
    let picture = scratch.run(&["show", "a.pda", "automaton"]).stdout;
    assert!(picture.contains("a, A → A A") && picture.contains("doublecircle"), "{picture}");
    assert_eq!(
        json(&["combine", "intersect", "a.pda", "aa.*"])["example"].as_array().unwrap().len(),
        4
    );
    assert_eq!(scratch.run(&["convert", "a.pda", "-o", "a.pda"]).status, 2);
}
