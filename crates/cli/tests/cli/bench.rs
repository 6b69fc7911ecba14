//! What the people at the saw read, in the terminal and on paper.

use crate::Folder;

/// The summary, and the text of the page without its markup.
fn papers(folder: &Folder, args: &str, list: &str) -> [String; 2] {
    let ran = folder.run(&format!("{args} --effort 200 -o plan.html"), list);
    assert_eq!(ran.status, 0, "{}", ran.stderr);
    let page = folder.read("plan.html");
    let body = page.split_once("<body>").unwrap().1.split_once("<footer>").unwrap().0;
    let text = body.split('<').map(|part| part.split_once('>').map_or(part, |(_, text)| text));
    [ran.stdout, text.collect()]
}

fn assert_has(text: &str, facts: &[&str]) {
    facts.iter().for_each(|fact| assert!(text.contains(fact), "{fact}: {text}"));
}

#[test]
fn an_inch_job_is_in_fractions_and_feet_and_has_no_money_without_prices() {
    let list =
        "name,length,width,quantity,material,thickness,edge_l1\nShelf,36,12,4,Ply,23/32,Oak\n";
    let args = "cut - --unit in --sheet 96x48 --trim left=1/4";
    for paper in papers(&Folder::with(&[]), args, list) {
        assert_has(&paper, &["Ply 23/32 in", "12 ft²", "12 ft", "1/8 in", "left 1/4 in"]);
        assert_has(&paper, &["fewest sheets"]);
        assert!(["m2", "0.7", "Cost", "Total"].iter().all(|word| !paper.contains(word)), "{paper}");
    }
}

#[test]
fn the_paper_has_the_quote_the_bands_the_runs_and_the_names_of_the_rack() {
    let stock = "name,length,width,price\nOak board,1000,700,40\nRest 9,500,500,0\n";
    let list = "name,length,width,grain,edge_l1,match
Top,200,600,yes,ABS 2,Chest\nLow,300,600,yes,ABS 2,Chest\nLid,500,500,no,,\n";
    let folder = Folder::with(&[("stock.csv", stock)]);
    let args =
        "cut - --stock stock.csv --trim 10 --deduct-edging --edging-price 3 --offcuts rack.csv";
    let [summary, page] = papers(&folder, args, list);
    assert_has(
        &summary,
        &["buy 1 x Oak board", "from the rack 1 x Rest 9", "0.5 m of banding; 41.50"],
    );
    assert_has(&page, &["Buy: Oak board", "From the rack · Rest 9", "Total41.50", "Band 1 ABS 2"]);
    assert_has(&page, &["Low · 2 of 2", "Match: Chest", "300 × 598 mm", "finished 300 × 600"]);
    assert_eq!(page.matches("Trim 10").count(), 4, "the offcut is not trimmed");
    let rack = folder.read("rack.csv");
    let name = rack.lines().nth(1).unwrap().split(',').next().unwrap();
    assert_has(&page, &[&format!("Keep {name}"), &format!("{name}: Keep"), "For the rack"]);
}

#[test]
fn sheets_that_differ_only_in_the_cabinet_are_one_pattern_unless_their_bands_differ() {
    let list = "name,Cabinet,length,width,edge_l1\nSide,B1,900,600,\nSide,B2,900,600,\nSide,B3,900,600,Oak\n";
    let [summary, page] = papers(&Folder::with(&[]), "cut - --sheet 1000x600", list);
    assert_eq!(summary.matches(" of 3 (").count(), 2, "{summary}");
    assert_eq!(page.matches("Cross 900").count(), 2, "{page}");
    for paper in [summary, page] {
        assert_has(&paper, &["Cabinet: B1", "Cabinet: B2", "Cabinet: B3"]);
    }
}
