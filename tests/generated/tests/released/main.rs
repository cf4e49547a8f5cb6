//! Source written against a release, as a user would have committed it, with today's crates.
//!
//! A release's folder is never regenerated. Where one stops compiling, mend the crates.

mod v0_1;
