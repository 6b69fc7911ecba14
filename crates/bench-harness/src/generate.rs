//! Instance generators. The same arguments give the same instance on any machine.

use geom::{Vertical, measure};
use problems_binpack as binpack;
use problems_container::{self as container, Support};
use problems_guillotine as guillotine;
use rand::RngExt;
use search::{Stream, stream};

use crate::error::{Error, refusal};

/// The number of box types in BR0 to BR15.
const BR_KINDS: [usize; 16] = [1, 3, 5, 8, 10, 12, 15, 20, 30, 40, 50, 60, 70, 80, 90, 100];
const BR_CONTAINER: [u32; 3] = [587, 233, 220];
const HIGH_CUBE: [u32; 3] = [12_032, 2_350, 2_697];

/// A job that loads these `items` into these kinds of `stock`.
pub(crate) fn load(
    items: impl IntoIterator<Item = container::Item>,
    stock: impl IntoIterator<Item = container::Stock>,
) -> container::InstanceBuilder {
    stock.into_iter().fold(container::Instance::builder().items(items), |job, kind| job.stock(kind))
}

fn br_items(class: u32, number: u32) -> Result<Vec<container::Item>, Error> {
    const MODULUS: u64 = (1 << 31) - 1;
    let Some(&kinds) = BR_KINDS.get(class as usize).filter(|_| number > 0) else {
        return Err(refusal!("there is no instance BR{class}-{number}"));
    };
    let mut state = 2_502_505 + 100 * u64::from(number - 1);
    let mut below = |limit: u32| {
        state = 16_807 * state % MODULUS;
        (state * u64::from(limit) / MODULUS) as u32
    };
    for _ in 0..10 {
        below(1);
    }
    let item = |_| {
        let mut size =
            [(30, 120), (25, 100), (20, 80)].map(|(low, high)| low + below(high - low + 1));
        size.sort_unstable_by(|a, b| b.cmp(a));
        container::Item::new(size, 1).vertical(Vertical::new(size.map(|side| side < 2 * size[2])))
    };
    let mut items: Vec<_> = (0..kinds).map(item).collect();
    let mut cargo: u128 = items.iter().map(|item| item.value).sum();
    loop {
        let item = &mut items[below(kinds as u32) as usize];
        cargo += item.value;
        if cargo > measure(BR_CONTAINER) {
            return Ok(items);
        }
        item.quantity += 1;
    }
}

/// Instance `number` (from 1) of the class BR0 to BR15, by Bischoff and Ratcliff's generator. The
/// first hundred are the published ones.
pub fn br(class: u32, number: u32, support: Support) -> Result<container::Instance, Error> {
    let builder = container::Instance::builder().items(br_items(class, number)?).support(support);
    Ok(builder.stock(container::Stock::new(BR_CONTAINER).count(1)).build()?)
}

/// Bortfeldt and Gehring's restricted form of a BR instance: the first half of the box types
/// (rounded down) carry nothing, weights are volumes, and the limit is two thirds of their sum.
pub(crate) fn br_restricted(class: u32, number: u32) -> Result<container::Instance, Error> {
    let mut items = br_items(class, number)?;
    let half = items.len() / 2;
    for (at, item) in items.iter_mut().enumerate() {
        (item.weight, item.stackable) = (item.value as u64, at >= half);
    }
    let total: u64 = items.iter().map(|item| item.weight * item.quantity).sum();
    let stock = container::Stock::new(BR_CONTAINER).count(1).max_weight(total * 6_667 / 10_000);
    Ok(container::Instance::builder().items(items).stock(stock).build()?)
}

/// `count` rectangles, which may not turn, of the bin packing class 1 to 6 (Berkey and Wang) or 7 to
/// 10 (Martello and Vigo). They follow the published rules but are not the published instances.
pub(crate) fn class(class: u32, count: usize, seed: u64) -> Result<binpack::Instance, Error> {
    const UNIFORM: [(u32, u32); 6] =
        [(10, 10), (30, 10), (40, 35), (100, 35), (100, 100), (300, 100)];
    const TYPES: [[(u32, u32); 2]; 4] =
        [[(67, 100), (1, 50)], [(1, 50), (67, 100)], [(50, 100), (50, 100)], [(1, 50), (1, 50)]];
    if !(1..=10).contains(&class) {
        return Err(refusal!("there is no class {class}"));
    }
    let uniform = UNIFORM.get(class as usize - 1);
    let mut random = stream(seed, u64::from(class) << 32 | count as u64);
    let item = |_| {
        // Seven in ten are of the class's own type, and one in ten of each other.
        let shift = random.random_range(0..10u32).saturating_sub(6);
        let ranges =
            uniform.map_or(TYPES[(class + 1 + shift) as usize % 4], |&(_, most)| [(1, most); 2]);
        binpack::Item::new(ranges.map(|(low, high)| random.random_range(low..=high)), 1)
            .rotate(false)
    };
    let stock = binpack::Stock::new([uniform.map_or(100, |&(side, _)| side); 2]);
    Ok(binpack::Instance::builder().items((0..count).map(item)).stock(stock).build()?)
}

/// The pieces of `size` after it is cut, edge to edge, into `count`.
fn slice<const N: usize>(size: [u32; N], count: usize, random: &mut Stream) -> Vec<[u32; N]> {
    let mut pieces = vec![size];
    while pieces.len() < count {
        pieces.sort_by_key(|&piece| measure(piece));
        let mut piece = pieces.swap_remove(pieces.len() - 1);
        let axis = (0..N).max_by_key(|&axis| piece[axis]).unwrap_or(0);
        let side = piece[axis];
        let cut = random.random_range(side.div_ceil(4)..=side * 3 / 4);
        for part in [cut, side - cut] {
            piece[axis] = part;
            pieces.push(piece);
        }
    }
    pieces
}

/// One sheet, and up to two each of `kinds` parts, of which one each fills it without waste.
pub(crate) fn zero_waste(kinds: usize, seed: u64) -> Result<guillotine::Instance, Error> {
    const SHEET: [u32; 2] = [70, 42];
    let parts = slice(SHEET, kinds, &mut stream(seed, kinds as u64));
    let items = parts.into_iter().map(|size| guillotine::Item::new(size, 2).rotate(false));
    let stock = guillotine::Stock::new(SHEET).count(1);
    Ok(guillotine::Instance::builder().items(items).stock(stock).build()?)
}

/// 50,000 parts of 10,000 sizes, for sheets of 2800 x 2070 with a kerf of 3.
pub(crate) fn many_parts(seed: u64) -> Result<guillotine::Instance, Error> {
    let mut random = stream(seed, 0);
    let item =
        |_| guillotine::Item::new([1_200, 800].map(|most| random.random_range(100..=most)), 5);
    let builder = guillotine::Instance::builder().items((0..10_000).map(item)).kerf(3);
    Ok(builder.stock(guillotine::Stock::new([2_800, 2_070])).build()?)
}

/// 50,000 boxes of 1,000 types with sides of 200 to 900, for 40 ft high cubes, fully supported.
pub(crate) fn many_boxes(seed: u64) -> Result<container::Instance, Error> {
    let mut random = stream(seed, 0);
    let item = |_| container::Item::new([0; 3].map(|_| random.random_range(200..=900)), 50);
    let stock = container::Stock::new(HIGH_CUBE).door([2_338, 2_585]);
    Ok(container::Instance::builder().items((0..1_000).map(item)).stock(stock).build()?)
}

/// A layer of about 2,000 cases.
pub(crate) fn many_cases(seed: u64) -> Result<problems_pallet::Instance, Error> {
    let length = stream(seed, 0).random_range(270..=450);
    Ok(problems_pallet::Instance::builder([12_000, 10_000], [length, 60_000 / length]).build()?)
}

/// An order of 1 to 10 boxes, fully supported, with ten sizes of carton to choose from.
pub(crate) fn small_order(seed: u64) -> Result<container::Instance, Error> {
    let mut random = stream(seed, 0);
    let count = random.random_range(1..=10u32);
    let item =
        |_| container::Item::new([300, 200, 150].map(|most| random.random_range(30..=most)), 1);
    let size = |step: u32| [200 + 45 * step, 150 + 30 * step, 100 + 35 * step];
    Ok(load((0..count).map(item), (0..10).map(size).map(container::Stock::new)).build()?)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::data::Data;

    #[test]
    #[ignore = "needs PACKWRIGHT_DATA"]
    fn the_br_generator_gives_all_published_instances() {
        let folder = std::env::var_os("PACKWRIGHT_DATA").expect("PACKWRIGHT_DATA is set");
        let data = Data::open(Some(folder.as_ref())).unwrap();
        for class in 0..16 {
            let generated: Vec<_> =
                (1..=100).map(|n| br(class, n, Support::None).unwrap()).collect();
            let published =
                data.thpack(&format!("container/BR{class}.txt"), Support::None).unwrap();
            assert!(generated == published, "BR{class}");
        }
    }

    #[test]
    fn seven_in_ten_rectangles_are_of_their_class() {
        let share = |number, is_typical: fn([u32; 2]) -> bool| {
            class(number, 2_000, 0)
                .unwrap()
                .items()
                .iter()
                .filter(|item| is_typical(item.size))
                .count()
        };
        let counts = [share(7, |[w, h]| w > 66 && h <= 50), share(9, |[w, h]| w >= 50 && h >= 50)];
        assert!(counts.iter().all(|count| (1_320..1_480).contains(count)), "{counts:?}");
    }

    #[test]
    fn slices_add_up() {
        let pieces = slice([70, 42], 12, &mut stream(0, 0));
        assert_eq!((pieces.len(), pieces.into_iter().map(measure).sum()), (12, 70 * 42u128));
    }
}
