//! What a request holds, and its options read as numbers and words.

use std::fmt::Display;
use std::str::FromStr;

use formats::internal::{parse_length, parse_size, parse_weight};
use model::internal::quote;
use model::job::Problem;
use model::{Error, Number, Unit};

use super::settings::{Takes, settings};

#[derive(Clone, Debug)]
pub struct Given {
    pub problem: Problem,
    pub items: Option<List>,
    pub values: Vec<(String, Value)>,
}

#[derive(Clone, Debug)]
pub struct List {
    pub file: String,
    pub bytes: Vec<u8>,
}

#[derive(Clone, Debug)]
pub enum Value {
    Text(String),
    Table(List),
}

/// A fault of the option `name`.
pub fn fault(name: &str, cause: impl Display) -> Error {
    Error::new(cause).in_file(format_args!("--{name}"))
}

/// Reads a number of bins; `None` is unlimited.
pub fn count(text: &str) -> Result<Option<u64>, &'static str> {
    match text.parse() {
        Ok(count @ 1..) => Ok(Some(count)),
        _ if text == "unlimited" => Ok(None),
        _ => Err("give a whole number from 1, or unlimited"),
    }
}

impl Given {
    /// Refuses an option that the problem does not have, or a value of the wrong kind.
    pub fn check(&self) -> Result<(), Error> {
        for (at, (name, value)) in self.values.iter().enumerate() {
            let Some(setting) = settings(self.problem).find(|setting| setting.name == name) else {
                let known: Vec<_> = settings(self.problem).map(|setting| setting.name).collect();
                let (problem, known) = (self.problem, known.join(", "));
                return Err(Error::new(format!(
                    "{problem} has no option {}; it has {known}",
                    quote(name)
                )));
            };
            let is_repeated = self.values[..at].iter().any(|(earlier, _)| earlier == name);
            let cause = match (setting.takes, value) {
                (Takes::TextsOrTables, _) | (Takes::Texts, Value::Text(_)) => continue,
                _ if is_repeated => "is given twice",
                (Takes::Table, Value::Table(_)) | (Takes::Text, Value::Text(_)) => continue,
                (Takes::Switch, Value::Text(text)) if text.parse::<bool>().is_ok() => continue,
                (Takes::Switch, _) => "must be true or false",
                (_, Value::Table(_)) => "takes no table",
                (_, Value::Text(_)) => "takes a table",
            };
            return Err(fault(name, cause));
        }
        Ok(())
    }

    fn all(&self, name: &str) -> impl Iterator<Item = &Value> {
        self.values.iter().filter(move |(given, _)| given == name).map(|(_, value)| value)
    }

    pub fn texts(&self, name: &str) -> impl Iterator<Item = &str> {
        self.all(name).filter_map(|value| match value {
            Value::Text(text) => Some(&**text),
            Value::Table(_) => None,
        })
    }

    pub fn tables(&self, name: &str) -> impl Iterator<Item = &List> {
        self.all(name).filter_map(|value| match value {
            Value::Table(list) => Some(list),
            Value::Text(_) => None,
        })
    }

    /// Whether the option is given and, if it is a switch, is on.
    pub fn has(&self, name: &str) -> bool {
        self.all(name).any(|value| !matches!(value, Value::Text(text) if text == "false"))
    }

    /// Refuses the first of `names` that is given.
    pub fn refuse(&self, names: &[&str], cause: &str) -> Result<(), Error> {
        names.iter().find(|name| self.has(name)).map_or(Ok(()), |name| Err(fault(name, cause)))
    }

    pub fn read<T, E: Display>(
        &self,
        name: &str,
        read: impl FnOnce(&str) -> Result<T, E>,
    ) -> Result<Option<T>, Error> {
        self.texts(name).next().map(read).transpose().map_err(|cause| fault(name, cause))
    }

    pub fn word<T: FromStr<Err = Error>>(&self, name: &str) -> Result<Option<T>, Error> {
        self.read(name, str::parse)
    }

    pub fn whole<T: FromStr>(&self, name: &str) -> Result<Option<T>, Error> {
        self.read(name, |text| {
            text.parse()
                .map_err(|_| format!("{} is not a whole number within its limits", quote(text)))
        })
    }

    pub fn percentage(&self, name: &str) -> Result<Option<u8>, Error> {
        self.read(name, |text| {
            let percent = text.trim_end_matches(['%', ' ']).parse().ok().filter(|&p| p <= 100);
            percent.ok_or_else(|| format!("{} is not a whole percentage up to 100", quote(text)))
        })
    }

    pub fn unit(&self) -> Result<Unit, Error> {
        Ok(self.word("unit")?.unwrap_or_default())
    }

    pub fn length(&self, name: &str) -> Result<Option<Number>, Error> {
        let unit = self.unit()?;
        self.read(name, |text| parse_length(text, unit))
    }

    pub fn weight(&self, name: &str) -> Result<Option<Number>, Error> {
        self.read(name, parse_weight)
    }

    /// A size with one of these numbers of `sides`.
    pub fn size(&self, name: &str, sides: &[usize]) -> Result<Option<Vec<Number>>, Error> {
        let unit = self.unit()?;
        self.read(name, |text| size(text, unit, sides))
    }
}

/// Reads a size with one of these numbers of `sides`, the usual one first.
pub fn size(text: &str, unit: Unit, sides: &[usize]) -> Result<Vec<Number>, String> {
    let read = match sides {
        [1] => parse_length(text, unit).map(|length| vec![length]),
        _ => parse_size(text, unit),
    };
    let size = read.map_err(|error| error.to_string())?;
    let form = ["LENGTH", "WIDTH", "HEIGHT"][..sides[0]].join("x");
    match (sides.contains(&size.len()), size.contains(&Number::ZERO)) {
        (false, _) => Err(format!("{} is not {form}", quote(text))),
        (_, true) => Err(format!("a side of {} is zero", quote(text))),
        _ => Ok(size),
    }
}
