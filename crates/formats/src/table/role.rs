//! Which table of which problem is being read, and the fields that it has.

use model::diagnostic::{Argument, Remedy};
use model::internal::Form;
use model::job::Problem;

use super::field::Field::{self, Height, Length, Width};

/// What a table lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, strum::VariantArray)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Subject {
    /// The pieces.
    Items,
    /// What they go into.
    Stock,
    /// The regions of that stock where nothing may go.
    Blocked,
    /// What a parcel's postage is.
    Rates,
}

/// Which table of which problem is being read.
#[derive(Clone, Copy, Debug)]
pub(super) struct Role {
    pub problem: Problem,
    pub subject: Subject,
    /// The numbers in a size.
    pub sides: usize,
    /// Whether its items are the products that a list refers to.
    pub lists_products: bool,
    /// Whether it is a table of a day's orders.
    pub is_for_orders: bool,
}

impl Role {
    pub const BOXES: Self = Self::new(Problem::Load, Subject::Items);

    /// A list to fit is taken for one of boxes, until it proves to have no heights.
    pub const fn new(problem: Problem, subject: Subject) -> Self {
        let sides = match problem {
            Problem::Bars => 1,
            Problem::Cut | Problem::Pack => 2,
            Problem::Pallet if !matches!(subject, Subject::Items) => 2,
            _ => 3,
        };
        Self { problem, subject, sides, lists_products: false, is_for_orders: false }
    }

    pub fn is_solid(self) -> bool {
        self.sides == 3
    }

    pub fn is_items(self) -> bool {
        self.subject == Subject::Items
    }

    pub fn is_stock(self) -> bool {
        self.subject == Subject::Stock
    }

    /// The field by which its header is known, if it is a table that need not have sizes.
    pub fn key(self) -> Option<Field> {
        match self.subject {
            Subject::Items if self.is_for_orders && !self.lists_products => Some(Field::Order),
            Subject::Rates => Some(Field::UpTo),
            _ => None,
        }
    }

    /// Whether a row may name a preset in place of a size.
    pub fn has_presets(self) -> bool {
        self.is_stock() && self.problem.presets().next().is_some()
    }

    /// The sides that a row needs.
    pub fn axes(self) -> &'static [Field] {
        &[Length, Width, Height][..self.sides]
    }

    /// This table's own option of this `name`, such as `stock-column`.
    pub fn option(self, name: &str) -> String {
        match self.subject {
            Subject::Items if self.lists_products => format!("products-{name}"),
            Subject::Items => name.into(),
            Subject::Stock => format!("stock-{name}"),
            Subject::Blocked => format!("blocked-{name}"),
            Subject::Rates => format!("rates-{name}"),
        }
    }

    /// The remedy that reads `field` from the column called `header`.
    pub fn column(self, field: Field, header: &str) -> Remedy {
        Remedy::set(self.option("column"), header).keyed(field)
    }

    /// The remedy that reads `field` from a column which the user has yet to name.
    pub fn any_column(self, field: Field) -> Remedy {
        self.column(field, "HEADER").example()
    }

    /// The remedy that reads `field` from no column.
    pub fn without(self, field: Field) -> Remedy {
        self.column(field, "")
    }

    pub fn fields(self) -> Vec<Field> {
        Field::all().filter(|&field| self.has(field)).collect()
    }

    pub fn has(self, field: Field) -> bool {
        let is_own = |job: &Form| self.jobs().contains(job);
        field.spec(self.subject).is_some_and(|spec| spec.jobs.iter().any(is_own))
    }

    /// The jobs that this table may turn out to be part of.
    fn jobs(self) -> &'static [Form] {
        match self.problem {
            Problem::Cut => &[Form::Cut],
            Problem::Pack => &[Form::Pack],
            Problem::Bars => &[Form::Bars],
            Problem::Pallet => &[Form::Layers, Form::MixedPallet],
            Problem::Fit if self.is_solid() => &[Form::Carton],
            Problem::Fit => &[Form::FlatFit],
            _ if self.is_for_orders => &[Form::Load, Form::Orders],
            _ => &[Form::Load],
        }
    }
}

impl From<Role> for Argument {
    fn from(role: Role) -> Self {
        ["items", "stock", "blocked", "rates"][role.subject as usize].into()
    }
}
