//! Invented lists of the kinds that people have. Each file in `tests/lists` holds many, and has a
//! snapshot of what is made of them. A list starts with `== what it is | problem [table] [options]`.

use std::fmt::Write;

use formats::internal::{write_items, write_stock};
use formats::model::diagnostic::Remedy;
use formats::model::job::Item;
use formats::model::{Diagnostic, Unit};
use formats::table::{Reader, Reading};

/// The words of a command line, with `'` for quotation.
fn words(line: &str) -> Vec<&str> {
    let parts = line.split('\'').zip([false, true].into_iter().cycle());
    let split = |(part, is_quoted)| match is_quoted {
        true => vec![part],
        false => {
            str::split_whitespace(part).map(|word| word.trim_end_matches([',', ';'])).collect()
        }
    };
    parts.flat_map(split).collect()
}

fn reader(arguments: &[&str]) -> Reader {
    let values = |name: &'static str| {
        let is_it = move |pair: &&[&str]| pair[0].starts_with("--") && pair[0].ends_with(name);
        arguments.windows(2).filter(is_it).map(|pair| pair[1])
    };
    let unit = values("unit").next_back().map_or(Unit::Millimetre, |unit| unit.parse().unwrap());
    let reader = Reader::new(arguments[0].parse().unwrap(), unit);
    let reader =
        values("decimal").fold(reader, |reader, mark| reader.decimal(mark.parse().unwrap()));
    values("column").fold(reader, |reader, choice| {
        let (field, header) = choice.split_once('=').unwrap();
        reader.column(field.parse().unwrap(), header)
    })
}

/// A warning or an error in words, and as data.
type Message = (String, Diagnostic);

/// The clean table, unless the list is refused, and the warnings and errors.
fn outcome(arguments: &[&str], list: &str) -> (String, Vec<Message>) {
    fn told<T>(
        reading: Reading<T>,
        write: impl Fn(&[T], Unit, &mut Vec<u8>),
    ) -> (String, Vec<Message>) {
        let mut table = Vec::new();
        if reading.errors.is_empty() {
            write(&reading.rows, reading.unit, &mut table);
        }
        let warnings =
            reading.warnings.iter().map(|found| (format!("warning: {found}"), found.clone()));
        let errors = reading.errors.iter().map(|found| (format!("error: {found}"), found.clone()));
        (String::from_utf8(table).unwrap(), warnings.chain(errors).collect())
    }
    let (reader, list) = (reader(arguments), list.as_bytes());
    match arguments.get(1) {
        Some(&"stock") => told(reader.read_stock("list", list), |rows, unit, out| {
            write_stock(rows, unit, &mut *out).unwrap();
            let again =
                Reader::new(arguments[0].parse().unwrap(), unit).stock("clean", out).unwrap();
            assert_eq!((&again.rows[..], again.warnings), (rows, Vec::new()));
        }),
        Some(&"blocked") => told(reader.read_blocked("list", list), |rows, _, out| {
            *out = format!("{}\n", serde_json::json!(rows)).into();
        }),
        _ => told(reader.read_items("list", list), |rows, unit, out| {
            write_items(rows, unit, &mut *out).unwrap();
            let again = Reader::new(arguments[0].parse().unwrap(), unit).items("clean", out);
            let kept = |item: &Item| {
                let Item { name, size, weight, material, references, .. } = item.clone();
                let edges = item.bands().map(|band| band.cloned());
                (name, size, weight, material, references, edges, item.r#match.clone())
            };
            let all = |items: &[Item]| items.iter().map(kept).collect::<Vec<_>>();
            assert_eq!(all(&again.unwrap().rows), all(rows));
        }),
    }
}

/// The heading and the text of each list in a file.
pub fn cases(name: &str) -> Vec<(String, String)> {
    let path = format!("{}/tests/lists/{name}.txt", env!("CARGO_MANIFEST_DIR"));
    let text = format!("\n{}", std::fs::read_to_string(path).unwrap());
    let cases = text.split("\n== ").filter_map(|case| case.split_once('\n'));
    cases.map(|(heading, list)| (heading.into(), format!("{list}\n"))).collect()
}

/// What is made of each list in a file, and what comes of applying each remedy.
fn account(name: &str) -> String {
    let (mut text, mut unhelpful) = (String::new(), Vec::new());
    for (heading, list) in cases(name) {
        let arguments = words(heading.split_once(" | ").unwrap().1);
        let (table, messages) = outcome(&arguments, &list);
        write!(text, "== {heading}\n{table}").unwrap();
        for message in &messages {
            writeln!(text, "{}", message.0).unwrap();
            let is_for_reader = |remedy: &Remedy| !["kerf", "trim"].contains(&&*remedy.option);
            for remedy in message.1.remedies().filter(is_for_reader) {
                let (flag, value) = (format!("--{}", remedy.option), remedy.text());
                let (table, after) = outcome(&[&arguments[..], &[&flag, &value]].concat(), &list);
                let first = table.lines().nth(1).unwrap_or("refused");
                writeln!(text, "  with {flag} {value}: {first}").unwrap();
                let new = after.iter().filter(|other| !messages.contains(other));
                new.for_each(|other| writeln!(text, "    {}", other.0).unwrap());
                if after.contains(message) {
                    unhelpful.push(format!("{heading}: {remedy}"));
                }
            }
        }
    }
    assert!(unhelpful.is_empty(), "these remedies do not settle their message: {unhelpful:#?}");
    text
}

macro_rules! files {
    ($($name:ident),*) => {
        pub const FILES: &[&str] = &[$(stringify!($name)),*];
        $(
            #[test]
            fn $name() {
                insta::assert_snapshot!(account(stringify!($name)));
            }
        )*
    };
}

files!(packing, units, handling, vehicles, cutting, pasted, documents, opencutlist);
