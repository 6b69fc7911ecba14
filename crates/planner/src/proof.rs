//! What is known of all other plans, in words: what was proved, the bound, and the gap to it.

use model::Plan;
use model::job::{Goal, Problem};
use model::plan::BoundOn;
use render::Carrier;
use render::internal::{Words, decimal};

use crate::figures::{Figure, has_costs, has_values, lengths, roll_used, ruler};
use crate::trade::{self, words};

/// Who vouches for a plan's bound and its word `optimal`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Proof {
    Ours,
    /// Only the file that it was read from.
    Claimed,
}

impl Proof {
    fn source(self) -> &'static str {
        if self == Self::Ours { "" } else { ", by the file's claim" }
    }
}

/// Nothing is claimed for a plan that places nothing.
fn is_empty(plan: &Plan) -> bool {
    plan.bins.is_empty()
}

/// In what no plan can do better. Plans have other merits too, so none is just "optimal".
fn merit(plan: &Plan) -> Option<String> {
    let (summary, Words { bin, piece, .. }) = (&plan.summary, words(plan));
    let is_met = summary.optimal || summary.gap == Some(0.0);
    if !is_met {
        return None;
    }
    let (problem, is_load) =
        (plan.job.problem, matches!(plan.job.problem, Problem::Load | Problem::Pallet));
    Some(match summary.bound_on {
        Some(BoundOn::Cost) if plan.job.is_on_roll() => "shortest roll".into(),
        Some(BoundOn::Cost) if plan.job.goal == Some(Goal::Board) => "least board".into(),
        Some(BoundOn::Cost) if problem == Problem::Fit => {
            format!("smallest {}", bin.one.to_lowercase())
        }
        Some(BoundOn::Cost) if !is_load && has_costs(plan) => "cheapest stock".into(),
        Some(BoundOn::Cost) if !is_load => "least new stock".into(),
        Some(BoundOn::Value) if !is_load => {
            let measure = ["length", "area", "volume"][plan.job.sides() - 1];
            format!("most {} placed", if has_values(plan) { "value" } else { measure })
        }
        None if !is_load => "best plan".into(),
        Some(BoundOn::Bins) => format!("fewest {}", bin.many.to_lowercase()),
        Some(BoundOn::Placed) => format!("most {}", piece.many.to_lowercase()),
        Some(BoundOn::Cost) if !has_costs(plan) => {
            format!("least {} volume", bin.one.to_lowercase())
        }
        Some(BoundOn::Cost) if trade::carrier(plan) == Carrier::Parcel => "cheapest cartons".into(),
        Some(BoundOn::Cost) => "cheapest freight".into(),
        Some(_) if has_values(plan) => "most value loaded".into(),
        Some(_) => "most volume loaded".into(),
        None => "best for what must ship".into(),
    })
}

/// The end of the headline.
pub fn verdict(plan: &Plan, proof: Proof) -> Option<String> {
    match (merit(plan), proof) {
        _ if is_empty(plan) => None,
        (Some(merit), Proof::Ours) => Some(format!("; proved: {merit}")),
        (Some(merit), Proof::Claimed) => Some(format!("; {merit} by the file's claim")),
        (None, _) => None,
    }
}

/// The same, or else the gap, for the top of a picture.
pub fn tile(plan: &Plan, proof: Proof) -> Option<Figure> {
    match (merit(plan), proof) {
        _ if is_empty(plan) => None,
        (Some(merit), Proof::Ours) => Some(("Proved", merit)),
        (Some(merit), Proof::Claimed) => Some(("Not confirmed", merit + proof.source())),
        (None, _) => Some(("Gap to the bound", gap(plan)? + proof.source())),
    }
}

fn gap(plan: &Plan) -> Option<String> {
    let gap = plan.summary.gap?;
    let is_tiny = gap > 0.0 && gap < 1e-4;
    Some(if is_tiny { "under 0.01 %".into() } else { decimal(100.0 * gap, 2) + " %" })
}

/// The bound in words, and the gap to it.
pub fn bound(plan: &Plan, proof: Proof) -> Option<String> {
    let (bound, Words { bin, piece, .. }) =
        (plan.summary.bound.filter(|_| !is_empty(plan))?, words(plan));
    let measure = ruler(plan).amount(bound, plan.job.sides());
    let roll = plan.job.stock.iter().find_map(|stock| stock.roll);
    let claim = match (plan.summary.bound_on?, roll) {
        (BoundOn::Bins, _) => format!("at least {}", bin.counted(bound as u64)),
        (BoundOn::Placed, _) => format!("at most {}", piece.counted(bound as u64)),
        (BoundOn::Cost, Some(width)) => {
            let is_met = plan.summary.gap == Some(0.0);
            let length = if is_met {
                roll_used(plan)
            } else {
                ruler(plan).mark_before(bound / width.to_f64())
            };
            format!("at least {} of roll", lengths(plan, &[length]))
        }
        (BoundOn::Cost, _) if has_costs(plan) => {
            format!("a cost of at least {}", decimal(bound, 4))
        }
        (BoundOn::Cost, _) if plan.job.problem == Problem::Fit => {
            let what = if plan.job.goal == Some(Goal::Board) { "board" } else { bin.one };
            let measure = ruler(plan).amount(bound, plan.job.sides_of_cost());
            format!("at least {measure} of {}", what.to_lowercase())
        }
        (BoundOn::Cost, _) => format!("at least {measure} of stock"),
        _ if has_values(plan) => format!("a value of at most {}", decimal(bound, 4)),
        _ => format!("at most {measure} placed"),
    };
    Some(format!("{claim}; gap {}{}", gap(plan)?, proof.source()))
}
