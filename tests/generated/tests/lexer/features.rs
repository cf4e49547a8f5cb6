//! Modes, hooks, soft keywords, bytes, case and priority, also where the input is wrong.

rightmost::grammar! {
    grammar template;
    skip " ";
    #[push(string)] token Open = "'";
    #[pop] token "}";
    mode string {
        token Text = r"[^'{]+";
        #[push(main)] token "{";
        #[pop] token Close = "'";
    }
    pub rule length -> usize { Open parts:part* Close => parts.iter().sum() }
    rule part -> usize { text:Text => text.len(), "{" length "}" }
}

#[test]
fn modes_nest_to_any_depth() {
    let input = format!("{}' '{}", "'a{ ".repeat(1000), " }}'".repeat(1000));
    assert_eq!(template::parse_length(&input).unwrap(), 2001);
}

#[test]
fn a_parser_starts_again_in_the_main_mode() {
    let mut parser = template::Parser::new();
    assert_eq!(parser.parse_length("'a{'b").unwrap_err().span(), 5..5);
    assert_eq!(parser.parse_length(" 'ab' ").unwrap(), 2);
}

#[test]
fn repair_goes_on_in_the_mode_of_the_error() {
    let recovered = template::recover_length("'a{ ? 'b' } c'");
    assert_eq!((recovered.value, recovered.errors.len()), (Some(4), 1));
}

/// `3:abc` has three bytes after its colon.
fn counted(opening: &str, _: &str) -> Option<usize> {
    opening.trim_end_matches(':').parse().ok()
}

fn nested_comment(_: &str, rest: &str) -> Option<usize> {
    let mut depth = 1;
    let closes = |each| {
        depth += i32::from(each == '(') - i32::from(each == ')');
        depth == 0
    };
    Some(rest.find(closes)? + 1)
}

rightmost::grammar! {
    grammar hooked;
    #[finish(super::nested_comment)] skip "(";
    #[finish(super::counted)] token Counted = r"\d+:";
    pub rule all -> Vec<&'input str> { Counted* }
}

#[test]
fn hooks_finish_tokens_and_skips() {
    assert_eq!(hooked::parse_all("2:é(a(b)c)0:1:(()").unwrap(), ["2:é", "0:", "1:("]);
}

#[test]
fn a_hook_that_refuses_or_oversteps_makes_a_lexical_error() {
    for input in ["0:(a(b)", "0:3:ab", "0:1:é", "0:18446744073709551615:a", "0:٣:abc"] {
        assert_eq!(hooked::parse_all(input).unwrap_err().span(), 2..input.len(), "{input}");
    }
}

rightmost::grammar! {
    grammar soft;
    skip " ";
    token Name = r"[a-z]+";
    #[soft] token "as";
    pub rule casts -> Vec<(&'input str, Option<&'input str>)> { list<cast, ","> }
    rule cast -> (&'input str, Option<&'input str>) { name:Name kind:("as" Name)? => (name, kind) }
}

#[test]
fn a_soft_keyword_is_a_name_after_a_repair_too() {
    let expected = [("as", Some("as")), ("as", None), ("ask", Some("a"))];
    assert_eq!(soft::parse_casts("as as as, as, ask as a").unwrap(), expected);
    let recovered = soft::recover_casts("as as as, as ?, ask as a");
    assert_eq!((recovered.value.unwrap(), recovered.errors.len()), (expected.into(), 1));
}

rightmost::grammar! {
    grammar binary;
    type Input = [u8];
    skip r"\x00+";
    pub rule all -> Vec<&'input [u8]> { (r"\xFF[^\x00]*" | r"(?u:é)")* }
}

#[test]
fn bytes_need_not_be_utf8() {
    let all = binary::parse_all(b"\xFF\x80\xFF\0\0\xC3\xA9").unwrap();
    assert_eq!(all, [&b"\xFF\x80\xFF"[..], "é".as_bytes()]);
    assert_eq!(binary::parse_all(b"\0\xC3\0").unwrap_err().span(), 1..2);
}

rightmost::grammar! {
    grammar ranked;
    skip " ";
    #[ignore_case] token "procedure";
    #[ignore_case] token "été";
    #[priority(1)] #[ignore_case] token Hex = r"[0-9a-f]+";
    token Name = r"\w+";
    pub rule kinds -> String { kinds:kind* => kinds.into_iter().collect() }
    rule kind -> char { "procedure" => 'p', "été" => 'é', "add" => 'a', Hex => 'h', Name => 'n' }
}

#[test]
fn literals_beat_priorities_which_beat_other_patterns() {
    let input = "ProcedurE procedures ÉTÉ add ADD Face faces";
    assert_eq!(ranked::parse_kinds(input).unwrap(), "pnéahhn");
}
