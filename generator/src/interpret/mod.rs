//! Runs the drivers of the runtime on tables held in memory.
