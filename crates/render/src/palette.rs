//! How an item is told from the others: by a colour, a corner mark and a short tag.

use std::collections::HashSet;

use crate::{Drawing, Kind};

/// Light enough for dark text, and apart under each kind of colour blindness (see the test).
const COLOURS: [&str; 8] =
    ["#7a94c6", "#f49548", "#4fcc8a", "#ffe368", "#e76458", "#acd1fe", "#9f78e8", "#dca2b9"];
/// The fill of the corner mark, which tells apart the items that share a colour.
const MARKS: [Option<&str>; 3] = [None, Some("#1f2937"), Some("#ffffff")];
const LOOKS: usize = COLOURS.len() * MARKS.len();
/// The most characters in a name, such as `B2`, that serves as its own tag.
const SHORT_NAME: usize = 3;

#[derive(Clone, Default)]
pub struct Look {
    pub colour: &'static str,
    pub mark: Option<&'static str>,
    /// Unique among the placed items.
    pub tag: String,
}

/// The look of each item; one that is never placed gets an empty one.
pub fn looks(drawing: &Drawing) -> Vec<Look> {
    let styles = styles(drawing);
    let placed = || drawing.items.iter().enumerate().filter(|(item, _)| styles[*item].is_some());
    let mut looks = vec![Look::default(); styles.len()];
    let mut taken = HashSet::new();
    for (number, item) in placed() {
        let name = item.name.as_str();
        let short = name.chars().nth(SHORT_NAME).is_none()
            && name.chars().all(|c| c.is_uppercase() || c.is_numeric());
        if short && taken.insert(name) {
            looks[number].tag = name.into();
        }
    }
    // On a part that is sawn, a mark would be taken for a mitre or a clipped corner.
    let marks = if matches!(drawing.kind, Kind::Cut | Kind::Bars) { [None; 3] } else { MARKS };
    let mut free = (1..).map(letters).filter(|tag| !taken.contains(tag.as_str()));
    for (look, style) in looks.iter_mut().zip(&styles) {
        let Some(style) = style else { continue };
        (look.colour, look.mark) = (COLOURS[style % COLOURS.len()], marks[style / COLOURS.len()]);
        if look.tag.is_empty() {
            look.tag = free.next().unwrap_or_default();
        }
    }
    looks
}

/// Gives each item the style that is rarest in the first bin that holds it, then in the plan.
fn styles(drawing: &Drawing) -> Vec<Option<usize>> {
    let mut styles = vec![None; drawing.items.len()];
    let mut in_plan = [0usize; LOOKS];
    for bin in &drawing.bins {
        let mut items: Vec<_> = bin.placements.iter().map(|piece| piece.item).collect();
        items.retain(|&item| item < styles.len());
        items.sort_unstable();
        items.dedup();
        let mut in_bin = [0usize; LOOKS];
        items.iter().filter_map(|&item| styles[item]).for_each(|style: usize| in_bin[style] += 1);
        for item in items {
            styles[item].get_or_insert_with(|| {
                let rarity = |&style: &usize| {
                    let same_colour = in_bin.iter().skip(style % COLOURS.len());
                    let same_colour: usize = same_colour.step_by(COLOURS.len()).sum();
                    (in_bin[style], same_colour, in_plan[style])
                };
                let style = (0..LOOKS).min_by_key(rarity).unwrap_or(0);
                in_bin[style] += 1;
                in_plan[style] += 1;
                style
            });
        }
    }
    styles
}

/// A, B, ... Z, AA, AB, from 1. I and O are left out, as they read like digits.
fn letters(mut number: usize) -> String {
    const ALPHABET: &[u8] = b"ABCDEFGHJKLMNPQRSTUVWXYZ";
    let mut tag = String::new();
    while number > 0 {
        number -= 1;
        tag.insert(0, ALPHABET[number % ALPHABET.len()].into());
        number /= ALPHABET.len();
    }
    tag
}

#[cfg(test)]
mod tests {
    use geom::Placement;

    use super::*;
    use crate::{Bin, Item};

    type Matrix = [[f64; 3]; 3];

    /// Normal sight, then protanopia, deuteranopia and tritanopia (Machado, Oliveira and Fernandes).
    const SIGHTS: [Matrix; 4] = [
        [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]],
        [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
        [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
        [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
    ];
    const TO_XYZ: Matrix = [[0.434, 0.376, 0.190], [0.213, 0.715, 0.072], [0.018, 0.109, 0.873]];

    fn lab(colour: &str, sight: Matrix) -> [f64; 3] {
        let apply =
            |m: Matrix, v: [f64; 3]| m.map(|row| (0..3).map(|i| row[i] * v[i]).sum::<f64>());
        let channel = |at| f64::from(u8::from_str_radix(&colour[at..at + 2], 16).unwrap()) / 255.0;
        let linear = [1, 3, 5].map(|at| ((channel(at) + 0.055) / 1.055).powf(2.4));
        let [x, y, z] =
            apply(TO_XYZ, apply(sight, linear).map(|c| c.clamp(0.0, 1.0))).map(f64::cbrt);
        [116.0 * y - 16.0, 500.0 * (x - y), 200.0 * (y - z)]
    }

    #[test]
    fn colours_stay_apart_for_colour_blind_readers() {
        for sight in SIGHTS {
            for (at, first) in COLOURS.iter().enumerate() {
                for second in &COLOURS[..at] {
                    let (a, b) = (lab(first, sight), lab(second, sight));
                    let distance = (0..3).map(|i| (a[i] - b[i]).powi(2)).sum::<f64>().sqrt();
                    assert!(distance > 15.0, "{first} and {second} are {distance} apart");
                }
            }
        }
    }

    #[test]
    fn tags_are_unique_and_so_are_the_first_looks() {
        let mut drawing = Drawing::new(Kind::Pack);
        let names = ["Shelf", "A", "A", ""].into_iter().chain(["Part"; 96]);
        drawing.items = names.map(|name| Item::new(name, [1, 1])).collect();
        let pieces = (0..100).map(|item| Placement::new(item, [item as u32, 0], [1, 1]));
        drawing.bins.push(Bin::new("", [100, 1], 1, pieces));
        let looks = looks(&drawing);
        let tags: Vec<_> = looks.iter().map(|look| look.tag.as_str()).collect();
        assert_eq!(tags[..4], ["B", "A", "C", "D"]);
        assert_eq!(tags.iter().collect::<HashSet<_>>().len(), 100);
        let styles: HashSet<_> = looks[..LOOKS].iter().map(|l| (l.colour, l.mark)).collect();
        assert_eq!(styles.len(), LOOKS);
    }
}
