//! Writes any grammar as a `.lr` file.
