//! Benchmark instances as jobs. Items are named by their number, from 1.

use geom::{Demand, Supply, measure};

use super::Rectangles;
use model::job::{Item, Problem, Stock, Support, Vertical};
use model::{Job, Number};

fn job<const N: usize>(problem: Problem, items: &[Demand<N>], stock: &[Supply<N>]) -> Job {
    let sides = |size: [u32; N]| size.map(|side| Number::from(u64::from(side))).to_vec();
    let worth = |worth, size| (worth != measure::<N>(size)).then(|| Number::ratio(worth, 1));
    let item = |(number, given): (u32, &Demand<N>)| {
        let mut item = Item::new(number.to_string(), sides(given.size));
        (item.quantity, item.value) = (Some(given.quantity), worth(given.value, given.size));
        item
    };
    let kind = |given: &Supply<N>| {
        let mut stock = Stock::new("", sides(given.size));
        (stock.quantity, stock.cost) = (given.count, worth(given.cost, given.size));
        stock
    };
    Job::new(problem, (1..).zip(items).map(item).collect(), stock.iter().map(kind).collect())
}

/// The job of an instance that `thpack` has read.
pub fn thpack_job(instance: &problems_container::Instance) -> Job {
    let mut job = job(Problem::Load, instance.demands(), instance.supplies());
    job.support = Some(Support(instance.support()));
    for (item, given) in job.items.iter_mut().zip(instance.items()) {
        item.vertical = Some(Vertical(given.vertical));
    }
    job
}

impl Rectangles {
    /// The job of this `problem`, cut or pack, in which no piece may turn.
    pub fn job(&self, problem: Problem) -> Job {
        let mut job = job(problem, &self.items, &self.stock);
        job.items.iter_mut().for_each(|item| item.rotate = Some(false));
        job
    }
}
