//! Working out a plan's banding and its quote from its layouts.

use std::collections::HashMap;

use indexmap::IndexMap;

use super::{Bill, Edging, Layout, Plan, Quote, StockUsed, Work};
use crate::job::{Item, Problem, Stock};
use crate::{Model, Number, Unit};

/// A sum of decimals, without the error of floating point.
fn tidy(sum: f64) -> f64 {
    (sum * 1e6).round() / 1e6
}

/// What the layouts of one material take.
#[derive(Default)]
struct Tally<'a> {
    material: Option<&'a String>,
    /// Each stock, by its number and the length of one in steps.
    stock: IndexMap<(usize, Option<u32>), StockUsed>,
    /// The length of the cuts, or for bars their number.
    cutting: f64,
    edging: f64,
}

impl Model {
    /// Gives a `plan` of sheets or bars, whose layouts are valid, its banding and its quote.
    pub(super) fn bill(&self, plan: &mut Plan) {
        let job = &self.job;
        if !job.problem.has_parts() {
            return;
        }
        let items: HashMap<_, usize> = job.items.iter().map(|item| &*item.name).zip(0..).collect();
        let stock: HashMap<_, usize> = job.stock.iter().map(|kind| &*kind.name).zip(0..).collect();
        let (mut tallies, mut bands) = (IndexMap::<_, Tally>::new(), IndexMap::new());
        for layout in &plan.bins {
            let (kind, contents) = (stock[&*layout.stock], layout.contents());
            let material = contents.first().map(|(name, _)| self.materials.items[items[name]]);
            let tally = tallies.entry(material).or_default();
            tally.material = tally.material.or(layout.material.as_ref());
            let key = (kind, self.on_grid(layout.size[0]));
            let used = tally.stock.entry(key).or_default();
            (used.stock, used.size) = (layout.stock.clone(), layout.size.clone());
            used.count = used.count.saturating_add(layout.copies);
            tally.cutting += self.cutting(layout, &job.stock[kind]) * layout.copies as f64;
            for (name, count) in contents {
                for (name, each) in self.bands(&job.items[items[name]]) {
                    let length = each * count as f64 * layout.copies as f64;
                    let band = bands.entry(name.to_lowercase());
                    band.or_insert(Edging { name, length: 0.0 }).length += length;
                    tally.edging += length;
                }
            }
        }
        bands.values_mut().for_each(|band| band.length = tidy(band.length));
        let materials: Vec<_> = tallies.into_values().map(|tally| self.priced(tally)).collect();
        let total = materials.iter().map(|bill| bill.total).sum::<Option<f64>>().map(tidy);
        plan.summary.edging = bands.into_values().collect();
        plan.quote = (!materials.is_empty()).then_some(Quote { materials, total });
    }

    /// The name and the length of each band on one part.
    fn bands(&self, part: &Item) -> impl Iterator<Item = (String, f64)> {
        let extra = self.job.edging_extra.map_or(0.0, Number::to_f64);
        part.bands().into_iter().enumerate().filter_map(move |(edge, band)| {
            Some((self.job.band_name(band?), part.size[edge / 2].to_f64() + extra))
        })
    }

    /// The length of one sheet's cuts, or the number of one bar's.
    fn cutting(&self, layout: &Layout, stock: &Stock) -> f64 {
        let parts = layout.placements.iter();
        match self.job.problem {
            Problem::Bars => {
                let end = layout.size[0] - self.job.trims(stock)[1].to_f64();
                parts.filter(|piece| tidy(end - piece.position[0] - piece.size[0]) > 0.0).count()
                    as f64
            }
            Problem::Pack => parts.map(|part| 2.0 * (part.size[0] + part.size[1])).sum(),
            _ => layout.cut_length.unwrap_or(0.0),
        }
    }

    fn priced(&self, tally: Tally) -> Bill {
        let job = &self.job;
        let mut bill = Bill { material: tally.material.cloned(), ..Bill::default() };
        for ((kind, _), mut used) in tally.stock {
            let kind = &job.stock[kind];
            used.cost = kind.cost.map(|cost| cost.times_f64(used.count.into()));
            if kind.is_offcut() { &mut bill.rack } else { &mut bill.buy }.push(used);
        }
        // Work is charged in hundredths, so that the lines of a quote add up to its total.
        let price = |amount: f64, rate: Option<Number>| {
            rate.map(|rate| tidy(amount * rate.to_f64() * 100.0).round() / 100.0)
        };
        let metre = Unit::Metre.convert(Number::ONE, job.unit.unwrap_or_default());
        let by_length = |length: f64, rate| Work {
            length: Some(tidy(length)),
            price: metre.and_then(|metre| price(length / metre.to_f64(), rate)),
            cuts: None,
        };
        bill.cutting = match job.problem {
            Problem::Bars => Work {
                cuts: Some(tally.cutting as u64),
                price: price(tally.cutting, job.cut_price),
                length: None,
            },
            _ => by_length(tally.cutting, job.cut_price),
        };
        bill.edging = (tally.edging > 0.0).then(|| by_length(tally.edging, job.edging_price));
        let work: f64 = bill.edging.iter().chain([&bill.cutting]).filter_map(|own| own.price).sum();
        let bought = bill.buy.iter().map(|used| used.cost).sum::<Option<f64>>();
        bill.total = bought.map(|bought| tidy(bought + work).abs());
        bill
    }
}
