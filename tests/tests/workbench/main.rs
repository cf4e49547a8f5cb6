//! The grammar workbench: known answers, seeded properties, and the commands.

mod classes;
mod combinations;
mod commands;
mod engines;
mod known_answers;
mod language;
mod manual;
mod notation;
mod notes;
mod pushdown;
mod regular;
mod rewriting;
mod slr;
mod textbook;
mod transformations;
