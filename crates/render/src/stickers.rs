//! A label to stick on each part that is cut, and on each offcut that goes to the rack.

use std::collections::HashMap;

use maud::{Markup, html};

use crate::layout::Layout;
use crate::scene::Scene;
use crate::{edging, tables, text};

/// A plan of more pieces starts with one label for each kind.
const FEW: u64 = 200;
/// A browser cannot lay out more labels.
const TOO_MANY: u64 = 20_000;
/// The room for text on a label of A4 and of Letter, in ems of full size, as `labels.css` sets it.
const ROOMS: [[f64; 2]; 2] = [[17.8, 10.4], [21.4, 7.8]];
/// What a part's sketch takes of that width.
const SKETCH_EMS: f64 = 4.6;
/// Type shrinks by these steps. Past the last, long texts lose their middles.
const SCALES: [f64; 5] = [1.0, 0.9, 0.8, 0.7, 0.6];
/// The room that is left for the numbers of a label's sheets or bars, in ems.
const PLACE_EMS: f64 = 14.0;

/// What a label goes on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Subject<'a> {
    Part(usize),
    Offcut(&'a str, [u32; 2]),
}

/// The labels of all pieces of one subject.
struct Sticker<'a> {
    subject: Subject<'a>,
    /// Those that hold it.
    layouts: Vec<&'a Layout<'a>>,
    count: u64,
}

/// Each kind of label, and for each layout the kinds of its pieces in cutting order.
fn gather<'a>(scene: &'a Scene) -> (Vec<Sticker<'a>>, Vec<Vec<usize>>) {
    let (mut stickers, mut numbers) = (Vec::new(), HashMap::new());
    let of_layout = |layout: &'a Layout| {
        let parts = layout.pieces.iter().map(|piece| Subject::Part(piece.item));
        let named = layout.keepers().filter(|(_, name)| !name.is_empty());
        let offcuts = named.map(|(offcut, name)| Subject::Offcut(name, offcut.size));
        let number = |subject| {
            let number = *numbers.entry(subject).or_insert(stickers.len());
            if number == stickers.len() {
                stickers.push(Sticker { subject, layouts: Vec::new(), count: 0 });
            }
            let sticker = &mut stickers[number];
            sticker.count = sticker.count.saturating_add(layout.bin.copies);
            if !sticker.layouts.last().is_some_and(|&last| std::ptr::eq(last, layout)) {
                sticker.layouts.push(layout);
            }
            number
        };
        parts.chain(offcuts).map(number).collect()
    };
    let order = scene.layouts.iter().map(of_layout).collect();
    (stickers, order)
}

/// The labels in cutting order, if the plan is for a saw.
pub fn stickers(scene: &Scene) -> Markup {
    if !scene.is_sawn() {
        return html! {};
    }
    let (stickers, order) = gather(scene);
    let pieces = stickers.iter().fold(0u64, |sum, sticker| sum.saturating_add(sticker.count));
    let filled = || scene.layouts.iter().zip(&order).filter(|(_, kinds)| !kinds.is_empty());
    let labels = html! {
        ul {
            @if pieces > FEW {
                @for sticker in &stickers {
                    @let bins = scene.bins_of(sticker.layouts.iter().copied());
                    (sticker.label(scene, &bins, Some(sticker.count)))
                }
            } @else {
                @for (layout, kinds) in filled() {
                    @for copy in 0..layout.bin.copies {
                        @let bin = scene.words.bins(layout.first.saturating_add(copy), 1);
                        @for &kind in kinds { (stickers[kind].label(scene, &bin, None)) }
                    }
                }
            }
        }
    };
    // The script makes the labels of single pieces from those of their kinds.
    let row = |(layout, kinds): (&Layout, _)| {
        format!("[{},{},{kinds:?}]", layout.first, layout.bin.copies)
    };
    html! {
        @if pieces > 0 {
            details.card.stickers {
                summary { "Labels " small { "21 to a page of A4, 30 to a page of Letter" } }
                label { input.wanted type="checkbox" checked; " Print the labels after the plan" }
                @if (FEW + 1..=TOO_MANY).contains(&pieces) {
                    @let order = filled().map(row).collect::<Vec<_>>().join(",");
                    label.singly hidden {
                        input type="checkbox" autocomplete="off" data-bin=(scene.words.bin.one) data-order={ "[" (order) "]" };
                        " One label for each piece (" (pieces) "), and not one for each kind (" (stickers.len()) ")"
                    }
                }
                (tables::deferred(true, labels))
            }
        }
    }
}

/// The words of a label, from the top.
struct Wording {
    name: String,
    size: String,
    /// In small type.
    details: Vec<String>,
}

impl Wording {
    /// The largest scale at which it fits into so many ems.
    fn scale(&self, [width, height]: [f64; 2]) -> Option<f64> {
        // Each text with its font, as `labels.css` sets them, and the ems of what shares its lines.
        let last = self.details.len().saturating_sub(1);
        let details = self.details.iter().enumerate();
        let details =
            details.map(|(at, text)| (text, 0.85, if at == last { PLACE_EMS } else { 0.0 }));
        let texts = [(&self.name, 1.1, 3.0), (&self.size, 1.25, 0.0)].into_iter().chain(details);
        let fits = |scale: &f64| {
            let tall = |(text, font, beside): (&String, f64, f64)| {
                1.15 * font * scale * text::rows(text, beside, width / font / scale) as f64
            };
            texts.clone().map(tall).sum::<f64>() <= height
        };
        SCALES.into_iter().find(fits)
    }
}

impl Sticker<'_> {
    /// The words, with none of the user's texts longer than `ems`.
    fn wording(&self, scene: &Scene, ems: f64) -> Wording {
        let (ruler, bin) = (&scene.ruler, self.layouts[0].bin);
        let line = |texts: &[String]| {
            let texts = texts.iter().filter(|text| !text.is_empty());
            texts.map(|text| text::abridge(text, ems)).collect::<Vec<_>>().join(" · ")
        };
        let material = bin.material.clone().unwrap_or_default();
        let (name, size, mut details) = match self.subject {
            Subject::Offcut(name, size) => {
                let size = ruler.size(&size);
                (line(&[name.into()]), size, vec!["For the rack".into(), line(&[material])])
            }
            Subject::Part(item) => {
                let given = scene.item(item);
                let finished =
                    given.finished.map(|size| format!("Sawn; finished {}", ruler.size(&size)));
                let references = &given.references[..scene.references(item).count()];
                let lines =
                    [line(&edging::in_words(scene, item)), line(references), line(&[material])];
                let name =
                    line(&[given.name.clone(), scene.place_in_run(item).unwrap_or_default()]);
                (name, ruler.size(&given.size), finished.into_iter().chain(lines).collect())
            }
        };
        details.retain(|line| !line.is_empty());
        details.push(line(std::slice::from_ref(&scene.drawing.title)));
        Wording { name, size: format!("{size} {}", ruler.unit), details }
    }

    /// The label of one piece, or of a `count` of them, from these `bins`.
    fn label(&self, scene: &Scene, bins: &str, count: Option<u64>) -> Markup {
        let item = if let Subject::Part(item) = self.subject { Some(item) } else { None };
        let has_sides = |&item: &usize| scene.is_grained(item) || scene.bands_of(item) != [None; 4];
        let sketch = item.filter(has_sides).map(|item| edging::sketch(scene, item));
        let taken = if sketch.is_some() { SKETCH_EMS } else { 0.0 };
        let scales =
            |words: &Wording| ROOMS.map(|[width, height]| words.scale([width - taken, height]));
        let whole =
            [f64::INFINITY, 200.0, 100.0, 50.0, 25.0].map(|ems| move || self.wording(scene, ems));
        let fitting =
            whole.iter().map(|words| words()).find(|words| !scales(words).contains(&None));
        let words = fitting.unwrap_or_else(|| self.wording(scene, 12.0));
        let [a4, letter] = scales(&words).map(|scale| scale.unwrap_or(0.5));
        let (title, details) = words.details.split_last().map_or(("", &[][..]), |(a, b)| (a, b));
        html! {
            li style={ "--a4:" (a4) ";--letter:" (letter) } {
                div {
                    p {
                        @if let Some(item) = item { (tables::swatch(scene, item)) " " }
                        bdi { (words.name) }
                    }
                    b { (words.size) }
                    @for line in details { small dir="auto" { (line) } }
                    small {
                        span.place {
                            @if let Some(count) = count { strong { (count) " ×" } " " }
                            (text::abridge(bins, PLACE_EMS - 4.0))
                        }
                        @if !title.is_empty() { " · " bdi { (title) } }
                    }
                }
                @if let Some(sketch) = sketch { (sketch.inline("Its bands and grain")) }
            }
        }
    }
}
