//! The columns that need no arithmetic: rules of handling, limits, labels and positions.

use std::collections::HashSet;

use model::Number;
use model::diagnostic::quote;

use super::chooser::Chooser;
use crate::table::cells::{CellType, answer, is_blank, is_mark, is_ring};
use crate::table::field::Field::{self, *};
use crate::table::handling::MOST_LAYERS;
use crate::table::header::{Meaning, Title};
use crate::table::messages::{Note, Refusal, Warning};
use crate::table::payload::{is_payload, says_gross};
use crate::table::record::Record;
use crate::words::{Concept, is_unspaced, senses};

/// Whether a header is that of a cost, but for a last word that must be its currency.
fn is_in_currency(title: &Title) -> bool {
    let Meaning { field, strange_unit, unknown, .. } = &title.meaning;
    *field == Some(Cost) && strange_unit.is_some() && unknown.len() == 1 && !title.has(Concept::Per)
}

fn is_trim_of_one_edge(title: &Title) -> bool {
    title.field() == Some(Trim)
        && !title.is_chosen
        && title.has_any(&[Concept::Top, Concept::Place])
}

impl Chooser<'_> {
    pub fn choose_rules(&mut self) {
        let role = self.role;
        let is_plain = |field: Field| {
            field.is_plain()
                || matches!(field, Grain | DoorWidth | DoorHeight | X | Y | Z | Order | Zone)
        };
        let (flags, others): (Vec<_>, Vec<_>) =
            role.fields().into_iter().partition(|field| field.is_flag());
        for field in others.into_iter().filter(|&field| is_plain(field)) {
            let mut titles = self.candidates(field);
            titles.retain(|title| !is_trim_of_one_edge(title));
            if field == Cost && titles.is_empty() && !self.is_settled(Cost) {
                titles.extend(self.titles.iter().filter(|title| is_in_currency(title)).cloned());
            }
            if field == MaxLayers && titles.is_empty() && !self.is_settled(MaxLayers) {
                titles
                    .extend(self.titles.iter().filter(|title| self.counts_layers(title)).cloned());
            }
            // A gross limit holds beside any other.
            let (gross, titles): (Vec<_>, Vec<_>) =
                titles.into_iter().partition(|title| field == MaxWeight && says_gross(title));
            if let Some(title) = self.best(field, gross, |_| ()) {
                self.take(field, title);
            }
            let is_vague = |title: &Title| field == MaxWeight && !is_payload(title);
            match self.best(field, titles, |title| (title.has(Concept::Weak), is_vague(title))) {
                Some(title)
                    if field == Vertical
                        && title.cell_type == CellType::Answer
                        && !self.columns.has(Upright)
                        && !title.is_chosen =>
                {
                    self.take_flag(Upright, title, true)
                }
                Some(title) => self.take(field, title),
                None if matches!(field, X | Y | Z) => {
                    self.refuse(Refusal::NoColumnForPosition(field))
                }
                None => {}
            }
        }
        for field in flags {
            let (no, yes): (Vec<_>, Vec<_>) =
                self.candidates(field).into_iter().partition(|t| t.meaning.is_negated);
            let is_alone = no.is_empty() || yes.is_empty();
            for titles in [yes, no] {
                let best = self.best(field, titles, |title| title.has(Concept::Pallet));
                best.into_iter().for_each(|title| self.take_flag(field, title, is_alone));
            }
        }
        for field in Field::OUTSIDE {
            self.likely(field).into_iter().for_each(|title| self.take(field, title));
        }
        self.read_grain();
        self.read_unstated_grain();
        self.choose_packages();
        for field in
            [Volume, Area, Remarks].into_iter().filter(|&field| role.has(field) && role.is_items())
        {
            let is_free = |title: &Title| !self.columns.accounts_for(title.index);
            let titles: Vec<_> = self.candidates(field).into_iter().filter(is_free).collect();
            titles.into_iter().for_each(|title| self.check(field, title));
        }
        self.refuse_trims();
        self.refuse_stacks();
    }

    /// Whether a column such as `Max stack` can only be a count of layers. A height may be in metres.
    fn counts_layers(&self, title: &Title) -> bool {
        use Concept::{Count, Filler, Height, Max, Pieces, Plural, Stack};
        let is_few = |cell: &str| cell.parse().is_ok_and(|own| (1..=MOST_LAYERS).contains(&own));
        title.meaning.field.is_none()
            && title.meaning.unknown.is_empty()
            && title.meaning.sense.is_within(&[Max, Stack, Height, Count, Pieces, Plural, Filler])
            && title.has(Stack)
            && title.has(Max)
            && (!title.has(Height) || title.has_any(&[Count, Pieces, Plural]))
            && title.cell_type == CellType::Number
            && self.cells(title).all(is_few)
    }

    /// Takes a column of yes and no. If only yes is written in it, a blank is no.
    fn take_flag(&mut self, field: Field, title: Title, is_alone: bool) {
        let cells: HashSet<_> = self.rows.iter().map(|row| row.plain(title.index)).collect();
        let filled = || cells.iter().filter(|cell| !is_blank(cell));
        let denies = title.text.contains(is_unspaced) || filled().any(|cell| is_ring(cell));
        let is_yes = |cell: &&str| {
            answer(cell) == Some(true) && (!denies || is_ring(cell) || !is_mark(cell))
        };
        let is_ticked =
            filled().count() > 0 && filled().count() < cells.len() && filled().all(is_yes);
        let is_marked = filled().all(|cell| is_mark(cell));
        let restricts = title.meaning.is_negated != field.is_usually_yes();
        let unexplained = title
            .meaning
            .legend
            .iter()
            .find(|(code, word)| cells.contains(&**code) && answer(word).is_none());
        if let Some((_, word)) = unexplained {
            self.warn(Warning::CodeReadAsNo(&title, quote(word)));
        }
        if is_ticked
            && is_alone
            && restricts
            && title.meaning.legend.is_empty()
            && (is_marked || field != Enabled)
        {
            self.columns.ticked.push(title.index);
            if is_marked && field != Enabled {
                self.report.note(Note::BlankIsNo(&title));
            } else {
                self.warn(Warning::BlankReadAsNo(&title, field));
            }
        }
        self.columns.crossed.extend(denies.then_some(title.index));
        self.take(field, title);
    }

    /// Takes the columns that name kinds of package, by their header or by their cells.
    fn choose_packages(&mut self) {
        let is_kind = |cell: &str| {
            senses(cell).iter().any(|sense| sense.has_any(&[Concept::Pallet, Concept::Crate]))
        };
        let holds_kinds = |title: &&Title| match title.field() {
            _ if self.is_settled(Package) => title.is_chosen && title.field() == Some(Package),
            Some(Package) => true,
            Some(Name) if !title.has(Concept::Type) => false,
            None | Some(Name | Unit | Remarks) => {
                !title.is_chosen && self.cells(title).any(is_kind)
            }
            _ => false,
        };
        let titles = self.titles.iter().filter(|_| self.role.has(Package)).filter(holds_kinds);
        for mut title in titles.cloned().collect::<Vec<_>>() {
            if title.field() == Some(Remarks) {
                self.check(Remarks, title.clone());
            }
            title.meaning.is_doubtful = false;
            self.take(Package, title);
        }
    }

    /// PackingSolver gives each bin four trims, and a row of stock has one.
    fn refuse_trims(&mut self) {
        let mut titles = self.candidates(Trim);
        titles.retain(|title| self.role.has(Trim) && is_trim_of_one_edge(title));
        let records = || self.rows.iter().map(|row| Record::new(row, &self.columns));
        let of = |title: &Title| -> HashSet<Number> {
            records()
                .filter_map(|record| record.notation(title).number(record.cell(title)?).ok())
                .collect()
        };
        let trims: Vec<_> = titles
            .iter()
            .flat_map(|title| of(title).into_iter().map(move |trim| (trim, title)))
            .collect();
        let widest = trims.iter().rev().max_by_key(|(trim, _)| trim);
        if let Some((_, title)) = widest.filter(|(trim, _)| *trim != Number::ZERO) {
            self.refuse(Refusal::TrimInTable(title));
        }
        titles.into_iter().for_each(|title| self.check(Trim, title));
    }

    fn refuse_stacks(&mut self) {
        let titles = self.candidates(StackId).into_iter().filter(|_| self.role.has(StackId));
        for title in titles.collect::<Vec<_>>() {
            let mut seen = HashSet::new();
            let stacks = self.rows.iter().map(|row| row.cell(title.index));
            if stacks.filter(|stack| !is_blank(stack)).any(|stack| !seen.insert(stack)) {
                self.refuse(Refusal::CuttingOrder(&title));
            }
            self.check(StackId, title);
        }
    }
}
