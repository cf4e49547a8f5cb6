struct Tok;

rightmost::grammar! {
    grammar own_lexer;
    type Token = super::Tok;
    skip " "; //~
    token Number -> i64 = Tok::Number(n); //~
    token Name = Tok::Name(name) => name; //~
    token Place -> usize = Tok::Place => span!().start; //~
    token "+"; //~
    pub rule start {
        Number "-" Name, //~
        r"[a-z]+", //~
    }
}

fn main() {
    let _ = own_lexer::parse_start([Tok]);
}
