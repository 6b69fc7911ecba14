//! Hybrid next fit by decreasing height.
