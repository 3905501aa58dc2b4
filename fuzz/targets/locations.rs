#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| mznu::fuzzing::locations(input));
