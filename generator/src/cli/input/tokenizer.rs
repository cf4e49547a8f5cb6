//! From an input's bytes to text, and from text to tokens.

use super::{Input, ReadingFlags};
use crate::cli::session::Session;
use rightmost_automata::source::Encoding;
use rightmost_automata::specification::Specification;
use rightmost_automata::specification::lexicon::{InputKind, Lexicon};
use rightmost_runtime::syntax::SyntaxTree;
use rightmost_tools::interpret::{self, Fault, Interpreter, Outcome, Token, Trees};
use rightmost_workbench::print::printable;
use rightmost_workbench::spellings::Spellings;

/// How a grammar's inputs become tokens.
pub struct Tokenizer {
    /// None where the grammar's own lexer does it.
    pub spellings: Option<Spellings>,
    /// How its tokens may differ from those of a compiled parser.
    pub shortcoming: Option<&'static str>,
    takes_bytes: bool,
    /// What the user says that inputs are in.
    encoding: Option<Encoding>,
    /// The grammar's encoding, for inputs that are not UTF-8.
    fallback: Option<Encoding>,
}

impl Tokenizer {
    pub fn new(specification: &Specification, flags: &ReadingFlags, session: &Session) -> Self {
        let lexicon = specification.lexicon.as_ref().filter(|_| !flags.tokens);
        let may_touch = specification.settings.capabilities.terminals_are_text;
        Self {
            spellings: lexicon.is_none().then(|| Spellings::new(&specification.grammar, may_touch)),
            shortcoming: lexicon.and_then(|lexicon| shortcoming(specification, lexicon, session)),
            takes_bytes: lexicon.is_some_and(|lexicon| lexicon.input == InputKind::Bytes),
            encoding: flags.input_encoding,
            fallback: session.options.encoding,
        }
    }

    /// Nothing is guessed: stray bytes in an unknown encoding are left for the lexer to refuse.
    pub fn decode(&self, input: Input) -> Input {
        let is_stray = |_: &Encoding| !self.takes_bytes && str::from_utf8(&input.bytes).is_err();
        match self.declared(&input.bytes).or(self.fallback.filter(is_stray)) {
            Some(encoding) => input.decoded_from(encoding),
            None => input,
        }
    }

    /// The encoding of a text that starts with `bytes`, if a byte-order mark or the user says.
    pub(super) fn declared(&self, bytes: &[u8]) -> Option<Encoding> {
        let marked = encoding_rs::Encoding::for_bom(bytes);
        let marked = marked.and_then(|(encoding, _)| Encoding::named(encoding.name()));
        marked.or(self.encoding).filter(|_| !self.takes_bytes)
    }

    /// Runs the LR parser on `input`.
    pub fn parse(
        &self,
        interpreter: &Interpreter,
        start: usize,
        input: &Input,
        recover: bool,
    ) -> Outcome {
        let tokens = self.spellings.as_ref().map(|spellings| spellings.split(input.text()));
        let input = match &tokens {
            Some(tokens) => interpret::Input::Words(tokens, input.text()),
            None => interpret::Input::Text(input.text()),
        };
        interpreter.parse(start, input, recover)
    }

    /// The lossless tree of `input`, whose `tokens` a parse has given.
    pub fn syntax(
        &self,
        trees: &Trees,
        start: usize,
        input: &Input,
        tokens: &[Token],
    ) -> SyntaxTree {
        // A substitute for each byte that is not UTF-8 keeps the offsets.
        let mut text = String::new();
        for chunk in input.text().utf8_chunks() {
            text += chunk.valid();
            text.extend(chunk.invalid().iter().map(|_| '\x1A'));
        }
        match self.spellings {
            Some(_) => trees.parse_words(start, &text, tokens),
            None => trees.parse(start, &text),
        }
    }

    /// A syntax error, with its line.
    pub fn report(&self, input: &Input, fault: &Fault) -> String {
        let report = fault.error.render(&input.name.to_string_lossy(), input.text());
        let spellings = self.spellings.as_ref().filter(|_| fault.found.is_none());
        let near = spellings.and_then(|all| all.nearest(&input.excerpt(fault.error.span())));
        let help = near.map(|near| format!("help: did you mean `{}`?\n", printable(near)));
        format!("{}\n{}\n", report.trim_end(), help.unwrap_or_default())
    }
}

fn shortcoming(
    specification: &Specification,
    lexicon: &Lexicon,
    session: &Session,
) -> Option<&'static str> {
    let has_kinds = specification.grammar.terminals.iter().any(|each| each.kind_of.is_some());
    if session.code.as_ref().is_some_and(|code| code.adapter.is_some()) {
        Some(
            "the `#[adapter]` runs only in a compiled parser: here the parser gets the lexer's own tokens",
        )
    } else if has_kinds {
        Some(
            "`#[classify]` functions run only in a compiled parser: here a token is the first of \
             its kinds that can come",
        )
    } else {
        lexicon.has_hooks().then_some(
            "`#[finish]` functions run only in a compiled parser: here their tokens end where \
             their patterns do",
        )
    }
}
