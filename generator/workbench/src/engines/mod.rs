//! The classic parsers other than LR, behind one interface.
//!
//! Each works on the bare rules from the first start, and gives a tree in the user's grammar.
//! Where several take a grammar, they accept the same inputs and refuse the others at the same token.

mod breadth_first;
mod cyk;
mod fitness;
mod ll1;
mod search;
mod shift_reduce;
mod top_down;

pub use ll1::Ll1Table;
pub use rightmost_runtime::TreeCount;

use super::{Budget, Error, Table};
use cyk::Cyk;
use rightmost_automata::grammar::{Grammar, Nonterminal, ParseTree, RuleId, Terminal, Usefulness};
use rightmost_automata::support::IdVec;
use search::Recorder;

/// A way to parse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// Predictive parsing by the LL(1) table, which must have no conflict.
    Ll1,
    /// Cocke, Younger and Kasami's table, for any grammar, in cubic time.
    Cyk,
    /// Top-down with backtracking, for a grammar without left recursion.
    TopDown,
    /// Every top-down configuration at once, for a grammar without left recursion.
    BreadthFirst,
    /// Bottom-up with backtracking, for a grammar without empty rules or cycles.
    ShiftReduce,
}

/// An [`Engine`] made ready for a grammar.
pub struct Parser<'g> {
    grammar: &'g Grammar,
    method: Method<'g>,
    budget: Budget,
}

enum Method<'g> {
    Ll1(Ll1Table<'g>),
    Cyk(Box<Cyk<'g>>),
    TopDown(Alternatives),
    BreadthFirst(Alternatives),
    /// Its search does not tell where the input goes wrong, and CYK does.
    ShiftReduce(Vec<RuleId>, Box<Cyk<'g>>),
}

/// The useful rules of each nonterminal.
type Alternatives = IdVec<Nonterminal, Vec<RuleId>>;

/// What a parser made of an input.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parse {
    /// A tree, if the input is a sentence.
    pub outcome: Result<ParseTree, Rejection>,
    /// The steps, or CYK's table, if they were asked for.
    pub trace: Option<Table>,
}

/// Where an input stops being the beginning of any sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rejection {
    /// How many tokens come before the fault.
    pub position: usize,
    /// The tokens that could stand there, in order.
    pub expected: Vec<Terminal>,
}

impl Rejection {
    /// At the first token that is no terminal of `grammar`, if there is one.
    #[doc(hidden)]
    pub fn of_stranger(grammar: &Grammar, input: &[Terminal]) -> Option<Self> {
        let position = input.iter().position(|&token| token >= grammar.terminals.next_id())?;
        Some(Self { position, expected: Vec::new() })
    }
}

type Outcome = Result<ParseTree, Rejection>;

impl<'g> Parser<'g> {
    /// Each later call has the whole of `budget`.
    ///
    /// # Errors
    ///
    /// The engine cannot take the grammar. The error names the rule, and the transformation to try.
    pub fn new(grammar: &'g Grammar, engine: Engine, budget: Budget) -> Result<Self, Error> {
        fitness::check(grammar, engine)?;
        let useful = Usefulness::of(grammar).rules;
        let alternatives = || {
            let rules = grammar.nonterminals.iter().map(|each| each.rules.iter().copied());
            rules.map(|rules| rules.filter(|&rule| useful.contains(rule)).collect()).collect()
        };
        let cyk = || Box::new(Cyk::new(grammar));
        let method = match engine {
            Engine::Ll1 => Method::Ll1(fitness::conflict_free(grammar, Ll1Table::of(grammar))?),
            Engine::Cyk => Method::Cyk(cyk()),
            Engine::TopDown => Method::TopDown(alternatives()),
            Engine::BreadthFirst => Method::BreadthFirst(alternatives()),
            Engine::ShiftReduce => Method::ShiftReduce(useful.iter().collect(), cyk()),
        };
        Ok(Self { grammar, method, budget })
    }

    /// Parses `input`, which does not end in `$end`.
    ///
    /// # Errors
    ///
    /// The budget ran out, so that it is not known whether the input is a sentence.
    pub fn parse(&self, input: &[Terminal]) -> Result<Parse, Error> {
        self.run(input, Recorder::Off)
    }

    /// As [`Self::parse`], with the trace.
    ///
    /// # Errors
    ///
    /// The budget ran out.
    pub fn trace(&self, input: &[Terminal]) -> Result<Parse, Error> {
        self.run(input, Recorder::On(Table::new([""; 0])))
    }

    fn run(&self, input: &[Terminal], mut recorder: Recorder) -> Result<Parse, Error> {
        let search = |task, recorder| search::Search {
            grammar: self.grammar,
            input,
            meter: self.budget.meter(task),
            recorder,
        };
        let outcome = match &self.method {
            Method::Ll1(table) => table.parse(input, self.budget, &mut recorder)?,
            Method::Cyk(cyk) => cyk.parse(input, self.budget, &mut recorder)?,
            Method::TopDown(alternatives) => {
                top_down::parse(search("the top-down search", &mut recorder), alternatives)?
            }
            Method::BreadthFirst(alternatives) => breadth_first::parse(
                search("the breadth-first search", &mut recorder),
                alternatives,
            )?,
            Method::ShiftReduce(rules, cyk) => {
                match shift_reduce::parse(search("the shift-reduce search", &mut recorder), rules)?
                {
                    Some(tree) => Ok(tree),
                    None => Err(cyk.locate_fault(input, self.budget)?),
                }
            }
        };
        Ok(Parse { outcome, trace: recorder.finish() })
    }
}

/// How many trees `input` has in `grammar`, by CYK's table.
///
/// # Errors
///
/// The budget ran out, or a rule names the end of the input.
pub fn count_trees(
    grammar: &Grammar,
    input: &[Terminal],
    budget: Budget,
) -> Result<TreeCount, Error> {
    Ok(count_trees_up_to(grammar, input, None, budget)?.expect("there is no bound to pass"))
}

/// As [`count_trees`], but in cubic time if it may stop, with none, past ten to the power `most`.
pub fn count_trees_up_to(
    grammar: &Grammar,
    input: &[Terminal],
    most: Option<u32>,
    budget: Budget,
) -> Result<Option<TreeCount>, Error> {
    fitness::check(grammar, Engine::Cyk)?;
    Cyk::new(grammar).count(input, most, budget)
}

/// The tree of a leftmost derivation that an engine has found.
fn tree_of(grammar: &Grammar, leftmost: &[RuleId]) -> ParseTree {
    ParseTree::from_leftmost(grammar, leftmost).expect("the rules are a whole derivation")
}
