//! What the built-in lexer needs at run time.
