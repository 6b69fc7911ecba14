//! Best-fit filling of holes.
