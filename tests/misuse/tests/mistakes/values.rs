rightmost::grammar! {
    grammar values;
    token Name = r"[a-z]+";
    rule nothing { "." }

    pub rule start -> &str {
        Name "=" Name, //~
        "(" ")", //~
        nothing, //~
        (), //~
        Name //~
        "[" Name "]",
        it:(Name | nothing) => it, //~
        (Name | nothing) Name "!" => "the group's value is not used",
    }
}

fn main() {
    let _: &str = values::parse_start("").unwrap();
}
