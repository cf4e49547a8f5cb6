//! Parsers generated from yacc and textbook grammars compile without warnings and parse samples.

use rightmost_tests::command::Scratch;
use rightmost_tests::{repository, scratch, shared};
use std::process::Command;

/// Parses each sample of a module's grammar, and refuses what is no sentence.
const CHECK: &str = "{
    let token = |name| (MODULE::Token::from_name(name).unwrap(), 0..0);
    for line in include_str!(\"MODULE.txt\").lines() {
        if let Err(error) = MODULE::parse_START(line.split_whitespace().map(token)) {
            panic!(\"{line}: {error}\");
        }
        parsed += 1;
    }
    assert!(MODULE::parse_START([token(\"CLOSING\")]).is_err());
}";

#[test]
fn small_grammars_and_their_conversions() {
    let user = scratch!();
    user.write("odd.y", "%token END 0 type Self a.b a_b \"a-b\"\n%left '+'\n%%\n\
        s: self END | error '+';\nself: self '+' self | '(' {} fn ')' | '\\n' '\\'' '\"';\nfn: type Self a.b a_b;");
    user.write("sums.bnf", "s -> T E'\nE' -> + T E' | ε\nT -> ( s ) | <a-b> | é | */");
    assert_eq!(user.run(&["convert", "odd.y", "-o", "converted.lr"]).status, 0);
    compile_and_run(
        &user,
        &[("odd.y", "s", "')'"), ("sums.bnf", "s", ")"), ("converted.lr", "s", "\\\")\\\"")],
    );
}

#[test]
#[ignore = "needs the corpus"]
fn postgres() {
    let user = scratch!();
    user.write("postgres.y", std::fs::read(shared("corpus/postgres.y")).unwrap());
    compile_and_run(&user, &[("postgres.y", "parse_toplevel", "')'")]);
}

/// Each grammar comes with its start and with a token that is no sentence.
fn compile_and_run(user: &Scratch, grammars: &[(&str, &str, &str)]) {
    let (mut modules, mut checks, mut sampled) = (String::new(), String::new(), 0);
    for (file, start, closing) in grammars {
        let module = file.split_once('.').unwrap().0;
        let (generated, samples) = (user.run(&["generate", file]), user.run(&["sample", file]));
        assert_eq!((generated.status, samples.status), (0, 0), "{}", generated.stderr);
        sampled += samples.stdout.lines().count();
        user.write(&format!("src/{module}.rs"), generated.stdout);
        user.write(&format!("src/{module}.txt"), samples.stdout);
        modules += &format!("include!(\"{module}.rs\");\n");
        checks +=
            &CHECK.replace("MODULE", module).replace("START", start).replace("CLOSING", closing);
    }
    let main = format!("fn main() {{ let mut parsed = 0; {checks} print!(\"{{parsed}}\") }}");
    user.write("src/main.rs", format!("#![deny(warnings)]\n{modules}{main}"));
    assert_eq!(cargo_run(user, &grammars[0].0.replace('.', "-")), sampled.to_string());
}

fn cargo_run(user: &Scratch, name: &str) -> String {
    let root = repository();
    // Tests run side by side in one target folder, so each needs a name of its own.
    user.write(
        "Cargo.toml",
        format!(
            "[package]\nname = '{name}'\nedition = '2024'\n\
         [dependencies]\nrightmost = {{ path = {root:?}, default-features = false }}\n\
         [profile.dev]\ndebug = false\n[workspace]\n"
        ),
    );
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--offline"]).current_dir(user.path());
    let run = cargo
        .env("CARGO_TARGET_DIR", concat!(env!("CARGO_TARGET_TMPDIR"), "/.."))
        .output()
        .unwrap();
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
    String::from_utf8(run.stdout).unwrap()
}
