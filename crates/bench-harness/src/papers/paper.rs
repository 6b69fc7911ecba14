//! All that `reproduce-tables` needs to know of one paper.

use geom::{Demand, Packing};
use render::{Drawing, Kind};
use search::Departure;

use super::closing::Row;
use super::departures::Sample;
use super::setting::Setting;
use crate::error::Result;
use crate::table::Report;
use crate::task::{Job, Results, Task};

pub(super) struct Paper {
    /// Its name for `--paper`, and the stem of its files and groups.
    pub name: &'static str,
    pub title: &'static str,
    pub need: Option<Need>,
    pub tasks: fn(&Setting) -> Result<Vec<Task>>,
    pub tables: fn(&Setting, &Results) -> Result<Report>,
    /// One layout by the method as published.
    pub picture: fn(&Setting) -> Result<Drawing>,
    pub closing: &'static [Row],
    pub departures: &'static [Departure],
    pub samples: fn(&Setting) -> Result<Vec<Sample>>,
}

/// The public data that a paper's tables are run on.
pub(super) struct Need {
    /// Their places in the data folder.
    pub files: fn() -> Vec<String>,
    /// What is left out without them.
    pub part: &'static str,
}

/// The picture of a `plan` for the instance called `name`.
pub(super) fn drawing<const N: usize>(
    kind: Kind,
    name: &str,
    job: &impl Job<N>,
    plan: &Packing<N>,
) -> Drawing {
    let mut drawing = Drawing::new(kind);
    // The instances have no unit.
    (drawing.title, drawing.unit) = (name.to_owned(), String::new());
    let item = |(number, item): (u32, &Demand<N>)| render::Item::new(number.to_string(), item.size);
    drawing.items = (1..).zip(job.items()).map(item).collect();
    let bin = |bin: &geom::Bin<N>| {
        let size = job.stock()[bin.stock].size;
        render::Bin::new("", size, bin.copies, bin.placements.iter().copied())
    };
    drawing.bins = plan.bins.iter().map(bin).collect();
    drawing
}
