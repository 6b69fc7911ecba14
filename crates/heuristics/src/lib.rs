//! Constructive pieces for cutting and packing, each usable alone.

pub mod best_fit;
pub mod blocks;
pub mod bottom_left;
pub mod bounds;
pub mod four_block;
pub mod hnfdh;
pub mod lanes;
pub mod patterns;
pub mod picker;
pub mod raster;
pub mod sheets;
pub mod spaces;
pub mod splitting;
pub mod succession;
