//! Lossless trees: their shape, the ways through them, and edits.

mod edits;
mod hooks;
mod libraries;
mod scale;
mod shape;
