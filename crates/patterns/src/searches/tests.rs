//! Each search by itself, on bars that an exact filler cuts.

use geom::{Bin, Demand, Placement, Score, Supply};
use search::{Budget, Ledger, Options};

use super::*;
use crate::bounds::Bounds;
use crate::{Filler, Incumbent, Offer, Remainder};

struct Bars {
    items: Vec<Demand<1>>,
    stock: Vec<Supply<1>>,
}

impl Bars {
    /// Items are (length, quantity), and stock is (length, count, cost).
    fn new(items: &[(u32, u64)], stock: &[(u32, Option<u64>, u128)]) -> Self {
        let item =
            |&(size, quantity): &(u32, u64)| Demand { size: [size], quantity, value: size.into() };
        let kind = |&(size, count, cost)| Supply { size: [size], count, cost };
        Self { items: items.iter().map(item).collect(), stock: stock.iter().map(kind).collect() }
    }

    fn row(&self, items: impl IntoIterator<Item = usize>) -> Vec<Placement<1>> {
        let place = |end: &mut u32, item: usize| {
            let size = self.items[item].size;
            Some(Placement::new(item, [std::mem::replace(end, *end + size[0])], size))
        };
        items.into_iter().scan(0, place).collect()
    }

    /// The score that `search` reaches from first fit, which it must beat with a valid plan.
    fn score_after(
        &self,
        options: Options<()>,
        search: impl FnOnce(&mut Incumbent<1>, &Bounds, &mut Budget) + Send,
    ) -> Score {
        let mut bounds = Bounds::new(&self.items, &self.stock, |_, _| true);
        bounds.add_resource(|at| self.items[at].value, |at| self.stock[at].size[0].into());
        let proves = |score| bounds.proves(score);
        let mut best = Incumbent::new(&self.items, &self.stock, &proves);
        best.offer(self.finish(&mut best.whole()), &Budget::unlimited());
        let first = best.score();
        options.effort(300).run(|budget| search(&mut best, &bounds, budget));
        let mut left = best.whole();
        for bin in best.bins() {
            assert!(bin.used() <= self.stock[bin.stock].size[0].into());
            let taken = left.take(bin.stock, bin.placements.clone(), bin.copies);
            assert_eq!(taken.map(|it| it.copies), Some(bin.copies), "too many pieces or bars");
        }
        assert!(best.score() > first, "nothing was gained on {first:?}");
        best.score()
    }
}

impl Filler<1> for Bars {
    fn fill(
        &self,
        stock: usize,
        offers: &[Offer],
        _: u64,
        budget: &mut Budget,
    ) -> Vec<Placement<1>> {
        budget.charge(20_000);
        let room = self.stock[stock].size[0] as usize;
        let mut best = vec![(0.0, Vec::new()); room + 1];
        for offer in offers {
            let length = self.items[offer.item].size[0] as usize;
            for end in
                (0..offer.available.min((room / length) as u64)).flat_map(|_| (length..=room).rev())
            {
                let (profit, items) = &best[end - length];
                if profit + offer.profit > best[end].0 {
                    best[end] = (profit + offer.profit, [&items[..], &[offer.item]].concat());
                }
            }
        }
        self.row(best.swap_remove(room).1)
    }

    fn finish(&self, remainder: &mut Remainder) -> Vec<Bin<1>> {
        remainder.drain(&self.items, &self.stock, |stock, left| {
            let (mut room, mut items) = (self.stock[stock].size[0], Vec::new());
            for (item, left) in left.iter_mut().enumerate() {
                while *left > 0 && self.items[item].size[0] <= room {
                    (*left, room) = (*left - 1, room - self.items[item].size[0]);
                    items.push(item);
                }
            }
            self.row(items)
        })
    }
}

/// Johnson's list: first fit takes 11 bars for each 9 that are needed.
fn johnson(times: u64, count: Option<u64>) -> Bars {
    let items = [(51, 6), (27, 6), (26, 6), (23, 12)].map(|(length, each)| (length, each * times));
    Bars::new(&items, &[(100, count, 1)])
}

#[test]
fn either_method_alone_beats_first_fit_and_gets_the_credit() {
    let bars = johnson(100, None);
    for (on, off) in
        [("value-correction", "column-generation"), ("column-generation", "value-correction")]
    {
        let ledger = Ledger::default();
        let options = Options::new().without(off).ledger(ledger.clone());
        let score = bars.score_after(options, |best, _, budget| {
            improve(best, &bars, None, budget);
            assert_eq!(best.finder(), on);
        });
        assert_eq!(score.cost, 900);
        assert!(ledger.accounts().get(off).is_none_or(|account| account.runs == 0));
    }
}

#[test]
fn repacking_empties_bars() {
    let bars = johnson(1, None);
    let score = bars.score_after(Options::new(), |best, _, budget| repack(best, &bars, budget));
    assert!(score.cost <= 10);
}

#[test]
fn consolidating_finds_the_fewest_bars() {
    let bars = johnson(1, None);
    let score = bars.score_after(Options::new(), |best, bounds, budget| {
        let mixes = bounds.mixes(&bars.stock, bounds.total());
        consolidate(best, &bars, &best.placed(), &mixes, budget)
    });
    assert_eq!(score.cost, 9);
}

#[test]
fn counted_stock_is_filled_by_value() {
    let bars = johnson(1, Some(8));
    let search =
        |best: &mut Incumbent<1>, _: &_, budget: &mut _| improve(best, &bars, None, budget);
    assert_eq!(bars.score_after(Options::new(), search).value, 800);
}

#[test]
fn downsizing_moves_a_layout_to_cheaper_stock() {
    let bars = Bars::new(&[(45, 1)], &[(100, None, 10), (45, None, 9)]);
    let score = bars.score_after(Options::new(), |best, _, budget| downsize(best, &bars, budget));
    assert_eq!(score.cost, 9);
}

#[test]
fn the_prover_bounds_what_length_alone_cannot() {
    // No bar holds more than two, though the lengths add up to three bars and a half.
    let bars = Bars::new(&[(35, 10)], &[(100, None, 1)]);
    let mut best = Incumbent::new(&bars.items, &bars.stock, &|_| false);
    best.offer(bars.finish(&mut best.whole()), &Budget::unlimited());
    let knapsack = |_, lots: &[Lot], _: &mut Budget| (bars.row([0, 0]), 2 * lots[0].2);
    let mut prover = Prover::new(&best, Score { value: 350, cost: 4 }, &knapsack).unwrap();
    Options::<()>::new().effort(10).run(|budget| prover.tighten(&mut best, budget));
    assert!(best.is_proved() && best.least_cost() == 5);
}
