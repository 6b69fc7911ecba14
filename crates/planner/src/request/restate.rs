//! From a job back to the options and tables that would make it, so that a form can show a saved job.

use formats::internal::{blocked_cells, item_cells, stock_cells};
use model::job::{Edge, Problem, Stock};
use model::{Job, Number};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::settings::settings;

/// A job as a user would enter it.
#[derive(Debug, Default)]
pub struct Restated {
    /// The options that are set. One that is given several times has an entry for each value.
    pub options: Vec<(&'static str, String)>,
    /// The cells of `items` and of each table that an option takes, with the header first.
    pub tables: Vec<(&'static str, Vec<Vec<String>>)>,
}

/// The options and tables of `job`.
pub fn restate(job: &Job) -> Restated {
    let (mut restated, unit) = (Restated::default(), job.unit.unwrap_or_default());
    let fields = json!(job);
    for setting in settings(job.problem).filter(|setting| setting.is_job_field) {
        match fields[setting.keyword()].clone() {
            Value::Array(all) if setting.is_repeatable => {
                all.into_iter().for_each(|value| restated.set(setting.name, value));
            }
            value => restated.set(setting.name, value),
        }
    }
    restated.set("trim", json!(job.trim));
    for &edge in Edge::of(job.problem) {
        let trim = job.trim_at(edge).map(|trim| format!("{edge}={}", typed(&json!(trim))));
        restated.set("trim", json!(trim));
    }
    // A list would be given the usual kerf.
    if job.kerf.is_none() && super::sawing::usual_kerf(job).is_some() {
        restated.set("kerf", json!(0));
    }
    restated.set("title", json!(job.name));
    restated.set("unit", json!(job.unit));
    match &job.items[..] {
        [case] if job.problem == Problem::Pallet && !job.is_mixed_pallet() => {
            restated.set("case", json!(case.size));
            restated.set("case-weight", json!(case.weight));
            restated.set("quantity", json!(case.quantity));
            restated.set("vertical", json!(case.vertical));
        }
        items => restated.tables.push((super::ITEMS, item_cells(items, unit))),
    }
    match (job.problem, &job.stock[..]) {
        (_, []) => {}
        (Problem::Fit, [most, ..]) => restated.set("max", json!(most.size)),
        (Problem::Pallet, [deck, ..]) => {
            restated.set("pallet", preset_or_size(deck, Problem::Pallet, job));
            restated.set("max-weight", json!(deck.max_weight));
        }
        (_, [roll, ..]) if job.is_on_roll() => restated.set("roll", json!(roll.roll)),
        (_, stock) => restated.tables.push(("stock", stock_cells(stock, unit))),
    }
    if job.stock.iter().any(|stock| !stock.blocked.is_empty()) {
        restated.tables.push(("blocked", blocked_cells(&job.stock, unit)));
    }
    if let Some(onto) = &job.onto {
        for stock in &onto.stock {
            let size = typed(&preset_or_size(stock, Problem::Load, job));
            let price = stock.cost.map(|cost| format!("@{cost}")).unwrap_or_default();
            restated.set("onto", json!(size + &price));
        }
        restated.set("deck-height", json!(onto.deck_height));
        restated.set("deck-weight", json!(onto.deck_weight));
        restated.set("unstackable", json!(onto.stackable == Some(false)));
    }
    // Unless it is told, the reader cannot know whether 40.125 is a decimal or has thousands.
    let has_three_decimals =
        |cell: &String| cell.rsplit_once('.').is_some_and(|(_, end)| end.len() == 3);
    if restated.tables.iter().flat_map(|(_, rows)| rows).flatten().any(has_three_decimals) {
        restated.set("decimal", json!("point"));
    }
    restated
}

impl Restated {
    /// Sets an option to a `value` of the job file, unless that is empty or off.
    fn set(&mut self, name: &'static str, value: Value) {
        self.options.extend(Some(typed(&value)).filter(|text| !text.is_empty()).map(|t| (name, t)));
    }
}

/// A value of a job file as a user would type it.
fn typed(value: &Value) -> String {
    match value {
        Value::Null | Value::Bool(false) => String::new(),
        Value::String(text) => text.clone(),
        Value::Array(sides) => sides.iter().map(typed).collect::<Vec<_>>().join("x"),
        value => Number::deserialize(value).map_or_else(|_| value.to_string(), |n| n.to_string()),
    }
}

/// The name of a preset, unless that would give `stock` another size, or a weight limit that it lacks.
fn preset_or_size(stock: &Stock, problem: Problem, job: &Job) -> Value {
    let is_limited = stock.max_weight.is_some() || !job.is_weighed();
    let is_alike =
        |preset: Stock| stock.size.is_empty() || (stock.size == preset.size && is_limited);
    match problem.preset(&stock.name, job.unit.unwrap_or_default()).is_some_and(is_alike) {
        true => json!(stock.name),
        false => json!(stock.size),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Request;

    const BOXES: &str = "name,length,width,height,quantity,weight\n=Pot,60,40,1/3,2,8.5\n";
    const RULED: &str = "name,length,width,height,quantity,stackable,floor,max_layers,optional\n\
        Jar,6,4,3,2,same,yes,4,no\nLid,6,4,1,2,no,no,,yes\n";
    const PARTS: &str = "name,length,width,quantity\nDoor,60,40 1/8,2\n";

    fn request(problem: Problem, options: &str) -> Request {
        let options = options.split_whitespace().filter_map(|option| option.split_once('='));
        options.fold(Request::new(problem), |request, (name, value)| request.option(name, value))
    }

    fn entered_again(job: &Job) -> Job {
        let Restated { options, tables } = restate(job);
        let mut request = Request::new(job.problem);
        for (name, value) in options {
            request = request.option(name, value);
        }
        for (name, cells) in tables {
            let text: String = cells.iter().map(|row| row.join("\t") + "\n").collect();
            request = request.table(name, name, text);
        }
        request.read().unwrap().job
    }

    #[test]
    fn a_restated_job_reads_as_the_same_job() {
        use Problem::{Cut, Fit, Load, Pack, Pallet};
        let vans = "name,length,width,height,cost,max_weight\nVan,300,170,180,90,800\n";
        let arches = "stock,x,y,z,length,width,height\nVan,100,0,0,80,20,30\n";
        for request in [
            request(Load, "unit=cm goal=low careful=true balance=10 reach=2ft support=75")
                .items("boxes", BOXES)
                .table("stock", "vans", vans)
                .table("blocked", "arches", arches),
            request(Load, "allow=reach allow=floor-load headroom=80 access=side")
                .items("boxes", RULED)
                .table(
                    "stock",
                    "cartons",
                    "name,length,width,height,max_weight,tare\nA,9,9,9,20,0.8\n",
                ),
            request(Fit, "goal=board").items("a", BOXES),
            request(Cut, "unit=in roll=54 kerf=3mm stages=2 min-offcut=12x1/3")
                .items("doors.csv", PARTS),
            request(Cut, "sheet=900x600@12.5 trim=5 trim=top=1/3 min-offcut=0 cut-price=1.2")
                .items("a", PARTS),
            request(Pack, "roll=900 spacing=1.25 no-rotate=true").items("a", PARTS),
            request(Fit, "max=512x256 power-of-two=true").items("a", PARTS),
            request(Pallet, "pallet=eur max-height=900 max-weight=700").items("a", BOXES),
            request(Pallet, "pallet=9x8 case=3x2x1 quantity=50 any-side=true interlock=true"),
            request(
                Pallet,
                "pallet=gma case=3x2x1 onto=40hc@900 onto=50x40x30@2.5 unstackable=true",
            ),
        ] {
            let job = request.read().unwrap().job;
            assert_eq!(entered_again(&job), job);
        }
    }
}
