//! The text that `sample --text` and `check` print is read back as the tokens that it stands for.

use rightmost_tests::scratch;
use serde_json::Value;

/// Checks each sample, and gives the rules that none uses.
fn uncovered(grammar: &str) -> Value {
    let folder = scratch!();
    folder.write("g.lr", grammar);
    let answer =
        folder.run(&["sample", "g.lr", "--text", "--count", "12", "--format", "json"]).json();
    let texts = answer["texts"].as_array().unwrap_or_else(|| panic!("{answer}"));
    assert_eq!(texts.len(), 12);
    for (text, sentence) in texts.iter().zip(answer["sentences"].as_array().unwrap()) {
        let text = text.as_str().unwrap();
        let parsed =
            folder.run_with_input(&["parse", "g.lr", "--format", "json"], text.as_bytes()).json();
        let tokens = parsed["tokens"].as_array().unwrap().iter().map(|it| it["token"].clone());
        assert_eq!(
            (&parsed["accepted"], &Value::from_iter(tokens)),
            (&true.into(), sentence),
            "{text}"
        );
    }
    answer["uncovered"].clone()
}

fn covers(grammar: &str) {
    assert_eq!(uncovered(grammar), Value::Array(Vec::new()));
}

#[test]
fn words_avoid_keywords_and_keep_apart() {
    covers(
        r#"skip r"/\*[a-z]*\*/"; token Name = r"[a-c]"; pub rule s { ("a" | "b" | Name | "<" | "<<")+ }"#,
    );
    covers(r#"#![lexer(contextual)] pub rule s { (r"[a-z]+" "=" r"[^\n]+" "\n")+ }"#);
}

#[test]
fn modes_are_followed() {
    covers(
        r#"skip " "; #[push(string)] token Open = "'"; #[pop] token "}"; #[push(code)] skip "<%";
        mode string { token Text = r"[^'$]+"; #[push(main)] token "${"; #[pop] token Close = "'"; }
        mode code { token Code = r"[0-9]"; #[pop] skip "%>"; }
        pub rule value { r"[a-z]+", Open Text? ("${" value "}")* Close, "(" Code ")" }"#,
    );
}

#[test]
fn a_sentence_that_has_no_text_is_left_out() {
    let grammar = r#"token Name = r"[a-z]+"; #[finish(rest)] token Raw = "<";
        pub rule s { Name, Name Name, Raw }"#;
    assert_eq!(uncovered(grammar), Value::from([2, 3]));
}

#[test]
fn plain_output_is_an_input_on_each_line() {
    let folder = scratch!();
    folder.write("calc.lr", crate::CALC).write("sums.bnf", crate::SUMS);
    let texts = folder.run(&["sample", "calc.lr", "--text", "--count", "9"]).stdout;
    let parsed =
        folder.run_with_input(&["parse", "calc.lr", "--lines", "--quiet"], texts.as_bytes());
    assert_eq!((parsed.status, texts.lines().count()), (0, 9));
    assert!(
        folder
            .run(&["sample", "sums.bnf", "--text"])
            .stderr
            .contains("needs a grammar with the built-in lexer")
    );
}

#[test]
fn conflicts_have_texts() {
    let folder = scratch!();
    let answer =
        folder.write("g.lr", crate::AMBIGUOUS).run(&["check", "g.lr", "--format", "json"]).json();
    assert_eq!(answer["conflicts"][0]["texts"], Value::from(["x+x+x"]));
}

#[test]
fn blocks_are_indented() {
    covers(
        r#"skip " "; #[indent(In, Out)] #[suspend("(" ")")] token Line = r"\r?\n";
        pub rule block { (r"[a-z]+" ("(" ")")? Line (In block Out)?)+ }"#,
    );
    covers(
        r#"skip r"\s+"; token Name = r"[a-z]+"; #[offside(Open, Close)] token Next;
        pub rule e { Name, "(" e ")", "let" Open list<(Name "=" e), Next> Close "in" e }"#,
    );
}

#[test]
fn separators_come_of_lines() {
    let rules =
        r#"token Name = r"[a-z]+"; pub rule s { (("{" s "}" | Name | Name "+" Name) End)+ }"#;
    covers(&format!(r#"skip " "; #[after(Name, "}}")] token End = "\n"; {rules}"#));
    covers(&format!(r#"skip r"\s+"; #[after(Name)] token End = ";"; {rules}"#));
    covers(&format!(r#"skip r"\s+"; #[implied(line_break, "}}", $end)] token End; {rules}"#));
}

#[test]
fn delimiters_come_again_and_contexts_hold() {
    covers(
        r#"skip " "; #[until("]$1]")] token Long = r"\[(=*)\[";
        #[here_document(Body)] token Here = r"<<([A-Z]+)"; #[here_document] token Quiet = r"<-([A-Z]+)";
        #[only_before("(")] token "f";
        pub rule s { (Long "\n" | Here Quiet? "|" "\n" Body | Quiet "\n" | "f" "(")+ }"#,
    );
}

#[test]
fn a_report_lays_its_example_out() {
    let folder = scratch!();
    folder.write(
        "g.lr",
        r#"skip " "; #[indent(In, Out)] token Line = "\n";
        pub rule block { "do" Line In sum Line Out } rule sum { sum "+" sum, "x" }"#,
    );
    let report = folder.run(&["check", "g.lr"]).stdout;
    let lines = Vec::from_iter(report.lines().skip_while(|it| !it.ends_with("as text:")).skip(1));
    let margin = lines[0].find("do").unwrap();
    assert_eq!([&lines[0][margin..], &lines[1][margin..]], ["do", "    x + x + x"], "{report}");
}
