//! What stock loses at its edges.

use serde_with::{DeserializeFromStr, SerializeDisplay};
use strum::{Display, EnumString, IntoStaticStr, VariantNames};

use super::{Job, Problem, Stock};
use crate::messages::JobFault::TrimLeavesNothing;
use crate::syntax::none_of;
use crate::{Error, Number};

/// An edge of a sheet as its picture shows it, or an end of a bar.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    Hash,
    SerializeDisplay,
    DeserializeFromStr,
    Display,
    EnumString,
    IntoStaticStr,
    VariantNames,
)]
#[strum(serialize_all = "snake_case", ascii_case_insensitive)]
#[strum(parse_err_ty = Error, parse_err_fn = none_of::<Self>)]
pub enum Edge {
    /// Where a sheet's length begins.
    Left,
    /// Where it ends.
    Right,
    /// Where a sheet's width begins.
    Bottom,
    /// Where it ends.
    Top,
    /// Where a bar begins.
    Start,
    /// Where it ends.
    End,
}

impl Edge {
    /// The edges of a `problem`'s stock: for each axis the near one, and then the far one.
    pub fn of(problem: Problem) -> &'static [Self] {
        match problem {
            Problem::Cut | Problem::Pack => &[Self::Left, Self::Right, Self::Bottom, Self::Top],
            Problem::Bars => &[Self::Start, Self::End],
            _ => &[],
        }
    }
}

impl Job {
    /// The trim that is stated for this `edge` alone.
    #[doc(hidden)]
    pub fn trim_at(&self, edge: Edge) -> Option<Number> {
        let Self { trim_left, trim_right, trim_bottom, trim_top, trim_start, trim_end, .. } = *self;
        [trim_left, trim_right, trim_bottom, trim_top, trim_start, trim_end][edge as usize]
    }

    /// The same to be set, or without an edge the trim of all.
    #[doc(hidden)]
    pub fn trim_mut(&mut self, edge: Option<Edge>) -> &mut Option<Number> {
        match edge {
            None => &mut self.trim,
            Some(Edge::Left) => &mut self.trim_left,
            Some(Edge::Right) => &mut self.trim_right,
            Some(Edge::Bottom) => &mut self.trim_bottom,
            Some(Edge::Top) => &mut self.trim_top,
            Some(Edge::Start) => &mut self.trim_start,
            Some(Edge::End) => &mut self.trim_end,
        }
    }

    /// States trims that are equal at all edges as one.
    pub(super) fn merge_equal_trims(&mut self) {
        let (edges, trims) = (Edge::of(self.problem), self.trims(&Stock::default()));
        let is_by_edge = edges.iter().any(|&edge| self.trim_at(edge).is_some());
        if is_by_edge && trims.iter().all(|&trim| trim == trims[0]) {
            self.trim = Some(trims[0]);
            edges.iter().for_each(|&edge| *self.trim_mut(Some(edge)) = None);
        }
    }

    /// Refuses trims that use up a sheet, roll or bar that is to be bought.
    pub(crate) fn check_trims(&self) -> Result<(), Error> {
        let fault = |stock: &Stock| {
            let trims = self.trims(stock);
            trims.chunks(2).enumerate().find_map(|(axis, ends)| {
                let side = stock.size.get(axis).copied().or(stock.roll.filter(|_| axis == 1))?;
                let cause = TrimLeavesNothing(ends[0], ends[1], side, self.unit?);
                ends[0].plus(ends[1]).is_none_or(|both| both >= side).then(|| stock.fault(cause))
            })
        };
        Error::unless_empty(
            self.stock.iter().filter(|s| !s.is_offcut()).filter_map(fault).collect(),
        )
    }

    /// What this `stock` loses at each of [its edges](Edge::of): left, right, bottom and top, or
    /// start and end.
    #[doc(hidden)]
    pub fn trims(&self, stock: &Stock) -> Vec<Number> {
        let own = stock.trim.or(stock.is_offcut().then_some(Number::ZERO));
        let trim = |&edge| own.or(self.trim_at(edge)).or(self.trim).unwrap_or(Number::ZERO);
        Edge::of(self.problem).iter().map(trim).collect()
    }
}
