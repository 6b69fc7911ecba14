//! The rows of `planner::settings` as the controls of the page's form, and what else the page offers.

use std::collections::BTreeMap;

use planner::model::job::Problem;
use planner::{Format, Kind, Setting, settings};
use serde::{Deserialize, Serialize};
use strum::{Display, VariantArray};

use crate::remarks::{capitalised, in_words, label};

/// All that the page offers.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Offers {
    #[cfg_attr(test, ts(type = "Record<Problem, Offer>"))]
    problems: BTreeMap<String, Offer>,
    /// The download for each format.
    #[cfg_attr(test, ts(type = "Record<string, Download>"))]
    downloads: BTreeMap<String, Download>,
}

/// The form of one problem.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Offer {
    controls: Vec<Control>,
    roles: Vec<Role>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Download {
    label: String,
    /// The name of its file.
    name: String,
}

/// What a table is for: the list of items, or the option that takes it.
#[derive(
    Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, Display, VariantArray,
)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
pub enum Role {
    Items,
    Stock,
    Blocked,
}

/// The field of one option.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Control {
    pub name: &'static str,
    label: String,
    help: String,
    /// What holds while the field is empty, in words.
    default: &'static str,
    is_switch: bool,
    /// If there are any, it is a list to choose from.
    choices: Vec<&'static str>,
    presets: Vec<&'static str>,
    /// The unit of a bare number, unless that is a length.
    unit: &'static str,
    is_length: bool,
    /// Whether it gives the stock that a table of the user's own takes the place of.
    is_stock: bool,
    is_repeatable: bool,
    /// Whether it is on show before "More options" is opened.
    is_usual: bool,
}

impl Control {
    fn new(setting: &Setting, problem: Problem) -> Self {
        let kind = setting.kind;
        // A list holds one choice, so words that can be combined are typed, with a button for each.
        let (choices, presets) = match kind.choices(problem.into()) {
            words if setting.is_repeatable => (Vec::new(), [kind.presets(), words].concat()),
            words => (words, kind.presets()),
        };
        Self {
            name: setting.name,
            label: label(setting.name),
            help: setting.help_in(in_words),
            default: setting.default.unwrap_or_default(),
            is_switch: kind == Kind::Switch,
            choices,
            presets,
            unit: match kind {
                Kind::Weight => "kg",
                Kind::Percentage => "%",
                Kind::Seconds => "s",
                _ => "",
            },
            is_length: matches!(
                kind,
                Kind::Length | Kind::Trim(_) | Kind::Size(_) | Kind::Least(_) | Kind::Stock(_)
            ),
            is_stock: kind == Kind::Stock(problem) && Role::of(problem).contains(&Role::Stock),
            is_repeatable: setting.is_repeatable,
            is_usual: setting.is_usual(problem.into()),
        }
    }

    /// The controls of a problem. Tables, and how each is read, are set at their grids.
    pub fn of(problem: Problem) -> impl Iterator<Item = Self> {
        let is_at_a_grid = |setting: &Setting| {
            matches!(setting.kind, Kind::Table | Kind::Column)
                || setting.name.ends_with("worksheet")
        };
        let own =
            settings(problem).filter(move |row| !is_at_a_grid(row) && row.short_for.is_none());
        own.map(move |setting| Self::new(setting, problem))
    }
}

impl Role {
    fn of(problem: Problem) -> Vec<Self> {
        let is_taken = |role: &Self| settings(problem).any(|row| row.name == role.to_string());
        Self::VARIANTS
            .iter()
            .copied()
            .filter(|role| *role == Self::Items || is_taken(role))
            .collect()
    }
}

pub fn offers() -> Offers {
    let offer = |&problem: &Problem| {
        let offer = Offer { controls: Control::of(problem).collect(), roles: Role::of(problem) };
        (problem.to_string(), offer)
    };
    let download = |format: Format| {
        let (word, name) = (format.to_string(), format.file_name());
        let label = if name.ends_with(&word) { word.to_uppercase() } else { capitalised(&word) };
        (word, Download { label, name })
    };
    Offers {
        problems: Problem::VARIANTS.iter().map(offer).collect(),
        downloads: Format::all().map(download).collect(),
    }
}
