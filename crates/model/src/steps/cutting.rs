//! From the fields of a job of sheets or bars to its instance.

use geom::{Demand, Supply};
use problems_bars as bars;
use problems_binpack as binpack;
use problems_guillotine as guillotine;

use super::build::{Builder, Built};
use crate::job::{FirstCut, Run};

impl Builder<'_> {
    pub(super) fn cut(&self) -> Built<guillotine::Instance> {
        let Self { job, steps, materials, .. } = *self;
        let mut builder = guillotine::Instance::builder()
            .kerf(steps.gap(job.kerf))
            .trim(steps.gap(job.trim))
            .min_strip(job.min_strip.map_or(0, |width| steps.least(width)))
            .min_offcut(job.least_offcut().map(|side| steps.least(side)));
        if let Some(stages) = job.stages {
            builder = builder.stages(stages);
        }
        if let Some(side) = job.first_cut {
            builder = builder.first_cut(match side {
                FirstCut::Length => guillotine::FirstCut::Length,
                FirstCut::Width => guillotine::FirstCut::Width,
            });
        }
        for ((given, demand), &material) in self.items().zip(&materials.items) {
            let item = guillotine::Item::new(demand.size, demand.quantity).value(demand.value);
            builder = builder.item(item.material(material).rotate(given.rotate.unwrap_or(true)));
        }
        for Run { items, is_across } in job.runs() {
            let run = if is_across { guillotine::Run::across } else { guillotine::Run::along };
            builder = builder.run(run(items));
        }
        for (bin, supply) in self.stock() {
            let mut stock = guillotine::Stock::new(supply.size).cost(supply.cost);
            (stock.count, stock.material) = (supply.count, materials.stock[bin.stock]);
            builder = builder.stock(stock.trim(steps.trims(job, bin)));
        }
        self.blocked().fold(builder, |builder, (bin, region)| builder.blocked(bin, region)).build()
    }

    pub(super) fn pack(&self) -> Built<binpack::Instance> {
        let Self { job, steps, materials, .. } = *self;
        let mut builder = binpack::Instance::builder().spacing(steps.gap(job.spacing));
        for ((given, demand), &material) in self.items().zip(&materials.items) {
            let item = binpack::Item::new(demand.size, demand.quantity).value(demand.value);
            builder = builder.item(item.material(material).rotate(given.rotate.unwrap_or(true)));
        }
        for (bin, supply) in self.stock() {
            let mut stock = binpack::Stock::new(supply.size).cost(supply.cost);
            (stock.count, stock.material) = (supply.count, materials.stock[bin.stock]);
            builder = builder.stock(stock.trim(steps.trims(job, bin)));
        }
        self.blocked().fold(builder, |builder, (bin, region)| builder.blocked(bin, region)).build()
    }

    pub(super) fn bars(&self) -> Built<bars::Instance> {
        let Self { job, steps, materials, .. } = *self;
        let [least] = job.least_offcut().map(|length| steps.least(length));
        let mut builder = bars::Instance::builder()
            .kerf(steps.gap(job.kerf))
            .trim(steps.gap(job.trim))
            .min_offcut(least);
        for ((_, Demand { size: [length], quantity, value }), &material) in
            self.items().zip(&materials.items)
        {
            builder =
                builder.item(bars::Item::new(length, quantity).value(value).material(material));
        }
        for (bin, Supply { size: [length], count, cost }) in self.stock() {
            let mut stock = bars::Stock::new(length).cost(cost);
            (stock.count, stock.material) = (count, materials.stock[bin.stock]);
            builder = builder.stock(stock.trim(steps.trims(job, bin)));
        }
        builder.build()
    }
}
