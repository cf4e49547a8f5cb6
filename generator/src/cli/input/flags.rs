//! Where an input comes from.

use super::Input;
use crate::cli::console::is_standard_stream;
use crate::cli::failure::Failure;
use crate::cli::flags::{GrammarFile, encoding};
use crate::cli::symbols::choose_start;
use rightmost_automata::grammar::Grammar;
use rightmost_automata::source::Encoding;
use rightmost_automata::specification::Specification;
use std::ffi::OsString;
use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};

/// An input, and how to read it. This goes after the grammar among a command's arguments.
#[derive(clap::Args)]
pub struct InputFlags {
    /// The input to parse, or `-` for standard input
    pub file: Option<PathBuf>,
    /// The input itself, in place of a file
    #[arg(long, allow_hyphen_values = true, conflicts_with = "file")]
    text: Option<OsString>,
    #[command(flatten)]
    pub reading: ReadingFlags,
}

/// How to read an input, wherever it comes from.
#[derive(clap::Args)]
pub struct ReadingFlags {
    /// Read the input as token names separated by spaces, such as `ID '(' NUM ')'`
    #[arg(long)]
    pub(super) tokens: bool,
    /// The rule that the input should match [default: the grammar's first entry point]
    #[arg(long, value_name = "RULE")]
    start: Option<String>,
    /// The input's encoding [default: UTF-8, else that of --encoding]
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub(super) input_encoding: Option<Encoding>,
}

impl ReadingFlags {
    /// The position of `--start` among the grammar's starts.
    pub fn choose_start(&self, specification: &mut Specification) -> Result<usize, Failure> {
        self.choose_start_of(&mut specification.grammar)
    }

    pub fn choose_start_of(&self, grammar: &mut Grammar) -> Result<usize, Failure> {
        choose_start(grammar, self.start.as_deref())
    }
}

impl InputFlags {
    pub fn is_given(&self) -> bool {
        self.text.is_some() || self.file.is_some()
    }

    /// The input's name, and its bytes as they arrive. By default it is standard input.
    pub fn open(&self, grammar: &GrammarFile) -> Result<(&Path, Box<dyn BufRead + '_>), Failure> {
        match (&self.text, &self.file) {
            (Some(text), _) => Ok((Path::new("<text>"), Box::new(text.as_encoded_bytes()))),
            (None, Some(path)) if !is_standard_stream(path) => {
                let file = File::open(path).map_err(|error| Failure::unreadable(path, &error))?;
                Ok((path, Box::new(BufReader::new(file))))
            }
            _ if is_standard_stream(&grammar.path) => {
                let clash = "the grammar and the input cannot both be standard input";
                Err(Failure::Call(format!("{clash}: give a FILE or `--text`")))
            }
            _ => Ok((Path::new("<stdin>"), Box::new(io::stdin().lock()))),
        }
    }

    /// The whole input.
    pub fn load(&self, grammar: &GrammarFile) -> Result<Input, Failure> {
        let ((name, mut reader), mut bytes) = (self.open(grammar)?, Vec::new());
        reader.read_to_end(&mut bytes).map_err(|error| Failure::unreadable(name, &error))?;
        Ok(Input::new(name, bytes))
    }
}
