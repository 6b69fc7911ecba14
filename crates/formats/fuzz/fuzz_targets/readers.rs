//! Tables, jobs and benchmark files.
#![no_main]

#[path = "../../tests/it/exercise.rs"]
#[allow(dead_code)]
mod exercise;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    exercise::readers(bytes);
});
