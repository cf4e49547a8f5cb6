//! Reads yacc grammars.
