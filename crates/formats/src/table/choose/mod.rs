//! Which column holds which field. Headers propose, the cells and the list's own arithmetic decide,
//! and every column that is left over is accounted for.

mod boards;
mod chooser;
mod counts;
mod edges;
mod grain;
mod lengths;
mod levels;
mod names;
mod numbers;
mod packs;
mod rules;
mod runs;
mod sections;
mod sides;
mod units;
mod unused;
mod weights;

use model::diagnostic::quote;

use self::chooser::Chooser;
use super::cells::{has_digit, is_total};
use super::columns::Columns;
use super::field::Field;
use super::grid::{Grid, Row, Visibility};
use super::header::{Choice, Header, Title};
use super::marks;
use super::messages::{Note, Refusal, Use, Warning};
use super::references::is_reference;
use super::report::Report;
use super::role::Subject;

pub(super) use self::chooser::is_near;
pub(super) use self::weights::{LEAD, PACKAGING, USUAL_DENSITY};

/// The headers that an error lists.
const LISTED: usize = 30;
/// The rows from which decimal marks are first told.
const MARKED_ROWS: usize = 1000;

/// Fills the empty `columns` with those that this table is read from and checked against.
pub(super) fn columns(
    grid: &Grid,
    header: &Header,
    choices: &[Choice],
    columns: Columns,
    report: &mut Report,
) -> Columns {
    let sides: Vec<_> = header.titles.iter().filter(|t| t.is_side()).map(|t| t.index).collect();
    let is_sized = |row: &&Row| {
        let figures = sides.iter().filter(|&&side| has_digit(row.cell(side))).count();
        let is_text = grid.is_implied() && row.cells.len() == 1 && sides.len() > 1;
        figures >= sides.len().min(1) && !is_text && row.visibility != Visibility::Filtered
    };
    let (mut rows, mut others): (Vec<_>, Vec<_>) =
        grid.rows[header.rows.end..].iter().partition(is_sized);
    if rows.len() > 1 {
        others.extend(rows.pop_if(|last| last.filled().take(2).any(is_total)));
    }
    let mut chooser = Chooser::new((grid, header), choices, (rows, others), columns, report);
    chooser.choose_units(&grid.rows[..header.rows.start]);
    chooser.choose_sides();
    chooser.share_last_unit();
    chooser.choose_edges();
    chooser.choose_match();
    chooser.choose_count();
    chooser.choose_weight();
    chooser.choose_name();
    chooser.choose_board();
    chooser.choose_rules();
    chooser.check_units();
    chooser.account_for_the_rest();
    chooser.choose_identifier();
    chooser.tell();
    let mut columns = chooser.columns;
    // These have words, a tare or a unit of their own, which `convert` reads.
    let special = [Field::Vertical, Field::MaxWeight, Field::MaxLineLoad];
    let is_plain = |field: &Field| field.is_plain() && !special.contains(field);
    columns.plain = Field::all().filter(is_plain).filter(|&field| columns.has(field)).collect();
    columns
}

/// Fills the empty `columns` with those of the `needed` and the `optional` fields, by their headers alone.
pub(super) fn by_header(
    table @ (grid, header): (&Grid, &Header),
    choices: &[Choice],
    [needed, optional]: [&[Field]; 2],
    columns: Columns,
    report: &mut Report,
) -> Columns {
    let rows = (grid.rows[header.rows.end..].iter().collect(), Vec::new());
    let mut chooser = Chooser::new(table, choices, rows, columns, report);
    for &field in needed.iter().chain(optional) {
        // `Carrier` and `Service` are two parts of one name.
        let titles = chooser.candidates(field);
        let taken = match field {
            Field::Service => titles,
            _ => Vec::from_iter(chooser.best(field, titles, |_| ())),
        };
        if taken.is_empty() && needed.contains(&field) {
            chooser.refuse(Refusal::NoColumnFor(field, chooser.role));
        }
        taken.into_iter().for_each(|title| chooser.take(field, title));
    }
    if chooser.role.subject == Subject::Rates {
        chooser.check_units();
        chooser.tell();
    }
    chooser.columns
}

impl<'a> Chooser<'a> {
    /// A chooser that knows the decimal marks, and has checked the user's `choices`.
    fn new(
        (grid, header): (&Grid, &Header),
        choices: &'a [Choice],
        (rows, others): (Vec<&'a Row>, Vec<&'a Row>),
        mut columns: Columns,
        report: &'a mut Report,
    ) -> Self {
        let (titles, first) =
            (header.titles.iter().collect::<Vec<_>>(), &rows[..rows.len().min(MARKED_ROWS)]);
        columns.marks = marks::of(&titles, first, grid, columns.unit);
        let place = header.rows.clone().last().map(|at| grid.rows[at].number);
        let (role, titles) = (columns.role, header.titles.clone());
        let mut chooser = Self { role, titles, choices, place, rows, others, columns, report };
        chooser.check_choices();
        chooser
    }

    fn check_choices(&mut self) {
        for choice in self.choices.iter().filter(|choice| !choice.header.is_empty()) {
            let (field, header) = (choice.field, quote(&choice.header));
            if !self.role.has(field) {
                self.refuse(Refusal::NoUseForField(field));
            } else if !choice.apply(&mut self.titles.clone(), self.role) {
                let all = self.titles.iter().take(LISTED).map(|t| quote(&t.text)).collect();
                self.refuse(Refusal::NoSuchColumn(header, field, all));
            }
        }
    }

    /// Notes what is used and what is not.
    fn tell(&mut self) {
        let (columns, report) = (&mut self.columns, &mut *self.report);
        columns.used.sort_by_key(|(field, _)| *field as usize);
        let name = |(field, title): &(Field, Title)| match &title.text {
            text if text.eq_ignore_ascii_case(field.name()) => Use::UnderOwnName(*field),
            text if text.is_empty() => Use::WithoutHeader(*field, title.into()),
            text => Use::UnderHeader(*field, quote(text)),
        };
        let is_used =
            |title: &&Title| columns.used.iter().any(|(_, used)| used.index == title.index);
        let spare = self.titles.iter().filter(|title| !title.text.is_empty() && !is_used(title));
        let (checked, unused): (Vec<_>, Vec<_>) =
            spare.partition(|title| columns.accounts_for(title.index));
        let lacks_count =
            self.role.is_items() && !self.role.lists_products && columns.count().is_none();
        if checked.len() + unused.len() > 0 && lacks_count && report.errors.is_empty() {
            report.warn_in(self.place, Warning::NoQuantity);
        }
        let headers = |titles: Vec<&Title>| {
            (!titles.is_empty()).then(|| titles.iter().map(|title| quote(&title.text)).collect())
        };
        let (kept, unused): (Vec<_>, Vec<_>) = unused
            .into_iter()
            .partition(|title| self.role.is_items() && is_reference(title, columns));
        let checked = headers(checked).map(Use::CheckedColumns);
        let (kept, unused) =
            (headers(kept).map(Use::KeptColumns), headers(unused).map(Use::UnusedColumns));
        let used = columns.used.iter().map(name).collect();
        report.columns.push(Note::ColumnsUsed(used, checked, kept, unused).into());
    }
}
