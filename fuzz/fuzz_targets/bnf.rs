#![no_main]

use rightmost_automata::specification::Options;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let compact = bytes.len().is_multiple_of(2);
    rightmost_fuzz::compile("fuzz.bnf", bytes, Options { compact, ..Options::default() });
});
