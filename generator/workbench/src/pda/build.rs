//! Makes an automaton from the names of its states, letters and stack symbols.

use super::scan::spelling;
use super::{Move, Pda, StackSymbol, State};
use crate::draft::without_rules;
use rightmost_automata::grammar::{Terminal, TerminalInfo};
use rightmost_automata::source::Place;
use rightmost_automata::support::{FastMap, Id, IdVec};

/// The same text gives the same id. Names are kept as the notation spells them.
pub(crate) struct Builder {
    pub pda: Pda,
    letters: FastMap<String, Terminal>,
    states: FastMap<String, State>,
    stack_symbols: FastMap<String, StackSymbol>,
}

impl Builder {
    pub fn new() -> Self {
        let pda = Pda {
            alphabet: without_rules([]),
            states: IdVec::new(),
            stack_symbols: IdVec::new(),
            start: State::new(0),
            initial_stack: Vec::new(),
            finals: Default::default(),
            accepts_by_empty_stack: false,
            moves: IdVec::new(),
        };
        let (letters, states, stack_symbols) = Default::default();
        Self { pda, letters, states, stack_symbols }
    }

    pub fn letter(&mut self, text: &str, place: Place) -> Terminal {
        *self.letters.entry(text.into()).or_insert_with(|| {
            self.pda.alphabet.terminals.push(TerminalInfo::of_text(spelling(text), text, place))
        })
    }

    /// The letter for a terminal of a grammar: its text if it has one, so that inputs stay the same.
    pub fn letter_like(&mut self, terminal: Terminal, info: &TerminalInfo) -> Terminal {
        let text = info.literal.as_ref().filter(|&text| !self.letters.contains_key(text));
        match terminal {
            Terminal::END => terminal,
            _ => self.letter(text.unwrap_or(&info.name), info.place),
        }
    }

    pub fn state(&mut self, name: &str) -> State {
        *self.states.entry(name.into()).or_insert_with(|| self.pda.states.push(spelling(name)))
    }

    pub fn stack_symbol(&mut self, name: &str) -> StackSymbol {
        let add = || self.pda.stack_symbols.push(spelling(name));
        *self.stack_symbols.entry(name.into()).or_insert_with(add)
    }

    pub fn start_in(&mut self, state: &str, stack: Vec<StackSymbol>) {
        (self.pda.start, self.pda.initial_stack) = (self.state(state), stack);
    }

    pub fn accept_in(&mut self, state: &str) -> State {
        let state = self.state(state);
        self.pda.finals.insert(state);
        state
    }

    pub fn accept_by_empty_stack(&mut self) {
        self.pda.accepts_by_empty_stack = true;
    }

    pub fn add(&mut self, new: Move) {
        self.pda.moves.push(new);
    }
}
