//! `#[lookahead(k)]` in generated parsers.

rightmost::grammar! {
    #[lookahead(3)]
    grammar lines(log: &mut Vec<&'static str>);
    skip " ";
    token Name = r"[a-z]+";

    pub rule lines -> Vec<&'input str> { line* }
    rule line -> &'input str {
        "(" name:Name ")" "+" "=" => { log.push("assignment"); name }
        group "+" name:operand => { log.push("sum"); name }
        "<" left ":" ":" "1" => "left",
        "<" right ":" ":" "2" => "right",
        "[" left ":" ":" "3" => "other",
        "[" right ":" ";" => "other",
    }
    rule group { "(" Name ")" => log.push("group") }
    rule operand -> &'input str { name:Name => { log.push("operand"); name } }
    rule left { Name }
    rule right { Name }
}

#[test]
fn actions_run_in_the_order_of_the_grammar() {
    let mut log = Vec::new();
    let names = lines::parse_lines(&mut log, "(a) + b (c) + = <d::2 <e::1").unwrap();
    assert_eq!(names, ["b", "c", "right", "left"]);
    assert_eq!(log, ["group", "operand", "sum", "assignment"]);
}

#[test]
fn an_error_is_at_the_first_token_that_no_sentence_allows() {
    let error = |text| {
        let error = lines::parse_lines(&mut Vec::new(), text).unwrap_err();
        (error.span(), error.expected().join(" "))
    };
    assert_eq!(error("(a) + ;"), (6..7, r#"Name "=""#.into()));
    assert_eq!(error("(a) +"), (5..5, r#"Name "=""#.into()));
    assert_eq!(error("<a::3"), (4..5, r#""1" "2""#.into()));
    assert_eq!(error("<a:;"), (3..4, r#"":""#.into()));
    assert_eq!(error("[a::2"), (4..5, r#""3""#.into()));
    assert_eq!(error("<a:?").0, 3..4);
}

#[test]
fn a_repair_may_fall_among_the_tokens_that_wait() {
    let recovered = lines::recover_lines(&mut Vec::new(), "<a:2 (b) + + c");
    assert_eq!((recovered.value.unwrap(), recovered.errors.len()), (vec!["right", "c"], 2));
}

#[test]
fn tokens_can_be_pushed() {
    use lines::Token::{Colon, Semicolon};
    let (text, mut log) = ("(a) + b <c::2", Vec::new());
    let mut parser = lines::push_lines(&mut log, text);
    for (token, span) in lines::tokens(text).map(Result::unwrap) {
        if span.start == 11 {
            assert!(parser.accepts(&Colon) && !parser.accepts(&Semicolon) && !parser.can_finish());
            assert_eq!(parser.push(Semicolon, 11..12).unwrap_err().expected(), [r#"":""#]);
        } else if span.start == 6 {
            assert_eq!(parser.expected(), ["Name", r#""=""#]);
        }
        parser.push(token, span).unwrap();
    }
    assert_eq!(parser.finish().unwrap(), ["b", "right"]);
    assert_eq!(log, ["group", "operand", "sum"]);
}

rightmost::grammar! {
    #[lookahead(2)]
    grammar items;
    token Item;
    token Comma;
    token End;
    pub rule all { list Comma End }
    rule list { Item, Item Comma list }
}

/// At each comma, the reading that ends the list would reduce all of it.
#[test]
fn right_recursion_takes_linear_time() {
    use items::Token::{Comma, End, Item};
    let input = || std::iter::repeat_n([Item, Comma], 100_000).flatten().chain([End]);
    assert_eq!(items::parse_all(input()).unwrap().nodes().len(), 300_002);
    assert!(items::recover_all(input()).errors.is_empty());

    let mut parser = items::push_all();
    input().zip(0..).for_each(|(token, at)| parser.push(token, at..at + 1).unwrap());
    assert_eq!(parser.finish().unwrap().nodes().len(), 300_002);
}
