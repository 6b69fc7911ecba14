//! A row for each option.
//!
//! To add a plain option, give `model::Job` a field of its name, and add a row here that says
//! `job_field()`. Then run the tests of this crate and of the command: one of them will say how to
//! regenerate the types of the Python package. An option has several rows where it differs among
//! commands.

use formats::DecimalMark;
use model::Unit;
use model::job::{Access, Allow, FirstCut, Goal, Problem, Stacking};
use strum::VariantNames;

use super::Command::{self, *};
use super::Group::{Search, Tables};
use super::Kind::*;
use super::{Setting, row};
use crate::method::{IMPROVED, PUBLISHED};

const SEARCHING: &[Command] = &[Load, Cut, Pack, Bars, Fit, Pallet, Solve];
const ALL_SEARCHING: &[Command] = &[Load, Cut, Pack, Bars, Fit, Pallet, Orders, Solve];
const WITH_PAPERS: &[Command] = &[Load, Cut, Pack, Pallet, Solve];
const READING: &[Command] = &[Load, Cut, Pack, Bars, Fit, Pallet, Orders, Read];
const WITH_STOCK: &[Command] = &[Load, Cut, Pack, Bars];
const WITH_STOCK_TABLE: &[Command] = &[Load, Cut, Pack, Bars, Pallet, Orders];
const WITH_BLOCKED: &[Command] = &[Load, Cut, Pack];

const MAX_THREADS: u64 = 1024;
const MAX_STAGES: u64 = u32::MAX as u64;

#[rustfmt::skip]
pub const ROWS: &[Setting] = &[
    // The stock.
    row("container", Stock(Problem::Load), &[Load]).repeatable().usual()
        .help("The inside size as LxWxH, or a preset; a price may follow, as in 40hc@3200"),
    row("sheet", Stock(Problem::Cut), &[Cut]).repeatable().usual()
        .help("A sheet's size as LxW, for every material; a price may follow, as in 2800x2070@62.50"),
    row("bin", Stock(Problem::Pack), &[Pack]).repeatable().usual()
        .help("A bin's size as LxW, for every material; a price may follow, as in 3000x1500@140"),
    row("bar", Stock(Problem::Bars), &[Bars]).repeatable().usual()
        .help("A bar's length, for every material; a price may follow, as in 6000@33.60"),
    row("roll", Size(&[1]), &[Cut, Pack]).usual()
        .help("Use the least length of a roll of this width"),
    row("pallet", Stock(Problem::Pallet), &[Pallet]).usual()
        .help("The deck as LxW; eur is 1200x800 mm, eur3 is 1200x1000 mm and gma is 48x40 in"),
    row("max", Size(&[2, 3]), &[Fit]).usual()
        .help("The greatest size allowed"),
    row("stock", Table, WITH_STOCK).repeatable()
        .help("A table of the stock, with its costs and quantities"),
    row("count", Count, WITH_STOCK).default("unlimited")
        .help("How many there are of each size given as an option or, without one, of each row of `stock` that has no quantity"),
    row("blocked", Table, WITH_BLOCKED)
        .help("A table of the regions of the stock that no piece may overlap"),

    // Boxes and cases.
    row("case", Size(&[2, 3]), &[Pallet]).usual()
        .help("In place of a list, the one case as LxWxH, or as LxW for one flat layer"),
    row("max-height", Length, &[Pallet]).job_field().usual()
        .help("The greatest height of the load, without the deck; without it, `case` makes one layer"),
    row("max-weight", Weight, &[Pallet]).usual().default("the preset's")
        .help("The most that the cases on one pallet may weigh"),
    row("max-weight", Weight, &[Load])
        .help("The payload of a container, in place of a preset's; a lower one in `stock` still holds"),
    row("goal", Choice(Goal::names(Problem::Load)), &[Load]).job_field().default("cost")
        .help("The least cost, the fewest containers, or the fewest and then the lowest load"),
    row("goal", Choice(Goal::names(Problem::Fit)), &[Fit]).job_field().default("volume")
        .help("The carton of least volume, or of least surface, which takes the least board"),
    row("support", Support, &[Load, Fit, Pallet]).job_field().default("full")
        .help("How much of each box's base must be supported"),
    row("upright", Switch, &[Load, Fit]).usual_in(&[Load])
        .help("Keep every box on its base"),
    row("allow", Choice(Allow::VARIANTS), &[Load, Pallet]).job_field().repeatable()
        .help("Lift a rule of safety, or all of them; its breaches are then marked as hazards"),
    row("headroom", Length, &[Load]).job_field().default("50 mm")
        .help("What a box of over 50 kg leaves under the roof, unless it stands on the floor"),
    row("access", Choice(Access::VARIANTS), &[Load]).job_field().default("rear")
        .help("Where boxes go in and out; from the side, a later stop may stand behind an earlier one"),
    row("careful", Switch, &[Load, Pallet]).job_field().usual_in(&[Load])
        .help("Allow no box that can topple, and keep the rules of safety even without weights or support"),
    row("reach", Length, &[Load]).job_field().default("1000 mm")
        .help("How far a loader can reach over boxes already loaded"),
    row("balance", Percentage, &[Load]).job_field()
        .help("Keep the centre of gravity within this share of the length and width from the middle"),

    // A day's orders.
    row("stock", Table, &[Orders]).repeatable()
        .help("The table of cartons"),
    row("rates", Table, &[Orders]).default("the fewest parcels, and then the cheapest cartons")
        .help("A table of postage, by which each order gets its least price"),
    row("padding", Length, &[Orders]).default("0")
        .help("What is kept free along each wall of a carton"),
    row("support", Support, &[Orders]).job_field().default("none")
        .help("How much of each piece's base must be supported"),
    row("upright", Switch, &[Orders])
        .help("Keep every piece on its base"),
    row("allow", Choice(Allow::VARIANTS), &[Orders]).job_field().repeatable()
        .help("With `support`: lift a rule of safety, or all of them"),

    // Pallets.
    row("vertical", Sides, &[Pallet]).default("h")
        .help("The sides that may stand vertical, from l, w and h, unless the list says"),
    row("any-side", Switch, &[Pallet]).short_for("vertical", "lwh")
        .help("Let cases lie on any side where that gains: the same as `vertical=lwh`"),
    row("case-weight", Weight, &[Pallet])
        .help("With `case`: the weight of one"),
    row("quantity", Whole(u64::MAX), &[Pallet]).default("one full pallet or container")
        .help("With `case`: the cases to ship"),
    row("overhang", Length, &[Pallet]).job_field()
        .help("With `case`: how far cases may reach past each edge of the deck"),
    row("stacking", Choice(Stacking::VARIANTS), &[Pallet]).job_field().default("column")
        .help("With `case`: case on case, or every other layer mirrored or turned"),
    row("interlock", Switch, &[Pallet]).short_for("stacking", "interlocked")
        .help("The same as `stacking=interlocked`"),
    row("onto", StockOrTable(Problem::Load), &[Pallet]).repeatable().usual()
        .help("Load the pallets into containers: a preset, a size, or a table of stock"),
    row("deck-height", Length, &[Pallet]).default("the preset's, or 144 mm")
        .help("With `onto`: the height of an empty pallet"),
    row("deck-weight", Weight, &[Pallet]).default("the preset's, or 25")
        .help("With `onto`: the weight of an empty pallet"),
    row("headroom", Length, &[Pallet]).job_field().default("50 mm")
        .help("With `onto`: what a pallet that stands on another leaves under the roof"),
    row("access", Choice(Access::VARIANTS), &[Pallet]).job_field().default("rear")
        .help("With `onto`: where the pallets go in and out"),
    row("unstackable", Switch, &[Pallet])
        .help("With `onto`: no pallet may stand on another"),

    // Sheets, bars and other flat pieces.
    row("kerf", Length, &[Cut]).job_field().usual().default("3.2 mm or 1/8 in; 0 on a roll")
        .help("The width of a cut; none is due at a sheet's edge"),
    row("kerf", Length, &[Bars]).job_field().usual().default("3.2 mm or 1/8 in")
        .help("The width of a cut; none is due after the last piece"),
    row("trim", Trim(Problem::Cut), &[Cut]).repeatable().usual()
        .help("What is lost at each edge of a sheet, the trimming cut included; left=10, right, bottom or top sets one edge"),
    row("trim", Trim(Problem::Pack), &[Pack]).repeatable().usual()
        .help("What is kept free at each edge of a bin; left=10, right, bottom or top sets one edge"),
    row("trim", Trim(Problem::Bars), &[Bars]).repeatable().usual()
        .help("What is lost at each end of a bar, the trimming cut included; start=10 or end=150 sets one end"),
    row("step", Length, &[Fit]).job_field()
        .help("Make each side a multiple of this"),
    row("power-of-two", Switch, &[Fit]).job_field()
        .help("Make each side a power of two"),
    row("spacing", Length, &[Pack, Fit]).job_field().usual_in(&[Pack])
        .help("The least gap between two flat pieces; none is due at an edge"),
    row("no-rotate", Switch, &[Cut, Pack, Fit]).usual_in(&[Cut, Pack])
        .help("Keep every piece's length along the stock's length"),
    row("rotate", Switch, &[Cut, Pack, Fit])
        .help("Let every piece turn, whatever grain the list gives it"),
    row("stages", Whole(MAX_STAGES), &[Cut]).job_field().default("no limit")
        .help("The most stages of cuts, 2 or more"),
    row("first-cut", Choice(FirstCut::VARIANTS), &[Cut]).job_field().default("either")
        .help("The side of the sheet along which the first cuts run"),
    row("min-strip", Length, &[Cut]).job_field()
        .help("The least that a cut leaves on either side, unless it trims the sheet"),
    row("min-offcut", Least(2), &[Cut]).job_field().default("300x100 mm")
        .help("The smallest offcut worth keeping; the rest is waste"),
    row("min-offcut", Least(1), &[Bars]).job_field().default("300 mm")
        .help("The shortest offcut worth keeping; the rest is waste"),

    // Banding and the quote.
    row("deduct-edging", Switch, &[Cut, Pack]).job_field()
        .help("The sizes are finished ones, so saw each part smaller by the thickness of its bands"),
    row("premill", Length, &[Cut, Pack]).job_field().default("0")
        .help("What the edge bander mills off each banded edge, by which the part is sawn larger"),
    row("edging-extra", Length, &[Cut, Pack]).job_field().default("0")
        .help("The overlength of each band"),
    row("cut-price", Price, &[Cut, Pack]).job_field()
        .help("The price of a metre of cutting, for the quote"),
    row("cut-price", Price, &[Bars]).job_field()
        .help("The price of one cut, for the quote"),
    row("edging-price", Price, &[Cut, Pack]).job_field()
        .help("The price of a metre of banding, for the quote"),

    // Any job.
    row("times", Whole(u64::MAX), SEARCHING).default("1")
        .help("Plan the whole list this many times"),
    row("title", Text, ALL_SEARCHING).default("the lines above the list's header, or the file's name")
        .help("The name of the job, on every printed page"),

    // Job files and benchmark files.
    row("instance", Instances, &[Solve])
        .help("Which of a benchmark file's instances, from 1"),
    row("stock", Table, &[Solve]).default("NAME_bins.csv beside the items")
        .help("PackingSolver's bins file"),
    row("problem", Choice(&["cut", "pack"]), &[Solve])
        .default("pack for .2bp, cut for PackingSolver's files")
        .help("Solve a flat job as this problem"),
    row("count", Count, &[Solve])
        .help("How many there are of each stock, in place of the job's"),
    row("max-weight", Weight, &[Solve])
        .help("The payload of a container or pallet; a lower one in the job still holds"),
    row("support", Support, &[Solve]).job_field()
        .help("The support rule, in place of the job's; a thpack file has none"),
    row("allow", Choice(Allow::VARIANTS), &[Solve]).job_field().repeatable()
        .help("A rule of safety to lift, or all, in place of the job's"),
    row("stages", Whole(MAX_STAGES), &[Solve]).job_field()
        .help("The most stages of cuts, in place of the job's"),
    row("min-strip", Length, &[Solve]).job_field()
        .help("The least that a cut leaves on either side, in place of the job's"),
    row("rotate", Switch, &[Solve])
        .help("Let every flat piece turn; those of .2bp files otherwise do not"),
    row("no-rotate", Switch, &[Solve])
        .help("Let no flat piece turn"),
    row("unit", Choice(Unit::VARIANTS), &[Solve]).default("mm")
        .help("The unit of the plan, and of a job that has none"),

    // Reading tables.
    row("unit", Choice(Unit::VARIANTS), READING).usual().default("mm")
        .help("The unit of bare numbers and of the plan"),
    row("products", Table, READING).group(Tables)
        .help("A table of products, from which each row of the list gets what it lacks by its SKU"),
    row("column", Column, READING).group(Tables).repeatable()
        .help("Take a field from the column with this header, from the Nth (#N), or from none"),
    row("worksheet", Name, READING).group(Tables)
        .help("The sheet of a workbook that holds the list"),
    row("decimal", Choice(DecimalMark::VARIANTS), READING).group(Tables)
        .help("The decimal mark, where a table does not show it"),
    row("encoding", Name, READING).group(Tables).default("detected")
        .help("The code page of tables without a byte-order mark, such as windows-1250"),
    row("products-column", Column, READING).group(Tables).repeatable()
        .help("As `column`, for the table of products"),
    row("products-worksheet", Name, READING).group(Tables)
        .help("As `worksheet`, for the table of products"),
    row("stock-column", Column, WITH_STOCK_TABLE).group(Tables).repeatable()
        .help("As `column`, for the table of stock"),
    row("stock-worksheet", Name, WITH_STOCK_TABLE).group(Tables)
        .help("As `worksheet`, for the table of stock"),
    row("rates-column", Column, &[Orders]).group(Tables).repeatable()
        .help("As `column`, for the table of rates"),
    row("rates-worksheet", Name, &[Orders]).group(Tables)
        .help("As `worksheet`, for the table of rates"),
    row("blocked-column", Column, WITH_BLOCKED).group(Tables).repeatable()
        .help("As `column`, for the table of blocked regions"),
    row("blocked-worksheet", Name, WITH_BLOCKED).group(Tables)
        .help("As `worksheet`, for the table of blocked regions"),

    // The search.
    row("method", Method, SEARCHING).group(Search).default("auto")
        .help("The method; a paper's stops by its own rule unless `time` or `effort` is given"),
    row("variant", Choice(&[PUBLISHED, IMPROVED]), WITH_PAPERS).group(Search).default(IMPROVED)
        .help("With a paper's `method`: as the paper gives it, or with our additions"),
    row("set", Parameter, WITH_PAPERS).group(Search).repeatable()
        .help("With a paper's `method`: one of its parameters and a value, such as iterations=500"),
    row("time", Seconds, SEARCHING).group(Search).usual().default("2")
        .help("Wall-clock time for the whole run"),
    row("effort", Whole(u64::MAX), SEARCHING).group(Search)
        .help("A budget in work, which gives the same plan on any machine; 10000 is about a second of one core"),
    row("time", Seconds, &[Orders]).group(Search)
        .help("Wall-clock time for each order"),
    row("effort", Whole(u64::MAX), &[Orders]).group(Search).default("2000, of which most orders need little")
        .help("A budget in work for each order, which gives the same parcels on any machine; 10 is about a millisecond"),
    row("threads", Whole(MAX_THREADS), ALL_SEARCHING).group(Search).default("one for each core")
        .help("The threads to search on"),
    row("seed", Whole(u64::MAX), ALL_SEARCHING).group(Search).default("0")
        .help("The seed of the random choices; another number gives another search"),
];
