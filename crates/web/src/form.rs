//! What the user has entered on the page, as a request to the planner.

use planner::formats::table::Reading;
use planner::model::job::Problem;
use planner::model::{Error, Job, Model, Syntax};
use planner::{Order, Request};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

#[derive(Deserialize)]
pub struct Form {
    problem: Problem,
    options: Vec<(String, String)>,
    tables: Vec<Table>,
    /// The text of a job file, which is planned in place of the rest.
    saved: Option<String>,
}

#[derive(Deserialize)]
struct Table {
    /// `items`, or the option that takes the table.
    role: String,
    name: String,
    #[serde(with = "serde_bytes")]
    bytes: Vec<u8>,
    /// How to read it, in the options that a list of items has for that.
    options: Vec<(String, String)>,
}

impl Form {
    /// A request with the form's options and `more`, but no tables.
    fn request(&self, more: &[(String, String)]) -> Request {
        let options = self.options.iter().chain(more);
        options
            .fold(Request::new(self.problem), |request, (name, value)| request.option(name, value))
    }

    pub fn order(&self) -> Result<Order, Error> {
        if let Some(saved) = &self.saved {
            return Job::read(saved.as_bytes(), Syntax::Json).map(Order::from);
        }
        let mut request = self.request(&[]);
        for Table { role, name, bytes, options } in &self.tables {
            let prefix = if role == "items" { String::new() } else { format!("{role}-") };
            for (option, value) in options {
                request = request.option(&format!("{prefix}{option}"), value);
            }
            request = match role.as_str() {
                "items" => request.items(name, &**bytes),
                role => request.table(role, name, &**bytes),
            };
        }
        request.read()
    }

    pub fn examine(&self) -> Value {
        let reading = |table: &Table| Some((table.role.clone(), self.reading(table)?));
        let readings: Map<_, _> = self.tables.iter().filter_map(reading).collect();
        let error = self.order().and_then(|order| Model::new(order.job)).err();
        let faults: Vec<_> = error.iter().flat_map(Error::faults).collect();
        json!({ "readings": readings, "faults": faults })
    }

    /// `None` if the options for reading are at fault, which [`Form::order`] reports.
    fn reading(&self, Table { role, name, bytes, options }: &Table) -> Option<Value> {
        let reader = self.request(options).reader().ok()?;
        Some(match role.as_str() {
            "items" => shown(reader.read_items(name, bytes)),
            "stock" => shown(reader.read_stock(name, bytes)),
            _ => shown(reader.read_blocked(name, bytes)),
        })
    }
}

/// The page shows the cells and the totals, and has no use for the rows made of them.
fn shown<T: Serialize>(mut reading: Reading<T>) -> Value {
    reading.rows.clear();
    let mut shown = json!(reading);
    shown["totals"] = reading.totals.to_string().into();
    shown
}
