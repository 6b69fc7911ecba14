//! The options of a command, checked against their rows and read.

use model::diagnostic::{Place, Remedy, quote};
use model::{Diagnostic, Error, Job, Unit};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::ITEMS;
use crate::diagnostics::BadOption;
use crate::settings::{Command, Setting, settings};

/// The values of the options that were given. Each has been read by the kind of its row, so that
/// taking it out cannot fail.
#[derive(Clone, Debug)]
pub struct Values {
    pub command: Command,
    values: Vec<(&'static Setting, Value)>,
}

impl Values {
    /// Reads the `texts` given to options, and checks that those named in `tables` take a table.
    /// The error has the faults of all of them.
    pub fn read<'a>(
        command: Command,
        texts: &'a [(String, String)],
        tables: impl IntoIterator<Item = &'a str>,
    ) -> Result<Self, Error> {
        let unit = texts.iter().find(|(name, _)| name == "unit");
        let unit: Unit = unit.and_then(|(_, text)| text.trim().parse().ok()).unwrap_or_default();
        let texts = texts.iter().map(|(name, text)| (&**name, Some(&**text)));
        let tables = tables.into_iter().filter(|&name| name != ITEMS).map(|name| (name, None));
        let (mut read, mut faults) = (Self { command, values: Vec::new() }, Vec::new());
        for (name, text) in texts.chain(tables) {
            let added = find(command, name).and_then(|setting| {
                read.add(setting, text, command, unit).map_err(|error| error.in_option(name))
            });
            faults.extend(added.err().iter().flat_map(Error::faults).cloned());
        }
        Error::unless_empty(faults)?;
        read.values.retain(|(_, value)| *value != json!(false));
        read.spell_out_shorthands(command, unit)?;
        Ok(read)
    }

    /// Adds the value of a `text`, or else the fact that a table was given.
    fn add(
        &mut self,
        setting: &'static Setting,
        text: Option<&str>,
        command: Command,
        unit: Unit,
    ) -> Result<(), Error> {
        if self.has(setting.name) && !setting.is_repeatable {
            Err(BadOption::GivenTwice)?;
        }
        let value = match text {
            Some(text) => setting.kind.read(text, command, unit)?,
            None if setting.kind.takes_table() => json!(TABLE),
            None => Err(BadOption::TakesNoTable)?,
        };
        self.values.push((setting, value));
        Ok(())
    }

    fn spell_out_shorthands(&mut self, command: Command, unit: Unit) -> Result<(), Error> {
        for short in settings(command) {
            if let Some((name, text)) = short.short_for.filter(|_| self.has(short.name)) {
                self.refuse(&[name], BadOption::Conflict(Remedy::mention(short.name)))?;
                self.add(find(command, name)?, Some(text), command, unit)?;
            }
        }
        match self.has("no-rotate") {
            true => self.refuse(&["rotate"], BadOption::Conflict(Remedy::mention("no-rotate"))),
            false => Ok(()),
        }
    }

    /// Whether every piece may turn or none, if an option says so.
    pub fn rotate(&self) -> Option<bool> {
        (self.has("rotate") || self.has("no-rotate")).then(|| self.has("rotate"))
    }

    /// Whether the option is given and, if it is a switch, is on.
    pub fn has(&self, name: &str) -> bool {
        self.values.iter().any(|(setting, _)| setting.name == name)
    }

    /// The values of an option, without its tables. `T` must be what the kind of its row reads.
    pub fn all<T: DeserializeOwned>(&self, name: &str) -> impl Iterator<Item = T> {
        let is_table =
            |setting: &Setting, value: &Value| setting.kind.takes_table() && value == TABLE;
        let own = self.values.iter().filter(move |(setting, _)| setting.name == name);
        own.filter(move |(setting, value)| !is_table(setting, value))
            .map(|(_, value)| T::deserialize(value).expect("the type is that of the option's row"))
    }

    /// The value of an option that is given once at most.
    pub fn get<T: DeserializeOwned>(&self, name: &str) -> Option<T> {
        self.all(name).next()
    }

    /// Refuses the first of `names` that is given.
    pub fn refuse(&self, names: &[&str], cause: impl Into<Diagnostic>) -> Result<(), Error> {
        let given = names.iter().find(|name| self.has(name));
        given.map_or(Ok(()), |name| Err(Error::at(Place::option(*name), cause)))
    }

    /// Gives `job` the values of the options that are fields of a job.
    pub fn set_fields(&self, job: &mut Job) {
        let mut own = self.values.iter().filter(|(setting, _)| setting.is_job_field).peekable();
        if own.peek().is_none() {
            return;
        }
        let (items, stock) = (std::mem::take(&mut job.items), std::mem::take(&mut job.stock));
        let mut fields = json!(job);
        for (setting, value) in own {
            let all = || self.all::<Value>(setting.name).collect();
            fields[setting.keyword()] = if setting.is_repeatable { all() } else { value.clone() };
        }
        *job = serde_json::from_value(fields).expect("each such row names a field of its kind");
        (job.items, job.stock) = (items, stock);
    }
}

/// Stands among the values for a table, whose bytes stay with the request.
const TABLE: &str = "table";

fn find(command: Command, name: &str) -> Result<&'static Setting, Error> {
    settings(command).find(|setting| setting.name == name).ok_or_else(|| {
        let known = settings(command).map(|setting| setting.name).collect();
        BadOption::UnknownOption(command.to_string(), quote(name), known).into()
    })
}

#[cfg(test)]
mod tests {
    use model::job::{Problem, Stacking};
    use strum::VariantArray;

    use super::*;

    fn read(command: Command, options: &[(&str, &str)]) -> Result<Values, Error> {
        let texts: Vec<_> =
            options.iter().map(|&(name, text)| (name.into(), text.into())).collect();
        Values::read(command, &texts, [])
    }

    fn faults(error: Error) -> Vec<(&'static str, String)> {
        let option = |fault: &Diagnostic| fault.place.option.clone().unwrap_or_default();
        error.faults().iter().map(|fault| (fault.code, option(fault))).collect()
    }

    #[test]
    fn all_bad_options_are_reported_at_once_and_each_at_its_name() {
        let options = [("stages", "x"), ("kerf", "3"), ("kerf", "4"), ("reach", "1")];
        let expected = [("not-whole", "stages"), ("given-twice", "kerf"), ("unknown-option", "")];
        let error = read(Command::Cut, &options).unwrap_err();
        assert_eq!(faults(error), expected.map(|(code, option)| (code, option.into())));
    }

    #[test]
    fn a_shorthand_sets_its_option_and_cannot_stand_beside_it() {
        let values = read(Command::Pallet, &[("interlock", "true")]).unwrap();
        assert_eq!(values.get("stacking"), Some(Stacking::Interlocked));
        assert!(!read(Command::Pallet, &[("interlock", "false")]).unwrap().has("stacking"));
        let both = read(Command::Pallet, &[("stacking", "column"), ("interlock", "true")]);
        assert_eq!(faults(both.unwrap_err()), [("conflict", "stacking".into())]);
    }

    #[test]
    fn every_row_that_is_a_field_of_the_job_sets_that_field() {
        for &command in Command::VARIANTS {
            for setting in settings(command).filter(|setting| setting.is_job_field) {
                let samples = ["3", "3x2", "true"].into_iter().chain(setting.kind.choices(command));
                let mut values =
                    samples.filter_map(|text| read(command, &[(setting.name, text)]).ok());
                let mut job = Job::new(Problem::Cut, Vec::new(), Vec::new());
                values.next().expect("one of the samples suits").set_fields(&mut job);
                assert!(!json!(job)[setting.keyword()].is_null(), "{setting:?}");
            }
        }
    }
}
