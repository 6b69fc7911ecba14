//! Trailer loads of pallets whose axle limits leave little choice, in millimetres and kilograms.

use geom::Vertical;
use problems_container::{Axles, Item, Stock};
use rand::RngExt;
use rand::seq::SliceRandom;
use search::stream;

const TRAILER: [u32; 3] = [13_600, 2_480, 2_700];
/// The distances of the kingpin and of the middle of the three axles from the front wall.
const AXLES: [i64; 2] = [1_600, 9_300];
const DECK: [u32; 2] = [1_200, 800];
const PALLETS: usize = 28;
const WEIGHTS: std::ops::RangeInclusive<u64> = 300..=1_200;
const TOTAL_WEIGHT: u64 = 22_500;
/// What each axle may carry beyond its load in the arrangement that sets the limits.
const SLACK: u64 = 10;

/// The arrangement, in rows of three, that is known to keep the limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::VariantArray)]
pub(crate) enum Arrangement {
    /// In any order, anywhere along the floor.
    Shuffled,
    /// The heaviest first, from the front wall.
    Forward,
    /// The heaviest first, from the door.
    Rearward,
}

/// 28 unstackable pallets of 22.5 t in all, and a trailer whose axles just carry them.
pub(crate) fn pallets_and_trailer(arrangement: Arrangement, seed: u64) -> (Vec<Item>, Stock) {
    let mut random = stream(seed, arrangement as u64);
    let mut weights = [(); PALLETS].map(|()| random.random_range(WEIGHTS));
    while weights.iter().sum::<u64>() != TOTAL_WEIGHT {
        let step = TOTAL_WEIGHT.cmp(&weights.iter().sum()) as i64;
        let weight = &mut weights[random.random_range(0..PALLETS as u32) as usize];
        *weight = weight.saturating_add_signed(step).clamp(*WEIGHTS.start(), *WEIGHTS.end());
    }
    let pallet = |&weight: &u64| {
        let size = [DECK[0], DECK[1], 10 * random.random_range(90..=190)];
        Item::new(size, 1).vertical(Vertical::UPRIGHT).stackable(false).weight(weight)
    };
    let items = weights.iter().map(pallet).collect();

    let mut start = 0;
    if arrangement == Arrangement::Shuffled {
        weights.shuffle(&mut random);
        start = random.random_range(0..=TRAILER[0] - DECK[0] * PALLETS.div_ceil(3) as u32);
    } else {
        weights.sort_unstable_by(|a, b| b.cmp(a));
    }
    let moment = |(&weight, number): (&u64, u32)| {
        let centre = start + DECK[0] * (number / 3) + DECK[0] / 2;
        let centre =
            if arrangement == Arrangement::Rearward { TRAILER[0] - centre } else { centre };
        weight as i64 * (i64::from(centre) - AXLES[0])
    };
    let on_rear = (weights.iter().zip(0..).map(moment).sum::<i64>() / (AXLES[1] - AXLES[0])) as u64;
    let limits = [TOTAL_WEIGHT - on_rear + SLACK, on_rear + SLACK];
    (items, Stock::new(TRAILER).axles(Axles::new(AXLES, limits)))
}
