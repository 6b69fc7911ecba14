//! The workbook's quote: what to buy, what to take from the rack, and the work, as numbers.

use formats::internal::export::{Cell, Sheet};
use model::Plan;
use model::plan::{Bill, StockUsed, Work};
use render::internal::FROM_THE_RACK;

use super::SIDES;

pub fn of<'a>(plan: &Plan) -> Option<Sheet<'a>> {
    let (quote, sides) = (plan.quote.as_ref()?, plan.job.sides());
    let unit = plan.job.unit.unwrap_or_default().to_string();
    let header =
        [&["material", "entry", "stock"], &SIDES[..sides], &["quantity", "unit", "amount"]];
    let row = |bill: Option<&Bill>, entry: &str, stock: Option<&StockUsed>, rest: [Cell; 3]| {
        let material = bill.and_then(|bill| bill.material.as_deref());
        let start = [material.into(), entry.into(), stock.map(|used| &*used.stock).into()];
        let size =
            (0..sides).map(|side| stock.and_then(|used| used.size.get(side).copied()).into());
        start.into_iter().chain(size).chain(rest).collect::<Vec<Cell>>()
    };
    let mut rows = Vec::new();
    for bill in &quote.materials {
        for (entry, stock) in [("Buy", &bill.buy), (FROM_THE_RACK, &bill.rack)] {
            let figures = |used: &StockUsed| [used.count.into(), Cell::Blank, used.cost.into()];
            rows.extend(stock.iter().map(|used| row(Some(bill), entry, Some(used), figures(used))));
        }
        for (entry, work) in [("Cutting", Some(bill.cutting)), ("Banding", bill.edging)] {
            let figures = |Work { length, cuts, price, .. }| match cuts {
                Some(cuts) => [cuts.into(), "cuts".into(), price.into()],
                None => [length.into(), unit.as_str().into(), price.into()],
            };
            rows.extend(work.map(|work| row(Some(bill), entry, None, figures(work))));
        }
    }
    let total = |sum: f64| row(None, "Total", None, [Cell::Blank, Cell::Blank, sum.into()]);
    rows.extend(quote.total.map(total));
    let header = header.concat().into_iter().map(String::from).collect();
    Some(Sheet { name: "Quote", header, rows: Box::new(rows.into_iter()) })
}
