//! `rightmost check` on grammars with conflicts.

use rightmost_generator::build::Builder;
use rightmost_tests::scratch;
use serde_json::{Value, json};

const TWO_TOKENS: &str = include_str!("grammars/two_tokens.lr");
const OPERATORS: &str = include_str!("grammars/operators.lr");

fn check_json(name: &str, text: &str, flags: &[&str]) -> (i32, Value) {
    let run =
        scratch!().write(name, text).run(&[&["check", name, "--format", "json"], flags].concat());
    (run.status, run.json())
}

#[test]
fn json_has_a_verdict_examples_and_fixes_for_each_conflict() {
    let (status, answer) = check_json("g.lr", TWO_TOKENS, &[]);
    assert_eq!(
        (status, &answer["shift_reduce"], &answer["reduce_reduce"]),
        (1, &json!(1), &json!(0))
    );
    let conflict = &answer["conflicts"][0];
    assert_eq!((&conflict["token"], &conflict["verdict"]), (&json!("\"+\""), &json!("lookahead")));
    assert_eq!(conflict["examples"][1], json!(["\"(\"", "Name", "\")\"", "\"+\"", "Name"]));
    let at = TWO_TOKENS.find("rule group").unwrap();
    let edit = json!({ "file": "g.lr", "start": at, "end": at, "text": "#[inline] " });
    assert_eq!(conflict["fixes"][1]["edits"], json!([edit]));
    assert_eq!(conflict["fixes"][0]["edits"][0]["text"], "#![lookahead(2)]\n");
    assert_eq!(answer["diagnostics"][0]["line"], 9);
}

/// The ways to save a text, each with its byte order mark if it has one.
const ENCODINGS: [fn(&str) -> Vec<u8>; 3] = [
    |text| text.into(),
    |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
    |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
];

#[test]
fn edits_count_the_bytes_of_the_file_however_it_is_saved() {
    let in_macro = |text| format!("// é\nrightmost::grammar! {{\npub grammar g;\n{text}}}\n");
    let grammars = [
        ("g.lr", format!("// é\n{OPERATORS}")),
        ("g.lr", include_str!("grammars/palindromes.lr").into()),
        ("g.rs", in_macro(OPERATORS)),
        ("g.rs", in_macro(include_str!("grammars/palindromes.lr"))),
        ("g.y", "/* é */\n%expect 1\n%%\ns: 'i' s | 'i' s 'e' s | 'x' ;\n".into()),
        ("g.bnf", "# é\nE → E + E\n  | E * E | x\n".into()),
    ];
    let scratch = scratch!();
    let check = |name, bytes: &[u8]| {
        let run = scratch.write(name, bytes).run(&["check", name, "--format", "json"]);
        (run.status, run.json())
    };
    for ((name, text), encode) in grammars.iter().flat_map(|it| ENCODINGS.map(|each| (it, each))) {
        let saved = encode(&format!("\u{FEFF}{text}").replace('\n', "\r\n"));
        let (_, answer) = check(name, &saved);
        let fixes = answer["conflicts"][0]["fixes"].as_array().unwrap();
        assert!(!fixes.is_empty(), "{answer}");
        for fix in fixes {
            let mut edited = saved.clone();
            for edit in fix["edits"].as_array().unwrap().iter().rev() {
                let [start, end] = ["start", "end"].map(|key| edit[key].as_u64().unwrap() as usize);
                let text = edit["text"].as_str().unwrap();
                assert!(!text.replace("\r\n", "").contains('\n'));
                edited.splice(start..end, encode(text));
            }
            let (status, after) = check(name, &edited);
            let is_glr = fix["edits"][0]["text"].as_str().unwrap().contains("glr");
            assert!(status == 0 && (is_glr || after["conflicts"] == json!([])), "{fix}\n{after}");
        }
    }
}

#[test]
fn fix_keeps_the_encoding() {
    let scratch = scratch!();
    let text = format!("\u{FEFF}// é\n{TWO_TOKENS}").replace('\n', "\r\n");
    for encode in ENCODINGS {
        assert_eq!(scratch.write("g.lr", encode(&text)).run(&["check", "g.lr", "--fix"]).status, 0);
        let expected = encode(&text.replace("// é", "#![lookahead(2)]\r\n// é"));
        assert_eq!(std::fs::read(scratch.path().join("g.lr")).unwrap(), expected);
    }
}

#[test]
fn a_macro_a_build_script_and_check_say_the_same() {
    let scratch = scratch!();
    let after_the_place = |said: &str| said.split_once(":6:5\n").unwrap().1.to_owned();
    let text = format!("pub grammar g;\n{OPERATORS}");
    let checked = scratch.write("g.lr", &text).run(&["check", "g.lr"]).stdout;
    let report = after_the_place(checked.split_once("\n\n").unwrap().0);
    assert!(report.contains("first reading") && report.contains("left \"*\";"), "{report}");

    let builder = Builder::new().output(scratch.path().join("g.rs"));
    let built = builder.compile(scratch.path().join("g.lr")).unwrap_err();
    assert_eq!(after_the_place(&built.to_string()), report);

    // The macro draws an edit in its own way, and so may need a margin of another width.
    let expanded = after_the_place(&crate::expand(&text));
    let up_to_the_edit = |said: &str| {
        let title = said.find("\nhelp: ").unwrap() + 1;
        let end = title + said[title..].find('\n').unwrap();
        Vec::from_iter(said[..end].lines().map(|line| line.trim_start().to_owned()))
    };
    assert_eq!(up_to_the_edit(&expanded), up_to_the_edit(&report));
    for line in [r#"+ left "+" "-";"#, r#"+ left "*";"#, "+ precedence Prefix;", "#[prec(Prefix)]"]
    {
        assert!(expanded.contains(line) && report.contains(line), "{line}\n{expanded}");
    }
}

#[test]
fn no_examples_only_counts() {
    let (status, answer) = check_json("g.lr", OPERATORS, &["--no-examples"]);
    assert_eq!((status, answer["conflicts"].as_array().unwrap().len()), (1, 12));
    let conflict = &answer["conflicts"][0];
    let found = [&conflict["verdict"], &conflict["examples"], &conflict["fixes"]];
    assert_eq!(found, [&json!("unknown"), &json!([]), &json!([])]);
}

#[test]
fn the_status_depends_on_the_notation() {
    assert_eq!(check_json("g.bnf", "E -> E + E | x", &[]).0, 1);
    for (head, status) in [("", 0), ("%expect 1\n", 0), ("%expect 0\n", 1)] {
        let (found, answer) = check_json("g.y", &format!("{head}%%\ne: e '+' e | 'x' ;"), &[]);
        assert_eq!((found, &answer["conflicts"][0]["verdict"]), (status, &json!("ambiguous")));
    }
}

#[test]
fn fix_applies_every_harmless_fix_and_keeps_all_other_bytes() {
    let scratch = scratch!();
    let lalr_only = include_str!("grammars/lalr_only.lr");
    let main = format!("{lalr_only}import \"more.lr\";\n").replace('\n', "\r\n");
    // No number of tokens decides this, so that the fix is in the imported file.
    let more = &TWO_TOKENS.split_once("\n\n").unwrap().1.replace(r#""+" "#, r#""+"+ "#);
    let run = scratch.write("g.lr", &main).write("more.lr", more).run(&["check", "g.lr", "--fix"]);
    assert_eq!((run.status, run.stdout.matches("fixed: ").count()), (0, 2), "{run:?}");
    assert_eq!(scratch.read("g.lr"), main.replace("(lalr)", "(ielr)"));
    assert_eq!(scratch.read("more.lr"), more.replace("rule group", "#[inline] rule group"));
}

#[test]
fn fix_edits_a_macro_in_a_rust_file() {
    let scratch = scratch!();
    let text = format!("fn main() {{}}\nrightmost::grammar! {{\npub grammar g;\n{TWO_TOKENS}}}\n");
    assert_eq!(scratch.write("g.rs", &text).run(&["check", "g.rs", "--fix"]).status, 0);
    assert_eq!(scratch.read("g.rs"), text.replace("pub grammar", "#[lookahead(2)]\npub grammar"));
}

#[test]
fn fix_leaves_choices_to_the_user() {
    let scratch = scratch!();
    let run = scratch.write("g.lr", OPERATORS).run(&["check", "g.lr", "--fix"]);
    assert_eq!((run.status, scratch.read("g.lr")), (1, OPERATORS.to_owned()));
    let from_input = ["check", "-", "--fix", "--notation", "lr"];
    assert_eq!(scratch.run_with_input(&from_input, TWO_TOKENS.as_bytes()).status, 2);
}

#[test]
fn an_algorithm_from_the_command_line_is_not_fixed_by_an_edit() {
    let text = include_str!("grammars/lalr_only.lr").replace("#[algorithm(lalr)]", "");
    let run = scratch!().write("g.lr", text).run(&["check", "g.lr", "--algorithm", "lalr"]);
    assert!(run.stdout.contains("try `--algorithm ielr`"), "{run:?}");
}

#[test]
fn many_causes_are_cut_short_unless_all_are_asked_for() {
    let alternatives = Vec::from_iter((0..12).map(|n| format!("t{n} | t{n}")));
    let scratch = scratch!();
    scratch.write("g.bnf", format!("S -> {}", alternatives.join("\n | ")));
    let said = scratch.run(&["check", "g.bnf"]).stdout;
    assert_eq!(said.matches("ambiguous grammar").count(), 10);
    assert!(said.contains("2 more conflicts not shown"), "{said}");
    let said = scratch.run(&["check", "g.bnf", "--all"]).stdout;
    assert_eq!(said.matches("ambiguous grammar").count(), 12);
}

#[test]
fn items_and_settlements_come_on_request() {
    let scratch = scratch!();
    scratch.write("g.y", "%left '+'\n%right '^'\n%%\ne: e '+' e | e '^' e | e '!' | 'x' ;");
    let said = scratch.run(&["check", "g.y"]).stdout;
    assert!(!said.contains("e → e") && !said.contains("gives way"), "{said}");
    let said = scratch.run(&["check", "g.y", "--items", "--settled"]).stdout;
    assert!(said.contains("e → e • '!'"), "{said}");
    let settled = "e → e '+' e (line 4)\n  ends before '+' (groups to the left)\n  gives way to '^' (tighter)\n";
    assert!(said.contains(settled), "{said}");
}

#[test]
fn a_fix_shows_that_a_replaced_line_goes() {
    let text = "%expect 1\n%%\ns: 'i' s | 'i' s 'e' s | 'x' ;\n";
    let shown = scratch!().write("g.y", text).run(&["check", "g.y", "--all"]).stdout;
    assert!(shown.contains("1 - %expect 1\n1 + %expect 0\n"), "{shown}");
}
