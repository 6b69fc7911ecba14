//! What a list says outside its columns of rules: in remarks, names and headings.

use std::collections::HashMap;

use model::diagnostic::{Argument, Quoted, quote};
use model::internal::Value;
use model::job::{self, Item};

use crate::table::cells::CellType;
use crate::table::columns::Columns;
use crate::table::field::Field::{self, *};
use crate::table::grid::Row;
use crate::table::handling::{
    Instruction, UPRIGHT, instructions, instructions_in_name, keep_to_own_kind,
};
use crate::table::header::Title;
use crate::table::matching::Label;
use crate::table::messages::{Clause, Note, Warning};
use crate::table::report::Report;
use crate::table::rows::Listed;
use crate::table::sizes::{Kind, tokens};

/// The headings and footers in which instructions are looked for.
const MOST_LINES: usize = 200;
/// The most products that a message names.
const MOST_NAMES: usize = 8;
/// The most words of a line that only names goods, as `Stacking chairs` does.
const LONGEST_HEADING: usize = 4;

/// Whether the item's own columns leave the field open.
fn is_open(item: &Item, field: Field) -> bool {
    match field {
        Stackable => {
            item.stackable.is_none_or(|own| own == job::Stackable::Same) && item.max_load.is_none()
        }
        Upright => item.vertical.is_none(),
        Fragile => item.stackable.is_none_or(|own| own == job::Stackable::Yes),
        MaxLayers => item.max_layers.is_none(),
        Floor => item.floor.is_none(),
        Remarks => true,
        _ => item.rotate.is_none(),
    }
}

/// Whether the item is handled as the instruction says, or with more care.
fn obeys(item: &Item, instruction: &Instruction) -> bool {
    match (instruction.field, &instruction.value) {
        (field, None) | (field @ Fragile, _) => !is_open(item, field),
        (_, &Some(Value::Count(most))) => {
            item.stackable == Some(job::Stackable::No)
                || item.max_layers.is_some_and(|own| u64::from(own) <= most)
        }
        (Stackable, _) => item.stackable == Some(job::Stackable::No),
        (Upright, _) => item.vertical == UPRIGHT,
        (Floor, _) => item.floor == Some(true),
        _ => item.rotate == Some(false),
    }
}

/// Handles the item as a plain instruction says.
fn apply(item: &mut Item, instruction: &Instruction) -> Followed {
    match (instruction.field, &instruction.value) {
        (_, &Some(Value::Count(most))) => item.max_layers = most.try_into().ok(),
        (Stackable, _) => item.stackable = Some(job::Stackable::No),
        (Fragile, _) => keep_to_own_kind(item),
        (Upright, _) => item.vertical = UPRIGHT,
        (Floor, _) => item.floor = Some(true),
        _ => item.rotate = Some(false),
    }
    (instruction.field, item.max_layers.filter(|_| instruction.field == MaxLayers))
}

/// A field that an instruction set, with its number if it has one.
type Followed = (Field, Option<u32>);

/// What a text did to an item.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Effect {
    followed: Vec<Followed>,
    /// Whether it asks for more than that.
    has_more: bool,
}

impl Effect {
    /// Follows the plain ones of these `instructions`, where no column has settled their field.
    fn of(instructions: &[Instruction], item: &mut Item) -> Self {
        let mut effect = Self::default();
        let (plain, vague): (Vec<_>, Vec<_>) =
            instructions.iter().partition(|said| said.value.is_some());
        for said in plain.into_iter().chain(vague) {
            match said.field {
                _ if said.is_idle() || obeys(item, said) => {}
                field if said.value.is_none() || !is_open(item, field) => effect.has_more = true,
                _ => effect.followed.push(apply(item, said)),
            }
        }
        // What carries nothing does not carry its own kind either.
        if item.stackable == Some(job::Stackable::No) {
            effect.followed.retain(|&(field, _)| field != Fragile);
        }
        effect
    }

    /// Tells it, for the `text` that these `rows` of a column have. What was followed is only noted.
    fn tell(
        &self,
        rows: &[usize],
        names: Argument,
        title: &Title,
        text: &str,
        report: &mut Report,
    ) {
        let effects = Argument::all(self.followed.iter().map(|&followed| match followed {
            (_, Some(layers)) => Clause::StackedAtMost(layers.into()),
            (Stackable, _) => Clause::TopKeptFree,
            (Fragile, _) => Clause::CarriesOwnKind,
            (Upright, _) => Clause::StaysUpright,
            (Floor, _) => Clause::StaysOnFloor,
            _ => Clause::NotTurned,
        }));
        match (&self.followed[..], self.has_more) {
            ([], _) => report.warn(Warning::RemarkNotFollowed(rows, title, names, quote(text))),
            (_, true) => {
                report.warn(Warning::RemarkPartlyFollowed(rows, title, names, quote(text), effects))
            }
            (_, false) => {
                report.note(Note::RemarkFollowed(rows, title, names, quote(text), effects))
            }
        }
    }
}

/// The columns of free text.
pub(super) fn free_texts<'a>(titles: &'a [Title], columns: &Columns) -> Vec<&'a Title> {
    let is_read = |title: &Title| {
        let fields = [Material].into_iter().chain(Field::EDGES);
        fields.flat_map(|field| columns.all(field)).any(|own| own.index == title.index)
    };
    let is_text = |title: &&Title| match title.field() {
        Some(Remarks | Package) => true,
        None | Some(Name) => title.cell_type == CellType::Text && !is_read(title),
        _ => false,
    };
    titles.iter().filter(is_text).filter(|_| columns.role.sides > 1).collect()
}

/// Follows the plain instructions in free text, and warns of all that no column has settled.
pub(super) fn follow(items: &mut Listed, texts: &[&Title], columns: &Columns, report: &mut Report) {
    for &title in texts {
        let (mut read, mut effects) = (HashMap::new(), HashMap::<_, Vec<_>>::new());
        for (row, item) in items.iter_mut() {
            let cell = row.cell(title.index);
            let said: &Vec<_> = read.entry(cell).or_insert_with(|| {
                let run = Label::in_remark(cell).filter(|_| columns.has_runs_in_remarks);
                let rest = run.as_ref().map_or(cell, |(_, rest)| rest);
                match title.field() {
                    Some(Name) => instructions_in_name(rest, columns.role).collect(),
                    _ => instructions(rest, columns.role).collect(),
                }
            });
            let effect = Effect::of(said, item);
            if effect != Effect::default() {
                effects.entry((cell, effect)).or_default().push((row.number, quote(&item.name)));
            }
        }
        let mut effects: Vec<_> = effects.into_iter().collect();
        effects.sort_by_key(|(_, rows)| rows[0].0);
        for ((text, effect), rows) in effects {
            let (rows, names): (Vec<_>, Vec<_>) = rows.into_iter().unzip();
            effect.tell(&rows, products(&rows, names), title, text, report);
        }
    }
}

/// The products of these `rows`, by their `names` if they have few enough.
fn products(rows: &[usize], mut names: Vec<Quoted>) -> Argument {
    names.dedup();
    let is_named = names.len() <= MOST_NAMES && names.iter().all(|name| !name.as_str().is_empty());
    if is_named { Argument::all(names) } else { rows.into() }
}

/// Warns of a count such as `(x3)` in a heading, or in a name where no column counts.
pub(super) fn warn_of_counts(
    lines: &[&Row],
    items: &Listed,
    columns: &Columns,
    report: &mut Report,
) {
    let has_count = |text: &str| {
        let kinds: Vec<_> = tokens(text)
            .into_iter()
            .map(|token| token.kind)
            .filter(|&kind| kind != Kind::Sign)
            .collect();
        matches!(
            kinds[..],
            [Kind::Number, Kind::Times, Kind::Word, ..]
                | [.., Kind::Word, Kind::Times, Kind::Number]
        ) || text.contains("(x")
    };
    let names = items
        .iter()
        .filter(|_| columns.count().is_none())
        .map(|(row, item)| (row.number, item.name.clone()));
    let first = items.first().map_or(0, |(row, _)| row.number);
    let headings =
        lines.iter().filter(|row| row.number + 1 >= first).map(|row| (row.number, row.line()));
    let texts = names.take(MOST_LINES).chain(headings.take(MOST_LINES));
    let (rows, texts): (Vec<_>, Vec<_>) = texts.filter(|(_, text)| has_count(text)).unzip();
    texts.iter().take(1).for_each(|text| report.warn(Warning::CountInText(&rows, quote(text))));
}

/// Warns of instructions in titles, headings and footers, which belong to no row.
pub(super) fn warn_of_lines(
    lines: &[&Row],
    items: &Listed,
    columns: &Columns,
    report: &mut Report,
) {
    for row in lines.iter().take(MOST_LINES).filter(|_| columns.role.sides > 1) {
        let line = row.line();
        let is_sentence = line.split(' ').count() > LONGEST_HEADING;
        let mut said = instructions(&line, columns.role).filter(|said| {
            !said.is_idle() && (said.value.is_some() || (is_sentence && said.field != Remarks))
        });
        if said.any(|said| items.iter().any(|(_, item)| is_open(item, said.field))) {
            report.warn(Warning::HeadingNotFollowed(&[row.number], quote(&line)));
        }
    }
}
