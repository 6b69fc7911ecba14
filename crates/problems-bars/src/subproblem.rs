//! A part of a job, as a job of its own.

use geom::{Demand, Supply};
use patterns::Pattern;

use crate::job::{Job, Plan};

pub(crate) struct Subproblem {
    pub job: Job,
    /// The number of each item in the whole job, or `None` for the piece that stands for an offcut.
    items: Vec<Option<usize>>,
    /// The number of each kind of stock in the whole job.
    stock: Vec<usize>,
}

impl Subproblem {
    /// The job of cutting these (item, count) pairs from so many `bars` of each stock. The pairs are
    /// sorted by item.
    pub fn new(whole: &Job, pieces: &[(usize, u64)], bars: &[u64]) -> Self {
        let materials: Vec<_> = pieces.iter().map(|&(item, _)| whole.materials[item]).collect();
        let serves = |material: u32| materials.binary_search(&material).is_ok();
        let stock: Vec<_> = (0..bars.len())
            .filter(|&at| bars[at] > 0 && whole.serves[at].is_none_or(serves))
            .collect();
        let count = |at: usize| Some(bars[at]).filter(|&count| count != u64::MAX);
        let job = Job {
            items: pieces
                .iter()
                .map(|&(item, quantity)| Demand { quantity, ..whole.items[item] })
                .collect(),
            stock: stock.iter().map(|&at| Supply { count: count(at), ..whole.stock[at] }).collect(),
            bar_lengths: stock.iter().map(|&at| whole.bar_lengths[at]).collect(),
            serves: stock.iter().map(|&at| whole.serves[at]).collect(),
            materials,
        };
        Self { job, items: pieces.iter().map(|&(item, _)| Some(item)).collect(), stock }
    }

    /// All of a job of one material, and one more piece that stands for `free` room in a bar.
    pub fn with_offcut(whole: &Job, free: u32) -> Self {
        let (mut job, at) =
            (whole.clone(), whole.items.partition_point(|item| item.size[0] < free));
        job.items.insert(at, Demand { size: [free], quantity: 1, value: 1 });
        job.materials.extend(whole.materials.first());
        let mut items: Vec<_> = (0..whole.items.len()).map(Some).collect();
        items.insert(at, None);
        Self { job, items, stock: (0..whole.stock.len()).collect() }
    }

    /// Renumbers a plan of the whole job that uses only the subproblem's items and stock.
    pub fn take_in(&self, plan: &Plan) -> Plan {
        plan.iter().map(|(pattern, copies)| (self.inward(pattern), copies)).collect()
    }

    /// Renumbers a plan of the subproblem for the whole job.
    pub fn give_back(&self, plan: &Plan) -> Plan {
        plan.iter().map(|(pattern, copies)| (self.outward(pattern), copies)).collect()
    }

    pub fn inward(&self, pattern: &Pattern) -> Pattern {
        let own = |&(item, count): &(usize, u64)| {
            Some((self.items.iter().position(|&other| other == Some(item))?, count))
        };
        let stock = self.stock.partition_point(|&stock| stock < pattern.stock);
        Pattern::new(stock, pattern.counts.iter().filter_map(own))
    }

    pub fn outward(&self, pattern: &Pattern) -> Pattern {
        let outer = |&(item, count): &(usize, u64)| Some((self.items[item]?, count));
        Pattern::new(self.stock[pattern.stock], pattern.counts.iter().filter_map(outer))
    }
}
