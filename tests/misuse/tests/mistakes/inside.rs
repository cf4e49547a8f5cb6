rightmost::grammar! {
    grammar typo;
    pub rule a -> u8 {
        "a" => u8::max(1 +, 2), //~
        "b" => { let x = 1 x }, //~
    }
}

rightmost::grammar! {
    grammar choice;
    pub rule statement {
        "if" statement, //~
        "if" statement "else" statement,
        "x",
    }
}

fn main() {
    let _ = (typo::parse_a(""), choice::parse_statement(""));
}
