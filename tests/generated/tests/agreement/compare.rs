use rightmost::{Error, ErrorKind, Recovered};
use rightmost_automata::diagnostic::Diagnostics;
use rightmost_automata::support::Random;
use rightmost_tools::interpret::{GlrOptions, Input, Interpreter, Outcome};

const LINES: [&str; 18] = [
    "let a = b + (c * d);",
    "{ a; { b; } }",
    "x * y;",
    "( ( ) x );",
    "(( x ));",
    "do a; end",
    "end + end;",
    "a / b / /c d/;",
    "'a <b + 'c'~ d';",
    "@ #1 + % 2;",
    "==| a |= |==;",
    "say x . . b",
    "[a] [] ! + [b] [];",
    "a + b\nlet c = (d\n)\n",
    "{ a\nb }",
    "if a:\n  b;\n  if c:\n    d;\n",
    "\n",
    "let b = ();",
];

/// Inputs are made of the lines that the grammar takes, with a few slips.
pub fn on_random_inputs(
    grammar: &str,
    parse: fn(&str) -> Result<(), Error>,
    recover: fn(&str) -> Recovered<()>,
) {
    let lowered = rightmost_tests::lowered("g.lr", grammar);
    let analysis = rightmost_automata::analyse(lowered.specification, &mut Diagnostics::default());
    let analysis = analysis.ok().unwrap();
    let interpreter = match analysis.specification.settings.glr {
        true => Interpreter::plain_glr(&analysis, GlrOptions::default()),
        false => Interpreter::new(&analysis),
    };
    let interpreter = interpreter.with_code(&analysis, lowered.code.as_ref());
    let lines = Vec::from_iter(LINES.into_iter().filter(|line| parse(line).is_ok()));
    let (mut random, mut wrong) = (Random::new(13), 0);
    for _ in 0..300 {
        let mut text = String::from_iter((0..1 + random.below(4)).map(|_| *random.pick(&lines)));
        for _ in 0..random.below(4) {
            let (at, other) = (random.below(text.len() + 1), *random.pick(&LINES));
            let from = random.below(other.len());
            let end = text.len().min(at + random.below(3));
            text.replace_range(at..end, &other[from..other.len().min(from + random.below(3))]);
        }
        let tried = |recover| interpreter.parse(0, Input::Text(text.as_bytes()), recover);
        let (outcome, parsed) = (tried(false), parse(&text).err());
        let last = outcome.errors.last().filter(|_| !outcome.finished).map(|fault| &fault.error);
        let last = outcome.findings.ambiguity.as_ref().or(last);
        if !is_ambiguous(parsed.as_ref()) || outcome.findings.ambiguity.is_some() {
            assert_eq!(parsed.as_ref().map(facts), last.map(facts), "{text:?}");
        }

        let (Outcome { errors, finished, mended, .. }, recovered) = (tried(true), recover(&text));
        // The command goes on with one reading where a generated parser stops.
        let stopped = is_ambiguous(recovered.errors.last());
        let found = &recovered.errors[..recovered.errors.len() - usize::from(stopped)];
        let errors = errors.iter().take(if stopped { found.len() } else { usize::MAX });
        let errors = Vec::from_iter(errors.map(|fault| facts(&fault.error)));
        assert_eq!(Vec::from_iter(found.iter().map(facts)), errors, "{text:?}");
        assert!(stopped || finished == recovered.value.is_some(), "{text:?}");
        assert!(stopped || mended.is_some() == (finished && !errors.is_empty()), "{text:?}");
        wrong += usize::from(!errors.is_empty());
    }
    assert!((100..290).contains(&wrong), "{wrong} inputs were wrong");
}

fn is_ambiguous(error: Option<&Error>) -> bool {
    error.is_some_and(|error| error.kind() == ErrorKind::Ambiguous)
}

fn facts(error: &Error) -> String {
    let found = (error.kind(), error.span(), error.found(), error.expected(), error.unclosed());
    let said = (error.help(), error.code());
    format!(
        "{error} {said:?} {found:?} {:?}",
        (error.is_incomplete(), error.recovery(), error.repair())
    )
}
