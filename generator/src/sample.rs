//! Random sentences.
