//! Seeded random lexicons.

use crate::tokens;
use rightmost_generator::diagnostic::Diagnostics;
use rightmost_generator::grammar::*;
use rightmost_generator::lexer::{self, Lexer};
use rightmost_generator::lr;
use rightmost_generator::source::Place;
use rightmost_generator::specification::lexicon::*;
use rightmost_generator::specification::{Notation, Options, Settings};
use rightmost_generator::support::{Id, Random};
use rightmost_tests::lexing::{Naive, random_text};
use std::collections::BTreeMap;

const LETTERS: [&str; 9] = ["a", "a", "a", "b", "b", "c", "A", "é", "😀"];

#[test]
fn agrees_with_a_naive_longest_match() {
    let mut random = Random::new(1);
    for _ in 0..250 {
        let lexer = random_lexer(&mut random, 2);
        let naive = Naive::new(&lexer.lexicon);
        for _ in 0..12 {
            let (input, can_take) =
                (random_text(&mut random, &LETTERS, 9), random_parser(&mut random));
            naive.check(
                &input,
                &Vec::from_iter(tokens(&lexer, input.as_bytes(), can_take)),
                can_take,
            );
        }
    }
}

#[test]
fn remembering_failed_scans_changes_no_token() {
    let mut random = Random::new(2);
    for _ in 0..250 {
        let lexer = random_lexer(&mut random, 1);
        let stretches = (0..3).map(|_| {
            random_text(&mut random, &LETTERS, 2).repeat(random.below(50)) + *random.pick(&LETTERS)
        });
        let input = String::from_iter(stretches).into_bytes();
        let (can_take, mut at) = (random_parser(&mut random), 0);
        for (number, (terminal, span)) in tokens(&lexer, &input, can_take).enumerate() {
            let afresh =
                tokens(&lexer, &input[at..], |_, terminal| can_take(number, terminal)).next();
            assert_eq!(
                afresh,
                Some((terminal, span.start - at..span.end - at)),
                "{:#?}",
                lexer.lexicon
            );
            at = span.end;
        }
    }
}

#[test]
fn no_two_states_are_equivalent() {
    let mut random = Random::new(3);
    for _ in 0..100 {
        let dfa = random_lexer(&mut random, 2).dfa;
        // Moore's algorithm. The dead state is kept apart from the start of a mode with no patterns.
        let mut blocks = vec![0; dfa.matches.len()];
        for _ in 0..dfa.matches.len() {
            let mut numbers = BTreeMap::new();
            blocks = Vec::from_iter(dfa.matches.entries().map(|(state, matches)| {
                let row = Vec::from_iter(dfa.row(state).iter().map(|next| blocks[next.index()]));
                let count = numbers.len();
                *numbers.entry((matches, row)).or_insert(count)
            }));
            if numbers.len() == blocks.len() {
                break;
            }
        }
        assert_eq!(blocks, Vec::from_iter(0..blocks.len()));
    }
}

/// Takes two terminals in three, and different ones at each token.
fn random_parser(random: &mut Random) -> impl Fn(usize, usize) -> bool + Copy + use<> {
    let seed = random.below(1 << 20);
    move |number, terminal| !Random::new((seed + number * 64 + terminal) as u64).one_in(3)
}

fn random_lexer(random: &mut Random, most_modes: usize) -> Lexer {
    loop {
        let mut grammar = Grammar::default();
        let start = grammar.nonterminals.push(NonterminalInfo::new("start", Place::START));
        grammar.starts.push(start);
        let mut lexicon = Lexicon {
            input: *random.pick(&[InputKind::Text, InputKind::Text, InputKind::Bytes]),
            contextual: random.one_in(3),
            modes: (0..=random.below(most_modes)).map(|mode| format!("mode{mode}")).collect(),
            patterns: Vec::new().into(),
        };
        for number in 0..2 + random.below(4) {
            let terminal =
                grammar.terminals.push(TerminalInfo::new(format!("T{number}"), Place::START));
            grammar.add_rule(Rule::new(start, vec![terminal.into()], Place::START));
            let pattern = random_pattern(random, terminal, &lexicon);
            lexicon.patterns.push(pattern);
        }
        let settings = Settings::new(Notation::Lr, &Options::default());
        let automaton = lr::build(&grammar, &settings).unwrap();
        let diagnostics = &mut Diagnostics::default();
        if let Ok(lexer) =
            lexer::build(&lexicon, &grammar, &automaton, &settings.limits, diagnostics)
        {
            return lexer;
        }
    }
}

fn random_pattern(random: &mut Random, terminal: Terminal, lexicon: &Lexicon) -> Pattern {
    let matcher = match random.one_in(3) {
        true => Matcher::Literal(random_text(random, &LETTERS, 2) + "a"),
        false => Matcher::Regex(random_regex(random, 3, lexicon.input)),
    };
    let modes = Vec::from_iter(lexicon.modes.ids());
    let transitions = [None, Some(Transition::Pop), Some(Transition::Push(*random.pick(&modes)))];
    Pattern {
        mode: *random.pick(&modes),
        ignore_case: random.one_in(6),
        priority: random.below(4) as i32 - 1,
        soft: random.one_in(5),
        transition: if modes.len() > 1 { *random.pick(&transitions) } else { None },
        ..Pattern::new(matcher, (!random.one_in(6)).then_some(terminal), Place::START)
    }
}

fn random_regex(random: &mut Random, depth: usize, input: InputKind) -> String {
    // Over bytes the classes still take whole characters, so that tokens can be compared as text.
    let wide = if input == InputKind::Text {
        ["[^a]", "[é-😀b]"]
    } else {
        ["(?u:[^a])", "(?u:[é-😀b])"]
    };
    if depth == 0 || random.one_in(5) {
        return random
            .pick(&["a", "a", "b", "c", "[ab]", "[a-c]", "(?u:é)", wide[0], wide[1]])
            .to_string();
    }
    let [one, other] = [(); 2].map(|()| random_regex(random, depth - 1, input));
    match random.below(4) {
        0 => format!("{one}{other}"),
        1 => format!("({one}|{other})"),
        _ => {
            let repetition = random.pick(&["*", "+", "+", "?", "{2}", "{0,2}", "{2,}", "*?", "+?"]);
            format!("({one}){repetition}{}", if random.one_in(3) { "" } else { &other })
        }
    }
}
