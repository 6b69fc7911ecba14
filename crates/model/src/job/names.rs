//! A plan refers to items and stock by name, so each needs one of its own.

use std::collections::{HashMap, HashSet};

use super::{Item, Job, Problem};
use crate::diagnostic::{Diagnostic, quote};
use crate::messages::NameNote::*;

/// The changes of name that are reported one by one.
const REPORTED: usize = 10;

impl Job {
    /// Names what has no name, merges items that differ only in quantity, and numbers other
    /// repeated names. Returns a note for each change to what the user wrote.
    pub(super) fn make_names_unique(&mut self) -> Vec<Diagnostic> {
        let mut notes = Vec::new();
        let is_case = self.is_layered();
        for (number, item) in (1..).zip(&mut self.items).filter(|(_, item)| item.name.is_empty()) {
            item.name = if is_case { "case".into() } else { format!("Item {number}") };
        }
        let (problem, sides) = (self.problem, self.sides());
        for stock in self.stock.iter_mut().filter(|stock| stock.name.is_empty()) {
            let side = |side: &crate::Number| ((side.to_f64() * 1e4).round() / 1e4).to_string();
            stock.name = match (problem, sides) {
                (Problem::Fit, 3) => "carton".into(),
                (Problem::Fit, _) => "sheet".into(),
                _ if stock.roll.is_some() => "roll".into(),
                _ => stock.size.iter().map(side).collect::<Vec<_>>().join("x"),
            };
        }
        if !is_case {
            self.merge_duplicates(&mut notes);
        }
        number_repeats(self.items.iter_mut().map(|item| &mut item.name).collect(), &mut notes);
        number_repeats(self.stock.iter_mut().map(|kind| &mut kind.name).collect(), &mut notes);
        if notes.len() > REPORTED {
            let more = notes.drain(REPORTED..).count();
            notes.push(MoreRepeatedNames(more).into());
        }
        notes
    }

    fn merge_duplicates(&mut self, notes: &mut Vec<Diagnostic>) {
        let mut first: HashMap<_, usize> = HashMap::with_capacity(self.items.len());
        let mut merged: Vec<Item> = Vec::with_capacity(self.items.len());
        for mut item in std::mem::take(&mut self.items) {
            let at = *first.entry((item.name.clone(), item.size.clone())).or_insert(merged.len());
            if let Some(earlier) = merged.get_mut(at) {
                let own = std::mem::replace(&mut item.quantity, earlier.quantity);
                if *earlier == item {
                    earlier.quantity =
                        Some(earlier.quantity.unwrap_or(1).saturating_add(own.unwrap_or(1)));
                    notes.push(QuantitiesAdded(quote(&item.name)).into());
                    continue;
                }
                item.quantity = own;
            }
            merged.push(item);
        }
        self.items = merged;
    }
}

fn number_repeats(names: Vec<&mut String>, notes: &mut Vec<Diagnostic>) {
    let taken: HashSet<String> = names.iter().map(|name| (**name).clone()).collect();
    if taken.len() == names.len() {
        return;
    }
    let mut uses: HashMap<String, usize> = HashMap::new();
    for name in names {
        let number = uses.entry(name.clone()).or_insert(0);
        *number += 1;
        if *number > 1 {
            while taken.contains(&format!("{name} ({number})")) {
                *number += 1;
            }
            let new = format!("{name} ({number})");
            notes.push(Renamed(quote(name), quote(&new)).into());
            *name = new;
        }
    }
}
