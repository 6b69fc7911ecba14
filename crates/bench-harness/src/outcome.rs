//! The figures of one verified plan.

use std::collections::BTreeMap;

use geom::{Packing, Supply};
use search::Ledger;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Outcome {
    pub bins: f64,
    /// The pieces in the first bin.
    pub pieces: f64,
    pub value: f64,
    /// The share of the used stock that is filled, in per cent.
    pub filled: f64,
    pub unplaced: f64,
    /// 1 if the plan is proved optimal.
    pub proved: f64,
    /// The solver's wall time, without the check.
    pub seconds: f64,
    /// The figures that only some suites take, by name.
    pub extras: BTreeMap<String, f64>,
    /// The work that the solver spent, and what each of its searches did. Only `bench` takes these.
    pub work: u64,
    pub searches: BTreeMap<String, Account>,
    /// The plan in [notation](crate::notation), if the task can check it again. It is not kept.
    #[serde(skip)]
    pub plan: String,
}

/// What is kept of a [`search::Account`].
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Account {
    pub runs: u64,
    pub work: u64,
    pub gains: u64,
}

impl Outcome {
    pub const COLUMNS: [&str; 7] =
        ["bins", "pieces", "value", "filled", "unplaced", "proved", "seconds"];

    /// The figures that every plan has.
    pub fn of<const N: usize>(plan: &Packing<N>, stock: &[Supply<N>]) -> Self {
        Self {
            bins: plan.bin_count() as f64,
            pieces: plan.bins.first().map_or(0.0, |bin| bin.placements.len() as f64),
            value: plan.score.value as f64,
            filled: 100.0 * plan.utilization(stock),
            unplaced: plan.unplaced.iter().map(|left| left.quantity).sum::<u64>() as f64,
            proved: plan.is_optimal().into(),
            ..Self::default()
        }
    }

    /// Adds a figure of the suite's own.
    pub fn with(mut self, name: &str, figure: f64) -> Self {
        self.extras.insert(name.to_owned(), figure);
        self
    }

    /// Adds the cost of the stock that `plan` uses, and the number of its different layouts.
    pub fn with_cost_and_patterns<const N: usize>(self, plan: &Packing<N>) -> Self {
        self.with("cost", plan.score.cost as f64).with("patterns", plan.bins.len() as f64)
    }

    /// Adds what the searches did.
    pub fn with_ledger(self, ledger: &Ledger) -> Self {
        let keep = |(name, account): (&str, search::Account)| {
            let search::Account { runs, work, gains, .. } = account;
            (name.to_owned(), Account { runs, work, gains })
        };
        let searches = ledger.accounts().into_iter().map(keep).collect();
        Self { work: ledger.work(), searches, ..self }
    }

    /// A figure that was added by [`Self::with`]; NaN, which tables show as a blank, if none was.
    pub fn extra(&self, name: &str) -> f64 {
        self.extras.get(name).copied().unwrap_or(f64::NAN)
    }

    /// `figure`, unless pieces are left out: such a plan must not pass for a thrifty one.
    pub fn if_complete(&self, figure: f64) -> f64 {
        if self.unplaced > 0.0 { f64::INFINITY } else { figure }
    }

    /// The figures of [`Self::COLUMNS`].
    pub fn to_array(&self) -> [f64; 7] {
        [self.bins, self.pieces, self.value, self.filled, self.unplaced, self.proved, self.seconds]
    }
}
