//! `is_incomplete`, on which a REPL relies.

rightmost::grammar! {
    grammar sums;
    skip r"\s+" | r"(?s)/\*.*?\*/";
    token Number = r"[0-9]+(\.[0-9]+)?";
    #[soft] token Regex = r"/[a-z][^/]*/";
    left "==" "xor" "=";
    left "/" "*";
    pub rule sum { sum ("/" | "*" | "==" | "xor") sum, "(" sum ")", "let" r"[a-z]+" "=" Number, Number, Regex }
}

#[test]
fn every_beginning_of_a_sentence_is_one_or_is_incomplete() {
    let text = "1 /* c */ / (2.5 == 3) xor /a b/ * /* ) */ let x = 1";
    sums::parse_sum(text).unwrap();
    for end in 0..text.len() {
        let prefix = &text[..end];
        assert!(sums::parse_sum(prefix).err().is_none_or(|it| it.is_incomplete()), "{prefix}");
        let errors = sums::recover_sum(prefix).errors;
        assert!(errors.first().is_none_or(rightmost::Error::is_incomplete), "{prefix}");
    }
}

#[test]
fn what_no_more_input_can_mend_is_not_incomplete() {
    for text in ["1 2", "1 2 /* c", "1 * * /* c", "1 )", "1 y", "1 /a )", "1 = ", "1 /* c */ 2"] {
        assert!(!sums::parse_sum(text).unwrap_err().is_incomplete(), "{text}");
    }
}
