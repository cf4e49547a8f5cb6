rightmost::grammar! {
    #[algorithm(lalr1)] //~
    #[lexer(context)] //~
    #[limit(nesting = 9)] //~
    #[ignore_case(true)] //~
    #[inline] //~
    grammar attributes;

    #[priority(high)] token A = "a"; //~
    #[priority(99999999999)] token B = "b"; //~
    #[label] token C = "c"; //~
    #[lable("d")] token D = "d"; //~
    #[soft] #[reserved] token E = r"e+"; //~
    #[pop] #[pop] token F = "f"; //~
    #[finish(1)] token G = "g"; //~
    #[label("space")] skip " "; //~

    #[choose(pick)] //~
    pub rule start {
        #[prefer(left)] A, //~
        #[prefer(shift)] #[prefer(reduce)] B, //~
        #[precedence(level = "1")] C, //~
        #[cfg(test)] D, //~
        #[rank(1)] E, //~
        #[prec(Negat)] F, //~
        #[prec(G)] G, //~
    }
    precedence Negate;
}

fn main() {
    let _ = attributes::parse_start("");
}
