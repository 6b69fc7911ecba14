//! A web shop's day as tables, in millimetres and kilograms. The same seed gives the same day on any machine.

use rand::RngExt;
use rand::seq::IndexedRandom;
use search::stream;

/// The size of a typical product, and its weight in grams.
const TYPICAL: [([u32; 3], u32); 12] = [
    ([210, 150, 25], 400),    // book
    ([120, 95, 105], 420),    // mug
    ([280, 200, 25], 180),    // shirt
    ([330, 210, 120], 1_000), // shoes
    ([70, 50, 190], 380),     // bottle
    ([200, 185, 90], 480),    // headphones
    ([300, 210, 65], 520),    // game
    ([130, 85, 25], 70),      // cable
    ([440, 280, 75], 1_600),  // pan
    ([420, 310, 140], 620),   // cushion
    ([235, 105, 105], 4_400), // dumb-bell
    ([240, 160, 160], 700),   // lamp
];
const PRODUCTS: usize = 120;
/// The quantity of a line, and how often it has that.
const QUANTITIES: [(u32, u32); 4] = [(1, 78), (2, 14), (3, 6), (6, 2)];

pub(crate) const CARTONS: &str = "\
name,length,width,height,outer_length,outer_width,outer_height,tare,payload,cost
A,220,160,80,226,166,92,0.08,20,0.20
B,280,210,110,286,216,122,0.15,20,0.31
C,360,260,110,366,266,122,0.21,20,0.40
D,360,260,210,368,268,224,0.30,20,0.50
E,420,320,240,428,328,254,0.42,20,0.65
F,540,390,190,548,398,204,0.55,20,0.85
G,560,410,340,568,418,354,0.78,25,1.10
H,620,480,440,628,488,454,1.10,25,1.60
";

/// Where each step of a carrier's prices ends, in kilograms.
pub(crate) const STEPS: [f64; 6] = [1.0, 2.0, 5.0, 10.0, 20.0, 31.5];

pub(crate) fn rates(prices: [f64; 6]) -> String {
    let rows = STEPS.iter().zip(prices).map(|(up_to, price)| format!("{up_to},{price}\n"));
    format!("up_to,price\n{}", String::from_iter(rows))
}

pub(crate) fn products(seed: u64) -> String {
    let mut random = stream(seed, 0);
    let row = |sku: usize| {
        let (size, grams) = TYPICAL[sku % TYPICAL.len()];
        let scale = random.random_range(80..=120);
        let [a, b, c] = size.map(|side| side * scale * random.random_range(93..=107) / 10_000);
        let grams = u64::from(grams) * u64::from(scale).pow(3) / 1_000_000;
        format!("P{sku},{a},{b},{c},{grams}\n")
    };
    format!("sku,length,width,height,weight (g)\n{}", String::from_iter((0..PRODUCTS).map(row)))
}

/// So many `orders` of 1 to 9 lines. Small orders and the first products are the most common.
pub(crate) fn lines(seed: u64, orders: u32) -> String {
    let mut random = stream(seed, 1);
    let mut early = |end: usize| random.random_range(0..end).min(random.random_range(0..end));
    let skus = |order| Vec::from_iter((0..=early(9)).map(|_| (order, early(PRODUCTS))));
    let lines: Vec<_> = (0..orders).flat_map(skus).collect();
    let row = |(order, sku): (u32, usize)| {
        let quantity = QUANTITIES.choose_weighted(&mut random, |own| own.1).map_or(1, |own| own.0);
        format!("{order},P{sku},{quantity}\n")
    };
    format!("order,sku,quantity\n{}", String::from_iter(lines.into_iter().map(row)))
}
