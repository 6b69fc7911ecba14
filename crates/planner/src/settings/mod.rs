//! The options. One row of [`table`] declares each, and all else is made from it: what a
//! [`Request`](crate::Request) accepts, the command's flags and help, the page's form, and the
//! keywords of the Python package with their types.

mod columns;
mod kind;
mod parameters;
mod table;

use std::path::Path;

use model::diagnostic::Remedy;
use model::job::Problem;
use strum::{Display, EnumString, VariantArray};

pub use self::columns::column_help;
pub use self::kind::Kind;
pub use self::parameters::parameter_help;

/// How a front writes an option in a sentence: `--unit cm`, `unit="cm"`, or the label of a field.
pub type Wording = fn(&Remedy) -> String;

/// The options of a problem or a command, in the order in which to show them.
pub fn settings(command: impl Into<Command>) -> impl Iterator<Item = &'static Setting> {
    let command = command.into();
    table::ROWS.iter().filter(move |setting| setting.commands.contains(&command))
}

/// What takes options: a command, and the Python function of the same name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Display, EnumString, VariantArray)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Command {
    /// Boxes into containers.
    Load,
    /// Parts cut edge to edge.
    Cut,
    /// Rectangles placed freely.
    Pack,
    /// Pieces cut to length.
    Bars,
    /// The smallest carton or rectangle.
    Fit,
    /// Cases onto pallets.
    Pallet,
    /// A day's orders into parcels.
    Orders,
    /// A job file or a benchmark file.
    Solve,
    /// A list, shown as it is understood.
    Read,
}

impl From<Problem> for Command {
    fn from(problem: Problem) -> Self {
        problem.to_string().parse().expect("each problem has a command of its name")
    }
}

/// What an option is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Group {
    /// The job: its stock and its rules.
    Job,
    /// How the tables are read.
    Tables,
    /// How the plan is searched for.
    Search,
}

/// An option of a [`Request`](crate::Request).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Setting {
    /// Its name, which the command writes after `--`.
    pub name: &'static str,
    /// The type of its value.
    pub kind: Kind,
    /// What holds when it is not given, in words.
    pub default: Option<&'static str>,
    /// What it means. Other options stand in backticks, as `case` or `vertical=lwh`.
    pub help: &'static str,
    /// What it is about.
    pub group: Group,
    /// Whether it may be given more than once.
    pub is_repeatable: bool,
    /// The option and the value that this switch is short for.
    pub short_for: Option<(&'static str, &'static str)>,
    commands: &'static [Command],
    usual_in: &'static [Command],
    /// Whether its value goes into the job's field of the same name, with no code of its own.
    pub(crate) is_job_field: bool,
}

impl Setting {
    /// Its name in Python and in a job file.
    pub fn keyword(&self) -> String {
        self.name.replace('-', "_")
    }

    /// Whether most jobs of `command` need it, so that a form shows it unasked.
    pub fn is_usual(&self, command: Command) -> bool {
        self.usual_in.contains(&command)
    }

    /// Its help, with other options in a front's own `wording`.
    pub fn help_in(&self, wording: Wording) -> String {
        let option = |text: &str| match text.split_once('=') {
            Some((name, value)) => wording(&Remedy::set(name, value)),
            None => wording(&Remedy::mention(text)),
        };
        let parts = self.help.split('`').enumerate();
        parts.map(|(at, part)| if at % 2 == 1 { option(part) } else { part.into() }).collect()
    }

    /// Its entry in a manual: its help, its presets and its default.
    pub fn entry(&self, wording: Wording) -> String {
        let mut entry = self.help_in(wording);
        entry.extend(self.is_repeatable.then_some("; repeatable"));
        if let presets @ [_, ..] = &self.kind.presets()[..] {
            entry += &format!(" [presets: {}]", presets.join(", "));
        }
        entry.extend(self.default.map(|default| format!(" [default: {default}]")));
        entry
    }

    /// Whether a `value` that a user typed is the path of a table. Where a text would do too, such
    /// as `40hc` or `13.6m`, a path needs an extension of three letters or more.
    pub fn names_table(&self, value: &Path) -> bool {
        let is_word = |text: &str| text.len() >= 3 && text.chars().all(|c| c.is_ascii_alphabetic());
        let is_file = value == Path::new("-")
            || value.extension().and_then(|text| text.to_str()).is_some_and(is_word);
        self.kind.takes_table() && (self.kind == Kind::Table || is_file)
    }
}

/// Begins a row of the table.
const fn row(name: &'static str, kind: Kind, commands: &'static [Command]) -> Setting {
    Setting {
        name,
        kind,
        commands,
        default: None,
        help: "",
        group: Group::Job,
        is_repeatable: false,
        short_for: None,
        usual_in: &[],
        is_job_field: false,
    }
}

/// The words in which the rest of a row is written.
impl Setting {
    const fn help(self, help: &'static str) -> Self {
        Self { help, ..self }
    }

    const fn default(self, default: &'static str) -> Self {
        Self { default: Some(default), ..self }
    }

    const fn group(self, group: Group) -> Self {
        Self { group, ..self }
    }

    const fn repeatable(self) -> Self {
        Self { is_repeatable: true, ..self }
    }

    const fn short_for(self, name: &'static str, value: &'static str) -> Self {
        Self { short_for: Some((name, value)), ..self }
    }

    const fn usual(self) -> Self {
        self.usual_in(self.commands)
    }

    const fn usual_in(self, usual_in: &'static [Command]) -> Self {
        Self { usual_in, ..self }
    }

    const fn job_field(self) -> Self {
        Self { is_job_field: true, ..self }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn each_command_has_one_row_for_a_name_and_its_help_names_only_its_own_options() {
        for &command in Command::VARIANTS {
            let names: HashSet<_> = settings(command).map(|setting| setting.name).collect();
            assert_eq!(names.len(), settings(command).count(), "{command}");
            for setting in settings(command) {
                assert!(!setting.help.is_empty() && !setting.help.contains("--"), "{setting:?}");
                let help = setting.help_in(|remedy| format!("`{}`", remedy.option));
                let mut mentioned = help.split('`').skip(1).step_by(2);
                assert!(mentioned.all(|name| names.contains(name)), "{command}: {help}");
            }
        }
    }

    #[test]
    fn a_field_of_the_job_has_the_default_that_the_job_declares() {
        use model::internal::Columns;
        let is_of_problem =
            |row: &Setting| !matches!(row.commands, [Command::Solve | Command::Orders]);
        let own = table::ROWS.iter().filter(|row| row.is_job_field && is_of_problem(row));
        for row in own {
            let field = model::Job::COLUMNS.iter().find(|field| field.name == row.keyword());
            let defaults = row.default.zip(field.unwrap().spec.default);
            assert!(defaults.is_none_or(|(own, of_job)| own == of_job), "{row:?}");
        }
    }

    #[test]
    fn an_entry_is_in_the_words_of_its_front() {
        let entry = |name| {
            let setting = settings(Problem::Pallet).find(|setting| setting.name == name);
            setting.unwrap().entry(Remedy::to_string)
        };
        assert_eq!(entry("interlock"), "The same as --stacking interlocked");
        assert!(entry("pallet").ends_with(" [presets: eur, eur3, gma]"));
        assert!(entry("unit").ends_with(" [default: mm]"));
    }

    #[test]
    fn a_preset_is_not_taken_for_a_file() {
        let onto = settings(Problem::Pallet).find(|setting| setting.name == "onto").unwrap();
        let is_table = ["13.6m", "40hc", "vans.csv", "-"].map(|t| onto.names_table(Path::new(t)));
        assert_eq!(is_table, [false, false, true, true]);
    }
}
