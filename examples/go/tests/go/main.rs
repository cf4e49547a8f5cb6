//! The Go example on chosen cases, and beside gofmt.

mod cases;
mod gofmt;
