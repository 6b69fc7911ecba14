//! Which columns and rows of the lines are about what.

use crate::table::cells::{answer, is_blank, is_total};
use crate::table::columns::Columns;
use crate::table::field::Field::{self, *};
use crate::table::grid::{Row, Visibility};
use crate::table::header::{Header, Title};
use crate::table::products::sku_column;
use crate::words::Concept;

/// What the columns of the lines are about.
pub(super) struct Parts<'a> {
    pub header: &'a Header,
    pub columns: &'a Columns,
    pub sku: Option<usize>,
    /// Those that say what is wanted, and those that may say something of the order.
    pub of_line: Vec<usize>,
    pub of_order: Vec<&'a Title>,
}

impl<'a> Parts<'a> {
    pub fn new(header: &'a Header, columns: &'a Columns, has_products: bool) -> Self {
        let sku = sku_column(&header.titles).map(|title| title.index);
        let is_of_line = |title: &&Title| match title.meaning.field {
            _ if Some(title.index) == sku => true,
            // Beside a table of products, a bare `Name` is more likely the customer's.
            Some(Name) => {
                !has_products
                    || title.has_any(&[Concept::Description, Concept::Goods, Concept::Piece])
            }
            Some(Value | Cost | Ignore) | None => false,
            Some(_) => true,
        };
        let free = header.titles.iter().filter(|title| !columns.accounts_for(title.index));
        let (of_line, mut of_order): (Vec<_>, Vec<_>) = free.partition(is_of_line);
        // A remark may be about handling, and is for the packer too. A slip shows no money.
        of_order.extend(of_line.iter().filter(|title| title.meaning.field == Some(Remarks)));
        let money = [Concept::Money, Concept::Cost, Concept::Value, Concept::Total];
        of_order
            .retain(|title| !title.is_hidden && !title.text.is_empty() && !title.has_any(&money));
        let of_line = of_line.iter().map(|title| title.index).collect();
        Self { header, columns, sku, of_line, of_order }
    }

    /// Whether a row is no header, total or remark.
    pub fn is_line(&self, row: &Row) -> bool {
        let id = self.columns.cell(row, Field::Order);
        let sku = self.sku.map_or("", |sku| row.cell(sku));
        let has_side = |title: &Title| title.is_side() && !is_blank(row.cell(title.index));
        let names_product = || {
            !(is_blank(sku) || (is_blank(id) && is_total(sku)))
                || self.header.titles.iter().any(has_side)
        };
        self.columns.get(Field::Order).is_some_and(|title| title.text != id)
            && (names_product() || !(is_blank(id) || is_total(id)))
    }

    /// Whether a row says that it does not count.
    pub fn is_off(&self, row: &Row) -> bool {
        let mut switches = self.header.titles.iter().filter(|title| title.field() == Some(Enabled));
        switches.any(|title| answer(row.cell(title.index)) == Some(title.meaning.is_negated))
    }

    /// All that decides how a row is read.
    pub fn key(&self, row: &Row) -> (String, usize, bool) {
        let width = self.header.width;
        let cells = self.of_line.iter().copied().chain(width..row.cells.len());
        let cells =
            cells.flat_map(|at| [row.cell(at), if row.is_number(at) { "\t" } else { "\n" }]);
        (cells.collect(), row.written.min(width), row.visibility == Visibility::Filtered)
    }
}
