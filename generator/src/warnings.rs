//! Warnings about parts of a grammar that do nothing.

use crate::diagnostic::Diagnostics;
use crate::lr::Automaton;
use crate::specification::Specification;

pub fn check(_: &Specification, _: &Automaton, _: &mut Diagnostics) {}
