//! A plan's figures in words, for the summary and the pictures alike.

use std::collections::HashSet;

use model::job::{Allow, Problem, Stacking, Stock};
use model::plan::{HazardKind, Layout};
use model::{Number, Plan, Unit};
use render::internal::{Ruler, Words, counted, decimal, percent};
use strum::VariantArray;

use crate::proof::{self, Proof};
use crate::trade::{is_cutting, words};
use crate::{quote, twins};

/// A label and its value.
pub type Figure = (&'static str, String);

/// A plan's lengths are in its unit already.
pub fn ruler(plan: &Plan) -> Ruler {
    Ruler::new(plan.job.unit.unwrap_or_default(), 1.0)
}

/// One length, or the sides of a size, with the plan's unit.
pub fn lengths(plan: &Plan, sides: &[f64]) -> String {
    let ruler = ruler(plan);
    let sides: Vec<_> = sides.iter().map(|&side| ruler.length(side)).collect();
    format!("{} {}", sides.join(" x "), ruler.unit)
}

/// The `name` of a material or a band. A thickness in inches at its end gets its fraction.
pub fn gauged(plan: &Plan, name: &str) -> String {
    let with_fraction = || {
        let rest = name.strip_suffix(" in").filter(|_| plan.job.unit == Some(Unit::Inch))?;
        let (start, number) = rest.split_at(rest.rfind(' ').map_or(0, |at| at + 1));
        // The name has four decimals of it.
        let marks = 64.0 * number.parse::<f64>().ok()?;
        let is_on_a_mark = (marks - marks.round()).abs() < 64e-4;
        is_on_a_mark.then(|| format!("{start}{}", ruler(plan).measure(marks.round() / 64.0)))
    };
    with_fraction().unwrap_or_else(|| name.into())
}

/// The name of each band, and how much of it the plan takes.
pub fn bands(plan: &Plan) -> impl Iterator<Item = (String, String)> {
    let edging = plan.summary.edging.iter();
    edging.map(|band| (gauged(plan, &band.name), ruler(plan).distance(band.length)))
}

/// What the stock in use loses at its edges. Offcuts that lose nothing go unsaid beside new stock.
fn trims(plan: &Plan) -> Vec<String> {
    let used: HashSet<_> = plan.bins.iter().map(|layout| &layout.stock).collect();
    let mut stock: Vec<_> =
        plan.job.stock.iter().filter(|kind| used.contains(&kind.name)).collect();
    let counts = |kind: &&Stock| !kind.is_offcut() || kind.trim.is_some();
    if stock.iter().any(counts) {
        stock.retain(counts);
    }
    let in_words = |kind: &Stock| {
        let trims: Vec<_> = plan.job.trims(kind).into_iter().map(Number::to_f64).collect();
        ruler(plan).trim(&trims)
    };
    let mut seen = HashSet::new();
    stock.into_iter().map(in_words).filter(|words| seen.insert(words.clone())).collect()
}

/// What a plan achieves, in a line.
pub fn result(plan: &Plan) -> String {
    let (summary, Words { bin, piece, preposition, .. }) = (&plan.summary, words(plan));
    let bins = match &plan.bins[..] {
        [] => {
            return format!(
                "nothing placed, {} left out",
                piece.counted(summary.unplaced.unwrap_or(0))
            );
        }
        _ if plan.job.is_on_roll() => {
            let several = summary.bins.filter(|&count| count > 1);
            let several = several.map_or_else(String::new, |count| format!(" in {count} lengths"));
            format!("{} of roll{several}", roll_length(plan))
        }
        [only] if plan.job.problem == Problem::Fit => {
            format!("a {} of {}", bin.one.to_lowercase(), lengths(plan, &only.size))
        }
        _ => bin.counted(summary.bins.unwrap_or(0)),
    };
    let pieces = piece.counted(summary.placed.unwrap_or(0));
    let mut line = format!("{pieces} {preposition} {bins}");
    match &plan.onto {
        Some(load) => {
            let Words { bin: carrier, preposition, .. } = words(load);
            line += &format!(" {preposition} {}", carrier.counted(load.summary.bins.unwrap_or(0)));
            if let Some(left @ 1..) = load.summary.unplaced {
                line += &format!(", {} not loaded", bin.counted(left));
            }
        }
        None => line += &format!(", {} used", percent(summary.utilization.unwrap_or(0.0))),
    }
    if let Some(left @ 1..) = summary.unplaced {
        line += &format!(", {left} left out");
    }
    line
}

fn roll_length(plan: &Plan) -> String {
    lengths(plan, &[roll_used(plan)])
}

/// The length of roll that a plan takes, in its unit.
pub fn roll_used(plan: &Plan) -> f64 {
    plan.bins.iter().map(|layout| layout.size[0] * layout.copies as f64).sum()
}

/// The hazards of a plan and of the containers that it goes into, if they were looked for.
fn hazards(plan: &Plan) -> Option<u64> {
    let levels = std::iter::once(plan).chain(plan.onto.as_deref());
    levels.filter_map(|level| level.summary.hazards).reduce(u64::saturating_add)
}

/// The hazards and the lifted rules of a plan in a line, if it has any.
pub fn cautions(plan: &Plan) -> Option<String> {
    let levels = || std::iter::once(plan).chain(plan.onto.as_deref());
    let of_kind = |kind: &HazardKind| {
        let in_all = |layout: &Layout| {
            let own = layout.hazards.iter().flatten().filter(|own| own.kind == *kind);
            layout.copies.saturating_mul(own.count() as u64)
        };
        let count = levels().flat_map(|level| &level.bins).map(in_all).fold(0, u64::saturating_add);
        (count > 0).then(|| format!("{count} x {kind}"))
    };
    let is_lifted = |rule: &&Allow| levels().any(|level| level.summary.lifted.contains(rule));
    let hazards: Vec<_> = HazardKind::VARIANTS.iter().filter_map(of_kind).collect();
    let rules: Vec<_> = Allow::VARIANTS.iter().filter(is_lifted).map(Allow::to_string).collect();
    let lists = [("hazards", hazards), ("rules lifted", rules)].into_iter();
    let lists = lists.filter(|(_, list)| !list.is_empty());
    lists.map(|(label, list)| format!("{label}: {}", list.join(", "))).reduce(|a, b| a + "; " + &b)
}

pub fn headline(plan: &Plan, proof: Proof) -> String {
    let hazards = hazards(plan).filter(|&count| count > 0);
    let hazards =
        hazards.map_or_else(String::new, |count| format!(", {}", counted(count, "hazard")));
    format!("{}{hazards}{}", result(plan), proof::verdict(plan, proof).unwrap_or_default())
}

pub fn has_values(plan: &Plan) -> bool {
    plan.job.items.iter().any(|item| item.value.is_some())
}

pub fn has_costs(plan: &Plan) -> bool {
    let has_a_cost = || plan.job.stock.iter().any(|stock| stock.cost.is_some());
    if is_cutting(plan) { plan.job.is_priced() } else { has_a_cost() }
}

/// The totals of the list, to hold against the user's own. A pallet of one case has no list.
pub fn totals(plan: &Plan) -> Option<String> {
    let job = &plan.job;
    let is_list = job.problem != Problem::Pallet || job.is_mixed_pallet();
    let totals = formats::table::Totals::of(&job.items, job.unit.unwrap_or_default());
    if job.unit == Some(Unit::Inch) && is_cutting(plan) {
        let (metres, sides) = (totals.area.or(totals.length)?, job.sides());
        let amount = ruler(plan).amount(metres / 0.0254_f64.powi(sides as i32), sides);
        return Some(format!("{}, {amount}", counted(totals.pieces, "piece")));
    }
    is_list.then(|| totals.to_string())
}

/// The figures of the whole plan beyond the headline and the bound.
pub fn of_plan(plan: &Plan) -> Vec<Figure> {
    if plan.bins.is_empty() {
        return Vec::new();
    }
    let summary = &plan.summary;
    let or_none = |count: u64| if count == 0 { "none".into() } else { count.to_string() };
    let cuts = summary.cuts.zip(summary.cut_length);
    let is_sawn = matches!(plan.job.problem, Problem::Cut | Problem::Bars);
    let patterns = is_sawn.then(|| twins::groups(plan).len() as u64);
    let length = |length: Number| lengths(plan, &[length.to_f64()]);
    let trims = if is_cutting(plan) { trims(plan).join(" or ") } else { String::new() };
    let total = plan.quote.as_ref().and_then(|quote| quote.total).map(quote::money);
    let adds_work = |total: &String| summary.cost.is_none_or(|cost| quote::money(cost) != *total);
    let cost = |cost| if is_cutting(plan) { quote::money(cost) } else { decimal(cost, 4) };
    known([
        ("Value placed", summary.value.filter(|_| has_values(plan)).map(|value| decimal(value, 4))),
        ("Cost", summary.cost.filter(|_| has_costs(plan)).map(cost)),
        ("With the work", total.filter(adds_work)),
        ("Weight", summary.weight.map(|weight| ruler(plan).weight(weight))),
        ("Highest load", summary.height_used.map(|height| lengths(plan, &[height]))),
        ("Hazards", hazards(plan).map(or_none)),
        ("Patterns", patterns.filter(|_| patterns < summary.bins).map(|count| count.to_string())),
        ("Cuts", cuts.map(|(cuts, length)| format!("{cuts}, {}", ruler(plan).distance(length)))),
        ("Kerf", is_sawn.then(|| length(plan.job.kerf.unwrap_or(Number::ZERO)))),
        ("Spacing", plan.job.spacing.filter(|_| is_cutting(plan)).map(length)),
        ("Trim", Some(trims).filter(|trims| is_sawn || !matches!(&**trims, "" | "none"))),
    ])
}

/// The figures that have a value.
pub fn known<const N: usize>(figures: [(&'static str, Option<String>); N]) -> Vec<Figure> {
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
    if pallet.layers.len() > 1 && plan.job.stacking == Some(Stacking::Interlocked) {
        let none = "none: no pattern of this count interlocks";
        let share = format!("{} of the upper cases", percent(pallet.interlock));
        figures.push(("Interlocked", if pallet.interlock > 0.0 { share } else { none.into() }));
    }
    figures
}

/// The short figures on top of a picture.
pub fn tiles(plan: &Plan, proof: Proof) -> Vec<render::Figure> {
    let (summary, Words { bin, piece, .. }) = (&plan.summary, words(plan));
    let placed = summary.placed.unwrap_or(0);
    let wanted =
        summary.unplaced.filter(|&left| left > 0).map(|left| format!(" of {}", placed + left));
    let used = ["Length used", "Area used", "Volume used"][plan.job.sides() - 1];
    let tiles = [
        match &plan.bins[..] {
            [_, ..] if plan.job.is_on_roll() => ("Length of roll", roll_length(plan)),
            [only] if plan.job.problem == Problem::Fit => ("Size", lengths(plan, &only.size)),
            _ => (bin.many, summary.bins.unwrap_or(0).to_string()),
        },
        (piece.many, format!("{placed}{}", wanted.unwrap_or_default())),
        (used, percent(summary.utilization.unwrap_or(0.0))),
    ];
    labelled(tiles.into_iter().chain(of_plan(plan)).chain(proof::tile(plan, proof)))
}

pub fn labelled(figures: impl IntoIterator<Item = Figure>) -> Vec<render::Figure> {
    figures.into_iter().map(|(label, value)| render::Figure::new(label, value)).collect()
}
