//! Compiles and runs the code of the manual: each page is a doctest.
