//! Bottom-left placement.
