//! Generated GLR parsers.

mod choosing;
mod errors;
mod forest;
mod lookahead;
mod recovery;
mod scale;
mod values;

rightmost::grammar! {
    #[glr]
    grammar sums;
    skip " ";
    pub rule sum -> u32 { a:sum "+" b:sum => a + b, "(" sum ")", "1" => 1 }
}

fn ones(terms: usize) -> String {
    vec!["1"; terms].join("+")
}
