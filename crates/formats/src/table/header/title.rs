//! One column's header, and the user's say in it.

use model::diagnostic::{Remedy, quote};

use super::meaning::Meaning;
use crate::export::MARKER;
use crate::scale::{Dimension, Scale};
use crate::table::cells::{CellType, answer, has_digit};
use crate::table::field::Field;
use crate::table::grid::{HEADER_ROWS, Row};
use crate::table::role::Role;
use crate::words::{Concept, Sense, fields_headed, key, terms};

#[derive(Clone, Debug)]
pub(in crate::table) struct Title {
    /// The table that it is in.
    pub role: Role,
    pub index: usize,
    pub text: String,
    pub cell_type: CellType,
    pub meaning: Meaning,
    /// Whether the user named this column for its field.
    pub is_chosen: bool,
    /// Whether an option can name it by its text.
    pub is_distinct: bool,
    /// Whether a workbook hides it, and the user has not asked for it.
    pub is_hidden: bool,
}

impl Title {
    pub fn new(index: usize, text: &str, below: &[Row], role: Role) -> Self {
        let cell_type = CellType::of(index, below);
        let is_marked = text.ends_with(MARKER);
        let mut meaning = Meaning::of(text, cell_type, role);
        // Under `Floor`, numbers other than 0 and 1 say where in a building the goods go, unless
        // some cell says yes or no.
        let is_storey = |field| {
            let is_beyond = |row: &Row| row.cell(index).parse().is_ok_and(|floor: u64| floor > 1);
            let is_answer =
                |row: &Row| !has_digit(row.cell(index)) && answer(row.plain(index)).is_some();
            field == Field::Floor
                && below.iter().take(HEADER_ROWS).any(is_beyond)
                && !below.iter().any(is_answer)
        };
        if is_marked {
            meaning = Meaning { field: Some(Field::Ignore), ..Meaning::default() };
        } else if let Some(field) = own_field(text, cell_type, role)
            .or_else(|| listed_field(text, role))
            .filter(|&f| meaning.field != Some(f) && !is_storey(f))
        {
            meaning = Meaning::chosen(text, cell_type, role, field);
        }
        match meaning.field {
            // Its unit is a volume over a weight, and is read with its cells.
            Some(Field::Divisor) => meaning.scale = None,
            // An order's `Shipping amount` or `Total amount` is money.
            Some(Field::Quantity) if role.key() == Some(Field::Order) => {
                let (sense, bare) = (meaning.sense, [Concept::Count, Concept::Weak]);
                if sense.has(Concept::Weak) && (!sense.is_within(&bare) || meaning.is_doubtful) {
                    let sense = sense | Sense::of(&[Concept::Money]);
                    meaning = Meaning { field: Some(Field::Ignore), sense, ..Meaning::default() };
                }
            }
            _ => {}
        }
        Self {
            role,
            index,
            text: text.into(),
            cell_type,
            meaning,
            is_chosen: is_marked,
            is_distinct: true,
            is_hidden: false,
        }
    }

    /// The same column, as if its header meant nothing.
    pub fn plain(&self) -> Self {
        Self { meaning: Meaning::default(), ..self.clone() }
    }

    /// Its field, unless there is doubt of it.
    pub fn field(&self) -> Option<Field> {
        self.meaning.sure_field()
    }

    /// Whether it is a side or a size, even if there is doubt of it.
    pub fn is_side(&self) -> bool {
        self.meaning.field.is_some_and(Field::is_side)
    }

    /// What its field measures, even if there is doubt of that field.
    pub fn dimension(&self) -> Option<Dimension> {
        self.meaning.field?.dimension()
    }

    pub fn has(&self, concept: Concept) -> bool {
        self.meaning.sense.has(concept)
    }

    pub fn has_any(&self, concepts: &[Concept]) -> bool {
        self.meaning.sense.has_any(concepts)
    }

    /// The remedy that reads `field` from this column.
    pub fn read_as(&self, field: Field) -> Remedy {
        self.role.column(field, &self.handle())
    }

    /// The same, with its numbers in this `unit`.
    pub fn read_in(&self, field: Field, unit: &str) -> Remedy {
        self.role.column(field, &format!("{} in {unit}", self.handle()))
    }

    /// The same, with its yes and no swapped.
    pub fn read_as_not(&self, field: Field) -> Remedy {
        self.role.column(field, &format!("not {}", self.handle()))
    }

    /// The text by which an option names this column: its header, or else its number.
    fn handle(&self) -> String {
        let is_typed = quote(&self.text).as_str() == self.text && !self.text.contains('\'');
        let is_usable =
            self.is_distinct && is_typed && !self.text.is_empty() && !self.text.starts_with('#');
        if is_usable { self.text.clone() } else { format!("#{}", self.index + 1) }
    }

    /// Whether `header` is this one, whatever the case, and with or without the unit.
    fn is_called(&self, header: &str) -> bool {
        let is_unit =
            |text: &String| Scale::spelled(text).any(|unit| Some(unit) == self.meaning.scale);
        let words = terms(&self.text).into_iter().map(|term| term.word.text);
        let bare: String = words.filter(|text| !is_unit(text)).collect();
        let wanted = key(header);
        !wanted.is_empty() && (key(&self.text) == wanted || key(&bare) == wanted)
    }
}

/// The plain field whose very name a header is, so that such a field needs no words or grammar.
fn own_field(header: &str, cell_type: CellType, role: Role) -> Option<Field> {
    let name = header.split(['(', '?']).next()?.trim().replace([' ', '-'], "_");
    let field = Field::all().find(|field| field.name().eq_ignore_ascii_case(&name))?;
    let suits_cells = field.dimension().is_none() || cell_type != CellType::Text;
    (field.is_plain() && role.has(field) && suits_cells).then_some(field)
}

/// The field of a day's orders that has this header among its own, with or without a unit.
fn listed_field(header: &str, role: Role) -> Option<Field> {
    let name = header.split(['(', '[']).next().filter(|_| role.is_for_orders)?.trim();
    let is_unit = |word: &str| Scale::spelled(word).next().is_some();
    let bare = name.rsplit_once([' ', '_']).filter(|(_, last)| is_unit(last)).map(|own| own.0);
    let names = [name].into_iter().chain(bare).flat_map(fields_headed);
    names.filter_map(|name| name.parse().ok()).find(|&field| role.has(field))
}

/// The user's word on a field: `HEADER`, `#3`, `HEADER in cm`, `not HEADER`, or nothing for no column.
#[derive(Clone, Debug)]
pub(in crate::table) struct Choice {
    pub field: Field,
    pub header: String,
}

impl Choice {
    /// The column, from 0, if it is chosen by number.
    pub fn position(&self) -> Option<usize> {
        position(self.header.trim_start_matches("not ").split(" in ").next()?)
    }

    /// Gives the field to the columns that are named, and says whether there are any.
    pub fn apply(&self, titles: &mut [Title], role: Role) -> bool {
        let header = &*self.header;
        let in_unit = header.rsplit_once(" in ").and_then(|(header, unit)| {
            Some((header, Some(Scale::named(unit, self.field.dimension()?)?), false))
        });
        let inverted = header.strip_prefix("not ").map(|header| (header, None, true));
        let exact =
            titles.iter().any(|title| title.text == header).then_some((header, None, false));
        for (header, scale, is_inverted) in
            [exact, in_unit, inverted, Some((header, None, false))].into_iter().flatten()
        {
            let named = named(titles, header);
            for &index in &named {
                let title = &mut titles[index];
                if title.is_chosen && self.field == Field::Name {
                    // One column may be both a name and, say, the material.
                    continue;
                }
                let mut meaning = Meaning::chosen(&title.text, title.cell_type, role, self.field);
                meaning.scale = scale.or(meaning.scale);
                if scale.is_some() {
                    meaning.sense = meaning.sense.without(&[Concept::Doubtful]);
                }
                meaning.is_negated |= is_inverted;
                (title.meaning, title.is_chosen) = (meaning, true);
            }
            if !named.is_empty() {
                return true;
            }
        }
        false
    }
}

fn position(header: &str) -> Option<usize> {
    header.strip_prefix('#')?.parse::<usize>().ok()?.checked_sub(1)
}

/// The columns that `header` names.
pub(in crate::table) fn named(titles: &[Title], header: &str) -> Vec<usize> {
    let all = |is: &dyn Fn(&Title) -> bool| -> Vec<usize> {
        titles.iter().filter(|title| is(title)).map(|title| title.index).collect()
    };
    match position(header) {
        Some(wanted) => all(&|title| title.index == wanted),
        None if header.is_empty() => Vec::new(),
        None if titles.iter().any(|title| title.text == header) => {
            all(&|title| title.text == header)
        }
        None => all(&|title| title.is_called(header)),
    }
}
