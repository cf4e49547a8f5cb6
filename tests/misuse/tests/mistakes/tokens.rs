rightmost::grammar! {
    grammar tokens;
    token Name = r"[a-z]+";
    token Name = r"[A-Z]+"; //~
    token Number -> u32 = r"[0-9]+"; //~
    token Indent; //~
    token "+" = "plus"; //~
    token Minus = Tok::Minus; //~
    token Bytes = b"\xFF"; //~
    #[insert(span!())] token Dot = "."; //~
    #[push(strng)] token Quote -> u8 = "'" => 1; //~
    #[push(string)] token Tick = "`";
    mode string {
        #[pop] token Quote -> u8 = "'" => 2; //~
        rule inside { Name } //~
    }
    pub rule start { Name }
}

fn main() {
    let _ = tokens::tokens("").any(|it| it.unwrap().0 == tokens::Token::Name);
}
