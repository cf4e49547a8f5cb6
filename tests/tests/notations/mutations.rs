//! Damaged and outsized files give a result or an error, and never a panic.

use crate::{Checked, check, sentences};
use rightmost_automata::specification::Options;
use rightmost_automata::support::Random;
use rightmost_syntax::file;
use rightmost_tools::convert::{Request, convert};
use std::path::Path;

const YACC: &str = r#"%{ a "b" %} %define lr.type ielr %token <a<b>> N 0 _("n") P "+" %left '-' "+" %epp N 'é'
%nterm u %start e %%
e[x]: e P e { '}' R"(a)" } | e '-' {} e %prec '\x2D' | t %dprec 1 | error N ; %type <t> t;
t -> A::B: %empty | 'é' u // c
%% d"#;

const BNF: &str =
    "# c\nS -> a S' | <b c> '|' /* d */\n | ε\nS' → \"e\\n\" S | λ // f\n<b c> ::= é $end";

#[test]
fn mutated_files() {
    let mut random = Random::new(3);
    let mut accepted = 0;
    for (name, text) in [("g.y", YACC), ("g.bnf", BNF)].repeat(3000) {
        let mut bytes = text.as_bytes().to_vec();
        for _ in 0..=random.below(3) {
            let at = random.below(bytes.len() + 1);
            let from = random.below(text.len());
            let inserted = match random.below(3) {
                0 => vec![*random.pick(b"\0\r\n\xFF\xC3'\"\\<>{}%")],
                1 => text.bytes().skip(from).take(random.below(12)).collect(),
                _ => Vec::new(),
            };
            let removed = if random.one_in(20) { bytes.len() } else { random.below(6) };
            bytes.splice(at..bytes.len().min(at + removed), inserted);
        }
        let options = Options { compact: random.one_in(4), ..Options::default() };
        let checked =
            Checked::new(file::decode(Path::new(name), bytes, &options).unwrap(), &options);
        let rendered = checked.rendered();
        match &checked.analysis {
            Some(analysis) => {
                sentences(analysis, 0, Some(1));
                convert(
                    &checked.sources,
                    analysis,
                    &Request { lexer: None, name, prefer_shift: true },
                );
                accepted += 1;
            }
            None => assert!(rendered.contains("error"), "{}", checked.sources.main().text()),
        }
    }
    assert!((1000..5000).contains(&accepted), "{accepted}");
}

#[test]
fn deep_nesting_takes_no_stack() {
    let nest = |opening: &str, closing: &str| opening.repeat(200_000) + &closing.repeat(200_000);
    let text = format!("%token {} A\n%%\ns: A {};", nest("<", ">"), nest("{", "}"));
    assert_eq!(check("g.y", &text).rules(), ["s → A"]);
}

#[test]
fn a_long_cycle_of_rules_takes_no_stack() {
    let text = String::from_iter((0..3000).map(|at| format!("n{at} -> n{}\n", at + 1)))
        + "n3000 -> n0 | x";
    let checked = check("g.bnf", &text);
    assert_eq!(checked.messages(), ["1:7 `n0` is cyclic: it can derive just itself"]);
    assert_eq!(sentences(checked.analysis(), 0, Some(1))[0].len(), 1);
}
