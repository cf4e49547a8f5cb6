//! The table constructions, against known figures, each other, a naive LR(1) and Bison.

mod bison;
mod corpus;
mod edges;
mod naive;
mod precedence;
mod properties;
mod support;
mod textbook;
