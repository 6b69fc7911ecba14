//! What was read in one way and may have been meant in another.

use model::Diagnostic;
use model::diagnostic::{Argument, Quoted, Remedy};
use model::job::Problem;

use super::Skip;
use crate::scale::Scale;
use crate::table::field::Field::{self, *};
use crate::table::header::Title;

model::diagnostics! {
    pub(in crate::table) enum Warning<'a> {
        MoreWarnings(count: usize) = "there are more warnings than these {count}";

        // The file.
        GuessedEncoding(name: &'a str) =
            "not UTF-8, so read as {name}; if names look wrong, give {encoding}",
            encoding = Remedy::mention("encoding");
        UnusedSetting(rows: &'a [usize], text: Quoted) = "the setting {text} in {rows} is not used";
        UnusedKerf(rows: &'a [usize], text: Quoted, width: &'a str) =
            "the setting {text} in {rows} is not used; give {kerf}",
            kerf = Remedy::set("kerf", width);
        LineWithoutSize(rows: &'a [usize], text: Quoted) =
            "{rows}, {text}, has no size and is skipped";
        RowsWithoutSize(rows: &'a [usize], column: &'a Title) =
            "left out {rows}, where column {column} has no size with a unit";
        LineBesideTable(rows: &'a [usize], text: Quoted) =
            "{rows}, {text}, is outside the table and is skipped; give it a row to plan it";
        LineNumbersAsCounts =
            "the lines' numbers 1, 2, 3 are read as counts; if they only number them, write `1.` and so on";
        WeightOfOneAssumed(rows: &'a [usize]) =
            "the weight in {rows} is read as that of one box; write `each` or `total` after it";

        // Columns.
        DoubtfulHeader(column: &'a Title, field: Field) =
            "column {column} is read as the {field}, though not all its words are known; \
             if it is something else, give {ignore}",
            ignore = column.read_as(Ignore);
        UnusedColumn(column: &'a Title, why: Clause<'a>) =
            "column {column} is not used, though {why}; {ignore} says that it does not matter",
            ignore = column.read_as(Ignore);
        IdleStep(row: usize, other: usize) =
            "the rate in row {row} is never the cheapest, since row {other} takes as much for less; check both prices";
        LinesOfOrderAbove(rows: &'a [usize]) =
            "there is no order number in {rows}, so each is taken for a line of the order above";
        OtherSizes(column: &'a Title) =
            "column {column} has other sizes than the columns of sides, which are used; \
             {choice} uses it instead",
            choice = column.read_as(Size);
        CodeReadAsNo(column: &'a Title, word: Quoted) = "{word} in column {column} is read as no";
        BlankReadAsNo(column: &'a Title, field: Field) =
            "column {column} has only yes and blanks, so a blank is read as no; \
             {without} goes without the column",
            without = column.role.without(field);
        BlankCells(rows: &'a [usize], column: &'a Title, field: Field, default: &'a str) =
            "no {field} in {rows}, so it is {default}";

        // Units.
        SharedUnit(column: &'a Title, unit: Scale, last: &'a Title) =
            "column {column} names no unit, so all sides are in the {unit} of column {last}";
        ColumnWithoutUnit(column: &'a Title, unit: Scale, other: &'a Title) =
            "column {column} names no unit, so it is in {unit}, unlike column {other}";
        SideWithoutUnit(rows: &'a [usize], unit: &'a str) =
            "a side in {rows} has no unit, so it is in {unit}";
        KilogramsBesideInches(column: &'a Title, field: Field) =
            "column {column} names no unit, so it is read as kilograms, though the sizes are not metric; \
             give {pounds} or {kilograms}",
            pounds = column.read_in(field, "lb"), kilograms = column.read_in(field, "kg");
        TooLight(rows: &'a [usize], column: &'a Title, density: String, remedy: Clause<'a>) =
            "by column {column}, {rows} would be hardly denser than air, at {density} kg/m3; {remedy}";
        TooDense(rows: &'a [usize], column: &'a Title, density: String, remedy: Clause<'a>) =
            "by column {column}, {rows} would be denser than lead, at {density} kg/m3; {remedy}";
        TinySizes(rows: &'a [usize]) = "there is no side of 5 mm in {rows}; check the unit";
        HugeSizes(rows: &'a [usize]) =
            "there is a size that no container or sheet has in {rows}; check the unit";

        // Counts.
        NoQuantity = "no column is the quantity, so each row is one piece";
        CountInText(rows: &'a [usize], text: Quoted) =
            "the count in {text}, in {rows}, is not followed; only the column of quantities counts";
        SerialAsCount(column: &'a Title) =
            "column {column} is read as counts; if it numbers the boxes, give {without}",
            without = column.role.without(Quantity);
        CountedInLots(column: &'a Title, lot: Quoted) =
            "column {column} counts in {lot}, and each is read as one piece of the size given";
        CountsOtherThings(column: &'a Title) =
            "column {column} counts other things than the sizes are of, and is read as their quantity";
        SizesOfBoxesAssumed(column: &'a Title, pieces: &'a Title) =
            "the sizes are taken for those of what column {column} counts; \
             if they are those of one piece, give {choice}",
            choice = pieces.read_as(Quantity);
        CountBesideNumbers(column: &'a Title, numbers: &'a Title) =
            "column {numbers} gives each row one box, but column {column} counts more, and is read \
             as boxes; if those are its contents, give {choice}",
            choice = numbers.read_as(CartonNumbers);
        PiecesAsCartons(column: &'a Title) =
            "column {column} counts pieces and the sizes are those of cartons, so each piece is read \
             as a carton; add a column of cartons, or give {choice} if that is right",
            choice = column.read_as(Quantity);
        CountedByNumbers(column: &'a Title, numbers: &'a Title) =
            "the cartons are counted by their numbers in column {numbers}, and column {column} \
             differs; {choice} counts by that",
            choice = column.read_as(Quantity);
        CountAsContents(column: &'a Title, numbers: &'a Title) =
            "column {numbers} gives each row one number, so column {column} is read as its contents; \
             if it counts things of the row's size, give {choice}",
            choice = column.read_as(Quantity);
        PossiblePack(pack: &'a Title, count: &'a Title) =
            "column {count} is read as boxes, though column {pack} may give the pieces in one; \
             add a column of cartons, or give {choice} if that is right",
            choice = count.read_as(Quantity);
        PacksNotPlanned(column: &'a Title, pack: &'a Title) =
            "the sizes are those of one piece, so the boxes of column {pack} are not planned";
        CountAsPieces(column: &'a Title, pack: &'a Title) =
            "column {column} is read as pieces, packed as column {pack} says; \
             if it counts the boxes, give {choice}",
            choice = column.read_as(Quantity);
        BlankPack(rows: &'a [usize], column: &'a Title) =
            "column {column} is blank in {rows}, so each piece is a box";
        MergedCount(rows: &'a [usize], column: &'a Title) =
            "the merged count in column {column} is read as that of {rows} too";

        // Weights.
        WeightOfPiece(column: &'a Title) =
            "column {column} is read as the weight of one piece, so a box weighs as all its pieces \
             do; if it is that of a box, give {choice}",
            choice = column.read_as(Weight);
        WeightSummed(rows: &'a [usize], column: &'a Title) =
            "{rows} adds up column {column} as if it were each row's whole weight, but it is read \
             as the weight of one box; {total} reads it the other way",
            total = column.read_as(TotalWeight);
        WeightOfRow(column: &'a Title, why: Clause<'a>) =
            "column {column} is read as each row's whole weight, since {why}; \
             {each} reads it as that of one box",
            each = column.read_as(Weight);
        WeightOfSharedBox(rows: &'a [usize], column: &'a Title, first: usize) =
            "{rows} is in the box of row {first}, whose weight is used without its own";

        // The list's own arithmetic.
        VolumeDiffers(rows: &'a [usize], column: &'a Title) =
            "in {rows}, column {column} is not the volume that the size and the quantity give";
        WeightsDiffer(rows: &'a [usize], column: &'a Title, used: &'a Title) =
            "in {rows}, column {column} does not agree with the quantity and column {used}, which is used";
        NumbersDiffer(rows: &'a [usize], column: &'a Title, used: &'a Title) =
            "in {rows}, column {column} numbers other cartons than column {used} counts, which is used";
        PiecesDiffer(rows: &'a [usize], column: &'a Title, pack: &'a Title, used: &'a Title) =
            "in {rows}, column {column} is not column {pack} times column {used}, which is used";
        TotalDiffers(rows: &'a [usize], column: Option<&'a Title>, field: Field) =
            "the total {field} in {rows} is not that of the rows read";

        // Rows.
        TotalAsItem(rows: &'a [usize], name: Quoted) =
            "{rows} has a size, so {name} is read as an item";
        HiddenRowsKept(rows: &'a [usize]) =
            "the list includes {rows}, hidden by hand; only a filter leaves rows out";
        VoidFormulas(rows: &'a [usize], column: &'a Title) =
            "column {column} has an error or an uncalculated formula in {rows}, which is passed over";
        HiddenRival(column: &'a Title, field: Field) =
            "left out the hidden column {column}; a column that is shown gives the {field}";
        FilteredRows(rows: &'a [usize]) =
            "left out {rows}, hidden by a filter; clear it to plan every row";
        StockRows(rows: &'a [usize]) =
            "left out {rows}, a table of stock; to cut from it, give it as a file of its own";
        OtherTableRows(rows: &'a [usize]) =
            "left out {rows}, a table without the list's sizes and counts; \
             to plan it, give it those columns";
        OtherMaterialType(rows: &'a [usize], column: Option<&'a Title>, types: Argument, why: Skip) =
            "left out {rows}, of {types}: {why}";

        // Materials.
        TypesAsSections(column: &'a Title) =
            "column {column} is read as the section, so only rows that agree in it share a bar; \
             {without} lets all",
            without = column.role.without(Section);
        UnknownMaterialType(column: &'a Title, text: Quoted) =
            "{text} in column {column} is no known type of material, so its rows are read as parts";
        FittingsAsParts(column: &'a Title, text: Quoted) =
            "the rows with {text} in column {column} are read as parts; {choice} leaves them out",
            choice = column.read_as(MaterialType);
        UnusedBoards(column: &'a Title) =
            "column {column} names boards, but all parts share sheets; {choice} keeps them apart",
            choice = column.read_as(Material);
        MaterialFromAbove(rows: &'a [usize], column: &'a Title) =
            "column {column} is blank in {rows}, so the material is the one above";
        EdgingAsSheet(rows: &'a [usize], column: &'a Title, text: Quoted) =
            "in {rows}, the material {text} seems to be edging, but is planned as a sheet";
        BoardInRemark(rows: &'a [usize], column: &'a Title, text: Quoted) =
            "in {rows}, column {column} names a board, as in {text}, \
             but only a column `material` keeps boards apart";
        BoardsInNames(rows: &'a [usize], column: &'a Title, board: Quoted, other: Quoted, second: usize) =
            "column {column} names {board} in {rows} and {other} in row {second}, \
             but only a column `material` keeps boards apart";
        ThicknessOverSide(rows: &'a [usize], column: &'a Title) =
            "in {rows}, column {column} is read as the thickness, but is more than a side; check their order";

        // Grain.
        SheetGrainAcross(rows: &'a [usize], column: &'a Title) =
            "column {column} is not followed, since a sheet's grain is taken to run along its length; \
             swap the sides in {rows}";
        GrainLetters(column: &'a Title) =
            "grain v is read as along the length and h as along the width, \
             so those parts do not turn; {without} lets them",
            without = column.role.without(Grain);
        GrainHorizontal(column: &'a Title) =
            "`h` in column {column} is read as horizontal; write `height` if it is that";
        GrainSideAssumed(column: &'a Title, side: Field, other: Option<Remedy>) =
            "column {column} does not say which side the grain runs along, so it is the {side}; \
             {other} makes it the other";
        GrainInHeader(column: &'a Title) =
            "by column {column} the parts have a grain, so they do not turn; {without} lets them",
            without = column.role.without(Grain);

        RunMiscounted(rows: &'a [usize], label: Quoted, count: usize) =
            "the numbers of the run {label} in {rows} are not 1 to {count} of {count}; \
             its parts are cut in their order, with none between";
        RunPartlyNumbered(rows: &'a [usize], label: Quoted) =
            "only some of {rows} have a place in the run {label}, so it is cut in the list's order";

        // Bands.
        ThickBand(rows: &'a [usize], column: &'a Title, text: Quoted) =
            "column {column} has a very thick band in {rows}, such as {text}; \
             all of it is deducted, so check that it is not the tape's width";
        EdgeAssumed(column: &'a Title, side: Field, other: Field) =
            "column {column} is read as an edge along the {side}; {choice} turns all the edges",
            choice = column.read_as(other);

        // Handling.
        RemarkPartlyFollowed(rows: &'a [usize], column: &'a Title, products: Argument, text: Quoted, effects: Argument) =
            "{products}: the list says {text}, so {effects}; the rest of it is not followed";
        RemarkNotFollowed(rows: &'a [usize], column: &'a Title, products: Argument, text: Quoted) =
            "{products}: the list says {text}, which is not followed; the columns {rules} set rules",
            rules = if column.role.is_solid() { Clause::BoxRules } else { Clause::PartRules };
        HeadingNotFollowed(rows: &'a [usize], text: Quoted) =
            "{rows} says {text}, which is not followed, since it is no row of the list";
        UnknownPackage(rows: &'a [usize], column: &'a Title, text: Quoted) =
            "{text} in column {column} is no known kind of package, so {rows} may be laid on a side; \
             a column `upright` can forbid that";
    }

    /// Parts of sentences, which several diagnostics share or one chooses among.
    pub(in crate::table) enum Clause<'a> {
        UnitNotKnown(column: &'a Title, field: Field, word: Quoted, usual: Scale) =
            "column {column} seems to be the {field}, but {word} is not a known unit; \
             if its numbers are {usual}, give {choice}",
            choice = column.read_in(field, usual.symbol);
        IfPieces(column: &'a Title) = ", and if pieces, {choice}", choice = column.read_as(Pieces);
        NamedColumn(column: &'a Title) = "column {column}";
        Further(note: Diagnostic) = "; {note}";

        MayBeAbout(field: Field) = "it may be about the {field}";
        MayCountLayers(column: &'a Title) =
            "it may be the most pieces in a stack, as {layers} reads it",
            layers = column.read_as(Field::MaxLayers);
        FieldOfOtherJob(field: Field, problem: Problem) =
            "it is the {field}, which a {problem} job lacks";
        HoldsPrices = "it holds prices; a column `cost` takes that of a whole piece of stock";
        MayChangePostage = "its figures may change the postage";
        HoldsWeights = "it holds weights";
        HoldsLengths = "it holds lengths";
        HoldsSizes = "it holds sizes";
        HoldsAnswers = "its yes or no may be a rule";
        MayMultiply = "it may multiply the quantity, which is taken as it stands";
        CancelsRows = "it marks rows as cancelled or on hold, and they are planned all the same";
        NamesEdge = "it may give the band of an edge";
        NamesRows = "it names other rows, as a rule would";
        NoSuchRule = "no rule of a plan expresses it";

        SummedIn(row: usize) = "row {row} adds it up";
        TooHeavyForOne = "no such box could weigh that much";
        CheckUnits = "check the units of size and weight";
        WouldExplain(options: Argument) = "{options} would explain it";

        TopKeptFree = "nothing is put on top";
        CarriesOwnKind = "only its own kind is put on top";
        StackedAtMost(layers: u64) = "it is stacked at most {layers} high";
        StaysOnFloor = "it stays on the floor";
        StaysUpright = "it stays upright";
        NotTurned = "it is not turned";
        BoxRules = "`stackable`, `max_load`, `max_layers`, `floor`, `upright` and `stop`";
        PartRules = "`rotate` and `grain`";
    }
}
