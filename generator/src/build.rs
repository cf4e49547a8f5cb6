//! Generates parsers from build.rs.
