//! Reads and decodes grammar files.
