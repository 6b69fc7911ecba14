//! What people call the items: the names that they wrote, and the references that tell them apart.

use std::collections::{HashMap, HashSet};

use formats::internal::export::References;
use model::Plan;
use model::job::Item;

use crate::figures::lengths;

/// The most references that are tried for telling the items of one name apart.
const TRIED: usize = 16;
/// The characters shown of a name in a line of text.
const LONGEST_NAME: usize = 40;

/// The captions of a plan's items, which are looked up by their unique names.
pub struct Captions<'a> {
    plan: &'a Plan,
    items: HashMap<&'a str, &'a Item>,
    /// For each name that several items were given.
    differences: HashMap<&'a str, Difference<'a>>,
}

/// What tells the items of one name apart.
struct Difference<'a> {
    headers: Vec<&'a str>,
    /// Whether some that agree under those headers differ in size.
    has_sizes: bool,
}

impl<'a> Difference<'a> {
    /// Takes each reference that tells more of the `items` apart than those before it do.
    fn among(items: &[&'a Item]) -> Self {
        let kinds = |headers: &[&str], with_size: bool| {
            let kind = |item: &&'a Item| {
                let cells: Vec<_> = headers.iter().map(|&own| item.references.get(own)).collect();
                (cells, with_size.then_some(&item.size))
            };
            items.iter().map(kind).collect::<HashSet<_>>().len()
        };
        let (mut headers, mut told) = (Vec::new(), 1);
        for &header in References::of(items.iter().copied()).headers().iter().take(TRIED) {
            if told == items.len() {
                break;
            }
            headers.push(header);
            match kinds(&headers, false) {
                more if more > told => told = more,
                _ => drop(headers.pop()),
            }
        }
        Self { has_sizes: kinds(&headers, true) > told, headers }
    }
}

impl<'a> Captions<'a> {
    pub fn of(plan: &'a Plan) -> Self {
        let mut namesakes: HashMap<_, Vec<_>> = HashMap::new();
        for item in &plan.job.items {
            namesakes.entry(item.name_as_written()).or_default().push(item);
        }
        let shared = namesakes.into_iter().filter(|(_, items)| items.len() > 1);
        let differences = shared.map(|(name, items)| (name, Difference::among(&items))).collect();
        Self { plan, items: by_name(plan), differences }
    }

    /// The references that tell an `item` from others of its name, as in `Cabinet: B1`.
    pub fn distinction(&self, item: &Item) -> Vec<String> {
        let difference = self.differences.get(item.name_as_written());
        let own = |header: &&str| Some(in_words(header, item.references.get(*header)?));
        difference.iter().flat_map(|difference| &difference.headers).filter_map(own).collect()
    }

    /// All references of an `item` but one that it is named after. Those that tell it from others
    /// come first, since a label may have no room for the last.
    pub fn references(&self, item: &Item) -> Vec<String> {
        let says_more = |text: &str| !text.is_empty() && text != item.name_as_written();
        let all = item.references.iter().filter(|(_, text)| says_more(text));
        let mut all: Vec<_> = all.map(|(header, text)| in_words(header, text)).collect();
        let first = self.distinction(item);
        all.sort_by_key(|reference| !first.contains(reference));
        all
    }

    /// The item with this unique `name`, for a list that shows nothing else of it: `Side (Cabinet:
    /// B1)`, or `Side (720 x 560 mm)`. Each of the user's texts is as `shown` gives it.
    pub fn caption(&self, name: &str, shown: fn(&str) -> String) -> String {
        let Some(item) = self.items.get(name) else { return shown(name) };
        let name = item.name_as_written();
        let mut details: Vec<_> = self.distinction(item).iter().map(|text| shown(text)).collect();
        if self.differences.get(name).is_some_and(|difference| difference.has_sizes) {
            let size: Vec<_> = item.size.iter().map(|side| side.to_f64()).collect();
            details.push(lengths(self.plan, &size));
        }
        if details.is_empty() {
            shown(name)
        } else {
            format!("{} ({})", shown(name), details.join(", "))
        }
    }
}

/// A plan's items by the names that its placements use.
pub fn by_name(plan: &Plan) -> HashMap<&str, &Item> {
    plan.job.items.iter().map(|item| (&*item.name, item)).collect()
}

pub fn in_words(header: &str, text: &str) -> String {
    format!("{}: {text}", header.trim_end_matches(':'))
}

/// A user's text with nothing in it that a terminal would obey.
pub fn inert(text: &str) -> String {
    text.chars().map(|c| if c.is_control() { ' ' } else { c }).collect()
}

/// The same, cut to a length that leaves room in a line.
pub fn short(name: &str) -> String {
    let start: String = name.chars().take(LONGEST_NAME).collect();
    inert(&start) + if start.len() < name.len() { "…" } else { "" }
}
