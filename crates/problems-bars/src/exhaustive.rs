//! Tries every bar for every piece. For a few pieces, this closes a gap that the LP leaves.

use geom::Score;
use patterns::Pattern;
use search::Budget;

use crate::incumbent::Incumbent;

/// The work of a node, and its work for each kind of stock.
const NODE_WORK: u64 = 30;
const STOCK_WORK: u64 = 3;

/// Improves `best`, and proves it if the budget lasts.
pub(crate) fn try_all(best: &mut Incumbent, budget: &mut Budget) {
    let job = best.job;
    let items = (0..job.items.len()).rev().filter(|&item| job.is_placeable(item));
    let pieces: Vec<_> =
        items.flat_map(|item| (0..job.items[item].quantity).map(move |_| item)).collect();
    let value = pieces.iter().map(|&item| job.items[item].value).sum();
    let mut search = Search { best, budget, left: job.whole().bins, bars: Vec::new() };
    if search.place(&pieces, 0, Score { value, cost: 0 }).is_some() {
        best.prove();
    }
}

struct Bar {
    stock: usize,
    free: u32,
    items: Vec<usize>,
}

struct Search<'a, 'job> {
    best: &'a mut Incumbent<'job>,
    budget: &'a mut Budget,
    /// The whole bars of each stock.
    left: Vec<u64>,
    bars: Vec<Bar>,
}

impl Search<'_, '_> {
    /// Places the `pieces`, the first in no bar before `first_bar`. No plan from here on scores more
    /// than `bound`. `None` if the budget ends.
    fn place(&mut self, pieces: &[usize], first_bar: usize, bound: Score) -> Option<()> {
        let job = self.best.job;
        self.budget.charge(NODE_WORK + STOCK_WORK * job.stock.len() as u64).then_some(())?;
        if bound <= self.best.score {
            return Some(());
        }
        let Some((&item, others)) = pieces.split_first() else {
            let pattern = |bar: &Bar| Pattern::new(bar.stock, bar.items.iter().map(|&at| (at, 1)));
            self.best.offer(self.bars.iter().map(|bar| (pattern(bar), 1)).collect(), self.budget);
            return Some(());
        };
        let (length, equal) =
            (job.length(item), pieces.iter().take_while(|&&at| at == item).count());
        // Equal pieces go into the bars in order, and those that are left out are the last.
        let next_from = |bar: usize| if equal > 1 { bar } else { 0 };
        for at in first_bar..self.bars.len() {
            let bar = &mut self.bars[at];
            if length <= bar.free && job.materials[bar.items[0]] == job.materials[item] {
                bar.free -= length;
                bar.items.push(item);
                self.place(others, next_from(at), bound)?;
                self.bars[at].free += length;
                self.bars[at].items.pop();
            }
        }
        for stock in (0..job.stock.len()).filter(|&stock| job.fits(item, stock)) {
            if self.left[stock] > 0 {
                self.left[stock] -= 1;
                self.bars.push(Bar { stock, free: job.room(stock) - length, items: vec![item] });
                let cost = bound.cost + job.stock[stock].cost;
                self.place(others, next_from(self.bars.len() - 1), Score { cost, ..bound })?;
                self.bars.pop();
                self.left[stock] += 1;
            }
        }
        let value = bound.value - equal as u128 * job.items[item].value;
        self.place(&pieces[equal..], 0, Score { value, ..bound })
    }
}
