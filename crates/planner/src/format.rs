//! The files that a plan is written as.

use std::path::Path;

use model::job::Problem;
use model::{Error, Job};
use strum::{Display, EnumString, VariantArray, VariantNames};

use crate::diagnostics::BadFormat;

/// A kind of file that [`Outcome::write`](crate::Outcome::write) makes. Every front passes files on
/// as bytes, so a format need not be text.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, Hash, Display, EnumString, VariantArray, VariantNames,
)]
#[strum(serialize_all = "kebab-case", ascii_case_insensitive)]
#[strum(parse_err_ty = Error, parse_err_fn = model::internal::none_of::<Self>)]
#[non_exhaustive]
pub enum Format {
    /// A page that needs no other file.
    Html,
    /// One picture.
    Svg,
    /// A row for each placement.
    Csv,
    /// An Excel workbook: a summary, each bin's contents, the placements and what is left out.
    Xlsx,
    /// The outlines of a flat plan, for a router or laser.
    Dxf,
    /// The plan file.
    Json,
    /// The plan file in Rusty Object Notation.
    Ron,
    /// The whole rack of offcuts after the job, as a CSV table of stock for the next.
    Offcuts,
}

impl Format {
    /// All formats.
    pub fn all() -> impl Iterator<Item = Self> {
        <Self as VariantArray>::VARIANTS.iter().copied()
    }

    /// The format that a file's extension names.
    pub fn of(path: &Path) -> Result<Self, Error> {
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        let name = if extension.eq_ignore_ascii_case("htm") { "html" } else { &extension };
        let format = name.parse().ok().filter(|format: &Self| format.is_extension());
        Ok(format.ok_or_else(|| BadFormat::UnknownExtension(Self::extensions()))?)
    }

    /// Whether its name is also the extension of its files.
    fn is_extension(self) -> bool {
        self != Self::Offcuts
    }

    /// The extensions that name a format, in words.
    #[doc(hidden)]
    pub fn extensions() -> String {
        let named = Self::all().filter(|format| format.is_extension());
        let mut all: Vec<_> = named.map(|format| format!(".{format}")).collect();
        let last = all.pop().unwrap_or_default();
        format!("{} or {last}", all.join(", "))
    }

    /// The name of a file of this format, where the user gives none.
    pub fn file_name(self) -> String {
        if self.is_extension() { format!("plan.{self}") } else { format!("{self}.csv") }
    }

    /// Refuses a format that the plan of `job` cannot take.
    pub fn check(self, job: &Job) -> Result<(), Error> {
        match self {
            Self::Dxf if job.sides() != 2 || job.problem == Problem::Pallet => {
                Err(BadFormat::NotFlat.into())
            }
            Self::Offcuts if !matches!(job.problem, Problem::Cut | Problem::Bars) => {
                Err(BadFormat::NoOffcuts.into())
            }
            _ => Ok(()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_extension_names_a_format_in_any_letter_case() {
        let of = |name| Format::of(Path::new(name)).map_err(|error| error.to_string());
        assert_eq!((of("a.HTM"), of("b.Ron")), (Ok(Format::Html), Ok(Format::Ron)));
        let refusal = "its name must end in .html, .svg, .csv, .xlsx, .dxf, .json or .ron";
        assert_eq!(of("c.offcuts"), Err(refusal.into()));
    }
}
