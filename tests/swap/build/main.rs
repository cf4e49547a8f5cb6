//! Makes random grammars, and has both generators build each. `SEED` and `GRAMMARS` vary the run.

mod random;

use rightmost_automata::support::Random;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

/// Of the grammars that we refuse, LALRPOP gets so many: it is slow to explain a conflict.
const REFUSALS_CHECKED: usize = 10;

fn main() {
    println!("cargo::rerun-if-changed=build");
    let (seed, wanted) = (setting("SEED", 1), setting("GRAMMARS", 40));
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    build_corners(&out.join("corners"));
    let (mut random, mut modules, mut cases) =
        (Random::new(seed as u64), String::new(), String::new());
    let (mut count, mut refusals) = (0, 0);
    while count < wanted {
        let (text, starts) = random::grammar(&mut random, count % 2 == 0);
        let grammar = out.join(format!("g{count}.lalrpop"));
        fs::write(&grammar, &text).unwrap();
        let real = || {
            lalrpop::Configuration::new()
                .log_quiet()
                .force_build(true)
                .set_out_dir(out.join("real"))
                .process_file(&grammar)
        };
        let mut ours = rightmost_lalrpop::Configuration::new();
        if ours
            .log_quiet()
            .force_build(true)
            .set_out_dir(out.join("ours"))
            .process_file(&grammar)
            .is_err()
        {
            refusals += 1;
            assert!(refusals > REFUSALS_CHECKED || real().is_err(), "only LALRPOP takes\n{text}");
            continue;
        }
        real().unwrap_or_else(|error| panic!("only we take\n{text}\n{error}"));
        for maker in ["real", "ours"] {
            writeln!(modules, "lalrpop_util::lalrpop_mod!(#[allow(warnings, clippy::all)] {maker}{count}, \"/{maker}/g{count}.rs\");").unwrap();
        }
        for start in starts {
            let input = if count % 2 == 0 { "std::convert::identity" } else { "lex" };
            writeln!(
                cases,
                "case!({text:?}, {input}, real{count}::{start}Parser, ours{count}::{start}Parser),"
            )
            .unwrap();
        }
        count += 1;
    }
    fs::write(
        out.join("cases.rs"),
        format!("{modules}fn cases() -> Vec<Case> {{ vec![{cases}] }}"),
    )
    .unwrap();
}

fn build_corners(out: &Path) {
    const FOLDER: &str = "tests/corners";
    println!("cargo::rerun-if-changed={FOLDER}");
    let mut theirs = lalrpop::Configuration::new();
    theirs.set_in_dir(FOLDER).set_out_dir(out.join("theirs")).process().unwrap();
    let mut ours = rightmost_lalrpop::Configuration::new();
    ours.set_in_dir(FOLDER).set_out_dir(out.join("ours")).process().unwrap();
}

fn setting(name: &str, default: usize) -> usize {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).map_or(default, |value| value.parse().unwrap())
}
