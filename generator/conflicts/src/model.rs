//! What is known of a grammar's conflicts. Text, JSON, HTML and compile errors all render this.

use super::Trimmed;
use rightmost_automata::diagnostic::Edit;
use rightmost_automata::grammar::{Grammar, ParseTree, Terminal};
use rightmost_automata::lr::{Action, Conflict};
use rightmost_automata::specification::Algorithm;
use rightmost_automata::support::{Gather, IdVec, define_id};

define_id! {
    /// A position among the automaton's conflicts.
    pub struct ConflictId;
}

define_id! {
    pub struct FixId;
}

#[derive(Clone, Debug, Default)]
pub struct Report {
    /// In the order of the automaton's conflicts.
    pub conflicts: IdVec<ConflictId, Explanation>,
    /// Every conflict is in one group. The largest come first.
    pub groups: Vec<Group>,
    pub fixes: IdVec<FixId, Fix>,
}

#[derive(Clone, Debug)]
pub struct Explanation {
    pub conflict: Conflict,
    pub verdict: Verdict,
    /// Two trees of one sentence if ambiguous, else one for each action that has been given one.
    pub examples: Vec<Example>,
    /// An action after which, as is proved, precedence never lets the token be read.
    pub dead_end: Option<Action>,
    /// Every fix of the report that removes this conflict.
    pub fixes: Vec<FixId>,
}

/// What was proved of a conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Two of its actions each lead to a tree of one sentence.
    Ambiguous,
    /// This algorithm, and no weaker one, is without the conflict.
    Merge(Algorithm),
    /// This many tokens decide it, its own included.
    Lookahead(usize),
    /// The searches proved nothing.
    Unknown,
    /// No search was made: none was asked for, or the budget was spent.
    Unexamined,
}

/// A whole sentence from a start symbol, by a derivation that precedence allows.
#[derive(Clone, Debug)]
pub struct Example {
    /// What the parser does at the conflict to build this tree.
    pub action: Action,
    pub tree: ParseTree,
    /// How many tokens it has read by then.
    pub position: usize,
}

/// Conflicts with one cause.
#[derive(Clone, Debug)]
pub struct Group {
    /// The first stands for all. The others have its kind of verdict, or are unexamined.
    pub members: Vec<ConflictId>,
    /// The fixes to show, best first. Each removes at least the first member.
    pub fixes: Vec<FixId>,
    /// There were no steps left to try every candidate.
    pub untried: bool,
}

/// Edits that were tried on a copy of the grammar, where they removed conflicts and added none.
#[derive(Clone, Debug)]
pub struct Fix {
    /// What to do, and what that means for the language.
    pub title: String,
    /// In the order of the source, and apart from each other.
    pub edits: Vec<Edit>,
    /// It changes neither the language nor any tree, so `check --fix` may apply it.
    pub harmless: bool,
}

impl Verdict {
    /// As in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Ambiguous => "ambiguous",
            Self::Merge(_) => "merge",
            Self::Lookahead(_) => "lookahead",
            Self::Unknown | Self::Unexamined => "unknown",
        }
    }
}

impl Explanation {
    /// The two trees where they differ, if ambiguous.
    pub fn trimmed(&self, grammar: &Grammar) -> Option<[Trimmed; 2]> {
        match &self.examples[..] {
            [first, second] if self.verdict == Verdict::Ambiguous => {
                Some(Trimmed::pair(grammar, [&first.tree, &second.tree]))
            }
            _ => None,
        }
    }

    /// The examples' sentences: just one if ambiguous.
    pub fn sentences(&self) -> Vec<Vec<Terminal>> {
        let distinct = if self.verdict == Verdict::Ambiguous { 1 } else { self.examples.len() };
        self.examples[..distinct].iter().map(Example::sentence).gather()
    }
}

impl Example {
    /// The tokens to type, so without any `$end` that a yacc rule names.
    pub fn sentence(&self) -> Vec<Terminal> {
        let mut sentence = self.tree.sentence();
        sentence.retain(|&token| token != Terminal::END);
        sentence
    }
}
