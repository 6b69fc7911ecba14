//! Constructive pieces for cutting and packing, each usable alone.

pub mod best_fit;
pub mod blocks;
pub mod bottom_left;
pub mod four_block;
pub mod hnfdh;
pub mod lanes;
pub mod raster;
pub mod spaces;
pub mod splitting;
