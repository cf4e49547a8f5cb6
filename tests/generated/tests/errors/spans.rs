use std::ops::Range;

rightmost::grammar! {
    grammar spans;
    use std::ops::Range;
    skip " ";
    pub rule outer -> Range<usize> { "(" inner ")" }
    rule inner -> Range<usize> { before "foo" after => span!() }
    rule before { (), "a" }
    rule after { (), "bar" }
    pub rule empty -> Range<usize> { "(" x:after ")" => span!(x) }
}

rightmost::grammar! {
    grammar without_spans;
    skip " ";
    pub rule outer { "(" inner ")" }
    rule inner { before "foo" after => return Err("refused".into()) }
    rule before { (), "a" }
    rule after { (), "bar" }
}

#[test]
fn empty_symbols_add_no_white_space() {
    let cases: [(_, Range<usize>); 3] =
        [("( foo )", 2..5), ("(  a foo bar  )", 3..12), ("(foo)", 1..4)];
    for (input, span) in cases {
        assert_eq!(spans::parse_outer(input).unwrap(), span);
        assert_eq!(without_spans::parse_outer(input).unwrap_err().span(), span);
    }
    assert_eq!(spans::parse_empty("(   )").unwrap(), 1..1);
}

rightmost::grammar! {
    grammar inlined;
    skip " ";
    pub rule setting -> u8 { "set" r"[a-z]" "=" value:pair ";" }
    #[inline] rule pair -> u8 { a:byte b:("," byte)? => a.checked_add(b.unwrap_or(0)).ok_or("sum")? }
    #[inline] rule byte -> u8 { text:digits => text.parse()? }
    rule digits -> &'input str { "#"? r"[0-9]+" }
}

#[test]
fn an_inlined_action_fails_with_its_own_span() {
    let span = |text| inlined::parse_setting(text).unwrap_err().span();
    assert_eq!(span("set x = 999 ;"), 8..11);
    assert_eq!(span("set x = 1 , # 999 ;"), 12..17);
    assert_eq!(span("set x = 200 , 200 ;"), 8..17);
}
