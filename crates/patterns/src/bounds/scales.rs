//! Rescaled areas and volumes. A dual feasible function for each axis, multiplied, turns any packing
//! into one with the rescaled sizes (Fekete and Schepers 2004).

use std::array::from_fn;

use geom::fits;
use geom::raster::Sums;
use search::Budget;

use super::axis::{Axis, Scale};

/// The most work spent on looking for the strongest product.
const MOST_WORK: u64 = 4_000_000;
/// A unit of work rescales this many shapes by one product.
const SHAPES_PER_WORK: u64 = 3;
/// The work of rescaling one side by one function.
const WORK_PER_SIDE: usize = 10;
/// The look takes at most one part in so many of the budget.
const BUDGET_DIVISOR: u64 = 10;
/// Making a scale costs about as much as trying so many products.
const PRODUCTS_PER_SCALE: usize = 40;
/// An axis is cut down to the longest sum of sides if there are at most so many sides, and sums.
const MOST_SIDES: usize = 200;
const MOST_SUMS: usize = 500;

/// The item sizes and bin capacity of the product of scales that asks for the most bins.
pub(super) fn strongest<const N: usize>(
    turns: &[Vec<[u32; N]>],
    quantities: &[u64],
    room: [u32; N],
    budget: &mut Budget,
) -> Option<(Vec<u128>, u128)> {
    let usable = |item: usize| {
        turns[item].iter().filter(move |&&turn| fits(turn, room) && !turn.contains(&0))
    };
    let items: Vec<_> = (0..turns.len())
        .filter(|&item| quantities[item] > 0 && usable(item).next().is_some())
        .collect();
    let depth = items.iter().map(|&item| usable(item).count()).max()?;
    // Turn by turn, each item once; an item with fewer turns repeats them.
    let shapes: Vec<[u32; N]> = (0..depth)
        .flat_map(|turn| {
            items.iter().filter_map(move |&item| usable(item).cycle().nth(turn).copied())
        })
        .collect();
    let products =
        (budget.work_left().map_or(MOST_WORK, |work| MOST_WORK.min(work / BUDGET_DIVISOR))
            * SHAPES_PER_WORK
            / shapes.len() as u64)
            .max(1);
    let most = (1usize..)
        .take_while(|m| (*m as u64).pow(N as u32) <= products)
        .last()?
        .min(products as usize / PRODUCTS_PER_SCALE);
    if most < 2 {
        return None;
    }
    let axes: [Axis; N] = from_fn(|axis| {
        let sides_of = |&item: &usize| {
            let mut sides: Vec<_> = usable(item).map(|turn| turn[axis]).collect();
            sides.sort_unstable();
            sides.dedup();
            sides.into_iter().map(move |side| (side, quantities[item]))
        };
        let mut sides: Vec<_> = items.iter().flat_map(sides_of).collect();
        sides.sort_unstable();
        let length = if sides.len() <= MOST_SIDES {
            Sums::new(sides.iter().copied(), room[axis], MOST_SUMS)
        } else {
            None
        };
        let length = length.map_or(room[axis], |sums| sums.longest()).into();
        let small = sides
            .iter()
            .map(|&(side, count)| (u64::from(side), count))
            .filter(|side| 2 * side.0 <= length)
            .collect();
        Axis { length, sides: shapes.iter().map(|shape| shape[axis].into()).collect(), small }
    });
    let scales = axes.each_ref().map(|axis| axis.scales(most));
    let count: usize = scales.iter().map(Vec::len).product();
    budget.charge(
        (count as u64 / SHAPES_PER_WORK + (WORK_PER_SIDE * N * most) as u64) * shapes.len() as u64,
    );

    // In a square bin where all may turn, a layout mirrored in the diagonal is one too. So a piece
    // may count as the mean of its two turns, not the lesser (Clautiaux, Jouglet and El Hayek 2007).
    let mirrors = |item: &usize| {
        usable(*item).all(|turn| usable(*item).any(|other| other.iter().eq(turn.iter().rev())))
    };
    let mean = N == 2 && depth == 2 && room[0] == room[N - 1] && items.iter().all(mirrors);
    let weights: Vec<f32> = items.iter().map(|&item| quantities[item] as f32).collect();
    // Floats only choose the product. Its sizes are worked out again in integers.
    let picked = match mean {
        true => most_bins(&scales, &weights, |a, b| (a + b) / 2.0),
        false => most_bins(&scales, &weights, |a, b| if b < a { b } else { a }),
    }?;
    let exact = |of: &dyn Fn(&Scale) -> u64| {
        (0..N).fold(1u128, |product, axis| product * u128::from(of(&scales[axis][picked[axis]])))
    };
    let mut sizes = vec![0; turns.len()];
    for (at, &item) in items.iter().enumerate() {
        let of_turns = (0..depth).map(|turn| exact(&|scale| scale.sides[turn * items.len() + at]));
        sizes[item] = if mean { of_turns.sum() } else { of_turns.min()? };
    }
    Some((sizes, exact(&|scale| scale.length) * if mean { 2 } else { 1 }))
}

/// The scale on each axis under which the items, in these `quantities`, take the most bins. `join`
/// makes one size of those of two turns.
fn most_bins<const N: usize>(
    scales: &[Vec<Scale>; N],
    quantities: &[f32],
    join: impl Fn(f32, f32) -> f32,
) -> Option<[usize; N]> {
    let share = |scale: &Scale, shape: usize| scale.sides[shape] as f32 / scale.length as f32;
    let (last, others) = scales.split_last()?;
    let (items, shapes) = (quantities.len(), last.first()?.sides.len());
    let shares = |scale| Vec::from_iter((0..shapes).map(|shape| share(scale, shape)));
    let others: Vec<Vec<_>> = others.iter().map(|own| own.iter().map(shares).collect()).collect();
    // Eight scales of the last axis are tried at once.
    let eight = |group: &[Scale]| {
        let lanes = |shape| from_fn(|lane| group.get(lane).map_or(0.0, |own| share(own, shape)));
        (0..shapes).map(lanes).collect::<Vec<[f32; 8]>>()
    };
    let groups: Vec<_> = last.chunks(8).map(eight).collect();
    let (mut best, mut product) = ((0.0, [0; N]), vec![0.0f32; shapes]);
    for mut number in 0..others.iter().map(Vec::len).product() {
        let mut picked = [0; N];
        product.fill(1.0);
        for (axis, own) in others.iter().enumerate() {
            (picked[axis], number) = (number % own.len(), number / own.len());
            let shares = &own[picked[axis]][..shapes];
            (0..shapes).for_each(|shape| product[shape] *= shares[shape]);
        }
        for (group, lanes) in groups.iter().enumerate() {
            let mut bins = [0.0f32; 8];
            for (item, quantity) in quantities.iter().enumerate() {
                let (mut sizes, mut shape) = (lanes[item], item + items);
                sizes.iter_mut().for_each(|size| *size *= product[item]);
                while shape < shapes {
                    let (shares, factor) = (lanes[shape], product[shape]);
                    (0..8).for_each(|lane| sizes[lane] = join(sizes[lane], factor * shares[lane]));
                    shape += items;
                }
                (0..8).for_each(|lane| bins[lane] += quantity * sizes[lane]);
            }
            for (lane, &bins) in bins.iter().enumerate() {
                if bins > best.0 {
                    picked[N - 1] = 8 * group + lane;
                    best = (bins, picked);
                }
            }
        }
    }
    Some(best.1)
}
