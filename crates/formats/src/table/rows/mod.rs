//! Which rows are data, and which are totals, headings, or left out for a reason that they state.

mod headings;
mod sorter;
mod totals;

use std::collections::{BTreeSet, HashSet};

use model::diagnostic::{Argument, quote};

use self::sorter::{Sorter, Verdict};
use super::cells::{has_digit, is_blank};
use super::columns::Columns;
use super::field::Field::*;
use super::grid::{Grid, Row, Visibility, numbers};
use super::header::{Header, Title};
use super::kinds;
use super::messages::{Note, Refusal, Skip, Warning};
use super::record::Record;
use super::report::{Report, placed};
use super::unseen;

pub(super) use self::sorter::{Listed, Rows, TotalsRow};

/// The types of material that are told apart.
const MOST_TYPES: usize = 100;

/// Sorts the rows of a table. Of several in a file, each is given the `board` that was last named.
pub(super) fn sort<'a>(
    grid: &'a Grid,
    header: &Header,
    columns: &Columns,
    board: Option<&mut Option<String>>,
    report: &mut Report,
) -> Rows<'a> {
    let (above, below) = (&grid.rows[..header.rows.start], &grid.rows[header.rows.end..]);
    let typed = columns
        .get(MaterialType)
        .into_iter()
        .flat_map(|title| below.iter().map(|row| row.cell(title.index)));
    let all: HashSet<_> = typed.collect();
    let others = || all.iter().copied().filter(|_| all.len() <= MOST_TYPES);
    let types = all.iter().map(|&kind| (kind, kinds::left_out(kind, others(), columns))).collect();
    let mut sorter = Sorter {
        grid,
        header,
        columns,
        report,
        rows: Rows::default(),
        section: 0,
        types,
        board: None,
    };
    let mut skipped = vec![(Skip::AboveHeader, numbers(above))];
    sorter.rows.remarks.extend(above);
    sorter.board = above
        .iter()
        .rev()
        .find_map(|row| sorter.board_heading(row))
        .or(board.as_deref().cloned().flatten());
    for row in below {
        match sorter.judge(row) {
            Verdict::Data => {
                sorter.rows.data.push(row);
                sorter.rows.boards.push(sorter.board.clone());
            }
            Verdict::Skip(why) => match skipped.iter_mut().find(|(reason, _)| *reason == why) {
                Some((_, rows)) => rows.push(row.number),
                None => skipped.push((why, vec![row.number])),
            },
            Verdict::Broken(cause) => sorter.report.refuse(Some(row.number), *cause),
            Verdict::Defective(faults) => sorter.report.errors.extend(faults),
        }
    }
    for (why, numbers) in skipped.iter().filter(|(_, numbers)| !numbers.is_empty()) {
        sorter.tell_skipped(*why, numbers);
    }
    unseen::warn_of_defects(&header.titles, &sorter.rows.data, columns, sorter.report);
    let hidden = sorter.rows.data.iter().filter(|row| row.visibility == Visibility::Hidden);
    sorter.report.warn(Warning::HiddenRowsKept(&numbers(hidden.copied())));
    if let Some(board) = board {
        board.clone_from(&sorter.board);
    } else if sorter.rows.boards.iter().collect::<HashSet<_>>().len() > 1 {
        sorter.report.note(Note::MaterialsFromHeadings);
    } else {
        sorter.rows.boards.clear();
    }
    sorter.rows
}

impl<'a> Sorter<'a, '_> {
    fn tell_skipped(&mut self, why: Skip, numbers: &[usize]) {
        self.report.skipped.extend(placed(None, Note::RowsSkipped(numbers, why)));
        self.rows.skipped.extend(numbers.iter().map(|&number| (number, why)));
        match why {
            Skip::Filtered => self.report.warn(Warning::FilteredRows(numbers)),
            Skip::Timber | Skip::SheetGoods => {
                let types = self.types.iter().filter(|(_, own)| **own == Some(why));
                let types: BTreeSet<_> = types.map(|(kind, _)| quote(kind)).collect();
                let (title, types) = (self.columns.get(MaterialType), Argument::all(types));
                self.report.warn(Warning::OtherMaterialType(numbers, title, types, why));
            }
            _ => {}
        }
    }

    fn judge(&mut self, row: &'a Row) -> Verdict {
        let columns = self.columns;
        let sides = columns.sides().filter(|side| has_digit(row.cell(side.index))).count();
        let is_whole = sides > 0 && sides == columns.sides().count();
        let is_preset =
            columns.role.has_presets() && columns.role.problem.has_preset(columns.cell(row, Name));
        let mut record = Record::new(row, columns);
        if row.visibility == Visibility::Filtered {
            return Verdict::Skip(Skip::Filtered);
        }
        if let Some(verdict) = (!is_whole).then(|| self.another_header(row)).flatten() {
            return verdict;
        }
        if !is_preset && self.is_totals(row, is_whole) {
            let spans = self.spans(row);
            self.rows.totals.push(TotalsRow { row, spans });
            self.section = self.rows.data.len();
            return Verdict::Skip(Skip::Totals);
        }
        if let Some(board) = self.board_heading(row) {
            self.board = Some(board);
            return Verdict::Skip(Skip::Remark);
        }
        if record.flag(Enabled) == Some(false) && (sides > 0 || !self.is_remark(row, sides)) {
            return Verdict::Skip(Skip::Disabled);
        }
        if let Some(&Some(why)) = self.types.get(columns.cell(row, MaterialType)) {
            return Verdict::Skip(why);
        }
        if let Some(cause) = self.misfit(row, sides) {
            return Verdict::Broken(Box::new(cause.into()));
        }
        if columns.role.is_items() && record.count() == Some(0) {
            return Verdict::Skip(Skip::ZeroQuantity);
        }
        let defects = unseen::defects(row, columns);
        if !defects.is_empty() {
            return Verdict::Defective(defects);
        }
        if self.is_same_box(row) {
            return Verdict::Skip(Skip::SameBox);
        }
        if self.is_same_piece(row) {
            return Verdict::Skip(Skip::SamePiece);
        }
        if !is_preset && !is_whole && self.is_remark(row, sides) || self.is_text(row) {
            self.rows.remarks.push(row);
            return Verdict::Skip(Skip::Remark);
        }
        Verdict::Data
    }

    /// Whether all that is read from the row is merged with the piece above, as for its other end.
    fn is_same_piece(&self, row: &Row) -> bool {
        let (columns, is_merged) = (self.columns, |title: &Title| row.is_merged(title.index));
        let adds_nothing = |title: &Title| is_merged(title) || is_blank(row.cell(title.index));
        columns.count().or(columns.get(Name)).is_some_and(is_merged)
            && columns.sides().all(is_merged)
            && columns.used.iter().all(|(_, title)| adds_nothing(title))
            && self.rows.data.last().is_some_and(|last| {
                columns.sides().all(|side| last.cell(side.index) == row.cell(side.index))
            })
    }

    /// Whether the row only lists more of what is in the cartons of the last one.
    fn is_same_box(&mut self, row: &Row) -> bool {
        let columns = self.columns;
        let Some(last) = self.rows.data.last().filter(|_| columns.role.is_items()) else {
            return false;
        };
        let is_same = |index| is_blank(row.cell(index)) || row.cell(index) == last.cell(index);
        let is_merged = columns.count().is_some_and(|count| row.is_merged(count.index));
        let numbers = columns.get(CartonNumbers).filter(|_| !columns.has(Quantity));
        let is_numbered_alike = numbers
            .is_some_and(|numbers| is_same(numbers.index) && !is_blank(last.cell(numbers.index)));
        let is_same_box = (is_merged || is_numbered_alike)
            && columns.role.is_solid()
            && columns.sides().all(|side| is_same(side.index));
        let weight = columns.weight();
        if let Some(weight) = weight
            .filter(|w| is_same_box && !row.is_merged(w.index) && !is_blank(row.cell(w.index)))
        {
            self.report.warn(Warning::WeightOfSharedBox(&[row.number], weight, last.number));
        }
        is_same_box && (is_merged || weight.is_some() || row.filled().count() > 1)
    }

    /// What shows that a line's cells are not under their headers.
    fn misfit(&self, row: &Row, sides: usize) -> Option<Refusal<'_>> {
        let delimiter = self.grid.delimiter.filter(|_| !self.is_text(row))?;
        let written = self.header.rows.clone().map(|at| self.grid.rows[at].written).max();
        // A stray comma pushes a cell just past the header, and a jotting stands further off.
        let is_apart = delimiter != b','
            || (written == Some(row.written) && row.cell(self.header.width).is_empty());
        let is_padded = is_apart && written.is_some_and(|written| written >= row.cells.len());
        if row.cells.len() > self.header.width && !is_padded && sides > 0 {
            return Some(Refusal::stray(row, delimiter));
        }
        let is_last = self.grid.rows.last().is_some_and(|last| last.number == row.number);
        let mut used = self.columns.used.iter().map(|(_, title)| title);
        let lacks_count = self.columns.role.is_items()
            && self.columns.count().is_some_and(|count| count.index >= row.written);
        if let Some(title) = used.find(|title| title.index >= row.written).filter(|_| sides > 0)
            && ((is_last && self.grid.ends_abruptly) || lacks_count)
        {
            return Some(Refusal::LineCutOff(title));
        }
        let parts = Some(row.cell(0)).filter(|_| row.cells.len() == 1)?.split([',', ';', ' ', '|']);
        let numbers = parts.clone().filter(|part| part.parse::<f64>().is_ok()).count();
        (numbers >= 2 && 2 * numbers >= parts.count())
            .then(|| Refusal::LineNotSplit(quote(row.cell(0))))
    }
}
