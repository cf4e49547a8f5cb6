struct Arena;

rightmost::grammar! {
    grammar names(arena: &super::Arena);
    token Number = r"[0-9]+";
    token Broken = r"[a-"; //~
    left "+" "-";
    right "+"; //~
    left operator; //~

    pub rule statement {
        statment ";", //~
        number, //~
        block, //~
        epsilon, //~
        list<Number>, //~
        Number<"x">, //~
        pair, //~
        a:Number a:Number, //~
        arena:Number, //~
        type:Number, //~
        first:Number => drop(span!(frist)), //~
        "", //~
    }
    rule pair<A, B> { A B C } //~
    rule operator { "+" }
    rule operator { "-" } //~
    rule Number { "0" } //~
    rule error { "!" } //~
}

fn main() {
    let _ = names::Parser::new().recover_statement(&Arena, "");
}
