//! The grammars under `#[glr]` and `#[lookahead]`.

use workloads::fold as build;

rightmost::grammar! {
    #[glr]
    pub grammar json;
    import "../grammars/json.lr";
}

// A conflict that no JSON meets. Without any, the parser is the plain LR driver.
rightmost::grammar! {
    #[glr]
    pub grammar forked_json;
    import "../grammars/json.lr";

    pub rule twins { one ":" ":", other ":" "," }
    rule one { "," }
    rule other { "," }
}

rightmost::grammar!("grammars/local.lr");

rightmost::grammar! {
    #[glr]
    pub grammar sums;

    #[choose(super::first)]
    pub rule sum -> u64 { a:sum "+" b:sum => a + b, "x" => 1 }
}

fn first(_: &str, _: &[rightmost::Reading]) -> Option<usize> {
    Some(0)
}

rightmost::grammar! {
    #[lookahead(2)]
    pub grammar looking_ahead;
    import "../grammars/two_tokens.lr";
    rule group -> u64 { "(" Name ")" }
    rule key -> u64 { name:Name => name ^ 1 }
    rule label -> u64 { name:Name => name ^ 2 }
}

rightmost::grammar! {
    pub grammar inlined;
    import "../grammars/two_tokens.lr";
    #[inline] rule group -> u64 { "(" Name ")" }
    #[inline] rule key -> u64 { name:Name => name ^ 1 }
    #[inline] rule label -> u64 { name:Name => name ^ 2 }
}
