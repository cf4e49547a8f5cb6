//! Pushdown automata written by hand, in the `.pda` notation. One that never uses its stack is a
//! finite automaton.

mod build;
mod chart;
mod grammar;
mod print;
mod read;
mod run;
mod scan;

pub(crate) use build::Builder;
pub use run::Run;

use crate::{Error, reading};
use rightmost_automata::diagnostic::Diagnostic;
use rightmost_automata::grammar::{Grammar, Terminal};
use rightmost_automata::source::Place;
use rightmost_automata::support::{Id, IdVec, define_id};
use std::collections::BTreeSet;

define_id! {
    pub(crate) struct State;
}

define_id! {
    pub(crate) struct StackSymbol;
}

define_id! {
    struct MoveId;
}

/// A pushdown automaton, deterministic or not. `Display` writes it as a `.pda` file.
///
/// ```
/// # mod rightmost_generator { pub use rightmost_workbench as workbench; }
/// use rightmost_generator::workbench::{Budget, Pda, tokens};
///
/// let pairs = Pda::read("start q\naccept\nq, a, ε -> q, A\nq, b, A -> q, ε")?;
/// let input = tokens(pairs.alphabet(), "aabb")?;
/// assert!(pairs.run(&input, Budget::default())?.outcome.is_ok());
/// assert_eq!(pairs.clash(), None);
/// # Ok::<(), rightmost_generator::workbench::Error>(())
/// ```
pub struct Pda {
    alphabet: Grammar,
    states: IdVec<State, String>,
    stack_symbols: IdVec<StackSymbol, String>,
    start: State,
    /// Here and in moves the top comes first.
    initial_stack: Vec<StackSymbol>,
    finals: BTreeSet<State>,
    accepts_by_empty_stack: bool,
    moves: IdVec<MoveId, Move>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Move {
    pub from: State,
    pub head: Head,
    pub pop: Vec<StackSymbol>,
    pub to: State,
    pub push: Vec<StackSymbol>,
    pub place: Place,
}

/// What a move does with the input.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Head {
    Ignore,
    Take(Terminal),
    /// It needs this letter, or the end marker, and stays before it.
    Stay(Terminal),
}

impl Pda {
    /// The automaton in `text`.
    ///
    /// # Errors
    ///
    /// The text has mistakes. The error shows each in its line.
    pub fn read(text: &str) -> Result<Self, Error> {
        reading::read_with("automaton.pda".as_ref(), text, Self::load)
    }

    /// A grammar without rules, whose terminals are the letters of the input.
    pub fn alphabet(&self) -> &Grammar {
        &self.alphabet
    }

    /// The numbers, from 1, of two moves that one configuration allows. None if it is deterministic.
    pub fn clash(&self) -> Option<[usize; 2]> {
        let mut earlier = IdVec::filled(Vec::new(), self.states.len());
        self.moves.entries().find_map(|(id, later)| {
            let rival = earlier[later.from].iter().find(|&&each| later.rivals(&self.moves[each]));
            let pair = rival.map(|&rival| [rival, id].map(MoveId::number));
            earlier[later.from].push(id);
            pair
        })
    }

    /// Shows the two moves of [`Self::clash`] in the file.
    #[doc(hidden)]
    pub fn clash_note(&self) -> Option<Diagnostic> {
        let [first, second] = self.clash()?.map(|number| MoveId::new(number - 1));
        let (one, other) = (&self.moves[first], &self.moves[second]);
        let letter = one.head.letter().or(other.head.letter());
        let letter = letter.map(|letter| format!(", before `{}`", self.alphabet.name(letter)));
        let top = [&one.pop, &other.pop].into_iter().max_by_key(|pop| pop.len())?;
        let top = (!top.is_empty()).then(|| format!(", with `{}` on top", self.spell(top)));
        let message = format!(
            "in state `{}`{}{}, two moves apply",
            self.states[one.from],
            letter.unwrap_or_default(),
            top.unwrap_or_default()
        );
        let severity = rightmost_automata::diagnostic::Severity::Note;
        let note = Diagnostic::new(severity, one.place, message);
        let label = |id: MoveId| format!("move {}", id.number());
        Some(note.label(label(first)).also(other.place, label(second)))
    }

    /// Whether no move and no start uses the stack.
    fn is_finite(&self) -> bool {
        self.stack_symbols.is_empty()
    }
}

impl MoveId {
    fn number(self) -> usize {
        self.index() + 1
    }
}

impl Move {
    /// Whether both can apply at once, and differ.
    fn rivals(&self, other: &Self) -> bool {
        let letters = self.head.letter().zip(other.head.letter());
        letters.is_none_or(|(one, other)| one == other)
            && self.pop.iter().zip(&other.pop).all(|(one, other)| one == other)
            && (self.head, &self.pop, self.to, &self.push)
                != (other.head, &other.pop, other.to, &other.push)
    }
}

impl Head {
    /// Nothing can take the end of the input away.
    pub fn reading(letter: Option<Terminal>) -> Self {
        match letter {
            None => Self::Ignore,
            Some(Terminal::END) => Self::Stay(Terminal::END),
            Some(letter) => Self::Take(letter),
        }
    }

    fn letter(self) -> Option<Terminal> {
        match self {
            Self::Ignore => None,
            Self::Take(letter) | Self::Stay(letter) => Some(letter),
        }
    }

    fn taken(self) -> Option<Terminal> {
        if let Self::Take(letter) = self { Some(letter) } else { None }
    }
}
