//! The quote in words: in full for paper, and in brief for the terminal.

use model::Plan;
use model::job::Problem;
use model::plan::{Bill, StockUsed, Work};
use render::QuoteLine;
use render::internal::{FROM_THE_RACK, counted};

use crate::captions::short;
use crate::drawing::stock_name;
use crate::figures::{gauged, lengths, ruler};
use crate::trade::words;

/// The kinds of stock that the terminal names for one material.
const NAMED: usize = 4;
const BUY: &str = "Buy";
const CUTTING: &str = "Cutting";

pub fn money(amount: f64) -> String {
    format!("{amount:.2}")
}

fn material(plan: &Plan, bill: &Bill) -> String {
    bill.material.as_ref().map_or(words(plan).bin.many.into(), |name| gauged(plan, name))
}

/// How much of a stock, and its name and size: `4 x` and `Birch, 2440 x 1220 mm`.
fn goods(plan: &Plan, used: &StockUsed) -> (String, String) {
    let (quantity, size) = match used.size[..] {
        [length, width] if plan.job.is_on_roll() => {
            let all = lengths(plan, &[length * used.count as f64]);
            (all, format!("a roll {} wide", lengths(plan, &[width])))
        }
        _ => (format!("{} x", used.count), lengths(plan, &used.size)),
    };
    let name = stock_name(plan, &used.stock).map(|name| format!("{name}, "));
    (quantity, name.unwrap_or_default() + &size)
}

/// The cutting and the banding of a bill, each with its name, how much it is, and its price.
fn work(plan: &Plan, bill: &Bill) -> impl Iterator<Item = (&'static str, String, Option<f64>)> {
    // What is packed need not be cut at all.
    let is_cut = |work: &Work| plan.job.problem != Problem::Pack || work.price.is_some();
    let all = [(CUTTING, Some(bill.cutting).filter(is_cut)), ("Banding", bill.edging)];
    all.into_iter().filter_map(|(name, work)| {
        let Work { length, cuts, price, .. } = work?;
        let length = length.map(|length| ruler(plan).distance(length));
        Some((name, length.or(cuts.map(|cuts| counted(cuts, "cut")))?, price))
    })
}

/// The price of a metre of the work of this `name`, or of one cut of a bar.
fn rate(plan: &Plan, name: &str) -> Option<String> {
    let price = if name == CUTTING { plan.job.cut_price } else { plan.job.edging_price }?;
    let figure = if 100u128.is_multiple_of(price.denominator()) {
        money(price.to_f64())
    } else {
        price.to_string()
    };
    Some(figure + if plan.job.problem == Problem::Bars { " each" } else { " per m" })
}

/// The lines of each material, and then the total if all stock has a price.
pub fn in_full(plan: &Plan) -> Vec<QuoteLine> {
    let Some(quote) = &plan.quote else { return Vec::new() };
    let mut lines = Vec::new();
    let mut add = |topic: &str,
                   quantity: String,
                   goods: String,
                   price: Option<String>,
                   amount: Option<f64>| {
        let mut line = QuoteLine::default();
        (line.topic, line.goods) = (topic.into(), goods.replace(" x ", " × "));
        line.quantity = quantity.replace('x', "×");
        line.price = price.unwrap_or_default();
        line.amount = amount.map(money).unwrap_or_default();
        lines.push(line);
    };
    for bill in &quote.materials {
        let topic = &material(plan, bill);
        let bought = bill.buy.iter().map(|used| (BUY, used, used.cost));
        for (source, used, cost) in
            bought.chain(bill.rack.iter().map(|used| (FROM_THE_RACK, used, None)))
        {
            let (quantity, goods) = goods(plan, used);
            let each = cost.filter(|_| used.count > 1).map(|cost| cost / used.count as f64);
            add(
                topic,
                quantity,
                format!("{source}: {goods}"),
                each.map(|each| money(each) + " each"),
                cost,
            );
        }
        for (name, quantity, price) in work(plan, bill) {
            add(topic, quantity, name.into(), rate(plan, name), price);
        }
    }
    if quote.total.is_some() {
        add("Total", String::new(), String::new(), None, quote.total);
    }
    lines
}

/// A label and a line for each material, and for the total.
pub fn in_brief(plan: &Plan) -> Vec<(String, String)> {
    let Some(quote) = &plan.quote else { return Vec::new() };
    let list = |source: &str, stock: &[StockUsed]| {
        let one = |used: &StockUsed| {
            let (quantity, goods) = goods(plan, used);
            match (stock_name(plan, &used.stock).map(short), plan.job.is_on_roll()) {
                (Some(name), false) => format!("{quantity} {name}"),
                (None, false) => format!("{} of {goods}", words(plan).bin.counted(used.count)),
                (name, true) => format!("{quantity} of {}", name.unwrap_or(goods)),
            }
        };
        let more = (stock.len() > NAMED).then(|| format!("and {} more", stock.len() - NAMED));
        let all: Vec<_> = stock.iter().take(NAMED).map(one).chain(more).collect();
        (!all.is_empty()).then(|| format!("{} {}", source.to_lowercase(), all.join(", ")))
    };
    let line = |bill: &Bill| {
        let stock = [list(BUY, &bill.buy), list(FROM_THE_RACK, &bill.rack)].into_iter().flatten();
        let work = work(plan, bill).map(|(name, much, _)| {
            if plan.job.problem == Problem::Bars {
                much
            } else {
                format!("{much} of {}", name.to_lowercase())
            }
        });
        let parts: Vec<_> = stock.chain(work).chain(bill.total.map(money)).collect();
        (short(&material(plan, bill)), parts.join("; "))
    };
    let total = quote.total.filter(|_| quote.materials.len() > 1);
    quote.materials.iter().map(line).chain(total.map(|sum| ("Total".into(), money(sum)))).collect()
}
