//! Space splitting.
