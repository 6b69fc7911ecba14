//! Sums of sides.
