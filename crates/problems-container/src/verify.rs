//! The independent check of a loading plan. It shares no logic with any solver.

use geom::{Bin, Contact, Cuboid, Index, Placement, Violation, area};

use crate::{Instance, Item, Solution, Support};

/// Checks every rule, and names the first one broken.
///
/// | Rule | Holds when |
/// |---|---|
/// | those of [`geom::audit`] | sizes, containment, overlap and counts are right |
/// | `door` | each box, as placed, is no wider and no higher than the door |
/// | `weight` | the load is within the container's limit |
/// | `support` | enough of each base rests on the floor or on boxes |
/// | `balance` | under [`Support::Percent`], each box's centre is over the hull of its support |
/// | `stackable` | nothing rests on a box that is not stackable |
/// | `max_load` | no box carries more than its limit; a box passes its weight and its load to the boxes beneath in proportion to the area shared |
/// | `order` | each box comes after those it rests on, and no earlier box stands between it and the door |
/// | `stop` | no box of a later stop is above a box, or between it and the door |
pub fn verify(instance: &Instance, solution: &Solution) -> Result<(), Violation> {
    geom::audit(solution, instance.demands(), instance.supplies(), |piece| {
        is_turn_of(&instance.items()[piece.item], piece.size)
    })?;
    for (number, bin) in solution.bins.iter().enumerate() {
        Load::new(instance, bin).check().map_err(|violation| violation.in_bin(number))?;
    }
    Ok(())
}

fn is_turn_of(item: &Item, [x, y, z]: [u32; 3]) -> bool {
    (0..3).any(|up| {
        let base = (item.size[(up + 1) % 3], item.size[(up + 2) % 3]);
        item.vertical.sides()[up] && item.size[up] == z && (base == (x, y) || base == (y, x))
    })
}

/// Loads are shared out in these parts of a unit of weight, rounded down.
const LOAD_STEPS: u128 = 1 << 20;

struct Load<'a> {
    instance: &'a Instance,
    bin: &'a Bin<3>,
    boxes: Vec<Cuboid>,
    contacts: Vec<Vec<Contact>>,
}

fn fault(rule: &'static str, at: usize, detail: impl Into<String>) -> Result<(), Violation> {
    Err(Violation::new(rule, detail).at(at))
}

impl<'a> Load<'a> {
    fn new(instance: &'a Instance, bin: &'a Bin<3>) -> Self {
        let boxes: Vec<_> = bin.placements.iter().map(Placement::region).collect();
        Self { instance, bin, contacts: geom::contacts(&boxes), boxes }
    }

    fn item(&self, at: usize) -> &Item {
        &self.instance.items()[self.bin.placements[at].item]
    }

    fn carried_area(&self, at: usize) -> u128 {
        self.contacts[at].iter().map(|contact| contact.face.measure()).sum()
    }

    fn check(&self) -> Result<(), Violation> {
        self.check_container()?;
        self.check_support()?;
        self.check_bearing()?;
        let index = Index::new(self.boxes.iter().copied());
        self.check_order(&index)?;
        self.check_stops(&index)
    }

    fn check_container(&self) -> Result<(), Violation> {
        let stock = &self.instance.stock()[self.bin.stock];
        if let Some([width, height]) = stock.door
            && let Some(at) =
                self.boxes.iter().position(|b| b.size[1] > width || b.size[2] > height)
        {
            return fault("door", at, "does not pass the door");
        }
        let weight: u128 = (0..self.boxes.len()).map(|at| u128::from(self.item(at).weight)).sum();
        if stock.max_weight.is_some_and(|limit| weight > limit.into()) {
            return Err(Violation::new("weight", "the load is over the weight limit"));
        }
        Ok(())
    }

    fn check_support(&self) -> Result<(), Violation> {
        let percent = match self.instance.support() {
            Support::Full => 100,
            Support::Percent(percent) => u128::from(percent),
            Support::None => return Ok(()),
        };
        for (at, raised) in self.boxes.iter().enumerate().filter(|(_, b)| b.position[2] > 0) {
            let base = raised.footprint();
            let share = 100 * self.carried_area(at) / u128::from(area(base.size));
            if share < percent {
                return fault(
                    "support",
                    at,
                    format!("{share} % of its base is supported, and {percent} % must be"),
                );
            }
            if share < 100
                && !geom::is_balanced(&base, self.contacts[at].iter().map(|contact| contact.face))
            {
                return fault("balance", at, "its centre is not over its support");
            }
        }
        Ok(())
    }

    fn check_bearing(&self) -> Result<(), Violation> {
        let mut from_top: Vec<usize> = (0..self.boxes.len()).collect();
        from_top.sort_by_key(|&at| std::cmp::Reverse(self.boxes[at].position[2]));
        let mut loads = vec![0u128; self.boxes.len()];
        for at in from_top {
            if self
                .item(at)
                .max_load
                .is_some_and(|limit| loads[at] > u128::from(limit) * LOAD_STEPS)
            {
                return fault("max_load", at, "carries more than its maximum load");
            }
            let (passed, carried) =
                (loads[at] + u128::from(self.item(at).weight) * LOAD_STEPS, self.carried_area(at));
            for contact in &self.contacts[at] {
                if !self.item(contact.below).stackable {
                    return fault(
                        "stackable",
                        at,
                        format!("rests on placement {}, which is not stackable", contact.below + 1),
                    );
                }
                let face = contact.face.measure();
                loads[contact.below] += passed / carried * face + passed % carried * face / carried;
            }
        }
        Ok(())
    }

    /// The room between the box `at` and the far wall along `axis`.
    fn beyond(&self, at: usize, axis: usize) -> Cuboid {
        let mut room = self.boxes[at];
        room.position[axis] = room.end(axis);
        room.size[axis] = self.instance.stock()[self.bin.stock].size[axis] - room.position[axis];
        room
    }

    fn check_order(&self, index: &Index<3>) -> Result<(), Violation> {
        for at in 0..self.boxes.len() {
            if let Some(contact) = self.contacts[at].iter().find(|contact| contact.below > at) {
                return fault(
                    "order",
                    at,
                    format!("comes before placement {}, on which it rests", contact.below + 1),
                );
            }
            if let Some(other) = index.find(&self.beyond(at, 0), |other| other < at) {
                return fault(
                    "order",
                    at,
                    format!("placement {} already blocks its way in from the door", other + 1),
                );
            }
        }
        Ok(())
    }

    fn check_stops(&self, index: &Index<3>) -> Result<(), Violation> {
        let leaves = |at: usize| self.item(at).stop.map_or(u64::MAX, u64::from);
        let last = (0..self.boxes.len()).map(leaves).max();
        for at in (0..self.boxes.len()).filter(|&at| Some(leaves(at)) < last) {
            for (axis, side) in [(0, "behind"), (2, "under")] {
                if let Some(other) =
                    index.find(&self.beyond(at, axis), |other| leaves(other) > leaves(at))
                {
                    return fault(
                        "stop",
                        at,
                        format!("is {side} placement {}, which leaves at a later stop", other + 1),
                    );
                }
            }
        }
        Ok(())
    }
}
