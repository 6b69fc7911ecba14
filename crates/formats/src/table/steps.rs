//! The steps from a file's grid to its reading.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use model::diagnostic::quote;
use model::internal::FileFault;
use model::job::{Item, Origin, Problem, Stock};
use model::{Error, Number};

use super::cells::{CellType, is_ditto};
use super::columns::Columns;
use super::field::Field;
use super::grid::{Grid, Row, numbers};
use super::header::{Choice, Header, Title};
use super::messages::{Note, Refusal, Skip, Warning};
use super::products::Products;
use super::rates::{self, Rate};
use super::reading::Reading;
use super::record::{Record, has_long_decimals};
use super::regions::Region;
use super::report::{Report, placed};
use super::role::{Role, Subject};
use super::rows::Rows;
use super::sizes::Chain;
use super::{
    checks, choose, convert, derived, describe, items, marks, payload, references, rows, tables,
    unseen,
};
use crate::DecimalMark;
use crate::scale::Scale;

/// Results of formulas stay exact if they are all whole multiples of one part in this many.
const FINEST_EXACT: u128 = 1000;
/// The cells of a row that an error quotes.
const QUOTED: usize = 12;

/// How the rows of one kind of table are made.
pub(super) struct RowBuilder<T> {
    convert: fn(&mut Record, Origin) -> T,
    finish: Finish<T>,
}

/// What is done with all rows once each is converted.
type Finish<T> = fn(&mut [(&Row, T)], &Rows, &[Title], &Columns, &mut Report);

impl RowBuilder<Item> {
    pub const ITEMS: Self = Self { convert: convert::item, finish: items::finish };
}

impl RowBuilder<Stock> {
    pub const STOCK: Self = Self {
        convert: convert::stock,
        finish: |stock, _, titles, columns, report| {
            references::attach_to_offcuts(stock, titles, columns);
            checks::sheet_grain(stock, titles, columns, report);
            payload::tell(stock, columns, report);
        },
    };
}

impl RowBuilder<Region> {
    pub const BLOCKED: Self = Self { convert: convert::region, finish: |_, _, _, _, _| {} };
}

impl RowBuilder<Rate> {
    pub const RATES: Self = Self { convert: rates::rate, finish: |_, _, _, _, _| {} };
}

/// A reading that is under way.
pub(super) struct Steps<'a, T> {
    pub role: Role,
    pub decimal: Option<DecimalMark>,
    /// Whether the bands will be deducted.
    pub deducts: bool,
    pub products: Option<&'a Products>,
    pub builder: &'a RowBuilder<T>,
    /// In a file of several tables, the board that the last heading named.
    pub board: Option<Option<String>>,
    pub reading: Reading<T>,
    pub report: Report,
}

impl<T> Steps<'_, T> {
    /// Reads each table of the list, and tells of the others.
    pub fn read(&mut self, grid: Grid, choices: &[Choice]) -> Result<(), Error> {
        let (role, report) = (self.role, &mut self.report);
        let mut tables = tables::split(grid, role);
        for table in &mut tables {
            match self.products {
                Some(products) => {
                    let unjoined = products.join(table, role, choices, report)?;
                    report.errors.extend(unjoined.into_iter().flat_map(|rows| rows.faults));
                }
                None => derived::add_sizes(table, role, choices, report)?,
            }
        }
        let is_joined = report.errors.is_empty() || self.products.is_none();
        let left_out = tables::left_out(&tables, role, choices);
        self.board = (left_out.iter().filter(|why| why.is_none()).count() > 1).then_some(None);
        let own_choices = tables::choices_of(&tables, role, choices);
        for ((table, why), choices) in
            tables.into_iter().zip(left_out).zip(own_choices).filter(|_| is_joined)
        {
            match why {
                Some(why) => self.leave_out(table, why),
                None => self.understand(table, &choices)?,
            }
        }
        // A rack may be empty.
        let is_rack =
            role.is_stock() && role.has(Field::Material) && self.report.skipped.is_empty();
        let may_be_empty = is_rack || role.subject == Subject::Blocked;
        if self.report.errors.is_empty() && self.reading.rows.is_empty() && !may_be_empty {
            self.report.refuse(None, Refusal::EmptyList(self.report.skipped.clone()));
        }
        Ok(())
    }

    /// The header of a table that is known by the first of its `fields`, and their columns. It
    /// needs those of the first kind.
    pub fn keyed(
        &mut self,
        grid: &mut Grid,
        choices: &[Choice],
        fields: [&[Field]; 2],
    ) -> Result<(Header, Columns), Error> {
        let Self { role, report, .. } = self;
        let header = Header::find(grid, *role, choices).or_else(|| Header::guess(grid, *role));
        let mut header = header.ok_or(FileFault::EmptyFile)?;
        grid.fill_down(header.rows.end, is_ditto)?;
        unseen::ignore_hidden(&mut header.titles, grid, report);
        let columns = Columns::new(*role, Scale::of(self.reading.unit), self.decimal);
        let columns = choose::by_header((grid, &header), choices, fields, columns, report);
        unseen::refuse_hidden(&columns, report);
        Error::unless_empty(std::mem::take(&mut report.errors)).map(|()| (header, columns))
    }

    fn leave_out(&mut self, table: Grid, why: Skip) {
        let rows = numbers(&table.rows);
        self.report.skipped.extend(placed(None, Note::RowsSkipped(&rows, why)));
        match why {
            Skip::StockTable => self.report.warn(Warning::StockRows(&rows)),
            Skip::OtherTable if !self.role.is_stock() => {
                self.report.warn(Warning::OtherTableRows(&rows))
            }
            _ => {}
        }
        let skipped = rows.into_iter().map(|number| (number, why)).collect();
        self.reading.grid.extend(describe::lines(table, 0..0, &skipped));
    }

    /// Adds one table's lines and rows to the reading. Its title and columns are those of the first.
    pub fn understand(&mut self, mut grid: Grid, choices: &[Choice]) -> Result<(), Error> {
        let Self { role, reading, report, .. } = self;
        let found = Header::find(&grid, *role, choices);
        if role.problem == Problem::Fit
            && found.as_ref().is_some_and(|own| role.is_solid() && !has_heights(own, &grid))
        {
            role.sides = 2;
            reading.fields = role.fields();
            return self.understand(grid, choices);
        }
        let mut columns = Columns::new(*role, Scale::of(reading.unit), self.decimal);
        let (is_found, mut skipped) = (found.is_some(), HashMap::new());
        let mut header =
            found.or_else(|| Header::guess(&grid, *role)).ok_or(FileFault::EmptyFile)?;
        let faults = report.errors.len();
        if is_found {
            grid.fill_down(header.rows.end, is_ditto)?;
            unseen::ignore_hidden(&mut header.titles, &grid, report);
            columns = choose::columns(&grid, &header, choices, columns, report);
            unseen::refuse_hidden(&columns, report);
        } else {
            let row = &grid.rows[header.rows.start];
            let cells = row.filled().take(QUOTED).map(quote).collect();
            report.refuse(None, Refusal::NoHeader(&[row.number], cells, *role));
        }
        if reading.columns.is_empty() {
            reading.title = describe::title(&grid.rows[..header.rows.start]);
            reading.columns = describe::columns(&header.titles, &columns);
        }
        if report.errors.len() == faults {
            let rows = rows::sort(&grid, &header, &columns, self.board.as_mut(), report);
            settle_numbers(&mut columns, &rows.data, &grid, report);
            if self.deducts {
                checks::bands(&rows.data, &columns, report);
            }
            reading.states_unit |= columns.has_stated_unit() || has_units(&rows.data, &columns);
            reading.has_grain |= columns.has_grain();
            reading.rows.extend(make(
                &reading.file,
                &rows,
                &header.titles,
                &columns,
                self.builder,
                report,
            ));
            skipped = rows.skipped;
        }
        reading.grid.extend(describe::lines(grid, header.rows, &skipped));
        Ok(())
    }
}

/// Whether some side has a unit in its own cell.
fn has_units(data: &[&Row], columns: &Columns) -> bool {
    let has_unit = |cell: &str| cell.ends_with(|c: char| !c.is_numeric());
    data.iter().any(|row| columns.sides().any(|side| has_unit(row.cell(side.index))))
}

/// Settles the decimal marks of the columns in use, and whether sides are rounded.
pub(super) fn settle_numbers(
    columns: &mut Columns,
    data: &[&Row],
    grid: &Grid,
    report: &mut Report,
) {
    let used = columns.used.iter().map(|(_, title)| title);
    let titles: Vec<_> = used.filter(|title| title.dimension().is_some()).collect();
    for (title, mark) in titles.iter().zip(marks::of(&titles, data, grid, columns.unit)) {
        columns.marks[title.index] = mark.or(columns.marks[title.index]);
    }
    let is_long = |row: &&&Row| columns.sides().any(|side| has_long_decimals(row.cell(side.index)));
    let mut sides = data.iter().filter(is_long).flat_map(|row| Record::new(row, columns).size().0);
    let finer = |parts: u128, side: Number| {
        let lacking = side.times(Number::ratio(parts, 1))?.denominator();
        parts.checked_mul(lacking).filter(|&parts| parts <= FINEST_EXACT)
    };
    if sides.try_fold(1, finer).is_none() {
        columns.rounds = true;
        let step = if columns.unit.is_imperial() { "0.0001 in" } else { "0.001 mm" };
        report.note(Note::SidesRounded(step));
    }
}

/// Whether a list gives three sides.
fn has_heights(header: &Header, grid: &Grid) -> bool {
    let filled = || header.titles.iter().filter(|title| title.cell_type != CellType::Empty);
    let has = |side: &&Field| filled().any(|title| title.meaning.field == Some(**side));
    let sides =
        [Field::Length, Field::Width, Field::Height, Field::Depth].iter().filter(has).count();
    let sizes = filled().filter(|title| title.meaning.field == Some(Field::Size));
    let mut cells =
        sizes.flat_map(|size| grid.rows[header.rows.end..].iter().map(|row| row.cell(size.index)));
    sides >= 3 || cells.find_map(Chain::alone).is_some_and(|size| size.sides.len() == 3)
}

/// The rows that have no fault.
pub(super) fn make<T>(
    file: &str,
    rows: &Rows,
    titles: &[Title],
    columns: &Columns,
    builder: &RowBuilder<T>,
    report: &mut Report,
) -> Vec<T> {
    if rows.data.len() > geom::MAX_KINDS {
        report.refuse(None, FileFault::TooManyKinds);
        return Vec::new();
    }
    checks::warn_of_blanks(&rows.data, columns, report);
    checks::warn_of_bare_numbers(&rows.data, columns, report);
    let (file, mut made) = (Arc::<str>::from(file), Vec::with_capacity(rows.data.len()));
    let refused: HashSet<_> = report.errors.iter().filter_map(|fault| fault.place.row).collect();
    for &row in rows.data.iter().filter(|row| !refused.contains(&row.number)) {
        let mut record = Record::new(row, columns);
        let converted = (builder.convert)(&mut record, Origin(Some((file.clone(), row.number))));
        made.extend(record.faults.is_empty().then_some((row, converted)));
        report.errors.append(&mut record.faults);
    }
    (builder.finish)(&mut made, rows, titles, columns, report);
    made.into_iter().map(|(_, converted)| converted).collect()
}
