//! What the server knows of a language.

use rightmost_automata::analyse;
use rightmost_automata::diagnostic::{Diagnostic, Diagnostics, Reported};
use rightmost_automata::grammar::{Grammar, Terminal};
use rightmost_automata::source::{SourceFile, Sources};
use rightmost_automata::specification::lexicon::{Lexicon, Matcher};
use rightmost_automata::specification::{Options, Specification};
use rightmost_lowering::Lowered;
use rightmost_runtime::syntax::SyntaxTree;
use rightmost_syntax::file;
use rightmost_tools::interpret::Trees;
use std::collections::BTreeMap;
use std::sync::Arc;

pub struct Language {
    trees: Trees,
    start: usize,
    /// The text of each token that has a fixed one, by the token's name.
    pub spellings: BTreeMap<String, String>,
    /// The sort of symbol that each field under `#[outline]` names.
    pub outlined: BTreeMap<String, String>,
}

impl Language {
    /// That in which every text is right, and has no structure.
    pub fn plain_text() -> Self {
        let grammar = r#"token All = r"(?s).+"; pub rule file { All? }"#;
        let mut sources = Sources::new(SourceFile::new("plain.lr", grammar));
        let language = Self::new(&mut sources, None, &mut Diagnostics::default());
        language.unwrap_or_else(|_| unreachable!("that grammar has no mistake"))
    }

    pub fn new(
        sources: &mut Sources,
        start: Option<&str>,
        diagnostics: &mut Diagnostics,
    ) -> Result<Self, Reported> {
        let notation = Some(file::notation(sources.main(), &Options::default()));
        let options = Options { notation, ..Options::default() };
        let Lowered { mut specification, code } =
            rightmost_lowering::lower(sources, &options, diagnostics)?;
        let Specification { grammar, lexicon, .. } = &mut specification;
        let place = grammar.nonterminals[grammar.starts[0]].place;
        let mut refuse = |message: &str| diagnostics.fail(Diagnostic::error(place, message));
        let Some(lexicon) = lexicon else {
            return Err(refuse("to serve its language, a grammar needs the built-in lexer"));
        };
        let start = match start {
            Some(name) => (grammar.starts.iter().position(|&it| grammar.name(it) == name))
                .ok_or_else(|| refuse(&format!("the grammar has no `pub` rule `{name}`")))?,
            None => 0,
        };
        let spelt = |it| Some((grammar.name(it).into(), spelling(grammar, lexicon, it)?.into()));
        let spellings = grammar.terminals.ids().filter_map(spelt).collect();
        let outlined = set_outlined_fields_apart(grammar);
        let trees = Trees::new(Arc::new(analyse(specification, diagnostics)?), code.as_ref());
        Ok(Self { trees, start, spellings, outlined })
    }

    pub fn parse(&self, text: &str) -> SyntaxTree {
        self.trees.parse(self.start, text)
    }
}

fn spelling<'a>(grammar: &'a Grammar, lexicon: &'a Lexicon, token: Terminal) -> Option<&'a str> {
    if lexicon.layout.separator.as_ref().is_some_and(|it| it.terminal == token) {
        return Some("\n");
    }
    let mut patterns = lexicon.patterns.iter().filter(|it| it.terminal == Some(token));
    grammar.terminals[token].literal.as_deref().or_else(|| {
        patterns.find_map(|pattern| match &pattern.matcher {
            Matcher::Literal(text) => Some(&**text),
            Matcher::Regex(_) => None,
        })
    })
}

/// Gives them names that no binding can have, since a tree does not say by which alternative a
/// node was made.
fn set_outlined_fields_apart(grammar: &mut Grammar) -> BTreeMap<String, String> {
    let mut outlined = BTreeMap::new();
    for rule in grammar.rules.ids() {
        for (_, field) in &mut grammar.rules[rule].naming.fields {
            if let Some(sort) = &field.outline {
                field.name = format!("{} as {sort}", field.name);
                outlined.insert(field.name.clone(), sort.clone());
            }
        }
    }
    outlined
}
