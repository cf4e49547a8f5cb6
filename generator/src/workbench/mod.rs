//! The classic theory.
