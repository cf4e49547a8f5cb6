#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    rightmost_fuzz::compile("fuzz.y", bytes, Default::default());
});
