//! The columns that every table of a plan ends with: what is known of each row's item.

use std::collections::HashMap;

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

/// A table has these where some part is not sawn to its finished size. Unlike a placement's sides,
/// they do not turn with the part.
const SIZES: [Column; 4] = [
    ("sawn_length", |job, item| job.sawn_size(item)[0].to_f64().into()),
    ("sawn_width", |job, item| job.sawn_size(item)[1].to_f64().into()),
    ("finished_length", |_, item| item.size[0].to_f64().into()),
    ("finished_width", |_, item| item.size[1].to_f64().into()),
];

fn band<const EDGE: usize>(job: &Job, item: &Item) -> Cell {
    item.bands()[EDGE].map_or(Cell::Blank, |band| Cell::Text(job.band_name(band)))
}

pub struct Products<'a> {
    job: &'a Job,
    has_levels: bool,
    columns: Vec<Column>,
    /// The place of each item that is in a run, such as `2 of 3`.
    places: HashMap<&'a str, String>,
    references: References<'a>,
}

impl<'a> Products<'a> {
    pub fn of(plan: &'a Plan, naming: Naming) -> Self {
        let items = &plan.job.items;
        let is_filled =
            |(_, cell): &Column| items.iter().any(|item| cell(&plan.job, item) != Cell::Blank);
        let is_renamed = items.iter().any(|item| naming(item) != item.name_as_written());
        let is_resized = items.iter().any(|item| plan.job.sawn_size(item) != item.size);
        let sizes = SIZES.into_iter().filter(|_| is_resized);
        let columns = sizes.chain(COLUMNS.into_iter().filter(is_filled));
        let place = |(item, place): (&'a Item, Option<(usize, usize)>)| {
            place.map(|(place, parts)| (&*item.name, format!("{place} of {parts}")))
        };
        let has_levels = plan.onto.is_some();
        Self {
            job: &plan.job,
            has_levels,
            columns: columns.chain(is_renamed.then_some(NAME)).collect(),
            places: items.iter().zip(plan.job.places_in_runs()).filter_map(place).collect(),
            references: References::of(items),
        }
    }

    pub fn add_to(&self, header: &mut Vec<String>) {
        header.extend(self.has_levels.then(|| "level".into()));
        header.extend(self.columns.iter().map(|&(name, _)| name.into()));
        header.extend((!self.places.is_empty()).then(|| "place_in_run".into()));
        self.references.add_to(header);
    }

    pub fn cells(&self, level: &str, item: &Item) -> impl Iterator<Item = Cell> {
        let level = self.has_levels.then(|| level.into()).into_iter();
        let own = self.columns.iter().map(move |(_, cell)| cell(self.job, item));
        let place = self.places.get(&*item.name).map(String::as_str);
        let place = (!self.places.is_empty()).then(|| place.into());
        level.chain(own).chain(place).chain(self.references.cells(item).map(Cell::from))
    }
}
