//! The reader beside Bison: the same symbols and rules in the same order, and as many states.

use crate::{CORPUS, check_file, random_yacc};
use regex::Regex;
use rightmost_automata::grammar::{Symbol, Terminal, Usefulness};
use rightmost_automata::support::Random;
use std::path::{Path, PathBuf};
use std::process::Command;

#[test]
#[ignore = "needs Bison and the examples of its Debian package"]
fn bisons_own_examples() {
    let (mut folders, mut count) = (vec![PathBuf::from("/usr/share/doc/bison/examples")], 0);
    while let Some(folder) = folders.pop() {
        for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
            if path.is_dir() {
                folders.push(path);
            } else if path.extension().is_some_and(|it| it == "y" || it == "yy") {
                agree(&path);
                count += 1;
            }
        }
    }
    assert!(count >= 10);
}

#[test]
#[ignore = "needs Bison and the corpus"]
fn the_corpus() {
    // The reports on the two largest take Bison long to write.
    for name in CORPUS.into_iter().filter(|name| !["postgres", "iverilog"].contains(name)) {
        agree(&rightmost_tests::shared(&format!("corpus/{name}.y")));
    }
}

#[test]
#[ignore = "needs Bison"]
fn random_files() {
    let (scratch, mut random) = (rightmost_tests::scratch!(), Random::new(1));
    for _ in 0..30 {
        scratch.write("g.y", random_yacc(&mut random));
        agree(&scratch.path().join("g.y"));
    }
}

fn agree(path: &Path) {
    let (report, checked) = (report(path), check_file(path));
    let (grammar, context) = (checked.grammar(), checked.sources.main().text());
    let name = |symbol: Symbol| {
        let alias = symbol
            .terminal()
            .filter(|&it| it != Terminal::END)
            .and_then(|it| grammar.terminals[it].alias.as_deref());
        plain(alias.unwrap_or(grammar.name(symbol)))
    };
    let all = |pattern: &str, text: &str| {
        Vec::from_iter(
            Regex::new(pattern).unwrap().captures_iter(text).map(|found| plain(&found[1])),
        )
    };

    let end = Regex::new(r#"symbol-number="0".* name="([^"]*)""#).unwrap();
    let end = format!(">{}<", &end.captures(&report).unwrap()[1]);

    // Bison moves useless rules to the end.
    let useful = Usefulness::of(grammar).rules;
    let ours = useful.iter().map(|rule| &grammar.rules[rule]).map(|rule| {
        Vec::from_iter([rule.left.into()].iter().chain(&rule.right).map(|&symbol| name(symbol)))
    });
    let rules = report.split_once("</rules>").unwrap().0.split("<rule ").skip(2);
    let theirs = rules.filter(|rule| !rule.contains("useless-in-grammar"));
    let theirs = theirs.map(|rule| all("<(?:lhs|symbol)>(.*)</", &rule.replace(&end, ">$end<")));
    assert_eq!(Vec::from_iter(ours), Vec::from_iter(theirs), "{context}");

    let numbered = Regex::new(r#"<terminal symbol-number="(\d+)".* name="([^"]*)""#).unwrap();
    let mut theirs = Vec::from_iter(
        numbered.captures_iter(&report).map(|it| (it[1].parse::<u32>().unwrap(), plain(&it[2]))),
    );
    theirs.sort();
    let theirs = theirs.into_iter().filter(|(number, _)| *number > 2).map(|(_, name)| name);
    let ours = grammar.terminals.ids().skip(1).map(|it| name(it.into())).filter(|it| it != "error");
    assert_eq!(Vec::from_iter(ours), Vec::from_iter(theirs), "{context}");

    assert_eq!(
        checked.analysis().automaton.states.len() + 1,
        report.matches("<state ").count(),
        "{context}"
    );
}

fn report(path: &Path) -> String {
    let folder = tempfile::tempdir().unwrap();
    let mut bison = Command::new("bison");
    let run =
        bison.args(["-Wnone", "--xml=report.xml"]).arg(path).current_dir(&folder).output().unwrap();
    let report = std::fs::read_to_string(folder.path().join("report.xml"));
    report.unwrap_or_else(|_| panic!("{}", String::from_utf8_lossy(&run.stderr)))
}

/// Without XML's escapes, and without the `$` that Bison drops from an action whose value is used.
fn plain(name: &str) -> String {
    let name = name.replace("&quot;", "\"").replace("&lt;", "<").replace("&gt;", ">");
    name.replace("&amp;", "&").replace("$@", "@")
}
