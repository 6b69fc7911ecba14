//! Why a table is refused.

use model::diagnostic::{Argument, Quoted, Remedy, quote};
use model::{Diagnostic, Number, Unit};

use super::{Clause, Skip};
use crate::scale::Scale;
use crate::table::field::Field::{self, *};
use crate::table::grid::{MAX_COLUMNS, MAX_UNPACKED_BYTES, Row, letter};
use crate::table::header::Title;
use crate::table::role::Role;

model::diagnostics! {
    pub(in crate::table) enum CellPlace {
        Cell(row: usize, column: Argument) = "row {row}, column {column}";
    }

    /// Why a file gives no table at all.
    pub(in crate::table) enum Unreadable {
        UnknownEncoding(label: Quoted) = "{label} is not a known encoding";
        UnmarkedUtf16 = "this is not text, or is UTF-16 without a byte-order mark; \
            save the file as UTF-8, or give {encoding}",
            encoding = Remedy::set("encoding", "utf-16le");
        PdfFile = "this is a PDF file; save the list as xlsx or CSV";
        Utf32Text = "this is UTF-32 text; save the list as xlsx or CSV";
        WebPage(line: Quoted) =
            "{line} is HTML or XML; copy the table into a spreadsheet, and save that as xlsx or CSV";
        JsonText(line: Quoted) =
            "{line} begins JSON; save the list as xlsx or CSV or, if it is a job, give it to `solve`";
        MalformedText(detail: String) = "{detail}";
        OpenQuotation = "a quotation mark is not closed, and swallows rows";
        DamagedWorkbook(detail: String) = "not a whole xlsx or ods workbook: {detail}";
        DamagedXls(detail: String) = "not a whole xls workbook: {detail}";
        EmptyWorkbook = "the workbook is empty";
        UnknownSheet(name: Quoted, sheets: Vec<Quoted>) = "no sheet {name} among {sheets}";
        SeveralSheets(sheets: Vec<Quoted>, table: Role) =
            "the sheets {sheets} each hold a list; choose one with {choice}",
            choice = Remedy::set(table.option("worksheet"), "NAME").example();

        LineTooLong = "over the limit of 1 MiB in a line";
        TooManyRows(limit: usize) = "over the limit of {limit} rows";
        TooManyColumns = "over the limit of {limit} columns", limit = MAX_COLUMNS;
        TooManyCells(limit: usize) = "over the limit of {limit} cells";
        TooMuchText = "over the limit of {limit} MiB in its cells", limit = MAX_UNPACKED_BYTES >> 20;
        UnpacksTooLarge = "unpacks to over the limit of {limit} MiB", limit = MAX_UNPACKED_BYTES >> 20;
        TooManyRegions = "over the limit of {limit} blocked regions", limit = geom::MAX_KINDS;
    }

    pub(in crate::table) enum Refusal<'a> {
        // The header.
        NoHeader(rows: &'a [usize], cells: Vec<Quoted>, table: Role) =
            "no header names the {sides}; {rows} has {cells}. \
             Name each column, as in {name}, or number it, as in {number}",
            sides = ["length", "length and width", "length, width and height"][table.sides - 1],
            name = table.any_column(Length), number = table.column(Length, "#2").example();
        NoUseForField(field: Field) = "this table has no use for a column of {field}";
        NoSuchColumn(header: Quoted, field: Field, headers: Vec<Quoted>) =
            "no column {header} for {field} among {headers}";
        NoColumnForSide(side: Field, table: Role) =
            "no column is known to be the {side}; name it with {choice}",
            choice = table.any_column(side);
        SideInStrangeUnit(column: &'a Title, side: Field, why: Clause<'a>) =
            "no column is known to be the {side}: {why}";
        NoColumnForPosition(field: Field) = "no column is headed {name}", name = quote(field.name());
        RivalColumns(likelier: &'a Title, first: &'a Title, second: &'a Title, field: Field) =
            "the columns {first} and {second} could each be the {field}; choose one, as in {choice}",
            choice = likelier.read_as(field);
        PossibleField(column: &'a Title, field: Field) =
            "the column {column} may be about the {field}; \
             give {choice} to read it as that, or {without} to go without",
            choice = column.read_as(field), without = column.role.without(field);
        PossibleFlag(column: &'a Title, field: Field) =
            "the column {column} may be about the {field}; give {choice} if its yes means {field}, \
             {opposite} if it means the opposite, or {without} to go without",
            choice = column.read_as(field), opposite = column.read_as_not(field),
            without = column.role.without(field);

        // Units.
        UnknownColumnUnit(column: &'a Title, why: Clause<'a>) = "{why}";
        PossibleFieldInStrangeUnit(column: &'a Title, field: Field, why: Clause<'a>) =
            "{why}, or {without} to go without", without = column.role.without(field);
        UnknownDeclaredUnit(word: Quoted, measure: &'a str, known: Vec<Scale>) =
            "{word} is not a known unit of {measure}; write one of {known}";
        UnitOfOtherMeasure(column: &'a Title, field: Field) =
            "the unit of column {column} is not one of {field}";
        AmbiguousTons(column: &'a Title, field: Field) =
            "the tons of column {column} may be metric or short; give {metric} or {short}",
            metric = column.read_in(field, "t"), short = column.read_in(field, "short tons");
        SizesInOtherUnit(column: &'a Title, field: Field, meant: Unit, read: Scale) =
            "column {column} agrees with sizes in {meant}, but they are read in {read}; \
             give {unit}, or give {without} to go without that check",
            unit = Remedy::set("unit", meant), without = column.role.without(field);
        WrongStatedUnit(column: &'a Title, field: Field, meant: Unit, read: Scale) =
            "column {column} agrees with sizes in {meant}, but they are read in {read}; \
             mend the unit, or give {without} to go without that check",
            without = column.role.without(field);

        // Counts and weights.
        NoPiecesPerBox(column: &'a Title) =
            "no column says how many pieces a box holds; name it with {choice}",
            choice = column.role.any_column(PerCarton);
        CountSeemsPieces(column: &'a Title, totals: Argument) =
            "column {column} seems to count pieces, since the list's totals of {totals} are those of \
             fewer boxes; add a column of cartons, or give {choice} if it counts them",
            choice = column.read_as(Quantity);
        PiecesOrCartons(column: &'a Title, pack: &'a Title) =
            "beside column {pack}, the column {column} may count pieces and not cartons; \
             if it counts cartons, give {cartons}{pieces}",
            cartons = column.read_as(Quantity),
            pieces = column.role.has(Pieces).then_some(Clause::IfPieces(column));
        ImpossibleWeight(column: &'a Title) =
            "no box of this size weighs as many kilograms as column {column} says; give {total} \
             if it is each row's whole weight, {grams} if it is grams, or {each}",
            total = column.read_as(TotalWeight), grams = column.read_in(Weight, "g"),
            each = column.read_as(Weight);

        // Limits of stock.
        UnclearAxle(column: &'a Title) =
            "column {column} is about an axle, but is none of front_axle, rear_axle, max_front and \
             max_rear; say which, as in {choice}, or give {without} to go without",
            choice = column.read_as(MaxRear).example(), without = column.read_as(Ignore);
        GrossWithoutTare(column: &'a Title) =
            "a gross limit needs the tare; add a column `tare`, or give {choice} if it is the payload",
            choice = column.read_as(MaxWeight);
        TareOverLimit(limit: Number, tare: Number) =
            "the gross limit of {limit} kg is not above the tare of {tare} kg; \
             head the column `payload` if it is that of the cargo alone";

        // Rules of other programs.
        TrimInTable(column: &'a Title) =
            "column {column} has the trim of one edge, and a row of stock has one for all; \
             give {choice} to take it from every edge, or {without} and {trim} for each edge",
            choice = column.read_as(Trim), without = column.role.without(Trim),
            trim = Remedy::mention("trim");
        CuttingOrder(column: &'a Title) =
            "by column {column} some items must be cut in order, which a plan cannot promise; \
             {without} plans them in any order",
            without = column.role.without(StackId);

        // Bands.
        BandNeedsUnit(text: Quoted, unit: &'a str) =
            "{text} is very thick for a band in the unit of the sides ({unit}); \
             write its unit after the number, as in \"0.8 mm\"";

        // Matched grain.
        PlaceWithoutRun(text: Quoted) = "{text} is a place in a run; write the run's label before it";
        PlaceTwice(rows: &'a [usize], label: Quoted) =
            "{rows} give two parts one place in the run {label}; give each run a label of its own";

        // Products.
        NoSku(table: Role) = "no column is known to be the SKU; name it with {choice}",
            choice = table.any_column(Sku);
        UnknownSku(sku: Quoted, file: &'a str) = "the SKU {sku} is not in {file}";
        ProductSkipped(sku: Quoted, why: Skip) = "the product {sku} is not read: {why}";
        SkuRepeated(rows: &'a [usize], sku: Quoted) = "{rows} have the SKU {sku}, and differ";

        // Orders, their cartons and their rates.
        NoColumnFor(field: Field, table: Role) =
            "no column is known to be {name}; name it with {choice}",
            name = quote(field.name()), choice = table.any_column(field);
        NoProducts = "the lines have no sizes; give the table that has them to {products}",
            products = Remedy::mention("products");
        NoOrderNumber = "the order's number is missing";
        RoundedOrderNumber(text: Quoted) =
            "a spreadsheet has rounded the order's number to {text}; export that column as text";
        TwoZones(zone: Quoted, earlier: Quoted) =
            "the zone is {zone}, and an earlier line of the order has {earlier}";
        LineNotRead(why: Skip) = "the line is not read: {why}";
        OutsideNotWhole = "the outside needs three sides, or none";
        OutsideTooSmall = "an outer side is smaller than the inner one";
        OutsideTooLarge = "an outer side is far larger than the inner one";
        NoService = "the service is missing, though other rows have one";
        RatesInGrams(title: &'a Title) =
            "every rate is for 100 kg or more; {grams} reads grams, and {kilograms} says that it is so",
            grams = title.read_in(Field::UpTo, "g"), kilograms = title.read_in(Field::UpTo, "kg");
        UnknownLimit(title: &'a Title) =
            "column {title} seems to limit the size, which only `max_length` and `max_girth` can; \
             state the limit in those, or give {ignore}", ignore = title.read_as(Field::Ignore);
        RatesAcross = "the zones run across; save the rates with a row for each zone and weight, \
             under `zone`, `up_to` and `price`";
        NothingUpTo = "a rate must take more than 0 kg";
        OddDivisor(text: Quoted) =
            "{text} is no usual number of cm3 to the kg, such as 5000; write `none` where volume is \
             not billed, or head the column `divisor (in3/lb)` for numbers such as 139";

        // Rows and cells.
        EmptyList(skipped: Vec<Diagnostic>) = "the list is empty: no row below the header counts{why}",
            why = Argument::Each(skipped.iter().map(|note| Clause::Further(note.clone()).into()).collect());
        SecondTable = "a second table begins here, with other columns; \
             give each its own file, or the same columns";
        CellWithoutHeader(text: Quoted, letter: String, delimiter: Quoted) =
            "{text} is in column {letter}, which has no header; \
             a cell with a {delimiter} in it needs quotation marks";
        LineCutOff(column: &'a Title) = "the line ends before column {column}; is it cut off?";
        LineNotSplit(text: Quoted) = "{text} is not split into columns as the header is";
        MissingCell(field: Field) = "the {field} is missing";
        MissingWeight(column: &'a Title) =
            "the weight is missing, though other rows have one; fill it in, \
             or give {without} to plan without weights",
            without = column.role.without(column.meaning.field.unwrap_or(Weight));
        FlagsDisagree(field: Field) =
            "this and another column disagree on {name}", name = quote(field.name());
        NotAUnit(text: Quoted, table: Role) = "{text} is not a unit; {choice} says what the column is",
            choice = Remedy::mention(table.option("column"));
        UnknownStock(names: Vec<Quoted>) = "no stock has this name; there is {names}";
    }
}

impl Refusal<'_> {
    /// The last cell of a `row` lies past the header.
    pub fn stray(row: &Row, delimiter: u8) -> Self {
        let (last, delimiter) = (row.cells.len() - 1, char::from(delimiter).escape_default());
        Self::CellWithoutHeader(quote(row.cell(last)), letter(last), quote(&delimiter.to_string()))
    }
}
