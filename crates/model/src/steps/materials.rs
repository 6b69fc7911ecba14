//! Which sheets serve which parts.

use std::collections::{HashMap, HashSet};

use crate::messages::JobFault::{PartsNeedThickness, StockNeedsField};
use crate::{Error, Job, Number};

/// A material's name in lower case, and a thickness.
type Board = (Option<String>, Option<Number>);

/// The solver's number for the material of each item and stock.
pub(super) struct Materials {
    pub items: Vec<u32>,
    pub stock: Vec<Option<u32>>,
}

fn board(material: &Option<String>, thickness: Option<Number>) -> Board {
    let words = |name: &String| name.split_whitespace().collect::<Vec<_>>().join(" ");
    (material.as_ref().map(|name| words(name).to_lowercase()), thickness)
}

impl Materials {
    /// Parts are of one material if name and thickness agree. Stock may leave out either, and parts
    /// may leave out what all stock agrees on, as long as the match is not in doubt.
    pub fn of(job: &Job) -> Result<Self, Error> {
        let mut numbers: HashMap<Board, u32> = HashMap::new();
        let mut number = |board: Board| {
            let next = numbers.len() as u32;
            *numbers.entry(board).or_insert(next)
        };
        let items = job.items.iter().map(|i| number(board(&i.material, i.thickness))).collect();
        let mut served: HashMap<Board, HashSet<u32>> = HashMap::new();
        for ((name, thickness), &number) in &numbers {
            for key in [(name.clone(), None), (None, *thickness)] {
                served.entry(key).or_default().insert(number);
            }
        }
        let boards: Vec<_> = job.stock.iter().map(|s| board(&s.material, s.thickness)).collect();
        let names: HashSet<_> = boards.iter().filter_map(|(name, _)| name.as_ref()).collect();
        let nameless = names.len() == 1 && numbers.keys().all(|(name, _)| name.is_none());
        let mut assumed: HashMap<u32, Number> = HashMap::new();
        let mut stock = Vec::new();
        for (given, (name, thickness)) in job.stock.iter().zip(&boards) {
            let key = (name.clone().filter(|_| !nameless), *thickness);
            let unmeasured = numbers.get(&(key.0.clone(), None));
            let found = match (served.get(&key), numbers.get(&key), unmeasured.zip(*thickness)) {
                _ if key == (None, None) => {
                    stock.push(None);
                    continue;
                }
                (Some(all), ..) if all.len() > 1 => {
                    let lacking = if key.0.is_some() { "thickness" } else { "material" };
                    return Err(given.fault(StockNeedsField(lacking)).into());
                }
                (Some(only), ..) => only.iter().next().copied(),
                (_, Some(&exact), _) => Some(exact),
                (.., Some((&number, thickness))) => {
                    if *assumed.entry(number).or_insert(thickness) != thickness {
                        return Err(given.fault(PartsNeedThickness).into());
                    }
                    Some(number)
                }
                _ => None,
            };
            // Stock that serves no part gets a number that no part has.
            stock.push(Some(found.unwrap_or(numbers.len() as u32)));
        }
        Ok(Self { items, stock })
    }
}
