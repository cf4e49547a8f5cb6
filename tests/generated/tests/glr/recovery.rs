use crate::sums;
use rightmost::{ErrorKind, Recovery};

rightmost::grammar! {
    #[glr]
    grammar mended;
    skip " ";
    token Name = r"[a-z]";
    pub rule lines -> Vec<String> { line* }
    rule line -> String {
        #[rank(1)] t:kind "*" n:Name ";" => format!("{n}: {t}"),
        t:kind "*" n:Name "=" "0" "0" ";" => format!("{n}: {t} = 0"),
        a:value "*" b:Name ";" => format!("{a} * {b}"),
        a:value "*" b:Name "+" "1" "1" ";" => format!("{a} * {b} + 1"),
    }
    rule kind -> &'input str { Name }
    rule value -> &'input str { Name }
}

#[test]
fn a_repair_suits_any_of_the_stacks_and_looks_through_later_conflicts() {
    let cases = [
        ("a * b 00; c * d + 11;", "insert `=`", "b: a = 0, c * d + 1"),
        ("a * b 11; c * d = 00;", "insert `+`", "a * b + 1, d: c = 0"),
        ("a * b c * d + 11;", "insert `;`", "b: a, c * d + 1"),
        ("a b + 11;", "insert `*`", "a * b + 1"),
        ("a * b + 11", "insert `;`", "a * b + 1"),
    ];
    for (input, advice, lines) in cases {
        let recovered = mended::recover_lines(input);
        let advised = Vec::from_iter(recovered.errors.iter().map(|error| error.advice()));
        assert_eq!(advised, [Some(advice)], "{input}");
        assert_eq!(recovered.value.unwrap().join(", "), lines);
    }
}

#[test]
fn an_ambiguity_ends_recovery() {
    let recovered = sums::recover_sum("(1 + ) + 1 + 1");
    let kinds = Vec::from_iter(recovered.errors.iter().map(rightmost::Error::kind));
    assert_eq!(kinds, [ErrorKind::UnexpectedToken, ErrorKind::Ambiguous]);
    assert_eq!(recovered.value, None);
}

rightmost::grammar! {
    #[glr]
    grammar steered;
    skip " ";
    token Name -> String = text:r"[a-z]" => text.into();
    pub rule lines -> Vec<String> { line* }
    rule line -> String {
        a:one b:block "!" => format!("{a}{b}!"),
        a:other b:block "?" => format!("{a}{b}?"),
        a:one "[" b:Name "," e:error "]" => format!("{a}[{b}{:?}]", span!(e)),
        a:other "[" b:Name "," c:Name "]" => format!("{a}[{b}{c}]"),
        e:error ";" => format!("{:?}", span!(e)),
    }
    rule block -> String { "(" Name ")", "(" error ")" => "_".into() }
    rule one -> String { n:Name => n.to_uppercase() }
    rule other -> String { Name }
}

#[test]
fn error_rules_work_before_within_and_across_a_fork() {
    let cases = [
        ("! ; a (b) !", "0..1 Ab!"),
        // Nothing is popped, so both stacks go on.
        ("a (,) ! a (,) ?", "A_! a_?"),
        // Into the graph, and right through it.
        ("a [b, ! !] a [b, c]", "A[b6..9] a[bc]"),
        ("a (b c) !", "A_!"),
        ("a (b) ? a (b) , ; c (d) !", "ab? 8..15 Cd!"),
    ];
    for (input, lines) in cases {
        let recovered = steered::recover_lines(input);
        assert!(recovered.errors.iter().all(|it| it.recovery() == Some(Recovery::ErrorRule)));
        assert_eq!(recovered.value.unwrap().join(" "), lines);
        assert_eq!(steered::parse_lines(input).unwrap().join(" "), lines);
        assert!(steered::forest_lines(input).is_err());
    }
}
