//! The checks that every problem's `verify` begins with.

use std::fmt;

use crate::{Bin, Demand, Index, Packing, Placement, Region, Score, Supply, first_overlap};

/// A rule that a packing breaks.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// The rule's stable name, such as `"overlap"`.
    pub rule: &'static str,
    /// The number of the bin entry at fault, from 0.
    pub bin: Option<usize>,
    /// The number of the placement at fault in that bin, from 0.
    pub placement: Option<usize>,
    /// The number of the item at fault, from 0, where no one placement is.
    pub item: Option<usize>,
    /// What is wrong, in words that count from 1.
    pub detail: String,
}

impl Violation {
    /// A violation by the packing as a whole.
    pub fn new(rule: &'static str, detail: impl Into<String>) -> Self {
        Self { rule, bin: None, placement: None, item: None, detail: detail.into() }
    }

    /// Names the bin at fault.
    #[must_use]
    pub fn in_bin(self, bin: usize) -> Self {
        Self { bin: Some(bin), ..self }
    }

    /// Names the placement at fault.
    #[must_use]
    pub fn at(self, placement: usize) -> Self {
        Self { placement: Some(placement), ..self }
    }

    /// Names the item at fault.
    #[must_use]
    pub fn of_item(self, item: usize) -> Self {
        Self { item: Some(item), ..self }
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.bin, self.placement) {
            (Some(bin), Some(piece)) => write!(f, "bin {}, placement {}: ", bin + 1, piece + 1)?,
            (Some(bin), None) => write!(f, "bin {}: ", bin + 1)?,
            (None, Some(piece)) => write!(f, "placement {}: ", piece + 1)?,
            (None, None) => {}
        }
        if let Some(item) = self.item {
            write!(f, "item {}: ", item + 1)?;
        }
        f.write_str(&self.detail)
    }
}

impl std::error::Error for Violation {}

/// Checks the rules common to all problems: known items and stock, sizes that `may_place` allows,
/// containment, no overlap, stock counts, every piece accounted for, and a true score and bound.
///
/// `may_place` sees only placements of known items.
pub fn audit<const N: usize>(
    packing: &Packing<N>,
    items: &[Demand<N>],
    stock: &[Supply<N>],
    may_place: impl Fn(&Placement<N>) -> bool,
) -> Result<(), Violation> {
    let mut placed = vec![0u128; items.len()];
    let mut used = vec![0u128; stock.len()];
    for (number, bin) in packing.bins.iter().enumerate() {
        let fault = |rule, detail: &str| Violation::new(rule, detail).in_bin(number);
        let kind =
            stock.get(bin.stock).ok_or_else(|| fault("stock", "the stock is not in the job"))?;
        if bin.copies == 0 {
            return Err(fault("copies", "the number of copies is zero"));
        }
        used[bin.stock] += u128::from(bin.copies);
        if let Some(count) = kind.count.filter(|&count| used[bin.stock] > count.into()) {
            return Err(fault("count", &format!("uses more than the {count} in stock")));
        }
        for (at, piece) in bin.placements.iter().enumerate() {
            let total = placed.get_mut(piece.item);
            *total.ok_or_else(|| fault("item", "the item is not in the job").at(at))? +=
                u128::from(bin.copies);
            if !may_place(piece) {
                return Err(fault(
                    "orientation",
                    "the size is not an allowed orientation of the item",
                )
                .at(at));
            }
            if !Region::new([0; N], kind.size).contains(&piece.region()) {
                return Err(fault("containment", "reaches outside the stock").at(at));
            }
        }
        let regions: Vec<_> = bin.placements.iter().map(Placement::region).collect();
        if let Some((first, second)) = first_overlap(&regions) {
            return Err(fault("overlap", &format!("overlaps placement {}", first + 1)).at(second));
        }
    }
    audit_quantities(packing, items, &placed)?;
    if packing.score != Score::of(&packing.bins, items, stock) {
        return Err(Violation::new("score", "the stated value or cost is not that of the bins"));
    }
    if packing
        .bound
        .is_some_and(|bound| packing.score.value > bound.value || packing.score.cost < bound.cost)
    {
        return Err(Violation::new("bound", "the plan is better than its own bound"));
    }
    Ok(())
}

/// Checks the rule `blocked`: no piece of `bin` overlaps any of these regions.
pub fn audit_blocked<const N: usize>(bin: &Bin<N>, blocked: &[Region<N>]) -> Result<(), Violation> {
    let index = Index::new(blocked.iter().copied());
    bin.placements.iter().enumerate().try_for_each(|(at, piece)| {
        let Some(region) = index.find(&piece.region(), |_| true) else { return Ok(()) };
        Err(Violation::new("blocked", format!("overlaps blocked region {}", region + 1)).at(at))
    })
}

/// Checks the rule `material`: the pieces of `bin` are of one material, which its stock `serves`.
pub fn audit_material<const N: usize>(
    bin: &Bin<N>,
    mut serves: Option<u32>,
    of_item: impl Fn(usize) -> u32,
) -> Result<(), Violation> {
    let mut materials = bin.placements.iter().map(|piece| of_item(piece.item));
    let other = materials.position(|own| *serves.get_or_insert(own) != own);
    other.map_or(Ok(()), |at| {
        Err(Violation::new("material", "is not of the stock's material").at(at))
    })
}

/// Checks the rule `trim`: the pieces of `bin` lie within what is `left` of it.
pub fn audit_trim<const N: usize>(bin: &Bin<N>, left: Region<N>) -> Result<(), Violation> {
    let outside = bin.placements.iter().position(|piece| !left.contains(&piece.region()));
    outside.map_or(Ok(()), |at| Err(Violation::new("trim", "reaches into the trimmed edge").at(at)))
}

fn audit_quantities<const N: usize>(
    packing: &Packing<N>,
    items: &[Demand<N>],
    placed: &[u128],
) -> Result<(), Violation> {
    let mut left_out = vec![0u128; items.len()];
    for entry in &packing.unplaced {
        let total = left_out.get_mut(entry.item);
        *total.ok_or_else(|| Violation::new("item", "an unplaced item is not in the job"))? +=
            u128::from(entry.quantity);
    }
    for (number, item) in items.iter().enumerate() {
        let (placed, left_out, wanted) = (placed[number], left_out[number], item.quantity);
        if placed + left_out != wanted.into() {
            let detail =
                format!("{placed} placed and {left_out} left out, but the job has {wanted}");
            return Err(Violation::new("quantity", detail).of_item(number));
        }
    }
    Ok(())
}
