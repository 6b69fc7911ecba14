//! Bars, rolls and offcuts.

use serde_json::json;

use crate::Folder;
use crate::verifying::assert_breaks;

#[test]
fn offcuts_worth_keeping_are_the_next_jobs_stock() {
    let folder = Folder::with(&[]);
    let args =
        "cut - --sheet 2000x1000 --kerf 0 --min-offcut 300x300 --offcuts rest.csv --effort 50";
    let first = folder.plan(args, "length,width,material\n1200,900,Oak\n");
    assert_eq!(first["bins"][0]["offcuts"].as_array().unwrap().len(), 1);
    assert_eq!(first["bins"][0]["waste"].as_array().unwrap().len(), 1);
    let list = "length,width,material\n800,1000,Oak\n800,1000,Ash\n";
    let next = folder.plan("cut - --stock rest.csv --effort 50", list);
    assert_eq!((&next["summary"]["placed"], &next["summary"]["cost"]), (&json!(1), &json!(0)));
}

#[test]
fn a_plan_of_bars_is_saved_with_one_number_for_each_size() {
    let folder = Folder::with(&[]);
    let args =
        "bars - --bar 6000 --kerf 3 --trim 10 --offcuts rest.csv --effort 50 -o a.ron -o a.json";
    let plan = folder.plan(args, "length,quantity\n1000,2\n");
    assert_eq!(plan["bins"][0]["size"], json!([6000]));
    assert_eq!(plan["bins"][0]["placements"][1]["position"], json!([1013]));
    folder.succeed("render a.ron -o b.json -o b.html -o b.svg -o b.csv", "");
    assert_eq!(folder.read("a.json"), folder.read("b.json"));
    assert_breaks(&plan, &[("/bins/0/placements/1/position/0", json!(1012), "kerf")]);
    let next = folder.plan("bars - --stock rest.csv --effort 50", "length,quantity\n3900,1\n");
    assert_eq!(next["unplaced"], json!([]));
}

#[test]
fn each_material_has_its_own_length_of_roll() {
    let list = "length,width,quantity,material\n500,400,4,Felt\n300,800,1,Vinyl\n";
    let folder = Folder::with(&[]);
    let plan = folder.plan("cut - --roll 800 --effort 100 -o plan.dxf", list);
    let sizes: Vec<_> = plan["bins"].as_array().unwrap().iter().map(|bin| &bin["size"]).collect();
    assert_eq!(sizes, [&json!([1000, 800]), &json!([300, 800])]);
    assert_breaks(&plan, &[("/bins/0/size/1", json!(900), "stock")]);
}

/// The name, the first side and the quantity of each row of a rack.
fn rack(folder: &Folder, name: &str) -> Vec<(String, String, String)> {
    let text = folder.read(name);
    let header: Vec<_> = text.lines().next().unwrap().split(',').collect();
    let count = header.iter().position(|&own| own == "quantity");
    let row = |line: &str| {
        let cells: Vec<_> = line.split(',').map(String::from).collect();
        (cells[0].clone(), cells[1].clone(), cells[count.unwrap()].clone())
    };
    text.lines().skip(1).map(row).collect()
}

#[test]
fn a_rack_survives_three_jobs_and_no_name_comes_twice() {
    let first = "Name,Material,Length,Width,Qty,Price,Location\n\
        Small,Oak,500,400,2,0,Bay 3\nOther,Ash,400,1500,,0,\n";
    let folder = Folder::with(&[("0.csv", first)]);
    let job = |number: usize, size: &str| {
        let files = format!("--stock {}.csv --offcuts {number}.csv -o {number}.json", number - 1);
        let args = format!("cut - --sheet 2000x1000 --kerf 0 --no-rotate --effort 50 {files}");
        folder.succeed(&args, &format!("length,width,material\n{size},Oak\n"));
        folder.succeed(&format!("render {number}.json --title Other --offcuts r{number}.csv"), "");
        assert_eq!(folder.read(&format!("r{number}.csv")), folder.read(&format!("{number}.csv")));
        rack(&folder, &format!("{number}.csv"))
    };
    let (one, two, three) =
        (job(1, "1200,1000"), job(2, "800,1000"), job(3, "500,400,Oak\n1600,1000"));
    assert_eq!((one.len(), &*one[2].1, &two[..]), (3, "800", &one[..2]));
    assert!(three.len() == 3 && three[2].1 == "400" && three[2].0 != one[2].0, "{three:?}");
    let kept = "\nSmall,500,400,1,0,Oak,Bay 3\nOther,400,1500,1,0,Ash,\n";
    assert!(folder.read("3.csv").contains(kept), "{}", folder.read("3.csv"));
}

#[test]
fn a_rack_keeps_its_unit_and_may_be_empty() {
    let racks = [
        ("mm.csv", "name,length (mm),cost\nRest,1450,0\n"),
        ("in.csv", "length,cost\n57 1/16,0\n"),
    ];
    let folder = Folder::with(&racks);
    let job = |from: &str, to: &str, length: &str| {
        let args = format!("bars - --unit in --kerf 0 --stock {from} --offcuts {to} --effort 5");
        folder.succeed(&format!("{args} --bar 144"), &format!("length\n{length}\n"));
        (folder.read(to).contains("length (mm)"), rack(&folder, to).pop().map(|row| row.1))
    };
    assert_eq!(job("mm.csv", "a.csv", "12"), (true, Some("1145.2".into())));
    assert_eq!(job("in.csv", "b.csv", "12"), (false, Some("45.0625".into())));
    assert_eq!(job("b.csv", "c.csv", "45 1/16"), (false, None));
    assert_eq!(job("c.csv", "d.csv", "100"), (false, Some("44".into())));
}

#[test]
fn stock_serves_only_the_material_in_its_name() {
    let stock = "Name,Length,Width,Price\nMDF 6mm,2440,1220,9\nMDF 18mm,2440,1220,25\n\
        Oak ply 8x4,2440,1220,80\nChipboard,2440,1220,5\n";
    let folder = Folder::with(&[("stock.csv", stock)]);
    for (list, expected) in [
        (
            "Length,Width,Material,Thickness\n700,500,mdf,18\n700,500,Oak ply,\n",
            "MDF 18mm+Oak ply 8x4",
        ),
        (
            "Description,Length,Width\nSide MDF 18,700,500\nBack 6 mm MDF,700,500\n",
            "MDF 18mm+MDF 6mm",
        ),
        ("Part,Length,Width\nSide,700,500\n", "Chipboard"),
    ] {
        let plan = folder.plan("cut - --stock stock.csv --effort 20", list);
        let bins = plan["bins"].as_array().unwrap().iter();
        let mut used: Vec<_> = bins.map(|bin| bin["stock"].as_str().unwrap()).collect();
        used.sort_unstable();
        assert_eq!(used.join("+"), expected);
    }
}

#[test]
fn an_offcut_of_another_board_waits_for_its_job() {
    let rack = "Name,Length,Width,Price\nOak rest,900,600,0\nMDF rest,500,600,0\n";
    let folder = Folder::with(&[("a.csv", rack)]);
    for (files, material) in [("a.csv --offcuts b.csv", "Oak"), ("b.csv", "MDF")] {
        let list = format!("length,width,material\n500,600,{material}\n");
        let plan = folder.plan(&format!("cut - --effort 20 --stock {files}"), &list);
        assert_eq!(plan["bins"][0]["stock"], format!("{material} rest"));
    }
}

#[test]
fn each_layout_gets_a_dxf_and_those_of_an_earlier_plan_go() {
    let folder = Folder::with(&[("sheet-4.dxf", "the user's own")]);
    let args = "cut - --sheet 1000x1000 --effort 5 -o sheet-{}.dxf";
    folder.succeed(args, "length,width\n900,900\n800,800\n700,700\n");
    let second = folder.read("sheet-2.dxf");
    assert!(second.contains("Pattern 2:") && second.matches("Pattern").count() == 1);
    assert!(folder.path("sheet-3.dxf").exists());
    folder.succeed(args, "length,width\n900,900\n");
    let is_there = |number| folder.path(&format!("sheet-{number}.dxf")).exists();
    assert_eq!([1, 2, 3, 4].map(is_there), [true, false, false, true]);
    let ran = folder.run(&format!("{args} -o sheet-1.dxf"), "length,width\n900,900\n");
    assert!(ran.status == 2 && ran.stderr.contains("another output"), "{}", ran.stderr);
}

#[test]
fn the_plans_table_has_bands_both_sizes_and_places_in_runs() {
    let list = "Part,Length,Width,Edge L1,Edge W2,Notes\n\
        Low,300,600,Oak 2,,grain match A 2/2\nTop,140,600,Oak 2,0.5,grain match A 1/2\n";
    let folder = Folder::with(&[]);
    folder.succeed("cut - --sheet 1000x1000 --deduct-edging --effort 5 -o plan.csv", list);
    let table = folder.read("plan.csv");
    let header =
        "sawn_length,sawn_width,finished_length,finished_width,edge_l1,edge_w2,match,place_in_run";
    for cells in
        [header, "139.5,598,140,600,Oak 2,0.5 mm,A,1 of 2", "300,598,300,600,Oak 2,,A,2 of 2"]
    {
        assert!(table.contains(cells), "{table}");
    }
}

#[test]
fn a_band_that_is_too_thick_to_believe_is_not_deducted_in_silence() {
    for (unit, band, status, told) in [
        ("cm", "0.8", 2, "write its unit"),
        ("in", "0.5", 2, "write its unit"),
        ("in", "2", 2, "write its unit"),
        ("mm", "22", 0, "very thick band"),
        ("mm", "", 0, "no bands were read"),
        ("mm", "22 mm", 0, ""),
        ("cm", "0.2", 0, ""),
        ("cm", "ABS 0.8", 0, ""),
        ("in", "1/8", 0, ""),
    ] {
        let args = format!("cut - --sheet 400x400 --unit {unit} --deduct-edging --effort 5");
        let ran = Folder::with(&[]).run(&args, &format!("length,width,edge_l1\n90,60,{band}\n"));
        assert!(ran.status == status && ran.stderr.contains(told), "{band}: {}", ran.stderr);
        assert!(!told.is_empty() || !ran.stderr.contains("warning"), "{band}: {}", ran.stderr);
    }
}

#[test]
fn a_doubtful_kerf_or_grain_gets_a_warning() {
    let folder = Folder::with(&[
        ("wide.csv", "length,width\n1220,2440\n"),
        ("across.csv", "length,width,grain\n2440,1220,width\n"),
    ]);
    for (args, told) in [
        ("--sheet 96x48", "--unit in"),
        ("--sheet 96x48 --unit in --kerf 3.2", "wider than a blade"),
        ("--stock wide.csv", "along the shorter side"),
        ("--stock across.csv", "swap the sides in row 2"),
        ("--sheet 96x48 --unit mm", ""),
        ("--sheet 96x48mm", ""),
    ] {
        let ran =
            folder.run(&format!("cut - {args} --effort 5"), "length,width,grain\n30,12,yes\n");
        assert!(ran.status == 0 && ran.stderr.contains(told), "{args}: {}", ran.stderr);
        assert_eq!(ran.stderr.contains("warning"), !told.is_empty(), "{args}: {}", ran.stderr);
    }
}

#[test]
fn paper_in_inches_has_fences_that_a_tape_shows_and_bands_as_they_are_sold() {
    let folder = Folder::with(&[]);
    let args = "cut - --sheet 96x48 --unit in --deduct-edging --cut-price 1.2 --effort 5 -o a.html";
    folder.succeed(args, "length,width,edge_w1,edge_w2\n29 7/8,12,1mm,1mm\n");
    for words in ["≈29 51/64", ">1 mm<", "1.20 per m", "Parts of sheet 1"] {
        assert!(folder.read("a.html").contains(words), "{words}");
    }
}
