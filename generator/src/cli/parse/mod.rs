//! `rightmost parse`: an engine makes a [`Reading`] of each input, and a [`Printer`] shows it.

mod classic;
mod files;
mod json;
mod lines;
mod syntax;
mod text;
mod treeless;

use super::console::Console;
use super::failure::Failure;
use super::flags::{AnyFormat, BudgetFlag, Format, GrammarFile, LookaheadFlag};
use super::input::{Input, InputFlags, Tokenizer};
use super::session::Session;
use rightmost_automata::Analysis;
use rightmost_automata::grammar::{Grammar, ParseTree};
use rightmost_runtime::Error;
use rightmost_runtime::syntax::SyntaxTree;
use rightmost_tools::interpret::{
    Fault, Findings, GlrOptions, Interpreter, Mended, Outcome, Step, Token, Trees,
};
use rightmost_workbench::{Derivation, Move, Table, derivation, lr_trace};
use std::path::PathBuf;
use std::sync::Arc;

/// Try a grammar on an input, with no compiling and no actions
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  rightmost parse calc.lr --text '1 + 2 * 3'
  rightmost parse json.lr broken.json --recover
  rightmost parse lua.lr src tests --extension lua --quiet
  rightmost parse sums.bnf --text 'int*int+int' --show trace
  rightmost parse ambiguous.bnf --text 'x+x*x' --engine cyk --show trace
  rightmost parse ambiguous.bnf --text 'x+x*x' --engine glr
  rightmost parse palindromes.pda --text abba --show trace
  rightmost sample parser.y | rightmost parse parser.y --tokens --lines")]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarFile,
    #[command(flatten)]
    flags: InputFlags,
    /// More inputs. Any input may be a folder, which stands for the files under it
    #[arg(value_name = "PATH")]
    more: Vec<PathBuf>,
    /// Of the files in a folder, take only those with one of these extensions
    #[arg(long = "extension", value_name = "NAMES", value_delimiter = ',')]
    extensions: Vec<String>,
    /// The parser to use [default: glr if the grammar asks for it, else lr]
    #[arg(long)]
    engine: Option<Engine>,
    #[command(flatten)]
    lookahead: LookaheadFlag,
    #[command(flatten)]
    budget: BudgetFlag,
    /// Take each line as an input of its own, and answer each with a line
    #[arg(long)]
    lines: bool,
    /// Repair each syntax error and go on to the end
    #[arg(long)]
    recover: bool,
    /// What to print of the parse [default: tree; with --lines, only the verdict]
    #[arg(long, value_name = "WHAT")]
    show: Option<Show>,
    /// Print nothing but errors
    #[arg(short, long, conflicts_with_all = ["show", "format"])]
    quiet: bool,
    #[command(flatten)]
    answer: AnyFormat,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Engine {
    /// The parser that Rightmost generates
    Lr,
    /// Generalised LR: takes any grammar, follows precedence and ranks, and counts the trees
    Glr,
    /// Predictive, by the LL(1) table
    Ll1,
    /// Cocke, Younger and Kasami's: takes any grammar, and counts the trees
    Cyk,
    /// Top-down with backtracking
    TopDown,
    /// Top-down, all configurations at once
    BreadthFirst,
    /// Bottom-up with backtracking
    ShiftReduce,
    /// Finds a derivation in any grammar, context-free or not
    Rewrite,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Show {
    /// The derivation tree
    Tree,
    /// The lossless tree, with the names of its fields
    Syntax,
    /// The tokens that the parser was given
    Tokens,
    /// Each step of the parser
    Trace,
    /// The leftmost derivation
    Leftmost,
    /// The rightmost derivation
    Rightmost,
}

/// What an engine made of one input.
#[derive(Default)]
struct Reading {
    tokens: Vec<Token>,
    /// There is one if the input is accepted, unless there is a `verdict`.
    tree: Option<ParseTree>,
    /// Whether the input is accepted, from an engine that makes no trees.
    verdict: Option<bool>,
    /// The derivation that such an engine found.
    forms: Option<Table>,
    errors: Vec<Fault>,
    /// What repairs and `error` rules made of an input that is refused.
    mended: Option<Mended>,
    /// Only if it was asked for.
    trace: Option<Table>,
    /// Likewise.
    syntax: Option<SyntaxTree>,
    /// How many trees there are, from an engine that counts them: a number, or words.
    trees: Option<String>,
    /// Whether ranks leave only one of them.
    is_ranked: bool,
    /// Why the input is neither accepted nor refused.
    undecided: Option<String>,
    /// Where GLR found readings that no rank chooses between.
    ambiguity: Option<Error>,
}

const NO_DERIVATION: &str = "no derivation gives the input";

/// Shows readings as the arguments ask.
struct Printer<'a> {
    arguments: &'a Arguments,
    grammar: &'a Grammar,
    tokenizer: &'a Tokenizer,
    console: &'a Console,
}

pub fn run(arguments: &Arguments, console: &Console) -> Result<(), Failure> {
    arguments.validate()?;
    let (GrammarFile { path, flags }, format) = (&arguments.grammar, arguments.answer.format);
    let mut session = Session::open_path(path, flags, format, &["accepted", "tree"], console)?;
    if treeless::answer(arguments, &mut session)? {
        return Ok(());
    }
    let mut specification = session.specify()?;
    let start = arguments.flags.reading.choose_start(&mut specification)?;
    let tokenizer = &Tokenizer::new(&specification, &arguments.flags.reading, &session);
    // How the grammar was read bears on the parse. What it has no use for is left to `check`.
    session.show_diagnostics();
    tokenizer.shortcoming.iter().for_each(|warning| console.warning(warning));
    let k = arguments.lookahead.apply(flags, &mut specification)?;
    let asks_for_glr = specification.settings.glr && !arguments.lookahead.is_given();
    let engine = arguments.engine.unwrap_or(if asks_for_glr { Engine::Glr } else { Engine::Lr });
    if let Some(method) = classic::Method::of(engine, k) {
        let printer = Printer { arguments, grammar: &specification.grammar, tokenizer, console };
        return printer.answer_by(method, &specification, start, &mut session);
    }
    let shows_syntax = arguments.show == Some(Show::Syntax);
    specification.settings.glr |= shows_syntax && engine == Engine::Glr;
    let analysis = Arc::new(session.build(specification)?);
    let grammar = &analysis.specification.grammar;
    if engine == Engine::Lr {
        session.warn_of_conflicts(&analysis);
    }
    let options =
        GlrOptions { counts: arguments.shows_count(), max_forest: arguments.budget.given() };
    let interpreter = console.working("packing the tables", || match engine {
        Engine::Glr => Interpreter::plain_glr(&analysis, options),
        _ => Interpreter::new(&analysis),
    });
    let interpreter = interpreter.with_code(&analysis, session.code.as_ref());
    let trees = shows_syntax.then(|| Trees::new(analysis.clone(), session.code.as_ref()));
    let printer = Printer { arguments, grammar, tokenizer, console };
    printer.answer(|input| {
        let outcome = tokenizer.parse(&interpreter, start, input, arguments.recover);
        let mut reading = Reading::by_lr(outcome, &analysis, start, arguments);
        reading.syntax =
            trees.as_ref().map(|it| tokenizer.syntax(it, start, input, &reading.tokens));
        if let Some(reason) = reading.undecided.take_if(|_| reading.tree.is_some()) {
            console.warning(&format!("the trees were not counted: {reason}"));
        }
        reading
    })
}

impl Arguments {
    fn validate(&self) -> Result<(), Failure> {
        let is_dot = self.answer.format == Format::Dot;
        let problem = match self.show {
            Some(Show::Trace) if self.lines && self.answer.format == Format::Text => {
                "a trace does not fit on a line: leave out `--lines`, or add `--format json`"
            }
            Some(Show::Syntax) if !matches!(self.engine, None | Some(Engine::Lr | Engine::Glr)) => {
                "`--show syntax` goes only with `--engine lr` or `--engine glr`"
            }
            _ if (self.lines || is_dot) && self.has_many_inputs() => {
                "`--lines` and `--format dot` take one input, not several or a folder"
            }
            _ if self.lines && is_dot => "`--format dot` draws one tree: leave out `--lines`",
            Some(show) if show != Show::Tree && is_dot => "`--format dot` can only show the tree",
            _ if self.engine.is_some_and(|engine| engine != Engine::Lr)
                && self.lookahead.is_given() =>
            {
                "`--lookahead` goes only with `--engine lr`"
            }
            _ => return Ok(()),
        };
        Err(Failure::Call(problem.into()))
    }

    /// Counting trees costs more than parsing, so it is done only where the number is shown.
    fn shows_count(&self) -> bool {
        self.answer.format == Format::Json || !(self.quiet || self.lines)
    }
}

impl Reading {
    fn is_accepted(&self) -> bool {
        self.verdict.unwrap_or(self.tree.is_some())
    }

    fn by_lr(outcome: Outcome, analysis: &Analysis, start: usize, arguments: &Arguments) -> Self {
        let Outcome { reductions, steps, tokens, errors, mended, findings, .. } = outcome;
        let (grammar, automaton) = (&analysis.specification.grammar, &analysis.automaton);
        let trace = (arguments.show == Some(Show::Trace)).then(|| {
            let terminals = Vec::from_iter(tokens.iter().map(|token| token.terminal));
            let moves = steps.iter().map(|step| match *step {
                Step::Shift(_) => Move::Shift,
                Step::Reduce(rule) => Move::Reduce(rule),
            });
            lr_trace(grammar, automaton, automaton.starts[start], &terminals, moves)
        });
        let tree = reductions.and_then(|rules| ParseTree::from_reductions(grammar, &rules));
        let Findings { trees, ambiguity, too_large } = findings;
        let undecided = too_large.map(|error| format!("{}; `--budget` sets it", error.message()));
        let is_ranked = ambiguity.is_none();
        Self {
            tokens,
            tree,
            errors,
            mended,
            trace,
            trees,
            is_ranked,
            undecided,
            ambiguity,
            ..Self::default()
        }
    }
}

impl Printer<'_> {
    /// Has `engine` read each input and prints what it found. Fails if any input is refused.
    fn answer(&self, engine: impl Fn(&Input) -> Reading + Sync) -> Result<(), Failure> {
        let all_accepted = if self.arguments.lines {
            self.answer_lines(engine)?
        } else if self.arguments.has_many_inputs() {
            self.answer_files(engine)?
        } else {
            self.answer_whole(engine)?
        };
        if all_accepted { Ok(()) } else { Err(Failure::Fault) }
    }

    fn answer_whole(&self, engine: impl Fn(&Input) -> Reading) -> Result<bool, Failure> {
        let input = self.tokenizer.decode(self.arguments.flags.load(&self.arguments.grammar)?);
        let reading = self.console.working("parsing", || engine(&input));
        match self.arguments.answer.format {
            Format::Json => self.console.stream(|output| self.json(&input, &reading, output))?,
            Format::Text | Format::Dot => {
                self.show(&input, &reading)?;
                self.complain(&input, &reading);
            }
        }
        Ok(reading.is_accepted())
    }

    /// The derivation that `--show` asks for, if it does.
    fn derivation(&self, reading: &Reading) -> Option<Table> {
        let Arguments { show, engine, quiet, answer, .. } = self.arguments;
        let rewrites = *engine == Some(Engine::Rewrite) && !quiet && answer.format != Format::Dot;
        let order = match show {
            None | Some(Show::Trace) if rewrites && reading.tree.is_none() => {
                return reading.forms.clone();
            }
            None | Some(Show::Trace) if rewrites => Derivation::Leftmost,
            Some(Show::Leftmost) => Derivation::Leftmost,
            Some(Show::Rightmost) => Derivation::Rightmost,
            _ => return None,
        };
        Some(derivation(self.grammar, reading.tree.as_ref()?, order))
    }
}
