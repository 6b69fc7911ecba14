//! The plan as a page of plain text.

use std::collections::HashMap;

use model::plan::Layout;
use model::{Number, Plan};
use render::internal::{counted, decimal, kilograms, percent};

use crate::drawing::stock_name;
use crate::figures::{self, Figure, Proof, lengths, words};

/// The layouts, and the items left out, that the summary lists. The plan's files have all.
const LISTED: usize = 20;
/// The items named for each layout.
const NAMED: usize = 8;
/// The characters shown of a name.
const LONGEST_NAME: usize = 40;

pub fn of(plan: &Plan, proof: Proof) -> String {
    let mut lines = Vec::from_iter((!plan.job.name.is_empty()).then(|| inert(&plan.job.name)));
    lines.extend(level(plan, proof, figures::totals(plan)));
    if let Some(load) = &plan.onto {
        lines.push("\nInto containers, where each box is a pallet".into());
        lines.extend(level(load, proof, None));
    }
    if !plan.warnings.is_empty() {
        lines.push("\nWarnings".into());
        lines.extend(plan.warnings.iter().map(|warning| format!("  {}", inert(warning))));
    }
    lines.join("\n") + "\n"
}

fn level(plan: &Plan, proof: Proof, totals: Option<String>) -> Vec<String> {
    let line = |(label, value): Figure| format!("  {label:<18} {value}");
    let mut lines = vec![figures::headline(plan, proof)];
    let first = [("Read", totals), ("Bound", figures::bound(plan, proof))];
    let first = first.into_iter().filter_map(|(label, value)| Some((label, value?)));
    lines.extend(first.chain(figures::of_plan(plan)).map(line));
    for (number, layout) in (1..).zip(&plan.bins).take(LISTED) {
        lines.push(format!("\n{}", heading(plan, number, layout)));
        lines.extend(of_layout(plan, layout).into_iter().map(line));
    }
    if let more @ 1.. = plan.bins.len().saturating_sub(LISTED) {
        lines.push(format!(
            "\nand {}; the plan's page shows all",
            counted(more as u64, "more layout")
        ));
    }
    lines.extend(left_out(plan));
    lines
}

/// A user's text with nothing in it that a terminal would obey.
pub fn inert(text: &str) -> String {
    text.chars().map(|c| if c.is_control() { ' ' } else { c }).collect()
}

fn short(name: &str) -> String {
    let start: String = name.chars().take(LONGEST_NAME).collect();
    inert(&start) + if start.len() < name.len() { "…" } else { "" }
}

fn heading(plan: &Plan, number: usize, layout: &Layout) -> String {
    let size = layout.pallet.as_ref().map_or(&layout.size[..], |pallet| &pallet.deck.size);
    let size = lengths(plan, size);
    let name = stock_name(plan, layout).map_or_else(String::new, |name| short(name) + ", ");
    let material =
        layout.material.as_ref().map_or_else(String::new, |name| format!(", {}", short(name)));
    format!("Layout {number}: {} ({name}{size}{material})", words(plan).bin.counted(layout.copies))
}

fn of_layout(plan: &Plan, layout: &Layout) -> Vec<Figure> {
    let pieces = words(plan).piece.counted(layout.placements.len() as u64);
    let mut figures =
        vec![("Holds", format!("{pieces}, {} used", percent(layout.utilization.unwrap_or(0.0))))];
    if layout.pallet.is_none() {
        figures.push(("Contents", contents(layout)));
    }
    figures.extend(figures::of_pallet(plan, layout));
    let stock = plan.job.stock.iter().find(|stock| stock.name == layout.stock);
    let of = |limit: Option<Number>| {
        limit.map_or_else(String::new, |limit| format!(" of {}", kilograms(limit.to_f64())))
    };
    if let Some(weight) = layout.weight {
        figures.push(("Weight", kilograms(weight) + &of(stock.and_then(|s| s.max_weight))));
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
    figures.extend(layout.height_used.map(|height| ("Load height", lengths(plan, &[height]))));
    for loads in &layout.axle_loads {
        let (front, rear) = (decimal(loads.front, 0), decimal(loads.rear, 0));
        figures.push(match loads.after_stop {
            None => (
                "Axles",
                format!(
                    "front {front} kg{}, rear {rear} kg{}",
                    of(stock.and_then(|s| s.max_front)),
                    of(stock.and_then(|s| s.max_rear))
                ),
            ),
            Some(stop) => ("", format!("after stop {stop}: front {front} kg, rear {rear} kg")),
        });
    }
    let hazards = figures::hazards(std::slice::from_ref(layout), |_| 1);
    figures.extend(
        hazards
            .filter(|_| plan.summary.hazards > Some(0) && plan.summary.bins > Some(1))
            .map(|hazards| ("Hazards", hazards)),
    );
    figures.extend(layout.offcut.map(|length| ("Offcut", lengths(plan, &[length]))));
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
    let named = names.iter().take(NAMED).map(|name| format!("{} x {}", counts[name], short(name)));
    let more = Some(names.len().saturating_sub(NAMED)).filter(|&more| more > 0);
    named
        .chain(more.map(|more| format!("and {}", counted(more as u64, "more kind"))))
        .collect::<Vec<_>>()
        .join(", ")
}

fn left_out(plan: &Plan) -> Vec<String> {
    let shown = &plan.unplaced[..plan.unplaced.len().min(LISTED)];
    let Some(most) = shown.iter().map(|entry| entry.quantity).max() else { return Vec::new() };
    let digits = most.to_string().len();
    let width = shown.iter().map(|entry| short(&entry.item).chars().count()).max().unwrap_or(0);
    let mut lines = vec!["\nLeft out".into()];
    lines.extend(shown.iter().map(|entry| {
        format!(
            "  {:>digits$} x {:<width$}  {}",
            entry.quantity,
            short(&entry.item),
            inert(&entry.reason)
        )
    }));
    if let more @ 1.. = plan.unplaced.len() - shown.len() {
        lines.push(format!(
            "  and {}; the plan's file lists all",
            counted(more as u64, "more kind")
        ));
    }
    lines
}

#[cfg(test)]
mod tests {
    use model::job::Problem;

    use crate::{Format, Planner, Request};

    #[test]
    fn a_fill_is_rounded_alike_in_the_summary_and_in_the_pictures() {
        // The first leaves 0.04 % of its bin, and the second fills exactly 6.25 %.
        for (size, fill, wrong) in
            [("2499,1000", "99.9 %", "100.0 %"), ("625,250", "6.3 %", "6.2 %")]
        {
            let request = Request::new(Problem::Pack).items("a", format!("length,width\n{size}\n"));
            let order = request.option("bin", "2500x1000").read().unwrap();
            let outcome = Planner::new().effort(1).plan(order).unwrap();
            let picture = |format| String::from_utf8(outcome.to_bytes(format).unwrap()).unwrap();
            for text in [outcome.summary(), picture(Format::Svg), picture(Format::Html)] {
                // It is stated for the whole plan, and again for its one layout.
                assert!(text.matches(fill).count() >= 2 && !text.contains(wrong), "{text}");
            }
        }
    }
}
