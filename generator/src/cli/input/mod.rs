//! The input on which a grammar is tried: where it comes from, and how it becomes tokens.

mod spellings;

pub use spellings::Spellings;

use super::console::is_standard_stream;
use super::failure::Failure;
use super::flags::GrammarFile;
use crate::diagnostic::nearest;
use crate::interpret::{self, Interpreter, Outcome};
use crate::read::file;
use crate::source::{Encoding, SourceFile};
use crate::specification::Specification;
use crate::specification::lexicon::InputKind;
use std::ffi::OsString;
use std::io::Read;
use std::ops::Range;
use std::path::{Path, PathBuf};

/// An input, and how to read it. This goes after the grammar among a command's arguments.
#[derive(clap::Args)]
pub struct InputFlags {
    /// The input to parse, or `-` for standard input
    file: Option<PathBuf>,
    /// The input itself, in place of a file
    #[arg(long, allow_hyphen_values = true, conflicts_with = "file")]
    text: Option<OsString>,
    /// Read the input as token names separated by spaces, such as `ID '(' NUM ')'`
    #[arg(long)]
    tokens: bool,
    /// The rule that the input should match [default: the grammar's first entry point]
    #[arg(long, value_name = "RULE")]
    start: Option<String>,
}

impl InputFlags {
    /// The position of `--start` among the grammar's starts. Any other rule becomes the only start.
    pub fn choose_start(&self, specification: &mut Specification) -> Result<usize, Failure> {
        let Some(name) = &self.start else { return Ok(0) };
        let grammar = &mut specification.grammar;
        let Some(rule) = grammar.nonterminals.ids().find(|&rule| grammar.name(rule) == name) else {
            let near = nearest(name, grammar.nonterminals.iter().map(|each| &*each.name));
            let hint = near.map(|near| format!(": did you mean `{near}`?")).unwrap_or_default();
            return Err(Failure::Call(format!("the grammar has no rule `{name}`{hint}")));
        };
        Ok(grammar.starts.iter().position(|&start| start == rule).unwrap_or_else(|| {
            grammar.starts = vec![rule];
            0
        }))
    }

    pub fn is_given(&self) -> bool {
        self.text.is_some() || self.file.is_some()
    }

    /// Whether the input is standard input, as it is by default.
    pub fn reads_standard_input(&self, grammar: &GrammarFile) -> Result<bool, Failure> {
        let reads = self.text.is_none() && self.file.as_deref().is_none_or(is_standard_stream);
        if reads && is_standard_stream(&grammar.path) {
            let clash = "the grammar and the input cannot both be standard input";
            return Err(Failure::Call(format!("{clash}: give a FILE or `--text`")));
        }
        Ok(reads)
    }

    /// The whole input.
    pub fn load(&self, grammar: &GrammarFile) -> Result<Input, Failure> {
        let is_piped = self.reads_standard_input(grammar)?;
        let (name, bytes) = match (&self.text, &self.file) {
            (Some(text), _) => (Path::new("<text>"), Ok(text.as_encoded_bytes().into())),
            (None, Some(path)) if !is_piped => (path.as_path(), std::fs::read(path)),
            _ => {
                let mut bytes = Vec::new();
                (Path::new("<stdin>"), std::io::stdin().read_to_end(&mut bytes).map(|_| bytes))
            }
        };
        Ok(Input::new(name, bytes.map_err(|error| Failure::unreadable(name, &error))?))
    }
}

/// One thing to parse.
pub struct Input {
    pub name: PathBuf,
    bytes: Vec<u8>,
    /// Where the bytes are not the text.
    decoded: Option<SourceFile>,
}

impl Input {
    pub fn new(name: impl Into<PathBuf>, bytes: Vec<u8>) -> Self {
        Self { name: name.into(), bytes, decoded: None }
    }

    pub fn text(&self) -> &[u8] {
        self.decoded.as_ref().map_or(&self.bytes, |file| file.text().as_bytes())
    }

    /// A piece of the text, fit to be shown.
    pub fn excerpt(&self, span: Range<usize>) -> std::borrow::Cow<'_, str> {
        String::from_utf8_lossy(&self.text()[span])
    }

    /// Where a piece of the text is among the bytes that were given.
    pub fn saved_span(&self, span: Range<usize>) -> Range<usize> {
        match &self.decoded {
            Some(file) => file.saved.range(span),
            None => span,
        }
    }
}

/// How a grammar's inputs become tokens.
pub struct Tokenizer {
    /// None where the grammar's own lexer does it.
    pub spellings: Option<Spellings>,
    takes_bytes: bool,
    encoding: Option<Encoding>,
}

impl Tokenizer {
    pub fn new(
        specification: &Specification,
        flags: &InputFlags,
        encoding: Option<Encoding>,
    ) -> Self {
        let lexicon = specification.lexicon.as_ref().filter(|_| !flags.tokens);
        Self {
            spellings: lexicon.is_none().then(|| Spellings::new(specification)),
            takes_bytes: lexicon.is_some_and(|lexicon| lexicon.input == InputKind::Bytes),
            encoding,
        }
    }

    /// Decodes an input that has a byte-order mark, or that is not UTF-8 where `--encoding` says
    /// what else it is. Nothing is guessed: other stray bytes are left for the lexer to refuse.
    pub fn decode(&self, mut input: Input) -> Input {
        let is_marked = encoding_rs::Encoding::for_bom(&input.bytes).is_some();
        let named = self.encoding.filter(|_| !is_marked && str::from_utf8(&input.bytes).is_err());
        if !self.takes_bytes && (is_marked || named.is_some()) {
            input.decoded = file::decode_input(&input.name, input.bytes.clone(), named).ok();
        }
        input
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
}
