//! The plan as a reader at the terminal wants it.

use std::collections::HashMap;
use std::io::{self, Write};

use comfy_table::{CellAlignment, Table, presets};
use formats::job::Problem;
use formats::plan::Layout;
use formats::{Plan, Verified};

use crate::figures::{self, Figure, counted, decimal, kilograms, lengths, percent};
use crate::terminal::inert;

/// The layouts, and the items left out, that the summary lists. The plan's files have all.
const LISTED: usize = 20;
/// The items named for each layout, and the characters of each name.
const NAMED: (usize, usize) = (8, 40);

pub fn write(verified: &Verified, out: &mut impl Write) -> io::Result<()> {
    let plan = verified.plan();
    if !plan.job.name.is_empty() {
        writeln!(out, "{}", inert(&plan.job.name))?;
    }
    writeln!(out, "{}", figures::headline(plan))?;
    let bound = figures::bound(plan).map(|bound| ("Bound", bound));
    write_figures(bound.into_iter().chain(figures::of_plan(plan)), out)?;
    for (number, layout) in (1..).zip(&plan.bins).take(LISTED) {
        writeln!(out, "\n{}", heading(plan, number, layout))?;
        write_figures(of_layout(plan, layout), out)?;
    }
    if let more @ 1.. = plan.bins.len().saturating_sub(LISTED) {
        let more = counted(more as u64, "more layout");
        writeln!(out, "\nand {more}; -o plan.html shows all")?;
    }
    write_unplaced(plan, out)
}

/// What `verify` says of a plan that passes.
pub fn write_verdict(verified: &Verified, out: &mut impl Write) -> io::Result<()> {
    let headline = figures::headline(verified.plan());
    // That proof was the solver's, and is not checked here.
    writeln!(out, "valid: {}", headline.trim_end_matches(", proved optimal"))
}

fn write_figures(
    figures: impl IntoIterator<Item = Figure>,
    out: &mut impl Write,
) -> io::Result<()> {
    figures.into_iter().try_for_each(|(label, value)| writeln!(out, "  {label:<18} {value}"))
}

fn short(name: &str) -> String {
    let start: String = name.chars().take(NAMED.1).collect();
    inert(&start) + if start.len() < name.len() { "…" } else { "" }
}

fn heading(plan: &Plan, number: usize, layout: &Layout) -> String {
    let size = layout.pallet.as_ref().map_or(&layout.size[..], |pallet| &pallet.deck.size);
    let size = lengths(plan, size);
    let is_unnamed = size.replace(' ', "").starts_with(&format!(
        "{}{}",
        layout.stock,
        plan.job.unit.unwrap_or_default()
    ));
    let stock = if is_unnamed { size } else { format!("{}, {size}", short(&layout.stock)) };
    let material =
        layout.material.as_ref().map_or_else(String::new, |name| format!(", {}", short(name)));
    format!(
        "Layout {number}: {} ({stock}{material})",
        counted(layout.copies, figures::nouns(plan).0)
    )
}

fn of_layout(plan: &Plan, layout: &Layout) -> Vec<Figure> {
    let pieces = counted(layout.placements.len() as u64, figures::nouns(plan).1);
    let mut figures =
        vec![("Holds", format!("{pieces}, {} used", percent(layout.utilization.unwrap_or(0.0))))];
    if plan.job.problem != Problem::Pallet {
        figures.push(("Contents", contents(layout)));
    }
    figures.extend(figures::of_pallet(plan, layout));
    if let Some(weight) = layout.weight {
        let limit = plan
            .job
            .stock
            .iter()
            .find(|stock| stock.name == layout.stock)
            .and_then(|s| s.max_weight);
        let limit =
            limit.map_or_else(String::new, |limit| format!(" of {}", kilograms(limit.to_f64())));
        figures.push(("Weight", kilograms(weight) + &limit));
    }
    if let [x, y, z] = layout.centre_of_gravity[..] {
        let share = |at: f64, axis: usize| decimal(100.0 * at / layout.size[axis], 0);
        let (x, y, z) = (share(x, 0), share(y, 1), share(z, 2));
        figures.push((
            "Centre of gravity",
            format!("at {x} % of the length, {y} % of the width, {z} % of the height"),
        ));
    }
    figures.extend(layout.length_used.map(|length| ("Length used", lengths(plan, &[length]))));
    if let Some((cuts, length)) = layout.cuts.as_ref().zip(layout.cut_length) {
        figures.push(("Cuts", format!("{}, {}", cuts.len(), lengths(plan, &[length]))));
    }
    if let Some(offcuts @ [largest, ..]) = layout.offcuts.as_deref() {
        figures.push((
            "Offcuts",
            format!("{}, the largest {}", offcuts.len(), lengths(plan, &largest.size)),
        ));
    }
    figures
}

/// The items in a layout, in the order in which they first come.
fn contents(layout: &Layout) -> String {
    let (mut names, mut counts) = (Vec::new(), HashMap::new());
    for piece in &layout.placements {
        *counts.entry(&piece.item).or_insert_with(|| {
            names.push(&piece.item);
            0
        }) += 1;
    }
    let named =
        names.iter().take(NAMED.0).map(|name| format!("{} x {}", counts[name], short(name)));
    let more = Some(names.len().saturating_sub(NAMED.0)).filter(|&more| more > 0);
    named
        .chain(more.map(|more| format!("and {}", counted(more as u64, "more kind"))))
        .collect::<Vec<_>>()
        .join(", ")
}

fn write_unplaced(plan: &Plan, out: &mut impl Write) -> io::Result<()> {
    if plan.unplaced.is_empty() {
        return Ok(());
    }
    let mut table = Table::new();
    table.load_style(presets::NOTHING);
    for entry in plan.unplaced.iter().take(LISTED) {
        table.add_row([format!("{} x", entry.quantity), short(&entry.item), inert(&entry.reason)]);
    }
    if let Some(quantities) = table.column_mut(0) {
        quantities.set_padding((2, 0)).set_cell_alignment(CellAlignment::Right);
    }
    writeln!(out, "\nLeft out\n{}", table.trim_fmt())?;
    match plan.unplaced.len().saturating_sub(LISTED) {
        0 => Ok(()),
        more => writeln!(out, "  and {}; --json lists all", counted(more as u64, "more kind")),
    }
}
