//! Lists of items and stock, as people save them: CSV in any dialect, workbooks and pasted lines.
//!
//! ```
//! use formats::model::{Unit, job::Problem};
//! use formats::table::Reader;
//!
//! let list = "Bezeichnung;Länge (cm);Breite (cm);Anzahl\nSeite;76,2;41;4\nSumme;;;4\n";
//! let table = Reader::new(Problem::Cut, Unit::Millimetre).items("list.csv", list.as_bytes())?;
//! assert_eq!(table.rows[0].size, [762.into(), 410.into()]);
//! assert_eq!(table.notes[1], "skipped row 3: totals");
//! # Ok::<(), formats::model::Error>(())
//! ```
//!
//! A file becomes a grid (`source`) of one table or several (`tables`). A table without columns of
//! sizes is given them (`products`, `derived`), and its header is found and understood (`header`). The
//! columns are chosen by their headers, their cells and the list's own arithmetic (`choose`). The
//! rows are then sorted (`rows`), converted (`convert`) and checked (`checks`). The lines of a day's
//! `orders` take those steps once for each kind of line.

mod band;
mod cells;
mod checks;
mod choose;
pub(crate) mod clipboard;
mod columns;
mod convert;
mod derived;
mod describe;
mod field;
mod grid;
mod handling;
mod header;
mod items;
mod kinds;
mod line_load;
mod marks;
mod matching;
mod messages;
pub(crate) mod named_stock;
mod orders;
pub(crate) mod packages;
mod payload;
mod products;
mod profile;
mod rates;
mod reader;
mod reading;
mod record;
mod references;
pub(crate) mod regions;
mod report;
mod role;
mod rows;
mod show;
mod sizes;
mod source;
mod steps;
mod tables;
mod unseen;
pub(crate) mod write;

pub use field::Field;
pub use messages::Skip;
pub use model::internal::Kind;
pub use orders::{Order, Product};
pub use rates::Rate;
pub use reader::Reader;
pub use reading::{Column, ColumnKind, Line, LineKind, Reading, Table, Totals};
pub use regions::Region;
pub use role::Subject;
