//! A drawing made ready for both outputs: its looks, its words and each layout's figures.

use std::collections::BTreeMap;

use geom::{Placement, Rect};

use crate::layout::{Layout, extent, in_all};
use crate::palette::{Look, looks};
use crate::words::{FROM_THE_RACK, Ruler, Words, kilograms, percent, spans};
use crate::{Bin, Cargo, Carrier, Drawing, Figure, Item, Kind, text};

/// The most of a name, in ems, that is repeated with every piece.
pub const NAME_EMS: f64 = 40.0;
/// The most references that are shown of one item.
const MOST_REFERENCES: usize = 12;

pub struct Scene<'a> {
    pub drawing: &'a Drawing,
    pub words: Words,
    pub ruler: Ruler,
    pub looks: Vec<Look>,
    pub layouts: Vec<Layout<'a>>,
    /// How many bins there are, copies included.
    pub bins: u64,
    /// Whether the bins are pallets of mixed cases, which are built from a pick list.
    pub is_picked: bool,
    /// Of any bin, and at least 1.
    pub longest_side: u32,
    /// Begins each id, so that the scenes of one document share none.
    pub prefix: String,
}

/// Pieces that go in one after another and leave together.
pub struct Stop<'a> {
    pub number: Option<u32>,
    /// The place of the first in the loading order.
    pub start: usize,
    pub pieces: &'a [Placement<3>],
}

impl<'a> Scene<'a> {
    /// The scene of a drawing whose items, if it follows another, are the bins of that one.
    pub fn new(drawing: &'a Drawing, follows: Option<&Scene>) -> Self {
        let mut next = 1u64;
        let layout = |bin: &'a Bin| {
            let first = next;
            next = next.saturating_add(bin.copies);
            Layout::new(bin, drawing.items.len(), first)
        };
        let mut layouts: Vec<_> = drawing.bins.iter().map(layout).collect();
        for (number, bin) in drawing.bins.iter().enumerate() {
            if let Some(first) = bin.twin_of.filter(|&at| at < number && !layouts[at].is_twin) {
                layouts[first].twins.push(number);
                layouts[number].is_twin = true;
            }
        }
        let mut looks = looks(drawing);
        if let Some(before) = follows.filter(|before| before.layouts.len() == looks.len()) {
            // A pallet is known by its number, in the container too.
            for (look, layout) in looks.iter_mut().zip(&before.layouts) {
                look.tag = layout.numbers();
            }
        }
        let is_flat = drawing.items.iter().all(|item| item.size[2] == 0);
        let cargo = if follows.is_some() { Cargo::Pallets } else { drawing.cargo };
        let words = match drawing.kind {
            Kind::Load => Words::of_load(drawing.carrier, cargo),
            kind => Words::new(kind, is_flat, drawing.rolls),
        };
        let mut products = drawing.items.iter().map(|own| (&own.name, own.size, &own.references));
        let is_mixed = products.next().is_some_and(|first| products.any(|other| other != first));
        let mut ruler = Ruler::new(&drawing.unit, drawing.steps_per_unit);
        // Those who list their parts in decimal inches do not set a fence by fractions.
        let listed =
            |item: &crate::Item| item.finished.unwrap_or([0, 1].map(|axis| item.size[axis].into()));
        let is_decimal =
            |side| ruler.length(side).split_once('.').is_some_and(|own| own.1.len() < 4);
        ruler.rounds = matches!(drawing.kind, Kind::Cut | Kind::Bars)
            && !drawing.items.iter().flat_map(listed).any(is_decimal);
        Self {
            drawing,
            words,
            ruler,
            looks,
            layouts,
            bins: drawing.bins.iter().fold(0, |sum, bin| bin.copies.saturating_add(sum)),
            is_picked: drawing.kind == Kind::Pallet && is_mixed,
            longest_side: drawing.bins.iter().flat_map(|bin| bin.size).fold(1, u32::max),
            prefix: follows.map_or(String::new(), |before| format!("{}next-", before.prefix)),
        }
    }

    /// The id of a layout's part of the page.
    pub fn anchor(&self, layout: usize) -> String {
        format!("{}layout-{}", self.prefix, layout + 1)
    }

    pub fn title(&self) -> &str {
        if self.drawing.title.is_empty() { self.words.plan } else { &self.drawing.title }
    }

    pub fn item(&self, number: usize) -> &Item {
        &self.drawing.items[number]
    }

    /// An item's name, cut to a length that can be repeated.
    pub fn name(&self, item: usize) -> std::borrow::Cow<'_, str> {
        text::shorten(&self.item(item).name, NAME_EMS)
    }

    /// The same, with what tells it from others of that name.
    pub fn caption(&self, item: usize) -> String {
        match &*self.item(item).distinction {
            "" => self.name(item).into(),
            own => format!("{} ({})", self.name(item), text::shorten(own, NAME_EMS)),
        }
    }

    /// An item's references, each cut to such a length.
    pub fn references(&self, item: usize) -> impl Iterator<Item = String> {
        let references = self.item(item).references.iter().take(MOST_REFERENCES);
        references.map(|reference| text::shorten(reference, NAME_EMS).into())
    }

    /// What a pointer resting on a piece shows.
    pub fn hint(&self, piece: &Placement<3>) -> String {
        format!(
            "{}, {} {}",
            self.caption(piece.item),
            self.ruler.size(&piece.size),
            self.ruler.unit
        )
    }

    /// What else there is to know about an item.
    pub fn notes(&self, number: usize) -> Vec<String> {
        let item = self.item(number);
        let known = [
            item.weight.filter(|&weight| weight > 0.0).map(kilograms),
            item.stop.map(|stop| format!("stop {stop}")),
            item.grain.then(|| if self.has_grain() { "grain" } else { "not turned" }.into()),
            self.place_in_run(number).map(|place| format!("matched {place}")),
        ];
        known.into_iter().flatten().chain(item.notes.iter().cloned()).collect()
    }

    /// "2 of 3", for an item whose grain is matched.
    pub fn place_in_run(&self, item: usize) -> Option<String> {
        self.item(item).run.map(|(place, all)| format!("{place} of {all}"))
    }

    /// The known band on each edge of an item.
    pub fn bands_of(&self, item: usize) -> [Option<usize>; 4] {
        self.item(item).bands.map(|band| band.filter(|&band| band < self.drawing.bands.len()))
    }

    /// Whether the stock can have a grain.
    fn has_grain(&self) -> bool {
        self.drawing.kind == Kind::Cut
    }

    /// Whether an item's grain must follow the stock's.
    pub fn is_grained(&self, item: usize) -> bool {
        self.has_grain() && self.item(item).grain
    }

    /// Whether the plan is for a saw, so that its layouts are patterns and its pieces get labels.
    pub fn is_sawn(&self) -> bool {
        matches!(self.drawing.kind, Kind::Cut | Kind::Bars)
    }

    /// Whether the bins are loaded from one end, and not from above.
    pub fn has_door(&self) -> bool {
        self.drawing.kind == Kind::Load && self.drawing.carrier != Carrier::Parcel
    }

    /// How many pieces of each item the whole plan holds.
    pub fn contents(&self) -> BTreeMap<usize, u64> {
        in_all(&self.layouts)
    }

    /// The layouts that have a picture of their own, with their numbers.
    pub fn patterns(&self) -> impl Iterator<Item = (usize, &Layout<'a>)> {
        self.layouts.iter().enumerate().filter(|(_, layout)| !layout.is_twin)
    }

    /// A layout, and the others that its picture serves.
    pub fn alike<'s>(&'s self, layout: &'s Layout) -> impl Iterator<Item = &'s Layout<'s>> {
        [layout].into_iter().chain(layout.twins.iter().map(|&twin| &self.layouts[twin]))
    }

    /// All bins that a layout's picture serves: "Sheets 2–4, 7", and how many they are.
    pub fn repeats(&self, layout: &Layout) -> (String, u64) {
        let copies = self.alike(layout).map(|own| own.bin.copies).fold(0, u64::saturating_add);
        (self.bins_of(self.alike(layout)), copies)
    }

    /// The numbers that the plan's files give those layouts: "3", or "3, 5".
    pub fn pattern_numbers(&self, number: usize) -> String {
        let all = [&number].into_iter().chain(&self.layouts[number].twins);
        spans(&all.map(|&own| own as u64 + 1).collect::<Vec<_>>()).join(", ")
    }

    /// The bins of these layouts.
    pub fn bins_of<'l>(&self, layouts: impl Iterator<Item = &'l Layout<'l>>) -> String {
        self.words.scattered_bins(layouts.map(|layout| (layout.first, layout.bin.copies)))
    }

    /// "Sheet 1", or "Sheets 2–4".
    pub fn heading(&self, layout: &Layout) -> String {
        self.words.bins(layout.first, layout.bin.copies)
    }

    /// Whether a crew builds the bins step by step, and signs for each.
    pub fn has_steps(&self) -> bool {
        self.has_door() || self.is_picked
    }

    /// Whether the plan has only one sheet for its bins, which then shares a page with the summary.
    pub fn has_one_sheet(&self) -> bool {
        self.layouts.len() == 1 && (self.bins == 1 || !self.has_steps())
    }

    /// The weight of these pieces, if they have any.
    pub fn weight(&self, pieces: &[Placement<3>]) -> Option<f64> {
        let weights = pieces.iter().filter_map(|piece| self.item(piece.item).weight);
        Some(weights.sum()).filter(|&weight| weight > 0.0)
    }

    /// The pieces of a layout in runs that leave at one stop. It is empty if none has a stop.
    pub fn stops<'l>(&self, layout: &'l Layout) -> Vec<Stop<'l>> {
        let number = |piece: &Placement<3>| self.item(piece.item).stop;
        if layout.pieces.iter().all(|piece| number(piece).is_none()) {
            return Vec::new();
        }
        let mut start = 0;
        let stop = |pieces: &'l [Placement<3>]| {
            start += pieces.len();
            Stop { number: number(&pieces[0]), start: start - pieces.len(), pieces }
        };
        layout.pieces.chunk_by(|a, b| number(a) == number(b)).map(stop).collect()
    }

    /// A pallet's deck; other bins have none.
    pub fn deck(&self, layout: &Layout) -> Option<Rect> {
        (self.drawing.kind == Kind::Pallet).then(|| layout.bin.deck.unwrap_or(layout.base()))
    }

    /// The stock's name, material and size.
    pub fn stock(&self, layout: &Layout) -> String {
        let bin = layout.bin;
        let sides = match self.deck(layout) {
            Some(deck) => self.ruler.size(&deck.size),
            None => self.ruler.size(&bin.size),
        };
        // Stock without a name of its own is often called by its size.
        let named = bin.stock.replace('x', " × ") != sides;
        let size = if self.drawing.rolls {
            format!("{} wide", self.ruler.measure(bin.size[1]))
        } else {
            format!("{sides} {}", self.ruler.unit)
        };
        let name = if named { bin.stock.as_str() } else { "" };
        let material = bin.material.as_deref().filter(|&material| material != name);
        let source = if bin.is_from_rack { FROM_THE_RACK } else { "" };
        let parts = [source, name, material.unwrap_or(""), &size];
        parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" · ")
    }

    /// The figures of one copy of a layout. The caller's replace ours of the same label.
    pub fn figures(&self, layout: &Layout) -> Vec<Figure> {
        let (bin, ruler) = (layout.bin, &self.ruler);
        let weight = |weight: f64| match bin.max_weight {
            Some(limit) => format!("{} of {}", kilograms(weight), kilograms(limit)),
            None => kilograms(weight),
        };
        let centre = |centre: [f64; 3]| {
            let [along, across] =
                [0, 1].map(|axis| 100.0 * centre[axis] / f64::from(bin.size[axis]));
            format!("{along:.0} % along, {across:.0} % across, {} up", ruler.rounded(centre[2]))
        };
        let overhang = self.deck(layout).map_or(0, |deck| deck.position[0].max(deck.position[1]));
        let room = if layout.is_flat() { "Area used" } else { "Volume used" };
        let length_used = bin.length_used.or(self.drawing.rolls.then_some(bin.size[0]));
        let length_used = length_used.map(|length| match self.has_door() {
            true => ruler.loading_length(length.saturating_sub(extent(&layout.pieces)[0]).into()),
            false => ("Length used", ruler.measure(length)),
        });
        let (length_label, length_used) = length_used.unzip();
        let load_height = layout.top().filter(|&top| top > 0 && self.deck(layout).is_some());
        let ours = [
            (self.words.piece.many, Some(layout.pieces.len().to_string())),
            (room, Some(percent(layout.fill()))),
            ("Weight", bin.weight.filter(|&weight| weight > 0.0).map(weight)),
            ("Gross weight", bin.gross_weight.map(|weight| ruler.weight(weight))),
            (length_label.unwrap_or_default(), length_used),
            ("Load height", load_height.map(|height| ruler.measure(height))),
            ("Cuts", bin.cuts.as_ref().map(|tree| tree.cuts.len().to_string())),
            ("Cut length", bin.cuts.as_ref().map(|tree| ruler.distance(tree.length() as f64))),
            ("Kerf", self.is_sawn().then(|| ruler.measure(bin.kerf))),
            (
                "Trim",
                (self.is_sawn() || bin.trim != [[0; 2]; 2])
                    .then(|| ruler.trim(bin.trim.as_flattened())),
            ),
            ("Overhang allowed", (overhang > 0).then(|| ruler.measure(overhang))),
            ("Centre of gravity", bin.centre_of_gravity.map(centre)),
        ];
        let kept =
            ours.into_iter().filter(|(label, _)| bin.figures.iter().all(|f| f.label != *label));
        let kept = kept.filter_map(|(label, value)| Some(Figure::new(label, value?)));
        kept.chain(bin.figures.iter().cloned()).collect()
    }
}
