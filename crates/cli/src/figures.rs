//! A plan's figures in words, for the terminal and the pictures alike.

use formats::job::Problem;
use formats::plan::{BoundOn, Layout};
use formats::{Plan, Unit};

/// A label and its value.
pub type Figure = (&'static str, String);

pub fn percent(share: f64) -> String {
    // A plan that wastes anything is not shown as full.
    let tenths = (share * 1000.0).round().min(if share < 1.0 { 999.0 } else { 1000.0 });
    format!("{:.1} %", tenths / 10.0)
}

/// A number with at most this many decimals.
pub fn decimal(number: f64, decimals: usize) -> String {
    let text = format!("{number:.decimals$}");
    if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.').into() } else { text }
}

pub fn counted(count: u64, noun: &str) -> String {
    let ending = if noun.ends_with('x') { "es" } else { "s" };
    format!("{count} {noun}{}", if count == 1 { "" } else { ending })
}

pub fn kilograms(weight: f64) -> String {
    format!("{} kg", decimal(weight, 3))
}

fn unit(plan: &Plan) -> Unit {
    plan.job.unit.unwrap_or_default()
}

/// One length, or the sides of a size, with the plan's unit.
pub fn lengths(plan: &Plan, sides: &[f64]) -> String {
    let sides: Vec<_> = sides.iter().map(|&side| decimal(side, 4)).collect();
    format!("{} {}", sides.join(" x "), unit(plan))
}

/// The trade's words for a bin and a piece.
pub fn nouns(plan: &Plan) -> (&'static str, &'static str) {
    match plan.job.problem {
        Problem::Load => ("container", "box"),
        Problem::Cut => ("sheet", "part"),
        Problem::Pallet => ("pallet", "case"),
        _ => ("bin", "piece"),
    }
}

/// The whole result in a line.
pub fn headline(plan: &Plan) -> String {
    let (summary, (bin, piece)) = (&plan.summary, nouns(plan));
    let mut line = format!(
        "{} {} {}, {} used",
        counted(summary.placed.unwrap_or(0), piece),
        if matches!(plan.job.problem, Problem::Cut | Problem::Pallet) { "on" } else { "in" },
        counted(summary.bins.unwrap_or(0), bin),
        percent(summary.utilization.unwrap_or(0.0))
    );
    if let Some(left @ 1..) = summary.unplaced {
        line += &format!(", {left} left out");
    }
    line + if summary.optimal { ", proved optimal" } else { "" }
}

fn gap(plan: &Plan) -> Option<String> {
    let gap = plan.summary.gap?;
    Some(if gap > 0.0 && gap < 1e-4 {
        "under 0.01 %".into()
    } else {
        format!("{} %", decimal(100.0 * gap, 2))
    })
}

/// The bound in words, and the gap to it.
pub fn bound(plan: &Plan) -> Option<String> {
    let (bound, (bin, piece)) = (plan.summary.bound?, nouns(plan));
    let claim = match plan.summary.bound_on? {
        BoundOn::Bins => format!("at least {}", counted(bound as u64, bin)),
        BoundOn::Placed => format!("at most {}", counted(bound as u64, piece)),
        BoundOn::Cost => format!("a cost of at least {}", cost(plan, bound)),
        _ if has_values(plan) => format!("a value of at most {}", decimal(bound, 4)),
        _ => format!("at most {} placed", measure(plan, bound)),
    };
    Some(format!("{claim}; gap {}", gap(plan)?))
}

/// An area or volume in square or cubic metres or feet, unless it is too small for them.
fn measure(plan: &Plan, amount: f64) -> String {
    let power = plan.job.items[0].size.len() as i32;
    let (per_large, large) = large_unit(plan);
    let (in_large, sign) = (amount / per_large.powi(power), if power == 3 { '³' } else { '²' });
    match in_large >= 1.0 {
        true => format!("{} {large}{sign}", decimal(in_large, 3)),
        false => format!("{} {}{sign}", decimal(amount, 6), unit(plan)),
    }
}

fn large_unit(plan: &Plan) -> (f64, &'static str) {
    match unit(plan) {
        Unit::Inch => (12.0, "ft"),
        Unit::Metre => (1.0, "m"),
        Unit::Centimetre => (100.0, "m"),
        _ => (1000.0, "m"),
    }
}

fn has_values(plan: &Plan) -> bool {
    plan.job.items.iter().any(|item| item.value.is_some())
}

fn has_costs(plan: &Plan) -> bool {
    plan.job.stock.iter().any(|stock| stock.cost.is_some())
}

fn cost(plan: &Plan, cost: f64) -> String {
    if has_costs(plan) { decimal(cost, 4) } else { format!("{} of stock", measure(plan, cost)) }
}

/// The figures of the whole plan beyond the headline and the bound.
pub fn of_plan(plan: &Plan) -> Vec<Figure> {
    let summary = &plan.summary;
    let (per_large, large) = large_unit(plan);
    let cuts = summary.cuts.zip(summary.cut_length);
    let figures = [
        ("Value placed", summary.value.filter(|_| has_values(plan)).map(|value| decimal(value, 4))),
        ("Cost", summary.cost.filter(|_| has_costs(plan)).map(|cost| decimal(cost, 4))),
        ("Weight", summary.weight.map(kilograms)),
        (
            "Cuts",
            cuts.map(|(cuts, length)| {
                format!("{cuts}, {} {large}", decimal(length / per_large, 2))
            }),
        ),
    ];
    figures.into_iter().filter_map(|(label, value)| Some((label, value?))).collect()
}

/// The figures of one pallet.
pub fn of_pallet(plan: &Plan, layout: &Layout) -> Vec<Figure> {
    let Some(pallet) = &layout.pallet else { return Vec::new() };
    let runs =
        pallet.layers.chunk_by(|a, b| a == b).map(|run| format!("{} of {}", run.len(), run[0]));
    let mut figures = vec![
        ("Cases per layer", pallet.layers.first().copied().unwrap_or(0).to_string()),
        ("Area used", percent(pallet.area_use)),
    ];
    if let [length, width, height] = pallet.load_size[..] {
        let mix = Some(runs.collect::<Vec<_>>()).filter(|runs| runs.len() > 1);
        let mix = mix.map_or_else(String::new, |runs| format!(" ({})", runs.join(", ")));
        figures.extend([
            ("Layers", format!("{}{mix}", pallet.layers.len())),
            ("Load height", lengths(plan, &[height])),
            ("Load footprint", lengths(plan, &[length, width])),
            ("Worst support", percent(pallet.worst_support)),
        ]);
    }
    if pallet.layers.len() > 1 && plan.job.stacking == Some(formats::job::Stacking::Interlocked) {
        let none = "none: no pattern of this count interlocks";
        let share = format!("{} of the upper cases", percent(pallet.interlock));
        figures.push(("Interlocked", if pallet.interlock > 0.0 { share } else { none.into() }));
    }
    figures
}

/// The short figures on top of a picture.
pub fn tiles(plan: &Plan) -> Vec<Figure> {
    let summary = &plan.summary;
    let (bins, pieces) = match plan.job.problem {
        Problem::Load => ("Containers", "Boxes"),
        Problem::Cut => ("Sheets", "Parts"),
        Problem::Pallet => ("Pallets", "Cases"),
        _ => ("Bins", "Pieces"),
    };
    let placed = summary.placed.unwrap_or(0);
    let wanted =
        summary.unplaced.filter(|&left| left > 0).map(|left| format!(" of {}", placed + left));
    let used = if plan.job.items[0].size.len() == 3 { "Volume used" } else { "Area used" };
    let mut tiles = vec![
        (bins, summary.bins.unwrap_or(0).to_string()),
        (pieces, format!("{placed}{}", wanted.unwrap_or_default())),
        (used, percent(summary.utilization.unwrap_or(0.0))),
    ];
    tiles.extend(of_plan(plan));
    let gap = if summary.optimal { Some("none: optimal".into()) } else { gap(plan) };
    tiles.extend(gap.map(|gap| ("Gap to the bound", gap)));
    tiles
}
