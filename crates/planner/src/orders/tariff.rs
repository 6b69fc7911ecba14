//! What it costs to post a parcel.

use std::collections::BTreeMap;

use formats::table::Rate;
use model::diagnostic::quote;
use model::{Error, Number, Unit};

use super::Carton;
use crate::diagnostics::OfOrders;

/// The rates of a day. Without any, it has one that takes every parcel for nothing.
#[derive(Clone, Debug)]
pub struct Tariff {
    /// The cheapest first.
    rates: Vec<Rate>,
    has_rates: bool,
    /// The places in `rates` of those for each zone, and under `None` of those for any other.
    by_zone: BTreeMap<Option<String>, Vec<usize>>,
    unit: Unit,
}

/// A rate that takes a carton, and how it bills that.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    /// Its place in the tariff.
    pub rate: usize,
    /// The most that the carton's contents may then weigh.
    pub payload: Number,
    /// The weight that the carton's volume is billed as.
    pub bulk: Number,
}

/// A zone as it is matched, so that `Zone 2`, `zone 2` and `2` are one.
fn key(zone: &str) -> String {
    let zone = zone.to_lowercase();
    let bare = zone.strip_prefix("zone").unwrap_or(&zone).trim_start_matches([' ', '-', '_', '0']);
    bare.into()
}

impl Tariff {
    pub fn new(mut rates: Vec<Rate>, unit: Unit) -> Self {
        let has_rates = !rates.is_empty();
        rates.extend((!has_rates).then(Rate::default));
        rates.sort_by_key(|rate| rate.price);
        let zones: Vec<_> = rates.iter().map(|rate| rate.zone.as_deref().map(key)).collect();
        let mut by_zone: BTreeMap<_, _> =
            zones.iter().map(|zone| (zone.clone(), Vec::new())).collect();
        for (at, zone) in zones.iter().enumerate() {
            match zone {
                Some(_) => by_zone.entry(zone.clone()).or_default().push(at),
                None => by_zone.values_mut().for_each(|own| own.push(at)),
            }
        }
        Self { rates, has_rates, by_zone, unit }
    }

    /// The tariff that takes every parcel for nothing.
    pub fn free(&self) -> Self {
        Self::new(Vec::new(), self.unit)
    }

    pub fn has_rates(&self) -> bool {
        self.has_rates
    }

    pub fn rate(&self, at: usize) -> &Rate {
        &self.rates[at]
    }

    /// Each zone, as its first rate writes it.
    pub fn zones(&self) -> impl Iterator<Item = &str> {
        self.by_zone
            .values()
            .filter_map(|own| own.iter().find_map(|&at| self.rates[at].zone.as_deref()))
    }

    /// The rates for an order to `zone`, the cheapest first. Rates for a single zone also take the
    /// orders that have none.
    pub fn of(&self, zone: Option<&str>) -> Result<&[usize], Error> {
        let only =
            || self.by_zone.values().next().filter(|_| zone.is_none() && self.by_zone.len() == 1);
        let own =
            self.by_zone.get(&zone.map(key)).or_else(|| self.by_zone.get(&None)).or_else(only);
        let cause = || zone.map_or(OfOrders::NoZone, |own| OfOrders::NoRateForZone(quote(own)));
        own.map(Vec::as_slice).ok_or_else(|| cause().into())
    }

    /// The steps of a carton's price under these `rates`. Each costs no less and takes more than the
    /// one before, so the first that takes a weight is its cheapest.
    pub fn steps(&self, rates: &[usize], carton: &Carton) -> Vec<Step> {
        let mut steps: Vec<Step> = Vec::new();
        for step in rates.iter().filter_map(|&rate| self.step(rate, carton)) {
            if steps.last().is_none_or(|last| last.payload < step.payload) {
                steps.push(step);
            }
        }
        steps
    }

    fn step(&self, at: usize, carton: &Carton) -> Option<Step> {
        let (rate, mut sides) = (&self.rates[at], carton.outside);
        let payload = rate.up_to.minus(carton.tare())?;
        let payload = carton.room.max_weight.map_or(payload, |own| own.min(payload));
        let centimetres =
            |volume: Number, side| volume.times(self.unit.convert(side, Unit::Centimetre)?);
        let volume = sides.into_iter().try_fold(Number::ONE, centimetres)?;
        let bulk = rate.divisor.map_or(Some(Number::ZERO), |divisor| volume.over(divisor))?;
        sides.sort();
        let girth = sides[0].plus(sides[1])?.times(2.into())?.plus(sides[2])?;
        let is_within = |limit: Option<Number>, own| limit.is_none_or(|limit| own <= limit);
        let is_taken = bulk <= rate.up_to
            && is_within(rate.max_length, sides[2])
            && is_within(rate.max_girth, girth);
        is_taken.then_some(Step { rate: at, payload, bulk })
    }

    /// For each service that takes none of the `cartons` at any weight, its first rate.
    pub fn idle_rates(&self, cartons: &[Carton]) -> impl Iterator<Item = &Rate> {
        let mut services = BTreeMap::new();
        for (at, rate) in self.rates.iter().enumerate() {
            let (_, is_used) = services.entry(&rate.service).or_insert((rate, false));
            *is_used = *is_used || cartons.iter().any(|carton| self.step(at, carton).is_some());
        }
        services.into_values().filter(|(_, is_used)| !is_used).map(|(rate, _)| rate)
    }
}
