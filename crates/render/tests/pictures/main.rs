//! The two outputs, as a caller sees them. The page's behaviour is tested in `web/tests`.

use geom::Placement;
use render::{Axles, Band, Bed, Bin, Drawing, Dunnage, Hazard, HazardKind, Item, Kind};

mod samples;

use samples::all_kinds;

/// The text without what lies from each `start` to the next `end`.
fn without(text: &str, start: &str, end: &str) -> String {
    let mut parts = text.split(start);
    let first = parts.next().unwrap();
    [first].into_iter().chain(parts.map(|part| part.split_once(end).unwrap().1)).collect()
}

/// All the text of an SVG document, which must be well-formed.
fn words(svg: &str) -> String {
    let document = roxmltree::Document::parse(svg).unwrap();
    document.descendants().filter(|node| node.is_text()).filter_map(|node| node.text()).collect()
}

#[test]
fn pictures_match_their_snapshots() {
    for (name, drawing) in all_kinds() {
        insta::assert_snapshot!(name, without(&render::svg(&drawing), "<style>", "</style>"));
    }
}

#[test]
fn pages_match_their_snapshots() {
    for (name, drawing) in [("load_page", samples::load()), ("cut_page", samples::banded())] {
        let page = without(&render::html(&drawing), "<style>", "</style>");
        let page =
            without(&without(&page, "<script type=\"module\">", "</script>"), "<svg", "</svg>");
        insta::assert_snapshot!(name, page);
    }
}

#[test]
fn both_outputs_repeat_what_the_reader_found() {
    let drawing = samples::truck();
    for output in [render::html(&drawing), words(&render::svg(&drawing))] {
        for fact in [
            "138 pieces, 41.6 m³",
            "is not understood",
            "After stop 1",
            "over the limit",
            "on timber",
            "Over the fridges",
        ] {
            assert!(output.contains(fact), "{fact}");
        }
    }
}

#[test]
fn every_copy_has_its_own_fields_and_pages_until_there_are_hundreds() {
    let mut drawing = samples::load();
    let page = render::html(&drawing);
    assert_eq!(page.matches("Seal no.").count(), 2);
    assert_eq!(page.matches("Loading steps").count(), 1);
    for name in ["Container 1 of 2", "Container 2 of 2", "Containers 1–2 of 2"] {
        assert!(page.contains(&format!("@top-right {{ content: \"{name}\" }}")), "{name}");
    }
    drawing.bins[0].copies = 1_000_000;
    assert_eq!(render::html(&drawing).matches("Seal no.").count(), 1);
}

#[test]
fn a_pick_list_follows_the_order_and_not_the_heights() {
    let mut drawing = Drawing::new(Kind::Pallet);
    drawing.items.extend(["Water", "Flour"].map(|name| Item::new(name, [1; 3])));
    let cases = [(1, [0, 0, 0]), (1, [0, 0, 1]), (0, [1, 0, 0]), (1, [1, 0, 1])];
    drawing.bins.push(Bin::new(
        "",
        [2; 3],
        1,
        cases.map(|(item, at)| Placement::new(item, at, [1; 3])),
    ));
    let page = render::html(&drawing);
    let list = page.split("Pick list").nth(1).unwrap().split("</table>").next().unwrap();
    let names: Vec<_> = list.split("<bdi>").skip(1).map(|rest| &rest[..5]).collect();
    assert_eq!(names, ["Flour", "Water", "Flour"]);
}

#[test]
fn every_piece_has_a_label_until_there_are_hundreds() {
    let labels = |drawing: &Drawing| render::html(drawing).matches("class=\"place\"").count();
    let mut drawing = samples::bars();
    assert_eq!(labels(&drawing), 73);
    drawing.bins[0].copies = 1_000_000;
    assert_eq!(labels(&drawing), drawing.items.len());
    assert_eq!(labels(&samples::banded()), 6 + 2, "the parts and the named offcuts");
}

#[test]
fn layouts_that_are_cut_alike_share_a_picture_and_keep_their_parts() {
    let page = render::html(&samples::banded());
    assert_eq!(page.matches("class=\"cuts\"").count(), 1);
    for words in ["Sheets 1–2", "Parts of sheet 1", "Parts of sheet 2", "Low front · 2 of 2"] {
        assert!(page.contains(words), "{words}");
    }
}

#[test]
fn the_band_of_a_part_that_is_turned_turns_with_it() {
    let is_level = |placed: [u32; 2]| {
        let mut drawing = Drawing::new(Kind::Cut);
        drawing.bands.push(Band::new("Oak", "1 m"));
        drawing.items.push(Item::new("Side", [600, 300]));
        drawing.items[0].bands[0] = Some(0);
        drawing.bins.push(Bin::new("", [900; 2], 1, [Placement::new(0, [0; 2], placed)]));
        let svg = render::svg(&drawing);
        let path = svg.split("class=\"band\" d=\"M").nth(1).unwrap();
        let ends: Vec<_> = path.split([' ', '"']).collect();
        ends[1] == ends[3]
    };
    assert!(is_level([600, 300]) && !is_level([300, 600]));
}

#[test]
fn no_sawn_piece_has_a_mark_that_looks_like_a_mitre() {
    let mut drawing = samples::grid(1, [12, 10, 0], 40);
    for (kind, is_marked) in [(Kind::Pack, true), (Kind::Cut, false), (Kind::Bars, false)] {
        drawing.kind = kind;
        assert_eq!(render::svg(&drawing).contains("<path fill="), is_marked);
    }
}

#[test]
fn two_levels_share_no_id() {
    let page = render::html(&samples::onto());
    let mut ids: Vec<_> =
        page.split(" id=\"").skip(1).filter_map(|rest| rest.split('"').next()).collect();
    ids.sort_unstable();
    assert!(ids.contains(&"layout-1") && ids.contains(&"next-layout-1"));
    assert!(ids.windows(2).all(|pair| pair[0] != pair[1]));
}

#[test]
fn a_pallet_keeps_its_number_in_the_container() {
    let mut drawing = samples::onto();
    drawing.bins[0].copies = 10;
    let page = render::html(&drawing);
    let (pallets, containers) = page.split_once("id=\"next-plan\"").unwrap();
    assert!(pallets.contains("Pallets 1–10") && containers.contains(">1–10</i>"));
}

#[test]
fn a_step_shows_its_boxes_through_those_that_hide_them() {
    let is_seen_through = |across: [u32; 2]| {
        let mut drawing = Drawing::new(Kind::Load);
        drawing.items.push(Item::new("Cube", [1; 3]));
        let cubes = across.map(|y| Placement::new(0, [0, y, 0], [1; 3]));
        drawing.bins.push(Bin::new("", [2; 3], 1, cubes));
        render::html(&drawing).contains("class=\"through\"")
    };
    assert!(is_seen_through([0, 1]) && !is_seen_through([1, 0]));
}

#[test]
fn a_ring_of_boxes_is_clipped() {
    assert_eq!(render::svg(&samples::ring()).matches("<clipPath").count(), 1);
}

#[test]
fn odd_names_stay_text() {
    let grids = [samples::grid(2, [4, 4, 4], 8), samples::grid(2, [8, 7, 0], 8)];
    for drawing in all_kinds().map(|kind| kind.1).into_iter().chain(grids) {
        let (plain, odd) = (render::html(&drawing), samples::with_odd_names(drawing));
        let text = words(&render::svg(&odd));
        assert!(samples::ODD_NAMES[..5].iter().all(|name| text.contains(name)));
        let page = render::html(&odd);
        for markup in ["<script", "</script", "<img", "<!--", "</style", "</noscript"] {
            assert_eq!(page.matches(markup).count(), plain.matches(markup).count(), "{markup}");
        }
        assert!(!page.contains(['\0', '\u{7}', '\u{202e}']));
    }
}

#[test]
fn the_script_stands_alone() {
    let page = render::html(&samples::load());
    assert!(!page.contains("\nimport ") && !page.contains("\n} from ") && !page.contains("http:"));
}

#[test]
fn nonsense_is_drawn_without_a_panic() {
    for kind in [Kind::Load, Kind::Pallet, Kind::Cut, Kind::Pack, Kind::Bars, Kind::Fit] {
        let mut drawing = Drawing::new(kind);
        assert!(words(&render::svg(&drawing)).contains("plan"));
        (drawing.steps_per_unit, drawing.rolls) = (f64::NAN, kind == Kind::Pack);
        drawing.items.push(Item::new("", [0; 3]));
        drawing.items[0].bands = [Some(9); 4];
        for size in [[0; 3], [1, 0, 1], [9, 9, 0], [u32::MAX; 3], [geom::MAX_LENGTH, 1, 1]] {
            let pieces = [(0, [0; 3]), (0, [0; 3]), (0, [u32::MAX; 3]), (7, [0; 3])];
            let pieces = pieces.map(|(item, at)| Placement::new(item, at, size));
            let mut bin = Bin::new("", size, u64::MAX, pieces);
            (bin.trim, bin.centre_of_gravity) = ([[u32::MAX; 2]; 2], Some([f64::NAN; 3]));
            let regions = pieces.map(|piece| piece.region());
            bin.block(regions);
            bin.keep(regions);
            (bin.gaps, bin.kerf, bin.balance) = (regions.into(), u32::MAX, Some(f64::NAN));
            bin.hazards = [0, 3, 9].map(|at| Hazard::new(at, HazardKind::Topples)).into();
            (bin.runs, bin.twin_of) = (vec![vec![0, 1, 2, 9]], Some(1));
            bin.beds = [0, 9].map(|at| Bed::new(at, [u32::MAX, 0])).into();
            bin.dunnage.push(Dunnage::new(9..99, Default::default()));
            bin.axles = Some(Axles::new([i64::MAX, i64::MIN], [f64::NAN; 2], [f64::INFINITY; 2]));
            drawing.bins.extend([bin, Bin::new("", size, 0, [])]);
        }
        assert!(words(&render::svg(&drawing)).contains("plan"));
        assert!(render::html(&drawing).ends_with("</html>"));
    }
}

#[test]
fn size_grows_no_faster_than_the_plan() {
    let size = |bins, counts| {
        let drawing = samples::grid(bins, counts, 50);
        render::html(&drawing).len() + render::svg(&drawing).len()
    };
    assert!(size(100, [5, 2, 5]) < 11 * size(10, [5, 2, 5]));
    assert!(size(100, [5, 10, 0]) < 11 * size(10, [5, 10, 0]));
    assert!(size(1, [100, 10, 10]) < 11 * size(1, [10, 10, 10]));
}
