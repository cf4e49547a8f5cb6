//! The `grammar!` macro. Use it through the `rightmost` crate.
