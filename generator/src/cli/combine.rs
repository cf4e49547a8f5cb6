//! `rightmost combine`.

use super::console::{Console, is_standard_stream};
use super::failure::Failure;
use super::flags::{BudgetFlag, GrammarFlags};
use super::grammar_output::GrammarOutput;
use super::session::Session;
use super::workbench::refuse;
use rightmost_automata::grammar::{Grammar, Terminal};
use rightmost_tools::json::names;
use rightmost_workbench::print::bnf::comment;
use rightmost_workbench::spellings::Spellings;
use rightmost_workbench::{
    Error, Pattern, concat, intersect, regular, shortest_sentence, star, substitute, union,
};
use serde_json::json;
use std::path::{Path, PathBuf};

/// Make a grammar from others, as .bnf
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  rightmost combine union a.bnf b.bnf
  rightmost combine substitute lists.bnf x sums.bnf
  rightmost combine intersect sums.bnf \".* '(' '(' .*\"
  rightmost combine regex '(a|b)*abb'")]
pub struct Arguments {
    #[command(subcommand)]
    operation: Operation,
}

#[derive(clap::Subcommand)]
enum Operation {
    /// The sentences of either grammar
    Union(Pair),
    /// A sentence of the first grammar, then one of the second
    Concat(Pair),
    /// Any number of a grammar's sentences, one after another
    Star {
        /// The grammar to repeat
        grammar: PathBuf,
        #[command(flatten)]
        common: Common,
    },
    /// Put the sentences of one grammar in the place of a terminal of another
    Substitute {
        /// The grammar that has the terminal
        grammar: PathBuf,
        /// The terminal to replace
        #[arg(allow_hyphen_values = true)]
        terminal: String,
        /// The grammar of what replaces it
        inner: PathBuf,
        #[command(flatten)]
        common: Common,
    },
    /// The sentences that match a regular expression, with a shortest one
    Intersect {
        /// The grammar whose sentences are sifted
        grammar: PathBuf,
        /// Terminals among | * + ? {m,n} ( ) . [ ]; quote one that looks like an operator
        #[arg(allow_hyphen_values = true)]
        regex: String,
        #[command(flatten)]
        budget: BudgetFlag,
        #[command(flatten)]
        common: Common,
    },
    /// A right-linear grammar for a regular expression
    Regex {
        /// Characters and 'quoted words' among | * + ? {m,n} ( ) . [ ]
        #[arg(allow_hyphen_values = true)]
        regex: String,
        /// More terminals for `.` and `[^ ]` to match, with spaces between them
        #[arg(long, value_name = "TERMINALS", default_value = "", hide_default_value = true)]
        alphabet: String,
        #[command(flatten)]
        budget: BudgetFlag,
        #[command(flatten)]
        output: GrammarOutput,
    },
}

#[derive(clap::Args)]
struct Pair {
    /// The first grammar
    first: PathBuf,
    /// The second grammar
    second: PathBuf,
    #[command(flatten)]
    common: Common,
}

#[derive(clap::Args)]
struct Common {
    #[command(flatten)]
    output: GrammarOutput,
    #[command(flatten)]
    flags: GrammarFlags,
}

pub fn run(arguments: &Arguments, console: &Console) -> Result<(), Failure> {
    let (common, combined) = match &arguments.operation {
        Operation::Union(pair) => (&pair.common, pair.combine(union, console)?),
        Operation::Concat(pair) => (&pair.common, pair.combine(concat, console)?),
        Operation::Star { grammar, common } => (common, star(&common.load(grammar, console)?.0)),
        Operation::Substitute { grammar, terminal, inner, common } => {
            let [outer, inner] = common.load_both(grammar, inner, console)?;
            (common, substitute(&outer, find_terminal(&outer, terminal)?, &inner))
        }
        Operation::Intersect { grammar, regex, budget, common } => {
            return run_intersect(grammar, regex, budget, common, console);
        }
        Operation::Regex { regex, alphabet, budget, output } => {
            let more = Vec::from_iter(alphabet.split_whitespace());
            let grammar =
                console.working("making the grammar", || regular(regex, &more, budget.get()));
            let grammar = grammar.map_err(|error| refuse(&error, output.answer.format, console))?;
            return output.deliver(&grammar, "", json!({}), console);
        }
    };
    common.output.deliver(&combined, "", json!({}), console)
}

fn run_intersect(
    path: &Path,
    regex: &str,
    budget: &BudgetFlag,
    common: &Common,
    console: &Console,
) -> Result<(), Failure> {
    let (grammar, mut session) = common.load(path, console)?;
    let mut refuse = |error: Error| session.refuse(&error);
    let pattern = Pattern::new(&grammar, regex, budget.get()).map_err(&mut refuse)?;
    if !pattern.unknown().is_empty() {
        let words = pattern.unknown().join("`, `");
        console.warning(&format!("the grammar has no terminal `{words}`, so that matches nothing"));
    }
    let product = console.working("intersecting", || intersect(&grammar, &pattern, budget.get()));
    let product = product.map_err(&mut refuse)?;
    let example = shortest_sentence(&product, budget.get()).map_err(&mut refuse)?;
    let preface = example
        .iter()
        .map(|each| comment(&format!("A shortest sentence: {}", product.spell(each))));
    let preface = String::from_iter(preface);
    let more =
        json!({ "empty": example.is_none(), "example": example.map(|each| names(&product, each)) });
    common.output.deliver(&product, &preface, more, console)
}

impl Pair {
    fn combine(
        &self,
        operation: fn(&Grammar, &Grammar) -> Grammar,
        console: &Console,
    ) -> Result<Grammar, Failure> {
        let [first, second] = self.common.load_both(&self.first, &self.second, console)?;
        Ok(operation(&first, &second))
    }
}

impl Common {
    fn load_both(
        &self,
        first: &Path,
        second: &Path,
        console: &Console,
    ) -> Result<[Grammar; 2], Failure> {
        if is_standard_stream(first) && is_standard_stream(second) {
            return Err(Failure::Call("only one of the grammars can be standard input".into()));
        }
        Ok([self.load(first, console)?.0, self.load(second, console)?.0])
    }

    fn load<'a>(
        &self,
        path: &Path,
        console: &'a Console,
    ) -> Result<(Grammar, Session<'a>), Failure> {
        let mut session =
            Session::open_path(path, &self.flags, self.output.answer.format, &[], console)?;
        Ok((self.output.read(&mut session, None)?, session))
    }
}

fn find_terminal(grammar: &Grammar, spelling: &str) -> Result<Terminal, Failure> {
    let spellings = Spellings::touching(grammar);
    spellings.exact(spelling).ok_or_else(|| {
        let hint = spellings.nearest(spelling).map(|near| format!(": did you mean `{near}`?"));
        Failure::Call(format!(
            "the grammar has no terminal `{spelling}`{}",
            hint.unwrap_or_default()
        ))
    })
}
