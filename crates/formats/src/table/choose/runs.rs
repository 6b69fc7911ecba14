//! Which column labels the parts whose grain runs on.

use std::collections::HashSet;

use super::chooser::Chooser;
use crate::table::cells::answer;
use crate::table::field::Field::*;
use crate::table::header::{Meaning, Title};
use crate::table::matching::Label;
use crate::words::{Concept, key, means};

/// The ways of laying veneer, which a column `Match` may hold.
const VENEERS: [&str; 5] = ["book", "slip", "random", "plank", "mismatch"];

impl Chooser<'_> {
    pub fn choose_match(&mut self) {
        self.columns.has_runs_in_remarks = self.role.has(Match) && !self.is_settled(Match);
        for at in 0..self.titles.len() {
            if self.columns.has_runs_in_remarks && self.holds_labels(&self.titles[at]) {
                self.titles[at].meaning = Meaning { field: Some(Match), ..Meaning::default() };
            }
        }
        let titles = self.candidates(Match).into_iter().filter(|_| self.role.has(Match));
        if let Some(title) = self.best(Match, titles.collect(), |_| ()) {
            self.take(Match, title);
        }
    }

    /// Whether a column has labels that rows share, and not answers, scores or directions of grain.
    fn holds_labels(&self, title: &Title) -> bool {
        use Concept::{Across, Along, Length, Lying, Standing, Width};
        if title.is_chosen || !means(&title.text, Concept::Match) {
            return false;
        }
        let cells = || self.rows.iter().map(|row| row.cell(title.index));
        let labels: Vec<_> = cells().filter_map(Label::of_cell).collect();
        let is_grain = title.field() == Some(Grain);
        let is_other = |label: &Label| {
            let text = &*label.text;
            let is_direction =
                [Length, Width, Along, Across, Standing, Lying].iter().any(|&own| means(text, own));
            // Alone under `Match`, a letter or a figure is a label.
            let is_word = is_grain || text.chars().count() > 1 || !text.is_ascii();
            ((answer(text).is_some() || (is_grain && is_direction)) && is_word)
                || text.ends_with('%')
                || VENEERS.iter().any(|veneer| key(text).starts_with(veneer))
        };
        let distinct: HashSet<_> = labels.iter().map(Label::key).collect();
        let denies = cells().any(|cell| answer(cell) == Some(false));
        let is_yes_or_no = denies && labels.iter().all(|own| answer(&own.text).is_some());
        !labels.iter().all(is_other)
            && !is_yes_or_no
            && (distinct.len() < labels.len() || title.text == Match.name() || is_grain)
    }
}
