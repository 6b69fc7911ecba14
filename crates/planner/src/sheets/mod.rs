//! The plan as tables: the rows of its CSV, and the sheets of its workbook.

mod overview;
mod products;
mod quote;

use formats::internal::export::{Cell, Sheet, xlsx};
use model::job::Item;
use model::plan::Layout;
use model::{Error, Plan};
use render::Notice;

use self::products::{Naming, Products};
use crate::captions::by_name;
use crate::diagnostics::BadFormat;
use crate::proof::Proof;
use crate::trade::words;

const AXES: [&str; 3] = ["x", "y", "z"];
const SIDES: [&str; 3] = ["length", "width", "height"];

/// A row for each placement, for programs: an item has the name that it has in the plan file.
pub fn rows(plan: &Plan) -> Sheet<'_> {
    placements(plan, |item| &item.name)
}

/// The sheets of the workbook, for people: an item has the name that was written.
pub fn workbook<'a>(
    plan: &'a Plan,
    proof: Proof,
    notices: &[Notice],
) -> Result<Vec<Sheet<'a>>, Error> {
    let layouts = levels(plan).flat_map(|(_, level)| &level.bins);
    let count: usize = layouts.map(|layout| layout.placements.len()).sum();
    if count > xlsx::MAX_ROWS {
        Err(BadFormat::TooManyRows(count, xlsx::MAX_ROWS))?;
    }
    let placements = placements(plan, Item::name_as_written);
    let sheets = [overview::of(plan, proof, notices), contents(plan), placements, left_out(plan)];
    Ok(sheets.into_iter().chain(quote::of(plan)).collect())
}

/// The plan, and then that of the containers that its pallets go into, each with its `level`.
fn levels(plan: &Plan) -> impl Iterator<Item = (&'static str, &Plan)> {
    std::iter::once(("pallet", plan)).chain(plan.onto.as_deref().map(|load| ("container", load)))
}

/// An item, and the cells of its row before and after its name.
type Entry<'a> = (Vec<Cell>, &'a str, Vec<Cell>);

/// A table of the `entries` of each level, under the headers that come before and after `item`.
/// All else that is known of the items follows.
fn table<'a, E: Iterator<Item = Entry<'a>> + 'a>(
    name: &'static str,
    (plan, naming): (&'a Plan, Naming),
    [before, after]: [&[&str]; 2],
    entries: fn(&'a Plan) -> E,
) -> Sheet<'a> {
    let products = Products::of(plan, naming);
    let mut header = [before, &["item"], after].concat().into_iter().map(String::from).collect();
    products.add_to(&mut header);
    let of_level = move |(level, plan)| {
        let items = by_name(plan);
        entries(plan).map(move |(before, name, after)| (level, before, items[name], after))
    };
    let rows = levels(plan).flat_map(of_level).map(move |(level, mut row, item, after)| {
        row.push(naming(item).into());
        row.extend(after.into_iter().chain(products.cells(level, item)));
        row
    });
    Sheet { name, header, rows: Box::new(rows) }
}

/// The first cells of the rows of the layout with this `number`.
fn bin(number: u64, layout: &Layout) -> Vec<Cell> {
    vec![number.into(), layout.copies.into(), layout.stock.as_str().into()]
}

fn placements(plan: &Plan, naming: Naming) -> Sheet<'_> {
    let sides = plan.job.sides();
    let lengths = [&AXES[..sides], &SIDES[..sides]].concat();
    table("Placements", (plan, naming), [&["bin", "copies", "stock", "order"], &lengths], |plan| {
        (1..).zip(&plan.bins).flat_map(|(number, layout)| {
            (1u64..).zip(&layout.placements).map(move |(order, piece)| {
                let mut start = bin(number, layout);
                start.push(order.into());
                let lengths = piece.position.iter().chain(&piece.size);
                (start, &*piece.item, lengths.map(|&length| length.into()).collect())
            })
        })
    })
}

fn contents(plan: &Plan) -> Sheet<'_> {
    let after = [&["quantity", "in all copies"], &SIDES[..plan.job.sides()]].concat();
    let before = ["bin", "copies", "stock", "printed as"];
    table("Contents", (plan, Item::name_as_written), [&before, &after], |plan| {
        let (items, words, mut last) = (by_name(plan), words(plan), 0);
        (1..).zip(&plan.bins).flat_map(move |(number, layout)| {
            let (mut start, copies) = (bin(number, layout), layout.copies);
            start.push(Cell::Text(words.bins(last + 1, copies)));
            last += copies;
            let entry = |(name, count): (_, u64)| {
                let counts = [count.into(), (count * copies).into()].into_iter();
                (start.clone(), name, counts.chain(size(items[name])).collect())
            };
            layout.contents().into_iter().map(entry).collect::<Vec<_>>()
        })
    })
}

fn left_out(plan: &Plan) -> Sheet<'_> {
    let after = [&["quantity", "reason"], &SIDES[..plan.job.sides()]].concat();
    table("Left out", (plan, Item::name_as_written), [&[], &after], |plan| {
        let items = by_name(plan);
        plan.unplaced.iter().map(move |entry| {
            let cells = [entry.quantity.into(), entry.reason.as_str().into()].into_iter();
            (Vec::new(), &*entry.item, cells.chain(size(items[&*entry.item])).collect())
        })
    })
}

/// The sides of an item as they were given.
fn size(item: &Item) -> impl Iterator<Item = Cell> {
    item.size.iter().map(|side| side.to_f64().into())
}

#[cfg(test)]
mod tests {
    use model::job::Problem;

    use super::*;
    use crate::{Planner, Request};

    #[test]
    fn a_plan_with_more_placements_than_excel_has_rows_is_refused() {
        let order = Request::new(Problem::Bars).items("a", "length\n700\n").option("bar", 900);
        let mut plan = Planner::new().effort(1).plan(order.read().unwrap()).unwrap().plan().clone();
        let piece = plan.bins[0].placements[0].clone();
        plan.bins[0].placements.resize(xlsx::MAX_ROWS, piece.clone());
        assert!(workbook(&plan, Proof::Ours, &[]).is_ok());
        plan.bins[0].placements.push(piece);
        assert_eq!(
            workbook(&plan, Proof::Ours, &[]).err().unwrap().faults()[0].code,
            "too-many-rows"
        );
    }
}
