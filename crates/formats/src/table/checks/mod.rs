//! Whether the items make sense: against the list's own sums and products, and against nature.

mod blanks;
mod boards;
mod checker;
mod nature;
mod products;
mod totals;

pub(super) use self::boards::{bands, sheet_grain};
use self::checker::Checker;
use super::columns::Columns;
use super::field::Field::*;
use super::report::Report;
use super::rows::{Listed, Rows};

pub(super) use self::blanks::{warn_of_bare_numbers, warn_of_blanks};

pub(super) fn check(items: &Listed, rows: &Rows, columns: &Columns, report: &mut Report) {
    let mut checker = Checker { items, columns, report };
    let is_borne_out = columns
        .checks(Volume)
        .chain(columns.checks(Area))
        .fold(false, |any, title| checker.check_measure(title) | any);
    checker.check_weights();
    checker.check_counts();
    checker.check_totals(rows);
    if checker.report.errors.is_empty() {
        checker.check_densities();
        checker.check_thicknesses();
        if !is_borne_out {
            checker.check_sizes();
        }
    }
}
