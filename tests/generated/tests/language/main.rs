//! Each feature of the grammar language, in a parser that is compiled and run.

mod calculator;
