//! Edge banding, and the size to which a banded part is sawn.

use serde::{Deserialize, Serialize};

use super::{Item, Job};
use crate::messages::JobFault::{LengthTooPrecise, NothingLeftToSaw, UnknownBandThickness};
use crate::{Error, Number, Unit};

/// The band on one edge of a part. With neither a name nor a thickness it only marks the edge.
#[serde_with::skip_serializing_none]
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Band {
    /// What it is called. The name may tell its thickness too, as `Oak 2` does.
    pub name: Option<String>,
    /// Its thickness.
    pub thickness: Option<Number>,
}

impl Band {
    /// A band of this name and thickness.
    pub fn new(name: Option<String>, thickness: Option<Number>) -> Self {
        Self { name, thickness }
    }
}

const COLUMNS: [&str; 4] = ["edge_l1", "edge_l2", "edge_w1", "edge_w2"];

impl Item {
    /// The bands on its edges L1, L2, W1 and W2. The first two run along its length.
    pub fn bands(&self) -> [Option<&Band>; 4] {
        [&self.edge_l1, &self.edge_l2, &self.edge_w1, &self.edge_w2].map(Option::as_ref)
    }
}

impl Job {
    /// The size to which an `item` of this valid job is sawn. Its own `size` is the finished one.
    #[doc(hidden)]
    pub fn sawn_size(&self, item: &Item) -> Vec<Number> {
        self.size_before_banding(item).unwrap_or_else(|_| item.size.clone())
    }

    pub(super) fn size_before_banding(&self, item: &Item) -> Result<Vec<Number>, Error> {
        let mut size = item.size.clone();
        for (edge, band) in item.bands().into_iter().enumerate() {
            // A band along the length takes from the width.
            let Some((band, side)) = band.zip(size.get_mut(1 - edge / 2)) else { continue };
            if self.deduct_edging == Some(true) {
                let thickness = band.thickness.ok_or(UnknownBandThickness(COLUMNS[edge]))?;
                let rest = side.minus(thickness).filter(|&rest| rest > Number::ZERO);
                *side = rest.ok_or(NothingLeftToSaw)?;
            }
        }
        for edge in (0..4).filter(|&edge| item.bands()[edge].is_some()) {
            if let Some((side, premill)) = size.get_mut(1 - edge / 2).zip(self.premill) {
                *side = side.plus(premill).ok_or(LengthTooPrecise)?;
            }
        }
        Ok(size)
    }

    /// What a `band` is called in a plan, such as `ABS white 0.8 mm`. A name that has the
    /// thickness among its figures stays as it is.
    #[doc(hidden)]
    pub fn band_name(&self, band: &Band) -> String {
        let unit = self.unit.unwrap_or_default();
        let is_told = |&thickness: &Number| {
            let name = band.name.as_deref().unwrap_or_default().replace(',', ".");
            let figures = name.split(|c: char| !c.is_ascii_digit() && !"./".contains(c));
            let mut figures =
                figures.flat_map(|own| own.split('/').chain([own]).map(Number::parse));
            let told = [unit, Unit::Millimetre, Unit::Inch].map(|to| unit.convert(thickness, to));
            figures.any(|figure| figure.is_ok_and(|figure| told.contains(&Some(figure))))
        };
        let thickness = band.thickness.filter(|own| !is_told(own));
        // Bands are sold in millimetres even to those who measure in inches.
        let is_short = |own: &Number| 1_000_000u128.is_multiple_of(own.denominator());
        let metric = thickness.filter(|own| unit == Unit::Inch && !is_short(own));
        let name = match metric.and_then(|own| unit.convert(own, Unit::Millimetre)) {
            Some(metric) => gauged(&band.name, Some(metric), Unit::Millimetre),
            None => self.gauged(&band.name, thickness),
        };
        name.unwrap_or_else(|| "Edging".into())
    }

    /// A name and then a thickness, as far as there are any.
    pub(crate) fn gauged(
        &self,
        name: &Option<String>,
        thickness: Option<Number>,
    ) -> Option<String> {
        gauged(name, thickness, self.unit.unwrap_or_default())
    }
}

fn gauged(name: &Option<String>, thickness: Option<Number>, unit: Unit) -> Option<String> {
    let rounded = |thickness: Number| (thickness.to_f64() * 1e4).round() / 1e4;
    let thickness = thickness.map(|thickness| format!("{} {unit}", rounded(thickness)));
    name.clone().into_iter().chain(thickness).reduce(|a, b| format!("{a} {b}"))
}
