//! The offcut of a bar.

use geom::{Bin, Region};

use crate::Instance;

/// The rest of a bar, from a kerf after its last piece to its trimmed end. `None` if there is none,
/// or it is shorter than [`Instance::min_offcut`].
pub fn offcut(instance: &Instance, bar: &Bin<1>) -> Option<Region<1>> {
    let (length, trim) = (instance.stock().get(bar.stock)?.length, instance.trim_of(bar.stock));
    let end = length.checked_sub(trim.far[0])?;
    let cuts = bar.placements.iter().map(|piece| {
        piece.position[0].saturating_add(piece.size[0]).saturating_add(instance.kerf())
    });
    let start = cuts.max().unwrap_or(trim.near[0]);
    let length = end.checked_sub(start)?;
    (length >= instance.min_offcut().max(1)).then_some(Region::new([start], [length]))
}
