//! The Python example on chosen cases, and beside CPython.

mod cases;
mod cpython;
mod messages;
