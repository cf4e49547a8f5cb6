rightmost::grammar! {
    pub grammar first(a: u8);
    grammar second; //~
    type Error = String;
    type Error = u8; //~
    type Input = Vec<u8>; //~
    use std::fmt as; //~
    skip " " //~
    tokn Name = r"[a-z]+"; //~
    pub token Number = r"[0-9]+"; //~
    pub(crate) rule start { Name Number broken empty }
    rule broken: u8 { "x" } //~
    rule empty {} //~
    rule unnamed -> Vec<_> { Name* } //~
    rule opaque -> impl Copy { Name } //~
    rule yacc -> u8 { Number => $1 } //~
    pub rule generic<X> { X } //~
    rule twice<X, X> { X } //~
}

fn main() {
    let _ = first::parse_start(1, "");
}
