//! The price of small orders against a search through every split, carton and position.

use std::collections::HashMap;
use std::fmt::Write;

use rand::RngExt;

use crate::Folder;

/// Sides are in cells of 100 mm, weights in 100 g, and prices in cents.
type Piece = ([u32; 3], u32);
/// The inside, the tare, the payload and the cost.
const CARTONS: [([u32; 3], u32, u32, u32); 4] = [
    ([2, 2, 2], 1, 40, 20),
    ([3, 3, 1], 2, 60, 35),
    ([4, 3, 2], 4, 60, 50),
    ([4, 4, 3], 7, 120, 90),
];
const RATES: [(u32, u32); 5] = [(20, 300), (35, 380), (50, 690), (80, 1_000), (120, 1_750)];
const BILLED_PER_CELL: u32 = 2;

/// The cells that a piece takes in each of its places.
fn places([a, b, c]: [u32; 3], room: [u32; 3]) -> Vec<u64> {
    let cells = |[x, y, z]: [u32; 3]| (0..x * y * z).map(move |n| [n % x, n / x % y, n / x / y]);
    let mut places = Vec::new();
    for turn in [[a, b, c], [a, c, b], [b, a, c], [b, c, a], [c, a, b], [c, b, a]] {
        for at in cells([0, 1, 2].map(|axis| (room[axis] + 1).saturating_sub(turn[axis]))) {
            let bit = |[x, y, z]: [u32; 3]| 1 << (x + at[0] + 4 * (y + at[1]) + 16 * (z + at[2]));
            places.push(cells(turn).map(bit).sum::<u64>());
        }
    }
    places.sort_unstable();
    places.dedup();
    places
}

fn fits(places: &[Vec<u64>], taken: u64) -> bool {
    let Some((first, rest)) = places.split_first() else { return true };
    first.iter().any(|place| place & taken == 0 && fits(rest, taken | place))
}

fn parcel_price(pieces: &[Piece]) -> Option<u32> {
    let cells = |size: [u32; 3]| size.iter().product::<u32>();
    let weight: u32 = pieces.iter().map(|piece| piece.1).sum();
    let price = |&(room, tare, payload, cost): &([u32; 3], u32, u32, u32)| {
        let billed = (weight + tare).max(BILLED_PER_CELL * cells(room));
        let rate = RATES.iter().find(|rate| billed <= rate.0 && weight <= payload)?;
        let mut places = Vec::from_iter(pieces.iter().map(|piece| places(piece.0, room)));
        places.sort_by_key(Vec::len);
        let has_volume = pieces.iter().map(|piece| cells(piece.0)).sum::<u32>() <= cells(room);
        (has_volume && fits(&places, 0)).then_some(cost + rate.1)
    };
    CARTONS.iter().filter_map(price).min()
}

fn least_price(pieces: &[Piece]) -> u32 {
    let mut least = HashMap::from([(0u32, 0)]);
    for set in 1..1 << pieces.len() {
        let members = (0..pieces.len()).filter(|at| set >> at & 1 == 1).map(|at| pieces[at]);
        let splits = (1..set)
            .filter(|part| part & set == *part)
            .map(|part| least[&part] + least[&(set ^ part)]);
        let best = splits.chain(parcel_price(&members.collect::<Vec<_>>())).min().unwrap();
        least.insert(set, best);
    }
    least[&((1 << pieces.len()) - 1)]
}

#[test]
fn orders_of_up_to_five_pieces_get_the_least_price_there_is() {
    let mut random = search::stream(1, 0);
    let mut order = |number: usize| {
        let piece =
            |_| ([4, 3, 2].map(|most| random.random_range(1..=most)), random.random_range(1..40));
        let mut pieces: Vec<Piece> = (0..=number % 5).map(piece).collect();
        pieces[0] = pieces[number % 3 % pieces.len()];
        pieces
    };
    let orders: Vec<_> = (0..300).map(&mut order).collect();
    let mut lines = String::from("order,size (cm),weight (g)\n");
    for (number, pieces) in orders.iter().enumerate() {
        for ([a, b, c], weight) in pieces {
            writeln!(lines, "{number},{a}0x{b}0x{c}0,{weight}00").unwrap();
        }
    }
    let carton = |([a, b, c], tare, payload, cost): ([u32; 3], u32, u32, u32)| {
        format!("{a}0x{b}0x{c}0,{tare}00,{payload}00,{cost}\n")
    };
    let cartons =
        "size (cm),tare (g),payload (g),cost\n".to_owned() + &CARTONS.map(carton).concat();
    let rates = RATES.map(|(up_to, price)| format!("{up_to}00,{price}\n")).concat();
    let folder =
        Folder::with(&[("c.csv", &cartons), ("r.csv", &format!("up_to (g),price\n{rates}"))]);
    let planned = folder.orders("- --stock c.csv --rates r.csv", &lines);
    assert_eq!(planned.len(), orders.len());
    for (pieces, line) in orders.iter().zip(&planned) {
        assert_eq!(line["price"], f64::from(least_price(pieces)), "{pieces:?}");
        assert_eq!(line["optimal"], true, "{pieces:?}");
    }
    assert!(planned.iter().filter(|line| line["parcels"][1].is_object()).count() > 100);
}
