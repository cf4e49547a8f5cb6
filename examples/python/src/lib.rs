//! A recogniser for Python 3.13. All of it is in `python.lr`.
//!
//! ```
//! use python_example::python;
//!
//! assert!(python::parse_file("if x:\n    y = f\"{x!r:>{width}}\"\n").is_ok());
//! assert_eq!(python::parse_file("f(x) = 1").unwrap_err().span(), 5..6);
//! ```
#![deny(warnings, clippy::pedantic)]

rightmost::include_grammar!("python");
