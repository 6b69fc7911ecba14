//! The items' references, as further columns of a table.

use std::collections::HashSet;

use indexmap::IndexMap;
use model::job::Item;

/// After a header, it says that the column is a reference, whatever else the header may mean.
pub const MARKER: &str = " (reference)";

/// The headers of all references of some items, in the order in which they first come.
pub struct References<'a>(Vec<&'a str>);

impl<'a> References<'a> {
    /// The columns of these `items`.
    pub fn of(items: impl IntoIterator<Item = &'a Item>) -> Self {
        Self::among(items.into_iter().map(|item| &item.references))
    }

    /// The columns of rows with these `references`.
    pub(crate) fn among(references: impl Iterator<Item = &'a IndexMap<String, String>>) -> Self {
        let (mut seen, headers) = (HashSet::new(), references.flat_map(IndexMap::keys));
        Self(headers.map(String::as_str).filter(|header| seen.insert(*header)).collect())
    }

    /// The headers as they were written.
    pub fn headers(&self) -> &[&'a str] {
        &self.0
    }

    /// Adds the columns to a table's `header`. One that is there already, in any letter case, is
    /// marked as a reference, so that a program that looks a column up by name finds the first.
    pub fn add_to(&self, header: &mut Vec<String>) {
        let mut taken: HashSet<_> = header.iter().map(|name| name.to_lowercase()).collect();
        for &own in &self.0 {
            let mut name = own.to_owned();
            while !taken.insert(name.to_lowercase()) {
                name += MARKER;
            }
            header.push(name);
        }
    }

    /// An item's cell in each column.
    pub fn cells<'i>(&self, item: &'i Item) -> impl Iterator<Item = Option<&'i str>> {
        self.0.iter().map(|&header| item.references.get(header).map(String::as_str))
    }
}
