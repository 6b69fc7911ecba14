//! The means of choosing: the candidates for a field, and the rows as evidence.

use crate::scale::Dimension;
use crate::table::cells::CellType;
use crate::table::columns::Columns;
use crate::table::field::Field;
use crate::table::grid::Row;
use crate::table::header::{Choice, Title};
use crate::table::messages::{Refusal, Warning};
use crate::table::record::Record;
use crate::table::report::Report;
use crate::table::role::Role;

/// The rows by which columns are chosen. All rows are checked afterwards.
const SAMPLE: usize = 200;
/// The share of rows that must bear a reading out; the rest may be slips.
const MOST: f64 = 0.75;
/// How far two columns may differ and still say the same, as one in pounds and one in kilograms do.
const AGREEMENT: f64 = 0.03;

pub(super) struct Chooser<'a> {
    pub role: Role,
    pub titles: Vec<Title>,
    pub choices: &'a [Choice],
    /// The number of the header's row.
    pub place: Option<usize>,
    /// The rows below the header that have sizes, and the others.
    pub rows: Vec<&'a Row>,
    pub others: Vec<&'a Row>,
    pub columns: Columns,
    pub report: &'a mut Report,
}

/// Whether `a` is within this `share` of `b`.
pub(in crate::table) fn is_near(a: f64, b: f64, share: f64) -> bool {
    (a - b).abs() <= share * b.abs()
}

impl Chooser<'_> {
    /// Whether the user has had a say in `field`, if only to go without it.
    pub fn is_settled(&self, field: Field) -> bool {
        self.choices.iter().any(|choice| choice.field == field)
    }

    /// Whether `field` has no column so far, and the user has not said that it is to have none.
    pub fn is_vacant(&self, field: Field) -> bool {
        !self.columns.has(field) && !self.is_settled(field)
    }

    /// The columns whose headers surely say that they are `field`.
    pub fn titled(&self, field: Field) -> impl Iterator<Item = &Title> {
        self.titles.iter().filter(move |title| title.field() == Some(field))
    }

    /// The columns that may be `field`: the user's, or else those whose headers surely say so.
    pub fn candidates(&self, field: Field) -> Vec<Title> {
        let is_candidate = |title: &&Title| title.is_chosen || !self.is_settled(field);
        self.titled(field).filter(is_candidate).cloned().collect()
    }

    /// The candidates or, if there are none, the columns with an unknown word besides the field's,
    /// unless that word could be their unit.
    pub fn likely(&self, field: Field) -> Vec<Title> {
        let sure = self.candidates(field);
        if !sure.is_empty() || self.is_settled(field) {
            return sure;
        }
        let is_likely = |title: &&Title| {
            let is_clear = title.meaning.strange_unit.is_none() || title.meaning.scale.is_some();
            let cell_type = match field {
                Field::Size | Field::OuterSize => CellType::Size,
                Field::Material => CellType::Text,
                _ => CellType::Number,
            };
            title.meaning.field == Some(field)
                && title.cell_type == cell_type
                && (is_clear || cell_type == CellType::Text)
        };
        self.titles.iter().filter(is_likely).cloned().collect()
    }

    pub fn take(&mut self, field: Field, mut title: Title) {
        if title.meaning.is_doubtful {
            self.warn(Warning::DoubtfulHeader(&title, field));
        }
        title.meaning.field = Some(field);
        self.columns.used.push((field, title));
    }

    pub fn check(&mut self, field: Field, mut title: Title) {
        title.meaning.field = Some(field);
        self.columns.checked.push((field, title));
    }

    /// Warns of something in the header.
    pub fn warn(&mut self, warning: Warning) {
        self.report.warn_in(self.place, warning);
    }

    /// Refuses the table for something in the header.
    pub fn refuse(&mut self, refusal: Refusal) {
        self.report.refuse(self.place, refusal);
    }

    /// The column of the lowest `rank`. If two that differ share it, the list is refused.
    pub fn best<R: Ord>(
        &mut self,
        field: Field,
        titles: Vec<Title>,
        rank: impl Fn(&Title) -> R,
    ) -> Option<Title> {
        let rank = |title: &Title| (title.cell_type == CellType::Empty, rank(title));
        let is_imperial = self.columns.unit.is_imperial();
        // Of two that say the same, the one in the job's own system of units is not rounded.
        let is_foreign =
            |title: &Title| title.meaning.scale.is_some_and(|own| own.is_imperial() != is_imperial);
        let best = titles.iter().min_by_key(|title| (rank(title), is_foreign(title)))?;
        let differs = |other: &&Title| rank(other) == rank(best) && !self.agree(best, other);
        if let Some(rival) = titles.iter().find(differs) {
            self.refuse_rivals(field, best, rival);
        }
        Some(best.clone())
    }

    /// Refuses the list, with the first of the two columns as the example of a choice.
    pub fn refuse_rivals(&mut self, field: Field, likelier: &Title, other: &Title) {
        let (first, second) =
            if likelier.index < other.index { (likelier, other) } else { (other, likelier) };
        self.refuse(Refusal::RivalColumns(likelier, first, second, field));
    }

    /// Whether two columns say the same in every row.
    pub fn agree(&self, a: &Title, b: &Title) -> bool {
        let dimension = a.dimension();
        let is_converted =
            a.meaning.scale != b.meaning.scale && dimension != Some(Dimension::Count);
        let share = if is_converted { AGREEMENT } else { 0.0 };
        a.index == b.index
            || self.rows.iter().all(|row| {
                let record = Record::new(row, &self.columns);
                match record.amount(a).zip(record.amount(b)) {
                    Some((x, y)) if dimension.is_some() => is_near(x, y, share),
                    _ => {
                        record.cell(a) == record.cell(b)
                            && a.meaning.is_negated == b.meaning.is_negated
                    }
                }
            })
    }

    pub fn sample(&self) -> impl Iterator<Item = Record<'_>> {
        self.rows.iter().take(SAMPLE).map(|row| Record::new(row, &self.columns))
    }

    /// A column's cells in the sample that are not blank.
    pub fn cells<'t>(&'t self, title: &'t Title) -> impl Iterator<Item = &'t str> {
        self.sample().filter_map(|record| record.cell(title))
    }

    /// The share of the sample's rows that pass `test`, among those that it can judge.
    pub fn share(&self, mut test: impl FnMut(&mut Record) -> Option<bool>) -> Option<f64> {
        let verdicts: Vec<_> = self.sample().filter_map(|mut record| test(&mut record)).collect();
        let passed = verdicts.iter().filter(|&&passed| passed).count();
        (!verdicts.is_empty()).then(|| passed as f64 / verdicts.len() as f64)
    }

    pub fn most(&self, test: impl FnMut(&mut Record) -> Option<bool>) -> bool {
        self.share(test).is_some_and(|share| share >= MOST)
    }

    pub fn all(&self, test: impl FnMut(&mut Record) -> Option<bool>) -> bool {
        self.share(test) == Some(1.0)
    }

    pub fn any(&self, test: impl FnMut(&mut Record) -> Option<bool>) -> bool {
        self.share(test).is_some_and(|share| share > 0.0)
    }
}
