//! One- and four-block layers.
