//! No grammar makes the front end panic, hang or overflow its stack.

use crate::lower;
use rightmost_automata::support::Random;

/// The stack of the thread on which rustc runs a macro.
fn on_compiler_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(8 << 20).spawn(work).unwrap().join().unwrap();
}

fn nested(open: &str, middle: &str, close: &str, depth: usize) -> String {
    format!("{}{middle}{}", open.repeat(depth), close.repeat(depth))
}

/// Each way to nest, at a depth.
fn deep_grammars(depth: usize) -> Vec<String> {
    let symbols = [("(\"a\" ", ")"), ("p<", ">"), ("(", ")+")];
    let types = [
        ("Vec<", ">"),
        ("&", ""),
        ("Map<u8, ", ">"),
        ("fn() -> ", ""),
        ("[", "]"),
        ("dyn Fn() -> ", ""),
    ];
    let expressions = [
        ("(", ")"),
        ("{", "}"),
        ("-", ""),
        ("|a, b| ", ""),
        ("|| ", ""),
        ("return ", ""),
        ("a = ", ""),
        (".. ", ""),
        ("if a { 1 } else ", ""),
        ("match ", " {}"),
        ("m![", "?]"),
        ("", " + 1"),
        ("", " && a < b"),
        ("", " | a"),
        ("", " << a"),
        ("a <<= ", ""),
        ("", ".f()?"),
        ("", " as u8"),
    ];
    let rule = |value: &str, symbol: &str, action: &str| {
        format!("grammar g; pub rule a -> {value} {{ {symbol} => {action} }} rule p<X> {{ X }}")
    };
    let chain = (0..depth).map(|at| format!("#[inline] rule r{at} {{ r{} }}\n", at + 1));
    let mut grammars =
        vec![format!("pub rule a {{ r0 }} {} rule r{depth} {{ () }}", String::from_iter(chain))];
    grammars
        .extend(symbols.map(|(open, close)| rule("u8", &nested(open, "\"x\"", close, depth), "1")));
    grammars.extend(types.map(|(open, close)| rule(&nested(open, "u8", close, depth), "()", "1")));
    grammars.extend(expressions.map(|(open, close)| {
        rule("u8", "()", &format!("({})", nested(open, "{1}", close, depth)))
    }));
    grammars
}

#[test]
fn deep_nesting_is_refused_by_name() {
    on_compiler_stack(|| {
        for text in deep_grammars(2000) {
            let (_, said) = lower("deep.lr", &text);
            assert!(said.contains("the limit `nesting`"), "{}: {said}", &text[..80]);
        }
    });
}

#[test]
fn the_deepest_nesting_that_is_allowed_fits_the_compilers_stack() {
    on_compiler_stack(|| {
        let depths = [60, 100, 120, 165, 245, 495].map(deep_grammars);
        for kind in 0..depths[0].len() {
            let mut texts = depths.iter().rev().map(|grammars| &grammars[kind]);
            let deepest = texts.find(|text| lower("deep.lr", text).0.is_some());
            let text =
                deepest.unwrap_or_else(|| panic!("{}", lower("deep.lr", &depths[0][kind]).1));
            assert!(!rightmost_codegen::macro_entry::expand(text.parse().unwrap()).is_empty());
        }
    });
}

#[test]
fn long_flat_rust_is_not_taken_for_deep() {
    let arms = "1 | 2 if a < b => { f(-1) } 3 => x.y(),".repeat(500);
    let statements = "if a < b { f() } let x: Vec<u8> = g()?;".repeat(500);
    let elements = "-1 + f::<u8>(2), a | b, ".repeat(500);
    let text = format!("pub rule a {{ () => {{ {statements} match [{elements}] {{ {arms} }} }} }}");
    assert_eq!(lower("flat.lr", &text).1, "");
}

#[test]
fn comparisons_are_not_taken_for_generics() {
    for (piece, count) in
        [("a < b, ", 2000), ("a[0] <= f(b) || ", 150), ("a < b && ", 400), ("a | b << 1, ", 2000)]
    {
        let list = piece.repeat(count);
        let text = format!("fn f() -> T {{ [{list} c] }} pub rule a {{ () => [{list} c] }}");
        assert_eq!(lower("flat.lr", &text).1, "", "{piece}");
    }
}

#[test]
fn generics_are_not_taken_for_comparisons() {
    on_compiler_stack(|| {
        let starts = [
            "x as ",
            "let x: ",
            "f::<",
            "|a: ",
            "|| -> ",
            "<",
            "a < <",
            "return <",
            "#[a] <",
            "{} <",
            "break 'a <",
            "type T = ",
            "struct S(u8, ",
            "fn f() where A: B, ",
            "impl A for ",
            "enum E { A(u8, ",
            "m!(x as ",
            "x as fn(u8, ",
            "x as M<fn() -> u8, ",
        ];
        for start in starts {
            let closers =
                start.replace("{}", "").replace("()", "").replace('(', ")").replace('{', "}");
            let closers = String::from_iter(closers.chars().rev().filter(|it| ")}".contains(*it)));
            let text =
                format!("pub rule a {{ () => {{ {start}{}{closers} }} }}", "M<u8, ".repeat(2000));
            assert!(lower("deep.lr", &text).1.contains("the limit `nesting`"), "{start}");
        }
    });
}

#[test]
fn what_doubles_at_each_level_is_refused_by_name() {
    let levels = |rule: &dyn Fn(usize, usize) -> String| {
        String::from_iter((0..60).map(|at| rule(at, at + 1)))
    };
    let rules = [
        levels(&|at, next| format!("#[inline] rule r{at}<X> {{ r{next}<X> r{next}<X> }}")),
        levels(&|at, next| format!("#[inline] rule r{at}<X> {{ r{next}<X>, r{next}<X> }}")),
        levels(&|at, next| format!("rule r{at}<X> {{ r{next}<(X \"a\")>, r{next}<(X \"b\")> }}")),
        levels(&|at, next| format!("rule r{at}<X> {{ r{next}<(X X)> }}")),
    ];
    for rules in rules {
        let start = "#![limit(expansion = 2000)] pub rule a { r0<r\"x\"> } rule r60<X> { X }";
        let (_, said) = lower("wide.lr", &format!("{start} {rules}"));
        assert!(said.contains("the limit `expansion`"), "{said}");
    }
}

pub const SAMPLES: [&str; 2] = [
    r#"/// A grammar. é
    #[algorithm(lalr)] #[limit(states = 900)]
    pub grammar g<'a, T>(arena: &'a T) where T: Copy;
    use a::{b, c}; type Error = E; type Input = [u8];
    skip r" +" | "\t";
    #[label("n")] #[insert(0)] #[priority(-1)] token N -> u8 = t:r"[0-9]" => t.parse()?;
    #[push(m)] #[finish(f)] token "<"; #[soft] token If = "if";
    mode m { #[pop] token ">"; token N; }
    left "+" If; precedence Up;
    pub rule e -> Vec<&str> { #[prec(Up)] a:e "+" (x, y):p<N, "é"> => { return span!(a) }, mut v:list<N?, ","> "<" (">" | ()) }
    #[inline] rule p<A, B> -> (A, B) { A B, #[prefer(shift)] error $end => A::new('c') }"#,
    r#"grammar h; type Token = T<'input>; token A -> u8; token "+" = T::Plus; token B -> u8 = T::B(b) => b;
    pub rule s -> u8 { A "+"*, ("+" B)+ => 1 } rule t { s? }"#,
];

#[test]
fn mutated_grammars_get_a_parser_or_an_error() {
    let splitter = regex::Regex::new(r#"r?"[^"]*"|\w+|\s+|=>|->|."#).unwrap();
    let samples =
        SAMPLES.map(|text| Vec::from_iter(splitter.find_iter(text).map(|it| it.as_str())));
    let mut pool = samples.concat();
    pool.extend([
        "\"", "'", "r#", "\\", "/*", "//!", "/// é", "\0", "_", "self", "()", "{}", "1e", "→", "\r",
    ]);
    let (mut random, mut accepted) = (Random::new(5), 0);
    for round in 0..2500 {
        let mut pieces = samples[usize::from(round % 4 == 0)].clone();
        for _ in 0..=random.below(2) {
            let at = random.below(pieces.len());
            let inserted = (!random.one_in(3)).then(|| *random.pick(&pool));
            pieces.splice(at..at + random.below(2), inserted);
        }
        let text = pieces.concat();
        let outcome = std::panic::catch_unwind(|| {
            let is_accepted = lower("mutated.lr", &text).0.is_some();
            if let Some(tokens) = text.parse().ok().filter(|_| round % 25 == 0) {
                let expansion = rightmost_codegen::macro_entry::expand(tokens).to_string();
                assert!(is_accepted || expansion.contains("compile_error"));
            }
            is_accepted
        });
        accepted += usize::from(outcome.unwrap_or_else(|_| panic!("on this grammar:\n{text}")));
    }
    assert!((250..2250).contains(&accepted), "{accepted} were accepted");
}
