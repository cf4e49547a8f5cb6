//! The input on which a grammar is tried: where it comes from, and how it becomes tokens.

mod feed;

pub use feed::Feed;

use super::console::is_standard_stream;
use super::failure::Failure;
use super::flags::GrammarFile;
use super::session::Session;
use super::workbench::find_rule;
use crate::Analysis;
use crate::interpret::{self, Fault, Interpreter, Outcome};
use crate::read::file;
use crate::source::{Encoding, SourceFile};
use crate::specification::lexicon::InputKind;
use crate::specification::{Notation, Specification};
use crate::workbench::print::printable;
use crate::workbench::spellings::Spellings;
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
    /// The encoding of an input that is not UTF-8 [default: that of --encoding]
    #[arg(long, value_name = "NAME", value_parser = super::flags::encoding)]
    input_encoding: Option<Encoding>,
}

impl InputFlags {
    /// The position of `--start` among the grammar's starts. Any other rule becomes the only start.
    pub fn choose_start(&self, specification: &mut Specification) -> Result<usize, Failure> {
        let Some(name) = &self.start else { return Ok(0) };
        let grammar = &mut specification.grammar;
        let rule = find_rule(grammar, name)?;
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
        let may_touch = specification.settings.notation == Notation::Bnf;
        Self {
            spellings: lexicon.is_none().then(|| Spellings::new(&specification.grammar, may_touch)),
            takes_bytes: lexicon.is_some_and(|lexicon| lexicon.input == InputKind::Bytes),
            encoding: flags.input_encoding.or(encoding),
        }
    }

    /// Decodes an input that has a byte-order mark, or that is not UTF-8 where a flag says
    /// what else it is. Nothing is guessed: other stray bytes are left for the lexer to refuse.
    pub fn decode(&self, mut input: Input) -> Input {
        let is_marked = encoding_rs::Encoding::for_bom(&input.bytes).is_some();
        let named = self.encoding.filter(|_| !is_marked && str::from_utf8(&input.bytes).is_err());
        if !self.takes_bytes && (is_marked || named.is_some()) {
            input.decoded = file::decode_input(&input.name, input.bytes.clone(), named).ok();
        }
        input
    }

    /// The tables that the grammar's own lexer needs, if it is to be used.
    pub fn analysis(
        &self,
        specification: &Specification,
        session: &mut Session,
    ) -> Result<Option<Analysis>, Failure> {
        self.spellings.is_none().then(|| session.build(specification.clone())).transpose()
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

    /// A syntax error, with its line.
    pub fn report(&self, input: &Input, fault: &Fault) -> String {
        let report = fault.error.render(&input.name.to_string_lossy(), input.text());
        let spellings = self.spellings.as_ref().filter(|_| fault.found.is_none());
        let near = spellings.and_then(|all| all.nearest(&input.excerpt(fault.error.span())));
        let help = near.map(|near| format!("help: did you mean `{}`?\n", printable(near)));
        format!("{}\n{}\n", report.trim_end(), help.unwrap_or_default())
    }
}
