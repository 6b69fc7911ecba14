//! Identical cases onto a pallet.
