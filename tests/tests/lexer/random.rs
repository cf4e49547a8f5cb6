//! Seeded random lexicons, and inputs for them.

use rightmost_automata::diagnostic::Diagnostics;
use rightmost_automata::grammar::*;
use rightmost_automata::lexer::{self, Lexer};
use rightmost_automata::lr;
use rightmost_automata::source::Place;
use rightmost_automata::specification::lexicon::*;
use rightmost_automata::specification::{Notation, Options, Settings};
use rightmost_automata::support::Random;
use rightmost_tests::lexing::random_text;

/// The pieces of input for a [`tangled_lexer`].
pub const LETTERS: [&str; 9] = ["a", "a", "a", "b", "b", "c", "A", "é", "😀"];

/// The pieces of input for a [`usual_lexer`].
#[rustfmt::skip]
pub const PIECES: [&str; 44] = [
    " ", " ", " ", "\n", "\t", "         ", "\u{a0}", "\0", "\x7F", "é", "😀", "@", "`", "{",
    "if", "IF", "in", "int", "interface", "Interface", "interfaces", "x", "_", "abcdefgZ", "e",
    "0", "19", "12345678", "0x", "\"", "\"", "\\", "/", "*", "/*", "*/", "<", "=", ".", "-", ":",
    "(", "[", "#",
];

#[rustfmt::skip]
const USUAL_LITERALS: [&str; 24] = [
    "if", "in", "int", "interface", "interfaces", "x", "é", "/", "*", "<", "<=", "<<", "<<=", "=",
    "==", ".", "..", "...", "-", "::", "(", "[", "\n", "not in",
];

/// Names, numbers, strings, white space and comments: a lexicon has at most one of each row.
const USUAL_REGEXES: [&[&str]; 6] = [
    &["[a-z]+", "[A-Za-z_][A-Za-z0-9_]*", r"[^\W\d]\w*", r"[a-z][\x00!-'*-\-a-z\x7F]*"],
    &["[0-9]+", r"-?(0|[1-9][0-9]*)(\.[0-9]+)?(e-?[0-9]+)?", r"0x[0-9a-fA-F]+|\d*\.?\d+"],
    &[r#""[^"]*""#, r#""([^"\\\x00-\x1F]|\\["\\e])*""#, r#""([^"\\\n]|\\.)*""#],
    &[" ", "[ \t]+", r"\s+", r"[ \t\r\n]+", r"(\s|#.*)+", " +|\n[ \t]*"],
    &["//.*", "--[^\n]*\n", "#[ -~]*"],
    &[r"(?s)/\*.*?\*/", r"/\*([^*]|\*+[^*/])*\*+/"],
];

/// A parser that takes three terminals in four, and different ones at each token.
pub struct Whims(pub [u64; 5]);

impl Whims {
    pub fn new(random: &mut Random) -> Self {
        Self([(); 5].map(|()| (0..64).fold(0, |bits, _| bits << 1 | u64::from(!random.one_in(4)))))
    }

    pub fn can_take(&self, number: usize, terminal: usize) -> bool {
        self.0[number % self.0.len()] >> (terminal % 64) & 1 == 1
    }
}

/// A few patterns over a few letters, which overlap in every way.
pub fn tangled_lexer(random: &mut Random, most_modes: usize) -> Lexer {
    random_lexer(random, most_modes, |random, input| {
        Vec::from_iter((0..2 + random.below(4)).map(|_| {
            let matcher = match random.one_in(3) {
                true => Matcher::Literal(random_text(random, &LETTERS, 2) + "a"),
                false => Matcher::Regex(random_regex(random, 3, input)),
            };
            Pattern {
                ignore_case: random.one_in(6),
                priority: random.below(4) as i32 - 1,
                soft: random.one_in(5),
                ..pattern(matcher, random.one_in(6))
            }
        }))
    })
}

/// The kinds of token that languages have, for which emitted code has its short cuts.
pub fn usual_lexer(random: &mut Random) -> Lexer {
    let most_modes = if random.one_in(4) { 2 } else { 1 };
    random_lexer(random, most_modes, |random, _| {
        let (mut patterns, any_case) = (Vec::new(), random.one_in(3));
        for (row, regexes) in USUAL_REGEXES.iter().enumerate() {
            if !random.one_in(5) {
                let matcher = Matcher::Regex(random.pick(regexes).to_string());
                patterns.push(pattern(matcher, row >= 3 && !random.one_in(8)));
            }
        }
        for text in USUAL_LITERALS {
            if !random.one_in(3) {
                patterns.push(Pattern {
                    ignore_case: any_case != random.one_in(8),
                    soft: random.one_in(12),
                    ..pattern(Matcher::Literal(text.into()), random.one_in(30))
                });
            }
        }
        patterns
    })
}

/// A token's terminal is only a stand-in, until [`random_lexer`] numbers it.
fn pattern(matcher: Matcher, is_skip: bool) -> Pattern {
    Pattern::new(matcher, (!is_skip).then_some(Terminal::END), Place::START)
}

/// Deals `patterns` out among modes, and tries again until they make a lexer.
fn random_lexer(
    random: &mut Random,
    most_modes: usize,
    patterns: impl Fn(&mut Random, InputKind) -> Vec<Pattern>,
) -> Lexer {
    loop {
        let mut grammar = Grammar::default();
        let start = grammar.nonterminals.push(NonterminalInfo::new("start", Place::START));
        grammar.starts.push(start);
        let mut lexicon = Lexicon {
            is_lalrpops: false,
            input: *random.pick(&[InputKind::Text, InputKind::Text, InputKind::Bytes]),
            contextual: random.one_in(4),
            modes: (0..=random.below(most_modes)).map(|mode| format!("mode{mode}")).collect(),
            patterns: Vec::new().into(),
            layout: Default::default(),
        };
        let modes = Vec::from_iter(lexicon.modes.ids());
        for (number, mut pattern) in patterns(random, lexicon.input).into_iter().enumerate() {
            let terminal =
                grammar.terminals.push(TerminalInfo::new(format!("T{number}"), Place::START));
            grammar.add_rule(Rule::new(start, vec![terminal.into()], Place::START));
            pattern.terminal = pattern.terminal.and(Some(terminal));
            pattern.mode = *random.pick(&modes);
            if modes.len() > 1 {
                let push = Transition::Push(*random.pick(&modes));
                pattern.transition = *random.pick(&[None, Some(Transition::Pop), Some(push)]);
            }
            lexicon.patterns.push(pattern);
        }
        let settings = Settings::new(Notation::Native, &Options::default());
        let automaton = lr::build(&grammar, &settings).unwrap();
        let diagnostics = &mut Diagnostics::default();
        if let Ok(lexer) =
            lexer::build(&lexicon, &grammar, &automaton, &settings.limits, diagnostics)
        {
            return lexer;
        }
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
