//! Random lexers as Rust: compiled, run, and compared with the regex crate and with their tables.

use crate::random::{LETTERS, PIECES, Whims, tangled_lexer, usual_lexer};
use crate::tokens;
use rightmost_automata::lexer::Lexer;
use rightmost_automata::specification::lexicon::InputKind;
use rightmost_automata::support::{Id, Random};
use rightmost_codegen::emit;
use rightmost_tests::lexing::{Naive, Token, analysed, random_text};
use rightmost_tests::repository;
use std::fs;
use std::process::Command;

#[test]
fn tangled_lexers_agree_with_a_naive_longest_match() {
    let mut random = Random::new(4);
    let lexers = Vec::from_iter((0..80).map(|_| tangled_lexer(&mut random, 2)));
    check(&lexers, &LETTERS, &mut random);
}

#[test]
fn usual_lexers_agree_with_a_naive_longest_match() {
    let mut random = Random::new(5);
    let lexers = Vec::from_iter((0..50).map(|_| usual_lexer(&mut random)));
    check(&lexers, &PIECES, &mut random);
}

/// More states, deeper nesting and more tangled loops than become code, and many keywords.
#[test]
fn huge_lexers_agree_with_a_naive_longest_match() {
    let words = (0..300).map(|word| format!("{word:b}").replace('0', "a").replace('1', "b"));
    let words = Vec::from_iter(words.map(|word| format!("{word:?}"))).join(", ");
    let alternatives = [
        r#"r"[ab]*a[ab]{8}c", r"(?s).""#.into(),
        r#"r"[ab]{1,50}c?""#.into(),
        r#"r"(a|bc)(ab|ca|b)*A", r"[abc]""#.into(),
        words.clone(),
        words + r#", r"[ab]+""#,
    ];
    let lexers = alternatives
        .map(|each| analysed(&format!("pub rule any {{ {each} }}")).0.unwrap().lexer.unwrap());
    check(&lexers, &["a", "b", "a", "b", "ab", "bbabaabb", "c", "A"], &mut Random::new(6));
}

struct Case {
    lexer: usize,
    input: Vec<u8>,
    parser: Whims,
}

/// The regex crate is slow, so it judges only the first cases of each lexer; the tables judge all.
fn check(lexers: &[Lexer], pieces: &[&str], random: &mut Random) {
    const CASES: usize = 120;
    const JUDGED_NAIVELY: usize = 8;
    let cases = Vec::from_iter((0..lexers.len() * CASES).map(|number| {
        let mut input = random_text(random, pieces, 20).into_bytes();
        let lexer = number / CASES;
        if lexers[lexer].input == InputKind::Bytes && number % CASES >= JUDGED_NAIVELY {
            input.insert(random.below(input.len() + 1), random.below(256) as u8);
        }
        Case { lexer, input, parser: Whims::new(random) }
    }));
    let output = compile_and_run(lexers, &cases);
    assert_eq!(output.lines().count(), cases.len());
    let mut results = cases.iter().zip(output.lines());
    for lexer in lexers {
        let naive = Naive::new(&lexer.lexicon);
        for (number, (case, line)) in results.by_ref().take(CASES).enumerate() {
            let can_take = |number, terminal| case.parser.can_take(number, terminal);
            let (found, text) = (printed_tokens(line, lexer), String::from_utf8_lossy(&case.input));
            let expected = Vec::from_iter(tokens(lexer, &case.input, can_take));
            assert_eq!(found, expected, "on {text:?} with {:#?}", lexer.lexicon);
            if number < JUDGED_NAIVELY {
                naive.check(&text, &found, can_take);
            }
        }
    }
}

fn printed_tokens(line: &str, lexer: &Lexer) -> Vec<Token> {
    let numbers = Vec::from_iter(line.split_whitespace().map(|each| each.parse().unwrap()));
    let token = |&[terminal, start, end]: &[usize; 3]| {
        ((terminal != lexer.error.index()).then_some(terminal), start..end)
    };
    numbers.as_chunks().0.iter().map(token).collect()
}

/// Reads a case from each line of the file `cases`, and prints a line of its tokens.
const PROGRAM: &str = r#"
use rightmost_runtime::__private::v1 as __rt;

struct Takes(u64);

impl __rt::Context for Takes {
    fn can_take(&mut self, terminal: __rt::Terminal) -> bool {
        self.0 >> (terminal.0 % 64) & 1 == 1
    }
}

fn print(mut lexer: impl __rt::Source<()>, whims: &[u64]) {
    for &whim in whims.iter().cycle() {
        let lexeme = lexer.next(&mut Takes(whim));
        if lexeme.terminal == __rt::Terminal::END {
            let length = lexer.input().unwrap().len();
            assert_eq!((lexeme.start, lexeme.end), (length, length));
            return println!();
        }
        print!("{} {} {} ", lexeme.terminal.0, lexeme.start, lexeme.end);
    }
}

fn main() {
    for line in std::fs::read_to_string("cases").unwrap().lines() {
        let numbers = line.split(|each: char| !each.is_numeric()).flat_map(str::parse);
        let numbers: Vec<u64> = numbers.collect();
        let input = Vec::from_iter(numbers[6..].iter().map(|&byte| byte as u8));
        LEXERS[numbers[0] as usize](&input, &numbers[1..6]);
    }
}
"#;

fn compile_and_run(lexers: &[Lexer], cases: &[Case]) -> String {
    let without_hooks =
        rightmost_tests::lowered("test.lr", r#"pub rule any -> u8 { "a" => 0 }"#).code.unwrap();
    let mut program = String::from(PROGRAM);
    for (number, lexer) in lexers.iter().enumerate() {
        let items = emit::lexer::items(lexer, &without_hooks, emit::Target::Macro);
        let input = match lexer.input {
            InputKind::Text => "str::from_utf8(input).unwrap()",
            InputKind::Bytes => "input",
        };
        program += &format!(
            "mod lexer{number} {{ use super::__rt; {items}
             pub fn run(input: &[u8], whims: &[u64]) {{ super::print(__Lexer::new({input}), whims) }} }}\n"
        );
    }
    let runs = String::from_iter((0..lexers.len()).map(|number| format!("lexer{number}::run,")));
    program += &format!("const LEXERS: &[fn(&[u8], &[u64])] = &[{runs}];");
    let cases =
        cases.iter().map(|case| format!("{} {:?} {:?}\n", case.lexer, case.parser.0, case.input));

    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("main.rs"), program).unwrap();
    fs::write(folder.path().join("cases"), String::from_iter(cases)).unwrap();
    let run = |command: &mut Command| {
        let output = command.current_dir(&folder).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    };
    let rustc = |options: &str| {
        let mut command = Command::new("rustc");
        command.arg("--edition=2024").args(options.split(' '));
        command
    };
    let runtime = repository().join("runtime/src/lib.rs");
    run(rustc("--crate-type=rlib --crate-name=rightmost_runtime").arg(runtime));
    run(&mut rustc("main.rs -Dwarnings -L. --extern=rightmost_runtime"));
    run(&mut Command::new(folder.path().join("main")))
}
