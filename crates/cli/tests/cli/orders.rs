//! A day's orders.

use serde_json::{Value, json};

use crate::{Folder, fixture};

const SHOP: &str = "--products products.csv --stock cartons.csv --rates rates.csv";

/// The tables of the fixture, unless they are among these `others`.
fn shop(others: &[(&str, &str)]) -> Folder {
    let own = ["orders.csv", "products.csv", "cartons.csv", "rates.csv"]
        .map(|name| (name, fixture(&format!("shop/{name}"))));
    let own = own.iter().map(|(name, text)| (*name, &**text));
    Folder::with(&own.chain(others.iter().copied()).collect::<Vec<_>>())
}

impl Folder {
    /// The line of each order, with every parcel checked from that line alone.
    pub(crate) fn orders(&self, args: &str, stdin: &str) -> Vec<Value> {
        let lines = self.succeed(&format!("orders {args} --json"), stdin);
        let orders: Vec<Value> = lines.lines().map(|line| line.parse().unwrap()).collect();
        orders.iter().flat_map(|order| order["parcels"].as_array().unwrap()).for_each(verify);
        orders
    }
}

fn verify(parcel: &Value) {
    let pieces = parcel["placements"].as_array().unwrap();
    let placements = pieces.iter().enumerate().map(|(at, piece)| {
        json!({"item": at.to_string(), "position": piece["position"], "size": piece["size"]})
    });
    let item =
        |(at, piece): (usize, &Value)| json!({"name": at.to_string(), "size": piece["size"]});
    let job = json!({
        "problem": "load",
        "support": "none",
        "access": "side",
        "items": Vec::from_iter(pieces.iter().enumerate().map(item)),
        "stock": [{"name": "carton", "size": parcel["inner_size"]}],
    });
    let bins = json!([{"stock": "carton", "size": parcel["inner_size"], "placements": Vec::from_iter(placements)}]);
    let plan = json!({"format": 2, "job": job, "bins": bins}).to_string();
    let plan = model::Plan::read(plan.as_bytes(), model::Syntax::Json).unwrap();
    planner::Outcome::of(&plan).unwrap();
}

fn of_parcels(order: &Value, field: &str) -> Value {
    order["parcels"].as_array().unwrap().iter().map(|parcel| parcel[field].clone()).collect()
}

#[test]
fn the_fixture_gives_its_summary_and_files_on_any_threads() {
    let folder = shop(&[]);
    let run = |threads| {
        let args = format!("orders orders.csv {SHOP} -o p.csv -o p.html --threads {threads}");
        [folder.succeed(&args, ""), folder.read("p.csv"), folder.read("p.html")]
    };
    let [summary, rows, slips] = run(1);
    assert_eq!([&summary, &rows, &slips], run(3).each_ref());
    insta::assert_snapshot!(summary + "\n" + rows.trim_start_matches('\u{feff}'));
    assert_eq!(slips.matches("<h2><bdi>Order").count(), 8);
    assert!(slips.contains("Parcel 2 of 2") && slips.contains("This side up"));
    let orders = folder.orders(&format!("orders.csv {SHOP}"), "");
    insta::assert_snapshot!(orders[2].to_string());
}

#[test]
fn a_split_wins_where_it_is_cheaper_and_without_rates_the_fewest_parcels_do() {
    let (folder, lines) = (shop(&[]), "order,zone,sku,quantity\nA,zone home,CU-01,2\n");
    let priced = &folder.orders(&format!("- {SHOP}"), lines)[0];
    assert_eq!(
        (of_parcels(priced, "carton"), &priced["price"]),
        (json!(["Flat", "Flat"]), &json!(13.0))
    );
    let fewest = &folder.orders("- --products products.csv --stock cartons.csv", lines)[0];
    assert_eq!(of_parcels(fewest, "carton"), json!(["Large"]));
    assert_eq!([&priced["optimal"], &fewest["optimal"]], [true, true]);
}

#[test]
fn a_parcel_is_billed_by_its_outside_and_its_tare_within_the_limits_of_a_rate() {
    let cartons = "name,length,width,height,outer size,tare\nC,300,200,100,310x210x110,0.2\n";
    let lines = "order,sku,length,width,height,weight\nA,x,90,90,90,0.1\nB,y,90,90,90,1.8\nC,z,90,90,90,1.81\n";
    let rates = "service,up_to,price,divisor,max_length,max_girth\nShort,9,1,,309,\nSlim,9,2,,,949\n\
        Bulky,1.4,3,,,\nLight,2,4,6000,310,950\nHeavy,9,5,none,,\n";
    let folder = shop(&[("cartons.csv", cartons), ("rates.csv", rates)]);
    let orders = folder.orders("- --stock cartons.csv --rates rates.csv", lines);
    let bill = |order: &Value| {
        json!(["service", "gross_weight", "billed_weight"].map(|key| &order["parcels"][0][key]))
    };
    let bills = json!([["Light", 0.3, 1.1935], ["Light", 2.0, 2.0], ["Heavy", 2.01, 2.01]]);
    assert_eq!(json!(Vec::from_iter(orders.iter().map(bill))), bills);
}

#[test]
fn padding_and_upright_pieces_narrow_the_choice_of_cartons() {
    let cartons = "name,length,width,height,cost\nLow,300,100,100,1\nWide,320,120,120,2\nTall,130,130,330,3\n";
    let folder = shop(&[("cartons.csv", cartons)]);
    let lines =
        "order,name,length,width,height,upright\nA,Vase,100,100,300,no\nB,Oil,100,100,300,yes\n";
    let cartons = |options: &str| {
        let orders = folder.orders(&format!("- --stock cartons.csv {options}"), lines);
        json!(Vec::from_iter(orders.iter().map(|order| of_parcels(order, "carton"))))
    };
    assert_eq!(cartons(""), json!([["Low"], ["Tall"]]));
    assert_eq!(cartons("--padding 10"), json!([["Wide"], ["Tall"]]));
    assert_eq!(cartons("--padding 15.5"), json!([[], []]));
    let padded = folder.orders("- --stock cartons.csv --padding 10", lines);
    assert_eq!(padded[0]["parcels"][0]["placements"][0]["position"], json!([10.0, 10.0, 10.0]));
}

#[test]
fn a_bad_order_is_listed_and_the_day_goes_on() {
    let lines = "order,zone,sku,quantity\nA,Home,MG-01,1\nA,Home,XX-99,1\nB,Home,MG-01,two\n\
        C,Moon,PN-01,1\nD,Home,MP-01,2\nD,Home,MG-01,1\nE,Home,MG-01,1\n";
    let folder = shop(&[]);
    let orders = folder.orders(&format!("- {SHOP}"), lines);
    let status = Vec::from_iter(orders.iter().map(|order| &order["status"]));
    assert_eq!(status, ["held", "held", "held", "short", "packed"]);
    let summary = folder.succeed(&format!("orders - {SHOP}"), lines);
    for cause in [
        "row 3: order `A` is not packed: the SKU `XX-99` is not in products.csv",
        "row 4, column D (`quantity`)",
        "1 x `PN-01` cannot ship: no rate takes it",
        "2 x `MP-01` cannot ship: too large for every carton",
    ] {
        assert!(summary.contains(cause), "{cause}: {summary}");
    }
}

#[test]
fn bad_rates_and_cartons_stop_the_run_with_file_row_and_cause() {
    let rates = "up_to,price,divisor\n2,4.20,\n5,,\nten,9,\n20,15,139\n";
    let cartons = "name,length,width,height,outer size\nC,300,200,100,290x210x110\n";
    let folder = shop(&[("rates.csv", rates), ("cartons.csv", cartons)]);
    let ran = folder.run(&format!("orders orders.csv {SHOP} -o p.csv"), "");
    assert_eq!((ran.status, folder.path("p.csv").exists()), (2, false));
    for cause in [
        "cartons.csv: row 2",
        "an outer side is smaller than the inner one",
        "rates.csv: row 3, column B (`price`)",
        "rates.csv: row 4, column A (`up_to`)",
        "rates.csv: row 5, column C (`divisor`): `139` is no usual number",
    ] {
        assert!(ran.stderr.contains(cause), "{cause}: {}", ran.stderr);
    }
}

#[test]
fn counted_cartons_last_for_the_whole_day() {
    let cartons = "name,length,width,height,cost,quantity\nS,150,150,150,1,2\nL,200,200,200,2,1\n";
    let lines = "order,sku\nA,MG-01\nB,MG-01\nC,MG-01\nD,MG-01\n";
    let folder = shop(&[("cartons.csv", cartons)]);
    let orders = folder.orders("- --products products.csv --stock cartons.csv", lines);
    let cartons = Vec::from_iter(orders.iter().map(|order| of_parcels(order, "carton")));
    assert_eq!(json!(cartons), json!([["S"], ["S"], ["L"], []]));
    assert_eq!(orders[3]["unshipped"][0]["reason"], "the cartons that take it have run out");
}

#[test]
fn an_export_is_read_as_it_is_and_its_text_stays_text() {
    let lines = "Orders of Monday\n\nOrder No;Customer;Item no;Qty\n=1+1;<b>Ann</b>;mg-01;1\n\
        007;Bo;TE-01;1\n=1+1;<b>Ann</b>;MG-01;2\nTotal;;;4\n";
    let (folder, args) = (shop(&[]), "- --products products.csv --stock cartons.csv");
    let orders = folder.orders(&format!("{args} -o p.csv -o p.html -o p.xlsx"), lines);
    assert_eq!(Vec::from_iter(orders.iter().map(|order| &order["order"])), ["=1+1", "007"]);
    assert_eq!(orders[0]["references"], json!({"Customer": "<b>Ann</b>"}));
    assert_eq!(orders[0]["parcels"][0]["items"], json!([{"sku": "MG-01", "quantity": 3}]));
    assert!(!folder.read("p.csv").contains("\n=1+1"));
    let slips = folder.read("p.html");
    assert!(slips.contains("&lt;b&gt;Ann") && slips.contains("Orders of Monday"));
    let mut book: calamine::Xlsx<_> = calamine::open_workbook(folder.path("p.xlsx")).unwrap();
    let rows = calamine::Reader::worksheet_range(&mut book, "Parcels").unwrap();
    assert_eq!(
        [&rows[(1, 0)], &rows[(2, 0)]],
        ["=1+1", "007"].map(calamine::Data::from).each_ref()
    );
}

#[test]
fn a_shops_export_gives_its_goods_and_notes_and_not_its_money() {
    let products =
        "sku,length,width,height,weight,requires shipping\nMUG,120,95,100,0.4,yes\nGIFT,,,,,no\n";
    let lines = "Order Number,Order Shipping Amount,SKU,Quantity (- Refund),Notes,Requires shipping\n\
        501,5.00,MUG,2,Gift wrap,true\n501,5.00,GIFT,1,For Bo,true\n502,0.00,MUG,1,,true\n502,0.00,TIP,1,,false\n";
    let cartons = "Box,Length (in),Width (in),Height (in),Box weight (g),Cost\n10x8x4,10,8,4,100,\"0,22 €\"\n";
    let rates = "up_to (lb),price,divisor (in3/lb)\n10,5,139\n";
    let folder =
        shop(&[("products.csv", products), ("cartons.csv", cartons), ("rates.csv", rates)]);
    let orders = folder.orders(&format!("- {SHOP}"), lines);
    let found = |order: &Value| {
        let parcel = ["carton", "items", "gross_weight", "billed_weight", "price"];
        json!([order["status"], order["references"], parcel.map(|key| &order["parcels"][0][key])])
    };
    let parcel =
        |mugs, gross| json!(["10x8x4", [{"sku": "MUG", "quantity": mugs}], gross, 1.044241, 5.22]);
    assert_eq!(
        found(&orders[0]),
        json!(["packed", {"Notes": "Gift wrap; For Bo"}, parcel(2, 0.9)])
    );
    assert_eq!(found(&orders[1]), json!(["packed", {}, parcel(1, 0.5)]));
}

#[test]
fn rates_that_would_be_misread_are_refused_and_odd_prices_get_a_warning() {
    for (rates, status, cause) in [
        ("up_to,price\n500,3\n2000,4\n", 2, "up_to=up_to in g"),
        ("service,up_to,price\nA,1,3\n,5,4\n", 2, "row 3: the service is missing"),
        ("up_to,price,L+W+H (cm)\n5,4,50\n", 2, "seems to limit the size"),
        ("up_to,Zone 1,Zone 2\n5,4,6\n", 2, "the zones run across"),
        ("up_to,price\n2,4.90\n10,0.89\n", 0, "rate in row 2 is never the cheapest"),
    ] {
        let ran = shop(&[("rates.csv", rates)]).run(&format!("orders orders.csv {SHOP}"), "");
        assert!(ran.status == status && ran.stderr.contains(cause), "{rates}: {}", ran.stderr);
    }
}
