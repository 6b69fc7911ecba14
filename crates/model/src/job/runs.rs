//! Parts that are cut one after another, so that their grain runs on.

use indexmap::IndexMap;

use super::Job;
use crate::Error;
use crate::diagnostic::quote;
use crate::messages::JobFault::{RunOfMaterials, RunOfQuantities};

/// The items that share a `match` label.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Run {
    /// Their numbers, in the order of the list.
    pub items: Vec<usize>,
    /// Whether they lie side by side, and not end to end.
    pub is_across: bool,
}

impl Job {
    /// The runs of two or more items. Labels are alike whatever their letter case and spacing.
    pub(crate) fn runs(&self) -> Vec<Run> {
        let mut labels: IndexMap<String, Vec<usize>> = IndexMap::new();
        for (number, item) in self.items.iter().enumerate() {
            let words: Vec<_> = item.r#match.iter().flat_map(|l| l.split_whitespace()).collect();
            if !words.is_empty() {
                labels.entry(words.join(" ").to_lowercase()).or_default().push(number);
            }
        }
        let run = |(label, items): (String, _)| Run { items, is_across: label.ends_with("across") };
        labels.into_iter().map(run).filter(|run| run.items.len() > 1).collect()
    }

    /// Refuses each item whose quantity, or whose number among the `materials`, is not that of its run.
    pub(crate) fn check_runs(&self, materials: &[u32]) -> Result<(), Error> {
        let quantity = |item: usize| self.items[item].quantity.unwrap_or(1);
        let fault = |first: usize, item: usize| {
            let name = quote(self.items[first].name_as_written());
            let cause = if quantity(item) != quantity(first) {
                RunOfQuantities(quantity(item), name, quantity(first))
            } else {
                (materials[item] != materials[first]).then_some(RunOfMaterials(name))?
            };
            Some(self.items[item].fault(cause))
        };
        let runs = self.runs();
        let faults =
            runs.iter().flat_map(|run| run.items.iter().filter_map(|&i| fault(run.items[0], i)));
        Error::unless_empty(faults.collect())
    }

    /// For each item that is in a run, its place from 1 and the run's parts: `(2, 3)` is "2 of 3".
    #[doc(hidden)]
    pub fn places_in_runs(&self) -> Vec<Option<(usize, usize)>> {
        let mut places = vec![None; self.items.len()];
        for Run { items, .. } in self.runs() {
            (1..).zip(&items).for_each(|(place, &item)| places[item] = Some((place, items.len())));
        }
        places
    }
}
