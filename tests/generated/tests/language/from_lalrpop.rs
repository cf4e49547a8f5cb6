//! What the grammar language has for the sake of converted LALRPOP grammars.

#[test]
fn a_mark_selects_in_a_group() {
    rightmost::grammar! {
        grammar pairs;
        skip " ";
        token Name = r"[a-z]+";
        pub(crate) rule keys -> Vec<&str> { (@Name "=" Name)* }
        pub rule signed -> (&str, &str) { (@"-" Name @Name | "+" @Name @"!") }
    }
    assert_eq!(pairs::parse_keys("a = b c = d").unwrap(), ["a", "c"]);
    assert_eq!(pairs::parse_signed("- a b").unwrap(), ("-", "b"));
    assert_eq!(pairs::parse_signed("+ a !").unwrap(), ("a", "!"));
}

#[test]
fn a_tier_beats_a_literal() {
    rightmost::grammar! {
           grammar words;
           #[tier(1)] token Short = r"[a-z]";
           #[tier(1)] token Pair = r"ab|cd";
           #[soft] #[tier(2)] token "x";
           #[tier(-1)] token Any = r"[a-z]{2}"; token Long = r"e[a-z]";
           pub rule word -> u8 { Short => 1, Pair => 2, "-" "x" => 3, Long => 4, Any => 5, Both => 6 }
    token Both = r"cd|zz";
       }
    assert_eq!(
        ["x", "cd", "-x", "ef", "gh", "zz"].map(|text| words::parse_word(text).unwrap()),
        [1, 2, 3, 4, 5, 6]
    );
}

#[test]
fn features_choose_rules_alternatives_and_tokens() {
    rightmost::grammar! {
        grammar chosen;
        #[cfg(feature = "on")] skip " ";
        #[cfg(feature = "off")] skip "_";
        pub rule start -> u8 {
            #[cfg(all(feature = "on", not(feature = "off")))] "a" value,
            #[cfg(any(feature = "off"))] "b" missing,
        }
        #[cfg(feature = "on")] rule value -> u8 { "1" => 1 }
        #[cfg(not(feature = "on"))] rule value -> u8 { "1" => 2 }
    }
    assert_eq!(chosen::parse_start("a 1").unwrap(), 1);
    assert!(chosen::parse_start("a_1").is_err() && chosen::parse_start("b").is_err());
}

#[test]
fn tokens_may_come_as_triples() {
    rightmost::grammar! {
        grammar letters;
        type Token = Option<u8>;
        token "a" = Some(1);
        pub rule two -> std::ops::Range<usize> { "a" "a" => span!() }
    }
    assert_eq!(letters::parse_two([(1, Some(1), 2), (5, Some(1), 7)]).unwrap(), 1..7);
    let error = letters::parse_two([Ok((1, Some(1), 2)), Err("bad")]).unwrap_err();
    assert_eq!(error.cause().unwrap().to_string(), "bad");
}
