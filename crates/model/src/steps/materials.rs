//! Which sheets serve which parts.

use std::collections::{HashMap, HashSet};

use crate::job::Problem;
use crate::messages::JobFault::{PartsNeedThickness, StockNeedsField};
use crate::{Error, Job, Number};

/// A material's name in lower case, and its gauge.
type Board = (Option<String>, Option<Gauge>);
/// A thickness, and the figures of a bar's section.
type Gauge = (Option<Number>, Vec<Number>);

/// The solver's number for the material of each item and stock.
#[derive(Clone, Debug)]
pub(crate) struct Materials {
    pub items: Vec<u32>,
    pub stock: Vec<Option<u32>>,
}

/// The letters and the figures of a word such as `150x90` or `ipe200`. A grade such as `s355` has none.
fn figures(word: &str) -> Option<(&str, Vec<Number>)> {
    let (letters, rest) = word.split_at(word.find(|c: char| c.is_ascii_digit())?);
    let figures: Vec<_> =
        rest.split('x').map(|figure| figure.parse().ok()).collect::<Option<_>>()?;
    (letters.len() != 1 || figures.len() > 1).then_some((letters, figures))
}

fn board(job: &Job, material: &Option<String>, thickness: Option<Number>) -> Board {
    let (mut words, mut section) = (Vec::new(), Vec::new());
    for word in material.iter().flat_map(|name| name.split_whitespace()).map(str::to_lowercase) {
        match figures(&word).filter(|_| job.problem == Problem::Bars) {
            Some((letters, figures)) => {
                words.extend((!letters.is_empty()).then(|| letters.to_owned()));
                section.extend(figures);
            }
            None => words.push(word),
        }
    }
    section.sort();
    let is_gauged = thickness.is_some() || !section.is_empty();
    ((!words.is_empty()).then(|| words.join(" ")), is_gauged.then_some((thickness, section)))
}

impl Materials {
    /// Parts are of one material if name and gauge agree. Stock may leave out either, and parts
    /// may leave out what all stock agrees on, as long as the match is not in doubt.
    pub fn of(job: &Job) -> Result<Self, Error> {
        let mut numbers: HashMap<Board, u32> = HashMap::new();
        let mut number = |board: Board| {
            let next = numbers.len() as u32;
            *numbers.entry(board).or_insert(next)
        };
        let items =
            job.items.iter().map(|i| number(board(job, &i.material, i.thickness))).collect();
        let mut served: HashMap<Board, HashSet<u32>> = HashMap::new();
        for ((name, gauge), &number) in &numbers {
            for key in [(name.clone(), None), (None, gauge.clone())] {
                served.entry(key).or_default().insert(number);
            }
        }
        let boards: Vec<_> =
            job.stock.iter().map(|s| board(job, &s.material, s.thickness)).collect();
        let names: HashSet<_> = boards.iter().filter_map(|(name, _)| name.as_ref()).collect();
        let nameless = names.len() == 1 && numbers.keys().all(|(name, _)| name.is_none());
        let mut assumed: HashMap<u32, &Gauge> = HashMap::new();
        let measure = if job.problem == Problem::Bars { "section" } else { "thickness" };
        let mut stock = Vec::new();
        for (given, (name, gauge)) in job.stock.iter().zip(&boards) {
            let key = (name.clone().filter(|_| !nameless), gauge.clone());
            let unmeasured = numbers.get(&(key.0.clone(), None));
            let found = match (served.get(&key), numbers.get(&key), unmeasured.zip(gauge.as_ref()))
            {
                _ if key == (None, None) => {
                    stock.push(None);
                    continue;
                }
                (Some(all), ..) if all.len() > 1 => {
                    let lacking = if key.0.is_some() { measure } else { "material" };
                    return Err(given.fault(StockNeedsField(lacking)).into());
                }
                (Some(only), ..) => only.iter().next().copied(),
                (_, Some(&exact), _) => Some(exact),
                (.., Some((&number, gauge))) => {
                    if *assumed.entry(number).or_insert(gauge) != gauge {
                        return Err(given.fault(PartsNeedThickness(measure)).into());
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
