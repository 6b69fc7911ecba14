//! What stock loses at its edges.

use serde_with::{DeserializeFromStr, SerializeDisplay};
use strum::{Display, EnumString, IntoStaticStr, VariantNames};

use super::{Job, Problem, Stock};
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
    pub(crate) fn trim_at(&self, edge: Edge) -> Option<Number> {
        let Self { trim_left, trim_right, trim_bottom, trim_top, trim_start, trim_end, .. } = *self;
        [trim_left, trim_right, trim_bottom, trim_top, trim_start, trim_end][edge as usize]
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
