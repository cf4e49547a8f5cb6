//! `rightmost fmt`.

use crate::assert_has;
use rightmost_automata::diagnostic::{Diagnostics, Style};
use rightmost_automata::source::{SourceFile, Sources};
use rightmost_automata::specification::Options;
use rightmost_automata::support::Random;
use rightmost_codegen::emit::Target;
use rightmost_syntax::native::lexeme::{LexemeKind, Strings, cut};
use rightmost_tests::{repository, scratch};
use rightmost_tools::format;

const TIDY: &str = r#"//! A file.
#![algorithm(lalr)]

/// The module.
pub(crate) grammar g<'a>(arena: &'a  Arena, n: u8) where 'a: 'a;
use a::{b,c};

skip r"\s+" | "\t";   // lined up
#[priority(-1)] #[push(inner)]
token N -> u8 = text:r"[0-9]" => text .parse()?;
mode inner: main {
    #[pop] token ">";
    // At the end.
}
left "+" "-";

pub rule e -> u8 {
    // The first.
    #[prec("+")]
    a:e "+" /* or not */ mut b:e => {
  a+b },

    (x, _):pair<N, "x"?> ("a" | "b")* $end
        => x,
    "y" ">" => 1,
}
rule pair<A, B> -> (A, B) { A B }
rule words {
    "a", "b",
    "c",
}
"#;

const UNTIDY: &str = r#"

//! A file.
  # ! [ algorithm ( lalr ) ]



/// The module.
pub (crate)  grammar g <'a> ( arena : &'a  Arena,n:u8 )where 'a: 'a ; use a::{b,c};

	skip r"\s+"|"\t" ;   // lined up
#[priority( - 1)]#[push(inner)]
   token N->u8=text : r"[0-9]"=>text .parse()?
;
mode inner:main{ #[pop]token ">";
// At the end.
   }
left"+"  "-";

pub rule e->u8
{

// The first.
#[prec("+")]
a : e "+" /* or not */ mut  b:e=>{
  a+b }

( x , _ ) : pair < N,"x" ? >("a"|"b") * $end
=>x,
"y" ">"=>1

}
rule pair<A,B>->(A, B){A B}
rule words { "a","b",
"c" }"#;

fn formatted(name: &str, text: &str) -> String {
    let (file, mut diagnostics) = (SourceFile::new(name, text), Diagnostics::default());
    let edits = format::edits(&file, &Options::default(), &mut diagnostics);
    let said = || diagnostics.render(&Sources::new(file.clone()), Style::Plain);
    format::apply(text, &edits.unwrap_or_else(|_| panic!("{}", said())))
}

#[test]
fn there_is_one_style() {
    assert_eq!(formatted("g.lr", UNTIDY), TIDY);
    assert_eq!(formatted("g.lr", TIDY), TIDY);
}

#[test]
fn only_the_grammars_of_a_rust_file_change() {
    let text = "mod m {\n  grammar! { grammar g;\nrule a {\n\"a\" } }\n}\nfn  f( ) {}\n\
        grammar!{grammar h;rule b{()}}\ngrammar!( \"c.lr\" );\n";
    let expected = "mod m {\n  grammar! {\n      grammar g;\n      rule a {\n          \"a\",\n      }\n  }\n}\n\
        fn  f( ) {}\ngrammar!{ grammar h; rule b { () } }\ngrammar!( \"c.lr\" );\n";
    assert_eq!(formatted("main.rs", text), expected);
    assert_eq!(formatted("main.rs", expected), expected);
}

#[test]
fn files_keep_their_encoding_and_a_broken_one_is_left_alone() {
    let folder = scratch!();
    let broken = "rule  a { (\"a\" }";
    folder.write("broken.lr", broken).write("dos.lr", b"// \xE9\r\nleft  \"a\";left \"b\";");
    let run = folder.run(&["fmt", "broken.lr", "dos.lr"]);
    assert_eq!((run.status, &*folder.read("broken.lr")), (1, broken));
    assert_has(&run.stderr, "this bracket does not match");
    let dos = std::fs::read(folder.path().join("dos.lr")).unwrap();
    assert_eq!(dos, b"// \xE9\r\nleft \"a\";\r\nleft \"b\";\r\n");
    assert_eq!(folder.run(&["fmt", "absent.lr", "broken.lr"]).status, 2);
    assert_eq!(folder.write("g.y", "%%\na: ;").run(&["fmt", "g.y"]).status, 1);
}

#[test]
fn a_check_writes_nothing_and_standard_input_goes_to_standard_output() {
    let folder = scratch!();
    folder.write("tidy.lr", TIDY).write("untidy.lr", UNTIDY);
    assert_eq!(folder.run(&["fmt", "--check", "tidy.lr"]).status, 0);
    let run = folder.run(&["fmt", "--check", "tidy.lr", "untidy.lr"]);
    assert_eq!((run.status, &*folder.read("untidy.lr")), (1, UNTIDY));
    assert_has(&run.stderr, "--> untidy.lr:1:1");
    assert_eq!(folder.run_with_input(&["fmt", "-"], UNTIDY.as_bytes()).stdout, TIDY);
    assert_eq!(folder.run_with_input(&["fmt", "-"], b"left  \"a\";").stdout, "left \"a\";\n");
}

#[test]
fn the_grammars_of_the_examples_are_formatted() {
    let examples = repository().join("examples").read_dir().unwrap().flatten();
    let files = examples.flat_map(|example| example.path().join("src").read_dir()).flatten();
    let mut grammars = 0;
    for path in files.map(|file| file.unwrap().path()).filter(|path| path.is_file()) {
        let (name, text) = (path.to_str().unwrap(), std::fs::read_to_string(&path).unwrap());
        if name.ends_with(".lr") || text.contains("grammar! {") {
            assert!(formatted(name, &text) == text, "run `rightmost fmt {name}`");
            grammars += 1;
        }
    }
    assert!(grammars >= 6, "{grammars}");
}

/// The tokens of the generated module, which hold all that the specification says.
fn parser(text: &str) -> Option<String> {
    let mut sources = Sources::new(SourceFile::new("g.lr", text));
    let diagnostics = &mut Diagnostics::default();
    let lowered = rightmost_lowering::lower(&mut sources, &Options::default(), diagnostics).ok()?;
    Some(
        rightmost_codegen::generate(&sources, lowered, Target::Macro, None, diagnostics)
            .ok()?
            .to_string(),
    )
}

fn comments(text: &str) -> Vec<&str> {
    let comments = cut(text, Strings::Anywhere).into_iter().filter(|it| it.kind.is_comment());
    comments.map(|comment| &text[comment.range]).collect()
}

#[test]
fn formatting_keeps_the_parser_and_every_comment_and_is_idempotent() {
    let paths = [
        "examples/json/src/json.lr",
        "bench/builds/calculator/calc.lr",
        "tests/generated/tests/released/v0_1/script.lr",
    ];
    let samples = paths.map(|path| std::fs::read_to_string(repository().join(path)).unwrap());
    let fillers =
        [" ", "\t ", "\n", "\n\n\n  ", " /* é */ ", " // c\n", "\n// d\n\n", "\n/* e\n */"];
    let (mut random, mut compared) = (Random::new(20), 0);
    for round in 0..160 {
        let sample = samples.get(round % 4).map_or(TIDY, String::as_str);
        let mut text = String::new();
        for lexeme in cut(sample, Strings::Anywhere) {
            let is_gap = matches!(
                lexeme.kind,
                LexemeKind::Space | LexemeKind::Open(_) | LexemeKind::Close(_)
            );
            text += &sample[lexeme.range];
            if is_gap && random.one_in(8) {
                text += *random.pick(&fillers);
            }
        }
        let once = formatted("g.lr", &text);
        assert_eq!(formatted("g.lr", &once), once, "{text}");
        assert_eq!(comments(&once), comments(&text));
        if let Some(before) = (round < 24).then(|| parser(&text)).flatten() {
            assert!(parser(&once) == Some(before), "{text}");
            compared += 1;
        }
    }
    assert!(compared >= 12, "{compared}");
}
