use super::*;

/// Bars of length 10.
struct Bars {
    lengths: Vec<u32>,
    bars: Vec<Vec<u32>>,
    saved: Vec<Vec<u32>>,
}

impl Bins for Bars {
    const TEMPERATURE: f32 = 0.02;

    fn ruin(&mut self, random: &mut Stream, removed: &mut Vec<u32>) {
        for _ in 0..2 {
            let at = below(random, self.bars.len());
            removed.append(&mut self.bars[at]);
        }
    }

    fn line_up(&mut self, pieces: &mut [u32], weights: &mut Weights, random: &mut Stream) {
        weights.sort(pieces, random, |weights, item| weights[item]);
    }

    fn place(&mut self, item: u32, _: &mut Stream) -> bool {
        let length = |items: &[u32]| items.iter().map(|&it| self.lengths[it as usize]).sum::<u32>();
        let bar = self.bars.iter_mut().find(|bar| length(bar) + length(&[item]) <= 10);
        bar.map(|bar| bar.push(item)).is_some()
    }

    fn added_merit(&mut self) -> f32 {
        0.0
    }

    fn end_step(&mut self, keep: bool) {
        if keep { self.saved.clone_from(&self.bars) } else { self.bars.clone_from(&self.saved) }
    }
}

/// A search with one piece of each (length, value) in the pool.
fn search(pieces: &[(u32, u128)], bars: usize, by_value: bool) -> RuinAndRecreate<Bars> {
    let demand = |&(length, value)| Demand { size: [length], quantity: 1, value };
    let items: Vec<_> = pieces.iter().map(demand).collect();
    let (lengths, bars) = (pieces.iter().map(|it| it.0).collect(), vec![Vec::new(); bars]);
    let (bins, pool) = (Bars { lengths, saved: bars.clone(), bars }, 0..pieces.len() as u32);
    RuinAndRecreate::new(&items, bins, pool.collect(), by_value, search::stream(1, 0))
}

#[test]
fn finds_a_perfect_packing_and_never_loses_a_piece() {
    let pieces = [5, 3, 2, 4, 3, 3, 4, 4, 2].repeat(4).into_iter().map(|it| (it, u128::from(it)));
    let pieces: Vec<_> = pieces.collect();
    let mut search = search(&pieces, 12, false);
    search.construct();
    assert!(search.missing() > 0, "the first step alone is enough");
    for _ in 0..2_000 {
        search.step();
        let mut all = [search.bins.bars.concat(), search.pool().to_vec()].concat();
        all.sort_unstable();
        assert!(all.into_iter().eq(0..36));
        let value = search.pool().iter().map(|&item| pieces[item as usize].1).sum::<u128>();
        assert_eq!(search.missing(), value);
    }
    assert!(search.pool().is_empty() && search.shortfall() < 0.5);

    search.change(|bins, pool, _| pool.append(&mut bins.bars[0]));
    assert_eq!(search.missing(), 10);
}

#[test]
fn by_value_it_leaves_out_what_is_worth_least() {
    let mut search = search(&[(9, 9), (5, 8), (5, 7), (6, 2)], 1, true);
    let least = (0..200).map(|_| {
        search.step();
        search.missing()
    });
    assert_eq!(least.min(), Some(11));
}

#[test]
fn a_step_that_is_refused_changes_nothing() {
    let mut search = search(&[(5, 1), (5, 1), (4, 1)], 3, false);
    search.construct();
    let before = search.bins.bars.clone();
    (0..20).for_each(|_| assert!(!search.step_at(0.0, |_| f32::MAX)));
    assert_eq!((&search.bins.bars, search.missing()), (&before, 0));
}
