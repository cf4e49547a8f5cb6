//! From an automaton to the runtime's tables.
