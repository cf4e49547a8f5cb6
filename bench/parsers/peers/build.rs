//! Generates LALRPOP's parsers: the rules of each language in each of three set-ups.

use std::path::PathBuf;
use std::{env, error::Error, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=grammars");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    for language in ["json", "statements"] {
        let read = |suffix| fs::read_to_string(format!("grammars/{language}{suffix}.lalrpop"));
        let (rules, builtin, logos) = (read("")?, read("_builtin")?, read("_logos")?);
        let ascent = logos.replace("\ngrammar", "\n#[recursive_ascent]\ngrammar");
        for (name, head) in [("builtin", builtin), ("logos", logos), ("ascent", ascent)] {
            fs::write(out.join(format!("{language}_{name}.lalrpop")), head + &rules)?;
        }
    }
    lalrpop::Configuration::new().set_in_dir(&out).set_out_dir(&out).process()
}
