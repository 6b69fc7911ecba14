//! The trade's nouns, and numbers as people read them. The pictures and the planner's summary both
//! take theirs from here, so that they agree.

use crate::{Cargo, Carrier, HazardKind, Kind};

/// In kilograms.
const POUND: f64 = 0.453_592_37;
/// In kilograms. Below this, parts of a pound decide the postage.
const HEAVIEST_PARCEL: f64 = 70.0;
const POWERS: [&str; 3] = ["", "²", "³"];

/// The edges of a sheet as its picture shows it, in the order of a [`Trim`](crate::Trim).
pub const SHEET_EDGES: [[&str; 2]; 2] = [["left", "right"], ["bottom", "top"]];
/// What is said of stock that an earlier job left over.
pub const FROM_THE_RACK: &str = "From the rack";

/// A noun with a capital, in the singular and the plural.
#[derive(Clone, Copy)]
pub struct Noun {
    /// Such as "Box".
    pub one: &'static str,
    /// Such as "Boxes".
    pub many: &'static str,
}

const fn noun(one: &'static str, many: &'static str) -> Noun {
    Noun { one, many }
}

impl Noun {
    /// The form that goes with `count`.
    pub fn of(&self, count: u64) -> &'static str {
        if count == 1 { self.one } else { self.many }
    }

    /// "1 box", or "3 boxes".
    pub fn counted(&self, count: u64) -> String {
        format!("{count} {}", self.of(count).to_lowercase())
    }
}

/// A count with a noun whose plural ends in s.
pub fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// What one trade calls things.
#[derive(Clone, Copy)]
pub struct Words {
    /// The heading of a plan without a title.
    pub plan: &'static str,
    /// What pieces go into, or are cut from.
    pub bin: Noun,
    /// What is placed.
    pub piece: Noun,
    /// The word between the two, as in "parts on a sheet".
    pub preposition: &'static str,
    /// What is numbered in the loading order.
    pub turn: Noun,
}

impl Words {
    /// The words for a job of this kind, whose pieces may be flat and whose stock may be a roll.
    pub fn new(kind: Kind, is_flat: bool, is_roll: bool) -> Self {
        let (pieces, boxes) = (noun("Piece", "Pieces"), noun("Box", "Boxes"));
        let (plan, piece, preposition, bin) = match kind {
            Kind::Load => ("Loading plan", boxes, "in", noun("Container", "Containers")),
            Kind::Pallet => ("Pallet plan", noun("Case", "Cases"), "on", noun("Pallet", "Pallets")),
            Kind::Cut => ("Cutting plan", noun("Part", "Parts"), "on", noun("Sheet", "Sheets")),
            Kind::Pack => ("Packing plan", pieces, "in", noun("Bin", "Bins")),
            Kind::Bars => ("Cutting plan", pieces, "from", noun("Bar", "Bars")),
            Kind::Fit if is_flat => ("Packing plan", pieces, "in", noun("Rectangle", "Rectangles")),
            Kind::Fit => ("Packing plan", noun("Item", "Items"), "in", noun("Carton", "Cartons")),
        };
        let (preposition, bin) =
            if is_roll { ("on", noun("Roll", "Lengths of roll")) } else { (preposition, bin) };
        Self { plan, bin, piece, preposition, turn: piece }
    }

    /// The words for a load of this `cargo` in such a `carrier`.
    pub fn of_load(carrier: Carrier, cargo: Cargo) -> Self {
        let usual = Self::new(Kind::Load, false, false);
        let piece = match cargo {
            Cargo::Boxes => usual.piece,
            Cargo::Cartons => noun("Carton", "Cartons"),
            Cargo::Pallets => noun("Pallet", "Pallets"),
            Cargo::Pieces => noun("Piece", "Pieces"),
        };
        // Pallets may have numbers already, which are not their places in the order.
        let turn = if cargo == Cargo::Pallets { noun("Lift", "Lifts") } else { piece };
        let words = Self { piece, turn, ..usual };
        match carrier {
            Carrier::Container => words,
            Carrier::Truck => Self { bin: noun("Truck", "Trucks"), preposition: "on", ..words },
            Carrier::Parcel => {
                Self { bin: noun("Parcel", "Parcels"), ..Self::new(Kind::Fit, false, false) }
            }
        }
    }

    /// So many `copies` from the bin with the number `first`: "Sheet 1", or "Sheets 2–4".
    pub fn bins(&self, first: u64, copies: u64) -> String {
        self.scattered_bins([(first, copies)])
    }

    /// Several such runs in rising order: "Sheets 2–4, 7".
    pub fn scattered_bins(&self, runs: impl IntoIterator<Item = (u64, u64)>) -> String {
        let last = |(first, copies): (u64, u64)| first.saturating_add(copies.saturating_sub(1));
        let runs: Vec<_> = runs.into_iter().collect();
        let joined = runs.chunk_by(|&a, b| last(a).checked_add(1) == Some(b.0));
        let spans: Vec<_> = joined.map(|run| span(run[0].0, last(run[run.len() - 1]))).collect();
        let noun = if matches!(runs[..], [(_, ..=1)]) { self.bin.one } else { self.bin.many };
        format!("{noun} {}", spans.join(", "))
    }
}

/// What a hazard means to the crew.
pub fn hazard(kind: HazardKind) -> &'static str {
    match kind {
        HazardKind::Crushed => "may be crushed",
        HazardKind::Topples => "may topple",
        HazardKind::OutOfReach => "out of reach",
        HazardKind::Tilted => "heavy and not on its base",
        HazardKind::Perched => "heavy on a light piece",
        HazardKind::NoHeadroom => "too near the roof",
    }
}

/// Writes lengths, which it is given in steps, in the user's unit.
pub struct Ruler {
    /// The unit's name, such as `mm`.
    pub unit: String,
    /// How many steps make one unit.
    pub steps_per_unit: f64,
    /// Whether inches between the marks of a tape are given as the nearest mark.
    pub rounds: bool,
}

impl Ruler {
    /// A scale that is not a positive number is taken as 1.
    pub fn new(unit: impl ToString, steps_per_unit: f64) -> Self {
        let usable = steps_per_unit.is_finite() && steps_per_unit > 0.0;
        let steps_per_unit = if usable { steps_per_unit } else { 1.0 };
        Self { unit: unit.to_string(), steps_per_unit, rounds: false }
    }

    /// A length without its unit. Inches are written with a fraction where a tape has a mark for it.
    pub fn length(&self, steps: impl Into<f64>) -> String {
        let value = steps.into() / self.steps_per_unit;
        if self.unit != "in" {
            return decimal(value, 6);
        }
        let marks = (value * 64.0).round();
        // The scale may be the reciprocal of a step, and so a rounding error off.
        let on_a_mark = (value * 64.0 - marks).abs() <= 1e-12 * marks;
        if self.rounds && !on_a_mark && marks > 0.0 {
            return format!("≈{}", Self::new("in", 64.0).length(marks));
        }
        if !on_a_mark || marks % 64.0 == 0.0 {
            return decimal(value, 4);
        }
        let (whole, part) = (marks as u64 / 64, marks as u64 % 64);
        let fraction = format!("{}/{}", part >> part.trailing_zeros(), 64 >> part.trailing_zeros());
        if whole == 0 { fraction } else { format!("{whole} {fraction}") }
    }

    /// A length with its unit.
    pub fn measure(&self, steps: impl Into<f64>) -> String {
        format!("{} {}", self.length(steps), self.unit)
    }

    /// What a sheet loses at its four edges, or a bar at its two ends: "10 mm", "left 10 mm, top 5 mm"
    /// or "none".
    pub fn trim<T: Copy + Into<f64>>(&self, trims: &[T]) -> String {
        let edges = if trims.len() == 2 { &["start", "end"] } else { SHEET_EDGES.as_flattened() };
        let all = edges.iter().zip(trims).map(|(edge, &trim)| (edge, trim.into()));
        let trimmed: Vec<(_, f64)> = all.filter(|&(_, trim)| trim > 0.0).collect();
        let Some(&(_, first)) = trimmed.first() else { return "none".into() };
        if trimmed.iter().filter(|&&(_, trim)| trim == first).count() == trims.len() {
            return self.measure(first);
        }
        let words = trimmed.iter().map(|(edge, trim)| format!("{edge} {}", self.measure(*trim)));
        words.collect::<Vec<_>>().join(", ")
    }

    /// The last mark of a tape at or before a length: a millimetre, or a sixteenth of an inch.
    pub fn mark_before(&self, steps: f64) -> f64 {
        let marks = if self.unit == "in" { 192.0 } else { 1000.0 } / self.large_unit().0;
        (steps * marks + 1e-6).floor() / marks
    }

    /// A computed length with its unit, to about four figures.
    pub fn rounded(&self, steps: f64) -> String {
        let value = steps / self.steps_per_unit;
        let places = [100.0, 10.0, 1.0].iter().filter(|&&limit| value < limit).count();
        format!("{} {}", decimal(value, places), self.unit)
    }

    /// The floor that a load takes from its first piece to its last, and what hauliers call that.
    pub fn loading_length(&self, steps: f64) -> (&'static str, String) {
        let is_metric = self.large_unit().1 == "m";
        (if is_metric { "Loading metres" } else { "Loading length" }, self.distance(steps))
    }

    /// The weight of a whole load. Those who measure in inches get it in pounds too.
    pub fn weight(&self, weight: f64) -> String {
        match &*self.unit {
            "in" => {
                let places = if weight < HEAVIEST_PARCEL { 2 } else { 0 };
                format!("{} ({} lb)", kilograms(weight), decimal(weight / POUND, places))
            }
            _ => kilograms(weight),
        }
    }

    /// "300 mm", or "300 to 450 mm".
    pub fn range(&self, [from, to]: [u32; 2]) -> String {
        let start = if from < to { self.length(from) + " to " } else { String::new() };
        start + &self.measure(to)
    }

    /// The nearest length that timber or a gap is measured to: whole centimetres, or inches.
    pub fn rough(&self, steps: u32) -> u32 {
        let mark = self.steps_per_unit
            * match &*self.unit {
                "mm" => 10.0,
                "m" => 0.01,
                "ft" => 1.0 / 12.0,
                _ => 1.0,
            };
        let marks = (f64::from(steps) / mark).round();
        if marks > 0.0 { (marks * mark).round() as u32 } else { steps }
    }

    /// An area or a volume to fetch material for: in metres or feet, and rounded up to a tenth.
    pub fn supply(&self, steps: f64, sides: usize) -> String {
        let (per_large, large) = self.large_unit();
        let tenths = (10.0 * steps / per_large.powi(sides as i32) - 1e-9).ceil();
        format!("{} {large}{}", decimal(tenths / 10.0, 1), POWERS[sides - 1])
    }

    /// The steps in a metre or a foot, and its name.
    fn large_unit(&self) -> (f64, &str) {
        let (units, name) = match &*self.unit {
            "mm" => (1000.0, "m"),
            "cm" => (100.0, "m"),
            "in" => (12.0, "ft"),
            unit => (1.0, unit),
        };
        (units * self.steps_per_unit, name)
    }

    /// A long distance, in metres or feet.
    pub fn distance(&self, steps: f64) -> String {
        let (per_large, large) = self.large_unit();
        format!("{} {large}", decimal(steps / per_large, 2))
    }

    /// A length, area or volume with so many `sides`: in metres or feet, unless it is less than one.
    pub fn amount(&self, steps: f64, sides: usize) -> String {
        let ((per_large, large), power) = (self.large_unit(), POWERS[sides - 1]);
        let in_units = |per_unit: f64| steps / per_unit.powi(sides as i32);
        match in_units(per_large) {
            amount @ 1.0.. => format!("{} {large}{power}", decimal(amount, 3)),
            _ => format!("{} {}{power}", decimal(in_units(self.steps_per_unit), 6), self.unit),
        }
    }

    /// Sides such as `600 × 400`, without the height of what is flat.
    pub fn size<T: Copy + Into<f64>>(&self, sides: &[T]) -> String {
        let sides = sides.iter().filter(|&&side| side.into() > 0.0).map(|&side| self.length(side));
        sides.collect::<Vec<_>>().join(" × ")
    }
}

/// `value` with at most so many decimals.
pub fn decimal(value: f64, places: usize) -> String {
    if places == 0 || value.fract() == 0.0 {
        // Adding zero turns -0 into 0.
        return (value.round() + 0.0).to_string();
    }
    format!("{value:.places$}").trim_end_matches('0').trim_end_matches('.').into()
}

/// A weight to about four figures, from the gram to the kilogram.
pub fn kilograms(weight: f64) -> String {
    let places = [1000.0, 100.0, 10.0].iter().filter(|&&limit| weight < limit).count();
    format!("{} kg", decimal(weight, places))
}

/// The cargo on an axle. Cargo beyond the other axle takes weight off it.
pub fn on_axle(load: f64) -> String {
    match load.round() {
        lift @ ..0.0 => format!("0 kg (the cargo lifts it by {})", kilograms(-lift)),
        load => kilograms(load),
    }
}

/// A share from 0 to 1, to a tenth of a percent. A bin that wastes anything is not shown as full.
pub fn percent(share: f64) -> String {
    let tenths = (share * 1000.0).round();
    format!("{:.1} %", if share < 1.0 { tenths.min(999.0) } else { tenths } / 10.0)
}

/// `7`, or `7–9`.
pub fn span(first: u64, last: u64) -> String {
    if last > first { format!("{first}–{last}") } else { first.to_string() }
}

/// Rising numbers, with each run of them as one span.
pub fn spans(numbers: &[u64]) -> Vec<String> {
    numbers.chunk_by(|a, b| a + 1 == *b).map(|run| span(run[0], run[run.len() - 1])).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn inches_have_fractions_only_where_they_are_exact() {
        let inches = Ruler::new("in", 800.0);
        let lengths = [13_000, 100, 1600, 880].map(|steps| inches.length(steps));
        assert_eq!(lengths, ["16 1/4", "1/8", "2", "1.1"]);
        assert_eq!(Ruler::new("in", 1.0 / 0.00001).length(1_625_000), "16 1/4");
        assert_eq!(Ruler::new("mm", 10.0).size(&[6005, 4000, 0]), "600.5 × 400");
    }

    #[test]
    fn a_fence_is_given_to_the_nearest_mark_and_says_so() {
        let inches = Ruler { rounds: true, ..Ruler::new("in", 1.0) };
        let lengths = [29.7963, 29.999, 11.25, 0.001].map(|length| inches.length(length));
        assert_eq!(lengths, ["≈29 51/64", "≈30", "11 1/4", "0.001"]);
    }

    #[test]
    fn weights_are_rounded_as_a_person_would() {
        let weights = [0.3754, 12.3456, 816.466, 41_681.6].map(kilograms);
        assert_eq!(weights, ["0.375 kg", "12.35 kg", "816.5 kg", "41682 kg"]);
        assert_eq!([-77.2, -0.2].map(on_axle), ["0 kg (the cargo lifts it by 77 kg)", "0 kg"]);
    }

    #[test]
    fn only_a_full_bin_is_shown_as_full() {
        assert_eq!([0.9996, 1.0, 0.0625].map(percent), ["99.9 %", "100.0 %", "6.3 %"]);
    }

    #[test]
    fn an_amount_is_in_large_units_once_it_has_one() {
        let ruler = Ruler::new("mm", 2.0);
        assert_eq!([10e6, 1e6].map(|area| ruler.amount(area, 2)), ["2.5 m²", "250000 mm²"]);
    }
}
