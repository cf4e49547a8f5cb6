//! The flags that several commands share.

use super::failure::Failure;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueHint};
use rightmost_automata::limits::{Limit, Limits};
use rightmost_automata::source::Encoding;
use rightmost_automata::specification::{Algorithm, Notation, Options, Specification};
use rightmost_workbench::Budget;
use std::path::PathBuf;

/// A grammar, and how to read it.
#[derive(Args)]
pub struct GrammarFile {
    /// A .lr, .lalrpop, .y, .bnf, .pda or .rs file, or `-` for standard input
    #[arg(value_name = "GRAMMAR", value_hint = ValueHint::FilePath)]
    pub path: PathBuf,
    #[command(flatten)]
    pub flags: GrammarFlags,
}

#[derive(Args)]
pub struct GrammarFlags {
    /// The table construction [default: the grammar's own, else ielr; lalr for yacc]
    #[arg(long, help_heading = HEADING, value_parser = one_of(&Algorithm::ALL, Algorithm::name))]
    pub algorithm: Option<Algorithm>,
    /// The grammar's notation [default: by the file's extension, else by its text]
    #[arg(long, help_heading = HEADING, value_parser = one_of(&NOTATIONS, notation_name))]
    pub notation: Option<Notation>,
    /// Which `grammar!` of a .rs file, by its name [default: the first]
    #[arg(long = "grammar", help_heading = HEADING, value_name = "NAME")]
    pub chosen_macro: Option<String>,
    /// The Cargo features that `#[cfg]` takes to be on
    #[arg(long, help_heading = HEADING, value_name = "NAMES", value_delimiter = ',')]
    pub features: Vec<String>,
    /// Read each character of a .bnf rule as a symbol, as in `S -> aSb`
    #[arg(long, help_heading = HEADING)]
    pub compact: bool,
    /// The grammar file's encoding, such as latin1 or windows-1251 [default: detected]
    #[arg(long, help_heading = HEADING, value_name = "NAME", value_parser = encoding)]
    pub encoding: Option<Encoding>,
    /// Change a limit: file_size, nesting, expansion, states or dfa_states
    #[arg(long = "limit", help_heading = HEADING, value_name = "NAME=N", value_parser = limit)]
    pub limits: Vec<(Limit, usize)>,
}

const HEADING: &str = "Grammar options";
const NOTATIONS: [Notation; 6] = [
    Notation::Native,
    Notation::Yacc,
    Notation::Bnf,
    Notation::Lalrpop,
    Notation::Pda,
    Notation::Rust,
];

impl GrammarFlags {
    pub fn options(&self) -> Options {
        let mut limits = Limits::default();
        for &(limit, value) in &self.limits {
            limits.set(limit, value);
        }
        let Self { notation, encoding, algorithm, compact, .. } = *self;
        let chosen_macro = self.chosen_macro.clone();
        Options {
            notation,
            encoding,
            algorithm,
            limits,
            compact,
            chosen_macro,
            features: self.features.clone(),
            lalrpop_release: None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Text,
    Json,
    Dot,
}

/// `--format`, for a command with nothing to draw.
#[derive(Args)]
pub struct TextOrJson {
    /// The form of the answer
    #[arg(long, default_value = "text")]
    #[arg(value_parser = one_of(&[Format::Text, Format::Json], Format::name))]
    pub format: Format,
}

/// `--format`, for a command that can also draw its answer.
#[derive(Args)]
pub struct AnyFormat {
    /// The form of the answer; dot is for Graphviz
    #[arg(long, default_value = "text")]
    #[arg(value_parser = one_of(&[Format::Text, Format::Json, Format::Dot], Format::name))]
    pub format: Format,
}

impl Format {
    fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Json => "json",
            Self::Dot => "dot",
        }
    }
}

#[derive(Args)]
pub struct BudgetFlag {
    /// How many steps a search or construction may take [default: 10000000]
    #[arg(long, value_name = "STEPS")]
    budget: Option<u64>,
}

impl BudgetFlag {
    pub fn get(&self) -> Budget {
        self.budget.map_or(Budget::default(), Budget::steps)
    }

    pub fn given(&self) -> Option<usize> {
        self.budget.map(|steps| steps.try_into().unwrap_or(usize::MAX))
    }
}

#[derive(Args)]
pub struct LookaheadFlag {
    /// Look K tokens ahead, by canonical LR(K) tables, or with `--algorithm slr` by SLR(K) tables
    #[arg(long, value_name = "K")]
    lookahead: Option<usize>,
}

impl LookaheadFlag {
    pub fn is_given(&self) -> bool {
        self.lookahead.is_some()
    }

    /// Chooses the ordinary construction for 0 or 1 tokens, and gives what is asked for beyond.
    pub fn apply(
        &self,
        flags: &GrammarFlags,
        specification: &mut Specification,
    ) -> Result<Option<SeveralTokens>, Failure> {
        let Some(k) = self.lookahead else { return Ok(None) };
        specification.settings.algorithm = match (k, flags.algorithm) {
            (0, None | Some(Algorithm::Slr)) => Algorithm::Lr0,
            (1, None | Some(Algorithm::Slr)) => flags.algorithm.unwrap_or(Algorithm::Lr1),
            (_, None | Some(Algorithm::Slr)) => {
                return Ok(Some(SeveralTokens { k, is_simple: flags.algorithm.is_some() }));
            }
            _ => {
                return Err(Failure::Call(
                    "`--lookahead` goes with no `--algorithm` but `slr`".into(),
                ));
            }
        };
        Ok(None)
    }
}

#[derive(Clone, Copy)]
pub struct SeveralTokens {
    pub k: usize,
    pub is_simple: bool,
}

/// Reads the name of one of `values`, for types that must not depend on clap.
pub fn one_of<T: Copy + Send + Sync>(
    values: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(values.iter().map(|&value| name(value))).try_map(move |given| {
        values.iter().copied().find(|&value| name(value) == given).ok_or("no such value")
    })
}

fn notation_name(notation: Notation) -> &'static str {
    match notation {
        Notation::Native => "lr",
        Notation::Yacc => "yacc",
        Notation::Bnf => "bnf",
        Notation::Lalrpop => "lalrpop",
        Notation::Pda => "pda",
        Notation::Rust => "rust",
    }
}

pub fn encoding(label: &str) -> Result<Encoding, &'static str> {
    Encoding::named(label)
        .ok_or("no such encoding; try utf-8, utf-16le, latin1, windows-1251 or shift_jis")
}

fn limit(setting: &str) -> Result<(Limit, usize), String> {
    let (name, value) = setting.split_once('=').ok_or("write NAME=N, as in states=1000000")?;
    let limit = Limit::named(&name.replace('-', "_"))
        .ok_or_else(|| format!("the limits are {}", Limit::ALL.map(Limit::name).join(", ")))?;
    let number = value.replace('_', "").parse();
    Ok((limit, number.map_err(|_| format!("`{value}` is not a whole number"))?))
}
