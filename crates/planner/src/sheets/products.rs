//! The columns that every table of a plan ends with: what is known of each row's item.

use formats::internal::export::{Cell, References};
use model::job::{Item, Job};
use model::{Number, Plan};

/// What the column `item` calls an item.
pub type Naming = fn(&Item) -> &str;
type Column = (&'static str, fn(&Job, &Item) -> Cell);

/// A table has those of these that some item fills.
const COLUMNS: [Column; 9] = [
    ("weight", |_, item| item.weight.map(Number::to_f64).into()),
    ("stop", |_, item| item.stop.map(u64::from).into()),
    ("material", |_, item| item.material.as_deref().into()),
    ("thickness", |_, item| item.thickness.map(Number::to_f64).into()),
    ("edge_l1", band::<0>),
    ("edge_l2", band::<1>),
    ("edge_w1", band::<2>),
    ("edge_w2", band::<3>),
    ("match", |_, item| item.r#match.as_deref().into()),
];
/// A table has this where `item` differs from it.
const NAME: Column = ("name", |_, item| item.name_as_written().into());

fn band<const EDGE: usize>(job: &Job, item: &Item) -> Cell {
    item.bands()[EDGE].map_or(Cell::Blank, |band| Cell::Text(job.band_name(band)))
}

pub struct Products<'a> {
    job: &'a Job,
    has_levels: bool,
    columns: Vec<Column>,
    references: References<'a>,
}

impl<'a> Products<'a> {
    pub fn of(plan: &'a Plan, naming: Naming) -> Self {
        let items = &plan.job.items;
        let is_filled =
            |(_, cell): &Column| items.iter().any(|item| cell(&plan.job, item) != Cell::Blank);
        let is_renamed = items.iter().any(|item| naming(item) != item.name_as_written());
        let columns = COLUMNS.into_iter().filter(is_filled).chain(is_renamed.then_some(NAME));
        let has_levels = plan.onto.is_some();
        Self {
            job: &plan.job,
            has_levels,
            columns: columns.collect(),
            references: References::of(items),
        }
    }

    pub fn add_to(&self, header: &mut Vec<String>) {
        header.extend(self.has_levels.then(|| "level".into()));
        header.extend(self.columns.iter().map(|&(name, _)| name.into()));
        self.references.add_to(header);
    }

    pub fn cells(&self, level: &str, item: &Item) -> impl Iterator<Item = Cell> {
        let level = self.has_levels.then(|| level.into()).into_iter();
        let own = self.columns.iter().map(move |(_, cell)| cell(self.job, item));
        level.chain(own).chain(self.references.cells(item).map(Cell::from))
    }
}
