//! Pempera's table 1.

use geom::{Bin, Placement};
use heuristics::four_block::{Block, four_block};
use problems_pallet::{Instance, Method};
use search::Budget;

use super::Setting;
use crate::data::Figures;
use crate::error::Result;
use crate::table::{Report, Table, compared, comparison, fixed};
use crate::task::{Results, Task};

pub(crate) const PUBLISHED: &str = include_str!("published/pempera-1.csv");
const FOUR_BLOCK: &str = "pempera four-block";
const TABU: &str = "pempera tabu";

pub(super) fn tasks(setting: &Setting) -> Result<Vec<Task>> {
    let construct = |job: &Instance| {
        let [length, width, _] = job.case();
        let blocks = four_block(job.deck().size, [length, width], &mut Budget::unlimited());
        let place = |case: geom::Rect| {
            Placement::new(
                0,
                [case.position[0], case.position[1], 0],
                [case.size[0], case.size[1], 1],
            )
        };
        Ok(job.assemble([Bin::new(
            0,
            1,
            blocks.into_iter().flat_map(Block::cases).map(place).collect(),
        )]))
    };
    let mut tasks = Vec::new();
    for (row, job) in (1..).zip(Figures::parse(PUBLISHED)?.pallets()?) {
        let job = job.build()?;
        tasks.push(Task::custom(FOUR_BLOCK, row, job.clone(), construct));
        tasks.push(Task::new(TABU, row, job, setting.options(Method::Pempera)));
    }
    Ok(tasks)
}

pub(super) fn tables(_: &Setting, results: &Results, report: &mut Report) -> Result<()> {
    let published = Figures::parse(PUBLISHED)?;
    let header = ["row", "pallet", "case", "optimum (quoted)"].map(str::to_owned).into_iter();
    let header = header.chain(comparison("four-block")).chain(comparison("tabu"));
    let header = header.chain(["seconds, paper", "ours"].map(str::to_owned));
    let mut table = Table::new("pempera-1", "Pempera, table 1: cases in a layer", header);
    let [optimum, blocks, tabu, time] =
        ["optimum", "four-block", "tabu", "seconds"].map(|name| published.column(name));
    let [our_blocks, our_tabu] =
        [FOUR_BLOCK, TABU].map(|group| results.each(group, |outcome| outcome.pieces));
    let our_time = results.each(TABU, |outcome| outcome.seconds);
    let row = |labels: [String; 3], of: &dyn Fn(&[f64]) -> f64| {
        let counts =
            [compared(of(&blocks), of(&our_blocks), 0), compared(of(&tabu), of(&our_tabu), 0)];
        let times = [fixed(of(&time), 0), fixed(of(&our_time), 3)];
        [&labels[..], &[fixed(of(&optimum), 0)], &counts.concat(), &times].concat()
    };
    for (at, cells) in published.rows.iter().enumerate() {
        let labels = [cells[0].clone(), cells[1..3].join("x"), cells[3..5].join("x")];
        table.rows.push(row(labels, &|column| column[at]));
    }
    table.rows.push(row(["All", "", ""].map(str::to_owned), &|column| column.iter().sum()));
    table.notes.push("The optimum of row 9 is printed as 52 and is 53. Our search stops early at a proven optimum.".to_owned());
    report.tables.push(table);
    Ok(())
}
