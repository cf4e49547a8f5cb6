//! Rightmost's side: a server for the harness. Each line of its input is a sentence, as indices
//! into names.txt. It builds the tree of each, and folds the rules to a checksum.

use library::postgres::{Parser, Token};

fn main() {
    let kinds = Vec::from_iter(include_str!("names.txt").lines().map(|name| Token::from_name(name).unwrap()));
    let text = std::fs::read_to_string(std::env::args().nth(1).unwrap()).unwrap();
    let decode = |line: &str| Vec::from_iter(line.split(' ').map(|word| kinds[word.parse::<usize>().unwrap()]));
    let sentences = Vec::from_iter(text.lines().map(decode));
    let mut parser = Parser::new();
    for _ in std::io::stdin().lines() {
        let (start, mut sum) = (cpu_time::ThreadTime::now(), 0_u64);
        for sentence in &sentences {
            for rule in library::parse(&mut parser, sentence).nodes().filter_map(|node| node.rule()) {
                sum = sum.wrapping_mul(31).wrapping_add(rule as u64);
            }
        }
        println!("{} {sum}", start.elapsed().as_nanos());
    }
}
