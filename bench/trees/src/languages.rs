//! Each language's two parsers, and a megabyte of it that both take.

use rightmost::tree::SyntaxTree;
use rightmost_corpora::Language as Corpus;

rightmost::include_grammar!("json");
rightmost::include_grammar!("lua");
rightmost::include_grammar!("python");
rightmost::include_grammar!("go");

const SIZE: usize = 1_000_000;

pub struct Language {
    pub name: &'static str,
    pub ours: fn(&str) -> SyntaxTree,
    theirs: tree_sitter::Language,
    pub corpus: Option<Corpus>,
}

pub fn all() -> [Language; 4] {
    let language = |name, ours, theirs, corpus| Language { name, ours, theirs, corpus };
    [
        language(
            "JSON",
            json::tree_value as fn(&str) -> _,
            tree_sitter_json::LANGUAGE.into(),
            None,
        ),
        language("Lua", lua::tree_block, tree_sitter_lua::LANGUAGE.into(), Some(Corpus::Lua)),
        language(
            "Python",
            python::tree_file,
            tree_sitter_python::LANGUAGE.into(),
            Some(Corpus::Python),
        ),
        language("Go", go::tree_file, tree_sitter_go::LANGUAGE.into(), Some(Corpus::Go)),
    ]
}

impl Language {
    pub fn parser(&self) -> tree_sitter::Parser {
        let mut parser = tree_sitter::Parser::new();
        parser.set_language(&self.theirs).expect("a grammar for this tree-sitter");
        parser
    }

    /// Files of under 100 kB that are drawn at random, made into one.
    pub fn text(&self) -> String {
        let Some(corpus) = self.corpus else { return workloads::inputs::json(SIZE) };
        let (mut files, mut parser) = (corpus.files(), self.parser());
        files.retain(|file| file.text.len() < SIZE / 10);
        fastrand::Rng::with_seed(1).shuffle(&mut files);
        let head = if corpus == Corpus::Go { "package all\n" } else { "" };
        let mut text = head.to_owned();
        for file in files.iter().cycle() {
            let part = match corpus {
                Corpus::Lua => format!("do\n{}\nend\n", file.text),
                Corpus::Python => format!("{}\n", file.text),
                Corpus::Go => {
                    file.text.find("\nfunc ").map_or("", |at| &file.text[at..]).to_owned() + "\n"
                }
            };
            let alone = format!("{head}{part}");
            let is_valid = (self.ours)(&alone).errors().next().is_none()
                && parser.parse(&alone, None).is_some_and(|tree| !tree.root_node().has_error());
            text += if is_valid { &part } else { "" };
            if text.len() >= SIZE {
                break;
            }
        }
        text
    }
}
