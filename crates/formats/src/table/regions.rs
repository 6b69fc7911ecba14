//! Blocked regions, and the stock that they belong to.

use model::Error;
use model::diagnostic::quote;
use model::job::{Blocked, Stock};
use serde::Serialize;

use super::messages::{Refusal, Unreadable};
use crate::words::key;

/// The names of stock that an error lists.
const LISTED: usize = 12;

/// A row of a table of blocked regions.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Region {
    /// The name of its stock; empty if it is on all stock.
    pub stock: String,
    /// Where it is.
    pub blocked: Blocked,
}

/// The stock's name or, if it has none, its size, as in `2440x1220`.
pub(super) fn stock_name(stock: &Stock) -> String {
    let size = || stock.size.iter().map(ToString::to_string).collect::<Vec<_>>().join("x");
    match (&*stock.name, stock.roll) {
        ("", Some(_)) => "roll".into(),
        ("", None) => size(),
        (name, _) => name.into(),
    }
}

/// Puts each region on all the `stock` of its name, whatever the letter case. Stock without a name
/// goes by its size, as in `2440x1220`.
pub fn block(stock: &mut [Stock], regions: Vec<Region>) -> Result<(), Error> {
    let names: Vec<_> = stock.iter().map(stock_name).collect();
    let mut named = std::collections::HashMap::<_, Vec<usize>>::new();
    for (at, name) in names.iter().enumerate() {
        for name in [name.to_lowercase(), format!("~{}", key(name)), String::new()] {
            named.entry(name).or_default().push(at);
        }
    }
    let (mut faults, mut count) = (Vec::new(), 0);
    for Region { stock: name, blocked } in regions {
        let spelled = || named.get(&format!("~{}", key(&name.replace('×', "x"))));
        let Some(found) = named.get(&name.to_lowercase()).or_else(spelled) else {
            let names: Vec<_> = names.iter().take(LISTED).map(|name| quote(name)).collect();
            faults.push(blocked.fault(&name, Refusal::UnknownStock(names)));
            continue;
        };
        count += found.len();
        if count > geom::MAX_KINDS {
            return Err(Unreadable::TooManyRegions.into());
        }
        found.iter().for_each(|&at| stock[at].blocked.push(blocked.clone()));
    }
    Error::unless_empty(faults)
}
