//! A recogniser for Go. All of it is in `go.lr`.
//!
//! ```
//! use go_example::go;
//!
//! assert!(go::parse_file("package p\nfunc f[T any](x T) T {\n\treturn x\n}\n").is_ok());
//! assert_eq!(go::parse_file("package p\nvar x = 1 2").unwrap_err().span(), 20..21);
//! ```
#![deny(warnings, clippy::pedantic)]

rightmost::include_grammar!("go");
