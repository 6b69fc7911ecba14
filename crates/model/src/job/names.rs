//! A plan refers to items and stock by name, so each needs one of its own.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::{Item, Job, Problem};

impl Job {
    /// Whether two items, or two kinds of stock, have one name.
    pub(crate) fn repeats_a_name(&self) -> bool {
        repeats(self.items.iter().map(|item| &item.name))
            || repeats(self.stock.iter().map(|kind| &kind.name))
    }

    /// Names what has no name, merges items that differ only in quantity, and numbers other
    /// repeated names.
    pub(super) fn make_names_unique(&mut self) {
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
            self.merge_duplicates();
        }
        for (at, name) in numbered(self.items.iter().map(|item| &item.name)) {
            let item = &mut self.items[at];
            let written = std::mem::replace(&mut item.name, name);
            item.written_name.get_or_insert(written);
        }
        for (at, name) in numbered(self.stock.iter().map(|kind| &kind.name)) {
            self.stock[at].name = name;
        }
    }

    fn merge_duplicates(&mut self) {
        let mut first: HashMap<_, usize> = HashMap::with_capacity(self.items.len());
        let mut merged: Vec<Item> = Vec::with_capacity(self.items.len());
        for mut item in std::mem::take(&mut self.items) {
            let references = BTreeMap::from_iter(item.references.clone());
            let key = (item.name.clone(), item.size.clone(), references);
            let at = *first.entry(key).or_insert(merged.len());
            if let Some(earlier) = merged.get_mut(at) {
                let own = std::mem::replace(&mut item.quantity, earlier.quantity);
                // Alike rows of a run are its parts, and not more runs.
                if *earlier == item && item.r#match.is_none() {
                    earlier.quantity =
                        Some(earlier.quantity.unwrap_or(1).saturating_add(own.unwrap_or(1)));
                    continue;
                }
                item.quantity = own;
            }
            merged.push(item);
        }
        self.items = merged;
    }
}

fn repeats<'a>(names: impl Iterator<Item = &'a String>) -> bool {
    let mut seen = HashSet::new();
    names.filter(|name| !name.is_empty()).any(|name| !seen.insert(name))
}

/// The place of each name that repeats an earlier one, and a name for it that no other has.
fn numbered<'a>(names: impl Iterator<Item = &'a String> + Clone) -> Vec<(usize, String)> {
    let taken: HashSet<_> = names.clone().collect();
    let (mut uses, mut new) = (HashMap::new(), Vec::new());
    for (at, name) in names.enumerate() {
        let number = uses.entry(name).or_insert(0);
        *number += 1;
        if *number > 1 {
            while taken.contains(&format!("{name} ({number})")) {
                *number += 1;
            }
            new.push((at, format!("{name} ({number})")));
        }
    }
    new
}
