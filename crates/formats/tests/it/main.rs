//! The readers and writers, through the public interface.

mod benchmarks;
