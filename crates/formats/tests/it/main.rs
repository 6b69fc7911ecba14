//! The readers and writers, through the public interface.

mod benchmarks;
mod exercise;
mod jobs;
mod tables;
mod workbooks;
