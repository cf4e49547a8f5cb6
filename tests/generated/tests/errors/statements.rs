//! A small language that several tests share. Its value spells the program out again.

rightmost::grammar! {
    pub grammar statements;

    skip r"[ \t\r\n]+";
    #[label("a name")]
    #[insert("_")]
    token Name = r"\p{L}+";
    #[label("a number")]
    token Number -> u8 = text:r"[0-9]+" => text.parse()?;
    #[label("a string")]
    #[insert(never)]
    token Text = r#""[^"]*""#;

    nonassoc "<";
    left "+";

    pub rule program -> Vec<String> { statement* }

    #[label("a statement")]
    rule statement -> String {
        "use" name:Name ";" => format!("use {name}"),
        "say" text:Text ";" => format!("say {text}"),
        "let" name:Name "=" value:expr ";" => format!("{name} = {value}"),
        "do" body:statement* "end" => format!("{body:?}"),
    }

    #[label("an expression")]
    pub rule expr -> String {
        a:expr "<" b:expr => format!("({a} < {b})"),
        a:expr "+" b:expr => format!("({a} + {b})"),
        "[" items:list<expr, ","> "]" => format!("[{}]", items.join(", ")),
        "(" expr ")",
        name:Name => name.to_string(),
        number:Number => number.to_string(),
    }
}

pub use statements::*;
