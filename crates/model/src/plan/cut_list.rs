//! Checking a plan's own cut list, by sawing as it says.

use std::collections::HashMap;

use geom::{Bin, Packing, Rect, Violation};
use problems_guillotine::Instance;

use super::{Area, Axis, Cut, Layout, Plan};
use crate::Model;

/// Checks the cuts and offcuts that `stated` lists, and puts them into `actual`.
pub(super) fn adopt(
    model: &Model,
    instance: &Instance,
    packing: &Packing<2>,
    stated: &Plan,
    actual: &mut Plan,
) -> Result<(), Violation> {
    let sheets = stated.bins.iter().zip(&mut actual.bins).zip(&packing.bins);
    for (number, ((stated, actual), bin)) in sheets.enumerate() {
        let saw = Saw { model, instance };
        let fault = |detail| Violation::new("cuts", detail).in_bin(number);
        let Some(cuts) = &stated.cuts else {
            saw.check_free(bin, stated).ok_or_else(|| fault("an offcut is not free".into()))?;
            continue;
        };
        let mut offcuts = saw.run(bin, stated, cuts).map_err(fault)?;
        offcuts.sort_by_key(|offcut| (std::cmp::Reverse(offcut.measure()), *offcut));
        let length = |cut: &Cut| cut.panel.size[usize::from(cut.axis == Axis::X)];
        if actual.cuts != stated.cuts {
            actual.cut_length = Some(cuts.iter().map(length).sum());
            model.list_offcuts(actual, instance, bin.stock, &offcuts);
            actual.cuts = Some(cuts.clone());
        }
    }
    let total = |of: fn(&Layout) -> f64| -> f64 {
        actual.bins.iter().map(|bin| of(bin) * bin.copies as f64).sum()
    };
    let cuts = total(|bin| bin.cuts.as_ref().map_or(0, Vec::len) as f64) as u64;
    let length = total(|bin| bin.cut_length.unwrap_or(0.0));
    if actual.summary.cut_length.is_none_or(|own| (own - length).abs() > length * 1e-9) {
        actual.summary.cut_length = Some(length);
    }
    actual.summary.cuts = Some(cuts);
    Ok(())
}

struct Saw<'a> {
    model: &'a Model,
    instance: &'a Instance,
}

/// The panels that the cuts so far have left, each with the axis and stage of the cut that made it.
type Panels = HashMap<Rect, Option<(Axis, u32)>>;

impl Saw<'_> {
    fn rect(&self, area: &Area) -> Option<Rect> {
        let steps = |[x, y]: [f64; 2]| Some([self.model.on_grid(x)?, self.model.on_grid(y)?]);
        Some(Rect::new(steps(area.position)?, steps(area.size)?))
    }

    /// Without a cut list, offcuts need only lie on the sheet, clear of the parts and each other.
    fn check_free(&self, bin: &Bin<2>, stated: &Layout) -> Option<()> {
        let sheet = Rect::new([0; 2], self.instance.stock()[bin.stock].size);
        let on_sheet =
            |area| self.rect(area).filter(|rect| sheet.contains(rect) && rect.measure() > 0);
        let mut all: Vec<_> =
            stated.offcuts.iter().flatten().map(on_sheet).collect::<Option<_>>()?;
        all.extend(bin.placements.iter().map(geom::Placement::region));
        geom::first_overlap(&all).is_none().then_some(())
    }

    /// Makes the cuts, and returns the panels that are not parts.
    fn run(&self, bin: &Bin<2>, stated: &Layout, cuts: &[Cut]) -> Result<Vec<Rect>, String> {
        // A set first cut is the direction of stage 1.
        let first = self.instance.first_cut().map(|first| ([Axis::X, Axis::Y][first.axis()], 1));
        let mut panels = Panels::from([(self.instance.trimmed(bin.stock), first)]);
        for (number, cut) in (1..).zip(cuts) {
            let made = if cut.number == number {
                self.cut(cut, &mut panels)
            } else {
                Err("is misnumbered")
            };
            made.map_err(|cause| format!("cut {number} {cause}"))?;
        }
        if let Some(part) = bin.placements.iter().find(|p| panels.remove(&p.region()).is_none()) {
            let [x, y] = part.position.map(|at| self.model.length(at));
            return Err(format!("the cuts do not free the part at {x}, {y}"));
        }
        let offcuts = panels.keys().copied().collect();
        for (number, offcut) in (1..).zip(stated.offcuts.iter().flatten()) {
            if self.rect(offcut).and_then(|rect| panels.remove(&rect)).is_none() {
                return Err(format!("the cuts do not leave offcut {number}"));
            }
        }
        Ok(offcuts)
    }

    fn cut(&self, cut: &Cut, panels: &mut Panels) -> Result<(), &'static str> {
        let found = self.rect(&cut.panel).and_then(|panel| panels.remove_entry(&panel));
        let (panel, last) = found.ok_or("is in a panel that the earlier cuts do not leave")?;
        let axis = usize::from(cut.axis == Axis::Y);
        let (near, far) = (panel.position[axis], panel.end(axis));
        let span = self.model.on_grid(cut.at).zip(self.model.on_grid(cut.width));
        let inside = |&(at, width): &(u32, u32)| near <= at && at + width <= far;
        let (at, width) = span.filter(inside).ok_or("is outside its panel")?;
        let (kerf, at_edge) = (self.instance.kerf(), at == near || at + width == far);
        if width > kerf || (width < kerf && !at_edge) {
            return Err("is not as wide as the kerf");
        }
        if (at - near).min(far - at - width) < self.instance.min_strip() {
            return Err("leaves less than the least strip on one side");
        }
        let earliest =
            last.map_or(1, |(made, stage)| stage.saturating_add((made != cut.axis).into()));
        // One more cut after the last stage may trim a part.
        let latest = self.instance.stages().map_or(u32::MAX, |stages| stages.saturating_add(1));
        if !(earliest..=latest).contains(&cut.stage) {
            return Err("cannot be made in its stage");
        }
        for (from, to) in [(near, at), (at + width, far)].into_iter().filter(|(a, b)| a < b) {
            let mut side = panel;
            (side.position[axis], side.size[axis]) = (from, to - from);
            panels.insert(side, Some((cut.axis, cut.stage)));
        }
        Ok(())
    }
}
