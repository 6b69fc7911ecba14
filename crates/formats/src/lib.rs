//! Other people's files: users' tables and benchmark files.
//!
//! ```
//! use formats::model::{Unit, job::Problem};
//!
//! let list = "Part,Length (cm),Width (cm),Qty\nShelf,76.2,41,4\n";
//! let reader = formats::table::Reader::new(Problem::Cut, Unit::Millimetre);
//! let table = reader.items("list.csv", list.as_bytes())?;
//! assert_eq!(table.rows[0].size, [762.into(), 410.into()]);
//! # Ok::<(), formats::model::Error>(())
//! ```

mod benchmarks;
mod dxf;
mod export;
mod flaw;
mod scale;
pub mod table;
mod typed;
mod words;

// The crate whose types appear here, so that this one is enough to depend on.
pub use model;
pub use typed::DecimalMark;

/// Shared with the crates above this one, and no part of the promised interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::table::clipboard::pasted_cells;
    pub use crate::table::named_stock::{OTHER_MATERIAL, name_materials};
    pub use crate::table::packages::{is_carton, is_pallet};
    pub use crate::table::regions::block;
    pub use crate::table::write::{
        blocked_cells, item_cells, stock_cells, write_items, write_stock,
    };
    pub use crate::typed::{parse_length, parse_price, parse_size, parse_weight};

    pub mod benchmarks {
        pub use crate::benchmarks::*;
    }

    pub mod export {
        pub use crate::export::*;
    }

    pub mod dxf {
        pub use crate::dxf::{has_layout, write, write_layouts};
    }
}
