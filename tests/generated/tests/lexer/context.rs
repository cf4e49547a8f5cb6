//! Tokens that depend on what follows them, on their own opening, or on their mode.

rightmost::grammar! {
    grammar calls;
    skip " ";
    #[only_before(r" *\(")] token Callee = r"[a-z]+";
    token Name = r"[a-z]+";
    #[not_before(".")] token Float = r"[0-9]+\.[0-9]*";
    token Integer = r"[0-9]+";
    #[only_before(";")] token Run = r"_+";
    #[until("]$1]")] token Long = r"\[(=*)\[";
    #[until("$1")] skip Fence = r"(?:x|yy)?(`+)";
    pub rule all { (Callee | Name | Float | Integer | Run | Long | "(" | ".." | ";")* }
}

fn names(text: &str) -> Vec<String> {
    let name = |(token, span): (calls::Token, _)| format!("{} {}", token.name(), &text[span]);
    calls::tokens(text)
        .map(|each| each.map_or_else(|it| format!("{:?}", it.span()), name))
        .collect()
}

#[test]
fn a_trailing_context_is_not_part_of_the_token() {
    assert_eq!(
        names("f  (g 1..2 1. 1.5"),
        [
            "Callee f",
            r#""(" ("#,
            "Name g",
            "Integer 1",
            r#"".." .."#,
            "Integer 2",
            "Float 1.",
            "Float 1.5"
        ]
    );
    assert_eq!(names("__; __ a"), ["Run __", r#"";" ;"#, "4..6", "Name a"]);
    assert_eq!(calls::tokens(&"_".repeat(1_000_000)).count(), 1);
}

#[test]
fn a_delimiter_closes_only_on_its_own_text() {
    assert_eq!(
        names("[==[ ]] ]=] ]===]==] [[]] yy`` ` `` a"),
        ["Long [==[ ]] ]=] ]===]==]", "Long [[]]", "Name a"]
    );
    let error = calls::parse_all("a [=[ ]]").unwrap_err();
    assert_eq!((error.span(), error.is_incomplete()), (2..8, true));
    let fence = "`".repeat(100_000);
    assert_eq!(
        names(&format!("{fence}{}{fence}a", format!(" {} ", &fence[1..]).repeat(10))),
        ["Name a"]
    );
}

rightmost::grammar! {
    grammar formats;
    skip " ";
    token Name = r"[a-z]+";
    #[push(string)] token Open = "\"";
    token "\n";
    mode string { token Text = r#"[^"{]+"#; #[push(field)] token "{"; #[pop] token Close = "\""; }
    mode field: main { skip "\n"; #[pop] token "}"; #[pop] #[push(spec)] token ":"; }
    mode spec { token Spec = r"[^}]+"; #[pop] token "}"; }

    pub rule line -> String { value "\n" }
    rule value -> String { name:Name => name.to_uppercase(), Open parts:part* Close => parts.concat() }
    rule part -> String {
        text:Text => text.into(),
        "{" value:value spec:(":" Spec)? "}" => value + spec.unwrap_or(""),
    }
    pub rule astray { Open "\n" }
}

#[test]
fn a_mode_adds_to_another_or_takes_its_place() {
    assert_eq!(formats::parse_line("\"a{ \n \"{b}\" :> 3}c\"\n").unwrap(), "aB> 3c");
}

#[test]
fn an_error_names_the_mode_that_is_to_blame() {
    let message = |error: rightmost::Error| error.message().to_string();
    assert!(
        message(formats::parse_astray("\"\n").unwrap_err())
            .ends_with("in the lexer's mode `string`")
    );
    assert!(
        message(formats::parse_line("\"{?").unwrap_err())
            .ends_with("not a token in the lexer's mode `field`")
    );
    assert!(!message(formats::parse_line("a b").unwrap_err()).contains("mode"));
}
