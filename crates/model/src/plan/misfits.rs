//! Why a part is too large, where its size alone does not tell.

use geom::{MAX_LENGTH, Reason, Unplaced};

use crate::Model;

impl Model {
    /// Why the pieces of this `entry` are left out, in words.
    pub(super) fn reason(&self, entry: &Unplaced) -> String {
        let is_misfit = entry.reason == Reason::TooLarge && self.job.problem.has_parts();
        let cause = is_misfit.then(|| self.misfit(entry.item)).flatten();
        cause.map_or_else(|| entry.reason.to_string(), Into::into)
    }

    fn misfit(&self, item: usize) -> Option<&'static str> {
        let Self { job, steps, materials, .. } = self;
        let part = &job.items[item];
        let sawn = job.sawn_size(part);
        let size = [0, 1].map(|axis| steps.gap(sawn.get(axis).copied()));
        let (turned, has_grain) = ([size[1], size[0]], part.rotate == Some(false));
        let mut bins = steps.bin_types(job, MAX_LENGTH);
        bins.retain(|bin| {
            materials.stock[bin.stock].is_none_or(|own| own == materials.items[item])
        });
        let fits = |is_trimmed: bool, may_turn: bool| {
            bins.iter().any(|bin| {
                let inside = steps.trims(job, bin).inside(bin.sides()).size;
                let room: [u32; 2] = if is_trimmed { inside } else { bin.sides() };
                let holds = |size: [u32; 2]| size[0] <= room[0] && size[1] <= room[1];
                holds(size) || (may_turn && holds(turned))
            })
        };
        // Each is the first of these that would let it fit. One that fits as it is meets a defect.
        let causes = [
            (true, !has_grain, None),
            (false, !has_grain, Some("too large once the stock is trimmed")),
            (true, true, Some("too large with its grain along the stock's length; it fits turned")),
            (false, true, Some("too large with its grain along the stock's length, and the trim")),
        ];
        causes.into_iter().find(|&(is_trimmed, may_turn, _)| fits(is_trimmed, may_turn))?.2
    }
}
