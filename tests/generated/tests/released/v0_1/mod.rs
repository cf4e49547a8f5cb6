#[rustfmt::skip]
mod api;

use rightmost::{ErrorKind, Reading, Recovery};

include!("choices.rs");
include!("fields.rs");
include!("script.rs");
include!("settings.rs");
include!("sums.rs");
include!("wide.rs");

fn closing_quote(opening: &str, rest: &str) -> Option<usize> {
    let closing = format!("\"{}", opening.trim_matches('"'));
    Some(rest.find(&closing)? + closing.len())
}

fn counted_bytes(opening: &[u8], _rest: &[u8]) -> Option<usize> {
    Some(usize::from(opening[0] - b'0'))
}

fn associate(from_left: bool, _input: &str, readings: &[Reading]) -> Option<usize> {
    Some(if from_left { 0 } else { readings.len() - 1 })
}

#[test]
fn text_is_parsed_repaired_and_pushed() {
    assert_eq!(settings::parse_all("set a := 1; (; 2)").unwrap(), [Ok(("a", 1)), Err(13..16)]);
    let error = settings::parse_all("set é").unwrap_err();
    assert_eq!((error.span(), error.expected()), (4..6, &["Name".to_string()][..]));

    let recovered = settings::recover_all("set a 1; set b := 2;");
    assert_eq!(recovered.value.unwrap(), [Ok(("a", 1)), Ok(("b", 2))]);
    assert_eq!(recovered.errors.len(), 1);

    let text = "set c := 3;";
    let mut parser = settings::push_all(text);
    for (token, span) in settings::tokens(text).map(Result::unwrap) {
        parser.push(token, span).unwrap();
    }
    assert_eq!(parser.finish().unwrap(), [Ok(("c", 3))]);
}

#[test]
fn tokens_give_a_tree_and_a_forest() {
    let [x, plus] = ["X", "PLUS"].map(|name| sums::Token::from_name(name).unwrap());
    let tree = sums::parse_sum([x, plus, x]).unwrap();
    assert_eq!(tree.to_string(), "(sum (sum X) PLUS (sum X))");
    let forest = sums::forest_sum([x, plus, x, plus, x, plus, x]).unwrap();
    assert_eq!(forest.count().to_u64(), Some(5));
}

#[test]
fn keywords_are_told_from_names() {
    let words = script::parse_script(1, "if; else; while; continuing; continuity;").unwrap();
    assert_eq!(words, ["IF", "ELSE", "WHILE", "CONTINUING", "CONTINUITY"]);
    let names = script::parse_script(1, "import iff, continuinG, λόγος, from from from;");
    assert_eq!(names.unwrap(), [r#"from["iff", "continuinG", "λόγος", "from"]"#]);
}

/// A generated table states how far from its hash each keyword lies.
#[test]
fn keywords_keep_their_hashes() {
    let hash = |word: &str| {
        rightmost::__private::v1::keyword_hash(word.as_bytes(), 16294144913615157387, 1 << 14)
    };
    assert_eq!(["if", "continuing", "unconditionally"].map(hash), [7140, 3485, 1169]);
}

#[test]
fn modes_and_hooks_find_the_ends_of_tokens() {
    let text = "say \"a /* b\"; /* * */ // say\n        say ##\"c\"#d\"##;";
    assert_eq!(script::parse_script(1, text).unwrap(), ["a /* b", "##\"c\"#d\"##"]);
    let error = script::parse_script(1, "if; /* open").unwrap_err();
    assert_eq!((error.span(), error.is_incomplete()), (4..11, true));
    assert_eq!(script::parse_script(1, "say #\"open").unwrap_err().span(), 4..10);
}

#[test]
fn actions_get_parameters_values_and_spans() {
    let mut parser = script::Parser::new().max_depth(12);
    for _ in 0..2 {
        assert_eq!(parser.parse_script(2, "let x = 1 + 2 ** (1) * 3;").unwrap(), ["x=98@8..24"]);
    }
    let error = parser.parse_script(1, "let x = 99999999999;").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Action, 8..19));
    let error = parser.parse_script(1, "let x = ((((((((((1").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooDeep);
}

#[test]
fn errors_have_labels_brackets_and_repairs() {
    let error = script::parse_script(1, "let x = ;").unwrap_err();
    assert_eq!(error.to_string(), "line 1, column 9: expected a sum, found `;`");
    assert_eq!(script::parse_script(1, "let x = (1;").unwrap_err().unclosed(), Some(8..9));

    let recovered = script::recover_script(1, "let = 1; if; let y = (((((((2");
    assert_eq!(recovered.value.unwrap(), ["unnamed=1@6..7", "IF", "y=2@21..29"]);
    assert_eq!(recovered.errors[0].advice(), Some("insert a name"));
    let recovered = script::Parser::new().max_errors(1).recover_script(1, "if if; if; if if;");
    assert_eq!(recovered.errors.last().unwrap().kind(), ErrorKind::TooManyErrors);
}

#[test]
fn a_contextual_lexer_reads_bytes_in_any_case() {
    let input = b"a\xff=export=b\nEXport export\nUnconditionallY 2:\n\n\n";
    assert_eq!(fields::parse_fields(input).unwrap(), [&b"export=b"[..], b"export", b"2:\n\n"]);
    let recovered = fields::recover_fields(b"a=b\nexport c");
    assert_eq!((recovered.value.unwrap(), recovered.errors.len()), (vec![&b"b"[..], b"c"], 1));
}

#[test]
fn glr_ranks_chooses_and_recovers() {
    let text = "9-4-2; 0-0; (x x) x*x;";
    assert_eq!(choices::parse_lines(true, text).unwrap(), [Some(3), Some(100), None, None]);
    assert_eq!(choices::parse_lines(false, "9-4-2;").unwrap(), [Some(7)]);
    let error = choices::parse_lines(true, "1; x*x*x;").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Ambiguous, 3..8));
    let error = choices::Parser::new().max_forest(5).forest_lines("1-2-3-4;").err().unwrap();
    assert_eq!(error.kind(), ErrorKind::ForestTooLarge);

    let recovered = choices::recover_lines(true, "9-4-2; 8-1-1");
    assert_eq!(recovered.value.unwrap(), [Some(3), Some(6)]);
    assert_eq!(recovered.errors[0].recovery(), Some(Recovery::Repaired));
}

#[test]
fn packed_tables_parse_the_users_tokens() {
    let tokens = (0..402).flat_map(|first| [Ok(first), Ok((first + 1) % 402), Err(first)]);
    assert_eq!(wide::parse_values(tokens).unwrap(), Vec::from_iter(0..402));
    let error = wide::parse_values([Ok(300), Ok(7)]).unwrap_err();
    assert_eq!((error.span(), error.expected()), (1..2, &["T301".to_string()][..]));
    assert_eq!(wide::recover_values([Ok(300), Err(5)]).value.unwrap(), [5]);
}

/// What only grammars with over 64 types, or tables with over 65,535 entries, name.
#[test]
#[allow(drop_bounds)]
fn the_rest_of_v1_is_there() {
    use rightmost::__private::v1::{Cells, Drop, ManuallyDrop};
    fn has_drop(_: &(impl Drop + ?Sized)) {}
    has_drop(&*ManuallyDrop::new(Vec::<u8>::new()));
    assert_eq!(Cells::U32(b"\0\0\0\0\x01\x02\x03\x04").get(1), 0x0403_0201);
}
