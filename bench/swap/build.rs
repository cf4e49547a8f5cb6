//! Has both generators build the grammars that LALRPOP runs with in the topic `parsers`.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

const GRAMMARS: &str = "../parsers/peers/grammars";

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed={GRAMMARS}");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    for language in ["json", "statements"] {
        let read = |suffix| fs::read_to_string(format!("{GRAMMARS}/{language}{suffix}.lalrpop"));
        for lexer in ["_builtin", "_logos"] {
            fs::write(out.join(format!("{language}{lexer}.lalrpop")), read(lexer)? + &read("")?)?;
        }
    }
    lalrpop::Configuration::new().set_in_dir(&out).set_out_dir(out.join("theirs")).process()?;
    rightmost_lalrpop::Configuration::new().set_in_dir(&out).set_out_dir(out.join("ours")).process()
}
