//! `rightmost::build`, called directly and from a user's crate that Cargo builds.

use crate::{AMBIGUOUS, assert_has, folder};
use rightmost_generator::build::{Algorithm, Builder, Limit};
use rightmost_tests::command::Scratch;
use std::process::Command;

#[test]
fn the_builder_passes_its_options_on() {
    let folder = folder();
    folder.write("compact.bnf", "S -> aSb | λ");
    let builder = Builder::new().output(folder.path().join("new/out.rs"));
    builder.clone().compact(true).compile(folder.path().join("compact.bnf")).unwrap();
    let written = folder.read("new/out.rs");
    assert_has(&written, "[Token::a, Token::b]");

    let calc = folder.path().join("calc.lr");
    let refusal = builder.clone().limit(Limit::States, 3).compile(&calc).unwrap_err();
    assert_has(&refusal.to_string(), "the limit `states` is 3");
    folder.write("slr.lr", r#"pub rule a { "x", "x" "y" }"#);
    let slr = folder.path().join("slr.lr");
    assert!(builder.clone().algorithm(Algorithm::Lr0).compile(&slr).is_err());
    assert_eq!(folder.read("new/out.rs"), written);
    builder.compile(&slr).unwrap();
}

#[test]
fn an_error_reads_the_same_by_debug_and_by_display() {
    let folder = folder();
    let builder = Builder::new().output(folder.path().join("out.rs"));
    for (grammar, part) in [("ambiguous.lr", "ambiguous.lr:2:"), ("absent.lr", "cannot read")] {
        let error = builder.compile(folder.path().join(grammar)).unwrap_err();
        assert_eq!(format!("{error:?}"), error.to_string());
        assert_has(&error.to_string(), part);
    }
}

#[test]
fn a_renamed_dependency_is_found_in_the_manifest() {
    let name = |manifest: &str| {
        let folder = folder();
        folder.write("Cargo.toml", "[workspace.dependencies]\nshared = { package = 'rightmost' }");
        folder.write("member/Cargo.toml", manifest);
        rightmost_codegen::manifest::runtime(Some(&folder.path().join("member"))).to_string()
    };
    for (manifest, expected) in [
        ("[dependencies]\nlr-gen = { version = \"0.1\", package = \"rightmost\" }", "lr_gen"),
        ("[dependencies]\nlr = {\n  features = ['a'], # }\n  package = 'rightmost',\n}", "lr"),
        ("[dependencies.lr]\npath = '..'\npackage = 'rightmost'", "lr"),
        ("[target.'cfg(unix)'.dev-dependencies]\nlr.package = 'rightmost'", "lr"),
        ("[dependencies]\nshared.workspace = true", "shared"),
        ("[dependencies]\nold = { package = 'rightmost' }\nrightmost = '1'", "rightmost"),
        ("[dependencies]\nlr = { package = 'rightmost-runtime' }", "rightmost"),
        ("[build-dependencies]\nlr = { package = 'rightmost' }", "rightmost"),
    ] {
        assert_eq!(name(manifest), expected, "{manifest}");
    }
}

const MAIN: &str = "import \"part.lr\";\npub rule answer -> u32 { \"?\" part }\n";

/// One crate goes through all the cases, as compiling the generator for it is the cost.
#[test]
#[ignore = "compiles the generator for a crate of its own"]
fn cargo_rebuilds_exactly_when_it_should() {
    let user = user_crate();
    let part = |action: &str| {
        user.write("src/part.lr", format!("\nrule part -> u32 {{\n\"!\" => {action} }}"))
    };
    part("1");
    let first = cargo_run(&user).unwrap();
    assert_has(&first, "answer 1");
    assert!(ran_script(&first));
    for needless in ["clap", "serde", "railroad", "encoding_rs"] {
        assert!(!user.read("Cargo.lock").contains(needless), "build.rs needs no {needless}");
    }

    user.write("notes.txt", "unrelated").write("src/other.lr", "unrelated");
    assert!(!ran_script(&cargo_run(&user).unwrap()));

    part("2");
    assert_has(&cargo_run(&user).unwrap(), "answer 2");

    user.write("src/quiz.lr", format!("{MAIN}rule idle {{ \"?\" }}"));
    assert_has(&cargo_run(&user).unwrap(), "warning: user@0.0.0: warning: ");

    user.write("src/quiz.lr", AMBIGUOUS);
    for _ in 0..2 {
        assert_has(&cargo_run(&user).unwrap_err(), "--> src/quiz.lr:2:");
    }

    user.write("src/quiz.lr", MAIN);
    part("\"no number\"");
    let report = cargo_run(&user).unwrap_err();
    assert_has(&report, "mismatched types");
    assert_has(&report, "part.lr:3");
}

/// It has renamed the dependency.
fn user_crate() -> Scratch {
    let root = rightmost_tests::repository();
    let manifest = format!(
        "[package]\nname = 'user'\nedition = '2021'\n\
         [dependencies]\nlr = {{ package = 'rightmost', path = {root:?}, default-features = false }}\n\
         [build-dependencies]\n\
         lr = {{ package = 'rightmost', path = {root:?}, default-features = false, features = ['build'] }}\n\
         [profile.dev]\ndebug = false\n[workspace]\n"
    );
    let script = "fn main() -> Result<(), Box<dyn std::error::Error>> {
        Ok(lr::build::compile(\"src/quiz.lr\")?)
    }";
    let main = "lr::include_grammar!(\"quiz\");
        fn main() { eprintln!(\"answer {}\", quiz::parse_answer(\"?!\").unwrap()) }";
    let user = rightmost_tests::scratch!();
    user.write("Cargo.toml", manifest).write("build.rs", script);
    user.write("src/main.rs", main).write("src/quiz.lr", MAIN);
    user
}

/// All that Cargo and the program said, as an error if either failed.
fn cargo_run(user: &Scratch) -> Result<String, String> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--verbose", "--offline", "--color=never"]).current_dir(user.path());
    cargo.env("CARGO_TARGET_DIR", concat!(env!("CARGO_TARGET_TMPDIR"), "/.."));
    let output = cargo.env_remove("CARGO_TERM_QUIET").output().unwrap();
    let said = String::from_utf8(output.stderr).unwrap();
    if output.status.success() { Ok(said) } else { Err(said) }
}

fn ran_script(said: &str) -> bool {
    said.lines().any(|line| line.contains("/build/user-") && line.ends_with("build-script-build`"))
}
