//! `rightmost show`.

mod automata;
mod lr;
mod sets;
mod states;

use super::console::Console;
use super::failure::Failure;
use super::flags::{BudgetFlag, Format, GrammarFile, LookaheadFlag};
use super::input::InputFlags;
use super::session::Session;
use lr::LrPrinter;
use rightmost_automata::grammar::Grammar;
use rightmost_automata::lr::Closures;
use rightmost_automata::specification::Specification;
use rightmost_automata::support::Id;
use rightmost_workbench::print::{numbered, printable};
use states::States;
use std::fmt::Display;

/// Print a grammar's sets, items, tables or automata
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  rightmost show sums.bnf table --algorithm slr
  rightmost show lr2.bnf items --lookahead 2
  rightmost show parser.y items --state 17
  rightmost show sums.bnf automaton --format dot | dot -Tsvg > sums.svg
  rightmost show addition.bnf pda --direction bottom-up --text '(a)'
  rightmost show palindromes.pda pda --format dot")]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarFile,
    /// What to print
    what: What,
    #[command(flatten)]
    input: InputFlags,
    /// Only these LR states
    #[arg(long = "state", value_name = "N", value_delimiter = ',')]
    states: Vec<usize>,
    #[command(flatten)]
    lookahead: LookaheadFlag,
    /// Only this one of the two pushdown automata [default for dot and pda: top-down]
    #[arg(long)]
    direction: Option<automata::Which>,
    #[command(flatten)]
    budget: BudgetFlag,
    /// The form of the answer
    #[arg(long = "format", value_name = "FORMAT", default_value = "text")]
    layout: Layout,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Layout {
    Text,
    Json,
    /// For Graphviz
    Dot,
    /// An automaton as a .pda file
    Pda,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum What {
    /// Productive, reachable and nullable nonterminals, with FIRST and FOLLOW
    Sets,
    /// The LR item sets: kernel, closure, lookaheads and gotos
    Items,
    /// The LR action and goto table
    Table,
    /// The LR automaton, for Graphviz
    Automaton,
    /// The LL(1) table
    Ll1,
    /// The top-down and the bottom-up pushdown automaton, or that of a .pda file
    Pda,
    /// The finite automaton of a right-linear grammar
    #[value(aliases = ["fa", "nfa"])]
    Finite,
}

enum Answer {
    Text(String),
    Json(serde_json::Value),
}

pub fn run(arguments: &Arguments, console: &Console) -> Result<(), Failure> {
    arguments.validate()?;
    let format = arguments.format();
    let mut session = Session::open(&arguments.grammar, format, console)?;
    if session.is_pda() && matches!(arguments.what, What::Pda | What::Automaton | What::Table) {
        return automata::written(arguments, &mut session);
    }
    let mut specification = session.specify()?;
    let start = arguments.input.reading.choose_start(&mut specification)?;
    session.show_diagnostics();
    let grammar = &specification.grammar;
    match arguments.what {
        What::Sets => sets::sets(grammar, format).print(console),
        What::Ll1 => sets::ll1(grammar, format).print(console),
        What::Pda => automata::pushdown(&specification, start, arguments, &mut session, console),
        What::Finite => automata::finite(grammar, start, arguments.layout)
            .map_err(|error| session.refuse(&error))?
            .print(console),
        What::Items | What::Table | What::Automaton => {
            show_lr(specification, arguments, &mut session, console)
        }
    }
}

impl Arguments {
    fn format(&self) -> Format {
        match self.layout {
            Layout::Json => Format::Json,
            Layout::Dot => Format::Dot,
            Layout::Text | Layout::Pda => Format::Text,
        }
    }

    fn validate(&self) -> Result<(), Failure> {
        let is_lr = matches!(self.what, What::Items | What::Table | What::Automaton);
        let is_machine = matches!(self.what, What::Pda | What::Finite);
        let can_draw = is_machine || matches!(self.what, What::Items | What::Automaton);
        let problem = if self.layout == Layout::Dot && !can_draw {
            "`--format dot` draws only `automaton`, `items`, `pda` and `finite`"
        } else if self.layout == Layout::Pda && !is_machine {
            "`--format pda` writes only `pda` and `finite`"
        } else if matches!(self.layout, Layout::Dot | Layout::Pda) && self.input.is_given() {
            "a run is shown only as text or JSON"
        } else if !is_lr && (self.lookahead.is_given() || !self.states.is_empty()) {
            "`--lookahead` and `--state` go only with `items`, `table` and `automaton`"
        } else if self.what != What::Pda && (self.direction.is_some() || self.input.is_given()) {
            "`--direction` and an input go only with `pda`"
        } else {
            return Ok(());
        };
        Err(Failure::Call(problem.into()))
    }
}

fn show_lr(
    mut specification: Specification,
    arguments: &Arguments,
    session: &mut Session,
    console: &Console,
) -> Result<(), Failure> {
    if let Some(tokens) = arguments.lookahead.apply(&arguments.grammar.flags, &mut specification)? {
        let grammar = &specification.grammar;
        let table = session.lrk_table(grammar, tokens, &arguments.budget)?;
        return print_lr(grammar, States::Several(&table), arguments, console);
    }
    let analysis = session.build(specification)?;
    session.warn_of_conflicts(&analysis);
    let grammar = &analysis.specification.grammar;
    print_lr(
        grammar,
        States::OneToken(&analysis.automaton, Closures::new(grammar)),
        arguments,
        console,
    )
}

fn print_lr(
    grammar: &Grammar,
    states: States,
    arguments: &Arguments,
    console: &Console,
) -> Result<(), Failure> {
    let mut ids = states.ids();
    if let Some(missing) = arguments.states.iter().find(|&&state| state >= ids.len()) {
        return Err(Failure::Call(format!(
            "there is no state {missing}: the last is {}",
            ids.len() - 1
        )));
    }
    ids.retain(|id| arguments.states.is_empty() || arguments.states.contains(&id.index()));
    let printer = LrPrinter { grammar, states, ids };
    let lay_out = match (arguments.what, arguments.format()) {
        (What::Table, Format::Json) => LrPrinter::table_json,
        (What::Table, _) => LrPrinter::table_text,
        (_, Format::Json) => return console.stream(|output| printer.items_json(output)),
        (What::Items, Format::Text) => return console.stream(|output| printer.items_text(output)),
        _ => LrPrinter::dot,
    };
    console.working("laying out the states", || lay_out(&printer)).print(console)
}

impl Answer {
    fn print(self, console: &Console) -> Result<(), Failure> {
        match self {
            Self::Text(text) => console.print(text),
            Self::Json(value) => console.print_json(&value),
        }
    }
}

/// The rules with the numbers by which a table refers to them.
fn legend(grammar: &Grammar) -> String {
    grammar.rules.ids().map(|rule| format!("{}\n", printable(&numbered(grammar, rule)))).collect()
}

/// The entries of one cell of a table, marked if there are several.
fn cell(entries: impl IntoIterator<Item = impl Display>) -> String {
    let entries = Vec::from_iter(entries.into_iter().map(|entry| entry.to_string()));
    entries.join("/") + if entries.len() > 1 { "!" } else { "" }
}

fn conflict_lines(conflicts: impl Iterator<Item = String>) -> String {
    let lines =
        String::from_iter(conflicts.map(|each| format!("! conflict {}\n", printable(&each))));
    if lines.is_empty() { lines } else { format!("\n{lines}") }
}
