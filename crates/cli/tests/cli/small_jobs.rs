//! Small jobs that packing tools commonly get wrong, with their known answers.

use crate::Folder;

enum Answer {
    /// Everything is placed, in this many bins.
    Bins(u64),
    BinsAtMost(u64),
    Placed(u64),
    PlacedAtLeast(u64),
}
use Answer::*;

const BOXES: &str = "name,length,width,height,quantity,weight,max_load\n";
const PARTS: &str = "name,length,width,quantity\n";
const PINWHEEL: &str = "A,1000,1000,2\nB,500,2000,2\nC,500,1000,1";

fn check(header: &str, jobs: &[(&str, &str, Answer)]) {
    let folder = Folder::with(&[
        ("cartons.csv", "name,length,width,height,cost\nsmall,15,15,15,5\nlarge,60,60,60,60"),
        ("bins.csv", "name,length,width,quantity\nS,2,2,2\nL,3,2,2"),
    ]);
    for (args, rows, answer) in jobs {
        let plan = folder.plan(&format!("{args} --effort 1000"), &format!("{header}{rows}\n"));
        let figure = |name: &str| plan["summary"][name].as_u64().unwrap();
        match *answer {
            Bins(bins) => assert_eq!((figure("bins"), figure("unplaced")), (bins, 0), "{args}"),
            BinsAtMost(bins) => {
                assert!(figure("bins") <= bins && figure("unplaced") == 0, "{args}")
            }
            Placed(placed) => assert_eq!(figure("placed"), placed, "{args}"),
            PlacedAtLeast(placed) => assert!(figure("placed") >= placed, "{args}"),
        }
        folder.succeed("verify -", &plan.to_string());
    }
}

#[test]
fn loads() {
    let high_cube = "load - --container 1203x235x269 --max-weight 19500 --unit cm";
    check(
        BOXES,
        &[
            ("load - --container 200x200x300 --count 1", "A,65,66,83,100", PlacedAtLeast(30)),
            ("load - --container 6x1x5", "A,3,1,2,5", Bins(1)),
            ("load - --container 5x1x6", "A,2,3,1,5", Bins(1)),
            ("load - --container 250x1360x260 --upright", "A,90,200,200,14", Bins(1)),
            ("load - --container 60x40x25", "A,35,25,14,3\nB,35,23,13,1", Bins(1)),
            (
                "load - --container 282x222x190",
                "A,213,187,180,1\nB,217,170,78,1\nC,129,102,71,1",
                Bins(2),
            ),
            ("load - --stock cartons.csv", "A,10,10,10,3", Bins(3)),
            ("load - --container 2x2x5 --count 1", "A,1,1,1,5,5,1", Placed(4)),
            (high_cube, "A,62.5,12.5,163,222,35\nB,56,13,148,383,30.6", BinsAtMost(2)),
        ],
    );
}

#[test]
fn sheets_and_bins() {
    check(
        PARTS,
        &[
            ("cut - --sheet 2440x1220 --kerf 2 --no-rotate", "A,775,150,12\nB,450,100,25", Bins(1)),
            ("cut - --sheet 96x48 --kerf 0.125 --unit in", "A,96,3,3", Bins(1)),
            ("pack - --bin 1500x3000 --no-rotate", PINWHEEL, Bins(1)),
            ("cut - --sheet 1500x3000 --kerf 0 --no-rotate", PINWHEEL, Bins(2)),
            ("pack - --stock bins.csv --no-rotate", "A,1,2,3", Bins(1)),
        ],
    );
}

#[test]
fn pallets() {
    check(
        "",
        &[
            ("pallet --pallet 120x114 --case 24x18", "", Placed(31)),
            ("pallet --pallet 1200x1000 --case 413x313", "", Placed(8)),
        ],
    );
}
