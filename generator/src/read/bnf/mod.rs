//! Reads textbook grammars.
