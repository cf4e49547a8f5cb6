//! What the macro runs.
