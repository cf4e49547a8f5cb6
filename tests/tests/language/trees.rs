//! The lossless tree of a file keeps every byte, and survives half-typed text.

use crate::hostile::SAMPLES;
use rightmost_automata::diagnostic::Diagnostics;
use rightmost_automata::source::{Entry, FileId, FileSystem, SourceFile, Sources};
use rightmost_automata::specification::Options;
use rightmost_automata::support::Random;
use rightmost_syntax::native::tree::{Declaration, NodeKind, Role, Tree};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

fn trees(name: &str, text: &str) -> Vec<Tree> {
    let file = (FileId::MAIN, &SourceFile::new(name, text));
    rightmost_syntax::native::trees(file, &Options::default(), &mut Diagnostics::default())
}

fn tree(text: &str) -> Tree {
    trees("g.lr", text).remove(0)
}

fn nodes(text: &str, kind: NodeKind) -> Vec<&str> {
    let nodes = tree(text).nodes.into_iter().filter(|node| node.kind == kind);
    nodes.map(|node| &text[node.place.range()]).collect()
}

fn rules(tree: &Tree) -> Vec<&str> {
    let names = tree.declarations.iter().filter_map(|declaration| match declaration {
        Declaration::Rule(rule) => Some(&*rule.name.text),
        _ => None,
    });
    names.collect()
}

#[test]
fn lexemes_cover_any_text_and_nodes_nest() {
    let mut random = Random::new(14);
    let noise = ["\"", "'", "r#\"", "/*", "(", "]", "{", "}", "\n", "\\", "é", "//!", "#", ""];
    for round in 0..1500 {
        let mut pieces = Vec::from_iter(SAMPLES[round % 2].chars().map(String::from));
        for _ in 0..random.below(4) {
            let at = random.below(pieces.len());
            pieces[at] = random.pick(&noise).to_string();
        }
        if random.one_in(4) {
            pieces.truncate(random.below(pieces.len()));
        }
        let text = pieces.concat();
        let tree = tree(&text);
        let lexemes = tree.lexemes.iter().map(|lexeme| &text[lexeme.range.clone()]);
        assert_eq!(String::from_iter(lexemes), text);
        let mut ends = vec![text.len() as u32];
        for node in &tree.nodes {
            ends.retain(|&end| end > node.place.start);
            assert!(node.place.end <= ends[ends.len() - 1], "{node:?} in {text}");
            ends.push(node.place.end);
        }
    }
}

#[test]
fn nodes_say_what_each_stretch_is() {
    let text = "rule b<X> -> u8 { x:X /* c */ \"+\" => f(x, 1), | oops,\n a }\n\
        #[push(m)] token T = \"t\"; left T;";
    assert_eq!(nodes(text, NodeKind::Rust), ["u8", "f(x, 1)"]);
    assert_eq!(nodes(text, NodeKind::Alternative), ["x:X /* c */ \"+\" => f(x, 1),", "a"]);
    assert_eq!(nodes(text, NodeKind::Unreadable), ["| oops,"]);
    assert_eq!(nodes(text, NodeKind::Declaration)[1..], ["#[push(m)] token T = \"t\";", "left T;"]);
    assert_eq!(nodes(text, NodeKind::Name(Role::Symbol)), ["X", "\"+\"", "a"]);
    assert_eq!(nodes(text, NodeKind::Name(Role::Mode)), ["m"]);
    let declarations = tree(text).declarations;
    assert!(matches!(
        declarations[..],
        [Declaration::Rule(_), Declaration::Token(_), Declaration::Precedence(_)]
    ));
}

#[test]
fn a_half_typed_line_costs_no_other_rule() {
    for line in ["(x", "x => f(", "\"x", "r#\"x", "'", "x => { [", "x)", "x }", "list<x"] {
        let text = format!(
            "rule a {{ \"a\" }}\nrule b {{\n    {line}\n}}\n\npub rule c {{\n    \"c\"\n}}"
        );
        assert_eq!(rules(&tree(&text)), ["a", "b", "c"], "{line}");
    }
    assert_eq!(rules(&tree("rule a {\n    b\n\n/// Next.\nrule b { \"b\" }")), ["a", "b"]);
}

#[test]
fn each_grammar_of_a_rust_file_has_a_tree() {
    let text = "grammar! {\n    rule a {\n        (\n    rule b { () }\n}\n\
        grammar!(\"c.lr\");\nmod m { grammar! { rule d { () } } }";
    let trees = trees("main.rs", text);
    assert_eq!(Vec::from_iter(trees.iter().map(rules)), [vec!["a", "b"], vec!["d"]]);
}

#[derive(Debug)]
struct Unsaved;

impl FileSystem for Unsaved {
    fn entry(&self, path: &Path) -> Entry {
        if path == Path::new("unsaved.lr") { Entry::File } else { Entry::Nothing }
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        match self.entry(path) {
            Entry::File => Ok(Box::new(&b"rule b { \"b\" }"[..])),
            _ => Err(io::ErrorKind::NotFound.into()),
        }
    }

    fn identity(&self, path: &Path) -> PathBuf {
        path.into()
    }
}

#[test]
fn imports_come_through_the_file_system_of_the_sources() {
    let main = SourceFile::new("g.lr", "import \"unsaved.lr\"; pub rule a { b }");
    let mut sources = Sources::new(main);
    sources.file_system = Some(std::sync::Arc::new(Unsaved));
    let read =
        rightmost_lowering::specify(&mut sources, &Options::default(), &mut Diagnostics::default());
    assert_eq!(crate::spelled_rules(&read.unwrap()), ["b → \"b\"", "a → b"]);
}
