mod calculator;

fn main() {
    for argument in std::env::args().skip(1) {
        match calculator::evaluate(&argument) {
            Ok(value) => println!("{value}"),
            Err(message) => eprintln!("{message}"),
        }
    }
}
