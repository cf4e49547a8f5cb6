//! Reads the grammar language.
