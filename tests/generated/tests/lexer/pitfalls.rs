//! Inputs on which lexers are known to go wrong.

use rightmost::ErrorKind;

rightmost::grammar! {
    grammar munch;
    pub rule lengths -> Vec<usize> { length* }
    rule length -> usize { "a" => 1, text:r"a+b" => text.len() }
}

#[test]
fn the_longest_match_backs_up() {
    assert_eq!(munch::parse_lengths("aa").unwrap(), [1, 1]);
    assert_eq!(munch::parse_lengths("aaaba").unwrap(), [4, 1]);
}

/// In quadratic time this would take hours.
#[test]
fn backing_up_takes_linear_time() {
    assert_eq!(munch::parse_lengths(&"a".repeat(1_000_000)).unwrap().len(), 1_000_000);
}

rightmost::grammar! {
    grammar characters;
    pub rule spans -> Vec<std::ops::Range<usize>> { span* }
    rule span -> std::ops::Range<usize> { r"." => span!() }
}

#[test]
fn no_character_is_cut() {
    assert_eq!(characters::parse_spans("Ωa😀").unwrap(), [0..2, 2..3, 3..7]);
    let error = munch::parse_lengths("😀").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::InvalidToken, 0..4));
}

rightmost::grammar! {
    grammar strings;
    skip r"\s+";
    skip r"//.*";
    pub rule string -> &'input str { r#""([^"\\]|\\.)*""# }
}

#[test]
fn long_tokens_and_many_skips_take_no_stack() {
    let string = format!("\"{}\"", "é\\\"abcd".repeat(32 * 1024));
    let input = "// comment\n".repeat(1_000_000) + &string;
    let parse = move || assert!(strings::parse_string(&input).unwrap() == string);
    std::thread::Builder::new().stack_size(64 * 1024).spawn(parse).unwrap().join().unwrap();
}

rightmost::grammar! {
    grammar names;
    skip r"\s+";
    token Name = r"\p{XID_Start}\p{XID_Continue}*";
    pub rule names -> Vec<&'input str> { name* }
    rule name -> &'input str { Name, "if" => "keyword" }
}

#[test]
fn unicode_names_may_begin_like_keywords() {
    let names = names::parse_names("if ifé\u{2003}éif a1\u{301} 名前 if").unwrap();
    assert_eq!(names, ["keyword", "ifé", "éif", "a1\u{301}", "名前", "keyword"]);
}

rightmost::grammar! {
    #[lexer(contextual)]
    grammar digits;
    pub rule pair -> &'input str { "0" r"[0-3]", "1" r"[0-2]" }
}

#[test]
fn only_what_the_parser_can_take_competes() {
    for input in ["00", "03", "12"] {
        assert_eq!(digits::parse_pair(input).unwrap(), &input[1..]);
    }
    assert_eq!(digits::parse_pair("13").unwrap_err().span(), 1..2);
}
