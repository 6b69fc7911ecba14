//! What was made of a table, where there is no doubt of it.

use std::fmt;

use model::Diagnostic;
use model::diagnostic::{Argument, Quoted, Remedy};

use crate::table::field::Field;
use crate::table::header::Title;

model::diagnostics! {
    pub(in crate::table) enum Note<'a> {
        SheetRead(name: Quoted) = "read the sheet {name}";
        ColumnsUsed(used: Vec<Use>, checked: Option<Use>, kept: Option<Use>, unused: Option<Use>) =
            "used {used}{checked}{kept}{unused}";
        RowsSkipped(rows: &'a [usize], why: Skip) = "skipped {rows}: {why}";
        UnitDeclared(rows: &'a [usize], measure: &'a str) = "took the unit of {measure} from {rows}";
        SidesRounded(step: &'a str) = "rounded the sides with many decimals to {step}";
        BlankIsNo(column: &'a Title) =
            "column {column} has only yes and blanks, so a blank is read as no";
        MaterialsFromHeadings = "took the materials from the headings";
        RunsAcross = "the list runs across, so each of its columns is counted as a row";
        SizesFromDescriptions(column: &'a Title) = "took the sizes from column {column}";
        SectionsInName(column: &'a Title) = "took the sections from column {column}";
        GrainAlongHeight = "the grain runs along the height";
        MaterialsInNames(material: Quoted, name: Quoted) =
            "took the stock's materials from its names, such as {material} from {name}";
        RunsInRemarks(column: &'a Title) = "took the runs of matched grain from column {column}";
        EdgeAlong(column: &'a Title, side: Field, other: Field) =
            "the edge of column {column} runs along the {side}; {choice} turns all the edges",
            choice = column.read_as(other);
        EdgesNotTold(column: &'a Title) =
            "column {column} names no single edge, so it is a reference; \
             the columns `edge_l1`, `edge_l2`, `edge_w1` and `edge_w2` give bands";
        GrainOfExport =
            "OpenCutList's sheet goods have a grain, so the parts do not turn; {rotate} lets them",
            rotate = Remedy::mention("rotate");
        RemarkFollowed(rows: &'a [usize], column: &'a Title, products: Argument, text: Quoted, effects: Argument) =
            "{products}: the list says {text}, so {effects}";
        GrossLimit(column: &'a Title) =
            "column {column} is read as the gross limit, so the payload is that less the tare";
        KeptUpright(rows: &'a [usize]) = "kept {rows} upright";
    }

    /// The parts of the note on which columns are used.
    pub(in crate::table) enum Use {
        UnderOwnName(field: Field) = "{field}";
        UnderHeader(field: Field, header: Quoted) = "{field} = {header}";
        WithoutHeader(field: Field, column: Argument) = "{field} = column {column}";
        CheckedColumns(headers: Vec<Quoted>) = "; checked against {headers}";
        KeptColumns(headers: Vec<Quoted>) = "; kept as references: {headers}";
        UnusedColumns(headers: Vec<Quoted>) = "; not used: {headers}";
    }

    /// Why a row was skipped.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, serde_with::SerializeDisplay)]
    #[non_exhaustive]
    pub enum Skip {
        AboveHeader = "above the header";
        HeaderAgain = "the header again";
        Filtered = "hidden by a filter";
        Totals = "totals";
        Remark = "no size and no quantity";
        Heading = "no weight and no price";
        NoLine = "no line of an order";
        Disabled = "not enabled";
        ZeroQuantity = "the quantity is 0";
        SameBox = "more of the box in the row above";
        SamePiece = "more of the piece in the row above";
        StockTable = "a table of stock";
        OtherTable = "another table";
        Fittings = "hardware, edging or veneer";
        Timber = "timber, which `bars` cuts to length";
        SheetGoods = "sheet goods, which `cut` plans";
    }
}

impl fmt::Display for Skip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Diagnostic::from(*self).fmt(f)
    }
}
