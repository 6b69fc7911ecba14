//! The plan as a page of plain text.

use model::job::{Problem, Stock};
use model::plan::Layout;
use model::{Number, Plan, Verified};
use render::internal::{FROM_THE_RACK, Words, counted, decimal, on_axle, percent};

use crate::captions::{Captions, inert, short};
use crate::drawing::stock_name;
use crate::figures::{self, Figure, gauged, known, lengths, ruler};
use crate::notices::{self, Notices};
use crate::proof::{self, Proof};
use crate::settings::Wording;
use crate::{credit, quote, trade, twins};

/// The layouts, and the items left out, that the summary lists. The plan's files have all.
const LISTED: usize = 20;
/// The items named for each layout.
const NAMED: usize = 8;
/// Of more containers or mixed pallets than this, each layout gets one line.
const DETAILED: usize = 4;

pub fn of(verified: &Verified, proof: Proof, wording: Wording) -> String {
    let plan = verified.plan();
    let mut lines = level(verified, proof, figures::totals(plan), wording);
    if let Some(load) = verified.onto() {
        lines.push(String::new());
        lines.extend(level(load, proof, None, wording));
    }
    if !plan.warnings.is_empty() {
        lines.push("\nWarnings".into());
        lines.extend(plan.warnings.iter().map(|warning| format!("  {}", inert(warning))));
    }
    lines.join("\n") + "\n"
}

pub fn line((label, value): (&str, String)) -> String {
    format!("  {label:<18} {value}")
}

fn level(
    verified: &Verified,
    proof: Proof,
    totals: Option<String>,
    wording: Wording,
) -> Vec<String> {
    let plan = verified.plan();
    let mut lines = vec![figures::headline(plan, proof)];
    let title = (!plan.job.name.is_empty()).then(|| inert(&plan.job.name));
    let captions = Captions::of(plan);
    let first = known([
        ("Job", title),
        ("Read", totals),
        ("Method", credit::method(plan, wording)),
        ("Bound", proof::bound(plan, proof)),
    ]);
    let groups = plan.summary.groups.filter(|&groups| groups > 0);
    let last = groups.map(|groups| ("Product groups", groups.to_string()));
    lines.extend(first.into_iter().chain(figures::of_plan(plan)).chain(last).map(line));
    let notices = Notices::of(verified).map(|all| all.of_plan(notices::TERMINAL, false));
    for topic in notices.unwrap_or_default().chunk_by(|a, b| a.topic == b.topic) {
        let labels = std::iter::once(&*topic[0].topic).chain(std::iter::repeat(""));
        lines.extend(labels.zip(topic.iter().map(|notice| notice.text.clone())).map(line));
    }
    lines.extend(block(
        "Bands",
        figures::bands(plan).map(|(name, much)| (short(&name), much)).collect(),
    ));
    lines.extend(block("Quote", quote::in_brief(plan)));
    lines.extend(layouts(plan, &captions));
    lines.extend(left_out(plan, &captions));
    lines
}

/// Rows under a heading, whose labels may be long.
pub fn block(heading: &str, rows: Vec<(String, String)>) -> Vec<String> {
    let Some(width) = rows.iter().map(|(label, _)| label.chars().count()).max() else {
        return Vec::new();
    };
    let row = |(label, value): (String, _)| line((&format!("{label:<width$} "), value));
    [format!("\n{heading}")].into_iter().chain(rows.into_iter().map(row)).collect()
}

fn layouts(plan: &Plan, captions: &Captions) -> Vec<String> {
    let (words, all) = (trade::words(plan), plan.summary.bins.unwrap_or(0));
    let is_load = matches!(plan.job.problem, Problem::Load | Problem::Pallet);
    let is_brief = is_load && plan.bins.len() > DETAILED;
    let mut lines = Vec::from_iter(is_brief.then(String::new));
    let run = |next: &mut u64, layout: &Layout| {
        *next += layout.copies;
        Some((*next - layout.copies, layout.copies))
    };
    let (runs, groups) = (plan.bins.iter().scan(1, run).collect::<Vec<_>>(), twins::groups(plan));
    for group in groups.iter().take(LISTED) {
        let layout = &plan.bins[group[0]];
        let bins = words.scattered_bins(group.iter().map(|&number| runs[number]));
        if is_brief {
            lines.push(line((&bins, in_brief(plan, words, layout))));
            continue;
        }
        lines.push(format!("\n{bins} of {all} ({})", stock(plan, layout)));
        let mut figures = of_layout(plan, words, captions, layout);
        for &twin in group[1..].iter().take(NAMED) {
            let (bins, held) =
                (words.scattered_bins([runs[twin]]), contents(captions, &plan.bins[twin]));
            let last = figures.iter().rposition(|(label, _)| matches!(*label, "Contents" | ""));
            figures.insert(
                last.map_or(0, |at| at + 1),
                ("", format!("{}: {held}", bins.to_lowercase())),
            );
        }
        lines.extend(figures.into_iter().map(line));
    }
    let more = and_more(groups.len(), LISTED, "more layout");
    lines.extend(more.map(|more| format!("\n{more}; the plan's page shows all")));
    lines
}

/// Such as "and 3 more kinds", if a list shows only the first `shown` of `all` its entries.
fn and_more(all: usize, shown: usize, noun: &str) -> Option<String> {
    (all > shown).then(|| format!("and {}", counted((all - shown) as u64, noun)))
}

fn stock(plan: &Plan, layout: &Layout) -> String {
    let size = layout.pallet.as_ref().map_or(&layout.size[..], |pallet| &pallet.deck.size);
    let size = lengths(plan, size);
    let is_offcut = |stock: &Stock| stock.name == layout.stock && stock.is_offcut();
    let is_from_rack = trade::is_cutting(plan) && plan.job.stock.iter().any(is_offcut);
    let parts = [
        is_from_rack.then(|| FROM_THE_RACK.to_lowercase()),
        stock_name(plan, &layout.stock).map(short),
        Some(size),
        layout.material.as_ref().map(|name| short(&gauged(plan, name))),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
}

fn holds(words: Words, layout: &Layout) -> String {
    let pieces = words.piece.counted(layout.placements.len() as u64);
    format!("{pieces}, {} used", percent(layout.utilization.unwrap_or(0.0)))
}

fn in_brief(plan: &Plan, words: Words, layout: &Layout) -> String {
    let parts = [
        Some(short(&layout.stock)),
        Some(holds(words, layout)),
        layout.weight.map(|weight| ruler(plan).weight(weight)),
        layout.height_used.map(|height| lengths(plan, &[height]) + " high"),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
}

/// How much of the floor a load takes, without the empty space ahead of it.
fn loading_length(plan: &Plan, layout: &Layout) -> Option<Figure> {
    let start = layout.placements.iter().map(|piece| piece.position[0]).reduce(f64::min)?;
    let end = layout.length_used.filter(|_| trade::has_door(plan))?;
    Some(ruler(plan).loading_length(end - start))
}

fn of_layout(plan: &Plan, words: Words, captions: &Captions, layout: &Layout) -> Vec<Figure> {
    let stock = plan.job.stock.iter().find(|stock| stock.name == layout.stock);
    let weight = |weight| ruler(plan).weight(weight);
    let on_axle = |load: f64| if load < 0.0 { on_axle(load) } else { weight(load.round()) };
    let of = |limit: fn(&Stock) -> Option<Number>| {
        let limit = stock.and_then(limit);
        limit.map_or_else(String::new, |limit| format!(" of {}", weight(limit.to_f64())))
    };
    let length = |length| lengths(plan, &[length]);
    let mut figures = known([
        ("Holds", Some(holds(words, layout))),
        ("Contents", layout.pallet.is_none().then(|| contents(captions, layout))),
    ]);
    figures.extend(figures::of_pallet(plan, layout));
    figures.extend(known([
        ("Weight", layout.weight.map(|own| weight(own) + &of(|stock| stock.max_weight))),
        ("Gross weight", layout.gross_weight.map(weight)),
        ("Centre of gravity", centre_of_gravity(layout)),
        ("Load height", layout.height_used.map(length)),
    ]));
    figures.extend(loading_length(plan, layout));
    for loads in &layout.axle_loads {
        let (front, rear) = (on_axle(loads.front), on_axle(loads.rear));
        let (of_front, of_rear) = (of(|stock| stock.max_front), of(|stock| stock.max_rear));
        figures.push(match loads.after_stop {
            None => ("Axles", format!("front {front}{of_front}, rear {rear}{of_rear}")),
            Some(stop) => ("", format!("after stop {stop}: front {front}, rear {rear}")),
        });
    }
    let hazards = layout.hazards.as_ref().map(Vec::len).filter(|&count| count > 0);
    let cuts = layout.cuts.as_ref().zip(layout.cut_length);
    let offcuts = layout.offcuts.as_ref().and_then(|all| {
        Some(format!("{}, the largest {}", all.len(), lengths(plan, &all.first()?.size)))
    });
    figures.extend(known([
        ("Hazards", hazards.filter(|_| plan.summary.bins > Some(1)).map(|count| count.to_string())),
        ("Offcut to keep", layout.offcut.map(length)),
        (
            "Cuts",
            cuts.map(|(cuts, total)| format!("{}, {}", cuts.len(), ruler(plan).distance(total))),
        ),
        ("Offcuts to keep", offcuts),
    ]));
    figures
}

fn centre_of_gravity(layout: &Layout) -> Option<String> {
    let [x, y, z] = layout.centre_of_gravity[..] else { return None };
    let share = |at: f64, axis: usize| decimal(100.0 * at / layout.size[axis], 0);
    let (x, y, z) = (share(x, 0), share(y, 1), share(z, 2));
    Some(format!("at {x} % of the length, {y} % of the width, {z} % of the height"))
}

fn contents(captions: &Captions, layout: &Layout) -> String {
    let contents = layout.contents();
    let named =
        |(name, count): &(&str, u64)| format!("{count} x {}", captions.caption(name, short));
    let named = contents.iter().take(NAMED).map(named);
    named.chain(and_more(contents.len(), NAMED, "more kind")).collect::<Vec<_>>().join(", ")
}

fn left_out(plan: &Plan, captions: &Captions) -> Vec<String> {
    let shown = &plan.unplaced[..plan.unplaced.len().min(LISTED)];
    let Some(most) = shown.iter().map(|entry| entry.quantity).max() else { return Vec::new() };
    let digits = most.to_string().len();
    let names: Vec<_> = shown.iter().map(|entry| captions.caption(&entry.item, short)).collect();
    let width = names.iter().map(|name| name.chars().count()).max().unwrap_or(0);
    let mut lines = vec!["\nLeft out".into()];
    for (entry, name) in shown.iter().zip(names) {
        let reason = inert(&entry.reason);
        lines.push(format!("  {:>digits$} x {name:<width$}  {reason}", entry.quantity));
    }
    let more = and_more(plan.unplaced.len(), LISTED, "more kind");
    lines.extend(more.map(|more| format!("  {more}; the plan's file lists all")));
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
