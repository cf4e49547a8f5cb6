//! Yacc and textbook grammars, files as people save them, warnings, `sample` and `convert`.

mod bison;
mod bnf;
mod convert;
mod dialects;
mod files;
mod generated;
mod lalrpop;
mod mutations;
mod pitfalls;
mod sample;
mod warnings;
mod yacc;

use rightmost_automata::Analysis;
use rightmost_automata::analyse;
use rightmost_automata::diagnostic::{Diagnostics, Style};
use rightmost_automata::grammar::{Grammar, Terminal};
use rightmost_automata::source::{SourceFile, Sources};
use rightmost_automata::specification::Options;
use rightmost_lowering::specify;
use rightmost_syntax::file;
use rightmost_tools::sample::Sampler;
use std::path::Path;

const CORPUS: [&str; 9] =
    ["awk", "bash", "iverilog", "java7", "jq", "lua53", "php7", "postgres", "swig"];

/// A grammar that has been through the pipeline as far as it could go.
struct Checked {
    sources: Sources,
    diagnostics: Diagnostics,
    analysis: Option<Analysis>,
}

fn check(name: &str, text: &str) -> Checked {
    Checked::new(SourceFile::new(name, text), &Options::default())
}

fn check_file(path: &Path) -> Checked {
    Checked::new(file::load_with(path, &Default::default()).unwrap(), &Options::default())
}

fn check_corpus(name: &str) -> Checked {
    check_file(&rightmost_tests::shared(&format!("corpus/{name}.y")))
}

impl Checked {
    fn new(file: SourceFile, options: &Options) -> Self {
        let (mut sources, mut diagnostics) = (Sources::new(file), Diagnostics::default());
        let specification = specify(&mut sources, options, &mut diagnostics);
        let analysis = specification.and_then(|it| analyse(it, &mut diagnostics)).ok();
        Self { sources, diagnostics, analysis }
    }

    fn analysis(&self) -> &Analysis {
        self.analysis.as_ref().unwrap_or_else(|| panic!("{}", self.rendered()))
    }

    fn grammar(&self) -> &Grammar {
        &self.analysis().specification.grammar
    }

    fn rules(&self) -> Vec<String> {
        self.grammar().rules.ids().map(|rule| self.grammar().spell_rule(rule)).collect()
    }

    /// Each as `line:column message`.
    fn messages(&self) -> Vec<String> {
        let messages = self.diagnostics.sorted().into_iter().map(|each| {
            let (file, at) = (&self.sources.files[each.place().file], each.place().start);
            format!("{}:{} {}", file.line(at), file.column(at), each.message)
        });
        messages.collect()
    }

    fn rendered(&self) -> String {
        self.diagnostics.render(&self.sources, Style::Plain)
    }
}

/// The sentences that cover the rules of the first start; with a `count`, that many.
fn sentences(analysis: &Analysis, seed: u64, count: Option<usize>) -> Vec<Vec<Terminal>> {
    let mut sampler = Sampler::new(analysis, analysis.specification.grammar.starts[0], seed);
    match count {
        Some(count) => sampler.take(count).collect(),
        None => std::iter::from_fn(|| sampler.next_covering()).collect(),
    }
}

/// A random grammar with precedence, as a yacc file.
fn random_yacc(random: &mut rightmost_automata::support::Random) -> String {
    let mut tokens = vec!["A", "b.c", "'+'", "\"<=\"", "'\\n'", "left", "error"];
    let mut text = "%token A b.c \"alias\" left\n".to_owned();
    let symbols =
        [&tokens[..], &["\"alias\"", "s", "s", "t-u", "t-u", "self", "self", "{}"]].concat();
    tokens.push("LEVEL");
    let mut precedences = vec!["A"];
    for _ in 0..random.below(5) {
        let keyword = random.pick(&["left", "right", "nonassoc", "precedence"]);
        precedences.push(tokens.swap_remove(random.below(tokens.len())));
        text += &format!("%{keyword} {}\n", precedences[precedences.len() - 1]);
    }
    text += "%%\n";
    for left in ["s", "t-u", "self"] {
        text += &format!("{left}: {}", random.pick(&["", "A", "'+'", "b.c"]));
        for _ in 0..random.below(4) {
            text += "\n  |";
            (0..=random.below(3)).for_each(|_| text += &format!(" {}", random.pick(&symbols)));
            if random.one_in(4) {
                text += &format!(" %prec {}", random.pick(&precedences));
            }
        }
        text += "\n  ;\n";
    }
    text
}
